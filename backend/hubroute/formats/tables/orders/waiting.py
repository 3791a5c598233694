"""The columns that say how long an order may wait, and at what cost.

An ERP's file may have such a heading for its own ends. So a column with any but the field's own
name is read only where that can refuse no row.
"""

from collections.abc import Iterator
from functools import partial

from hubroute.formats.tables import contents, dates
from hubroute.formats.tables.columns import Column, Columns
from hubroute.formats.tables.contents import MOST, share
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import FIELDS, Meaning, meaning
from hubroute.formats.tables.options import IGNORE, Choice, DateOrder
from hubroute.formats.tables.orders.fields import VAGUE_DATE
from hubroute.formats.tables.orders.labels import free
from hubroute.formats.vocabulary import key, words
from hubroute.formats.wording import shown


def read_waiting(table: Columns) -> None:
    _read_last_date(table)
    _read_late_cost(table)


def _headed(table: Columns, name: str) -> list[Column]:
    """Those with the field's own name, if there are any."""
    asked = {c for doubt in table.doubts for c in table.matching(doubt.column or "")}
    found = [
        column
        for column in ([] if table.holding(name) else free(table))
        if (read := meaning("orders", column.heading, extra=True)) and read.field == name
    ]
    return [c for c in [c for c in found if _is_own(c, name)] or found if c not in asked]


def _is_own(column: Column, name: str) -> bool:
    return key(column.heading).startswith((key(name), key(FIELDS["orders"][name].label)))


def _read_last_date(table: Columns) -> None:
    first = next(iter(table.holding("date")), None)
    is_date = partial(contents.fits, "date", "date")
    # With a time of day, it is the end of a window.
    columns = [c for c in _headed(table, "last_date") if share(c, is_date)]
    columns = [c for c in columns if not share(c, contents.is_clock)]
    if not first:  # "Deliver by" is then the date itself
        columns = [c for c in columns if key(c.heading) == key(FIELDS["orders"]["last_date"].label)]
    for column in columns:
        misfits = list(_misfits(table, first, column))
        is_mostly_sound = len(misfits) <= max(1, (1 - MOST) * len(column.cells))
        if columns[1:]:
            _doubt_unused(table, column, "last_date", "another is like it")
        elif _is_own(column, "last_date") and is_mostly_sound:
            column.meaning = Meaning("last_date")
        elif why := next(iter(misfits), None) or _ambiguity(table, first, column):
            _doubt_unused(table, column, "last_date", why)
        elif first:
            column.meaning = Meaning("last_date")
            _tell_of_waiting(table, first, column)


def _tell_of_waiting(table: Columns, first: Column, last: Column) -> None:
    text = f"from {first.label} until {last.label}"
    if first.chosen or key(first.heading) not in words(VAGUE_DATE) or first.cells == last.cells:
        table.notes.append(f"In a week, an order may wait {text}.")
        return
    choices = [
        Choice("last_date", "it is the last day"),
        Choice("date", "it is the delivery date"),
        Choice(IGNORE, "leave it out"),
    ]
    text = f"is this the delivery date? It was read so that an order may wait {text}."
    table.doubts.append(table.question([last], text, choices, "date"))


def _days(table: Columns, column: Column | None) -> dict[Cell, dates.ParsedDate]:
    """Of each cell that is one."""
    return {
        cell: dates.day(cell, table.options.date_order, table.grid.day_zero)
        for cell in (set(column.cells) if column else ())
        if contents.fits("date", "date", cell)
    }


def _orders(table: Columns, first: Column | None, last: Column) -> list[DateOrder]:
    if table.options.date_order:
        return [table.options.date_order]
    of_first = dates.likeliest_orders(_days(table, first).values())
    return dates.likeliest_orders(_days(table, last).values(), among=of_first)


def _misfits(table: Columns, first: Column | None, last: Column) -> Iterator[str]:
    firsts, lasts, orders = _days(table, first), _days(table, last), _orders(table, first, last)
    for line, cell in enumerate(last.cells):
        start = firsts.get(first.cells[line]) if first else None
        ends = [(o, day) for o in orders if cell in lasts and (day := lasts[cell].by_order.get(o))]
        if not ends and contents.filled([cell]):
            yield f"row {table.row_numbers[line]} holds {shown(cell_text(cell))}"
        elif start and ends and any(day < start.by_order.get(o, day) for o, day in ends[:1]):
            yield f"row {table.row_numbers[line]} holds a day before the order's date"


def _ambiguity(table: Columns, first: Column | None, last: Column) -> str | None:
    """Where the order's own date is ambiguous too, one answer will settle both."""
    orders = _orders(table, first, last)

    def is_unclear(column: Column | None) -> bool:
        days = _days(table, column).values()
        return any(len({day.by_order.get(order) for order in orders}) > 1 for day in days)

    is_new_question = is_unclear(last) and not is_unclear(first)
    return "its days and months could be either way round" if is_new_question else None


def _read_late_cost(table: Columns) -> None:
    fits = partial(contents.fits, "late_cost", "money", surely=True)
    columns = _headed(table, "late_cost")
    for column in columns:
        is_own = _is_own(column, "late_cost")
        if not (is_own or table.holding("last_date")):
            continue
        misfit = next((c for c in contents.filled(column.cells, None) if not fits(c)), None)
        if columns[1:]:
            _doubt_unused(table, column, "late_cost", "another is like it")
        elif misfit is None or (is_own and table.holding("last_date")):
            column.meaning = meaning("orders", column.heading, extra=True)
            column.tentative = not is_own
        elif table.holding("last_date"):
            _doubt_unused(table, column, "late_cost", f"it holds {shown(cell_text(misfit))}")


def _doubt_unused(table: Columns, column: Column, name: str, why: str) -> None:
    use = "orders may wait until then" if name == "last_date" else "it is the cost of a day's wait"
    choices = [Choice(IGNORE, "leave it out"), Choice(name, use)]
    table.doubts.append(table.question([column], f"it was not used, since {why}.", choices, name))
