"""What a column's cells could be, whatever its heading says."""

import datetime as dt
import re
from collections.abc import Callable, Sequence
from itertools import islice
from statistics import median

from hubroute.formats.break_rules import read_rule
from hubroute.formats.measures import QUANTITIES, Measure
from hubroute.formats.schema import MAX_ID_LENGTH, MAX_ORDER_T
from hubroute.formats.tables import clocks, clues, dates, named_cells, numbers
from hubroute.formats.tables.cells import NO_VALUE, POINT_AXES, figure_named, yes_or_no
from hubroute.formats.tables.columns import SAMPLE_ROWS, Column
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.units import weight_unit
from hubroute.formats.weekdays import read_weekdays

_FIGURE = re.compile(r"[+-]?\d[\d.,:/ -]*")
_CLOCK_MARK = re.compile(r"\d:\d\d|\d ?[ap]\.?m\b|\dh\d\d|\d ?น", re.IGNORECASE)
_FINE = re.compile(r"[.,]\d{4}|°")
MOST = 0.7  # of a column's cells must fit a field, for it to be taken for that field


def filled(cells: Sequence[Cell], most: int | None = SAMPLE_ROWS) -> list[Cell]:
    given = (c for c in cells if c != "" and str(c).casefold() not in NO_VALUE)
    return list(islice(given, most))


def is_figure(cell: Cell) -> bool:
    """A number, a date or a time: anything but words."""
    return not isinstance(cell, str) or bool(_FIGURE.fullmatch(cell))


def is_clock(cell: Cell) -> bool:
    """Plainly a time of day, as a bare number is not."""
    if isinstance(cell, dt.datetime):
        return cell.time() != dt.time()
    return isinstance(cell, dt.time | dt.timedelta) or bool(_CLOCK_MARK.search(str(cell)))


def is_fine(cell: Cell) -> bool:
    """Written as finely as a coordinate."""
    return bool(_FINE.search(str(cell)))


def share(column: Column, test: Callable[[Cell], object]) -> float:
    cells = filled(column.cells[:SAMPLE_ROWS])
    return sum(bool(test(cell)) for cell in cells) / len(cells) if cells else 0


def fits(name: str, measure: Measure, cell: Cell, *, surely: bool = False) -> bool:
    """Whether the field could hold this cell; `surely`, with no question about it either."""
    try:
        if measure in QUANTITIES:
            number = numbers.number(cell, measure)
            value = min(number.by_mark.values())
            if surely and (number.ambiguous or (name == "range_km" and not value)):
                return False
            return 0 <= value <= MAX_ORDER_T and (name != "count" or value % 1 == 0)
        match measure:
            case "degrees":
                return abs(numbers.degrees(cell, name)) <= (90 if name == "lat" else 180)
            case "point":
                point = numbers.point(cell, POINT_AXES[name])
                return abs(point["lat"]) <= 90 and abs(point["lon"]) <= 180
            case "clock" | "period":
                return clocks.could_be(cell, measure)
            case "date":
                return bool(dates.day(cell))
            case "amounts" | "weights":
                found = named_cells.amounts(cell, measure, mark="point") or {}
                return all(0 <= amount <= MAX_ORDER_T for amount in found.values())
            case "breaks":
                return read_rule(cell_text(cell)) is not None
            case "weekdays":
                return bool(read_weekdays(cell_text(cell)))
            case "switch":
                return yes_or_no(cell) is not None
            case "labels":
                longest = max(map(len, named_cells.names(cell)), default=0)
                return longest <= MAX_ID_LENGTH and not isinstance(cell, dt.date | dt.time | bool)
            case "names":
                longest = max(map(len, named_cells.names(cell)), default=0)
                return longest <= MAX_ID_LENGTH and not is_figure(cell)
    except ValueError:
        return False
    text = cell_text(cell)
    if name in ("unit", "figure"):
        return bool(weight_unit(text) if name == "unit" else figure_named(text))
    return not isinstance(cell, dt.date | dt.time) and len(text) <= MAX_ID_LENGTH


def is_labels(column: Column) -> bool:
    """Numbers that count rows or name things: 1, 2, 3, postcodes, telephones, order numbers."""
    texts = [cell_text(cell) for cell in filled(column.cells[:SAMPLE_ROWS])]
    if not texts or not all(text.isdecimal() and len(text) < 30 for text in texts):
        return False
    counts_up = len(texts) > 3 and all(int(t) == int(texts[0]) + n for n, t in enumerate(texts))
    are_codes = len({len(text) for text in texts}) == 1 and len(texts[0]) >= 6
    return counts_up or are_codes or any(len(t) > 1 and t[0] == "0" for t in texts)


def is_figure_flag(column: Column) -> bool:
    """Says yes or no to a pickup, or to a delivery, as "is_pickup" does."""
    if not clues.flagged_figure(column.heading):
        return False
    is_worded = clues.is_worded_as_flag(column.heading)
    # Under any other heading, 0 and 1 may be tonnes.
    flags = share(
        column, lambda c: yes_or_no(c) is not None and (is_worded or not cell_text(c).isdecimal())
    )
    return flags > MOST


def is_zeros_and_ones(column: Column) -> bool:
    return set(map(cell_text, filled(column.cells[:SAMPLE_ROWS]))) == {"0", "1"}


def usual(column: Column) -> float:
    """The median of its figures that are above zero and name no unit; 0 if there are none."""
    cells = [cell for cell in filled(column.cells[:SAMPLE_ROWS]) if fits("", "number", cell)]
    values = [min(numbers.number(cell, "number").by_mark.values()) for cell in cells]
    return median([value for value in values if value] or [0])


def is_unique(column: Column) -> bool:
    return "" not in column.cells and len(set(column.cells)) == len(column.cells)


def is_all_zero(column: Column) -> bool:
    return not any(cell_text(cell).strip("0.,:") for cell in filled(column.cells, None))


def is_foreign(cell: Cell) -> bool:
    """Words, a code or a date, as opposed to a quantity with a slip in it or a sheet's error."""
    if isinstance(cell, str):
        is_words = cell[0].isalpha() and cell != "a formula with no result"
        return is_words or (not cell.isdecimal() and fits("date", "date", cell))
    return isinstance(cell, dt.date | bool)
