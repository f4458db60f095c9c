"""Two things that the processor does at once, and that compiled loops would do item by item."""

from typing import Any

from numba import types
from numba.core.cgutils import raw_memcpy
from numba.extending import intrinsic


def _copy_items(_: Any, source: Any, target: Any, first: Any, end: Any) -> Any:
    """Between two contiguous arrays of one type, taken as flat."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> None:
        old, new = (context.make_array(source)(context, builder, array) for array in values[:2])
        new_start, old_start = (builder.gep(array.data, [values[2]]) for array in (new, old))
        raw_memcpy(builder, new_start, old_start, builder.sub(values[3], values[2]), old.itemsize)

    if source == target and source.layout == "C":
        return types.void(source, target, types.intp, types.intp), build
    return None


def _count_bits(_: Any, word: Any) -> Any:
    return types.int64(word), lambda _, builder, __, values: builder.ctpop(values[0])


copy_items: Any = intrinsic(_copy_items)
count_bits: Any = intrinsic(_count_bits)
