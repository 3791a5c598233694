"""Each site's figures for a day: its orders and forecasts, else predictions, else standing ones."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from hubroute.domain.closures import Closure
from hubroute.domain.orders import Order, late_order_id
from hubroute.domain.problem import Hub, Retailer
from hubroute.domain.stock.ledger import Stock, is_pooled, stock_of
from hubroute.server.demand.service.outlook import ByProduct, Predicted
from hubroute.server.demand.store.forecasts import Overwritten, PostedFigure, is_replaced
from hubroute.server.demand.store.history import FIGURES
from hubroute.server.demand.store.orders import PostedOrder

Source = Literal["order", "forecast", "prediction", "carried", "standing", "closed"]
_POSTED = ("order", "forecast")


class Line(NamedTuple):
    """One firm's goods of one product, within a figure."""

    kg: int
    source: Source
    firm: str | None = None
    product: str | None = None
    sender: str | None = None
    received_at: dt.datetime | None = None
    batch_id: int | None = None  # of a forecast
    predicted: Predicted | None = None  # also where a forecast takes its place

    @property
    def is_plain(self) -> bool:
        return self.firm is None and self.product is None


@dataclass(frozen=True, slots=True)
class Figure:
    kg: int | None  # of all its lines. None only for a stock with no limit
    source: Source  # the first in `Source` that any line has
    sender: str | None = None  # of the latest line
    received_at: dt.datetime | None = None
    predicted: Predicted | None = None  # also where a forecast takes its place
    lines: tuple[Line, ...] = ()
    replaced: tuple[Line, ...] = ()  # forecasts that orders took the place of
    overwritten: tuple[Overwritten, ...] = ()
    # Standing or predicted goods that gave way, though nothing was sent of that firm or product.
    set_aside: tuple[Line, ...] = ()

    @property
    def posted(self) -> bool:
        return self.source in _POSTED

    @property
    def is_plain(self) -> bool:
        return all(line.is_plain for line in self.lines)

    def of_firm(self, firm: str) -> "Figure":
        """What that firm sent. Where it sent nothing, a standing 0, whatever others did."""
        lines = [
            line._replace(predicted=None)
            for line in self.lines
            if line.firm == firm and line.source in _POSTED
        ]
        return replace(
            _sum_of(lines, "standing"),
            replaced=tuple(f._replace(predicted=None) for f in self.replaced if f.firm == firm),
            overwritten=tuple(each for each in self.overwritten if each.firm == firm),
        )


@dataclass(frozen=True, slots=True)
class SiteDay:
    site: Hub | Retailer  # as the network has it, with its standing figures
    figures: dict[str, Figure]  # a hub's "stock"; a retailer's "delivery" and "pickup"
    closure: Closure | None = None  # that marks it as shut on this day
    orders: tuple[Order, ...] = ()  # those that were posted
    late: tuple[PostedOrder, ...] = ()  # from earlier days, by a closing or a week. They add
    put_off: tuple[PostedOrder, ...] = ()  # ordered for this day, and waiting for a later one

    @property
    def reported(self) -> bool:
        return bool(self.orders or self.put_off) or any(
            figure.posted for figure in self.figures.values()
        )

    @property
    def shut(self) -> bool:
        """A site that sends an order, or a figure above 0, is open after all."""
        if self.closure is None or any(figure.kg for figure in self.figures.values()):
            return False
        return all(order.is_empty for order in self.orders)

    def of_firm(self, firm: str) -> "SiteDay":
        """As much as that firm may know."""
        return SiteDay(
            type(self.site)(self.site.id, self.site.name),
            {name: figure.of_firm(firm) for name, figure in self.figures.items()},
            self.closure,
            tuple(order for order in self.orders if order.firm == firm),
            tuple(each for each in self.late if each.order.firm == firm),
            tuple(each for each in self.put_off if each.order.firm == firm),
        )


@dataclass(slots=True)
class Known:
    """All that a site's figures for a day could come from."""

    orders: list[PostedOrder] = field(default_factory=list)
    forecasts: list[PostedFigure] = field(default_factory=list)
    overwritten: list[Overwritten] = field(default_factory=list)
    predicted: Mapping[str, ByProduct] = field(default_factory=dict)  # by figure
    standing_orders: list[Order] = field(default_factory=list)
    late: list[PostedOrder] = field(default_factory=list)
    put_off: list[PostedOrder] = field(default_factory=list)
    carried: Stock = None  # a hub's, in place of its standing stock


def site_day(site: Hub | Retailer, known: Known, closure: Closure | None) -> SiteDay:
    if isinstance(site, Hub):
        figures = {"stock": _stock(site, known, closure)}
    else:
        figures = {name: _goods(site, name, known, closure) for name in FIGURES}
    for name, figure in figures.items() if known.overwritten else ():
        own = tuple(each for each in known.overwritten if each.figure == name)
        figures[name] = replace(figure, overwritten=own)
    orders = tuple(posted.order for posted in known.orders)
    return SiteDay(site, figures, closure, orders, tuple(known.late), tuple(known.put_off))


def _goods(shop: Retailer, name: str, known: Known, closure: Closure | None) -> Figure:
    predicted = {} if closure or _awaits_an_order(known) else known.predicted.get(name, {})
    if closure:
        fallback = [Line(0, "closed")]
    elif predicted:
        fallback = [
            Line(it.kg, "prediction", None, product, predicted=it)
            for product, it in predicted.items()
        ]
    else:
        fallback = _standing_lines(shop, name, known.standing_orders)
    in_all = Predicted.sum_of(predicted.values()) if predicted else None
    forecasts = _forecast_lines(known, name, predicted, in_all)
    if answers := [posted.order for posted in (*known.orders, *known.put_off)]:
        firms = {order.firm for order in answers}
        replaced = tuple(line for line in forecasts if is_replaced(line.firm, firms))
        kept = [line for line in forecasts if line not in replaced]
        # A shop seldom orders all that was predicted, so only its standing goods are missed.
        standing = (line for line in fallback if line.source == "standing")
        set_aside = _unanswered(standing, [*answers, *kept])
        figure = _sum_of([*_order_lines(known.orders, name), *kept], "order", in_all)
        return replace(figure, replaced=replaced, set_aside=set_aside)
    return _sum_of(forecasts or fallback, "standing", in_all, _unanswered(fallback, forecasts))


def _awaits_an_order(known: Known) -> bool:
    """A site that waits for goods that it has ordered is sent no guess on top of them."""
    return any(
        not (it.order.id or "").startswith(late_order_id("", None, it.late_since))
        for it in known.late
        if it.late_since
    )


def _stock(hub: Hub, known: Known, closure: Closure | None) -> Figure:
    """Each product falls back on its own. A stock with no product stands for all of them."""
    sent = _forecast_lines(known, "stock", {}, None)
    if closure:
        return _sum_of(sent or [Line(0, "closed")], "closed")
    source: Source = "standing" if known.carried is None else "carried"
    if (stock := stock_of(hub) if known.carried is None else known.carried) is None:
        return _sum_of(sent, source) if sent else Figure(None, source)
    standing = [Line(kg, source, None, product or None) for product, kg in stock.items()]
    products = {line.product for line in sent}
    unsent = tuple(line for line in standing if line.product not in products)
    if not sent or (None not in products and not is_pooled(stock)):
        return _sum_of([*sent, *unsent], source)
    return _sum_of(sent, source, set_aside=tuple(line for line in unsent if line.kg))


def _sum_of(
    lines: Sequence[Line],
    if_none: Source,
    predicted: Predicted | None = None,
    set_aside: tuple[Line, ...] = (),
) -> Figure:
    """The strongest source comes first among the lines."""
    sent = [(line.received_at, line.sender) for line in lines if line.received_at]
    received_at, sender = max(sent, default=(None, None))
    kg, source = sum(line.kg for line in lines), lines[0].source if lines else if_none
    return Figure(kg, source, sender, received_at, predicted, tuple(lines), set_aside=set_aside)


def _forecast_lines(
    known: Known, name: str, predicted: ByProduct, in_all: Predicted | None
) -> list[Line]:
    return [
        Line(f.kg, "forecast", f.firm, f.product, f.sender, f.received_at, f.batch_id, expected)
        for f in known.forecasts
        if f.figure == name
        for expected in [predicted.get(f.product) if f.product else in_all]
    ]


def _order_lines(orders: Sequence[PostedOrder], name: str) -> Iterable[Line]:
    alike = defaultdict(list)
    for posted in orders:
        if _has(posted.order, name):
            alike[posted.order.firm, posted.order.product].append(posted)
    for (firm, product), own in alike.items():
        kg = sum(getattr(posted.order, f"{name}_kg") for posted in own)
        last = max(own, key=lambda posted: posted.batch_id)
        yield Line(kg, "order", firm, product, last.sender, last.received_at)


def _standing_lines(shop: Retailer, name: str, orders: Sequence[Order]) -> list[Line]:
    own_kg: int = getattr(shop, f"{name}_kg")
    if not (orders := [order for order in orders if _has(order, name)]):
        return [Line(own_kg, "standing")]
    kg: Counter[tuple[str | None, str | None]] = Counter({(None, None): own_kg} if own_kg else {})
    for order in orders:
        kg[order.firm, order.product] += getattr(order, f"{name}_kg")
    return [Line(sum_kg, "standing", *goods) for goods, sum_kg in kg.items()]


def _has(order: Order, name: str) -> bool:
    return bool(getattr(order, f"{name}_kg") or any(getattr(order, f"{name}_units").values()))


def _unanswered(fallback: Iterable[Line], sent: Sequence[Line | Order]) -> tuple[Line, ...]:
    """Those of a firm or a product for which nothing that was sent could stand."""

    def agree(one: str | None, other: str | None) -> bool:
        return one is None or other is None or one == other

    return tuple(
        line
        for line in (fallback if sent else ())
        if line.kg
        and not any(agree(line.firm, it.firm) and agree(line.product, it.product) for it in sent)
    )
