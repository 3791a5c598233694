"""A stale plan's changed inputs, in the words of the forms where they are changed."""

from collections.abc import Iterable
from dataclasses import replace

from hubroute.domain.editing.staleness import InputChange, Part
from hubroute.formats.schema import FIELDS, Section

_SECTIONS: dict[Part, Section] = {
    "hub": "hubs",
    "retailer": "retailers",
    "product": "products",
    "truck": "trucks",
    "settings": "settings",
}
_SWITCH = {"True": "yes", "False": "no"}


def labelled(changes: Iterable[InputChange]) -> list[InputChange]:
    return [replace(change, message=_message(change)) for change in changes]


def _message(change: InputChange) -> str:
    section = _SECTIONS.get(change.part) if change.values else None
    field = FIELDS[section].get(change.field or "") if section else None
    if field is None:
        return change.message
    spec, values = field.spec, change.values
    if choices := dict(spec.menu):
        values = tuple(_lower(choices.get(_SWITCH.get(text, text), text)) for text in values)
    label = spec.label if spec.measure == "weight" else spec.with_unit(spec.label)
    return f"{change.title}: {_lower(label)} {' → '.join(values)}."


def _lower(label: str) -> str:
    """But for an abbreviation, such as CO₂."""
    return label if label[:2].isupper() else label[:1].lower() + label[1:]
