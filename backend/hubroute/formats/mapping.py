"""JSON to domain values and back, as a Pydantic model of the JSON describes it.

A model names its `domain` class, and its fields carry a `Conversion` or an `Attribute` where the
two differ. From that, each direction is compiled once into a pydantic-core validator. These only
rename and convert: checking input is `model_validate`'s job.
"""

import inspect
import operator
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache, partial
from types import NoneType
from typing import Annotated, Any, ClassVar, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, ConfigDict
from pydantic.fields import FieldInfo
from pydantic_core import CoreSchema, SchemaValidator, core_schema

Json = dict[str, Any]
Marker = TypeVar("Marker")
_Direction = Literal["read", "write"]


@dataclass(frozen=True)
class Conversion:
    """Marks a type whose JSON value is not its domain value."""

    read: Callable[[Any], object] | None  # None leaves the value as it is
    write: Callable[[Any], object]
    suffix: str = ""  # of the attribute's name: `delivery` is held as `delivery_kg`


@dataclass(frozen=True, kw_only=True)
class Attribute:
    """Marks a field that is mapped otherwise than by default."""

    attribute: str | None = None  # default: the field's name, and its conversion's suffix
    always_written: bool = False  # even at its default, in a sparse model


class Mapped(BaseModel):
    # A command starts sooner if it builds only the validators that it uses.
    model_config = ConfigDict(defer_build=True)

    domain: ClassVar[type]
    sparse: ClassVar[bool] = False  # a field at its default is not written


def to_json(model: type[Mapped], value: object) -> Json:
    document: Json = _validator(model, "write").validate_python(value)
    return document


def from_json(model: type[Mapped], document: Mapping[str, Any]) -> Any:
    """An instance of `model.domain`. An optional field that is absent has the domain's default."""
    return _validator(model, "read").validate_python(document)


def json_fields(model: type[BaseModel]) -> dict[str, FieldInfo]:
    """By their names in JSON, one of which, `from`, Python cannot have."""
    return {field.alias or name: field for name, field in model.model_fields.items()}


def attribute_name(name: str, field: FieldInfo) -> str:
    if (own := marker(field.metadata, Attribute)) and own.attribute:
        return own.attribute
    kinds = get_args(field.annotation) if is_nullable(field.annotation) else ()
    inner = [each for kind in kinds for each in getattr(kind, "__metadata__", ())]
    conversion = marker([*field.metadata, *inner], Conversion)
    return name + conversion.suffix if conversion else name


def marker(metadata: Iterable[object], kind: type[Marker]) -> Marker | None:
    return next((each for each in metadata if isinstance(each, kind)), None)


def is_nullable(annotation: object) -> bool:
    return NoneType in get_args(annotation)


@cache
def _validator(model: type[Mapped], direction: _Direction) -> SchemaValidator:
    return SchemaValidator(_schema(model, direction))


def _schema(annotation: Any, direction: _Direction) -> CoreSchema:
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        if not (conversion := marker(parts[1:], Conversion)):
            return _schema(parts[0], direction)
        if convert := getattr(conversion, direction):
            return core_schema.no_info_plain_validator_function(convert)
    elif is_nullable(annotation):
        given = next(part for part in parts if part is not NoneType)
        return core_schema.nullable_schema(_schema(given, direction))
    elif origin is list and direction == "read":
        return core_schema.tuple_schema([_schema(parts[0], direction)], variadic_item_index=0)
    elif origin is list:
        return core_schema.list_schema(_schema(parts[0], direction))
    elif origin is dict:
        return core_schema.dict_schema(values_schema=_schema(parts[1], direction))
    elif inspect.isclass(annotation) and issubclass(annotation, Mapped):
        return _reader(annotation) if direction == "read" else _writer(annotation)
    return core_schema.any_schema()


def _reader(model: type[Mapped]) -> CoreSchema:
    build = model.domain
    arguments = inspect.signature(build).parameters
    fields = {
        attribute: core_schema.typed_dict_field(
            _schema(field.rebuild_annotation(), "read"),
            validation_alias=name,
            required=field.is_required(),
        )
        for name, field in json_fields(model).items()
        if (attribute := attribute_name(name, field)) in arguments  # the rest are properties
    }
    forbids_extra = model.model_config.get("extra") == "forbid"
    return core_schema.no_info_after_validator_function(
        lambda values: build(**values),
        core_schema.typed_dict_schema(
            fields, extra_behavior="forbid" if forbids_extra else "ignore"
        ),
    )


def _writer(model: type[Mapped]) -> CoreSchema:
    fields = {
        name: core_schema.model_field(
            _schema(field.rebuild_annotation(), "write"),
            validation_alias=attribute_name(name, field),
        )
        for name, field in json_fields(model).items()
    }
    omissions = [
        (name, is_omitted)
        for name, field in json_fields(model).items()
        if (is_omitted := _omission(model, field))
    ]

    def without_omitted(parts: tuple[Json, object, object]) -> Json:
        document = parts[0]
        for name, is_omitted in omissions:
            if is_omitted(document[name]):
                del document[name]
        return document

    # Unlike a typed dict's schema, this one reads attributes. It gives (fields, extras, names).
    return core_schema.no_info_after_validator_function(
        without_omitted if omissions else operator.itemgetter(0),
        core_schema.model_fields_schema(fields, from_attributes=True),
    )


def _omission(model: type[Mapped], field: FieldInfo) -> Callable[[Any], bool] | None:
    if field.exclude_if:
        return field.exclude_if
    own = marker(field.metadata, Attribute) or Attribute()
    if not model.sparse or own.always_written or field.is_required():
        return None
    return partial(operator.eq, field.get_default(call_default_factory=True))
