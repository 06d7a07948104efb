"""The compiled part of the search: arrays in, arrays out, and no other module imports numba.

Kernels allocate nothing and release the interpreter lock. Costs are fixed-point integers, so a running total never
drifts and equals a recount exactly. Gate number `len(length)` means "no gate".
"""
