"""Lets compiled code pass a named tuple of arrays by its address.

Numba would pass every field of every array: hundreds of arguments a call, and slow to compile.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_model


class _Reference(types.Type):
    def __init__(self, bundle: Any) -> None:
        self.bundle = bundle
        super().__init__(f"&{bundle.instance_class.__name__}")

    @property
    def key(self) -> Any:
        return self.bundle


register_model(_Reference)(models.OpaqueModel)


def _by_reference(_: Any, bundle: Any) -> Any:
    """Valid until the function that takes it returns."""

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = builder.bitcast(
            cgutils.alloca_once_value(builder, arguments[0]), cgutils.voidptr_t
        )
        # Fields are read as constants, so the address must not be known before they are written.
        slot = cgutils.alloca_once(builder, cgutils.voidptr_t)
        builder.store_atomic(address, slot, "seq_cst", 8)
        builder.fence("seq_cst")
        return builder.load_atomic(slot, "seq_cst", 8)

    return _Reference(bundle)(bundle), lower


by_reference: Any = intrinsic(_by_reference)


@infer_getattr
class _Fields(AttributeTemplate):
    key = _Reference

    def generic_resolve(self, reference: _Reference, name: str) -> Any:  # type: ignore[override]
        field = reference.bundle[reference.bundle.fields.index(name)]
        return _Reference(field) if isinstance(field, types.BaseNamedTuple) else field


def _field(context: Any, builder: Any, reference: _Reference, address: Any, name: str) -> Any:
    bundle, at = reference.bundle, reference.bundle.fields.index(name)
    offset = context.get_value_type(bundle).get_element_offset(context.target_data, at)
    address = builder.gep(address, [ir.IntType(64)(offset)], inbounds=True)
    if isinstance(bundle[at], types.BaseNamedTuple):
        return address
    kind = context.get_value_type(bundle[at])
    return builder.call(_reader(builder.module, kind), [address])


lower_getattr_generic(_Reference)(_field)


def _reader(module: Any, kind: Any) -> Any:
    """Written once, since numba is slower to write code than LLVM is to inline it."""
    signature = ir.FunctionType(kind, [cgutils.voidptr_t])
    function = cgutils.get_or_insert_function(module, signature, f"read {kind}")
    if function.is_declaration:
        function.linkage = "linkonce_odr"
        function.attributes.add("alwaysinline")
        builder = ir.IRBuilder(function.append_basic_block())
        builder.ret(_constant(builder, builder.bitcast(function.args[0], kind.as_pointer()), kind))
    return function


def _constant(builder: Any, address: Any, kind: Any) -> Any:
    """Loaded word by word, since the optimiser forgets the mark when it splits a load itself."""
    if not isinstance(kind, ir.Aggregate):
        value = builder.load(address)
        value.set_metadata("invariant.load", builder.module.add_metadata([]))
        return value
    value = kind(ir.Undefined)
    for at, part in enumerate(kind.elements):
        word = _constant(builder, cgutils.gep_inbounds(builder, address, 0, at), part)
        value = builder.insert_value(value, word, at)
    return value
