"""The forecast board: for one day, who has reported, what stands in, and what looks wrong."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from hubroute.domain.closures import Closure
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Hub, Retailer
from hubroute.formats.figure_doubts import LargeFigure
from hubroute.formats.forecasts import FigureName, ForecastRow
from hubroute.formats.form_values import figure_kg
from hubroute.formats.tables.dates import YEARS
from hubroute.server.core.access import Action, Caller, owns_site, require
from hubroute.server.core.context import Context
from hubroute.server.core.paging import matches
from hubroute.server.demand.service.days import DayDemand, load_demand
from hubroute.server.demand.service.doubts import day_doubts, large_forecasts, standing_figure_kg
from hubroute.server.demand.service.figures import Figure
from hubroute.server.demand.service.forecasts import post_forecasts
from hubroute.server.demand.service.intake import check_rows_in
from hubroute.server.demand.service.outlook import Predicted
from hubroute.server.demand.store.forecasts import Revision, history

Status = Literal["reported", "partial", "silent", "closed"]
View = Literal["all", "silent", "suspect", "revised", "reported", "predicted", "closed"]

MOST_REVISIONS = 1_000_000


@dataclass(frozen=True, slots=True)
class BoardFigure:
    kg: int | None  # None: nothing was posted, and nothing stands in
    source: str  # a source of `figures.Figure`, or "none"
    standing_kg: int | None
    revisions: Sequence[Revision]  # the last received first
    doubt: str | None  # why it looks too large
    predicted: Predicted | None

    @property
    def posted(self) -> bool:
        return self.source == "forecast"

    @property
    def earlier(self) -> Revision | None:
        """The last revision that differs from the present one. Sending it twice revises nothing."""
        return next(
            (r for r in self.revisions if r.kg != self.revisions[0].kg and r.kg is not None), None
        )


@dataclass(frozen=True, slots=True)
class BoardRow:
    site: Hub | Retailer
    figures: Mapping[str, BoardFigure]
    closure: Closure | None  # that marks it as shut on this day

    @property
    def kind(self) -> Literal["hub", "retailer"]:
        return "hub" if isinstance(self.site, Hub) else "retailer"

    @property
    def status(self) -> Status:
        if not any(figure.posted for figure in self.figures.values()):
            return "closed" if self.closure else "silent"
        if self.closure:
            return "reported"
        stood_in = any(not f.posted and f.kg for f in self.figures.values())
        return "partial" if stood_in or not next(iter(self.figures.values())).posted else "reported"

    @property
    def suspect(self) -> bool:
        return any(figure.doubt for figure in self.figures.values())

    @property
    def revised(self) -> bool:
        return any(figure.earlier for figure in self.figures.values())

    @property
    def revisions(self) -> list[Revision]:
        found = (revision for figure in self.figures.values() for revision in figure.revisions)
        return sorted(found, key=lambda revision: -revision.batch_id)


@dataclass(frozen=True, slots=True)
class Totals:
    delivery_kg: int
    delivery_posted_kg: int
    delivery_predicted_kg: int
    pickup_kg: int
    stock_kg: int | None  # None if any hub has no limit
    fleet_kg: int
    trucks: int
    without_figure: int  # retailers that are silent, with nothing to stand in


VIEWS: dict[View, Callable[[BoardRow], bool]] = {
    "all": lambda row: True,
    "silent": lambda row: row.status == "silent",
    "suspect": lambda row: row.suspect,
    "revised": lambda row: row.revised,
    "reported": lambda row: row.status in ("reported", "partial"),
    "predicted": lambda row: any(f.source == "prediction" for f in row.figures.values()),
    "closed": lambda row: row.closure is not None,
}


@dataclass(frozen=True, slots=True)
class Board:
    rows: Sequence[BoardRow]  # of the caller's sites, hubs first
    totals: Totals | None  # None for a caller that is limited to some sites

    @property
    def counts(self) -> dict[View, int]:
        return {view: sum(map(shows, self.rows)) for view, shows in VIEWS.items()}

    def find(self, view: View, words: str = "") -> list[BoardRow]:
        return [r for r in self.rows if VIEWS[view](r) and matches(words, r.site.id, r.site.name)]


def day_board(context: Context, caller: Caller, network_id: str, date: dt.date) -> Board:
    require(caller, Action.READ_FORECASTS, network_id)
    revisions: dict[tuple[str, str], list[Revision]] = defaultdict(list)
    with context.database.reading() as db:
        day = load_demand(db, network_id, date)
        for revision in history(db, network_id, date, caller.sites, None, MOST_REVISIONS):
            revisions[revision.site, revision.figure].append(revision)
        own = [each for each in day.sites if owns_site(caller, each.site.id)]
        doubts = day_doubts(db, caller, network_id, date, own)

    def entry(site: Hub | Retailer, name: str, figure: Figure) -> BoardFigure:
        standing_kg = standing_figure_kg(site, name)
        is_blank = figure.source == "standing" and standing_kg is None
        return BoardFigure(
            kg=None if is_blank else figure.kg,
            source="none" if is_blank else figure.source,
            standing_kg=standing_kg,
            revisions=revisions.get((site.id, name), ()),
            doubt=doubts.about(site.id, name, figure.kg) if figure.source == "forecast" else None,
            predicted=figure.predicted,
        )

    rows = [
        BoardRow(
            each.site,
            {name: entry(each.site, name, f) for name, f in each.figures.items()},
            each.closure,
        )
        for each in own
    ]
    return Board(rows, _totals(day, rows) if caller.sites is None else None)


class Unconfirmed(Exception):
    """Nothing was stored, since these typed figures look too large."""

    def __init__(self, figures: Sequence[LargeFigure]) -> None:
        self.figures = figures


def type_figures(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    typed: Sequence[tuple[str, FigureName, str]],
    answers_kg: Mapping[tuple[str, str, int | None], int],
) -> int:
    """Store each site's figure from its text, all or none. A blank withdraws the figure.

    `answers_kg` has what was meant by a site's figure of so many kg, if `Unconfirmed` has asked.
    A fault's `row` counts these entries from 1.
    """
    require(caller, Action.POST_FORECASTS, network_id)
    if date.year not in YEARS:
        raise InputError(f"Forecasts must be for the years {YEARS[0]} to {YEARS[-1]}.")
    rows, unasked, faults = [], [], []
    for number, (site, name, text) in enumerate(typed, 1):
        try:
            kg = figure_kg(name, text)
        except ValueError as error:
            faults.append(Fault(f"{error}.", number, name))
            continue
        rows.append(ForecastRow(site, date, {name: answers_kg.get((site, name, kg), kg)}, number))
        if (site, name, kg) not in answers_kg:
            unasked.append(rows[-1])
    if faults:
        raise InputError(*faults)
    with context.database.reading() as db:
        check_rows_in(db, caller, network_id, rows)
        if large := large_forecasts(db, caller, network_id, unasked):
            raise Unconfirmed(large)
    return post_forecasts(context, caller, network_id, rows)


def _totals(day: DayDemand, rows: Sequence[BoardRow]) -> Totals:
    problem, trucks = day.problem, () if day.every_hub_shut else day.problem.trucks
    shops = [row for row in rows if row.kind == "retailer"]
    deliveries = [row.figures["delivery"] for row in shops]
    stocks = [hub.stock_kg for hub in problem.hubs]
    return Totals(
        delivery_kg=sum(shop.delivery_kg for shop in problem.retailers),
        delivery_posted_kg=sum(figure.kg or 0 for figure in deliveries if figure.posted),
        delivery_predicted_kg=sum(f.kg or 0 for f in deliveries if f.source == "prediction"),
        pickup_kg=sum(shop.pickup_kg for shop in problem.retailers),
        stock_kg=None if None in stocks else sum(kg or 0 for kg in stocks),
        fleet_kg=sum(truck.max_load_kg * truck.count for truck in trucks),
        trucks=sum(truck.count for truck in trucks),
        without_figure=sum(all(f.kg is None for f in row.figures.values()) for row in shops),
    )
