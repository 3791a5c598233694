"""The column that says when an order's goods are ready for loading."""

import datetime as dt
from collections.abc import Collection
from typing import NamedTuple

from hubroute.domain.units import DAY_MIN, clock_text
from hubroute.formats.schema.values import minutes
from hubroute.formats.tables import clocks, clues, contents, dates
from hubroute.formats.tables.columns import Column, Columns
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import Meaning, meaning
from hubroute.formats.tables.options import IGNORE, Choice
from hubroute.formats.tables.orders.fields import VAGUE_READY
from hubroute.formats.tables.orders.labels import free
from hubroute.formats.vocabulary import key, words
from hubroute.formats.wording import shown


class Ready(NamedTuple):
    clock: str
    days: Collection[dt.date] = ()  # those that the cell's date could be, if it has one

    def on(self, day: dt.date | None) -> str | None:
        """As a time of the day of delivery. None if the goods are ready before that."""
        if not self.days:
            return self.clock
        if day is None:
            raise ValueError("the order has no date, so give the time alone")
        days_late = min(((each - day).days for each in self.days), key=abs)
        if days_late > 1:
            raise ValueError(f"the goods are ready {days_late} days after the day of delivery")
        return None if days_late < 0 else clock_text(minutes(self.clock) + days_late * DAY_MIN)


def ready_time(way: str | None, cell: Cell) -> Ready:
    """Raises ValueError."""
    if dated := clocks.moment(cell):
        day, time = dated
        days = [day] if isinstance(day, dt.date) else dates.day(str(day)).by_order.values()
        return Ready(dates.clock(time), frozenset(days))
    return Ready(clocks.read_times(cell, "clock", way)[0])


def read_ready(table: Columns) -> None:
    """Only if every cell is plainly a time: "Ready" may as well head a yes or no."""
    columns = [column for column in free(table) if _is_headed(table, column)]
    for column in [] if table.holding("ready") else columns:
        cells = contents.filled(list(dict.fromkeys(column.cells)), None)
        misfits = [cell for cell in cells if not _fits(table, cell)]
        if len(columns) == 1 and not misfits:
            column.meaning = Meaning("ready")
            if key(column.heading) != key("goods ready"):
                table.notes.append(f"Loading waits for the times in {column.label}.")
        elif len(misfits) < len(cells) or key(column.heading) == key("goods ready"):
            why = f"it holds {shown(cell_text(misfits[0]))}" if misfits else "another is like it"
            choices = [Choice(IGNORE, "leave it out"), Choice("ready", "loading must wait for it")]
            text = f"it was not used, since {why}."
            table.doubts.append(table.question([column], text, choices, "ready"))


def _is_headed(table: Columns, column: Column) -> bool:
    read = meaning("orders", column.heading, extra=True)
    if not (read and read.field == "ready"):
        return False
    if key(column.heading) not in words(VAGUE_READY) or table.holding("window", "opens"):
        return True
    ends = (c for c in free(table) if "closes" in dict(clues.guesses("orders", c.heading)))
    return not (table.holding("closes") or any(contents.share(c, contents.is_clock) for c in ends))


def _fits(table: Columns, cell: Cell) -> bool:
    try:
        ready = ready_time(None, cell)
    except ValueError:
        return False
    has_day = bool(table.holding("date") or table.options.date)
    return has_day if ready.days else contents.is_clock(cell)
