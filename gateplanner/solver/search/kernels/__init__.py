"""The compiled part of the search: arrays in, arrays out, and no other module imports numba.

Kernels allocate nothing and release the interpreter lock. `search.tables` describes their arrays. They know no rule by
name: every rule reaches them as an entry of `Tables.penalty`, `Tables.place_cost` or `Tables.rule_band`.
"""
