"""What a file of forecasts would store, and what stands in its way. Nothing is stored here."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping, Sequence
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

_Key = tuple[str, dt.date, str, str | None, str | None]  # figure, day, site, firm and product


@dataclass(frozen=True, slots=True)
class DayPreview:
    date: dt.date
    sites: int
    totals_kg: dict[str, int]  # of the figures that the file gives
    revised: int | None  # posted figures that it would change; None if the day was not compared


@dataclass(frozen=True, slots=True)
class GoodsPreview:
    firm: str | None
    product: str | None
    sites: int
    totals_kg: dict[str, int]  # over all the file's days


@dataclass(frozen=True, slots=True)
class ForecastPreview:
    readings: Sequence[Reading]  # one, or none if the file could not be opened
    questions: Sequence[Question] = ()
    faults: Sequence[Fault] = ()
    rows: Sequence[ForecastRow] = ()
    days: Sequence[DayPreview] = ()
    doubts: Sequence[LargeFigure] = ()
    goods: Sequence[GoodsPreview] = ()  # none unless a row names a firm or a product
    overwrites: str | None = None  # says whose forecasts it would replace


def preview_forecasts(
    context: Context, caller: Caller, network_id: str, file: File, options: TableOptions
) -> ForecastPreview:
    try:
        rows, reading, large, overwrites = read_forecasts(
            context, caller, network_id, file, options
        )
    except InputError as error:
        return ForecastPreview(*trouble(error))

    by_day, by_goods = defaultdict(list), defaultdict(list)
    for row in rows:
        by_day[row.date].append(row)
        by_goods[row.firm or "", row.product or ""].append(row)
    days: list[DayPreview] = []
    for date, own in sorted(by_day.items(), reverse=True):
        figures_kg = _figures_kg(own)
        preview = DayPreview(date, len({row.site for row in own}), _totals_kg(figures_kg), None)
        if len(days) < COMPARED_DAYS:
            with context.database.reading() as db:
                posted = stored.current(db, network_id, date, firm=caller.firm)
            revised = sum(
                figures_kg.get((f.figure, date, f.site, f.firm, f.product), f.kg) != f.kg
                for f in posted
            )
            preview = replace(preview, revised=revised)
        days.append(preview)
    goods = [
        GoodsPreview(
            firm or None,
            product or None,
            len({row.site for row in own}),
            _totals_kg(_figures_kg(own)),
        )
        for (firm, product), own in sorted(by_goods.items())
        if by_goods.keys() != {("", "")}
    ]
    return ForecastPreview([reading], (), (), rows, days[::-1], large, goods, overwrites)


def _figures_kg(rows: Sequence[ForecastRow]) -> dict[_Key, int | None]:
    """Equal rows count once."""
    return {
        (name, row.date, row.site, row.firm, row.product): kg
        for row in rows
        for name, kg in row.figures_kg.items()
    }


def _totals_kg(figures_kg: Mapping[_Key, int | None]) -> dict[str, int]:
    totals_kg: dict[str, int] = defaultdict(int)
    for key, kg in figures_kg.items():
        totals_kg[key[0]] += kg or 0
    return dict(totals_kg)
