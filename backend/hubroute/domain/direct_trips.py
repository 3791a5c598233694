"""Every way to send a vehicle to one unserved order alone: from a hub, to it, and on to a hub."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.activities import Activity, earliest_starts_min, serving
from hubroute.domain.orders import Visit
from hubroute.domain.plan import HubDay
from hubroute.domain.problem import Problem
from hubroute.domain.travel import Floats, Travel, blocks

Mask = NDArray[np.bool_]


class RestOfPlan(NamedTuple):
    """What a plan's routes leave for its unserved orders."""

    problem: Problem
    hubs: Sequence[HubDay]
    idle: Sequence[int]  # vehicles of each type


@dataclass(eq=False)
class DirectTrips:
    """Arrays broadcast over three axes: type of truck, start hub and end hub."""

    rest: RestOfPlan
    visit: Visit
    out_km: Floats
    out_min: Floats
    back_km: Floats
    back_min: Floats

    @cached_property
    def distance_km(self) -> Floats:
        return self.out_km + self.back_km

    @cached_property
    def driving_min(self) -> Floats:
        return self.out_min + self.back_min

    @cached_property
    def service(self) -> Activity:
        return serving(self.rest.problem, self.visit)

    @cached_property
    def starts_min(self) -> list[Floats]:
        """The earliest start of service, and the earliest arrival at the end hub."""
        activities = (self.service, Activity("arrive", row=-1))  # at any of the end hubs
        day_start_min = np.array(self.rest.problem.settings.day_start_min)
        legs_min = (self.out_min, self.back_min)
        return earliest_starts_min(day_start_min, activities, legs_min, np.maximum)


TripFilter = Callable[[DirectTrips], Mask]


def direct_trips(
    rest: RestOfPlan, travel: Travel, visits: Sequence[Visit]
) -> Iterator[DirectTrips]:
    hub_rows = np.arange(len(rest.problem.hubs))
    rows = len(hub_rows) + np.array([[visit.retailer] for visit in visits])
    for block in blocks(len(visits), len(hub_rows)):
        out, back = travel.legs(hub_rows, rows[block]), travel.legs(rows[block], hub_rows)
        for visit, out_km, out_min, *legs in zip(visits[block], *out, *back, strict=True):
            ways_back = _ways_back(rest.problem, *legs)
            yield DirectTrips(rest, visit, out_km[:, None], out_min[:, None], *ways_back)


def by_truck(values: Sequence[float]) -> Floats:
    """A value for each type of truck, laid along the first axis."""
    return np.array(values, dtype=float)[:, None, None]


def least(figures: Floats, allowed: Mask) -> float:
    return float(np.where(allowed, figures, np.inf).min())


def _ways_back(problem: Problem, km: Floats, minutes: Floats) -> tuple[Floats, Floats]:
    # On its own, a route of a balanced network must return to its hub too.
    if problem.settings.network != "open":
        return km[:, None], minutes[:, None]
    # Only a hub that is quicker to reach than every nearer one can help.
    ends = np.lexsort((minutes, km))
    quickest = np.minimum.accumulate(minutes[ends])
    ends = ends[np.concatenate([[True], quickest[1:] < quickest[:-1]])]
    return km[None, ends], minutes[None, ends]
