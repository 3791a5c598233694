"""The things that a vehicle does in a day, and the loads that follow from them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Literal
from weakref import WeakKeyDictionary

import numpy as np

from hubroute.domain.orders import Visit, Window
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.travel import Floats
from hubroute.domain.units import TOLERANCE

ANY_TIME = (0, math.inf)


@dataclass(slots=True)  # never changed, but a frozen class is far slower to make
class Activity:
    """Load at a hub, serve an order, or arrive at a hub and unload."""

    kind: Literal["load", "serve", "arrive"]
    row: int  # of its site, in Problem.sites
    visit: Visit | None = None  # what is served
    duration_min: float = 0.0
    opens_min: float = 0  # it starts between these two times
    closes_min: float = math.inf
    windows: tuple[Window, ...] = ()  # and in one of these, where it has several

    def start_min(self, arrival_min: float) -> float:
        """An early vehicle waits for the next window."""
        for opens_min, closes_min in self.windows:
            if arrival_min <= closes_min + TOLERANCE:
                return max(arrival_min, opens_min)
        return max(arrival_min, self.opens_min)


# Each visit's activity at the end of a call, which all of a problem's plans share: pricing one
# edit evaluates many.
_SERVICES: WeakKeyDictionary[Problem, list[Activity]] = WeakKeyDictionary()


def serving(problem: Problem, visit: Visit, ends_call: bool = True) -> Activity:
    """The retailer's own minutes follow the last order of a call."""
    call_min = problem.retailers[visit.retailer].service_min if ends_call else 0.0
    row = len(problem.hubs) + visit.retailer
    duration_min = visit.order.service_min + call_min
    opens_min, closes_min = visit.window or ANY_TIME
    return Activity("serve", row, visit, duration_min, opens_min, closes_min, visit.windows)


def activities_of(problem: Problem, tour: Tour, held_until_min: float = 0.0) -> list[Activity]:
    if (services := _SERVICES.get(problem)) is None:
        services = _SERVICES[problem] = [serving(problem, visit) for visit in problem.visits]
    served = [services[index] for index in tour.visits]
    for at, (this, following) in enumerate(pairwise(served)):
        if this.row == following.row:
            served[at] = serving(problem, problem.visits[tour.visits[at]], ends_call=False)
    start, end = problem.hubs[tour.start_hub], problem.hubs[tour.end_hub]
    opens_min, closes_min = start.window or ANY_TIME
    ready_min = (problem.visits[index].order.ready_min or 0 for index in tour.visits)
    not_before_min = max(opens_min, held_until_min)
    if underway := problem.underway:
        delivered = (index for index in tour.visits if problem.visits[index].has_delivery)
        soonest_min = underway.soonest_loading_min(
            problem.trucks[tour.truck].id, start.id, delivered
        )
        not_before_min = max(not_before_min, soonest_min)
    first_min = max([not_before_min, *(ready_min if problem.orders else ())])
    loading = Activity("load", tour.start_hub, None, start.service_min, first_min, closes_min)
    return [loading, *served, Activity("arrive", tour.end_hub, None, 0.0, *end.window or ANY_TIME)]


def earliest_starts_min(
    free_min: float, activities: Sequence[Activity], legs_min: Sequence[float]
) -> list[float]:
    """When each activity starts, for a vehicle that is free to drive the first leg at `free_min`.

    Each leg leads to its activity, and the vehicle waits there for the window to open.
    """
    starts_min = []
    for activity, leg_min in zip(activities, legs_min, strict=True):
        start_min = max(free_min + leg_min, activity.opens_min)
        starts_min.append(start_min)
        free_min = start_min + activity.duration_min
    return starts_min


def loads_kg(visits: Sequence[Visit]) -> list[int]:
    """The load on leaving the hub, which is every delivery, and then after each visit."""
    changes_kg = [visit.pickup_kg - visit.delivery_kg for visit in visits]
    return list(accumulate(changes_kg, initial=sum([visit.delivery_kg for visit in visits])))


def load_matrix_kg(deliveries_kg: Floats, pickups_kg: Floats) -> Floats:
    """`loads_kg` for many days at once: a row for each visit, and a column for each day."""
    departure_kg = deliveries_kg.sum(axis=0, keepdims=True)
    changes_kg = np.cumsum(pickups_kg - deliveries_kg, axis=0)
    return np.concatenate([departure_kg, departure_kg + changes_kg])
