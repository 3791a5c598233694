"""A plan's vehicles on another version of its day, which may have other trucks and hubs."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from hubroute.analysis.truck_choice import able_trucks
from hubroute.domain.drive import drive_together
from hubroute.domain.editing.chains import MISSING, Day, hubs_of, on_vehicle, own_hubs, through
from hubroute.domain.editing.draft import tours_from_plan
from hubroute.domain.plan import Plan, Route, Tour
from hubroute.domain.problem import Problem
from hubroute.domain.rules import has_driver_rules, vehicle_violations
from hubroute.domain.rules.closed_network import returns_to_start
from hubroute.domain.rules.start_hub import may_start_at
from hubroute.domain.travel import Travel
from hubroute.domain.vehicles import routes_by_vehicle


def transferred(plan: Plan, problem: Problem, origins: Mapping[str, str]) -> list[Tour]:
    """With substitutes for what the day lacks. `origins` has the type that each new one was.

    A vehicle's trips stay together. Those that are too many for its substitute take another.
    """
    withheld = {index for index, visit in enumerate(problem.visits) if visit.is_withheld}
    tours, fleet = tours_from_plan(plan, problem, withheld), _Fleet(problem, origins)
    kept: Day = {}
    days = routes_by_vehicle(plan.routes).values()
    # The longest choose first, since a substitute may have less range.
    for day in sorted(days, key=lambda day: -sum(route.distance_km for route in day)):
        routes = [route for route in day if route.id in tours]
        while routes and (driven := fleet.drive(routes, tours)):
            kept |= driven
            routes = routes[len(driven) :]
    return [kept[route.id] for route in plan.routes if route.id in kept]


class _Fleet:
    def __init__(self, problem: Problem, origins: Mapping[str, str]) -> None:
        self.problem, self.origins, self.travel = problem, origins, Travel(problem)
        self.has_driver_rules = has_driver_rules(problem)
        self.used: Counter[int] = Counter()

    def drive(self, routes: Sequence[Route], tours: Mapping[str, Tour]) -> Day:
        """As many of them as the best idle truck of their kind may drive."""
        problem, origins, first = self.problem, self.origins, routes[0]
        same_kind = [
            index
            for index, truck in enumerate(problem.trucks)
            if self.used[index] < truck.count
            and origins.get(truck.id, truck.id) == origins.get(first.truck, first.truck)
        ]
        if not same_kind:
            return {}
        able = np.all([able_trucks(problem, route, tours[route.id]) for route in routes], axis=0)

        def on(index: int) -> Day:
            most = problem.trucks[index].max_trips
            day = {route.id: tours[route.id] for route in routes[:most]}
            number = self.used[index] + 1 if most > 1 else None
            return self._at_hubs(on_vehicle(day, index, number), index)

        def faults(index: int) -> tuple[bool, ...]:
            """The worst comes first."""
            truck = problem.trucks[index]
            breaks_a_rule = self.has_driver_rules and self._breaks_a_rule(on(index))
            unfit = not able[index], breaks_a_rule, len(routes) > truck.max_trips
            moved = truck.end_hub not in (None, routes[-1].end_hub)
            return *unfit, not may_start_at(truck, first.start_hub), moved, truck.id != first.truck

        index = min(same_kind, key=faults) if same_kind[1:] else same_kind[0]
        day = on(index)
        self.used[index] += 1
        return day

    def _breaks_a_rule(self, day: Day) -> bool:
        return any(vehicle_violations(self.problem, drive_together(self.problem, self.travel, day)))

    def _at_hubs(self, day: Day, truck: int) -> Day:
        """The truck's own hubs bind its day's ends. One that has gone gives way to the nearest."""
        problem, hubs, trips = self.problem, hubs_of(day), list(day.values())
        start, end = own_hubs(problem, truck)
        hubs[0], hubs[-1] = hubs[0] if start is None else start, hubs[-1] if end is None else end
        every_hub = np.arange(len(problem.hubs))
        for place in (place for place, hub in enumerate(hubs) if hub == MISSING):
            km = np.zeros(len(every_hub))
            if place > 0:
                km += self.travel.legs(problem.visit_row(trips[place - 1].visits[-1]), every_hub)[0]
            if place < len(trips):
                km += self.travel.legs(every_hub, problem.visit_row(trips[place].visits[0]))[0]
            hubs[place] = int(km.argmin())
        if returns_to_start(problem):
            hubs = [end if start is None and end is not None else hubs[0]] * len(hubs)
        return through(day, hubs)
