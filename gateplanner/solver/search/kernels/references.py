"""Handing a named tuple of arrays from kernel to kernel by its address.

Numba passes each array of a tuple as seven values, so a call with `Tables` and `State` would have some 350 arguments,
and compiling takes time for each. Once the kernels are inlined the address is gone again, so the search is no slower.
"""

from typing import TYPE_CHECKING, Any

from numba.core import cgutils, types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_model


class Reference(types.Type):
    def __init__(self, record: Any) -> None:
        self.record = record
        super().__init__(f"Reference({record.instance_class.__name__})")

    @property
    def key(self) -> Any:
        return self.record


@register_model(Reference)
class _ReferenceModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Reference) -> None:
        super().__init__(manager, kind, manager.lookup(kind.record).get_value_type().as_pointer())


@infer_getattr
class _FieldTypes(AttributeTemplate):
    key = Reference

    def generic_resolve(self, kind: Reference, name: str) -> Any:
        fields = kind.record.fields
        return kind.record[fields.index(name)] if name in fields else None


@lower_getattr_generic(Reference)
def _load_field(_context: Any, builder: Any, kind: Reference, address: Any, name: str) -> Any:
    return builder.load(cgutils.gep_inbounds(builder, address, 0, kind.record.fields.index(name)))


if TYPE_CHECKING:

    def by_reference[Record](record: Record) -> Record: ...

else:

    @intrinsic
    def by_reference(_context: Any, record: Any) -> Any:
        """Reads like the tuple itself, until the kernel that calls this returns."""

        def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
            return cgutils.alloca_once_value(builder, args[0])

        return Reference(record)(record), emit
