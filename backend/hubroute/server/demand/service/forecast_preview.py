"""What a file of forecasts would store, and what stands in its way. Nothing is stored here."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.forecasts import ForecastRow
from hubroute.formats.read import File
from hubroute.formats.tables.options import CellFault, Question, Reading, TableError, TableOptions
from hubroute.formats.tables.reader import read_table
from hubroute.server.core.access import Action, Caller, owns_site, require
from hubroute.server.core.context import Context
from hubroute.server.demand.service import intake
from hubroute.server.demand.service.days import load_demand
from hubroute.server.demand.service.doubts import Doubts

# Each day that is compared with what is stored costs a reading of the whole network.
COMPARED_DAYS = 14


@dataclass(frozen=True, slots=True)
class DayPreview:
    date: dt.date
    sites: int
    totals_kg: dict[str, int]  # of the figures that the file gives
    revised: int | None  # posted figures that it would change; None if the day was not compared


@dataclass(frozen=True, slots=True)
class Doubt:
    row: ForecastRow
    figure: str
    reason: str


@dataclass(frozen=True, slots=True)
class ForecastPreview:
    readings: Sequence[Reading]  # one, or none if the file could not be opened
    questions: Sequence[Question] = ()
    faults: Sequence[Fault] = ()
    rows: Sequence[ForecastRow] = ()
    days: Sequence[DayPreview] = ()
    doubts: Sequence[Doubt] = ()


def preview_forecasts(
    context: Context, caller: Caller, network_id: str, file: File, options: TableOptions
) -> ForecastPreview:
    require(caller, Action.POST_FORECASTS, network_id)
    reading = None
    try:
        rows, reading = intake.read_file(context, caller, network_id, *file, options)
        intake.check_rows(context, caller, network_id, rows)
    except InputError as error:
        questions = error.questions if isinstance(error, TableError) else ()
        reading = error.reading if isinstance(error, TableError) else reading
        faults = error.faults[len(questions) :]
        if reading is None:
            return ForecastPreview((), questions, faults)
        return ForecastPreview([reading], questions, list(placed_faults(faults, file, options)))

    by_day = defaultdict(list)
    for row in rows:
        by_day[row.date].append(row)
    days: list[DayPreview] = []
    doubts = []
    for date, own in sorted(by_day.items(), reverse=True):
        figures_kg = {(row.site, name): kg for row in own for name, kg in row.figures_kg.items()}
        totals_kg: dict[str, int] = defaultdict(int)
        for (_, name), kg in figures_kg.items():
            totals_kg[name] += kg or 0
        preview = DayPreview(date, len({row.site for row in own}), dict(totals_kg), None)
        if len(days) < COMPARED_DAYS:
            with context.database.reading() as db:
                day = load_demand(db, network_id, date)
                sites = {s.site.id: s for s in day.sites if owns_site(caller, s.site.id)}
                judge = Doubts(db, caller, network_id, date, sites.values(), own)
            revised = 0
            for row in own:
                for name, kg in row.figures_kg.items():
                    was = sites[row.site].figures[name]
                    revised += was.source == "forecast" and was.kg != kg
                    if reason := judge.about(sites[row.site].site, name, kg):
                        doubts.append(Doubt(row, name, reason))
            preview = replace(preview, revised=revised)
        days.append(preview)
    return ForecastPreview([reading], (), (), rows, days[::-1], doubts)


def placed_faults(faults: Sequence[Fault], file: File, options: TableOptions) -> Iterator[Fault]:
    """Faults that name a row and a field, such as an unknown site, are given their cell."""
    if all(isinstance(fault, CellFault) for fault in faults):
        yield from faults
        return
    table = read_table(*file, "forecasts", options)
    holders: dict[tuple[int | None, str | None], list[int]] = defaultdict(list)
    for index, record in enumerate(table.records):
        for field in record:
            holders[table.row(index), field].append(index)
    for fault in faults:
        found = holders.get((fault.row, fault.field))
        if isinstance(fault, CellFault) or not found:
            yield fault
            continue
        cause = fault.message.removeprefix(f"Row {fault.row}: ")
        # With a column for each day, a row holds a figure many times over.
        is_one_cell = len(found) == 1 or fault.field == "site"
        placed = table.fault(found[0], fault.field, cause)
        yield (
            placed if is_one_cell else CellFault(fault.message, fault.row, fault.field, cause=cause)
        )
