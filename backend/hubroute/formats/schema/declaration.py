"""What a field's declaration holds, and how the tables, forms and workbook look it up."""

from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, NamedTuple, get_args

from pydantic import ConfigDict, Field
from pydantic.fields import FieldInfo

from hubroute.formats.mapping import Attribute, Mapped, is_nullable, json_fields, marker
from hubroute.formats.measures import OFFERED_UNITS, Measure

Menu = tuple[tuple[str, str], ...]  # each choice's value and label
_BOUNDS = ("ge", "gt", "le")


class Document(Mapped):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)


@dataclass(frozen=True)
class Spec(Attribute):
    """How people see and write a field. Pydantic holds its type, bounds and default."""

    label: str  # without the measure's unit, which is added
    measure: Measure
    # Tables: the headings that mean this field, beside its name and label, with commas between.
    words: str = ""
    each: str = ""  # of amounts by name: what heads a name's own column, as in "Limit: cages"
    # Tables were once free to have such a column for their own ends, so it is read only if it
    # fits. Forms fold the field away, and workbooks leave it out, until the network uses it.
    extra: bool = False
    within: str | None = None  # the field whose cell and input give this one too
    # Forms.
    help: str = ""
    form_label: str | None = None  # default: the label
    menu: Menu = ()
    suggests: Literal["hub", "zone", "product", "mode"] | None = None  # a list on the page
    in_form: bool = True
    after: str | None = None  # the field that it follows in forms and workbooks, if not in JSON
    # The list of a network's items: its column's heading, if it has one.
    list_heading: str | None = None
    blank: str = "none"  # what null means, in a word or two

    @property
    def unit(self) -> str | None:
        return OFFERED_UNITS.get(self.measure, (None,))[0]

    def with_unit(self, label: str) -> str:
        return f"{label} ({self.unit})" if self.unit else label


@dataclass(frozen=True)
class DaySpec(Spec):
    """An extra field that describes a driver's day. Forms keep these in a fold of their own."""

    extra: bool = True


@dataclass(frozen=True)
class WeekSpec(Spec):
    """An extra field that only a week reads. Forms keep these in a fold of their own."""

    extra: bool = True


class Declared(NamedTuple):
    name: str
    spec: Spec
    info: FieldInfo

    @property
    def null_is_explicit(self) -> bool:
        """Null means something other than the default, so it must be written out."""
        return is_nullable(self.info.annotation) and self.info.default is not None

    @property
    def limits(self) -> dict[str, Any]:
        """Those of `ge`, `gt` and `le` that it has, on the field or on its type."""
        types = get_args(self.info.annotation)
        inner = [each for kind in types for each in getattr(kind, "__metadata__", ())]
        rules = [rule for each in inner for rule in getattr(each, "metadata", ())]
        return {
            name: getattr(rule, name)
            for rule in (*rules, *self.info.metadata)
            for name in _BOUNDS
            if hasattr(rule, name)
        }


@cache
def declared(model: type[Document]) -> dict[str, Declared]:
    """The fields that have a `Spec`, in the order of the JSON."""
    return {
        name: Declared(name, spec, info)
        for name, info in json_fields(model).items()
        if (spec := marker(info.metadata, Spec))
    }


def bounds_of(model: type[Document], name: str) -> Any:
    """A field's bounds, to annotate another model's field that sets it."""
    return Field(**declared(model)[name].limits)
