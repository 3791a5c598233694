"""The columns of a network's sheets: one for each field in use, or for each unit or product."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from hubroute.formats.form_values import field_text
from hubroute.formats.in_use import InUse
from hubroute.formats.measures import BY_NAME, HAS_NAMES, Measure
from hubroute.formats.schema import LISTS, ListName, OrderDocument, Spec, shown_fields, shown_value
from hubroute.formats.tables.grid import tidy
from hubroute.formats.tables.headings import meaning
from hubroute.formats.tables.orders.fields import ORDER_COLUMNS
from hubroute.formats.used_fields import used_fields

Json = Mapping[str, Any]
Sheet = Literal[ListName, "orders"]
SHEETS: tuple[Sheet, ...] = (*LISTS, "orders")
MOST_NAMED_COLUMNS = 100  # beyond that, one cell lists an item's amounts
_IN_WORDS = frozenset(("labels", "breaks", "weekdays", *HAS_NAMES))
_WIDE = {"name": 30, "address": 30, "notes": 30, "breaks": 38, "registrations": 38, "window": 24}


class Column(NamedTuple):
    heading: str
    field: str
    measure: Measure
    entry: str | None = None  # the one unit or product that it gives

    @property
    def is_text(self) -> bool:
        """So that a spreadsheet leaves 007 and 08:00-12:00 as they are typed."""
        return self.entry is None and self.measure in ("text", "period", "clock", *_IN_WORDS)

    @property
    def width(self) -> int:
        return _WIDE.get(self.field) or max(18, len(self.heading) + 2)


def columns_of(sheet: Sheet, document: Json) -> list[Column]:
    items, in_use = document[sheet], InUse.of(document)
    if sheet == "orders":
        used = {"delivery", *(name for order in items for name in order)}
        specs = {name: ORDER_COLUMNS[name] for name in OrderDocument.model_fields}
    else:
        used = used_fields(sheet, document)
        specs = {field.name: field.spec for field in shown_fields(sheet)}
    return [c for name in specs if name in used for c in _columns(name, specs[name], items, in_use)]


def _columns(name: str, spec: Spec, items: Sequence[Json], in_use: InUse) -> list[Column]:
    entries = in_use.names_for(spec.measure) if spec.measure in BY_NAME else ()
    # Blank columns would say "no limit" of a hub that has nothing.
    is_plain = all(item.get(name) != {} for item in items) and all(map(_can_head, entries))
    if is_plain and 0 < len(entries) <= MOST_NAMED_COLUMNS:
        unit = " (t)" if spec.measure == "weights" else ""
        each = spec.each or spec.label
        return [Column(f"{each}: {entry}{unit}", name, spec.measure, entry) for entry in entries]
    heading = unicodedata.normalize("NFKC", spec.with_unit(spec.label))  # CO₂ as CO2
    return [Column(heading, name, spec.measure)]


def _can_head(entry: str) -> bool:
    """`Pickup: kg` would be read as the weight. A name in Chinese would leave `Pickup` alone."""
    return tidy(entry) == entry and not meaning("retailers", f"Pickup: {entry}")


def rows_of(columns: Sequence[Column], items: Iterable[Json]) -> Iterator[tuple[Any, ...]]:
    return (tuple(_cell(c, shown_value(item, c.field)) for c in columns) for item in items)


def _cell(column: Column, value: Any) -> Any:
    if value is None or column.measure not in _IN_WORDS:
        return value
    return value.get(column.entry) if column.entry else field_text(value, column.measure)
