"""Each hub's stock over some days, and when it runs out."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from hubroute.domain.problem import Hub
from hubroute.domain.stock.ledger import Kg, Stock, StockDay, is_pooled, stock_days
from hubroute.domain.stock.nearest import draw_from_nearest
from hubroute.domain.underway import NO_PRODUCT
from hubroute.server.core.access import Action, Caller, owns_site, require
from hubroute.server.core.context import Context
from hubroute.server.demand.service.days import load_demand
from hubroute.server.demand.service.stock import load_records
from hubroute.server.networks.service.networks import Network, load_network

DEFAULT_DAYS, MOST_DAYS = 7, 14

Basis = Literal["closed", "published", "drafted", "estimated", "no_plan"]


class OutlookDay(NamedTuple):
    date: dt.date
    basis: Basis
    short_kg: Kg | None  # by product, that no hub has. None unless estimated, and for a site


class Entry(NamedTuple):
    """One product at one hub on one day. None is no limit."""

    date: dt.date
    opening_kg: int | None
    receipts_kg: int
    counted_kg: int | None  # None if no count was sent
    available_kg: int | None
    shipped_kg: int
    brought_back_kg: int
    closing_kg: int | None
    transferred_in_kg: int
    transferred_out_kg: int
    lacking_kg: int  # of `transferred_out_kg`, what the routes did not leave


class StockLine(NamedTuple):
    hub: Hub
    product: str | None  # None serves every product
    entries: Sequence[Entry]  # one for each day

    @property
    def runs_out(self) -> dt.date | None:
        """The first day on which it ships the last that it has, with no transfer to follow."""
        refilled = max((e.date for e in self.entries if e.transferred_in_kg), default=dt.date.min)
        emptied = (
            e for e in self.entries if e.shipped_kg and e.closing_kg == 0 and e.date >= refilled
        )
        return next((entry.date for entry in emptied), None)

    @property
    def is_empty(self) -> bool:
        return all(entry.available_kg == entry.closing_kg == 0 for entry in self.entries)


@dataclass(frozen=True, slots=True)
class StockOutlook:
    network: Network
    days: Sequence[OutlookDay]  # none unless its stock carries over
    lines: Sequence[StockLine]  # of the caller's hubs

    @property
    def places(self) -> list[tuple[Hub, str | None]]:
        """Where goods can be entered: a hub that keeps products apart has a place for each."""
        products = [product.id for product in self.network.problem.products]
        return list(
            dict.fromkeys(
                (line.hub, product)
                for line in self.lines
                for product in (products if line.product else [None])
            )
        )


def last_of(first: dt.date, days: int) -> dt.date:
    return dt.date.fromordinal(min(first.toordinal() + days - 1, dt.date.max.toordinal()))


def stock_outlook(
    context: Context, caller: Caller, network_id: str, first: dt.date, days: int = DEFAULT_DAYS
) -> StockOutlook:
    require(caller, Action.READ_STOCK, network_id)
    last = last_of(first, days)
    short_kg: dict[dt.date, Kg] = {}
    with context.database.reading() as db:
        network = load_network(db, network_id)
        hubs = [hub for hub in network.problem.hubs if owns_site(caller, hub.id)]
        if not (network.problem.settings.carry_over and hubs):
            return StockOutlook(network, (), ())

        def estimate(date: dt.date, available: Mapping[str, Stock]) -> Mapping[str, Kg]:
            day = load_demand(db, network_id, date, carries_stock=False)
            in_service = {hub: it for hub, it in available.items() if hub not in day.shut_hubs}
            shipped_kg, short_kg[date] = draw_from_nearest(day.problem, in_service)
            return shipped_kg

        records = load_records(db, network, first, last)
        booked = dict(stock_days(records, first, last, estimate))

    def outlook_day(date: dt.date) -> OutlookDay:
        if moved := records.movements.get(date):
            if moved.expected:
                return OutlookDay(date, "drafted", None)
            return OutlookDay(date, "closed" if moved.closed else "published", None)
        if date not in short_kg:
            return OutlookDay(date, "no_plan", None)
        return OutlookDay(date, "estimated", short_kg[date] if caller.sites is None else None)

    lines = [
        line
        for hub in hubs
        for line in _lines(hub, {date: day[hub.id] for date, day in booked.items()})
    ]
    return StockOutlook(network, list(map(outlook_day, booked)), lines)


def _lines(hub: Hub, days: Mapping[dt.date, StockDay]) -> Iterator[StockLine]:
    kept = ({NO_PRODUCT: 0} if day.available is None else day.available for day in days.values())
    for key in dict.fromkeys(key for stock in kept for key in stock):
        yield StockLine(hub, key or None, [_entry(date, day, key) for date, day in days.items()])


def _entry(date: dt.date, day: StockDay, key: str) -> Entry:
    def of(stock: Stock) -> int | None:
        if stock is None:
            return None if key == NO_PRODUCT else 0
        return (
            sum(stock.values())
            if key == NO_PRODUCT and is_pooled(day.available)
            else stock.get(key, 0)
        )

    out_kg, left_kg = of(day.transferred_out_kg) or 0, of(day.after_routes)
    return Entry(
        date,
        of(day.opening),
        of(day.receipts_kg) or 0,
        of(day.available) if key in day.counted else None,
        of(day.available),
        of(day.shipped_kg) or 0,
        of(day.brought_back_kg) or 0,
        of(day.closing),
        of(day.transferred_in_kg) or 0,
        out_kg,
        0 if left_kg is None else max(0, out_kg - left_kg),
    )
