"""A file's bytes to a `Table`."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.tables.corrections import corrected, stray_corrections
from hubroute.formats.tables.grid import Grid
from hubroute.formats.tables.headings import FIELDS
from hubroute.formats.tables.kinds import Kind, scope, sheets_named
from hubroute.formats.tables.layout import TITLE_ROWS, Layout, heading_score
from hubroute.formats.tables.options import IGNORE, Choice, Question, TableOptions, table_error
from hubroute.formats.tables.sheets import Sheets
from hubroute.formats.tables.table import Table
from hubroute.formats.tables.text import read_text
from hubroute.formats.tables.units import target_meaning
from hubroute.formats.tables.workbook import Workbook, is_workbook
from hubroute.formats.vocabulary import key
from hubroute.formats.wording import bare, listed, shown

MOST_FAULTS = 200


class Opened(NamedTuple):
    """A table's cells, with the user's corrections."""

    grid: Grid
    filename: str
    source: str  # as messages name it


class NamedSheet(NamedTuple):
    book: Workbook
    name: str


Source = tuple[bytes, str] | NamedSheet  # a file's content and name, or a sheet


def read_table(data: bytes, filename: str, kind: Kind, options: TableOptions) -> Table:
    """The content tells the format, whatever the file is called.

    A file that cannot be opened raises. Faults and questions about cells are left on the table,
    so that the caller can add its own and report them all at once.
    """
    options = options.for_table(kind)
    return _table(open_table(data, filename, kind, options), kind, options)


def read_sheet(book: Workbook, kind: Kind, options: TableOptions) -> Table:
    return _table(open_sheet(book, kind, options, is_alone=kind == "forecasts"), kind, options)


def open_table(data: bytes, filename: str, kind: Kind, options: TableOptions) -> Opened:
    name = bare(filename) or "The file"
    if is_workbook(data):
        is_alone = kind in ("forecasts", "orders", "receipts")
        return open_sheet(Workbook(data, name), kind, options, is_alone=is_alone)
    grid = read_text(data, name, options.encoding, partial(heading_score, kind, options))
    return _opened(grid, name, name, kind, options)


def open_source(source: Source, kind: Kind, options: TableOptions) -> Opened:
    if isinstance(source, NamedSheet):
        return open_sheet(source.book, kind, replace(options, sheet=source.name), is_alone=False)
    return open_table(*source, kind, options)


def open_sheet(book: Workbook, kind: Kind, options: TableOptions, *, is_alone: bool) -> Opened:
    grid = book.grid(choose_sheet(book, kind, options))
    if is_alone:  # a problem's tables share their workbook, and name its sheets once
        grid = replace(grid, notes=(*grid.notes, *other_sheets(book, grid.sheet, options)))
    source = f"{book.name}, sheet {bare(grid.sheet or '')}" if len(book.sheets) > 1 else book.name
    return _opened(grid, book.name, source, kind, options)


def other_sheets(book: Workbook, used: str | None, options: TableOptions) -> list[str]:
    """A note that names the sheets with data that were not read."""
    sheets = Sheets(book, options)
    sheets.used.add(used)
    return sheets.notes()


def mapping_faults(tables: Sequence[Table], options: TableOptions) -> list[Fault]:
    """Choices of columns, cells and rows that took effect in none of these tables."""
    faults = list(stray_corrections([table.layout.kind for table in tables], options))
    for wanted, target in options.columns.items():
        kinds = [table.layout.kind for table in tables if table.layout.matching(wanted)]
        if not kinds:
            faults.append(Fault(f"There is no column {shown(wanted)} to read as {bare(target)}."))
        elif target != IGNORE and not any(target_meaning(kind, target) for kind in kinds):
            fields = listed([*FIELDS[kinds[0]], IGNORE], "or", most=20)
            message = f"Column {shown(wanted)} cannot be read as {shown(target)}. Choose {fields}."
            faults.append(Fault(message))
    return faults


def refuse_if_faulty(table: Table, options: TableOptions, *, is_alone: bool) -> None:
    """`is_alone` is whether every option is meant for this table."""
    if not is_alone:
        prefix = table.layout.scoped("")
        scoped = {k: v for k, v in options.columns.items() if k.startswith(prefix)}
        options = replace(options, columns=scoped)
    faults = mapping_faults([table], options)
    faults += sorted(table.faults, key=lambda fault: fault.row or math.inf)
    if len(faults) > MOST_FAULTS:
        more = Fault(f"{table.layout.source} has {len(faults) - MOST_FAULTS:,} more faults.")
        faults = [*faults[:MOST_FAULTS], more]
    if faults or table.questions:
        raise table_error(faults, table.questions, table.reading)


def grid_table(grid: Grid, filename: str, source: str, kind: Kind, options: TableOptions) -> Table:
    return _table(_opened(grid, filename, source, kind, options), kind, options)


def _opened(grid: Grid, filename: str, source: str, kind: Kind, options: TableOptions) -> Opened:
    grid = corrected(grid, kind, options, source)
    if not _has_cells(grid):
        raise InputError(f"{source} is empty, or has nothing in its first {TITLE_ROWS} rows.")
    return Opened(grid, filename, source)


def _table(opened: Opened, kind: Kind, options: TableOptions) -> Table:
    return Table(Layout(opened.grid, kind, options, opened.source), opened.filename)


def _has_cells(grid: Grid) -> bool:
    return any(cell != "" for row in grid.rows[:TITLE_ROWS] for cell in row)


def choose_sheet(book: Workbook, kind: Kind, options: TableOptions) -> str:
    if wanted := options.sheet:
        named = [s for s in book.sheets if s == wanted] or [
            s for s in book.sheets if key(s) and key(s) == key(wanted)
        ]
        if not named:
            sheets = listed([shown(sheet) for sheet in book.sheets])
            raise InputError(f"{book.name} has no sheet {shown(wanted)}. It has {sheets}.")
        return named[0]
    # Only names and scores are kept, so that many sheets do not add up in memory.
    names = sheets_named(kind, book.visible) or book.visible
    if len(names) > 1:
        scores = {
            name: _sheet_score(book.grid(name, first_rows=TITLE_ROWS), kind, options)
            for name in names
        }
        names = [n for n in names if scores[n] >= 2] or [n for n in names if scores[n] >= 0]
    if len(names) > 1:
        message = f"{book.name} has several sheets that could hold the {kind}."
        choices = tuple(Choice(name, f"sheet {book.sheets.index(name) + 1}") for name in names)
        raise table_error([], [Question("sheet", message, choices, table=scope(kind))])
    if not names:
        raise InputError(f"{book.name} is empty.")
    return names[0]


def _sheet_score(grid: Grid, kind: Kind, options: TableOptions) -> int:
    if not _has_cells(grid):
        return -1
    return max(heading_score(kind, options, row) for row in grid.rows[:TITLE_ROWS])
