"""What the heuristics work on: routes, and the rules of section 4.1 that each must keep.

Nodes are the hubs and then the retailers, so a stop is an index into every list here.
"""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from hubroute.domain.plan import Tour
from hubroute.domain.ranking import Score
from hubroute.solvers.instance import SLACK, Instance

Stops = tuple[int, ...]


class Route(NamedTuple):
    stops: Stops
    start_hub: int
    end_hub: int
    delivery_kg: int
    cost: float  # its part of equation 1: the driving, less the holding cost that it saves


IDLE = Route((), 0, 0, 0, 0.0)


class Solution(NamedTuple):
    """The paper's S. It is never changed, so a move that is rejected needs no undoing."""

    routes: tuple[Route, ...]  # one for each truck
    stock_kg: tuple[int, ...]  # Inv of equation 22
    unserved: Stops
    score: Score  # f(S). Ours: tonnes left out count before cost, as in rule 8


class Parameters:
    """The paper's parameters, as plain lists."""

    def __init__(self, instance: Instance) -> None:
        self.hubs = range(instance.hub_count)
        self.retailers = range(instance.hub_count, instance.hub_count + instance.visit_count)
        km, minutes = instance.matrices()
        self.km: list[list[float]] = km.tolist()
        self.minutes: list[list[float]] = minutes.tolist()
        self.delivery_kg: list[int] = [0] * len(self.hubs) + instance.delivery_kg.tolist()
        self.pickup_kg: list[int] = [0] * len(self.hubs) + instance.pickup_kg.tolist()
        self.stock_kg: list[int] = instance.stock_kg.tolist()
        self.holding_per_kg: list[float] = instance.holding_per_kg.tolist()
        self.type_of = [i for i, vtype in enumerate(instance.vehicle_types) for _ in vtype.trucks]
        self.capacity_kg = [instance.vehicle_types[vtype].capacity_kg for vtype in self.type_of]
        self.trucks = range(len(self.type_of))
        self.cost_per_km = instance.vehicle_types[0].cost_per_km if instance.vehicle_types else 0.0
        self.driving_limit_min = instance.driving_limit_min + SLACK
        self.closed = instance.network == "closed"
        self.closest_hub: list[int] = km[:, : len(self.hubs)].argmin(axis=1).tolist()
        self._base_cost = instance.base_cost

    def route(
        self, truck: int, stops: Stops, stock_kg: Sequence[int], hubs: Iterable[int]
    ) -> Route | None:
        """These stops in this order, from the cheapest of these hubs. None if no hub will do."""
        if not stops:
            return IDLE
        delivery_kg = load_kg = peak_kg = sum([self.delivery_kg[stop] for stop in stops])
        first = last = stops[0]
        between_km = between_min = 0.0
        for stop in stops:
            load_kg += self.pickup_kg[stop] - self.delivery_kg[stop]  # equation 14
            peak_kg = max(peak_kg, load_kg)
            if stop != first:
                between_km += self.km[last][stop]
                between_min += self.minutes[last][stop]
            last = stop
        if peak_kg > self.capacity_kg[truck]:  # equations 8 and 16
            return None

        best = None
        for hub in hubs:
            if delivery_kg > stock_kg[hub]:  # equation 21
                continue
            # Equation 24; or, as in section 3.2, the hub nearest to the last stop.
            end = hub if self.closed else self.closest_hub[last]
            km = self.km[hub][first] + between_km + self.km[last][end]
            minutes = self.minutes[hub][first] + between_min + self.minutes[last][end]
            if km == math.inf or minutes > self.driving_limit_min:  # equation 23
                continue
            cost = self.cost_per_km * km - self.holding_per_kg[hub] * delivery_kg
            if best is None or cost < best.cost:
                best = Route(stops, hub, end, delivery_kg, cost)
        return best

    def inserted(
        self, truck: int, stops: Stops, retailer: int, stock_kg: Sequence[int], hubs: Sequence[int]
    ) -> Route | None:
        """The route with the retailer where it costs least (section 4.2), if it fits at all."""
        delivery_kg = sum([self.delivery_kg[stop] for stop in (*stops, retailer)])
        if delivery_kg > self.capacity_kg[truck]:
            return None
        routes = (
            self.route(truck, (*stops[:place], retailer, *stops[place:]), stock_kg, hubs)
            for place in range(len(stops) + 1)
        )
        return min(filter(None, routes), key=lambda route: route.cost, default=None)

    def solution(
        self, routes: Sequence[Route], stock_kg: Sequence[int], unserved: Sequence[int]
    ) -> Solution:
        unserved_kg = sum([self.delivery_kg[stop] + self.pickup_kg[stop] for stop in unserved])
        cost = self._base_cost + sum([route.cost for route in routes])  # equation 1
        return Solution(tuple(routes), tuple(stock_kg), tuple(unserved), Score(unserved_kg, cost))

    def tours(self, solution: Solution) -> list[Tour]:
        return [
            Tour(
                vtype,
                r.start_hub,
                tuple(stop - len(self.hubs) for stop in r.stops),
                r.end_hub,
            )
            for vtype, r in zip(self.type_of, solution.routes, strict=True)
            if r.stops
        ]
