"""A table's dates, in a column or in its headings, under one order of day and month."""

import datetime as dt

from hubroute.domain.errors import Fault
from hubroute.formats.tables import dates
from hubroute.formats.tables.cell_reader import CellReader
from hubroute.formats.tables.columns import Column
from hubroute.formats.tables.grid import Cell
from hubroute.formats.tables.options import Choice, DateOrder, Question
from hubroute.formats.wording import shown

_Placed = tuple[dates.ParsedDate, Cell, int, Column]  # with its cell, row and column


class DateColumns:
    def __init__(self, cells: CellReader) -> None:
        self.cells, self.layout, self.options = cells, cells.layout, cells.layout.options
        self.order: DateOrder | None = None
        self._read: dict[Column, list[dt.date | None]] = {}

    def of_headings(self, columns: list[Column]) -> dict[int, dt.date | None]:
        """The day of each column, by its index."""
        row = self.layout.header + 1
        days = [(self._day(c.day), c.day, row, c) for c in columns if c.day is not None]
        order = self._order(days)
        for day, cell, _, column in days:
            if order and order not in day.by_order:
                message = f"{self.cells.place(row, column)}: {self._out_of_order(cell, order)}."
                self.layout.faults.append(Fault(message, row, "date"))
        return {c.index: day.by_order.get(order) if order else None for day, _, _, c in days}

    def _day(self, cell: Cell) -> dates.ParsedDate:
        return dates.day(cell, self.options.date_order, self.layout.grid.day_zero)

    def read(self, column: Column) -> list[dt.date | None]:
        if column not in self._read:
            columns = [*self.layout.holding("date"), *self.layout.holding("last_date")]
            parsed = {each: self.cells.convert(each, self._day) for each in columns}
            order = self._order(*(self._distinct(each, days) for each, days in parsed.items()))
            self._read = {each: self._in_order(each, days, order) for each, days in parsed.items()}
        return self._read[column]

    def _distinct(self, column: Column, days: list[dates.ParsedDate | None]) -> list[_Placed]:
        first_lines: dict[int, tuple[dates.ParsedDate, int]] = {}
        for line, day in enumerate(days):
            if day and id(day) not in first_lines:
                first_lines[id(day)] = day, line
        rows = self.layout.row_numbers
        return [(d, column.cells[n], rows[n], column) for d, n in first_lines.values()]

    def _in_order(
        self, column: Column, days: list[dates.ParsedDate | None], order: DateOrder | None
    ) -> list[dt.date | None]:
        found = []
        for line, day in enumerate(days):
            found.append(day.by_order.get(order) if day and order else None)
            if day and not order:
                self.cells.refused.add((line, column.name))
            elif day and order and not found[-1]:
                self.cells.refuse(line, column, self._out_of_order(column.cells[line], order))
        return found

    def _order(self, *groups: list[_Placed]) -> DateOrder | None:
        """The one order that the dates follow, or None once it has been asked for.

        A later group settles only what the earlier ones leave open.
        """
        days = [placed for group in groups for placed in group]
        self.layout.notes += [day.note for day, *_ in days if day.note]
        orders = list(dates.ORDER_NAMES)
        for group in groups:
            orders = dates.likeliest_orders((day for day, *_ in group), among=orders)
        if self.options.date_order:
            orders = [self.options.date_order]
        readable = all(order in day.by_order for day, *_ in days for order in orders)
        for day, cell, row, column in days if readable else ():
            if len({day.by_order[order] for order in orders}) > 1:
                message = f"{self.cells.place(row, column)}: the date {shown(cell)} is ambiguous."
                choices = tuple(
                    Choice(order, f"{day.by_order[order].day} {day.by_order[order]:%B %Y}")
                    for order in orders
                )
                self.layout.questions.append(Question("date_order", message, choices, row, "date"))
                return None
        self.order = orders[0] if len(orders) == 1 else None
        return orders[0]

    def _out_of_order(self, cell: Cell, order: DateOrder) -> str:
        why = "as was asked" if self.options.date_order else "as other dates here are"
        return f"{shown(cell)} is not a date written {dates.ORDER_NAMES[order]}, {why}"
