"""The columns of a network's sheets: one for each field in use, or for each unit or product."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from hubroute.formats.form_values import field_text
from hubroute.formats.in_use import InUse
from hubroute.formats.measures import BY_NAME, HAS_NAMES, Measure
from hubroute.formats.schema import ListName, Spec, shown_fields
from hubroute.formats.tables.grid import tidy
from hubroute.formats.used_fields import used_fields

Json = Mapping[str, Any]
MOST_NAMED_COLUMNS = 100  # beyond that, one cell lists an item's amounts


class Column(NamedTuple):
    heading: str
    field: str
    measure: Measure
    entry: str | None = None  # the one unit or product that it gives

    @property
    def is_text(self) -> bool:
        """So that a spreadsheet leaves 007 and 08:00-12:00 as they are typed."""
        return self.entry is None and self.measure in ("text", "period", *HAS_NAMES)

    @property
    def width(self) -> int:
        return 30 if self.field in ("name", "address", "notes") else max(18, len(self.heading) + 2)


def columns_of(part: ListName, document: Json) -> list[Column]:
    used, in_use = used_fields(part, document), InUse.of(document)
    fields = (field for field in shown_fields(part) if field.name in used)
    return [c for f in fields for c in field_columns(f.name, f.spec, document[part], in_use)]


def field_columns(name: str, spec: Spec, items: Sequence[Json], in_use: InUse) -> list[Column]:
    entries = in_use.names_for(spec.measure) if spec.measure in BY_NAME else ()
    # Blank columns would say "no limit" of a hub that has nothing.
    is_plain = all(tidy(e) == e for e in entries) and all(item.get(name) != {} for item in items)
    if is_plain and 0 < len(entries) <= MOST_NAMED_COLUMNS:
        unit = " (t)" if spec.measure == "weights" else ""
        return [Column(f"{spec.each}: {e}{unit}", name, spec.measure, e) for e in entries]
    heading = unicodedata.normalize("NFKC", spec.with_unit(spec.label))  # CO₂ as CO2
    return [Column(heading, name, spec.measure)]


def rows_of(columns: Sequence[Column], items: Iterable[Json]) -> Iterator[tuple[Any, ...]]:
    return (tuple(_cell(column, item.get(column.field)) for column in columns) for item in items)


def _cell(column: Column, value: Any) -> Any:
    if value is None or column.measure not in HAS_NAMES:
        return value
    return value.get(column.entry) if column.entry else field_text(value, column.measure)
