"""The grocer's synthetic days: its order file, varied by weekday and by chance.

As in `orders.py`, the routes were solved for these figures. After a change, run
scripts/solve_demo.py.
"""

import datetime as dt
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from hubroute.domain.amounts import Amounts
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.stock.receipts import Receipt
from hubroute.formats.figures import ForecastRow
from hubroute.formats.orders import Known, PostedOrder, read_order_table
from hubroute.formats.schema import FigureName
from hubroute.formats.tables.options import TableOptions
from hubroute.server.demo.orders import WEEKDAY_LEVELS, about_one, scaled

ORDER_FILE = "orders.csv"
CYCLE_DAYS = 14
SHORT_DAY, SHORT_PRODUCT, SHORT_SHARE = 10, "frozen", 0.7  # a Thursday


def day_of_cycle(date: dt.date) -> int:
    """Day 0 is a Monday."""
    return (date.toordinal() - 1) % CYCLE_DAYS


@dataclass(frozen=True, slots=True)
class Grocer:
    network: Problem
    usual: tuple[PostedOrder, ...]  # the order file's

    @classmethod
    def read(cls, network: Problem, folder: Path) -> "Grocer":
        data, options = (folder / ORDER_FILE).read_bytes(), TableOptions(date=dt.date.max)
        rows = read_order_table(data, ORDER_FILE, Known.of(network), options).rows
        return cls(network, tuple(row for row in rows if isinstance(row, PostedOrder)))

    def orders(self, date: dt.date) -> list[PostedOrder]:
        """One for each of `usual`. Numbers hold the date, or the next day's would move them."""
        day = day_of_cycle(date)
        chance, posted = Random(day), []
        numbers: dict[str, str] = {}
        for order, _, row, usual in self.usual:
            factor = WEEKDAY_LEVELS[day % 7] * about_one(chance, 0.25)
            number = numbers.setdefault(usual, f"{date:%y%m%d}{len(numbers) + 1:02}")
            units = ((unit, round(n * factor) or 1) for unit, n in order.delivery_units.items())
            varied = replace(
                order,
                id=(order.id or "").replace(usual, number),
                delivery_kg=scaled(order.delivery_kg, factor),
                delivery_units=Amounts(units),
            )
            posted.append(PostedOrder(varied, date, row, number))
        return posted

    def hubs(self, date: dt.date) -> tuple[Hub, ...]:
        day = day_of_cycle(date)

        def stocks_kg(hub: Hub) -> Amounts[int]:
            return Amounts(
                (product, scaled(kg, WEEKDAY_LEVELS[day % 7] * (SHORT_SHARE if is_short else 1)))
                for product, kg in (hub.stocks_kg or {}).items()
                for is_short in [(day, product) == (SHORT_DAY, SHORT_PRODUCT)]
            )

        return tuple(replace(hub, stocks_kg=stocks_kg(hub)) for hub in self.network.hubs)

    def stocks(self, date: dt.date) -> list[ForecastRow]:
        return [
            ForecastRow(hub.id, date, {"stock": kg}, 0, product=product)
            for hub in self.hubs(date)
            for product, kg in (hub.stocks_kg or {}).items()
        ]

    def receipts(self, date: dt.date) -> list[Receipt]:
        """About what the stores take on that weekday, but too little of one product."""
        asked_kg = Counter[str | None]()
        for order, *_ in self.orders(date):
            asked_kg[order.product] += order.delivery_kg
        stocks = [(h.id, *it) for h in self.network.hubs for it in (h.stocks_kg or {}).items()]
        return [
            Receipt(hub, date, int(round(asked_kg[product] * share * cover, -2)), product)
            for hub, product, kg in stocks
            for share in [kg / sum(each for _, name, each in stocks if name == product)]
            for cover in [SHORT_SHARE if product == SHORT_PRODUCT else 1.05]
        ]

    def taken(self, date: dt.date) -> list[ForecastRow]:
        """Each store's history for the day, by product: near what was ordered."""
        chance = Random(date.toordinal())
        kgs: dict[tuple[str, str | None], Counter[FigureName]] = defaultdict(Counter)
        for order, *_ in self.orders(date):
            own = kgs[order.site, order.product]
            own["delivery"] += scaled(order.delivery_kg, about_one(chance, 0.12))
            own["pickup"] += order.pickup_kg
        return [ForecastRow(site, date, +own, 0, product=of) for (site, of), own in kgs.items()]
