"""The columns of a network's lists, and their cells in words."""

from collections.abc import Mapping
from typing import Any

from hubroute.formats.form_values import field_words
from hubroute.formats.schema import FIELDS, ListName, Spec, shown_fields

Json = Mapping[str, Any]
# Fields that are shown in the column of the weight that they stand beside, or replace.
_BESIDE = {
    "capacity": "limits",
    "stock": "stocks",
    "delivery": "delivery_units",
    "pickup": "pickup_units",
}


def list_columns(part: ListName, document: Json) -> dict[str, Spec]:
    """Those after the item itself. An extra field has one only if some item gives it."""
    given = {name for item in document.get(part, ()) for name in item}
    return {
        name: spec
        for name, spec, _ in shown_fields(part)
        if spec.list_heading and (name in given or not spec.extra)
    }


def list_cell(part: ListName, item: Json, name: str) -> tuple[str, str]:
    """Its value, and what goes below that. Both are empty where it has neither."""

    def words(field: str) -> str:
        value = item.get(field)
        is_blank = value is None or (value == 0 and part == "retailers")
        return "" if is_blank else field_words(value, FIELDS[part][field].spec.measure)

    return words(name), words(_BESIDE[name]) if name in _BESIDE else ""
