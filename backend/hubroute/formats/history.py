"""What sites really took and returned, from JSON or a table. The caller checks that they exist."""

from typing import Literal, NamedTuple

from hubroute.domain.errors import InputError, row_fault
from hubroute.formats.figure_table import NO_STOCK, FigureTable, series_faults, totals_notes
from hubroute.formats.figures import Figures
from hubroute.formats.forecasts import ForecastList, read_forecast_list
from hubroute.formats.repeated_figures import sum_over_firms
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
    """A list of {"site", "date", "product", "delivery", "pickup"}, under the rules of forecasts."""
    if not isinstance(document, list):
        raise InputError(f"History must be a list of rows, not {shown(document)}.")
    rows, notes, doubts = read_forecast_list(document, repeats)
    if stocked := [row.row for row in rows if "stock" in row.figures_kg]:
        raise InputError(*(row_fault(row, NO_STOCK, "stock") for row in stocked))
    return history_of(ForecastList(rows, notes, doubts))


def history_of(read: ForecastList) -> HistoryList:
    history, notes = Figures.of(read.rows), read.notes
    if any(goods.firm for goods in history.goods):
        added = sum_over_firms(history)
        if faults := (*(question.fault for question in added.questions), *added.faults):
            raise InputError(*faults)
        history, notes = added.figures, notes + added.notes
    if too_many := series_faults(history):
        raise InputError(*too_many)
    return HistoryList(history, notes + totals_notes(history), read.doubts)


def history_from_table(
    data: bytes, filename: str, options: TableOptions | None = None
) -> HistoryTable:
    """A long table, or one with a column per day. A `TableError` carries any questions."""
    table = FigureTable(data, filename, options or TableOptions(), is_history=True)
    table.check()
    return HistoryTable(table.figures, table.reading)
