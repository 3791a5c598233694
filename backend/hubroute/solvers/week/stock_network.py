"""A week's stock as arrays: pools of goods, what reaches them, and the lanes' runs between them."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hubroute.domain.rules.cost import carbon_cost, holding_rate_per_t
from hubroute.domain.stock.ledger import stock_of
from hubroute.domain.travel import Floats
from hubroute.domain.week.period import Week
from hubroute.domain.week.plan import Transfer
from hubroute.solvers.instance import Ints

NO_LIMIT = -1  # in place of a pool, for a hub that has no limit
Pool = tuple[int, str | None]  # a hub, and a product if it keeps them apart


class Service(NamedTuple):
    """A lane on one day. Costs include carbon, and holding on the way."""

    lane: int
    day: int
    arrives: int
    capacity_kg: float  # of one departure
    most_departures: float
    cost_per_departure: float
    cost_per_kg: float

    def departures(self, kg: float) -> int:
        return max(math.ceil(kg / self.capacity_kg), 1) if kg else 0


class Arc(NamedTuple):
    """One product on a service."""

    service: int
    origin: int  # a pool, or NO_LIMIT
    destination: int


class StockNetwork:
    """Arrays by pool and day. A flow is the kg on each arc."""

    def __init__(self, week: Week) -> None:
        problem, self.days = week.problem, len(week.dates)
        self.products: list[str | None] = [None, *(product.id for product in problem.products)]
        self.pools: list[Pool] = [
            (at, product)
            for at, hub in enumerate(problem.hubs)
            if hub.total_stock_kg is not None
            for product in ([None] if hub.stocks_kg is None else self.products)
        ]
        index = {pool: at for at, pool in enumerate(self.pools)}
        # By hub and product.
        self.pool_of: Ints = np.array(
            [
                [index.get((hub, p), index.get((hub, None), NO_LIMIT)) for p in self.products]
                for hub in range(len(problem.hubs))
            ],
            np.int64,
        )
        self.hub_of: Ints = np.array([hub for hub, _ in self.pools], np.int64)
        rates = np.array([holding_rate_per_t(hub) / 1000 for hub in problem.hubs])
        self.holding_per_kg: Floats = rates[self.hub_of]
        self.supply_kg = self._supply_kg(week)
        # Each hub's pools, its room in kg, and what a kg beyond that costs.
        self.stores = [
            (np.flatnonzero(self.hub_of == at), hub.storage_kg, hub.overflow_cost_per_t / 1000)
            for at, hub in enumerate(problem.hubs)
            if hub.storage_kg is not None and hub.overflow_cost_per_t
        ]
        self.services = list(_services(week, rates))
        self.arcs = [
            Arc(at, int(self.pool_of[origin, self.products.index(product)]), pool)
            for at, service in enumerate(self.services)
            for lane in [week.lanes[service.lane]]
            for origin, hub in [(problem.site_row[lane.origin], problem.site_row[lane.destination])]
            for pool, (own, product) in enumerate(self.pools)
            if own == hub and (product or problem.hubs[hub].stocks_kg is None)
        ]

    @property
    def no_flow(self) -> Ints:
        return np.zeros(len(self.arcs), np.int64)

    @property
    def nothing(self) -> Ints:
        return np.zeros_like(self.supply_kg)

    def moved_kg(self, flow_kg: Ints) -> tuple[Ints, Ints]:
        """What arrives each morning, and what leaves each evening."""
        arriving, leaving = self.nothing, self.nothing
        for at in np.flatnonzero(flow_kg):
            service, origin, destination = self.arcs[at]
            arriving[destination, self.services[service].arrives] += flow_kg[at]
            if origin != NO_LIMIT:
                leaving[origin, self.services[service].day] += flow_kg[at]
        return arriving, leaving

    def overnight_kg(self, shipped_kg: Ints, flow_kg: Ints) -> Ints:
        arriving, leaving = self.moved_kg(flow_kg)
        return np.asarray((self.supply_kg + arriving - leaving - shipped_kg).cumsum(axis=1))

    def service_kg(self, flow_kg: Ints) -> Counter[int]:
        found = Counter[int]()
        for at in np.flatnonzero(flow_kg):
            found[self.arcs[at].service] += int(flow_kg[at])
        return found

    def cost(self, shipped_kg: Ints, flow_kg: Ints) -> float:
        """Of holding and transfers. Infinite if a stock goes below 0, or a lane is overfull."""
        overnight_kg = self.overnight_kg(shipped_kg, flow_kg)
        cost = float(self.holding_per_kg @ (overnight_kg + self.moved_kg(flow_kg)[1]).sum(axis=1))
        for pools, room_kg, cost_per_kg in self.stores:
            cost += cost_per_kg * (overnight_kg[pools].sum(axis=0) - room_kg).clip(0).sum()
        for at, kg in self.service_kg(flow_kg).items():
            service = self.services[at]
            if (departures := service.departures(kg)) > service.most_departures:
                return math.inf
            cost += departures * service.cost_per_departure + kg * service.cost_per_kg
        return math.inf if (overnight_kg < 0).any() else cost

    def transfers(self, week: Week, flow_kg: Ints) -> list[Transfer]:
        found = [
            Transfer(week.lanes[service.lane].id, week.dates[service.day], product, int(kg))
            for arc, kg in zip(self.arcs, flow_kg, strict=True)
            for service, (_, product) in [(self.services[arc.service], self.pools[arc.destination])]
            if kg
        ]
        return sorted(found, key=lambda transfer: transfer.date)

    def _supply_kg(self, week: Week) -> Ints:
        """The opening stock, and receipts."""
        supply_kg, rows = np.zeros((len(self.pools), self.days), np.int64), week.problem.site_row
        goods = [
            (hub.id, week.first, kg, product or None)
            for hub in week.problem.hubs
            for product, kg in (stock_of(hub) or {}).items()
        ]
        for hub, date, kg, product in [*goods, *(receipt[:4] for receipt in week.receipts)]:
            pool = self.pool_of[rows[hub], self.products.index(product)]
            if pool != NO_LIMIT and week.first <= date <= week.last:
                supply_kg[pool, (date - week.first).days] += kg
        return supply_kg


def _services(week: Week, holding_per_kg: Floats) -> Iterator[Service]:
    settings = week.problem.settings
    for at, lane in enumerate(week.lanes):
        per_t = lane.cost_per_tonne + carbon_cost(settings, lane.co2_kg_per_tonne)
        on_the_way = (lane.days - 1) * holding_per_kg[week.problem.site_row[lane.origin]]
        terms = (
            lane.capacity_kg or math.inf,
            lane.departures or math.inf,
            lane.cost_per_departure + carbon_cost(settings, lane.co2_kg_per_departure),
            per_t / 1000 + float(on_the_way),
        )
        for day, date in enumerate(week.dates):
            if week.can_leave(lane, date):
                yield Service(at, day, day + lane.days, *terms)
