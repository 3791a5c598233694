"""A network as the workbook that the table reader takes back, and blank templates of it."""

import io
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import xlsxwriter

from hubroute.domain.problem import Problem
from hubroute.exports.network_columns import SHEETS, Column, columns_of, rows_of
from hubroute.exports.stop_table import csv_bytes
from hubroute.formats.form_values import field_text
from hubroute.formats.problem import MATRICES, problem_to_json
from hubroute.formats.problem_text import problem_with_arrays
from hubroute.formats.schema import Declared, ListName, shown_fields
from hubroute.formats.tables.grid import MAX_CELLS, tidy
from hubroute.formats.tables.matrix import NO_ROAD, export_corner
from hubroute.formats.used_fields import used_fields
from hubroute.formats.workbook_stamp import STAMP_SHEET, Stamp, stamp_rows

MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_EXAMPLES: dict[str, list[dict[str, Any]]] = {
    "hubs": [
        {"id": "H1", "name": "Example hub, Chiang Mai", "lat": 18.7883, "lon": 98.9853}
        | {"stock": 20, "holding_cost": 0},
        {"id": "H2", "name": "Example hub, Lampang", "lat": 18.2888, "lon": 99.4909}
        | {"stock": 15, "holding_cost": 0},
    ],
    "retailers": [
        {"id": "S001", "name": "Example shop, Lamphun", "lat": 18.5745, "lon": 99.0087}
        | {"delivery": 3.4, "pickup": 1.2, "service_minutes": 15, "window": "08:00-12:00"},
        {"id": "S002", "name": "Example shop, Hang Chat", "lat": 18.3271, "lon": 99.3468}
        | {"delivery": 2, "pickup": 0.5, "service_minutes": 10},
    ],
    "trucks": [{"id": "six-wheel", "capacity": 8, "count": 3}],
}
_EXAMPLE_DRIVERS = [{"id": "D1", "name": "Driver 1"}, {"id": "D2", "name": "Driver 2"}]
_EXAMPLE_PRODUCTS: list[dict[str, Any]] = [
    {"id": "dry", "name": "Example dry goods", "units_per_t": {"pallets": 1.5}},
    {"id": "chilled", "name": "Example dairy", "needs": ["reefer"], "units_per_t": {"pallets": 2}},
]
_EXAMPLE_LANES: list[dict[str, Any]] = [
    {"id": "H2-H1 rail", "from": "H2", "to": "H1", "mode": "rail", "days": 2}
    | {"weekdays": ["mon", "thu"], "capacity": 200, "departures": 1, "cost_per_departure": 400},
    {"id": "H1-H2 road", "from": "H1", "to": "H2", "mode": "road", "days": 1}
    | {"capacity": 24, "cost_per_departure": 120, "co2_kg_per_departure": 90},
]


class _Exact(float):
    """XlsxWriter asks for 16 digits, and some floats need 17 to read back the same."""

    def __format__(self, specification: str) -> str:
        return repr(self)


def template_csv(part: ListName) -> bytes:
    examples = {**_EXAMPLES, "products": _EXAMPLE_PRODUCTS, "drivers": _EXAMPLE_DRIVERS}
    document = {str(part): _EXAMPLE_LANES if part == "lanes" else examples[part]}
    columns = columns_of(part, document)
    return csv_bytes([_headings(columns), *rows_of(columns, document[part])])


def template_workbook() -> bytes:
    """With example rows to type over, and every setting at its default."""
    # An example lane would outlive the example hubs, in a network that needs none.
    return _workbook(problem_to_json(Problem((), (), ())) | _EXAMPLES | {"lanes": []})


def network_workbook(
    problem: Problem, stamp: Stamp | None = None, *, for_programs: bool = False
) -> bytes:
    """Matrices too large for a sheet are left out. They stay when it is uploaded again.

    `for_programs` writes the settings as JSON names them, in place of the forms' labels.
    """
    return _workbook(problem_with_arrays(problem), stamp, for_programs)


def holds_matrices(site_count: int) -> bool:
    return (site_count + 1) ** 2 <= MAX_CELLS / 2


def _workbook(
    document: Mapping[str, Any], stamp: Stamp | None = None, for_programs: bool = False
) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        text = book.add_format({"num_format": "@"})
        for part in (part for part in SHEETS if part in document):
            columns = columns_of(part, document)
            rows = rows_of(columns, document[part])
            sheet = _sheet(book, part.capitalize(), _headings(columns), rows)
            for at, column in enumerate(columns):
                sheet.set_column(at, at, column.width, text if column.is_text else None)
        sheet = _sheet(book, "Settings", ["Setting", "Value"], _settings(document, for_programs))
        sheet.set_column(0, 1, 42, book.add_format({"align": "left"}))
        for row, field in enumerate(_shown_settings(document), 1):
            if field.spec.menu:  # a tip, since a drop-down's own list cannot hold a comma
                tip = "\n".join(["Write one of:", *dict(field.spec.menu).values()])
                sheet.data_validation(row, 1, row, 1, {"validate": "any", "input_message": tip})
        ids = [site["id"] for site in (*document["hubs"], *document["retailers"])]
        for name in MATRICES:
            if name in document and holds_matrices(len(ids)):
                legs = (
                    [origin, *map(_leg, row.tolist())]
                    for origin, row in zip(ids, document[name], strict=True)
                )
                _sheet(book, name, [export_corner(document[name]), *ids], legs)
        if stamp:
            note, *stamped = stamp_rows(stamp)
            _sheet(book, STAMP_SHEET, note, stamped).hide()
    return file.getvalue()


def _leg(value: float) -> float | str | None:
    """NaN is a leg that is left to fill in."""
    return None if math.isnan(value) else NO_ROAD if math.isinf(value) else value


def _headings(columns: Iterable[Column]) -> tuple[str, ...]:
    return tuple(column.heading for column in columns)


def _shown_settings(document: Mapping[str, Any]) -> list[Declared]:
    used = used_fields("settings", document)
    return [field for field in shown_fields("settings") if field.name in used]


def _settings(document: Mapping[str, Any], for_programs: bool) -> Iterator[tuple[str, object]]:
    values = {**document, **document["settings"]}
    for field in _shown_settings(document):
        if isinstance(value := values.get(field.name), dict):
            value = field_text(value, field.spec.measure)
        if for_programs:
            yield (
                field.name,
                field.spec.blank if value is None and field.null_is_explicit else value,
            )
            continue
        if value is None and field.name != "name":  # a blank cell would leave it as it is
            value = field.spec.blank
        yield field.spec.label, dict(field.spec.menu).get(field_text(value), value)


def _sheet(book: Any, name: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> Any:
    sheet = book.add_worksheet(name)
    head = book.add_format({"bold": True, "font_color": "#FFFFFF", "bg_color": "#10233F"})
    for at, heading in enumerate(headings):
        _write_text(sheet, 0, at, heading, head)
    sheet.freeze_panes(1, 1)
    for number, row in enumerate(rows, 1):
        for at, value in enumerate(row):
            if isinstance(value, int | float) and not isinstance(value, bool):
                sheet.write_number(number, at, _Exact(value))
            elif value is not None:
                _write_text(sheet, number, at, field_text(value))
    return sheet


def _write_text(sheet: Any, row: int, column: int, text: str, *style: Any) -> None:
    """`write` would take =1+1 as a formula, and `write_string` takes <r>…</r> as its own markup."""
    if tidy(text) != text:  # the reader would strip it, so it gets one more wrapping to strip
        text = f"'{text}" if '"' in text else f'="{text}"'
    if text.startswith("<r>") and text.endswith("</r>"):
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], *style)
    else:
        sheet.write_string(row, column, text, *style)
