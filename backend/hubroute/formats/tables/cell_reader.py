"""A column's cells to values, with each bad cell named by its place and its site."""

from collections.abc import Callable
from typing import TypeVar

from hubroute.formats.tables.cells import NO_VALUE
from hubroute.formats.tables.columns import Column, Columns
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.options import CellFault
from hubroute.formats.wording import bare, shown

Value = TypeVar("Value")


class CellReader:
    """A `line` is a position among the data rows."""

    def __init__(self, layout: Columns) -> None:
        self.layout = layout
        self.refused: set[tuple[int, str]] = set()  # by line and field

    def convert(self, column: Column, read: Callable[[Cell], Value]) -> list[Value | None]:
        """Read each different cell once: long tables repeat themselves."""
        known: dict[Cell, Value | None] = {"": None}
        values = []
        for line, cell in enumerate(column.cells):
            value = None
            if type(cell) is not bool and cell in known:  # True would pass for 1
                value = known[cell]
            else:
                try:
                    value = known[cell] = read(cell)
                except ValueError as error:
                    if str(cell).casefold() in NO_VALUE:
                        known[cell] = None
                        self.layout.notes.append(
                            f"{shown(cell)} in {column.label} was read as blank."
                        )
                    else:
                        self.refuse(line, column, error)
            values.append(value)
        return values

    def refuse(self, line: int, column: Column, cause: object) -> None:
        self.refused.add((line, column.name))
        self.layout.faults.append(self.fault(line, column, column.name, f"{cause}."))

    def fault(self, line: int, column: Column | None, field: str | None, cause: str) -> CellFault:
        row, kind, site = self.layout.row_numbers[line], self.layout.kind, self.site(line)
        message = f"{self.place(row, column)}: {cause}"
        if site and not (column and site == bare(cell_text(column.cells[line]))):
            message += f" That row is {site}."
        if column is None:
            return CellFault(message, row, field, kind, cause=cause, site=site)
        text = cell_text(column.cells[line])
        return CellFault(
            message, row, field, kind, column.letter, column.heading, text, cause, site
        )

    def place(self, row: int, column: Column | None) -> str:
        return f"{self.layout.source}, row {row}" + (f", {column.label}" if column else "")

    def site(self, line: int) -> str:
        """As "Lamphun market (007)", or whichever of the two the row has."""
        columns = self.layout.holding("name") + self.layout.holding("id", "site")
        texts = [bare(cell_text(c.cells[line])) for c in columns if c.cells[line] != ""]
        first, *others = dict.fromkeys(texts or [""])
        return f"{first} ({others[0]})" if others else first
