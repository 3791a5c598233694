"""Doubts about figures that are valid, but are likelier to be in another unit or mistyped."""

from collections.abc import Mapping, Sequence
from math import inf
from statistics import median, median_low
from typing import Any

from hubroute.formats.day_checks import lone_overtime
from hubroute.formats.item_doubts import HEAVIEST_TRUCK_T, MOST_TRUCKLOADS
from hubroute.formats.tables import clues
from hubroute.formats.tables.columns import Column
from hubroute.formats.tables.grid import cell_text
from hubroute.formats.tables.headings import FIELDS
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.options import IGNORE, Choice, Question
from hubroute.formats.tables.table import Table
from hubroute.formats.vocabulary import key, words
from hubroute.formats.wording import listed, shown

# How far above its column's median a single order must be to pass for a slip.
OUTLIER_RATIO = 100
MOST_CELLS_DOUBTED = 5
# Only a road train carries this much. A fleet of them with no unit is likelier to be cargo bikes.
HEAVIEST_UNLABELLED_FLEET_T = 120
# For a field: its unit, the most that is believable, and the unit that larger figures are in.
_LIMITS = {
    "capacity": ("t", HEAVIEST_TRUCK_T, "kg"),
    "service_minutes": ("min", 240, "s"),
    "fuel_l_per_km": ("l/km", 3, "l/100 km"),
    "fuel_l_per_km_full": ("l/km", 3, "l/100 km"),
    "range_km": ("km", 10_000, "m"),
    "duty_hours": ("h", 100, "min"),
    "overtime_after_hours": ("h", 100, "min"),
}
_UNIT_NAMES = {"s": "seconds", "min": "minutes", "m": "metres"}
_STATUS = frozenset(words("status, active, enabled, available, availability, inuse, สถานะ"))
_OUT = frozenset(
    words(
        "no, n, false, 0, inactive, closed, cancelled, canceled, deleted, disabled, blocked, "
        "sold, retired, maintenance, in repair, out of service, unavailable, ปิด, ยกเลิก"
    )
)

Figures = dict[int, float]  # by the index of the record


def doubt_figures(tables: Mapping[Kind, Table], document: Mapping[str, Any]) -> None:
    trucks = tables["trucks"].records if "trucks" in tables else document.get("trucks")
    items = [item for item in trucks if isinstance(item, dict)] if isinstance(trucks, list) else []
    capacities = [t["capacity"] for t in items if isinstance(t.get("capacity"), int | float)]
    largest_t = max(capacities, default=0)
    shops = tables.get("retailers")
    orders = [v for name in ("delivery", "pickup") for v in _unlabelled(shops, name).values()]
    # An unlabelled order, in loads of the largest truck if the trucks alone were in kg.
    loads = 1000 * median(orders) / largest_t if orders and largest_t > 0 else 0
    for table in tables.values():
        for name, (unit, most, other) in _LIMITS.items():
            if figures := _figures(table, name):
                _doubt_limit(table, name, figures, (unit, most, other), loads)
        _doubt_status(table)
        if table.layout.kind == "trucks":
            _doubt_overtime(table)
            _doubt_lone_overtime(table)
    for name in ("delivery", "pickup"):
        if shops and largest_t > 0 and (figures := _figures(shops, name)):
            _doubt_orders(shops, name, figures, largest_t)


def _figures(table: Table, name: str) -> Figures:
    return {at: record[name] for at, record in enumerate(table.records) if record.get(name, 0) > 0}


def _unlabelled(table: Table | None, name: str) -> Figures:
    columns = table.layout.holding(name) if table else []
    return _figures(table, name) if table and columns and _has_no_unit(table, columns[0]) else {}


def _has_no_unit(table: Table, column: Column) -> bool:
    by_row = table.layout.measure(column.name) == "weight" and table.layout.holding("unit")
    return not (column.unit_source or by_row)


def _open_column(table: Table, name: str, index: int) -> Column | None:
    """The field's column, unless the user has vouched for it."""
    column = table.column(index, name)
    if not column or table.layout.scoped(column.letter) in table.options.confirmed:
        return None
    return None if column.unit_source == "option" else column


def _doubt_limit(
    table: Table, name: str, figures: Figures, limit: tuple[str, int, str], loads: float
) -> None:
    unit, most, other = limit
    first = table.column(next(iter(figures)), name)
    if name == "capacity" and first and _has_no_unit(table, first):
        is_heavy = median_low(figures.values()) >= HEAVIEST_UNLABELLED_FLEET_T
        most = HEAVIEST_UNLABELLED_FLEET_T if is_heavy else most
    beyond = [index for index, value in figures.items() if value >= most]
    if not beyond or not (column := _open_column(table, name, beyond[0])):
        return
    is_typical = 2 * len(beyond) > len(figures)
    if name != "capacity" and not (is_typical and _has_no_unit(table, column)):
        return
    read = f"{figures[beyond[0]]:,g} {unit}"
    if is_typical and _has_no_unit(table, column):
        ways = [Choice(f"{name} {other}", f"it is in {_UNIT_NAMES.get(other, other)}")]
        if name == "capacity" and loads > 1:
            everything = Choice("kg", "every weight without a unit is in kg, in all tables", "unit")
            ways = [everything] if loads > MOST_TRUCKLOADS else [*ways, everything]
        site = table.cells.site(table.lines[beyond[0]])
        text = f"it names no unit, and was read in {unit}, so {site} has {read}."
        _doubt_column(table, column, text, ways, f"{read} is right")
    elif len(beyond) > MOST_CELLS_DOUBTED:
        way = Choice(f"{name} {other}", f"it is in {other}")
        ways = [] if column.meaning and column.meaning.unit == other else [way]
        _doubt_column(table, column, f"a truck of {read} is unlikely.", ways, f"{read} is right")
    else:
        for index in beyond:
            _doubt_cell(table, column, index, figures[index], "is more than any truck holds")


def _doubt_orders(table: Table, name: str, figures: Figures, largest_t: float) -> None:
    if not (column := _open_column(table, name, next(iter(figures)))):
        return
    usual, truck = median(figures.values()), f"the largest truck holds {largest_t:,g} t"
    ordinary = [value for value in figures.values() if value <= largest_t]
    most = max(MOST_TRUCKLOADS * largest_t, OUTLIER_RATIO * median(ordinary or [inf]))
    slips = [index for index, value in figures.items() if value > most]
    if 0 < len(slips) <= min(MOST_CELLS_DOUBTED, len(ordinary)):
        for index in slips:
            _doubt_cell(
                table, column, index, figures[index], f"is far above the others, and {truck}"
            )
    elif slips or usual > MOST_TRUCKLOADS * largest_t:
        example = figures[slips[0]] if slips else usual
        ways = [Choice(IGNORE, "it holds no weights: leave it out")]
        if not (column.meaning and column.meaning.unit == "kg"):
            ways.insert(0, Choice(f"{column.name} kg", "it is in kg"))
        text = f"it has orders of {example:,.12g} t, but {truck}."
        _doubt_column(table, column, text, ways, "the orders are that large")


def _doubt_column(
    table: Table, column: Column, text: str, ways: Sequence[Choice], as_read: str
) -> None:
    layout = table.layout
    if not any(doubt.column == layout.address([column]) for doubt in table.doubts):
        choices = [*ways, Choice(layout.scoped(column.letter), as_read, "confirm")]
        table.doubts.append(layout.question([column], text, choices, column.name))


def _doubt_cell(table: Table, column: Column, index: int, tonnes: float, why: str) -> None:
    row = table.row(index)
    cell = table.layout.scoped(f"{column.letter}{row}")
    if cell not in table.options.confirmed:
        fault = table.cells.fault(table.lines[index], column, None, f"{tonnes:,.12g} t {why}.")
        choices = (
            Choice(f"{cell}={tonnes:.0f} kg", f"it is {tonnes:,.0f} kg", "cell"),
            Choice(cell, f"{tonnes:,.12g} t is right"),
        )
        table.doubts.append(Question("confirm", fault.message, choices, row, column.name))


def _doubt_overtime(table: Table) -> None:
    """An "Overtime rate" of 1.5 is likelier to be a factor than a wage."""
    name = "overtime_cost_per_hour"
    rates = _figures(table, name)
    lower = [at for at, rate in rates.items() if rate < table.records[at].get("cost_per_hour", 0)]
    column = _open_column(table, name, lower[0]) if lower else None
    if column and key(column.heading) != key(FIELDS["trucks"][name].label):
        site, rate = table.cells.site(table.lines[lower[0]]), rates[lower[0]]
        text = f"it was read as money per hour, so {site} is paid less in overtime: {rate:g}."
        _doubt_column(table, column, text, [Choice(IGNORE, "leave it out")], f"{rate:g} is right")


def _doubt_lone_overtime(table: Table) -> None:
    for index, record in enumerate(table.records):
        for name, cause in lone_overtime(record):
            if column := _open_column(table, name, index):
                text = f"in row {table.row(index)}, {cause}, so no overtime is paid."
                _doubt_column(table, column, text, [], "that is right")


def _doubt_status(table: Table) -> None:
    """An export often keeps closed shops and sold trucks, and marks them in a column."""
    layout = table.layout
    for column in layout.unused():
        said = set(clues.heading_words(column.heading))
        if not said & _STATUS or clues.is_about_time(column.heading):
            continue
        marks = [key(cell_text(cell)) for cell in column.cells]
        out = [line for line, mark in enumerate(marks) if mark in _OUT]
        if 0 < len(out) < len(marks) and len(set(marks)) <= 6:
            sites = listed([table.cells.site(line) for line in out], most=5)
            rows = ",".join(str(layout.row_numbers[line]) for line in out)
            mark = shown(cell_text(column.cells[out[0]]))
            text = f"it marks {sites} as {mark}, but every row was read."
            choices = [
                Choice(layout.scoped(rows), "leave those rows out", "skip_row"),
                Choice(IGNORE, "keep them"),
            ]
            table.doubts.append(layout.question([column], text, choices, "id"))
