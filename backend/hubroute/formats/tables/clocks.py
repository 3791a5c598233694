"""Times of day written as bare numbers. 720 is 07:20 or noon, and only its column tells which."""

import datetime as dt
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import chain

from hubroute.domain.units import DAY_MIN, clock_text
from hubroute.formats.measures import Measure
from hubroute.formats.tables import dates
from hubroute.formats.tables.columns import Column, Columns, labels
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import PERIOD_ENDS, WINDOWS, Meaning
from hubroute.formats.tables.options import Choice
from hubroute.formats.vocabulary import tokens
from hubroute.formats.wording import shown

HHMM = "hhmm"
WAYS = {
    HHMM: "hours and minutes",
    "min": "minutes after midnight",
    "h": "decimal hours",
    "s": "seconds after midnight",
    "days": "fractions of a day",
}
_MINUTES_IN = {"min": 1, "h": 60, "s": 1 / 60, "days": DAY_MIN}
_STARTS = frozenset(start for start, _ in PERIOD_ENDS.values())
_FURTHER = frozenset(name for each in WINDOWS[1:] for name in (each, *PERIOD_ENDS[each]))
_EARLIEST_END_MIN = 180  # a way of reading that ends every window before this is not meant
_NUMBER = re.compile(r"[0-9]{1,6}(?:[.,][0-9]+)?")
_IN_MINUTES = re.compile(r"([0-9]{1,4}) ?min(?:ute)?s?", re.IGNORECASE)
_TWO_NUMBERS = re.compile(r"[\[(]? ?([0-9]{1,6}) ?(?:-|to|[,;/~]) ?([0-9]{1,6}) ?[\])]?")
_PAIR = "[0-9]{1,6} ?[-–] ?[0-9]{1,6}"
_SEVERAL_PAIRS = re.compile(rf"{_PAIR}(?:(?: ?[,;/|&+] ?| and | or | ){_PAIR})+")
_MOMENT = re.compile(r"(\d{1,4}[./-]\d\d?[./-]\d{1,4})[T ](\d\d?:\d\d(?::\d\d)?(?: ?[AaPp][Mm])?)")


def _bare(cell: Cell, measure: Measure) -> list[str]:
    text = cell_text(cell)
    if measure == "period":
        if _SEVERAL_PAIRS.fullmatch(text):
            return re.findall("[0-9]+", text)
        return list(match.groups()) if (match := _TWO_NUMBERS.fullmatch(text)) else []
    return [text.replace(",", ".")] if _NUMBER.fullmatch(text) else []


def _minutes(number: str, way: str) -> int | None:
    if way != HHMM:
        minutes = round(float(number) * _MINUTES_IN[way])
    else:
        hours, point, rest = number.partition(".")
        if not point and len(number) > 2:
            digits = number[:-2] if len(number) > 4 else number  # without its seconds
            hours, rest = digits[:-2], digits[-2:]
        if len(rest) > 2 or int(rest.ljust(2, "0")) > 59:
            return None
        minutes = 60 * int(hours) + int(rest.ljust(2, "0"))
    return minutes if minutes <= 2 * DAY_MIN else None


def _is_usual(cell: Cell) -> bool:
    """Whether it is a time of day on its own, with no column to go by."""
    with suppress(ValueError):
        return bool(dates.clock(cell))
    return False


def moment(cell: Cell) -> tuple[object, Cell] | None:
    """The day and the time of "2027-01-15 08:00"."""
    if isinstance(cell, dt.datetime) and cell.year in dates.YEARS:
        return cell.date(), cell.time()
    match = _MOMENT.fullmatch(cell) if isinstance(cell, str) else None
    return (match[1], match[2]) if match else None


def read_times(cell: Cell, measure: Measure, way: str | None) -> list[str]:
    """The one time of a clock, or two for each period in the cell. Raises ValueError."""
    if way in WAYS and (numbers := _bare(cell, measure)):
        assert way
        found = [_minutes(number, way) for number in numbers]
        if None in found:
            raise ValueError(f"{shown(cell_text(cell))} is not a time in {WAYS[way]}")
        return [clock_text(minutes or 0) for minutes in found]
    if measure == "clock" and (counted := _IN_MINUTES.fullmatch(cell_text(cell))):
        return [clock_text(int(counted[1]))]
    return [*chain(*dates.periods(cell))] if measure == "period" else [dates.clock(cell)]


def reader(table: Columns, column: Column) -> Callable[[Cell], str | list[list[str]]]:
    """Of a column's cells: a time, or a list of periods.

    Times with dates will do, if every window opens on the same day.
    """
    measure, way = table.measure(column.name), column.meaning.unit if column.meaning else None
    starts = (table.holding("opens", "shift_start") or [column])[0].cells
    days = {found[0] for cell in starts if (found := moment(cell))}

    def read(cell: Cell) -> str | list[list[str]]:
        if (dated := moment(cell)) and measure == "clock":
            if days != {dated[0]}:
                raise ValueError(
                    f"the dates differ, so give {shown(cell_text(cell))} as a time alone"
                )
            cell = dated[1]
        times = read_times(cell, measure, way)
        if measure == "clock":
            return times[0]
        if len(times) > 2 and table.kind != "retailers":
            raise ValueError(f"{shown(cell_text(cell))} has several periods, but only one can hold")
        return [to_midnight(*pair) for pair in zip(times[::2], times[1::2], strict=True)]

    return read


def to_midnight(start: str, end: str) -> list[str]:
    """A period that ends at 00:00 ends with its day."""
    return [start, "24:00" if start != end == "00:00" else end]


def could_be(cell: Cell, measure: Measure) -> bool:
    if numbers := _bare(cell, measure):
        return all(any(_minutes(n, way) is not None for way in WAYS) for n in numbers)
    with suppress(ValueError):
        return bool(moment(cell) or read_times(cell, measure, None))
    return False


def likely_ways(columns: Sequence[Column], measure: Measure) -> list[str]:
    """How these columns' bare numbers could be meant, the likeliest first."""
    cells = {cell for column in columns for cell in column.cells} - {""}
    numbers = [number for cell in cells for number in _bare(cell, measure)]
    if 2 * len(numbers) <= len(cells):
        return []
    read = {way: [_minutes(number, way) for number in numbers] for way in WAYS}
    valid = {way: [m for m in found if m is not None] for way, found in read.items()}
    ways = [
        way
        for way, found in valid.items()
        if len(found) == len(numbers)
        and (way == HHMM or (max(found) >= _EARLIEST_END_MIN and found != valid[HHMM]))
        and (way != "days" or any("." in number for number in numbers))
    ]
    # People set windows on the quarter hour, and mostly within the day.
    rounded = {way for way, found in valid.items() if all(m % 15 == 0 for m in found)}
    if any(re.match(r"0\d\d", number) for number in numbers):
        return [HHMM] if HHMM in ways else []
    if HHMM not in ways:
        mostly = HHMM in rounded and 2 * len(valid[HHMM]) > len(numbers)
        return [] if mostly and not rounded & set(ways) else ways  # the rest are slips
    if max(valid[HHMM]) <= DAY_MIN:
        ways = [way for way in ways if max(valid[way]) <= DAY_MIN]
    on_quarters = [way for way in ways if way in rounded]
    is_usual = measure == "period" or all(_is_usual(c) for c in cells if _bare(c, measure))
    return on_quarters if HHMM in on_quarters or (on_quarters and not is_usual) else ways


def way_of(columns: Sequence[Column], measure: Measure, stated: str | None) -> list[str]:
    # In TW_MIN and TW_MAX, "min" is no unit.
    is_least = any("max" in tokens(column.heading) for column in columns)
    return [stated] if stated and not is_least else likely_ways(columns, measure)


def settle_clocks(table: Columns) -> None:
    """Give each period's columns the one way in which their numbers are read."""
    first_way = None  # which a retailer's further windows follow
    for names in (*(n for p, ends in PERIOD_ENDS.items() for n in (ends, [p])), ["ready"]):
        columns = table.holding(*names)
        if not columns:
            continue
        measure = table.measure(columns[0].name)
        bare = [c for column in columns for c in column.cells if _bare(c, measure)]
        units = {c.unit_source: c.meaning.unit for c in columns if c.meaning and c.meaning.unit}
        stated = units.get("heading") or units.get("title")
        ways = [units["choice"]] if "choice" in units else way_of(columns, measure, stated)
        if names[0] in _FURTHER and first_way and not units:
            ways = [first_way]
        way = ways[0] if ways and bare else None
        if names[0] in ("opens", "window"):
            first_way = way
        for column in columns:
            column.meaning = Meaning(column.name, way)
        if len(ways) > 1:
            _ask(table, columns, ways, bare)
        elif way and way != HHMM:
            table.notes.append(f"The times in {labels(columns)} were read as {WAYS[way]}.")


def _ask(table: Columns, columns: list[Column], ways: list[str], bare: list[Cell]) -> None:
    measure = table.measure(columns[0].name)
    cell = next(c for c in bare if len({tuple(read_times(c, measure, w)) for w in ways}) > 1)
    period = next((p for p, ends in PERIOD_ENDS.items() if columns[0].name in ends), None)
    name = period if period and len(columns) > 1 else columns[0].name
    choices = [
        Choice(f"{name} {way}", f"{cell_text(cell)} is {'-'.join(read_times(cell, measure, way))}")
        for way in ways
    ]
    text = f"the times could be {' or '.join(WAYS[way] for way in ways)}."
    goes_on = measure == "period" or all(map(_is_usual, bare)) or columns[0].tentative
    text += " They were read as the first." if goes_on else ""
    in_order = sorted(columns, key=lambda column: column.name not in _STARTS)
    question = table.question(in_order, text, choices, period or name)
    (table.doubts if goes_on else table.questions).append(question)
