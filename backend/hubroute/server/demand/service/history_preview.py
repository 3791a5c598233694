"""What a file of history would store, and what stands in its way. Nothing is stored here."""

import datetime as dt
import statistics
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem
from hubroute.domain.units import tonnes_text
from hubroute.formats.forecasts import ForecastRow, ForecastTable
from hubroute.formats.history import history_from_table
from hubroute.formats.read import File
from hubroute.formats.tables.options import Question, Reading, TableError, TableOptions
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.demand.service import intake
from hubroute.server.demand.service.forecast_preview import placed_faults
from hubroute.server.demand.service.history import check_history, figures_of
from hubroute.server.demand.store import history as stored
from hubroute.server.networks.service.networks import load_network


@dataclass(frozen=True, slots=True)
class HistoryPreview:
    readings: Sequence[Reading]  # one, or none if the file could not be opened
    questions: Sequence[Question] = ()
    faults: Sequence[Fault] = ()
    rows: Sequence[ForecastRow] = ()
    sites: int = 0
    first: dt.date | None = None
    last: dt.date | None = None
    totals_kg: dict[str, int] = field(default_factory=dict)  # of the figures that the file gives
    corrected: int = 0  # stored figures that it would change
    doubts: Sequence[str] = ()


def read_history(
    context: Context, caller: Caller, network_id: str, file: File, options: TableOptions
) -> ForecastTable:
    """Rows for `post_history`, which checks their sites if nothing else is wrong with them."""

    def read(data: bytes, filename: str, options: TableOptions) -> ForecastTable:
        history, reading = history_from_table(data, filename, options)
        intake.check_count(len(history))
        return ForecastTable(list(history.rows()), reading)

    return intake.read_file(context, caller, network_id, *file, options, read)


def preview_history(
    context: Context, caller: Caller, network_id: str, file: File, options: TableOptions
) -> HistoryPreview:
    require(caller, Action.POST_FORECASTS, network_id)
    reading = None
    try:
        rows, reading = read_history(context, caller, network_id, file, options)
        figures_kg = figures_of(rows)
        with context.database.reading() as db:
            check_history(db, caller, network_id, rows)
            network = load_network(db, network_id)
            corrected = stored.overwritten(db, network_id, figures_kg)
    except InputError as error:
        questions = error.questions if isinstance(error, TableError) else ()
        reading = error.reading if isinstance(error, TableError) else reading
        faults = error.faults[len(questions) :]
        if reading is None:
            return HistoryPreview((), questions, faults)
        return HistoryPreview([reading], questions, list(placed_faults(faults, file, options)))
    if not rows:
        return HistoryPreview([reading])

    by_name = defaultdict(list)
    for (_, _, name), kg in figures_kg.items():
        by_name[name].append(kg or 0)
    first, last = min(row.date for row in rows), max(row.date for row in rows)
    doubts = list(_unit_doubts(by_name, network.problem))
    if last > network.today:
        doubts.append(f"It runs to {last}, which has not come yet. Are these forecasts?")
    return HistoryPreview(
        [reading],
        rows=rows,
        sites=len({row.site for row in rows}),
        first=first,
        last=last,
        totals_kg={name: sum(kgs) for name, kgs in by_name.items()},
        corrected=corrected,
        doubts=doubts,
    )


def _unit_doubts(by_name: dict[str, list[int]], problem: Problem) -> Iterator[str]:
    """The model copes with the odd slip, but not with a whole column in the wrong unit."""
    for name, kgs in by_name.items():
        typical_kg = round(statistics.median([kg for kg in kgs if kg] or [0]))
        if typical_kg > problem.largest_capacity_kg > 0:
            yield (
                f"Its typical {name} is {tonnes_text(typical_kg)}, which is more than any truck "
                "holds. Is the column in kilograms?"
            )
