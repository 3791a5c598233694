"""A table's cells as values in the problem's units, with every bad cell named."""

import datetime as dt
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, TypeVar

from hubroute.domain.errors import Fault
from hubroute.formats.measures import QUANTITIES, UNITS, Measure
from hubroute.formats.schema import FORECAST_FIGURES
from hubroute.formats.tables import dates, numbers
from hubroute.formats.tables.cells import POINT_AXES, cell_value
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import FIELDS, id_field, meaning
from hubroute.formats.tables.kinds import scope
from hubroute.formats.tables.layout import Column, Layout
from hubroute.formats.tables.options import (
    CellFault,
    Choice,
    ColumnReading,
    DateOrder,
    DecimalMark,
    Question,
    Reading,
)
from hubroute.formats.vocabulary import key
from hubroute.formats.wording import shown

Record = dict[str, Any]
Value = TypeVar("Value")
_NO_VALUE = frozenset(("n/a", "na", "null", "none", "nan", "ไม่มี"))
_HELD_IN = {
    "lat": ("coordinates", "lon_lat", "lon"),
    "lon": ("coordinates", "lon_lat"),
    "window": ("closes", "opens"),
}


class Table:
    """`records` have the fields of the JSON documents. A bad or blank cell leaves its field out."""

    def __init__(self, layout: Layout, filename: str) -> None:
        self.layout, self.options = layout, layout.options
        self._filename = filename
        self.faults, self.questions, self.notes = layout.faults, layout.questions, layout.notes
        self.doubts = layout.doubts
        self.records: list[Record] = []
        self._lines: list[int] = []  # each record's position among the data rows
        self._day_columns: list[Column] = []  # each record's, with one column per day
        self._refused: set[tuple[int, str]] = set()
        self._decimal: DecimalMark | None = self.options.decimal
        self._date_order: DateOrder | None = None
        self._days: dict[int, dt.date | None] = {}
        self._figure_columns = [
            column
            for column in layout.columns
            if column.meaning and self._measure(column) == "weight"
        ]
        if layout.settled:
            self._read()

    @property
    def reading(self) -> Reading:
        """With the notes and doubts added so far."""
        layout, grid = self.layout, self.layout.grid
        return Reading(
            filename=self._filename,
            format=grid.format,
            sheet=grid.sheet,
            encoding=grid.encoding,
            separator=grid.separator,
            header_row=layout.header + 1,
            columns=tuple(self._describe(c) for c in layout.columns if c.heading or c.samples),
            row_count=len(layout.row_numbers),
            decimal=self._decimal,
            date_order=self._date_order,
            notes=tuple(dict.fromkeys(self.notes)),
            table=layout.kind,
            sheets=grid.sheets,
            doubts=tuple(self.doubts),
        )

    def row(self, index: int) -> int:
        return self.layout.row_numbers[self._lines[index]]

    def fault(self, index: int, field: str | None, cause: str) -> CellFault:
        """A fault in one field of a record, placed at the cell that it came from."""
        columns = [c for name in self._holders(field) for c in self.layout.holding(name)]
        if self._day_columns and field != "site":
            columns = [self._day_columns[index]]
        return self._fault(self._lines[index], columns[0] if columns else None, field, cause)

    def _fault(self, line: int, column: Column | None, field: str | None, cause: str) -> CellFault:
        row, kind = self.layout.row_numbers[line], self.layout.kind
        message = f"{self._place(row, column)}: {cause}"
        if column is None:
            return CellFault(message, row, field, kind, cause=cause)
        text = cell_text(column.cells[line])
        return CellFault(message, row, field, kind, column.letter, column.heading, text, cause)

    def refused(self, index: int, field: str | None) -> bool:
        """Whether this cell has a fault already, which a second one would only repeat."""
        return any((self._lines[index], name) in self._refused for name in self._holders(field))

    def _holders(self, field: str | None) -> tuple[str, ...]:
        return (field, *_HELD_IN.get(field, ())) if field else ()

    def _place(self, row: int, column: Column | None) -> str:
        return f"{self.layout.source}, row {row}" + (f", {column.label}" if column else "")

    def _refuse(self, line: int, column: Column, cause: object) -> None:
        self._refused.add((line, _field(column)))
        self.faults.append(self._fault(line, column, _field(column), f"{cause}."))

    def _describe(self, column: Column) -> ColumnReading:
        found, unit = column.meaning, None
        if found:
            in_tonnes = self._measure(column) == "weight" and not self.layout.holding("unit")
            unit = found.unit or ("t" if in_tonnes else None)
        day, samples = self._days.get(column.index), tuple(column.samples)
        return ColumnReading(
            column.letter, column.heading, _field(column) or None, unit, day, samples
        )

    def _measure(self, column: Column) -> Measure:
        return FIELDS[self.layout.kind][_field(column)].measure

    def _read(self) -> None:
        used = [column for column in self.layout.columns if column.meaning]
        values = self._quantities(used)
        for column in used:
            if column.index not in values:
                values[column.index] = self._values(column)
        records: list[Record] = [{} for _ in self.layout.row_numbers]
        for column in used:
            if column.day is None:
                name = _field(column)
                for record, value in zip(records, values[column.index], strict=True):
                    if value is not None:
                        record[name] = value
        for line, record in enumerate(records):
            self._finish(line, record)
        if days := [column for column in used if column.day is not None]:
            self._unpivot(records, days, values)
        else:
            self.records, self._lines = records, list(range(len(records)))
        for record in self.records:
            if (figure := record.pop("figure", None)) and "delivery" in record:
                record[figure] = record.pop("delivery")

    def _convert(self, column: Column, read: Callable[[Cell], Value]) -> list[Value | None]:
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
                    if str(cell).casefold() in _NO_VALUE:
                        known[cell] = None
                        self.notes.append(f"{shown(cell)} in {column.label} was read as blank.")
                    else:
                        self._refuse(line, column, error)
            values.append(value)
        return values

    def _values(self, column: Column) -> list[Any]:
        name, measure = _field(column), self._measure(column)
        if measure == "date":
            return self._date_column(column)
        if measure == "text" and name != "name":
            return self._convert(column, {"figure": _figure, "value": _same}.get(name, _label))
        return self._convert(column, partial(cell_value, name, measure))

    def _quantities(self, used: list[Column]) -> dict[int, list[Any]]:
        """All columns of quantities together, since one cell can show the decimal mark of all."""
        columns = [c for c in used if self._measure(c) in QUANTITIES]
        parsed = {c.index: self._convert(c, _number_reader(self._measure(c))) for c in columns}
        different = {id(n): n for found in parsed.values() for n in found if n}.values()
        marks = {mark for n in different if len(n.by_mark) == 1 for mark in n.by_mark}
        doubtful = {id(n) for n in different if n.ambiguous}
        if not self._decimal and len(marks) == 1:
            (self._decimal,) = marks
        elif not self._decimal and marks:
            self.notes.append("Both a point and a comma were read as the decimal mark.")
        values: dict[int, list[Any]] = {}
        row_units: list[float | None] = [None] * len(self.layout.row_numbers)
        for column in self.layout.holding("unit"):
            row_units, values[column.index] = self._convert(column, _weight_unit), row_units
        fallback = self.options.decimal or (None if marks else self._mark_of_coordinates(used))
        for column in columns:
            assert column.meaning
            by_row = self._measure(column) == "weight" and not column.meaning.unit
            values[column.index] = found = []
            for line, number in enumerate(parsed[column.index]):
                value = None
                if number:
                    value = self._pick(number, id(number) in doubtful, fallback, line, column)
                if number and value is not None:
                    factor = number.factor or (by_row and row_units[line]) or column.meaning.factor
                    value = numbers.scaled(value, factor)
                found.append(value)
        return values

    def _mark_of_coordinates(self, used: Iterable[Column]) -> DecimalMark | None:
        """The mark that the coordinates use, unless the separator suggests the other."""
        located = [c for c in used if self._measure(c) in ("degrees", "point")]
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
            self._refuse(line, column, f"{shown(cell)} is not a number with a decimal {asked}")
            return None
        if not ambiguous:
            return next(iter(by_mark.values()))
        mark = self._decimal = self._decimal or fallback
        # Whoever separates cells with commas writes 1.250 with a decimal point, though not in kg.
        in_kg = (number.factor or (column.meaning and column.meaning.factor)) == 0.001
        if not mark and self.layout.grid.separator == "," and "." in str(cell) and not in_kg:
            mark = "point"
        if mark:
            return by_mark[mark]
        self._refused.add((line, _field(column)))
        if not any(question.option == "decimal" for question in self.questions):
            row = self.layout.row_numbers[line]
            choices = tuple(Choice(m, f"{cell} is {value:g}") for m, value in by_mark.items())
            message = f"{self._place(row, column)}: the decimal mark in {shown(cell)} is ambiguous."
            table = scope(self.layout.kind)
            self.questions.append(
                Question("decimal", message, choices, row, _field(column), table=table)
            )
        return None

    def _day(self, cell: Cell) -> dates.ParsedDate:
        return dates.day(cell, self.options.date_order, self.layout.grid.day_zero)

    def _date_column(self, column: Column) -> list[dt.date | None]:
        days = self._convert(column, self._day)
        first_lines: dict[int, tuple[dates.ParsedDate, int]] = {}
        for line, day in enumerate(days):
            if day and id(day) not in first_lines:
                first_lines[id(day)] = day, line
        rows = self.layout.row_numbers
        order = self._order(
            [(d, column.cells[n], rows[n], column) for d, n in first_lines.values()]
        )
        found = []
        for line, day in enumerate(days):
            found.append(day.by_order.get(order) if day and order else None)
            if day and not order:
                self._refused.add((line, "date"))
            elif day and order and not found[-1]:
                self._refuse(line, column, self._out_of_order(column.cells[line], order))
        return found

    def _order(self, days: list[tuple[dates.ParsedDate, Cell, int, Column]]) -> DateOrder | None:
        """The one order that the dates follow, or None once it has been asked for."""
        self.notes += [day.note for day, *_ in days if day.note]
        orders = dates.likeliest_orders(day for day, *_ in days)
        if self.options.date_order:
            orders = [self.options.date_order]
        readable = all(order in day.by_order for day, *_ in days for order in orders)
        for day, cell, row, column in days if readable else ():
            if len({day.by_order[order] for order in orders}) > 1:
                message = f"{self._place(row, column)}: the date {shown(cell)} is ambiguous."
                choices = tuple(
                    Choice(order, f"{day.by_order[order].day} {day.by_order[order]:%B %Y}")
                    for order in orders
                )
                self.questions.append(Question("date_order", message, choices, row, "date"))
                return None
        self._date_order = orders[0] if len(orders) == 1 else None
        return orders[0]

    def _out_of_order(self, cell: Cell, order: DateOrder) -> str:
        why = "as was asked" if self.options.date_order else "as other dates here are"
        return f"{shown(cell)} is not a date written {dates.ORDER_NAMES[order]}, {why}"

    def _finish(self, line: int, record: Record) -> None:
        kind = self.layout.kind
        if kind in ("trucks", "forecasts"):
            record.pop("name", None)
        needed = [id_field(kind)]
        if kind == "forecasts":
            if self.options.date and not self.layout.holding("date"):
                record["date"] = self.options.date
            if "date" not in record and any(c.cells[line] != "" for c in self._figure_columns):
                needed.append("date")
        else:
            for name in POINT_AXES:
                record.update({**record.pop(name, {}), **record})
            opens, closes = record.pop("opens", None), record.pop("closes", None)
            if closes:
                record["window"] = [opens or "00:00", closes]
            elif opens and (line, "closes") not in self._refused:
                cause = "the window has a start but no end"
                self._refuse(line, self.layout.holding("opens")[0], cause)
        for name in needed:
            if name not in record and (line, name) not in self._refused:
                for column in self.layout.holding(name):
                    self._refuse(line, column, f"the {name} is missing")

    def _unpivot(
        self, records: list[Record], columns: list[Column], values: dict[int, list[Any]]
    ) -> None:
        """One column per day becomes one record for each site and day."""
        row = self.layout.header + 1
        days = [(self._day(c.day), c.day, row, c) for c in columns if c.day is not None]
        order = self._order(days)
        for day, cell, _, column in days:
            self._days[column.index] = day.by_order.get(order) if order else None
            if order and order not in day.by_order:
                message = f"{self._place(row, column)}: {self._out_of_order(cell, order)}."
                self.faults.append(Fault(message, row, "date"))
        for column in self._figure_columns:
            if column.day is None:
                self.notes.append(f"Not used, as it names no day: {column.label}.")
        for line, record in enumerate(records):
            shared: Record = {name: record[name] for name in ("site", "figure") if name in record}
            for column in columns:
                if (value := values[column.index][line]) is not None:
                    date = self._days[column.index]
                    self.records.append({**shared, "date": date, _field(column): value})
                    self._lines.append(line)
                    self._day_columns.append(column)


def _field(column: Column) -> str:
    return column.meaning.field if column.meaning else ""


def _same(cell: Cell) -> Cell:
    return cell


def _number_reader(measure: Measure) -> Callable[[Cell], numbers.Number]:
    return lambda cell: numbers.number(cell, measure)


def _label(cell: Cell) -> str:
    if isinstance(cell, dt.date | dt.time | dt.timedelta):
        raise ValueError(
            f"{cell} is a date, not an id. Format the column as text and type it again"
        )
    if cell in ("#N/A", "#REF!", "#VALUE!", "#NAME?", "#ERROR", "a formula with no result"):
        raise ValueError(f"the cell holds {cell}")
    return cell_text(cell)


def _figure(cell: Cell) -> str:
    found = meaning("forecasts", cell_text(cell))
    if not found or found.unit or found.field not in FORECAST_FIGURES:
        raise ValueError(f"{shown(cell_text(cell))} must be delivery, pickup or stock")
    return found.field


def _weight_unit(cell: Cell) -> float:
    if not (unit := UNITS["weight"].get(key(cell_text(cell)))):
        raise ValueError(f"{shown(cell_text(cell))} is not a unit of weight such as t or kg")
    return unit[1]
