"""Each hub's stock from day to day.

Opening + receipts + transfers in - shipped + brought back - transfers out = closing. A count takes
the place of the first three. docs/stock.md has the rules.
"""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from hubroute.domain.amounts import Amounts
from hubroute.domain.dates import dates_between
from hubroute.domain.problem import Hub
from hubroute.domain.stock.consignments import Consignment
from hubroute.domain.underway import NO_PRODUCT

Kg = Mapping[str, int]  # by product
# None is no limit. A stock that serves every product has NO_PRODUCT as its one key.
Stock = Kg | None
NOTHING: Kg = Amounts()


class Movement(NamedTuple):
    """Of one hub, by a day's routes."""

    standing: Stock  # as the network then had it
    shipped_kg: Kg = NOTHING
    brought_back_kg: Kg = NOTHING


class DayMovements(NamedTuple):
    hubs: Mapping[str, Movement]
    carried: bool  # or else its plan was made on the standing stock
    closed: bool = False
    expected: bool = False  # not published: these are of its draft from a booked week


@dataclass(frozen=True, slots=True)
class StockRecords:
    standing: Mapping[str, Stock]  # by hub
    movements: Mapping[dt.date, DayMovements] = field(default_factory=dict)
    receipts_kg: Mapping[tuple[dt.date, str], Kg] = field(default_factory=dict)  # by day and hub
    counts_kg: Mapping[tuple[dt.date, str], Kg] = field(default_factory=dict)
    transfers: Sequence[Consignment] = ()


class StockDay(NamedTuple):
    """All by the keys of `available`, unless a count has changed how the stock is kept."""

    opening: Stock
    receipts_kg: Kg
    counted: frozenset[str]  # the keys of `available` that a count gave
    available: Stock  # for that day's loading
    shipped_kg: Kg = NOTHING
    brought_back_kg: Kg = NOTHING
    transferred_in_kg: Kg = NOTHING  # that morning
    transferred_out_kg: Kg = NOTHING  # after the routes

    @property
    def after_routes(self) -> Stock:
        """Never below 0, though a count may say that less was there than has left."""
        if self.available is None:
            return None
        return {
            product: max(0, kg - self.shipped_kg.get(product, 0))
            + self.brought_back_kg.get(product, 0)
            for product, kg in self.available.items()
        }

    @property
    def closing(self) -> Stock:
        if (left := self.after_routes) is None or not self.transferred_out_kg:
            return left
        return {key: max(0, kg - self.transferred_out_kg.get(key, 0)) for key, kg in left.items()}


# What would leave each hub on a day that has no plan, given what each has.
Estimate = Callable[[dt.date, Mapping[str, Stock]], Mapping[str, Kg]]


def stock_of(hub: Hub) -> Stock:
    if hub.stocks_kg is not None:
        return dict(hub.stocks_kg)
    return None if hub.stock_kg is None else {NO_PRODUCT: hub.stock_kg}


def is_pooled(stock: Stock) -> bool:
    return stock is not None and NO_PRODUCT in stock


def stock_days(
    records: StockRecords, first: dt.date, last: dt.date, estimate: Estimate | None = None
) -> Iterator[tuple[dt.date, dict[str, StockDay]]]:
    """Each day from `first` to `last`, by hub.

    One that follows the last published day is estimated, unless it has expected movements.
    """
    noted = {*records.movements, *(date for date, _ in (*records.receipts_kg, *records.counts_kg))}
    noted.update(
        date for transfer in records.transfers for date in (transfer.date, transfer.arrives)
    )
    dates = sorted(date for date in noted if date < first)
    dates += dates_between(first, last)
    published = sorted(item for item in records.movements.items() if not item[1].expected)
    books = {hub: _HubBook(hub, records, published) for hub in records.standing}
    for date in dates:
        days = {hub: book.morning(date) for hub, book in books.items()}
        moved = records.movements[date].hubs if date in records.movements else {}
        is_known = date in records.movements or (published and date <= published[-1][0])
        if estimate and date >= first and not is_known:
            guess = estimate(date, {hub: day.available for hub, day in days.items()})
            moved = {hub: Movement(None, kg) for hub, kg in guess.items()}
        for hub, book in books.items():
            days[hub] = book.evening(date, days[hub], moved.get(hub))
        if date >= first:
            yield date, days


class _HubBook:
    """One hub's stock, carried through the days in order."""

    def __init__(
        self, hub: str, records: StockRecords, published: list[tuple[dt.date, DayMovements]]
    ) -> None:
        self.hub, self.records = hub, records
        self._ahead = [
            (date, day.hubs[hub]) for date, day in reversed(published) if hub in day.hubs
        ]
        self.stock = self._standing = self._standing_on(dt.date.min)
        self._in_kg = _by_day((it.arrives, it) for it in records.transfers if it.destination == hub)
        self._out_kg = _by_day((it.date, it) for it in records.transfers if it.origin == hub)

    def morning(self, date: dt.date) -> StockDay:
        standing, day = self._standing_on(date), self.records.movements.get(date)
        is_carried = day is None or day.carried
        if not is_carried or _kind(standing) != _kind(self._standing):
            self.stock = standing
        self._standing = standing
        received = self.records.receipts_kg.get((date, self.hub), NOTHING)
        receipts_kg = _as_kept(self.stock, received if is_carried else NOTHING)
        in_kg = _as_kept(self.stock, self._in_kg.get(date, NOTHING) if is_carried else NOTHING)
        available = _plus(_plus(self.stock, receipts_kg), in_kg)
        morning = StockDay(self.stock, receipts_kg, frozenset(), available, transferred_in_kg=in_kg)
        if not (count_kg := self.records.counts_kg.get((date, self.hub))):
            return morning
        counted = _counted(count_kg)
        keeps_the_rest = _kind(available) == _kind(count_kg) == "by product"
        available = {**(available or {}), **counted} if keeps_the_rest else counted
        return morning._replace(counted=frozenset(counted), available=available)

    def evening(self, date: dt.date, day: StockDay, movement: Movement | None) -> StockDay:
        if movement:
            day = _moved(day, movement)
        if out_kg := _as_kept(day.available, self._out_kg.get(date, NOTHING)):
            available = _plus(day.available, dict.fromkeys(out_kg, 0))
            day = day._replace(available=available, transferred_out_kg=out_kg)
        self.stock = day.closing
        return day

    def _standing_on(self, date: dt.date) -> Stock:
        """As the next published day had it, so that a later edit does not rewrite the past."""
        while self._ahead and self._ahead[-1][0] < date:
            self._ahead.pop()
        return self._ahead[-1][1].standing if self._ahead else self.records.standing[self.hub]


def _by_day(transfers: Iterable[tuple[dt.date, Consignment]]) -> Mapping[dt.date, Kg]:
    sums: dict[dt.date, Counter[str]] = defaultdict(Counter)
    for date, transfer in transfers:
        for product, kg in transfer.goods_kg:
            sums[date][product or NO_PRODUCT] += kg
    return sums


def _moved(day: StockDay, movement: Movement) -> StockDay:
    shipped_kg = _as_kept(day.available, movement.shipped_kg)
    back_kg = _as_kept(day.available, movement.brought_back_kg)
    available = _plus(day.available, dict.fromkeys([*shipped_kg, *back_kg], 0))
    return day._replace(available=available, shipped_kg=shipped_kg, brought_back_kg=back_kg)


def _kind(stock: Stock) -> str:
    return "no limit" if stock is None else "pooled" if is_pooled(stock) else "by product"


def _as_kept(stock: Stock, goods_kg: Kg) -> Kg:
    """Under the stock's keys. A hub that keeps products apart has no place for goods with none."""
    if stock is None or is_pooled(stock):
        return {NO_PRODUCT: sum(goods_kg.values())} if goods_kg else NOTHING
    return {product: kg for product, kg in goods_kg.items() if product != NO_PRODUCT}


def _plus(stock: Stock, goods_kg: Kg) -> Stock:
    if stock is None or not goods_kg:
        return stock
    total = Counter(stock)
    total.update(goods_kg)
    return dict(total)


def _counted(count_kg: Kg) -> Kg:
    """Any figure with no product pools the rest."""
    named = {product: kg for product, kg in count_kg.items() if product != NO_PRODUCT}
    return named if named and not count_kg.get(NO_PRODUCT) else {NO_PRODUCT: sum(count_kg.values())}
