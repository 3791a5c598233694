"""A week's stock as arrays: pools of goods, what reaches them, and the lanes' runs between them."""

import datetime as dt
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from hubroute.domain.rules.cost import carbon_cost, holding_rate_per_t
from hubroute.domain.travel import Floats
from hubroute.domain.week.period import Week
from hubroute.domain.week.plan import Transfer
from hubroute.domain.week.supply import can_carry, pool_for, safety_kg, supplies
from hubroute.solvers.instance import Ints, Mask

NO_LIMIT = -1  # in place of a pool, for a hub that has no limit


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
        given, rows = supplies(week), problem.site_row
        self.pools = list(given)
        index = {pool: at for at, pool in enumerate(self.pools)}
        # By hub and product.
        self.pool_of: Ints = np.array(
            [[index.get(pool_for(h, p), NO_LIMIT) for p in self.products] for h in problem.hubs],
            np.int64,
        )
        self.hub_of: Ints = np.array([rows[hub] for hub, _ in self.pools], np.int64)
        rates = np.array([holding_rate_per_t(hub) / 1000 for hub in problem.hubs])
        self.holding_per_kg: Floats = rates[self.hub_of]
        table = np.array(list(given.values()), np.int64).reshape(len(given), self.days, 4)
        arriving_kg, counted, shipped_kg, sent_kg = np.moveaxis(table, 2, 0)
        self.supply_kg: Ints = arriving_kg - shipped_kg - sent_kg
        self.settled_cost = float(self.holding_per_kg @ sent_kg.sum(axis=1))  # their last holding
        # A count parts a pool's days into spells. No stock passes from one to the next.
        self.counted: Mask = counted.astype(bool)
        self._spell = counted.cumsum(axis=1)
        same_spell = self._spell[:, :, None] == self._spell[:, None, :]
        self._summed = np.tril(same_spell).astype(np.int64)
        self.nights: Ints = self._summed.sum(axis=1)  # for which that day's goods would be held
        self.safety_kg = self.nothing  # to be left on the last night
        self.safety_kg[:, -1] = [safety_kg(problem.hubs[rows[h]], p) for h, p in self.pools]
        # Each hub's pools, its room in kg, and what a kg beyond that costs.
        self.stores = [
            (np.flatnonzero(self.hub_of == at), hub.storage_kg, hub.overflow_cost_per_t / 1000)
            for at, hub in enumerate(problem.hubs)
            if hub.storage_kg is not None and hub.overflow_cost_per_t
        ]
        self.services = list(_services(week, rates))
        self.arcs = [
            Arc(at, int(self.pool_of[rows[lane.origin], self.products.index(product)]), pool)
            for at, service in enumerate(self.services)
            for lane in [week.lanes[service.lane]]
            for pool, (hub, product) in enumerate(self.pools)
            if hub == lane.destination and not self.counted[pool, service.arrives]
            if product or problem.hubs[rows[hub]].stocks_kg is None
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
        return self.so_far_kg(self.supply_kg + arriving - leaving - shipped_kg)

    def so_far_kg(self, daily_kg: Ints) -> Ints:
        """Summed since the last count."""
        return np.asarray(np.einsum("pde,pe->pd", self._summed, daily_kg))

    def spare_kg(self, shipped_kg: Ints, flow_kg: Ints, day: int, *, safely: bool = False) -> Ints:
        """What each pool could ship that day beyond this. `safely` leaves its safety stock."""
        left_kg = self.overnight_kg(shipped_kg, flow_kg) - safely * self.safety_kg
        later = self._summed[:, :, day].astype(bool)
        return np.asarray(left_kg.min(axis=1, where=later, initial=np.iinfo(np.int64).max).clip(0))

    def below_safety_kg(self, shipped_kg: Ints, flow_kg: Ints) -> int:
        return int((self.safety_kg - self.overnight_kg(shipped_kg, flow_kg)).clip(0).sum())

    def service_kg(self, flow_kg: Ints) -> Counter[int]:
        found = Counter[int]()
        for at in np.flatnonzero(flow_kg):
            found[self.arcs[at].service] += int(flow_kg[at])
        return found

    def cost(self, shipped_kg: Ints, flow_kg: Ints) -> float:
        """Of holding and transfers. Infinite if a stock goes below 0, or a lane is overfull."""
        overnight_kg = self.overnight_kg(shipped_kg, flow_kg)
        cost = float(self.holding_per_kg @ (overnight_kg + self.moved_kg(flow_kg)[1]).sum(axis=1))
        cost += self.settled_cost
        for pools, room_kg, cost_per_kg in self.stores:
            cost += cost_per_kg * (overnight_kg[pools].sum(axis=0) - room_kg).clip(0).sum()
        for at, kg in self.service_kg(flow_kg).items():
            service = self.services[at]
            if (departures := service.departures(kg)) > service.most_departures:
                return math.inf
            cost += departures * service.cost_per_departure + kg * service.cost_per_kg
        return math.inf if (overnight_kg < 0).any() else cost

    def transfers(self, week: Week, flow_kg: Ints) -> list[Transfer]:
        named = zip(self._arc_names(week), flow_kg.tolist(), strict=True)
        return sorted((Transfer(*name, kg) for name, kg in named if kg), key=lambda it: it.date)

    def flow_of(self, week: Week, transfers: Iterable[Transfer]) -> Ints:
        sent_kg = {transfer[:3]: transfer.kg for transfer in transfers}
        return np.array([sent_kg.get(name, 0) for name in self._arc_names(week)], np.int64)

    def _arc_names(self, week: Week) -> Iterator[tuple[str, dt.date, str | None]]:
        for at, _, pool in self.arcs:
            service = self.services[at]
            yield week.lanes[service.lane].id, week.dates[service.day], self.pools[pool].product


def _services(week: Week, holding_per_kg: Floats) -> Iterator[Service]:
    settings = week.problem.settings
    for at, lane in enumerate(week.lanes):
        if not can_carry(week.problem, lane):
            continue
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
