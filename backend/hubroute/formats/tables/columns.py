"""A table's columns, and what its readers have to say or ask about them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from hubroute.domain.errors import Fault
from hubroute.formats.measures import BY_NAME, Measure
from hubroute.formats.tables.grid import Cell, Grid, cell_text, column_letter
from hubroute.formats.tables.headings import FIELDS, Meaning
from hubroute.formats.tables.kinds import Kind, scope
from hubroute.formats.tables.options import Choice, Question, TableOptions
from hubroute.formats.vocabulary import key
from hubroute.formats.wording import bare, listed

# In `TableOptions.columns`, this stands for every column that is headed by a date.
DAYS = "days"
SAMPLE_ROWS = 200
UnitSource = Literal["choice", "heading", "title", "option"]


@dataclass(slots=True, eq=False)
class Column:
    index: int
    heading: str
    cells: list[Cell] = field(default_factory=list)
    meaning: Meaning | None = None
    day: Cell | None = None  # its heading's date, in a table with one column per day
    chosen: bool = False  # by the user
    written: str = ""  # its heading, before a row of units was joined to it
    unit_source: UnitSource | None = None
    tentative: bool = False  # nobody asked for it, so it must not stop the table

    @property
    def name(self) -> str:
        """Of its field; empty if it is not used."""
        return self.meaning.field if self.meaning else ""

    @property
    def entry(self) -> str | None:
        return self.meaning.entry if self.meaning else None

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def label(self) -> str:
        return f"column {self.letter}" + (f" ({bare(self.heading)})" if self.heading else "")

    @property
    def samples(self) -> list[str]:
        return [cell_text(cell) for cell in self.cells[:SAMPLE_ROWS] if cell != ""][:5]


def labels(columns: Sequence[Column], most: int = 12) -> str:
    return listed([column.label for column in columns], most=most)


class Columns:
    def __init__(self, grid: Grid, kind: Kind, options: TableOptions, source: str) -> None:
        self.grid, self.kind, self.options, self.source = grid, kind, options, source
        self.in_use = options.in_use
        self.faults: list[Fault] = []
        self.questions: list[Question] = []
        self.doubts: list[Question] = []
        self.notes = list(grid.notes)
        self.columns: list[Column] = []
        self.header = 0  # the index of the headings' row, or of the first row if there are none
        self.captions: list[str] = []  # titles and footnotes
        self.row_numbers: list[int] = []  # of the data

    def holding(self, *names: str) -> list[Column]:
        return [c for c in self.columns if c.meaning and c.meaning.field in names]

    def unused(self) -> list[Column]:
        """Those with data that neither a heading nor the user has accounted for."""
        return [c for c in self.columns if not (c.meaning or c.chosen) and c.samples]

    def spare(self) -> list[Column]:
        """With those that were read only because they could be."""
        return [*self.unused(), *(c for c in self.columns if c.tentative and c.meaning)]

    def measure(self, name: str) -> Measure:
        return FIELDS[self.kind][name].measure

    def cell_measure(self, column: Column) -> Measure:
        """A column for one unit or product holds plain quantities."""
        measure = self.measure(column.name)
        return BY_NAME[measure] if column.entry else measure

    def matching(self, wanted: str) -> list[Column]:
        """The columns that a key of `TableOptions.columns` stands for."""
        wanted, columns = wanted.removeprefix(f"{self.kind}:"), self.columns
        by_letter, letters = {c.letter: c for c in columns}, wanted.split("+")
        return (
            [c for c in columns if wanted and wanted in (c.heading, c.written)]
            or ([by_letter[s] for s in letters] if by_letter.keys() >= set(letters) else [])
            or [c for c in columns if key(wanted) in {key(c.heading), key(c.written)} - {""}]
            or [c for c in columns if wanted == DAYS and c.day is not None]
        )

    def scoped(self, text: str) -> str:
        """A problem's tables share their options, so a bare letter would reach into the others."""
        return f"{self.kind}:{text}" if scope(self.kind) else text

    def address(self, columns: Sequence[Column]) -> str:
        return self.scoped("+".join(column.letter for column in columns))

    def question(
        self, columns: Sequence[Column], text: str, choices: Sequence[Choice], name: str
    ) -> Question:
        """About what these columns hold. `name` is the field that is at stake."""
        row = self.header + 1
        message = f"{self.source}, row {row}, {labels(columns)}: {text}"
        where = self.address(columns)
        return Question("columns", message, tuple(choices), row, name, where, scope(self.kind))
