"""Pass a named tuple between kernels as one pointer.

Numba passes a tuple word by word, and the search's two hold some hundreds. Copying those would take
much of an iteration, and much of the time to compile. A reference has the tuple's attributes.
A field that holds None reads as the constant False, so the compiler drops the code behind it.
"""

from typing import Any, Protocol, TypeVar, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import lower_getattr_generic
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, models, register_model

Fields = TypeVar("Fields")


class _Reference(types.Type):  # type: ignore[misc]
    def __init__(self, target: Any) -> None:
        self.target = target
        # The name goes into the kernels' symbols, so it tells the variants apart.
        constants = target.types.count(types.none)
        super().__init__(f"Reference[{target.instance_class.__name__}, {constants}]")

    @property
    def key(self) -> Any:
        return self.target


@register_model(_Reference)
class _Pointer(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, reference: _Reference) -> None:
        pointer = manager.lookup(reference.target).get_value_type().as_pointer()
        super().__init__(manager, reference, pointer)


@infer_getattr
class _FieldTypes(AttributeTemplate):  # type: ignore[misc]
    key = _Reference

    def generic_resolve(self, reference: _Reference, name: str) -> Any:
        kind = dict(zip(reference.target.fields, reference.target.types, strict=True)).get(name)
        return types.boolean if kind == types.none else kind


@lower_getattr_generic(_Reference)  # type: ignore[untyped-decorator]
def _field(_: Any, builder: Any, reference: _Reference, pointer: Any, name: str) -> Any:
    index = reference.target.fields.index(name)
    if reference.target.types[index] == types.none:
        return cgutils.false_bit
    return _load_constant(builder, cgutils.gep_inbounds(builder, pointer, 0, index))


def _load_constant(builder: Any, pointer: Any) -> Any:
    """Word by word, each marked as never changing, so that LLVM may move it out of a loop."""
    kind = pointer.type.pointee
    if not isinstance(kind, ir.Aggregate):
        word = builder.load(pointer)
        word.set_metadata("invariant.load", builder.module.add_metadata([]))
        return word
    value = ir.Constant(kind, ir.Undefined)
    for index in range(len(kind)):
        part = _load_constant(builder, cgutils.gep_inbounds(builder, pointer, 0, index))
        value = builder.insert_value(value, part, index)
    return value


def _reference_to(_: Any, target: Any) -> Any:
    def lower(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        copy = cgutils.alloca_once_value(builder, arguments[0])
        # An empty instruction hides where the pointer leads, so no load can precede the copying.
        hiding = ir.FunctionType(copy.type, [copy.type])
        return builder.asm(hiding, "", "=r,0,~{memory}", [copy], side_effect=True)

    return _Reference(target)(target), lower


class _Identity(Protocol):
    def __call__(self, fields: Fields, /) -> Fields: ...


# For an entry kernel. The reference lasts until that kernel returns.
by_reference = cast(_Identity, intrinsic(_reference_to))
