"""Cells that the user has corrected and rows left out, applied before a table is read."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.tables.grid import Grid, cell_text, column_index, tidy
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.options import TableOptions
from hubroute.formats.wording import listed, shown

_CELL = re.compile(r"(?:([a-z]+):)?([A-Za-z]{1,3})([1-9][0-9]{0,8})")
_ROW = re.compile(r"(?:([a-z]+):)?([1-9][0-9]{0,8}(?:,[1-9][0-9]{0,8})*)")


def corrected(grid: Grid, kind: Kind, options: TableOptions, source: str) -> Grid:
    """Rows keep their numbers, so that every message still points into the user's file."""
    if not (options.cells or options.skip_rows):
        return grid
    rows, notes = list(grid.rows), list(grid.notes)
    width = max(map(len, rows), default=0)
    for address, text in options.cells.items():
        if (match := _CELL.fullmatch(address)) and match[1] in (None, kind):
            cell = f"{match[2].upper()}{match[3]}"
            row, column = int(match[3]) - 1, column_index(match[2])
            if row >= len(rows) or column >= width:
                raise InputError(f"{source} has no cell {cell} to correct.")
            rows[row] = rows[row] + [""] * (column + 1 - len(rows[row]))
            was, rows[row][column] = cell_text(rows[row][column]), tidy(text)
            notes.append(f"Cell {cell} was read as {shown(text)}, in place of {shown(was)}.")
    found = (_ROW.fullmatch(address) for address in options.skip_rows)
    if skipped := sorted({n for m in found if m and m[1] in (None, kind) for n in _numbers(m)}):
        if skipped[-1] > len(rows):
            raise InputError(f"{source} has no row {skipped[-1]} to leave out.")
        for number in skipped:
            rows[number - 1] = []
        notes.append(f"Left out, as was asked: row {listed([str(n) for n in skipped])}.")
    return replace(grid, rows=rows, notes=tuple(notes))


def corrected_rows(options: TableOptions) -> set[int]:
    """The numbers of the rows that have a cell corrected, or are left out."""
    cells = {int(match[3]) for match in map(_CELL.fullmatch, options.cells) if match}
    return cells | {n for m in map(_ROW.fullmatch, options.skip_rows) if m for n in _numbers(m)}


def _numbers(rows: re.Match[str]) -> list[int]:
    return [int(number) for number in rows[2].split(",")]


def stray_corrections(kinds: Sequence[Kind], options: TableOptions) -> Iterator[Fault]:
    """Addresses that are malformed, or do not say which of these tables they mean."""
    tables = [kind for kind in kinds if kind != "settings"]
    for addresses, pattern, noun, example in (
        (options.cells, _CELL, "cell", "C7"),
        (options.skip_rows, _ROW, "row", "7"),
    ):
        for address in addresses:
            match = pattern.fullmatch(address)
            if not match or (match[1] not in kinds if match[1] else len(kinds) > 1):
                prefix = f"{tables[-1]}:" if tables and len(kinds) > 1 else ""
                yield Fault(f"{shown(address)} does not name a {noun}, as {prefix}{example} does.")
