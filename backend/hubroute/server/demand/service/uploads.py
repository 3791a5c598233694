"""Forecasts and history as they were sent: checked, and with every doubt about them."""

from collections.abc import Sequence
from typing import NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.figure_doubts import LargeFigure, large_doubts, settle_future
from hubroute.formats.figure_table import FigureTable
from hubroute.formats.figures import Figures, ForecastRow
from hubroute.formats.forecasts import ForecastList
from hubroute.formats.history import HistoryList, HistoryTable, history_of
from hubroute.formats.read import File
from hubroute.formats.tables.options import (
    Question,
    Reading,
    TableError,
    TableOptions,
    questions_and_faults,
)
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.demand.service import intake
from hubroute.server.demand.service.doubts import large_forecasts, large_history
from hubroute.server.demand.service.forecasts import (
    overwrite_warning,
    post_forecasts,
    store_few,
)
from hubroute.server.networks.service.networks import find_network

# Systems that post site by site get one transaction for each post. More rows than this are judged
# in one of their own, which holds up no other writer.
FEW_ROWS = 50


class ReadForecasts(NamedTuple):
    rows: list[ForecastRow]
    reading: Reading
    large: list[LargeFigure]
    overwrites: str | None  # whose forecasts they would replace


def read_forecasts(
    context: Context, caller: Caller, network_id: str, file: File, options: TableOptions
) -> ReadForecasts:
    table = intake.read_file(context, caller, network_id, file, options)
    table.check()
    rows = list(table.figures.rows())
    with context.database.reading() as db:
        large = large_forecasts(db, caller, find_network(db, network_id), rows)
        overwrites = overwrite_warning(db, caller, network_id, rows)
    table.add(doubts=large_doubts(large, table.figures, options.confirmed, table))
    return ReadForecasts(rows, table.reading, large, overwrites)


def post_forecast_json(
    context: Context, caller: Caller, network_id: str, data: bytes, options: TableOptions
) -> ForecastList:
    """Store all the rows or none, and return them with every doubt."""
    rows, notes, doubts = intake.read_json(context, caller, network_id, data, options)
    if len(rows) <= FEW_ROWS:
        with context.database.writing() as db:
            network = find_network(db, network_id)
            large = large_forecasts(db, caller, network, rows, quick=True)
            overwrites = store_few(db, caller, network, rows)
    else:
        with context.database.reading() as db:
            large = large_forecasts(db, caller, find_network(db, network_id), rows, quick=True)
            overwrites = overwrite_warning(db, caller, network_id, rows)
        post_forecasts(context, caller, network_id, rows)
    if large:
        doubts += tuple(large_doubts(large, Figures.of(rows), options.confirmed))
    return ForecastList(rows, notes, (*doubts, *as_doubts(overwrites)))


def as_doubts(warning: str | None) -> tuple[Question, ...]:
    return (Question("confirm", warning, ()),) if warning else ()


def read_history(
    context: Context, caller: Caller, network_id: str, file: File, options: TableOptions
) -> HistoryTable:
    require(caller, Action.POST_HISTORY, network_id)
    table = intake.read_file(context, caller, network_id, file, options, is_history=True)
    table.check()
    history, notes, doubts = _judged(context, caller, network_id, table.figures, options, table)
    table.add(notes, doubts)
    return HistoryTable(history, table.reading)


def read_history_json(
    context: Context, caller: Caller, network_id: str, data: bytes, options: TableOptions
) -> HistoryList:
    """`post_history` checks the sites, if nothing else is wrong."""
    require(caller, Action.POST_HISTORY, network_id)
    rows, notes, doubts = history_of(intake.read_json(context, caller, network_id, data, options))
    judged = _judged(context, caller, network_id, rows, options)
    return HistoryList(judged.history, notes + judged.notes, doubts + judged.doubts)


def _judged(
    context: Context,
    caller: Caller,
    network_id: str,
    history: Figures,
    options: TableOptions,
    table: FigureTable | None = None,
) -> HistoryList:
    with context.database.reading() as db:
        today = find_network(db, network_id).today
        history, notes, ahead = settle_future(history, today, options.confirmed, table)
        large = large_history(db, caller, network_id, history)
    doubts = (*large_doubts(large, history, options.confirmed, table), *ahead)
    return HistoryList(history, tuple(notes), doubts)


def trouble(error: InputError) -> tuple[Sequence[Reading], Sequence[Question], Sequence[Fault]]:
    """A refusal, as a preview shows it."""
    readings = [error.reading] if isinstance(error, TableError) and error.reading else []
    return readings, *questions_and_faults(error)
