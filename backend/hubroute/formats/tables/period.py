"""A week's first and last date, in a sheet of settings."""

import re
from collections.abc import Iterator
from contextlib import suppress

from hubroute.formats.tables import dates
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.numbers import plain
from hubroute.formats.tables.options import Choice, DateOrder, Question, table_error
from hubroute.formats.tables.table import Table
from hubroute.formats.vocabulary import key, words
from hubroute.formats.week_period import Period, period_fault
from hubroute.formats.wording import shown

_ENDS = {
    **dict.fromkeys(words("period, planning period, ช่วงวันที่"), ("first", "last")),
    **dict.fromkeys(words("first date, first day, start date, วันแรก"), ("first",)),
    **dict.fromkeys(words("last date, last day, end date, วันสุดท้าย"), ("last",)),
}
_BETWEEN = re.compile(r"\bto\b|\buntil\b|ถึง|\.\.+|[-,;/~\s]", re.IGNORECASE)


def names_period(setting: object) -> bool:
    return key(str(setting)) in _ENDS


def read_period(table: Table) -> Period:
    """Either end may be left open."""
    days: dict[str, dates.ParsedDate] = {}
    at = 0
    for index, record in enumerate(table.records):
        if "value" in record and (ends := _ENDS.get(key(record.get("setting", "")))):
            try:
                if twice := days.keys() & ends:
                    raise ValueError(f"the {min(twice)} date is given twice")
                found = _both(table, index) if ends[1:] else [_day(table, record["value"])]
            except ValueError as error:
                raise table_error([table.fault(index, "value", f"{error}.")], []) from None
            days, at = days | dict(zip(ends, found, strict=True)), index
    return _in_one_order(table, at, days)


def _day(table: Table, cell: Cell) -> dates.ParsedDate:
    return dates.day(cell, table.options.date_order, table.layout.grid.day_zero)


def _both(table: Table, index: int) -> list[dates.ParsedDate]:
    for pair in _pairs(table, index):
        with suppress(ValueError):
            return [_day(table, cell) for cell in pair]
    value = shown(cell_text(table.records[index]["value"]))
    raise ValueError(f"{value} is not a first and a last date, such as 2027-01-11 to 2027-01-16")


def _pairs(table: Table, index: int) -> Iterator[tuple[Cell, Cell]]:
    """Each way to cut the cell in two, and then the cell with its neighbour."""
    value = table.records[index]["value"]
    text = re.sub(r"[\[\]\"']", "", plain(value[:200])) if isinstance(value, str) else ""
    for cut in _BETWEEN.finditer(text):
        yield text[: cut.start()].strip(" -"), text[cut.end() :].strip(" -")
    row = table.layout.grid.rows[table.row(index) - 1]
    for beside in row[table.layout.holding("value")[0].index + 1 :][:1]:
        yield value, beside


def _in_one_order(table: Table, index: int, days: dict[str, dates.ParsedDate]) -> Period:
    """Of 01/02 to 06/02, only one reading is as short as a week."""
    asked = table.options.date_order
    ways: dict[DateOrder, Period] = {
        order: Period(**{end: day.by_order[order] for end, day in days.items()})
        for order in ([asked] if asked else dates.ORDER_NAMES)
        if all(order in day.by_order for day in days.values())
    }
    sound = {order: period for order, period in ways.items() if not period_fault(period)}
    if len(set(sound.values())) == 1:
        return next(iter(sound.values()))
    if sound:
        place = table.cells.place(table.row(index), table.column(index, "value"))
        choices = tuple(Choice(order, _text(period)) for order, period in sound.items())
        question = Question(
            "date_order", f"{place}: the date is ambiguous.", choices, table.row(index)
        )
        raise table_error([], [question])
    faults = (f"the {period_fault(period)}" for period in ways.values())
    cause = next(faults, "its dates are not written in the order of day and month that is read.")
    raise table_error([table.fault(index, "value", cause)], [])


def _text(period: Period) -> str:
    return " to ".join(f"{day.day} {day:%B %Y}" for day in period if day)
