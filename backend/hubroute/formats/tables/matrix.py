"""The one reader of distances and driving times: a sheet or text file to matrices."""

import difflib
import math
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Matrix
from hubroute.formats.jsontext import MAX_FAULTS
from hubroute.formats.schema import MAX_FIGURE
from hubroute.formats.tables import numbers
from hubroute.formats.tables.corrections import corrected
from hubroute.formats.tables.grid import MAX_CELLS, Cell, Grid, cell_text, column_letter
from hubroute.formats.tables.kinds import LegKind
from hubroute.formats.tables.leg_headings import (
    HOLDS,
    LEG_UNITS,
    Figures,
    Pairs,
    Square,
    find_headings,
    named_figures,
    site_labels,
)
from hubroute.formats.tables.options import (
    CellFault,
    Choice,
    DecimalMark,
    Question,
    Reading,
    TableOptions,
    table_error,
)
from hubroute.formats.vocabulary import key
from hubroute.formats.wording import bare, listed, shown

NO_ROAD = "no road"
MATRIX_NAMES: dict[LegKind, str] = {"distances": "distances_km", "durations": "durations_min"}
MAX_TABLE_SITES = math.isqrt(MAX_CELLS)
# Answers to a table that has 0 for one direction of each pair.
ZEROS_ARE_BLANK, ZEROS_ARE_FREE = "zeros-are-blank", "zeros-are-free"
_CORNER, _CORNER_AS_GIVEN = "From \\ to", "From \\ to, exactly as given"
_MARKS: tuple[DecimalMark, ...] = ("point", "comma")


@dataclass(frozen=True, slots=True)
class Legs:
    kind: LegKind
    matrix: Matrix  # in km or minutes, in the sites' order; NaN for the absent
    absent: tuple[str, ...]  # sites for which the table has no figure at all
    unit: str  # of the table's own figures
    unit_named: bool  # by the table, and not just taken for granted
    unit_chosen: bool  # by an option
    source: str
    reading: Reading  # its first note says the unit

    @property
    def is_converted(self) -> bool:
        return LEG_UNITS[self.kind][self.unit][1] != 1


class _Place(NamedTuple):
    row: int  # from 1
    column: int  # from 0
    cell: Cell


_Entry = tuple[int, int, int, int, Cell]  # origin, destination, and then its place


def export_corner(matrix: Matrix) -> str:
    """For a table that hubroute writes: it keeps the reader from mending what is meant so."""
    odd = _one_way_zeros(matrix).any() or np.isinf(matrix.diagonal()).any()
    return _CORNER_AS_GIVEN if odd else _CORNER


def check_size(site_count: int, source: str) -> None:
    if site_count > MAX_TABLE_SITES:
        raise InputError(
            f"{source}: a table for {site_count:,} sites has more than {MAX_CELLS:,} cells. The "
            f"limit is {MAX_TABLE_SITES:,} sites; give a larger matrix in a JSON problem."
        )


def read_matrices(
    grid: Grid, filename: str, kind: LegKind, ids: Sequence[str], options: TableOptions
) -> list[Legs]:
    """`kind` is what the grid holds, unless it is a list whose headings say otherwise.

    Figures for other ids than `ids` are passed over, with a note.
    """
    source = f"{filename}, sheet {bare(grid.sheet)}" if grid.sheet else filename
    check_size(len(ids), source)
    grid, sites = corrected(grid, kind, options, source), site_labels(ids)
    headings = find_headings(grid.rows, sites, min(2, len(ids)))
    if not (headings := headings or find_headings(grid.rows, sites, 1)):
        raise InputError(
            f"{source} needs the sites' ids along its first row and down column A, or else the "
            "columns From, To and Distance (km)."
        )
    columns: dict[int, Figures] = headings.figures if isinstance(headings, Pairs) else {}
    kinds = [figures.kind for figures in columns.values()]
    if len(set(kinds)) < len(kinds):
        twice = MATRIX_NAMES[max(kinds, key=kinds.count)]
        raise InputError(f"{source}: {twice} is given twice. Keep one of the two.")
    return [
        _Reader(grid, source, kind, headings, ids, options).read(filename, column)
        for column in columns or [-1]
    ]


class _Reader:
    def __init__(
        self,
        grid: Grid,
        source: str,
        table: LegKind,  # by which options address its cells
        headings: Pairs | Square,
        ids: Sequence[str],
        options: TableOptions,
    ) -> None:
        self.grid, self.source, self.table, self.headings = grid, source, table, headings
        self.ids, self.sites, self.options = ids, site_labels(ids), options
        self.heads = [cell_text(cell) for cell in grid.rows[headings.top]]
        self.notes = list(grid.notes)
        # Labels that match no site, and the sites that are named: as origins, and as destinations.
        self.strays: tuple[dict[str, _Place], ...] = ({}, {})
        self.named: tuple[set[int], ...] = (set(), set())
        self.row_count = 0

    def read(self, filename: str, column: int) -> Legs:
        headings, grid = self.headings, self.grid
        by_name = named_figures(grid.sheet or "")
        if isinstance(headings, Pairs):
            (kind, named), entries = headings.figures[column], self._pairs(headings, column)
        else:
            (kind, named), entries = self._square_figures(headings), self._square(headings)
        units, own = LEG_UNITS[kind], self.options.by_table.get(kind)
        # Only an option that names this table overrules the unit in its heading.
        chosen = (own and own.unit_among(units)) or (not named and self.options.unit_among(units))
        named = named or (by_name.unit if by_name and by_name.kind == kind else None)
        unit = chosen or named or next(iter(units))
        matrix, absent = self._completed(self._matrix(entries, kind, units[unit][1]))
        if strays := [shown(text) for text in self.strays[1] | self.strays[0]]:
            self.notes.append(f"The network has no {listed(strays)}; passed over.")
        reading = Reading(
            filename,
            grid.format,
            grid.sheet,
            grid.encoding,
            grid.separator,
            headings.top + 1,
            (),
            self.row_count,
            notes=(f"Read as {HOLDS[kind]} in {units[unit][0]}.", *self.notes),
            table=kind,
            sheets=grid.sheets,
        )
        return Legs(kind, matrix, absent, unit, bool(named), bool(chosen), self.source, reading)

    def _square_figures(self, square: Square) -> Figures:
        said = square.figures
        if not (said and said.unit and said.kind != self.table):
            return Figures(self.table, said.unit if said else None)
        units, own = LEG_UNITS[self.table], self.options.by_table.get(self.table)
        if own and own.unit_among(units):
            return Figures(self.table, None)
        message = (
            f"{self.source} is headed {shown(square.label)}, but was given as {HOLDS[self.table]}."
        )
        choices = [
            Choice(unit, f"it holds {HOLDS[self.table]} in {word}")
            for unit, (word, _) in units.items()
        ]
        if self.grid.sheet and not self.options.for_table(self.table).sheet:
            sheet = f"{said.kind}:{self.grid.sheet}"
            choices.insert(0, Choice(sheet, f"it holds {HOLDS[said.kind]}", "sheet"))
        else:
            message += f" If the heading is right, send it as {HOLDS[said.kind]}."
        raise table_error([], [Question("unit", message, tuple(choices), table=self.table)])

    def _site(self, number: int, column: int, side: int) -> int | None:
        row = self.grid.rows[number - 1]
        text = cell_text(row[column]) if column < len(row) else ""
        if (site := self.sites.get(text)) is not None:
            self.named[side].add(site)
        elif text:
            self.strays[side].setdefault(text, _Place(number, column, text))
        return site

    def _pairs(self, pairs: Pairs, column: int) -> Iterator[_Entry]:
        read = {pairs.origins, pairs.destinations, *pairs.figures}
        unread = [shown(text) for at, text in enumerate(self.heads) if text and at not in read]
        if unread and column == min(pairs.figures):
            self.notes.append(f"{listed(unread)} went unread.")
        for number, row in enumerate(self.grid.rows[pairs.top + 1 :], pairs.top + 2):
            a, b = self._site(number, pairs.origins, 0), self._site(number, pairs.destinations, 1)
            if a is not None and b is not None and column < len(row):
                self.row_count += 1
                yield a, b, number, column, row[column]

    def _square(self, square: Square) -> Iterator[_Entry]:
        first = next(at for at, text in enumerate(self.heads) if text in self.sites)
        # Left of the first id may stand a column of names, or one whose id is misspelt.
        columns = [
            at
            for at, text in enumerate(self.heads)
            if at != square.down and (at >= first or _resembled(text, self.ids))
        ]
        found = [(at, self._site(square.top + 1, at, 1)) for at in columns]
        across = [(at, b) for at, b in found if b is not None]
        for number, row in enumerate(self.grid.rows[square.top + 1 :], square.top + 2):
            if (a := self._site(number, square.down, 0)) is not None:
                self.row_count += 1
                yield from ((a, b, number, at, row[at]) for at, b in across if at < len(row))

    def _matrix(self, entries: Iterator[_Entry], kind: LegKind, factor: float) -> Matrix:
        """Each figure is kept under both decimal marks, until the whole table has settled which."""
        size, decimal = len(self.ids), self.options.for_table(self.table).decimal
        by_point, by_comma = (array("d", [math.nan]) * size**2 for _ in _MARKS)
        marks: set[DecimalMark] = set()  # of the cells that only one can read
        ambiguous = None
        faults: list[Fault] = []
        for a, b, row, column, cell in entries:
            if cell == "" or (a == b and cell in ("-", "–", "x", "X")):
                continue
            try:
                if type(cell) is float:
                    point = comma = cell * factor
                else:
                    number = _figure(cell, kind)
                    fitting, scale = list(number.by_mark), number.factor or factor
                    if len(fitting) == 1:
                        marks.update(fitting)
                    elif decimal:
                        fitting = [decimal]
                    point, comma = (number.by_mark[fitting[at]] * scale for at in (0, -1))
                    if point != comma:
                        ambiguous = ambiguous or _Place(row, column, cell)
                if not (0 <= point <= MAX_FIGURE or point == math.inf):
                    raise ValueError(f"it must be a number from 0 to {MAX_FIGURE:,}")
                at = a * size + b
                if not math.isnan(by_point[at]) and point != by_point[at] and comma != by_comma[at]:
                    raise ValueError(f"{self._leg(a, b)} has another figure already")
                by_point[at], by_comma[at] = point, comma
            except ValueError as error:
                faults.append(self._fault(_Place(row, column, cell), f"{error}."))
                if len(faults) == MAX_FAULTS:
                    break
        if faults:
            raise InputError(*faults)
        if ambiguous and len(marks) != 1:
            raise table_error([], [self._decimal_question(ambiguous, kind)])
        if len(marks) > 1:
            self.notes.append(numbers.BOTH_MARKS)
        matrix = np.frombuffer(by_comma if marks == {"comma"} else by_point).reshape(size, size)
        return matrix if factor == 1 else matrix.round(9)  # without the noise of binary fractions

    def _decimal_question(self, place: _Place, kind: LegKind) -> Question:
        values = _figure(place.cell, kind).by_mark
        choices = tuple(Choice(mark, f"{place.cell} is {values[mark]:g}") for mark in values)
        cause = f"the decimal mark in {shown(place.cell)} is ambiguous."
        message = self._fault(place, cause).message
        return Question("decimal", message, choices, place.row, table=self.table)

    def _completed(self, matrix: Matrix) -> tuple[Matrix, tuple[str, ...]]:
        as_given = _CORNER_AS_GIVEN in self.heads[:1]
        if not as_given:
            self._settle_zeros(matrix)
        given = ~np.isnan(matrix)
        np.fill_diagonal(given, False)
        present = np.asarray((given | given.T).any(axis=1))
        if not present.any():  # a table of one site has no leg
            present[list(self.named[0] & self.named[1])[:1]] = True
        if given.any() and not (given & given.T).any():
            matrix = np.where(given.T, matrix.T, matrix)
            self.notes.append("It gives each pair once, so each figure is used both ways.")
        stay = np.nan_to_num(matrix.diagonal(), nan=0, posinf=np.inf if as_given else 0)
        np.fill_diagonal(matrix, stay)
        blank = np.isnan(matrix) & present & present[:, None]
        # A full side with a wrong label could otherwise pass for a triangle.
        mislabelled = any(
            strays and len(strays) + len(named) == len(self.ids)
            for strays, named in zip(self.strays, self.named, strict=True)
        )
        if blank.any() or not present.all() or (mislabelled and isinstance(self.headings, Square)):
            self._check_labels(present)
        if count := int(blank.sum()):
            legs = [divmod(int(at), len(self.ids)) for at in np.flatnonzero(blank)[:3]]
            more = f" ({count:,} legs in all)" if count > 3 else ""
            raise InputError(
                f"{self.source} has no figure for {listed([self._leg(*leg) for leg in legs])}"
                f'{more}. Enter a number, or "{NO_ROAD}".'
            )
        return matrix, tuple(self.ids[at] for at in np.flatnonzero(~present).tolist())

    def _settle_zeros(self, matrix: Matrix) -> None:
        zeros = _one_way_zeros(matrix)
        if not zeros.any() or ZEROS_ARE_FREE in self.options.confirmed:
            return
        if ZEROS_ARE_BLANK in self.options.confirmed:
            matrix[zeros] = matrix.T[zeros]
            self.notes.append("Each 0 was read as the figure for the other direction.")
            return
        message = (
            f"{self.source} has 0 for one direction of each pair, such as "
            f"{self._leg(*np.argwhere(zeros)[0])}. Leave those cells blank to use each figure "
            "both ways."
        )
        choices = (
            Choice(ZEROS_ARE_BLANK, "use each figure both ways"),
            Choice(ZEROS_ARE_FREE, "those legs really are 0"),
        )
        raise table_error([], [Question("confirm", message, choices, table=self.table)])

    def _check_labels(self, present: NDArray[np.bool_]) -> None:
        """Where figures are missing, a label that matches no site is the likelier cause."""
        questions, faults = [], []
        for side, noun in enumerate(("row", "column")):
            rows = [row for row in range(len(self.ids)) if row not in self.named[side]]
            lacking = [self.ids[row] for row in rows]
            # One that is named on the other side only must be here under another label.
            halved = [self.ids[row] for row in rows if present[row]]
            for text, place in list(self.strays[side].items())[:MAX_FAULTS]:
                if not (likely := _resembled(text, lacking) or halved[:5]):
                    continue
                cause = f"{shown(text)} matches no site, and {listed(list(map(bare, likely)))} "
                cause += "has" if len(likely) == 1 else "have"
                if isinstance(self.headings, Pairs):
                    faults.append(Fault(f"{self._where(place)}: {cause} no figures.", place.row))
                    continue
                cell = f"{self.table}:{column_letter(place.column)}{place.row}"
                choices = tuple(Choice(f"{cell}={site}", f"it is {bare(site)}") for site in likely)
                message = f"{self._where(place)}: {cause} no {noun}."
                questions.append(Question("cell", message, choices, place.row, table=self.table))
        if questions or faults:
            raise table_error(faults, questions)

    def _leg(self, a: int, b: int) -> str:
        return f"{bare(self.ids[a])} to {bare(self.ids[b])}"

    def _where(self, place: _Place) -> str:
        return f"{self.source}, row {place.row}, column {column_letter(place.column)}"

    def _fault(self, place: _Place, cause: str) -> CellFault:
        heading = self.heads[place.column] if place.column < len(self.heads) else ""
        return CellFault(
            f"{self._where(place)}: {cause}",
            place.row,
            table=self.table,
            column=column_letter(place.column),
            heading=heading,
            text=cell_text(place.cell),
            cause=cause,
        )


def _one_way_zeros(matrix: Matrix) -> NDArray[np.bool_]:
    """The zeros of a table that is a triangle, padded with 0. None of any other."""
    above_0 = matrix > 0
    np.fill_diagonal(above_0, False)
    zeros: NDArray[np.bool_] = (matrix == 0) & above_0.T
    return zeros if zeros.sum() > 1 and not (above_0 & above_0.T).any() else np.zeros_like(zeros)


def _resembled(label: str, ids: Sequence[str]) -> list[str]:
    """The id that a label seems to mean. S1 and S2 are alike, but are two sites."""
    parts = {key(label).lstrip("0"), *map(key, label.split())} - {""}
    if same := [site for site in ids if key(site).lstrip("0") in parts]:
        return same[:1]
    digits = "".join(filter(str.isdigit, label))
    alike = [site for site in ids if "".join(filter(str.isdigit, site)) == digits]
    return difflib.get_close_matches(label, alike, n=1, cutoff=0.8)


@lru_cache(maxsize=2**14, typed=True)
def _figure(cell: Cell, kind: LegKind) -> numbers.Number:
    if isinstance(cell, str) and not cell[0].isdigit() and key(cell) == key(NO_ROAD):
        return numbers.Number(dict.fromkeys(_MARKS, math.inf))
    if cell == "-":
        raise ValueError(f'a dash could mean 0 or "{NO_ROAD}". Write one of those')
    return numbers.number(cell, "distance" if kind == "distances" else "minutes")
