"""Trucks and hubs that are out for one day, and the day that is left without them."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.plan import Plan, Tour
from hubroute.domain.problem import Matrix, Problem, Truck
from hubroute.domain.rationing.shares import rationed
from hubroute.domain.vehicles import vehicles_on_routes


@dataclass(frozen=True, slots=True)
class Outage:
    """A hub that is out sends and receives nothing. Its stock stays there, and is still held."""

    trucks: Mapping[str, int] = field(default_factory=dict)  # how many of each type
    hubs: frozenset[str] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.trucks or self.hubs)

    def __or__(self, other: "Outage") -> "Outage":
        trucks = {
            truck: max(self.trucks.get(truck, 0), other.trucks.get(truck, 0))
            for truck in {**self.trucks, **other.trucks}
        }
        return Outage(trucks, self.hubs | other.hubs)

    def within(self, problem: Problem) -> "Outage":
        """Without whatever has left the network since."""
        counts = {t.id: min(t.count, self.trucks.get(t.id, 0)) for t in problem.trucks}
        hubs = self.hubs & {hub.id for hub in problem.hubs}
        return Outage({truck: count for truck, count in counts.items() if count}, hubs)

    def __sub__(self, other: "Outage") -> "Outage":
        return Outage(dict(Counter(self.trucks) - Counter(other.trucks)), self.hubs - other.hubs)

    def trucks_left(self, problem: Problem) -> tuple[Truck, ...]:
        """A truck that must start or end at a hub which is out cannot drive either."""
        return tuple(
            replace(truck, count=0, start_hub=None, end_hub=None)
            if truck.start_hub in self.hubs or truck.end_hub in self.hubs
            else replace(truck, count=max(0, truck.count - self.trucks.get(truck.id, 0)))
            for truck in problem.trucks
        )

    def used_by(self, problem: Problem, plan: Plan) -> "Outage":
        """What this plan cannot do without. An idle truck stands in for one that is out."""
        driven = vehicles_on_routes(plan.routes)
        idle = {truck.id: max(0, truck.count - driven[truck.id]) for truck in problem.trucks}
        called_at = {hub for route in plan.routes for hub in (route.start_hub, route.end_hub)}
        return self.within(problem) - Outage(idle, self.hubs - called_at)


class Available:
    """What is left of a day. Trucks and visits keep their indexes; hubs do not."""

    def __init__(self, whole: Problem, outage: Outage) -> None:
        self.whole, self.outage = whole, outage
        self.hubs = [index for index, hub in enumerate(whole.hubs) if hub.id not in outage.hubs]
        if not self.hubs:
            raise InputError(Fault("At least one hub must stay open.", field="hub"))
        self._position = {hub: position for position, hub in enumerate(self.hubs)}

    @cached_property
    def problem(self) -> Problem:
        whole, outage = self.whole, self.outage
        if not outage:
            return whole
        rows = [*self.hubs, *range(len(whole.hubs), len(whole.sites))]

        def cut(matrix: Matrix | None) -> Matrix | None:
            return matrix[np.ix_(rows, rows)] if matrix is not None and outage.hubs else matrix

        # Orders stay split as for the whole fleet, so that both days number their visits alike.
        left = replace(
            whole.with_visits(whole.visits),
            hubs=tuple(whole.hubs[hub] for hub in self.hubs),
            trucks=outage.trucks_left(whole),
            distances_km=cut(whole.distances_km),
            durations_min=cut(whole.durations_min),
        )
        return left.with_visits(rationed(left)) if whole.settings.rationing else left

    def narrow(self, tour: Tour) -> Tour:
        """A hub that is out becomes -1."""
        start, end = (self._position.get(hub, -1) for hub in (tour.start_hub, tour.end_hub))
        return tour._replace(start_hub=start, end_hub=end)

    def widen(self, tour: Tour) -> Tour:
        return tour._replace(start_hub=self.hubs[tour.start_hub], end_hub=self.hubs[tour.end_hub])
