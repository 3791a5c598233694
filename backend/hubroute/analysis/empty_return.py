"""The least empty driving that gives every hub back the trucks that it sent out."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hubroute.domain.outage import Available, Outage
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.rules.co2 import emitted_kg
from hubroute.domain.rules.cost import carbon_cost, distance_cost
from hubroute.domain.travel import Floats, Travel, has_matrix
from hubroute.domain.vehicles import routes_by_vehicle, specification


class EmptyRun(NamedTuple):
    truck: str
    from_hub: str
    to_hub: str
    trucks: int
    distance_km: float  # of each truck


@dataclass(frozen=True, slots=True)
class EmptyReturn:
    """No plan's totals include these figures."""

    runs: tuple[EmptyRun, ...]
    distance_km: float
    cost: float  # each truck's rate per km, its wage and carbon; the fixed cost is paid already
    co2_kg: float
    stranded: int  # trucks with no road to a hub that is short of one

    @property
    def trucks(self) -> int:
        return sum(run.trucks for run in self.runs)


def empty_return(problem: Problem, plan: Plan, outage: Outage | None = None) -> EmptyReturn:
    """A transport problem for each type of truck: bring back the most, by the fewest km."""
    day = Available(problem, outage or Outage()).problem
    settings, trucks = day.settings, {truck.id: truck for truck in day.trucks}
    # Vehicles of one specification can take each other's place.
    kinds = {truck.id: specification(truck, settings) for truck in day.trucks}
    # By specification and hub: arrivals less departures, and the trucks that arrived.
    gained: defaultdict[Truck, Counter[int]] = defaultdict(Counter)
    arrived: defaultdict[tuple[Truck, int], list[Truck]] = defaultdict(list)
    for vehicle, routes in routes_by_vehicle(plan.routes).items():
        start, end = routes[0].start_hub, routes[-1].end_hub
        if start != end:
            kind = kinds[vehicle.truck]
            gained[kind].update({day.site_row[end]: 1, day.site_row[start]: -1})
            arrived[kind, day.site_row[end]].append(trucks[vehicle.truck])

    moves: Counter[tuple[Truck, int, int]] = Counter()
    stranded = 0
    km = _hub_km(day) if any(+surplus for surplus in gained.values()) else np.zeros((0, 0))
    for kind, surplus in gained.items():
        spare, short = sorted((+surplus).elements()), sorted((-surplus).elements())
        pairs = _pairs(km, spare, short) if spare else []
        stranded += len(spare) - len(pairs)
        moves.update((arrived[kind, source].pop(), source, sink) for source, sink in pairs)

    runs, cost, co2_kg = [], 0.0, 0.0
    for (truck, source, sink), count in moves.items():
        each_km = float(km[source, sink])
        runs.append(EmptyRun(truck.id, day.hubs[source].id, day.hubs[sink].id, count, each_km))
        cost += distance_cost(settings, truck, count * each_km)
        if truck.cost_per_hour:
            cost += count * truck.cost_per_hour * _minutes(day, source, sink, each_km) / 60
        co2_kg += emitted_kg(settings, truck, count * each_km)
    distance_km = sum((run.trucks * run.distance_km for run in runs), 0.0)
    cost += carbon_cost(settings, co2_kg)
    return EmptyReturn(tuple(runs), distance_km, cost, co2_kg, stranded)


def _minutes(day: Problem, source: int, sink: int, km: float) -> float:
    """Those of the direct leg, if that is the shortest way. Otherwise at the network's speed."""
    direct_km, direct_min = Travel(day).legs(source, sink)
    return float(direct_min) if direct_km <= km + 1e-9 else 60 * km / day.settings.speed_kmh


def _hub_km(day: Problem) -> Floats:
    """The shortest way between hubs. With given matrices it may lead past other sites."""
    hubs, travel = np.arange(len(day.hubs)), Travel(day)
    if not has_matrix(day):
        return travel.legs(hubs[:, None], hubs)[0]
    # Bellman-Ford, a row of the matrix at a time: a large day has no room for a graph's copy of it.
    sites = np.arange(len(day.sites))
    km = travel.legs(hubs[:, None], sites)[0].copy()
    km[hubs, hubs] = 0
    waiting = np.ones(len(sites), dtype=bool)
    while waiting.any():
        for site in np.flatnonzero(waiting):
            waiting[site] = False
            through = km[:, site, None] + travel.legs(site, sites)[0]
            shorter = through < km - 1e-9
            km[shorter] = through[shorter]
            waiting |= shorter.any(axis=0)
    return km[:, hubs]


def _pairs(km: Floats, spare: list[int], short: list[int]) -> list[tuple[int, int]]:
    """With a row for each truck, the transport problem is an assignment."""
    from scipy.optimize import linear_sum_assignment

    costs = km[np.ix_(spare, short)]
    road = np.isfinite(costs)
    no_road_km = 1 + len(spare) * costs[road].max(initial=0)
    rows, columns = linear_sum_assignment(np.where(road, costs, no_road_km))
    return [(spare[r], short[c]) for r, c in zip(rows, columns, strict=True) if road[r, c]]
