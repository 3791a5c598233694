"""The columns of a network's lists, and their cells in words."""

from collections.abc import Mapping
from typing import Any

from hubroute.exports.lane_features import cost_lines
from hubroute.formats.form_values import field_words
from hubroute.formats.schema import FIELDS, LISTS, ListName, shown_fields, shown_value

Json = Mapping[str, Any]
# Fields that are shown in the column of the weight that they stand beside, or replace.
_BESIDE = {
    "capacity": "limits",
    "stock": "stocks",
    "delivery": "delivery_units",
    "pickup": "pickup_units",
}
# The columns of each list after the item itself.
COLUMNS = {
    part: {
        name: spec for name, spec, _ in shown_fields(part) if spec.list_heading and not spec.extra
    }
    for part in LISTS
}


def list_cell(part: ListName, item: Json, name: str) -> tuple[str, list[str]]:
    """Its value, and the lines below that. Both are empty where it has neither."""
    value, text, lines = shown_value(item, name), "", []
    if name == "cost_per_departure":
        return "", cost_lines(value or 0, item.get("cost_per_tonne", 0))
    if name == "window" and "windows" in item:
        lines = [field_words(window, "period") for window in value]
    elif value is not None and (value != 0 or part != "retailers"):
        text = field_words(value, FIELDS[part][name].spec.measure)
    if (other := _BESIDE.get(name, "")) in item:
        each = [{entry: amount} for entry, amount in item[other].items()] or [{}]
        lines = [field_words(one, FIELDS[part][other].spec.measure) for one in each]
    return text, lines


def extra_facts(part: ListName, item: Json, *, every: bool = False) -> list[tuple[str, str]]:
    """The extra fields that it gives: in a list they go below its name, and take no column."""
    return [
        (spec.list_heading or spec.label, field_words(item[name], spec.measure))
        for name, spec, _ in FIELDS[part].values()
        if name in item and spec.extra and (every or spec.list_heading)
    ]
