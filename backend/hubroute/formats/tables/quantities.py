"""A table's columns of quantities, in the problem's own units and under one decimal mark."""

from collections.abc import Callable, Iterable
from typing import Any

from hubroute.formats.measures import QUANTITIES, Measure
from hubroute.formats.tables import numbers
from hubroute.formats.tables.cell_reader import CellReader
from hubroute.formats.tables.columns import Column
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.kinds import scope
from hubroute.formats.tables.options import Choice, DecimalMark, Question
from hubroute.formats.tables.units import KM_PER_LITRE, weight_unit
from hubroute.formats.wording import shown

_KG = 0.001  # as a factor


class Quantities:
    def __init__(self, cells: CellReader) -> None:
        self.cells, self.layout, self.options = cells, cells.layout, cells.layout.options
        self.decimal: DecimalMark | None = self.options.decimal

    def read(self, used: list[Column]) -> dict[int, list[Any]]:
        """All columns of quantities together, since one cell can show the decimal mark of all."""
        columns = [c for c in used if self.layout.cell_measure(c) in QUANTITIES]
        values: dict[int, list[Any]] = {}
        row_units: list[float | None] = [None] * len(self.layout.row_numbers)
        for column in self.layout.holding("unit"):
            row_units, values[column.index] = self.cells.convert(column, _weight_unit), row_units
        for tentative in (False, True):  # those have no say in how the others are read
            values |= self._read([c for c in columns if c.tentative == tentative], used, row_units)
        return values

    def _read(
        self, columns: list[Column], used: list[Column], row_units: list[float | None]
    ) -> dict[int, list[Any]]:
        parsed = {
            c.index: self.cells.convert(c, _number_reader(self.layout.cell_measure(c)))
            for c in columns
        }
        different = {id(n): n for found in parsed.values() for n in found if n}.values()
        marks = {mark for n in different if len(n.by_mark) == 1 for mark in n.by_mark}
        doubtful = {id(n) for n in different if n.ambiguous}
        if not self.decimal and len(marks) == 1:
            (self.decimal,) = marks
        elif not self.decimal and marks:
            self.layout.notes.append(numbers.BOTH_MARKS)
        values: dict[int, list[Any]] = {}
        fallback = self.options.decimal or (None if marks else self._mark_of_coordinates(used))
        for column in columns:
            assert column.meaning
            by_row = self.layout.cell_measure(column) == "weight" and not column.meaning.unit
            values[column.index] = found = []
            for line, number in enumerate(parsed[column.index]):
                value = None
                if number:
                    value = self._pick(number, id(number) in doubtful, fallback, line, column)
                if number and value is not None:
                    factor = number.factor or (by_row and row_units[line]) or column.meaning.factor
                    if factor == _KG and id(number) in doubtful and not self.decimal:
                        self._ask(self.layout.doubts, number, line, column)
                    if value and column.meaning.unit == KM_PER_LITRE and not number.factor:
                        value = round(1 / value, 9)
                    value = numbers.scaled(value, factor)
                found.append(value)
        return values

    def _mark_of_coordinates(self, used: Iterable[Column]) -> DecimalMark | None:
        """The mark that the coordinates use, unless the separator suggests the other."""
        located = [c for c in used if self.layout.measure(c.name) in ("degrees", "point")]
        text = "".join(cell for c in located for cell in c.cells[:50] if isinstance(cell, str))
        if "." in text:
            return None if self.layout.grid.separator == ";" else "point"
        return "comma" if "," in text else None

    def _pick(
        self,
        number: numbers.Number,
        ambiguous: bool,
        fallback: DecimalMark | None,
        line: int,
        column: Column,
    ) -> float | None:
        by_mark, cell = number.by_mark, column.cells[line]
        if (asked := self.options.decimal) and asked not in by_mark:
            self.cells.refuse(line, column, f"{shown(cell)} is not a number with a decimal {asked}")
            return None
        if not ambiguous:
            return next(iter(by_mark.values()))
        mark = self.decimal = self.decimal or fallback
        # Whoever separates cells with commas writes 1.250 with a decimal point, though not in kg.
        in_kg = (number.factor or (column.meaning and column.meaning.factor)) == _KG
        if not mark and self.layout.grid.separator == "," and "." in str(cell) and not in_kg:
            mark = "point"
        if mark:
            return by_mark[mark]
        if column.tentative:
            self._ask(self.layout.doubts, number, line, column)
            return by_mark["point"]
        self.cells.refused.add((line, column.name))
        self._ask(self.layout.questions, number, line, column)
        return None

    def _ask(
        self, asked: list[Question], number: numbers.Number, line: int, column: Column
    ) -> None:
        if any(question.option == "decimal" for question in asked):
            return
        row, cell = self.layout.row_numbers[line], column.cells[line]
        choices = tuple(Choice(m, f"{cell} is {value:g}") for m, value in number.by_mark.items())
        place, table = self.cells.place(row, column), scope(self.layout.kind)
        message = f"{place}: the decimal mark in {shown(cell)} is ambiguous."
        if asked is self.layout.doubts:
            unit = "" if column.tentative else " kg"
            message += f" It was read as {number.by_mark['point']:g}{unit}."
        asked.append(Question("decimal", message, choices, row, column.name, table=table))


def _number_reader(measure: Measure) -> Callable[[Cell], numbers.Number]:
    return lambda cell: numbers.number(cell, measure)


def _weight_unit(cell: Cell) -> float:
    if not (unit := weight_unit(cell_text(cell))):
        raise ValueError(f"{shown(cell_text(cell))} is not a unit of weight such as t or kg")
    return unit[1]
