"""A long table of millions of rows, in which the same sites, dates and quantities keep recurring.

Only the rows in which some text first appears go through the table reader, which checks them as
it would in a small file. Every other row takes what the reader made of the same text.
"""

import csv
import io
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import compress, count, islice
from operator import itemgetter

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.tables.corrections import corrected_rows
from hubroute.formats.tables.grid import Cell, Grid, tidy
from hubroute.formats.tables.layout import Layout, heading_score
from hubroute.formats.tables.options import TableOptions
from hubroute.formats.tables.reader import grid_table
from hubroute.formats.tables.table import Table
from hubroute.formats.tables.text import read_text
from hubroute.formats.wording import bare

HEAD_ROWS = 300  # always read in full, since titles, headings and samples come from them
_CHUNK_ROWS = 500  # few enough to be freed before the garbage collector looks at them
_FIGURES = ("delivery", "pickup")
Numbers = NDArray[np.int64]


class NotLongTable(Exception):
    """This file is for the ordinary reader."""


class LongTable:
    """`table` holds the rows that the table reader checked, under their own numbers."""

    def __init__(self, data: bytes, filename: str, options: TableOptions) -> None:
        self._name, self._options = bare(filename) or "The file", options.for_table("forecasts")
        score = partial(heading_score, "forecasts", self._options)
        self._grid = read_text(data, self._name, self._options.encoding, score, self._head)
        if len(self._grid.rows) < HEAD_ROWS or not any(map(any, self._grid.rows)):
            raise NotLongTable
        layout = Layout(self._grid, "forecasts", self._options, self._name)
        if not layout.settled or any(column.day is not None for column in layout.columns):
            raise NotLongTable
        self._keys, irregular = self._scan(layout)
        # These rows are always checked, and no other row reuses their result.
        irregular[:HEAD_ROWS] = True
        irregular[[row - 1 for row in corrected_rows(self._options) if row <= len(irregular)]] = (
            True
        )
        for key in self._keys.values():
            key[irregular] = key.max() + 1 + np.arange(irregular.sum())
        self._chosen = np.zeros(len(irregular), bool)
        for key in self._keys.values():
            self._chosen[np.unique(key, return_index=True)[1]] = True
        self._read_chosen()
        # A row that was skipped, such as a total, has no result to reuse: check its repeats too.
        if not (self.table.faults or self.table.questions) and self._unresolved().any():
            self._chosen |= self._unresolved()
            self._read_chosen()
        self.rows = np.flatnonzero(self._resolved()) + 1  # the numbers of the rows with a record
        unchecked = int((~self._chosen).sum())
        self.reading = replace(
            self.table.reading, row_count=self.table.reading.row_count + unchecked
        )

    def expand(self, field: str, by_record: Numbers) -> Numbers:
        """A field's value in each of `rows`, from its value in each of the table's records."""
        key = self._keys[field]
        by_key = np.zeros(key.max() + 1, np.int64)
        by_key[key[self._recorded]] = by_record
        return by_key[key[self.rows - 1]]

    def _head(self, text: str, separator: str) -> list[list[Cell]]:
        self._utf8, self._separator = text.encode(), separator
        return [[tidy(cell) for cell in row] for row in islice(self._rows(), HEAD_ROWS)]

    def _rows(self) -> Iterator[list[str]]:
        lines = io.TextIOWrapper(io.BytesIO(self._utf8), "utf-8", newline="")
        reader = csv.reader(lines, delimiter=self._separator, skipinitialspace=True, strict=True)
        try:
            yield from reader
        except csv.Error:
            message = f'{self._name}, row {reader.line_num}: a quote (") is out of place.'
            raise QuoteError(Fault(message, reader.line_num)) from None

    def _scan(self, layout: Layout) -> tuple[dict[str, Numbers], NDArray[np.bool_]]:
        """For each field a number per row, equal where the cells that decide it are equal."""

        def places(*names: str) -> list[int]:
            return [column.index for name in names for column in layout.holding(name)]

        deciding = {name: places(name) for name in ("site", "date")}
        for name in _FIGURES:
            figures = _FIGURES if places("figure") else (name,)
            deciding[name] = places(*figures, "stock", "unit", "figure") if places(*figures) else []
        usual = Counter(map(len, self._grid.rows[layout.header :])).most_common(1)[0][0]
        width = max(usual, len(layout.columns))
        # Cells beyond the headings must be seen too: they reveal a stray separator.
        deciding["spare"] = list(range(len(layout.columns), width))
        readers = {
            name: _Factorizer(itemgetter(*columns)) for name, columns in deciding.items() if columns
        }
        too_wide, total, rows = [], 0, self._rows()
        while chunk := list(islice(rows, _CHUNK_ROWS)):
            if set(map(len, chunk)) != {width}:
                too_wide += [total + at for at, row in enumerate(chunk) if len(row) > width]
                chunk = [row + [""] * (width - len(row)) for row in chunk]
            for reader in readers.values():
                reader.add(chunk)
            total += len(chunk)
        keys = {name: np.zeros(total, np.int64) for name in deciding}
        keys |= {name: np.concatenate(reader.parts) for name, reader in readers.items()}
        irregular = np.zeros(total, bool)
        irregular[too_wide] = True
        for name in {"site", "date"} & readers.keys():
            blank = [code for text, code in readers[name].codes.items() if not tidy(str(text))]
            irregular |= np.isin(keys[name], blank)
        return keys, irregular

    def _read_chosen(self) -> None:
        rows: list[list[Cell]] = [[]] * len(self._chosen)
        picked = compress(self._rows(), self._chosen.tolist())
        for at, row in zip(np.flatnonzero(self._chosen).tolist(), picked, strict=True):
            rows[at] = [tidy(cell) for cell in row]
        rows[:HEAD_ROWS] = self._grid.rows
        grid: Grid = replace(self._grid, rows=rows)
        self.table: Table = grid_table(grid, self._name, self._name, "forecasts", self._options)
        numbers = [self.table.row(index) for index in range(len(self.table.records))]
        self._recorded = np.array(numbers, np.int64) - 1

    def _resolved(self) -> NDArray[np.bool_]:
        resolved = np.ones(len(self._chosen), bool)
        for key in self._keys.values():
            known = np.zeros(key.max() + 1, bool)
            known[key[self._recorded]] = True
            resolved &= known[key]
        resolved[self._chosen] = False
        resolved[self._recorded] = True
        return resolved

    def _unresolved(self) -> NDArray[np.bool_]:
        return ~(self._resolved() | self._chosen)


class QuoteError(InputError):
    """The ordinary reader accepts some stray quotes, so a file that it can hold may try that."""


class _Factorizer:
    def __init__(self, pick: Callable[[Sequence[str]], object]) -> None:
        self.pick = pick
        self.codes: defaultdict[object, int] = defaultdict(count().__next__)
        self.parts: list[Numbers] = []

    def add(self, rows: Sequence[Sequence[str]]) -> None:
        codes = map(self.codes.__getitem__, map(self.pick, rows))
        self.parts.append(np.fromiter(codes, np.int64, len(rows)))
