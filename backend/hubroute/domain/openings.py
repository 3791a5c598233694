"""Whether a route that is already driven could take an unserved order too, and if not, why."""

from collections.abc import Container, Sequence
from functools import cache, cached_property, partial
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.activities import loads_kg
from hubroute.domain.direct_trips import Mask, RestOfPlan
from hubroute.domain.drive import drive_alone
from hubroute.domain.plan import Tour
from hubroute.domain.rules import capacity, stock, vehicle_violations
from hubroute.domain.travel import Travel

# Places that are driven on trial, for a whole plan and at least for one order: it may be evaluated
# many times, and leave out thousands.
TRIALS = 120
FEWEST_TRIALS = 4
# Likewise for the legs that are looked at for room, over all orders.
LEGS_SCANNED = 2_000_000


class _Legs(NamedTuple):
    """Every leg of every route, each a place where a stop could be added."""

    route: NDArray[np.int64]
    place: NDArray[np.int64]
    truck: NDArray[np.int64]
    start_hub: NDArray[np.int64]
    origin: NDArray[np.int64]
    destination: NDArray[np.int64]
    capacity_kg: NDArray[np.int64]
    peak_before_kg: NDArray[np.int64]  # a delivery rides up to the new stop, a pickup from there
    peak_after_kg: NDArray[np.int64]


class Openings:
    def __init__(
        self,
        rest: RestOfPlan,
        travel: Travel,
        routes: Sequence[tuple[str, Tour]],
        locked: Container[str],
        orders: int,
    ) -> None:
        self.problem, self.travel, self.locked = rest.problem, travel, locked
        self.routes = routes
        self.left_kg = cache(partial(stock.left_after_plan_kg, rest.problem, rest.hubs))
        self.scans_left = LEGS_SCANNED
        self.trials_left, self.trials_each = TRIALS, max(FEWEST_TRIALS, TRIALS // orders)

    def describe(self, index: int, able: Mask) -> str | None:
        """For one visit and the types of truck that could serve it. None if no route has room."""
        legs, visit = self._legs, self.problem.visits[index]
        load = visit.load_text
        if self.scans_left <= 0:
            return f"Its {load} was fitted on none of their routes."
        self.scans_left -= len(legs.route)
        peak_kg = np.maximum(
            legs.peak_before_kg + visit.delivery_kg, legs.peak_after_kg + visit.pickup_kg
        )
        roomy = np.flatnonzero(
            able[legs.truck] & capacity.fits(legs.capacity_kg.astype(float), peak_kg.astype(float))
        )
        if not roomy.size:
            return None
        stocked = roomy[self.left_kg(visit.product)[legs.start_hub[roomy]] >= visit.delivery_kg]
        if not stocked.size:
            return f"The routes that could carry its {load} load at hubs with too little left."
        if self.trials_left <= 0:
            return f"A route could carry its {load}, so a limit or the search's time kept it off."
        outcomes = []
        for leg in self._nearest(stocked, index):
            name, fault = self._trial(leg, index)
            if fault is None and name not in self.locked:
                advice = "Move it there, or plan with more time."
                return f"Route {name} could still take its {load}. {advice}"
            outcomes.append((fault is not None, name, fault))
        _, name, fault = min(outcomes, key=lambda outcome: outcome[0])
        if fault is None:
            return f"Route {name} could take its {load}, but is locked."
        return f"Route {name} could carry its {load}, but with it the route {fault}"

    def _nearest(self, among: NDArray[np.intp], index: int) -> list[int]:
        a, b = self._legs.origin[among], self._legs.destination[among]
        row, legs = self.problem.visit_row(index), self.travel.legs
        detours_km = legs(a, row)[0] + legs(row, b)[0] - np.nan_to_num(legs(a, b)[0], posinf=0)
        return list(among[np.argsort(detours_km, kind="stable")[: self.trials_each]])

    def _trial(self, leg: int, index: int) -> tuple[str, str | None]:
        """The route's id, and the first rule that it breaks with the visit on this leg."""
        self.trials_left -= 1
        (name, tour), place = self.routes[self._legs.route[leg]], self._legs.place[leg]
        longer = tour._replace(visits=(*tour.visits[:place], index, *tour.visits[place:]))
        day = drive_alone(self.problem, self.travel, longer)
        if (broken := next(vehicle_violations(self.problem, day), None)) is None:
            return name, None
        return name, broken.message.removeprefix("Route ").lstrip().replace(", but ", ", and ")

    @cached_property
    def _legs(self) -> _Legs:
        problem, rows = self.problem, []
        for route, (_, tour) in enumerate(self.routes):
            path = [tour.start_hub, *map(problem.visit_row, tour.visits), tour.end_hub]
            loads = loads_kg([problem.visits[visit] for visit in tour.visits])
            before, after = list(accumulate(loads, max)), list(accumulate(loads[::-1], max))[::-1]
            capacity_kg = problem.trucks[tour.truck].max_load_kg
            rows += [
                (route, place, tour.truck, tour.start_hub, *ends, capacity_kg, *peaks)
                for place, (ends, *peaks) in enumerate(
                    zip(pairwise(path), before, after, strict=True)
                )
            ]
        return _Legs(*np.array(rows, dtype=np.int64).reshape(-1, len(_Legs._fields)).T)
