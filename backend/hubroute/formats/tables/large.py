"""A table of millions of figures: a row for each site and day, or a column for each day.

The table reader needs some 400 bytes for a figure, so it is given only a sample: the first row
of each site and date, the first cell of each way to write a number, and anything odd. It checks
those as it would in a small file. Every other cell is read as its like was.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import compress, islice, product
from typing import Any

import numpy as np

from hubroute.formats.figures import (
    ABSENT,
    FIGURES,
    SITE_ID,
    Column,
    Figures,
    Flags,
    Goods,
    sites_and_goods,
)
from hubroute.formats.schema import MAX_FORECAST_T, FigureName
from hubroute.formats.tables.corrections import corrected, corrected_rows
from hubroute.formats.tables.dashes import dash_reader
from hubroute.formats.tables.goods_columns import goods_name
from hubroute.formats.tables.grid import Cell, Grid, tidy
from hubroute.formats.tables.layout import Layout, heading_score
from hubroute.formats.tables.options import TableOptions
from hubroute.formats.tables.reader import choose_sheet, grid_table, other_sheets
from hubroute.formats.tables.scan import BLOCK_CELLS, OUT_OF_RANGE, Scan
from hubroute.formats.tables.table import Table
from hubroute.formats.tables.text import TextFile
from hubroute.formats.tables.workbook import Workbook, is_workbook
from hubroute.formats.wording import bare

LARGE_BYTES = 200_000  # of text. A workbook's XML takes five times as much for a figure
HEAD_ROWS = 300  # titles, headings and the columns' samples come from them
MOST_ODD = 10_000  # odd rows, or bad cells, in the first sample
HEAD_CELLS = 20_000  # so many figures at the top are in the sample whatever they hold

Rows = Callable[[], Iterator[list[Any]]]


def large_table(
    data: bytes, filename: str, options: TableOptions, check_count: Callable[[int], None]
) -> "LargeTable | None":
    """None for a file that is small. `check_count` may raise to stop at too many figures."""
    name, options = bare(filename) or "The file", options.for_table("forecasts")
    if is_workbook(data):
        book = Workbook(data, name)
        if book.unpacked_bytes < 5 * LARGE_BYTES:
            return None
        sheet = choose_sheet(book, "forecasts", options)
        source = f"{name}, sheet {bare(sheet)}" if len(book.sheets) > 1 else name
        head, rows = book.grid(sheet, HEAD_ROWS), partial(book.rows, sheet)
        head = replace(head, notes=tuple(other_sheets(book, sheet, options)))
        return LargeTable(head, rows, name, source, options, check_count)
    if len(data) < LARGE_BYTES:
        return None
    text = TextFile(data, name, options.encoding, partial(heading_score, "forecasts", options))
    head = text.grid([_tidied(row) for row in islice(text.rows(), HEAD_ROWS)])
    return LargeTable(head, text.rows, name, name, options, check_count)


class LargeTable:
    """`table` is the sample, with each row under its own number."""

    def __init__(
        self,
        head: Grid,
        rows: Rows,
        filename: str,
        source: str,
        options: TableOptions,
        check_count: Callable[[int], None],
    ) -> None:
        self._head, self._rows, self._options, self._source = head, rows, options, source
        self._read = partial(grid_table, filename=filename, source=source, kind="forecasts")
        within = _corrections_within(options, len(head.rows))
        top = corrected(head, "forecasts", within, source)
        layout = Layout(top, "forecasts", options, source) if any(map(any, top.rows)) else None
        if layout is None or not layout.settled:
            self.table: Table = self._read(head, options=within)
            below = sum(map(any, islice(rows(), HEAD_ROWS, None)))
            self.row_count = len(self.table.layout.row_numbers) + below
            return
        self._sample(layout, check_count)
        if self.table.layout.settled and _meanings(self.table.layout) != _meanings(layout):
            self._sample(self.table.layout, check_count)  # lower rows showed what a column holds
        self.row_count = int(self._is_data().sum())
        self._scan.forget_values()
        del self._rows  # and with them any workbook

    def figures(self, sampled: Figures) -> Figures:
        """Those of the whole table, from all the records of a sample that had no fault."""
        scan, kg = self._scan, self._kg
        kg[~self._is_data()] = ABSENT
        index_of = {site: at for at, site in enumerate(dict.fromkeys(sampled.sites))}
        of_sample = np.array([index_of[site] for site in sampled.sites], np.int32)
        site = np.zeros(len(scan.site_cells), np.int32)
        for code, plain in self._plain_sites.items():
            site[code] = index_of.setdefault(plain, len(index_of))
        site[scan.labels["site"][sampled.row - 1]] = of_sample[sampled.site]
        names, site = self._with_goods(list(index_of), site[scan.labels["site"]])
        codes = scan.figure_codes()
        row = np.arange(1, len(kg) + 1, dtype=np.int32)
        if scan.is_wide:
            days = {c.letter: c.date.toordinal() for c in self.table.reading.columns if c.date}
            by_column = np.array([days[column.letter] for column in scan.columns], np.int32)
            given = kg != ABSENT
            site, row = (np.repeat(column, given.sum(axis=1)) for column in (site, row))
            day = np.broadcast_to(by_column, kg.shape)[given]
            kg, codes = kg[given][:, None], codes[given][:, None]
        else:
            labels = scan.labels.get("date", np.zeros(len(kg), np.int32))
            day = np.zeros(labels.max() + 1, np.int32)
            day[labels[sampled.row - 1]] = sampled.day
            day = day[labels]
        given_kg: dict[FigureName, Column] = {}
        for code, name in enumerate(FIGURES):
            for at in reversed(range(len(kg.T))):  # a row that names its figure has the last word
                is_it = codes[:, at] == code
                if name not in given_kg and is_it.all():
                    given_kg[name] = kg[:, at]
                elif (is_it := is_it & (kg[:, at] != ABSENT)).any():
                    given_kg[name] = np.where(is_it, kg[:, at], given_kg.get(name, ABSENT))
        del self._scan, self._kg
        return Figures(*sites_and_goods(names), site, day, row, given_kg)

    def _with_goods(self, sites: list[str], site: Column) -> tuple[list[Any], Column]:
        """Each different site, firm and product, and which of them each row has."""
        names: list[tuple[str | None, ...]] = [(name,) for name in sites]
        for label in Goods._fields:
            if label not in self._scan.labels or not names:
                names = [(*name, None) for name in names]
                continue
            codes: dict[str | None, int] = {}
            texts = self._scan.texts(label)
            code = np.array([codes.setdefault(goods_name(text), len(codes)) for text in texts])
            pairs = site.astype(np.int64) << 32 | code[self._scan.labels[label]]
            found, goods = np.unique(pairs), list(codes)
            site = np.searchsorted(found, pairs).astype(np.int32)
            names = [(*names[pair >> 32], goods[pair % 2**32]) for pair in found.tolist()]
        return names, site

    def _sample(self, layout: Layout, check_count: Callable[[int], None]) -> None:
        self._read_dashes = dash_reader(layout)
        scan = self._scan = Scan(self._corrected_rows(), layout, check_count)
        top = (layout.row_numbers or [HEAD_ROWS])[0] - 1  # the first row of data
        self._whole = np.zeros(len(scan.odd), bool)  # rows with all their cells in the sample
        self._whole[: min(HEAD_ROWS, top + HEAD_CELLS // len(scan.columns))] = True
        self._whole[[row - 1 for row in corrected_rows(self._options) if row <= len(scan.odd)]] = 1
        self._whole[np.flatnonzero(scan.odd)[:MOST_ODD]] = True
        self._chosen = self._whole.copy()
        # The last full row tells a footnote from a short row.
        self._chosen[:HEAD_ROWS] = self._chosen[len(scan.odd) - 1 - scan.odd[::-1].argmin()] = True
        below = ~scan.odd
        below[:top] = False
        self._plain_sites = _plain_sites(scan.site_cells) if scan.is_wide else {}
        for name, codes in scan.labels.items():
            self._chosen[_firsts(codes, below & ~self._known(name)[codes])] = True
        self._shown = np.zeros(scan.styles.shape, bool)  # cells, of the other rows
        is_number = ~np.isnan(scan.values)
        self._shown[np.arange(len(is_number)), is_number.argmax(axis=1)] = scan.is_wide
        self._show(np.flatnonzero((scan.styles > 0) & ~is_number & below[:, None])[:MOST_ODD])
        self._show_each_style(below)
        self._read_sample()
        while self.table.layout.settled and self._add_unchecked():
            del self.table  # freed before the next is made
            self._read_sample()

    def _add_unchecked(self) -> bool:
        """Add what nothing in the sample stands for. A skipped row stands for no other."""
        scan, before = self._scan, (self._chosen.sum(), self._shown.sum())
        is_data = self._is_data()
        self._show_each_style(is_data)
        self._kg = np.zeros(0, np.int64)  # freed first
        self._kg = scan.kg(self.table.reading.decimal, [MAX_FORECAST_T[n] for n in FIGURES])
        self._show(np.flatnonzero((self._kg == OUT_OF_RANGE) & is_data[:, None])[:MOST_ODD])
        if not (self.table.faults or self.table.questions):
            unchecked = scan.odd.copy()
            for name, codes in scan.labels.items():
                checked = self._known(name)
                checked[codes[is_data & self._chosen]] = True
                unchecked |= ~checked[codes]
            self._chosen |= unchecked
            self._whole |= scan.odd
        return (self._chosen.sum(), self._shown.sum()) != before

    def _known(self, label: str) -> Flags:
        """By code: those that need no row in the sample."""
        if label != "site":
            return np.zeros(self._scan.labels[label].max() + 1, bool)
        known = np.zeros(len(self._scan.site_cells), bool)
        known[list(self._plain_sites)] = True
        return known

    def _show_each_style(self, rows: Flags) -> None:
        """The first of each in these rows, for each unit that a column or a row has."""
        scan, groups = self._scan, defaultdict(list)
        for at, column in enumerate(scan.columns):
            groups[column.meaning].append(at)
        for places, alike in product(groups.values(), scan.by_unit(rows)):
            firsts = _firsts(scan.styles[:, places].ravel(), np.repeat(alike, len(places)))
            line, place = np.divmod(firsts, len(places))
            self._show(line * len(scan.columns) + np.array(places)[place])

    def _show(self, cells: Column) -> None:
        self._shown.flat[cells] = True
        self._chosen[cells // self._shown.shape[1]] = True

    def _is_data(self) -> Flags:
        is_data = ~self._chosen
        is_data[np.array(self.table.layout.row_numbers, int) - 1] = True
        return is_data

    def _read_sample(self) -> None:
        self.table = self._read(self._sample_grid(), options=self._options)

    def _sample_grid(self) -> Grid:
        chosen = self._chosen
        rows: list[list[Cell]] = [[]] * len(chosen)
        for at, row in zip(np.flatnonzero(chosen), compress(self._rows(), chosen), strict=False):
            if row.count("") < len(row):
                rows[at] = _tidied(self._thinned(int(at), row))
        return replace(self._head, rows=rows)

    def _thinned(self, at: int, row: list[Any]) -> list[Any]:
        row = self._read_dashes(row) if self._read_dashes else list(row)
        if self._scan.is_wide and not self._whole[at]:
            for column in compress(self._scan.columns, (~self._shown[at]).tolist()):
                if column.index < len(row):
                    row[column.index] = ""
        return row

    def _corrected_rows(self) -> Iterator[list[Any]]:
        rows = self._rows()
        if numbers := corrected_rows(self._options):
            grid = self._grid_of_corrected(numbers)
            mended = {n: grid.rows[n - 1] for n in numbers if n <= len(grid.rows)}
            rows = (mended.get(number, row) for number, row in enumerate(rows, 1))
        return map(self._read_dashes, rows) if self._read_dashes else rows

    def _grid_of_corrected(self, numbers: set[int]) -> Grid:
        rows: list[list[Cell]] = list(self._head.rows)
        below = enumerate(islice(self._rows(), HEAD_ROWS, max(HEAD_ROWS, *numbers)), HEAD_ROWS + 1)
        blank: list[Cell] = []
        rows += (_tidied(row) if number in numbers else blank for number, row in below)
        return corrected(replace(self._head, rows=rows), "forecasts", self._options, self._source)


def _plain_sites(cells: list[Cell]) -> dict[int, str]:
    """The id in each cell that reads as one. A table of their own spares a wide row for each."""
    rows: list[list[Cell]] = [["site", "delivery"], *([cell, 1] for cell in _tidied(cells))]
    options = TableOptions(date=dt.date.min)
    table = grid_table(Grid(rows, "csv"), "", "", "forecasts", options)
    return {
        table.row(index) - 2: record["site"]
        for index, record in enumerate(table.records)
        if SITE_ID.fullmatch(record.get("site", ""))
    }


def _firsts(codes: Column, among: Flags) -> Column:
    """The first place of each code."""
    first = np.full(int(codes.max(initial=0)) + 1, len(codes))
    for start in range(0, len(codes), BLOCK_CELLS):
        places = start + np.flatnonzero(among[start : start + BLOCK_CELLS])
        np.minimum.at(first, codes[places], places)
    return first[first < len(codes)]


def _tidied(row: list[Any]) -> list[Cell]:
    return [tidy(cell) if cell and isinstance(cell, str) else cell for cell in row]


def _meanings(layout: Layout) -> list[object]:
    return [(column.meaning, column.day) for column in layout.columns]


def _corrections_within(options: TableOptions, rows: int) -> TableOptions:
    def is_within(one: TableOptions) -> bool:
        return max(corrected_rows(one), default=0) <= rows

    return replace(
        options,
        cells={
            a: text for a, text in options.cells.items() if is_within(TableOptions(cells={a: ""}))
        },
        skip_rows=[row for row in options.skip_rows if is_within(TableOptions(skip_rows=[row]))],
    )
