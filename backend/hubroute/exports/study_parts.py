"""What the study's report is made of."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Cell(NamedTuple):
    text: str
    change: str = ""  # a gap or a difference, under the figure
    paper: str = ""  # what the paper published for the same place


class Table(NamedTuple):
    title: str
    heads: Sequence[str]
    rows: Sequence[Sequence[Cell]]

    @property
    def marked(self) -> bool:
        """Whether it needs the key to its marks."""
        marks = ("*", "†", "No plan")
        return any(mark in cell.text for row in self.rows for cell in row for mark in marks)


class Bars(NamedTuple):
    title: str
    unit: str
    scenarios: Sequence[str]
    series: Mapping[str, Sequence[float | None]]
    shared_top: float | None = None  # for small charts that stand side by side on one scale


class Boxes(NamedTuple):
    title: str
    unit: str
    scenarios: Sequence[str]
    series: Mapping[str, Sequence[Sequence[float]]]


class Section(NamedTuple):
    title: str
    note: str
    parts: Sequence[Table | Bars | Boxes]
