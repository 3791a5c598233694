"""A table's rows as records in the problem's units, and an account of how they were read."""

import datetime as dt
from functools import partial
from typing import Any

from hubroute.formats.measures import BY_NAME, Measure
from hubroute.formats.tables import clocks, clues, named_cells
from hubroute.formats.tables.cell_reader import CellReader
from hubroute.formats.tables.cells import POINT_AXES, cell_value, figure_named
from hubroute.formats.tables.columns import Column
from hubroute.formats.tables.date_columns import DateColumns
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import BREAK_PARTS, FIELDS, id_field
from hubroute.formats.tables.joining import join_breaks, join_periods
from hubroute.formats.tables.layout import Layout
from hubroute.formats.tables.options import CellFault, ColumnReading, Reading
from hubroute.formats.tables.quantities import Quantities
from hubroute.formats.tables.unit_names import as_in_use
from hubroute.formats.tables.units import stated_unit
from hubroute.formats.wording import listed, shown

Record = dict[str, Any]
MOST_DESCRIBED = 200  # columns whose units are looked for, for a page's menus
_OF_EACH_DAY = ("site", "figure", "firm", "product")  # in a row with a column for each day
_HELD_IN = {
    "lat": ("coordinates", "lon_lat", "lon"),
    "lon": ("coordinates", "lon_lat"),
    "window": ("closes", "opens"),
    "windows": ("window", "closes", "opens"),
    "shift": ("shift_end", "shift_start"),
    "breaks": tuple(BREAK_PARTS),
    "pickup": ("delivery",),
}


class Table:
    """`records` have the fields of the JSON documents. A bad or blank cell leaves its field out."""

    def __init__(self, layout: Layout, filename: str) -> None:
        self.layout, self.options, self.filename = layout, layout.options, filename
        self.faults, self.questions = layout.faults, layout.questions
        self.notes, self.doubts = layout.notes, layout.doubts
        self.records: list[Record] = []
        self.lines: list[int] = []  # each record's position among the data rows
        self.cells = CellReader(layout)
        self._quantities, self._dates = Quantities(self.cells), DateColumns(self.cells)
        self._day_columns: list[Column] = []  # each record's, with one column per day
        self._days: dict[int, dt.date | None] = {}
        self._figure_columns = [
            c for c in layout.columns if c.meaning and layout.measure(c.name) == "weight"
        ]
        if layout.settled:
            self._read()

    @property
    def reading(self) -> Reading:
        """With the notes and doubts added so far."""
        layout, grid = self.layout, self.layout.grid
        return Reading(
            filename=self.filename,
            format=grid.format,
            sheet=grid.sheet,
            encoding=grid.encoding,
            separator=grid.separator,
            header_row=layout.header + layout.has_headings,
            columns=tuple(self._describe(c) for c in layout.columns if c.heading or c.samples),
            row_count=len(layout.row_numbers),
            decimal=self._quantities.decimal,
            date_order=self._dates.order,
            notes=tuple(dict.fromkeys(self.notes)),
            table=layout.kind,
            sheets=grid.sheets,
            doubts=tuple(self.doubts),
        )

    def row(self, index: int) -> int:
        return self.layout.row_numbers[self.lines[index]]

    def column(self, index: int, field: str | None) -> Column | None:
        """The one that this field of this record came from."""
        if self._day_columns and field not in ("site", "firm", "product"):
            return self._day_columns[index]
        return next((c for name in self._holders(field) for c in self.layout.holding(name)), None)

    def fault(self, index: int, field: str | None, cause: str) -> CellFault:
        """A fault in one field of a record, placed at the cell that it came from."""
        return self.cells.fault(self.lines[index], self.column(index, field), field, cause)

    def refused(self, index: int, field: str | None) -> bool:
        """Whether this cell has a fault already, which a second one would only repeat."""
        return any((self.lines[index], name) in self.cells.refused for name in self._holders(field))

    def _holders(self, field: str | None) -> tuple[str, ...]:
        if not field or (field == "pickup" and not self.layout.holding("figure")):
            return (field,) if field else ()
        return (field, *_HELD_IN.get(field, ()))

    def _describe(self, column: Column) -> ColumnReading:
        layout, by_row = self.layout, bool(self.layout.holding("unit"))
        unit = column.meaning.unit if column.meaning else None
        if column in self._figure_columns:
            unit = unit or (None if by_row else "t")
        stated: dict[Measure, str] = {"weight": "by row"} if by_row else {}
        for name in FIELDS[layout.kind] if column.index < MOST_DESCRIBED else ():
            found = stated_unit(layout, column, name)
            if found and (found[1] == "heading" or layout.measure(name) not in stated):
                stated[layout.measure(name)] = found[0][0]
        day, samples = self._days.get(column.index), tuple(column.samples)
        return ColumnReading(
            column.letter,
            column.heading,
            column.name or None,
            unit,
            day,
            samples,
            tuple(stated.items()),
            column.entry,
        )

    def _read(self) -> None:
        used = [column for column in self.layout.columns if column.meaning]
        values = self._quantities.read(used)
        for column in used:
            if column.index not in values:
                values[column.index] = self._values(column)
        records: list[Record] = [{} for _ in self.layout.row_numbers]
        for column in used:
            if column.day is None and self.layout.measure(column.name) in BY_NAME:
                self._add_amounts(column, records, values[column.index])
            elif column.day is None:
                name = column.name
                for record, value in zip(records, values[column.index], strict=True):
                    if value is not None:
                        record[name] = value
        for line, record in enumerate(records):
            self._finish(line, record)
        if days := [column for column in used if column.day is not None]:
            self._unpivot(records, days, values)
        else:
            self.records, self.lines = records, list(range(len(records)))
        for record in self.records:
            if (figure := record.pop("figure", None)) and "delivery" in record:
                record[figure] = record.pop("delivery")
            if figure == "pickup" and "delivery_units" in record:
                record["pickup_units"] = record.pop("delivery_units")

    def _add_amounts(self, column: Column, records: list[Record], values: list[Any]) -> None:
        """Several columns may each give a part of one field."""
        name, entry = column.name, column.entry
        for line, (record, value) in enumerate(zip(records, values, strict=True)):
            if value is None:
                continue
            added, held = {entry: value} if entry else value, record.get(name, {})
            if entry and value < 0:
                self.cells.refuse(line, column, f"{entry} cannot be negative")
            elif held and (twice := [each for each in added if each in held]):
                self.cells.refuse(line, column, f"{shown(twice[0])} is in another column too")
            else:
                record[name] = held | added

    def _amounts(self, measure: Measure, cell: Cell) -> dict[str, float] | None:
        layout = self.layout
        mark = self._quantities.decimal or named_cells.plain_mark(cell, layout.grid.separator)
        return named_cells.amounts(cell, measure, layout.in_use.names_for(measure), mark)

    def _values(self, column: Column) -> list[Any]:
        name, measure = column.name, self.layout.measure(column.name)
        if measure == "date":
            return self._dates.read(column)
        if measure in ("clock", "period"):
            return self.cells.convert(column, clocks.reader(self.layout, column))
        if measure in BY_NAME:
            return self.cells.convert(column, partial(self._amounts, measure))
        if measure == "names":
            skills = self.layout.in_use.skills
            return self.cells.convert(column, lambda cell: named_cells.names(cell, skills) or None)
        if measure == "labels":
            return self.cells.convert(column, lambda cell: named_cells.names(_label(cell)) or None)
        if name == "figure":
            figures = [n for n in FIELDS[self.layout.kind] if self.layout.measure(n) == "weight"]
            flagged = clues.flagged_figure(column.heading)
            return self.cells.convert(column, partial(_figure, figures, flagged))
        if FIELDS[self.layout.kind][name].suggests == "product":
            products = self.layout.in_use.products
            return self.cells.convert(column, lambda c: as_in_use(_label(c), products) or _label(c))
        if measure == "text" and name not in ("name", "address", "notes"):
            return self.cells.convert(column, _same if name == "value" else _label)
        return self.cells.convert(column, partial(cell_value, name, measure))

    def _finish(self, line: int, record: Record) -> None:
        kind = self.layout.kind
        if kind in ("trucks", "forecasts"):
            record.pop("name", None)
        needed = [] if kind == "lanes" else [id_field(kind)]
        if kind == "forecasts":
            if self.options.date and not self.layout.holding("date"):
                record["date"] = self.options.date
            if "date" not in record and any(c.cells[line] != "" for c in self._figure_columns):
                needed.append("date")
        else:
            for name in POINT_AXES:
                record.update({**record.pop(name, {}), **record})
            join_periods(self.cells, line, record)
            join_breaks(self.cells, line, record)
        for name in needed:
            if name not in record and (line, name) not in self.cells.refused:
                for column in self.layout.holding(name):
                    self.cells.refuse(line, column, f"the {name} is missing")

    def _unpivot(
        self, records: list[Record], columns: list[Column], values: dict[int, list[Any]]
    ) -> None:
        """One column per day becomes one record for each site and day."""
        self._days = self._dates.of_headings(columns)
        for column in self._figure_columns:
            if column.day is None:
                self.notes.append(f"Not used, as it names no day: {column.label}.")
        for line, record in enumerate(records):
            shared: Record = {name: record[name] for name in _OF_EACH_DAY if name in record}
            for column in columns:
                if (value := values[column.index][line]) is not None:
                    date = self._days[column.index]
                    self.records.append({**shared, "date": date, column.name: value})
                    self.lines.append(line)
                    self._day_columns.append(column)


def _same(cell: Cell) -> Cell:
    return cell


def _label(cell: Cell) -> str:
    if isinstance(cell, dt.date | dt.time | dt.timedelta):
        raise ValueError(
            f"{cell} is a date, not an id. Format the column as text and type it again"
        )
    if cell in ("#N/A", "#REF!", "#VALUE!", "#NAME?", "#ERROR", "a formula with no result"):
        raise ValueError(f"the cell holds {cell}")
    return cell_text(cell)


def _figure(figures: list[str], flagged: str | None, cell: Cell) -> str:
    if (found := figure_named(cell_text(cell), flagged)) not in figures:
        allowed = ["yes", "no"] if flagged else figures
        raise ValueError(f"{shown(cell_text(cell))} must be {listed(allowed, 'or')}")
    return str(found)
