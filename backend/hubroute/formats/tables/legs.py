"""A network's own distances and times from a file: a square table, or a row for each pair."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Matrix
from hubroute.formats.jsontext import MAX_FAULTS
from hubroute.formats.measures import UNITS
from hubroute.formats.schema import MAX_FIGURE
from hubroute.formats.tables import numbers
from hubroute.formats.tables.grid import MAX_CELLS, Cell, Grid, cell_text, column_letter
from hubroute.formats.tables.layout import TITLE_ROWS
from hubroute.formats.tables.matrix import NO_ROAD, SHEETS
from hubroute.formats.tables.options import DecimalMark
from hubroute.formats.tables.text import read_text
from hubroute.formats.tables.workbook import Workbook, is_workbook
from hubroute.formats.vocabulary import key, words
from hubroute.formats.wording import bare, listed, shown

KM, MINUTES = "distances_km", "durations_min"
_HOLDS = {KM: "distances", MINUTES: "driving times"}
_FROM = words("from, origin, source, start, from id, origin id, from site, จาก, ต้นทาง")
_TO = words("to, destination, target, end, to id, destination id, to site, ไป, ถึง, ปลายทาง")
_NOUNS = {
    KM: words("distance, distances, road distance, driving distance, ระยะทาง"),
    MINUTES: words(
        "duration, durations, time, times, drive time, driving time, driving times, travel time, "
        "travel times, เวลา"
    ),
}
# Each unit's matrix, and what makes km or minutes of its figures.
_UNITS = {
    **{unit: (KM, factor) for unit, (_, factor) in UNITS["distance"].items()},
    **dict.fromkeys(words("m, metres, meters, เมตร"), (KM, 1e-3)),
    **{unit: (MINUTES, factor) for unit, (_, factor) in UNITS["minutes"].items()},
    "s": (MINUTES, 1 / 60),
}
_WITH_UNIT = _UNITS | {
    noun + link + unit: (name, factor)
    for unit, (name, factor) in _UNITS.items()
    for noun in _NOUNS[name]
    for link in ("", "in")
}
_FIGURES = _WITH_UNIT | {noun: (name, 1.0) for name, nouns in _NOUNS.items() for noun in nouns}
_LAST_UNIT = re.compile(r"(?:[(\[]|\bin )(\w{1,12})[)\]]?$", re.IGNORECASE)


class OwnTable(NamedTuple):
    matrices: dict[str, Matrix]  # by their names in a problem document, in the sites' order
    notes: list[str]


class _Entry(NamedTuple):
    origin: int
    destination: int
    cell: Cell
    row: int
    column: int


def read_legs(
    data: bytes, filename: str, name: str, sites: Mapping[str, int], decimal: DecimalMark | None
) -> OwnTable:
    """`name` is the matrix that the file holds, unless its sheets or headings say otherwise.

    `sites` gives each id's row. Figures for other ids are ignored.
    """
    if len(sites) ** 2 > MAX_CELLS:
        raise InputError(f"A table for {len(sites):,} sites has more than {MAX_CELLS:,} cells.")
    filename, table = bare(filename) or "The file", OwnTable({}, [])
    grids: list[tuple[str, str, Grid]]
    if is_workbook(data):
        book = Workbook(data, filename)
        named = [(n, s) for s in book.visible for n, known in SHEETS.items() if key(s) in known]
        chosen = named or [(name, sheet) for sheet in book.visible]
        grids = [(n, f"{filename}, sheet {bare(s)}", book.grid(s)) for n, s in chosen]
    else:
        grid = read_text(data, filename, None, lambda row: _heading_score(row, sites))
        grids = [(name, filename, grid)]
    for holds, source, grid in grids:
        _Sheet(grid, source, sites, decimal, table).read(holds)
    if not table.matrices:
        raise InputError(
            f"{filename} needs the sites' ids along its first row and down column A, or else the "
            "columns From, To and Distance (km)."
        )
    if name not in table.matrices:
        table.notes.append(f"{filename} gave {_HOLDS[min(table.matrices)]}, and no {_HOLDS[name]}.")
    return table


def _heading_score(row: Sequence[Cell], sites: Mapping[str, int]) -> int:
    texts = [cell_text(cell) for cell in row]
    return sum(
        text in sites or text.upper() in sites or key(text) in _FROM or key(text) in _TO
        for text in texts
    )


class _Sheet:
    def __init__(
        self,
        grid: Grid,
        source: str,
        sites: Mapping[str, int],
        decimal: DecimalMark | None,
        table: OwnTable,
    ) -> None:
        self.rows, self.source = grid.rows, source
        # An id may be in capitals or small letters, unless that would make two alike.
        spellings = Counter(site.casefold() for site in sites)
        alone = [site for site in sites if spellings[site.casefold()] == 1]
        self.sites = {c(s): sites[s] for s in alone for c in (str.upper, str.lower)} | dict(sites)
        self.decimal, self.table = decimal, table
        self.ids = list(sites)
        self.unknown_ids: dict[str, None] = {}

    def read(self, name: str) -> None:
        """A sheet with no headings that it knows gives nothing."""
        for top, row in enumerate(self.rows[:TITLE_ROWS]):
            texts = [cell_text(cell) for cell in row]
            ends = [[at for at, t in enumerate(texts) if key(t) in side] for side in (_FROM, _TO)]
            figures = {at: _FIGURES[key(t)] for at, t in enumerate(texts) if key(t) in _FIGURES}
            if all(ends) and figures:
                for column, (holds, factor) in figures.items():
                    self._add_matrix(
                        holds, self._pairs(top, ends[0][0], ends[1][0], column), factor
                    )
                read = {ends[0][0], ends[1][0], *figures}
                if unread := [shown(t) for at, t in enumerate(texts) if t and at not in read]:
                    self.table.notes.append(f"{self.source}: {listed(unread)} went unread.")
                break
            if sum(text in self.sites for text in texts) >= min(2, len(self.ids)):
                down = self._id_column(top, texts)
                factor = self._square_factor(name, top, texts[down])
                self._add_matrix(name, self._square(top, texts, down), factor)
                break
        if self.unknown_ids:
            others = listed([shown(text) for text in self.unknown_ids])
            self.table.notes.append(f"{self.source}: the network has no {others}; passed over.")

    def _site(self, row: Sequence[Cell], column: int) -> int | None:
        text = cell_text(row[column]) if column < len(row) else ""
        if text and text not in self.sites:
            self.unknown_ids[text] = None
        return self.sites.get(text)

    def _pairs(self, top: int, origins: int, destinations: int, column: int) -> Iterator[_Entry]:
        for number, row in enumerate(self.rows[top + 1 :], top + 2):
            a, b = self._site(row, origins), self._site(row, destinations)
            if a is not None and b is not None and column < len(row):
                yield _Entry(a, b, row[column], number, column)

    def _id_column(self, top: int, heads: list[str]) -> int:
        """The ids need not be in column A, and a column of names may follow them."""
        below = self.rows[top + 1 :]
        return max(
            [at for at, text in enumerate(heads) if text not in self.sites] or [0],
            key=lambda at: sum(cell_text(r[at]) in self.sites for r in below if at < len(r)),
        )

    def _square_factor(self, name: str, top: int, corner: str) -> float:
        """By the unit that its corner names, or else a title above it."""
        above = [[text for text in map(cell_text, row) if text] for row in self.rows[:top]]
        titles = [row[0] for row in reversed(above) if len(row) == 1]
        for label in titles if corner in self.sites else [corner, *titles]:
            last = _LAST_UNIT.search(label)
            if unit := _WITH_UNIT.get(key(label)) or (last and _UNITS.get(key(last[1]))):
                holds, factor = unit
                if holds != name:
                    raise InputError(
                        f"{self.source} is headed {shown(label)}, but was given as {_HOLDS[name]}. "
                        f"Send it as {_HOLDS[holds]}, or change the heading."
                    )
                return factor
        return 1

    def _square(self, top: int, heads: list[str], down: int) -> Iterator[_Entry]:
        first = next(at for at, text in enumerate(heads) if text in self.sites)
        across = [(at, self._site(heads, at)) for at in range(first, len(heads)) if at != down]
        for number, row in enumerate(self.rows[top + 1 :], top + 2):
            if (a := self._site(row, down)) is not None:
                for at, b in across:
                    if b is not None and at < len(row):
                        yield _Entry(a, b, row[at], number, at)

    def _add_matrix(self, name: str, entries: Iterator[_Entry], factor: float) -> None:
        if name in self.table.matrices:
            raise InputError(f"{self.source}: {name} is given twice. Keep one of the two.")
        # Each distinct cell is read once, under both decimal marks: the whole table settles which.
        seen: dict[Cell, int] = {}
        readings: list[tuple[numbers.Number, _Entry]] = []
        which = np.full((len(self.ids),) * 2, -1, dtype=np.int32)
        faults: list[Fault] = []
        for entry in entries:
            a, b, cell = entry[:3]
            if cell == "" or (a == b and cell in ("-", "–", "x", "X")):
                continue
            try:
                if cell not in seen or isinstance(cell, bool):
                    readings.append((_figure(cell, name), entry))
                    seen[cell] = len(readings) - 1
                if which[a, b] not in (-1, seen[cell]):
                    raise ValueError(f"{self._leg(a, b)} has another figure already")
                which[a, b] = seen[cell]
            except ValueError as error:
                faults.append(self._fault(entry, str(error)))
                if len(faults) == MAX_FAULTS:
                    break
        if faults:
            raise InputError(*faults)
        matrix = np.array([*self._values(readings, factor), np.nan])[which]
        self.table.matrices[name] = self._completed(matrix)

    def _values(self, readings: list[tuple[numbers.Number, _Entry]], factor: float) -> list[float]:
        marks: list[DecimalMark] = [self.decimal] if self.decimal else ["point", "comma"]
        for number, entry in readings:
            if not (marks := [mark for mark in marks if mark in number.by_mark]):
                cause = f"{shown(entry.cell)} has another decimal mark than the rest of the table"
                raise InputError(self._fault(entry, cause))
        for number, entry in readings if len(marks) > 1 else ():
            if number.ambiguous:
                cause = f"the decimal mark in {shown(entry.cell)} is ambiguous"
                raise InputError(self._fault(entry, f"{cause}. Set decimal to point or comma"))
        values = [number.by_mark[marks[0]] * (number.factor or factor) for number, _ in readings]
        for value, (_, entry) in zip(values, readings, strict=True):
            if not (0 <= value <= MAX_FIGURE or value == np.inf):
                raise InputError(self._fault(entry, f"it must be from 0 to {MAX_FIGURE:,}"))
        return values

    def _completed(self, matrix: Matrix) -> Matrix:
        given = ~np.isnan(matrix)
        np.fill_diagonal(given, False)
        absent = [self.ids[at] for at in np.flatnonzero(~(given | given.T).any(axis=1))]
        if absent and len(self.ids) > 1:
            raise InputError(
                f"{self.source} has no figures for {listed(list(map(shown, absent)))}."
            )
        above_0 = given & (matrix > 0)
        free = np.argwhere(given & (matrix == 0) & above_0.T)
        if len(free) > 1 and not (above_0 & above_0.T).any():
            raise InputError(
                f"{self.source} has 0 for one direction of each pair, such as "
                f"{self._leg(*free[0])}. Leave those cells blank to use each figure both ways."
            )
        if given.any() and not (given & given.T).any():
            matrix = np.where(given.T, matrix.T, matrix)
            self.table.notes.append(f"{self.source} gives each pair once; it is used both ways.")
        np.fill_diagonal(matrix, np.nan_to_num(matrix.diagonal(), nan=0, posinf=0))
        if len(blank := np.argwhere(np.isnan(matrix))):
            some = listed([self._leg(a, b) for a, b in blank[:3].tolist()])
            more = f" ({len(blank):,} legs in all)" if len(blank) > 3 else ""
            raise InputError(
                f'{self.source} has no figure for {some}{more}. Enter a number, or "{NO_ROAD}".'
            )
        return matrix

    def _leg(self, a: int, b: int) -> str:
        return f"{bare(self.ids[a])} to {bare(self.ids[b])}"

    def _fault(self, entry: _Entry, cause: str) -> Fault:
        place = f"{self.source}, row {entry.row}, column {column_letter(entry.column)}"
        return Fault(f"{place}: {cause}.", entry.row)


def _figure(cell: Cell, name: str) -> numbers.Number:
    if isinstance(cell, str) and key(cell) == key(NO_ROAD):
        return numbers.Number({"point": np.inf, "comma": np.inf})
    if cell == "-":
        raise ValueError(f'a dash could mean 0 or "{NO_ROAD}". Write one of those')
    return numbers.number(cell, "distance" if name == KM else "minutes")
