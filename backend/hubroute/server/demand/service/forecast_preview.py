"""What a file of forecasts would store, and what stands in its way. Nothing is stored here."""

import datetime as dt
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.figure_doubts import LargeFigure
from hubroute.formats.forecasts import ForecastRow
from hubroute.formats.read import File
from hubroute.formats.tables.options import Question, Reading, TableOptions
from hubroute.server.core.access import Caller
from hubroute.server.core.context import Context
from hubroute.server.demand.service.uploads import read_forecasts, trouble
from hubroute.server.demand.store import forecasts as stored

# Each day that is compared with what is stored costs a reading of all its forecasts.
COMPARED_DAYS = 14


@dataclass(frozen=True, slots=True)
class DayPreview:
    date: dt.date
    sites: int
    totals_kg: dict[str, int]  # of the figures that the file gives
    revised: int | None  # posted figures that it would change; None if the day was not compared


@dataclass(frozen=True, slots=True)
class ForecastPreview:
    readings: Sequence[Reading]  # one, or none if the file could not be opened
    questions: Sequence[Question] = ()
    faults: Sequence[Fault] = ()
    rows: Sequence[ForecastRow] = ()
    days: Sequence[DayPreview] = ()
    doubts: Sequence[LargeFigure] = ()


def preview_forecasts(
    context: Context, caller: Caller, network_id: str, file: File, options: TableOptions
) -> ForecastPreview:
    try:
        rows, reading, large = read_forecasts(context, caller, network_id, file, options)
    except InputError as error:
        return ForecastPreview(*trouble(error))

    by_day = defaultdict(list)
    for row in rows:
        by_day[row.date].append(row)
    days: list[DayPreview] = []
    for date, own in sorted(by_day.items(), reverse=True):
        figures_kg: dict[tuple[str, str], int | None] = {
            (row.site, name): kg for row in own for name, kg in row.figures_kg.items()
        }
        totals_kg: dict[str, int] = defaultdict(int)
        for (_, name), kg in figures_kg.items():
            totals_kg[name] += kg or 0
        preview = DayPreview(date, len({row.site for row in own}), dict(totals_kg), None)
        if len(days) < COMPARED_DAYS:
            with context.database.reading() as db:
                posted = stored.current(db, network_id, date)
            revised = sum(figures_kg.get((f.site, f.figure), f.kg) != f.kg for f in posted)
            preview = replace(preview, revised=revised)
        days.append(preview)
    return ForecastPreview([reading], (), (), rows, days[::-1], large)
