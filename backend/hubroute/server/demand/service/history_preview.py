"""What a file of history would store, and what stands in its way. Nothing is stored here."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, field

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.figures import Figures
from hubroute.formats.read import File
from hubroute.formats.repeated_figures import settle_repeats
from hubroute.formats.tables.options import Question, Reading, TableOptions
from hubroute.server.core.access import Caller
from hubroute.server.core.context import Context
from hubroute.server.demand.service.uploads import read_history, trouble
from hubroute.server.demand.store import history as stored


@dataclass(frozen=True, slots=True)
class HistoryPreview:
    readings: Sequence[Reading]  # one, or none if the file could not be opened
    questions: Sequence[Question] = ()
    faults: Sequence[Fault] = ()
    rows: Figures = field(default_factory=lambda: Figures.of([]))
    sites: int = 0
    first: dt.date | None = None
    last: dt.date | None = None
    totals_kg: dict[str, int] = field(default_factory=dict)  # of the figures that the file gives
    corrected: int = 0  # stored figures that it would change


def preview_history(
    context: Context, caller: Caller, network_id: str, file: File, options: TableOptions
) -> HistoryPreview:
    try:
        rows, reading = read_history(context, caller, network_id, file, options)
    except InputError as error:
        return HistoryPreview(*trouble(error))
    if not rows:
        return HistoryPreview([reading])
    with context.database.reading() as db:
        corrected = stored.overwritten(db, network_id, rows)
    distinct = settle_repeats(rows, "once").figures
    return HistoryPreview(
        [reading],
        rows=rows,
        sites=rows.site_count,
        first=rows.first,
        last=rows.last,
        totals_kg={
            name: int(kg.sum(where=kg > 0))
            for name, kg in distinct.given_kg.items()
            if (kg >= 0).any()
        },
        corrected=corrected,
    )
