"""How kernels are compiled and cached, and the one operation written as vector instructions."""

import sys
from collections.abc import Callable
from typing import Any, cast

import numba
from llvmlite import ir
from numba.extending import intrinsic

from gateplanner.solver.search.cache import kernel_cache
from gateplanner.solver.search.tables import VECTOR

# Without the runtime (`_nrt`) there is no reference counting, which otherwise costs more than a move's arithmetic.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def public_kernel[Function: Callable[..., Any]](function: Function) -> Function:
    """A kernel that Python calls. It is cached in the user's folder, since the program's own may be read-only."""
    before = numba.config.CACHE_DIR
    # In a bundle numba would stamp the cache with the executable, of which Windows has two.
    frozen = vars(sys).pop("frozen", None)
    numba.config.CACHE_DIR = str(kernel_cache())
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # nowhere to write: compile for this run only
        return cast(Function, numba.njit(**_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = before
        if frozen is not None:
            vars(sys)["frozen"] = frozen


def inline_kernel[Function: Callable[..., Any]](function: Function) -> Function:
    """A kernel that only kernels call. Each type of integer compiles it anew; `unsigned` gives them one type."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


@inline_kernel
def unsigned(value: int) -> int:
    """Shows the compiler that a value is not negative, which spares each array access a test for wrapping round."""
    return value & 0x7FFF_FFFF


@intrinsic
def add_scaled(_context: Any, target: Any, source: Any, at: Any, factor: Any) -> Any:
    """`target[at:at + VECTOR] += factor * source[at:at + VECTOR]` on int32. LLVM leaves short rows scalar by itself."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        vector = ir.VectorType(ir.IntType(32), VECTOR)
        into, out_of = (
            builder.bitcast(
                builder.gep(context.make_array(kind)(context, builder, array).data, [args[2]]), vector.as_pointer()
            )
            for kind, array in zip(signature.args[:2], args[:2], strict=True)
        )
        zeros = ir.Constant(vector, [0] * VECTOR)
        spread = builder.shuffle_vector(builder.insert_element(zeros, args[3], ir.IntType(32)(0)), zeros, zeros)
        scaled = builder.mul(spread, builder.load(out_of, align=4))
        builder.store(builder.add(builder.load(into, align=4), scaled), into, align=4)

    return numba.void(target, source, numba.intp, numba.int32), emit
