"""The hubs' stock through a planned week, and what moving and storing it costs."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile

from hubroute.domain.amounts import Amounts
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Hub
from hubroute.domain.rules import cost
from hubroute.domain.stock.consignments import Consignment
from hubroute.domain.week.period import Week
from hubroute.domain.week.plan import PoolDay, Transfer
from hubroute.domain.week.supply import Pool, pool_for, safety_kg, supplies


def consignments(week: Week, transfers: Iterable[Transfer]) -> list[Consignment]:
    """One for each lane and day, in the order of the transfers."""
    lanes, loads = {lane.id: lane for lane in week.lanes}, defaultdict(list)
    for name, date, product, kg in transfers:
        loads[lanes[name], date].append((product, kg))
    return [Consignment.on(lane, date, goods_kg) for (lane, date), goods_kg in loads.items()]


def stocked(hub: Hub, kg: Mapping[Pool, int]) -> Hub:
    """With that much in its pools."""
    if hub.stocks_kg is None:
        return replace(hub, stock_kg=kg.get(Pool(hub.id, None)))
    own = {pool.product: n for pool, n in kg.items() if pool.hub == hub.id and pool.product}
    kept = (name for name in {**hub.stocks_kg, **own} if name in hub.stocks_kg or own[name])
    return replace(hub, stocks_kg=Amounts((name, own.get(name, 0)) for name in kept))


class WeekStock:
    """Call `morning` and then `evening` for each day in turn."""

    def __init__(self, week: Week) -> None:
        self.week, self.hubs = week, {hub.id: hub for hub in week.problem.hubs}
        self._supplies, self._arriving = supplies(week), Counter[tuple[Pool, dt.date]]()
        self.kg = dict.fromkeys(self._supplies, 0)
        self.days: list[PoolDay] = []
        self.transfer_cost = self.holding_cost = self.co2_kg = 0.0

    def morning(self, date: dt.date) -> tuple[Hub, ...]:
        """With what the day's new routes may load."""
        day, self._begun = (date - self.week.first).days, dict[Pool, PoolDay]()
        for pool, own in self._supplies.items():
            arrived_kg, is_counted, shipped_kg, sent_kg = own[day]
            arrived_kg += 0 if is_counted else self._arriving[pool, date]
            morning_kg = arrived_kg + (0 if is_counted else self.kg[pool])
            self._begun[pool] = PoolDay(date, *pool, morning_kg, shipped_kg, sent_kg)
            self.kg[pool] = morning_kg - shipped_kg
        return tuple(stocked(hub, self.kg) for hub in self.hubs.values())

    def evening(self, date: dt.date, plan: Plan, sent: Sequence[Consignment]) -> Iterator[str]:
        """Yields the broken rules."""
        shipped_kg, sent_kg = Counter[Pool](), Counter[Pool]()
        for route in plan.routes:
            for stop in route.stops:
                shipped_kg[pool_for(self.hubs[route.start_hub], stop.product)] += stop.delivery_kg
        for each in sent:
            yield from self._send(each, sent_kg)
        held_kg = Counter[str]()
        for pool, was in self._begun.items():
            day = was._replace(
                shipped_kg=was.shipped_kg + shipped_kg[pool], sent_kg=was.sent_kg + sent_kg[pool]
            )
            self.days.append(day)
            self.kg[pool] = day.night_kg
            held_kg[pool.hub] += day.night_kg
            if day.night_kg < 0:
                yield f"{date}: Hub {pool.hub} sends more than it has."
        for name, kg in held_kg.items():
            if (storage_kg := self.hubs[name].storage_kg) is not None:
                beyond_t = max(kg - storage_kg, 0) / 1000
                self.holding_cost += beyond_t * self.hubs[name].overflow_cost_per_t

    def at_its_disposal(self, date: dt.date) -> tuple[Hub, ...]:
        """After the last evening: what that day ships, and what no later day or transfer needs."""
        kg, later = {}, defaultdict(list)
        for day in (day for day in self.days if day.date >= date):
            later[Pool(day.hub, day.product)].append(day)
        for pool, (own, *days) in later.items():
            counts = (
                each.is_counted for each in self._supplies[pool][len(self.week.dates) - len(days) :]
            )
            spell = takewhile(lambda pair: not pair[1], zip(days, counts, strict=True))
            kg[pool] = own.shipped_kg + min([own.night_kg, *(day.night_kg for day, _ in spell)])
        return tuple(stocked(hub, kg) for hub in self.hubs.values())

    def below_safety_kg(self) -> dict[Pool, int]:
        """After the last evening."""
        lacking = {p: safety_kg(self.hubs[p.hub], p.product) - kg for p, kg in self.kg.items()}
        return {pool: kg for pool, kg in lacking.items() if kg > 0}

    def _send(self, load: Consignment, sent_kg: Counter[Pool]) -> Iterator[str]:
        lane = next(lane for lane in self.week.lanes if lane.id == load.lane)
        origin, destination = self.hubs[lane.origin], self.hubs[lane.destination]
        is_overfull = load.departures > (lane.departures or load.departures)
        if is_overfull or not self.week.can_leave(lane, load.date):
            yield f"{load.date}: Lane {lane.id} cannot take that much."
        for product, kg in load.goods_kg:
            sent_kg[pool_for(origin, product)] += kg
            self._arriving[pool_for(destination, product), load.arrives] += kg
        self.holding_cost += (lane.days - 1) * cost.holding_cost(origin, load.kg)
        self.transfer_cost += load.cost
        self.co2_kg += load.co2_kg
