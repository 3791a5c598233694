"""The forecast board: for one day, who has reported, what stands in, and what looks wrong."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from hubroute.domain.closures import Closure
from hubroute.domain.orders import Order, Product
from hubroute.domain.problem import Hub, Retailer
from hubroute.server.core.access import Action, Caller, owns_site, require
from hubroute.server.core.context import Context
from hubroute.server.core.paging import matches
from hubroute.server.demand.service.board_totals import Totals, day_totals
from hubroute.server.demand.service.days import load_demand
from hubroute.server.demand.service.doubts import Doubts, day_doubts, standing_figure_kg
from hubroute.server.demand.service.figures import Figure, Line, SiteDay
from hubroute.server.demand.service.order_list import DayOrders, orders_of
from hubroute.server.demand.service.outlook import Predicted
from hubroute.server.demand.store.forecasts import Overwritten, Revision, history, is_replaced
from hubroute.server.demand.store.orders import PostedOrder

Status = Literal["reported", "partial", "silent", "closed"]
View = Literal[
    "all", "silent", "suspect", "revised", "reported", "predicted", "closed", "overwritten"
]

MOST_REVISIONS = 1_000_000


@dataclass(frozen=True, slots=True)
class BoardLine:
    """One firm's goods of one product, within a figure."""

    firm: str | None
    product: str | None
    kg: int | None  # None: nothing was posted, and nothing stands in
    source: str  # a source of `figures.Line`, or "none"
    revisions: Sequence[Revision] = ()  # of its forecast, the last received first
    doubt: str | None = None  # why it looks too large
    predicted: Predicted | None = None
    overwritten: Overwritten | None = None  # the forecast of another sender that it replaced
    sender: str | None = None
    received_at: dt.datetime | None = None

    @property
    def earlier(self) -> Revision | None:
        """The last revision that differs from the present one. Sending it twice revises nothing."""
        return next(
            (r for r in self.revisions if r.kg != self.revisions[0].kg and r.kg is not None), None
        )


@dataclass(frozen=True, slots=True)
class BoardFigure:
    kg: int | None  # of all its lines. None: nothing was posted, and nothing stands in
    source: str
    predicted: Predicted | None
    lines: Sequence[BoardLine]  # with a blank one for each forecast that was withdrawn
    replaced: Sequence[Line]  # forecasts that orders took the place of
    revisions: Sequence[Revision]  # of all its forecasts, the last received first
    is_plain: bool  # one line, with no product and no firm but the caller's own

    @property
    def posted(self) -> bool:
        return self.source in ("order", "forecast")

    def unnamed(self, products: Sequence[Product]) -> list[BoardLine]:
        """A blank line for each of these that it has none of."""
        named = {line.product for line in self.lines}
        return [BoardLine(None, it.id, None, "none") for it in products if it.id not in named]


@dataclass(frozen=True, slots=True)
class BoardRow:
    site: Hub | Retailer
    figures: Mapping[str, BoardFigure]
    closure: Closure | None  # that marks it as shut on this day
    orders: Sequence[Order] = ()
    late: Sequence[Order] = ()  # which add to its figures
    waited: Sequence[Order] = ()  # as do those that a week has put on this day
    put_off: Sequence[PostedOrder] = ()  # ordered for this day, and waiting for a later one

    @property
    def kind(self) -> Literal["hub", "retailer"]:
        return "hub" if isinstance(self.site, Hub) else "retailer"

    @property
    def lines(self) -> list[BoardLine]:
        return [line for figure in self.figures.values() for line in figure.lines]

    @property
    def status(self) -> Status:
        if not any(figure.posted for figure in self.figures.values()):
            return "closed" if self.closure else "silent"
        if self.closure:
            return "reported"
        stood_in = any(line.kg and line.source in ("prediction", "standing") for line in self.lines)
        return "partial" if stood_in or not next(iter(self.figures.values())).posted else "reported"

    @property
    def suspect(self) -> bool:
        return any(line.doubt for line in self.lines)

    @property
    def revised(self) -> bool:
        return any(line.earlier for line in self.lines)

    @property
    def overwritten(self) -> bool:
        return any(line.overwritten for line in self.lines)

    @property
    def revisions(self) -> list[Revision]:
        found = (revision for figure in self.figures.values() for revision in figure.revisions)
        return sorted(found, key=lambda revision: -revision.batch_id)


VIEWS: dict[View, Callable[[BoardRow], bool]] = {
    "all": lambda row: True,
    "silent": lambda row: row.status == "silent",
    "suspect": lambda row: row.suspect,
    "revised": lambda row: row.revised,
    "reported": lambda row: row.status in ("reported", "partial"),
    "predicted": lambda row: any(f.source == "prediction" for f in row.figures.values()),
    "closed": lambda row: row.closure is not None,
    "overwritten": lambda row: row.overwritten,
}


@dataclass(frozen=True, slots=True)
class Board:
    rows: Sequence[BoardRow]  # of the caller's sites, hubs first
    totals: Totals | None  # None for a caller that is limited to some sites
    orders: DayOrders
    products: Sequence[Product]

    @property
    def counts(self) -> dict[View, int]:
        return {view: sum(map(shows, self.rows)) for view, shows in VIEWS.items()}

    def find(self, view: View, words: str = "") -> list[BoardRow]:
        return [r for r in self.rows if VIEWS[view](r) and matches(words, r.site.id, r.site.name)]


def day_board(context: Context, caller: Caller, network_id: str, date: dt.date) -> Board:
    """A firm's has only what that firm sent, and no hubs."""
    require(caller, Action.READ_FORECASTS, network_id)
    revisions: dict[tuple[str, str], list[Revision]] = defaultdict(list)
    with context.database.reading() as db:
        day = load_demand(db, network_id, date)
        for each in history(db, network_id, date, caller.sites, None, MOST_REVISIONS, caller.firm):
            revisions[each.site, each.figure].append(each)
        own = [each for each in day.sites if owns_site(caller, each.site.id)]
        if caller.firm is not None:
            own = [each.of_firm(caller.firm) for each in own if isinstance(each.site, Retailer)]
        doubts = day_doubts(db, caller, network_id, date, own)
        orders = orders_of(db, caller, day)

    def row(site: SiteDay) -> BoardRow:
        figures = {
            name: _figure(site, name, caller.firm, revisions.get((site.site.id, name), ()), doubts)
            for name in site.figures
        }
        late = [each.order for each in site.late if each.late_since]
        waited = [each.order for each in site.late if not each.late_since]
        return BoardRow(site.site, figures, site.closure, site.orders, late, waited, site.put_off)

    totals = day_totals(day, own, caller.firm) if caller.sites is None else None
    return Board([row(site) for site in own], totals, orders, day.problem.products)


def _figure(
    day: SiteDay, name: str, firm: str | None, revisions: Sequence[Revision], doubts: Doubts
) -> BoardFigure:
    figure, site = day.figures[name], day.site
    overwritten = {(each.firm, each.product): each for each in figure.overwritten}

    def with_past(line: BoardLine) -> BoardLine:
        goods = (line.firm, line.product)
        past = [each for each in revisions if (each.firm, each.product) == goods]
        if not past or line.source == "order":
            return line
        is_sent = line.source == "forecast"
        return replace(
            line,
            revisions=past,
            doubt=doubts.about(site.id, name, line.kg) if is_sent else None,
            overwritten=overwritten.get(goods),
        )

    is_blank = _is_blank(site, name, figure)
    lines = [
        BoardLine(
            *(it.firm, it.product, it.kg, it.source),
            predicted=it.predicted,
            sender=it.sender,
            received_at=it.received_at,
        )
        for it in (() if is_blank else figure.lines)
    ]
    ordering = {order.firm for order in day.orders}
    withdrawn = [(each.firm, each.product) for each in revisions if each.kg is None]
    for goods in withdrawn if lines else [(firm, None), *withdrawn]:
        is_there = any((line.firm, line.product) == goods for line in lines)
        if not (is_there or is_replaced(goods[0], ordering)):
            lines.append(BoardLine(*goods, None, "none"))
    goods_shown = [(line.firm, line.product) for line in lines]
    return BoardFigure(
        kg=None if is_blank else figure.kg,
        source="none" if is_blank else figure.source,
        predicted=figure.predicted,
        lines=[with_past(line) for line in lines],
        replaced=figure.replaced,
        revisions=revisions,
        is_plain=not day.orders and goods_shown == [(firm, None)],
    )


def _is_blank(site: Hub | Retailer, name: str, figure: Figure) -> bool:
    is_bare = figure.source == "standing" and figure.is_plain
    return is_bare and not figure.kg and standing_figure_kg(site, name) is None
