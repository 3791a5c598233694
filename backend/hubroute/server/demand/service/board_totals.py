"""A day in total: what is asked for, against the stock and the fleet that there are."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from hubroute.domain.amounts import UNIT_DECIMALS, Units, peak, total
from hubroute.domain.orders import Order, Product
from hubroute.domain.outage import Outage
from hubroute.domain.problem import Problem, Retailer, Truck
from hubroute.server.demand.service.days import DayDemand
from hubroute.server.demand.service.doubts import standing_figure_kg
from hubroute.server.demand.service.figures import SiteDay

_NO_PRODUCT = Product("")


@dataclass(frozen=True, slots=True)
class Supply:
    """The hubs and trucks that are in service."""

    hubs: int
    stocks_kg: Mapping[str, int]  # of the hubs that keep it by product
    pooled_kg: int | None  # of the others, which serves every product. None is no limit
    trucks: int
    trips: int  # the most that they may make, which the next two count
    fleet_kg: int | None  # None if any truck has no limit in tonnes
    fleet_units: Units  # of the units in which every truck has a limit

    @classmethod
    def of(cls, problem: Problem, outage: Outage) -> "Supply":
        hubs = [hub for hub in problem.hubs if hub.id not in outage.hubs]
        trucks = [truck for truck in outage.trucks_left(problem) if truck.count]
        stocks_kg: Counter[str] = Counter()
        for hub in hubs:
            stocks_kg.update(hub.stocks_kg or {})
        pooled = [hub.stock_kg for hub in hubs if hub.stocks_kg is None]
        by_weight = all(truck.capacity_kg is not None for truck in trucks)
        units = [u for u in (trucks[0].limits if trucks else ()) if _all_limit(trucks, u)]
        trips = [(truck, truck.count * truck.max_trips) for truck in trucks]
        return cls(
            hubs=len(hubs),
            stocks_kg=dict(stocks_kg),
            pooled_kg=None if None in pooled else sum(kg or 0 for kg in pooled),
            trucks=sum(truck.count for truck in trucks),
            trips=sum(count for _, count in trips),
            fleet_kg=sum(t.max_load_kg * count for t, count in trips) if by_weight else None,
            fleet_units=total({u: t.limits[u] * count for u in units} for t, count in trips),
        )

    @property
    def stock_kg(self) -> int | None:
        return None if self.pooled_kg is None else self.pooled_kg + sum(self.stocks_kg.values())


class ProductDemand(NamedTuple):
    product: str | None
    delivery_kg: int
    pickup_kg: int
    stock_kg: int | None  # of the hubs that keep it by product; None if the caller may not know
    short_kg: int  # even with all the stock that serves every product


class Room(NamedTuple):
    """The fleet's, against the greater of the deliveries and the pickups."""

    unit: str | None  # None is kg
    need: float
    have: float | None  # None is no limit

    @property
    def short(self) -> float:
        return 0 if self.have is None else max(0, round(self.need - self.have, UNIT_DECIMALS))

    @property
    def share(self) -> float:
        if self.have is None:
            return -1
        return self.need / self.have if self.have else math.inf if self.need else 0


@dataclass(frozen=True, slots=True)
class Totals:
    delivery_kg: int
    delivery_posted_kg: int
    delivery_late_kg: int  # part of what was posted
    delivery_predicted_kg: int
    pickup_kg: int
    delivery_units: Units
    pickup_units: Units
    by_product_kg: Mapping[str | None, tuple[int, int]]  # to deliver, and to pick up
    without_figure: int  # retailers that are silent, with nothing to stand in
    supply: Supply | None  # None for a firm

    def tightest_room(self, supply: Supply) -> Room:
        need = peak((self.delivery_units, self.pickup_units))
        rooms = [Room(None, max(self.delivery_kg, self.pickup_kg), supply.fleet_kg)]
        rooms += [Room(unit, need.of(unit), have) for unit, have in supply.fleet_units.items()]
        return max(rooms, key=lambda room: room.share)

    def products(self, supply: Supply | None) -> list[ProductDemand]:
        """Each that is asked for or in stock. Empty if no goods name a product."""
        stocked = [product for product, kg in supply.stocks_kg.items() if kg] if supply else []
        asked = dict.fromkeys(stocked, (0, 0)) | dict(self.by_product_kg)
        found = []
        for product in sorted(asked, key=lambda it: (it is None, it or "")) if any(asked) else ():
            delivery_kg, pickup_kg = asked[product]
            stock_kg, short_kg = None, 0
            if supply:
                stock_kg = supply.stocks_kg.get(product or "", 0)
                if supply.pooled_kg is not None:
                    short_kg = max(0, delivery_kg - stock_kg - supply.pooled_kg)
            found.append(ProductDemand(product, delivery_kg, pickup_kg, stock_kg, short_kg))
        return found

    def short_kg(self, supply: Supply) -> int:
        """A surplus of one product makes up for no other."""
        if supply.pooled_kg is None:
            return 0
        lacking_kg = sum(
            max(0, delivery_kg - supply.stocks_kg.get(product or "", 0))
            for product, (delivery_kg, _) in self.by_product_kg.items()
        )
        return max(0, lacking_kg - supply.pooled_kg)


def day_totals(day: DayDemand, sites: Sequence[SiteDay], firm: str | None) -> Totals:
    """`sites` are as the caller sees them. With a firm, all is of what that firm sent."""
    problem = day.problem
    shops = [each for each in sites if isinstance(each.site, Retailer)]
    orders = problem.all_orders if firm is None else _sent_by(firm, shops)
    by_source: Counter[str] = Counter()
    for shop in shops:
        for line in shop.figures["delivery"].lines:
            by_source[line.source] += line.kg
        for each in shop.late:
            by_source["late" if each.late_since else "order"] += each.order.delivery_kg
    by_product: dict[str | None, tuple[int, int]] = {}
    delivery_units, pickup_units = [], []
    for order in orders:
        delivery_kg, pickup_kg = by_product.get(order.product, (0, 0))
        by_product[order.product] = (delivery_kg + order.delivery_kg, pickup_kg + order.pickup_kg)
        product = problem.product_by_id.get(order.product, _NO_PRODUCT)
        delivery_units.append(product.with_units(order.delivery_kg, order.delivery_units))
        pickup_units.append(product.with_units(order.pickup_kg, order.pickup_units))
    supply = None
    if firm is None:
        supply = Supply.of(replace(problem, trucks=()) if day.every_hub_shut else problem, Outage())
    with_goods = {order.site for order in orders}
    return Totals(
        delivery_kg=sum(order.delivery_kg for order in orders),
        delivery_posted_kg=by_source["order"] + by_source["forecast"] + by_source["late"],
        delivery_late_kg=by_source["late"],
        delivery_predicted_kg=by_source["prediction"],
        pickup_kg=sum(order.pickup_kg for order in orders),
        delivery_units=total(delivery_units),
        pickup_units=total(pickup_units),
        by_product_kg=by_product,
        without_figure=sum(s.site.id not in with_goods and _has_no_figure(s) for s in shops),
        supply=supply,
    )


def _all_limit(trucks: Sequence[Truck], unit: str) -> bool:
    return all(unit in truck.limits for truck in trucks)


def _sent_by(firm: str, shops: Sequence[SiteDay]) -> list[Order]:
    """Not from the day's problem, whose orders take on standing figures and their units."""
    orders = [order for shop in shops for order in shop.orders]
    orders += (each.order for shop in shops for each in shop.late)
    for shop in shops:
        for name, figure in shop.figures.items():
            for line in figure.lines:
                if line.source == "forecast" and line.kg:
                    weights_kg = (line.kg, 0) if name == "delivery" else (0, line.kg)
                    orders.append(Order(None, shop.site.id, firm, line.product, *weights_kg))
    return orders


def _has_no_figure(shop: SiteDay) -> bool:
    return all(
        figure.source == "standing" and standing_figure_kg(shop.site, name) is None
        for name, figure in shop.figures.items()
    )
