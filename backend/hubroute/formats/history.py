"""What sites really took and returned, from JSON or a table. The caller checks that they exist."""

from typing import Literal, NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.figure_table import NO_STOCK, FigureTable
from hubroute.formats.figures import Figures
from hubroute.formats.forecasts import read_forecast_list
from hubroute.formats.tables.options import Question, Reading, Repeats, TableOptions
from hubroute.formats.wording import shown

Figure = Literal["delivery", "pickup"]
FIGURES: tuple[Figure, ...] = ("delivery", "pickup")


class HistoryTable(NamedTuple):
    history: Figures
    reading: Reading


class HistoryList(NamedTuple):
    history: Figures
    notes: tuple[str, ...]
    doubts: tuple[Question, ...]


def history_from_json(document: object) -> Figures:
    return read_history_list(document).history


def read_history_list(document: object, repeats: Repeats | None = None) -> HistoryList:
    """A list of {"site", "date", "delivery", "pickup"}, under the rules of forecasts."""
    if not isinstance(document, list):
        raise InputError(f"History must be a list of rows, not {shown(document)}.")
    rows, notes, doubts = read_forecast_list(document, repeats)
    if stocked := [row.row for row in rows if "stock" in row.figures_kg]:
        raise InputError(*(Fault(f"Row {row}: {NO_STOCK}", row, "stock") for row in stocked))
    return HistoryList(Figures.of(rows), notes, doubts)


def history_from_table(
    data: bytes, filename: str, options: TableOptions | None = None
) -> HistoryTable:
    """A long table, or one with a column per day. A `TableError` carries any questions."""
    table = FigureTable(data, filename, options or TableOptions(), is_history=True)
    table.check()
    return HistoryTable(table.figures, table.reading)
