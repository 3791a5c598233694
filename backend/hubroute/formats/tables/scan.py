"""Every row of a large table of figures as a few numbers, equal where cells would read alike."""

from array import array
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from itertools import islice
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.errors import InputError
from hubroute.formats.figures import ABSENT, FIGURES, Column, Flags
from hubroute.formats.tables import clues, dates, numbers
from hubroute.formats.tables.cells import figure_named
from hubroute.formats.tables.grid import MAX_CELLS, Cell, cell_text, tidy
from hubroute.formats.tables.layout import Layout
from hubroute.formats.tables.options import DecimalMark
from hubroute.formats.tables.text import too_many_cells
from hubroute.formats.tables.units import weight_unit

MOST_LABELS = 200_000  # different sites or dates: twice what a network may have
OUT_OF_RANGE = 2**62  # in place of kg
_MOST_STYLES = 1000
_MOST_REMEMBERED = 100_000
_CHUNK_CELLS = 2_000  # few enough to be freed before the garbage collector looks at them
BLOCK_CELLS = 250_000  # for arithmetic, which copies them several times
_SPARE_ROWS = 50  # titles, headings and totals are counted with the figures


class Style(NamedTuple):
    """A way to write a number."""

    marks: tuple[DecimalMark, ...]  # that can read it
    comma_scale: float  # its value with a decimal comma, over that with a point
    factor: float | None  # of a unit that it names


class Scan:
    """`labels` has a code for each row in each column that holds no figures, such as its site.

    `styles` has a code for each cell of `columns`, 0 if it is blank, and `values` its number.
    """

    def __init__(
        self, rows: Iterator[list[Any]], layout: Layout, check_count: Callable[[int], None]
    ) -> None:
        days = [column for column in layout.columns if column.day is not None]
        self.is_wide = bool(days)
        self.columns = days or [column for name in FIGURES for column in layout.holding(name)]
        self._layout, self._numbers = layout, _Numbers()
        read_day = partial(_day, layout)
        self._coders = {
            name: _Labels(column.index, read_day if name == "date" else _text, layout.source)
            for name in ("site", "date", "unit", "figure", "firm", "product")
            for column in layout.holding(name)[:1]
        }
        self._odd: list[int] = []
        self._scan(rows, check_count)
        shape = (-1, len(self.columns))
        self.styles = np.frombuffer(self._numbers.styles, np.int16).reshape(shape)
        self.values = np.frombuffer(self._numbers.numbers, np.float64).reshape(shape)
        self.labels = {name: np.frombuffer(c.codes, np.int32) for name, c in self._coders.items()}
        # Rows that might be skipped or refused for more than their labels.
        self.odd = np.zeros(len(self.styles), bool)
        self.odd[self._odd] = True
        for name in {"site", "date"} & self.labels.keys():
            coder = self._coders[name]
            for cell in ("", layout.grid.rows[layout.header][coder.at]):
                self.odd |= self.labels[name] == coder[cell]
        if self.is_wide:
            self.odd |= np.isnan(self.values).all(axis=1)
        self.site_cells = self._coders["site"].first_cells

    def _scan(self, rows: Iterator[list[Any]], check_count: Callable[[int], None]) -> None:
        layout, headed = self._layout, len(self._layout.columns)
        [(usual, _)] = Counter(map(len, layout.grid.rows[layout.header :])).most_common(1)
        width, total, filled = max(usual, headed), 0, 0
        places = [column.index for column in self.columns]
        spare = _SPARE_ROWS * len(places)
        while chunk := list(islice(rows, 1 + _CHUNK_CELLS // width)):
            if width > headed or set(map(len, chunk)) != {width}:
                # Cells beyond the headings reveal a stray separator.
                self._odd += [
                    at
                    for at, row in enumerate(chunk, total)
                    if len(row) > width or any(map(_text, row[headed:]))
                ]
                chunk = [row + [""] * (width - len(row)) for row in chunk]
            if not layout.grid.separator:  # as a key, True would pass for 1
                chunk = [[str(c) if type(c) is bool else c for c in row] for row in chunk]
            for coder in self._coders.values():
                coder.add(chunk)
            given = self._numbers.add([row[at] for row in chunk for at in places]) > 0
            total += len(chunk)
            filled += int((given if self.is_wide else given.reshape(len(chunk), -1).any(1)).sum())
            check_count(filled - spare)
            if self.is_wide and total * width > MAX_CELLS:
                raise too_many_cells(layout.source)

    def forget_values(self) -> None:
        del self.values, self._numbers

    def texts(self, label: str) -> list[str]:
        """By code."""
        return list(map(_text, self._coders[label].first_cells))

    def by_unit(self, rows: Flags) -> list[Flags]:
        """These rows, parted by the weight that their unit column names."""
        if "unit" not in self.labels:
            return [rows]
        factors = np.array(self._coders["unit"].each(_factor))
        return [rows & (factors == factor)[self.labels["unit"]] for factor in np.unique(factors)]

    def figure_codes(self) -> NDArray[np.int8]:
        """Which of `FIGURES` each cell is."""
        fields = [column.meaning.field if column.meaning else "" for column in self.columns]
        codes = np.array([FIGURES.index(field) for field in fields], np.int8)
        if "figure" in self.labels:
            code = partial(_figure, clues.flagged_figure(self._layout.holding("figure")[0].heading))
            by_row = np.array(self._coders["figure"].each(code), np.int8)[self.labels["figure"]]
            codes = np.where(codes == FIGURES.index("delivery"), by_row[:, None], codes)
        return np.broadcast_to(codes, self.styles.shape)

    def kg(self, decimal: DecimalMark | None, most_t: Sequence[int]) -> Column:
        """As `Table` works them out. `most_t` is the limit of each of `FIGURES`."""
        styles = [s if isinstance(s, Style) else Style((), 1, None) for s in self._numbers.known]
        scales = np.array([s.comma_scale if decimal == "comma" else 1 for s in styles])
        own_factors = np.array([style.factor or 0 for style in styles], float)
        meanings = [column.meaning for column in self.columns if column.meaning]
        column_factors = np.array([found.factor for found in meanings])
        by_row = np.array([not found.unit for found in meanings])
        units = np.array(self._coders["unit"].each(_factor) if "unit" in self.labels else [])
        kg, codes = np.empty(self.styles.shape, np.int64), self.figure_codes()
        step = 1 + BLOCK_CELLS // len(self.columns)
        for block in (slice(start, start + step) for start in range(0, len(kg), step)):
            factors = own_factors[self.styles[block]]
            if len(units):
                row_factors = units[self.labels["unit"][block], None] * by_row
                factors = np.where(factors > 0, factors, row_factors)
            factors = np.where(factors > 0, factors, column_factors)
            tonnes = self.values[block] * scales[self.styles[block]] * factors
            wrong = (tonnes < 0) | (tonnes > np.array(most_t)[codes[block]])
            # Half a kilogram goes up, as it was written and not as it is stored in binary.
            rounded = np.floor((np.where(wrong, 0, tonnes) * 1000).round(6) + 0.5)
            kg[block] = np.where(wrong, OUT_OF_RANGE, np.nan_to_num(rounded, nan=ABSENT))
        return kg


class _Labels(dict[Cell, int]):
    """A cell to its code. Cells that `read` alike share one."""

    def __init__(self, at: int, read: Callable[[Cell], Hashable], source: str) -> None:
        self.at, self._read, self._source = at, read, source
        self.codes = array("i")
        self.first_cells: list[Cell] = []  # by code
        self._known: dict[Hashable, int] = {}

    def __missing__(self, cell: Cell) -> int:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        if len(self._known) > MOST_LABELS:
            raise InputError(
                f"{self._source} has more than {MOST_LABELS:,} different sites, dates or products. "
                "Map the right column to each, or split the file."
            )
        code = self[cell] = self._known.setdefault(self._read(cell), len(self._known))
        if code == len(self.first_cells):
            self.first_cells.append(cell)
        return code

    def add(self, rows: Sequence[Sequence[Cell]]) -> None:
        self.codes.extend(map(self.__getitem__, map(itemgetter(self.at), rows)))

    def each(self, read: Callable[[str], float]) -> list[float]:
        return [read(_text(cell)) for cell in self.first_cells]


class _Numbers(dict[Cell, complex]):
    """A cell to its value and the code of its style, as one number that NumPy can take in bulk."""

    def __init__(self) -> None:
        self.numbers, self.styles = array("d"), array("h")
        self.known: dict[Style | str, int] = {"": 0}  # or the text of what is no number

    def __missing__(self, cell: Cell) -> complex:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        style: Style | str
        try:
            by_mark, factor = numbers.number(tidy(cell) if type(cell) is str else cell, "weight")
        except ValueError:
            value, style = np.nan, _text(cell)
            if style not in self.known and len(self.known) > _MOST_STYLES:
                style = next(reversed([s for s in self.known if isinstance(s, str)]))
        else:
            value = next(iter(by_mark.values()))
            scale = round(by_mark.get("comma", value) / value, 3) if value else 1
            style = Style(tuple(by_mark), scale, factor)
        found = self[cell] = complex(value, self.known.setdefault(style, len(self.known)))
        return found

    def add(self, cells: Sequence[Cell]) -> NDArray[np.int16]:
        found = np.fromiter(map(self.__getitem__, cells), complex, len(cells))
        styles = found.imag.astype(np.int16)
        self.numbers.frombytes(found.real.tobytes())
        self.styles.frombytes(styles.tobytes())
        return styles


def _text(cell: Cell) -> str:
    return tidy(cell) if isinstance(cell, str) else cell_text(cell)


def _day(layout: Layout, cell: Cell) -> Hashable:
    """So that the times of day in a list of orders do not make each date a different one."""
    cell = tidy(cell) if isinstance(cell, str) else cell
    try:
        by_order, note = dates.day(cell, layout.options.date_order, layout.grid.day_zero)
    except ValueError:
        return _text(cell)
    return tuple(by_order.items()), note


def _figure(flagged: str | None, text: str) -> int:
    name = figure_named(text, flagged)
    return FIGURES.index(name if name in FIGURES else "delivery")


def _factor(text: str) -> float:
    unit = weight_unit(text)
    return unit[1] if unit else 0
