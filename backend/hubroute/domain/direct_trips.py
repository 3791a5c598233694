"""Every way to send a vehicle to one unserved order alone: from a hub, to it, and on to a hub."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.activities import Activity, serving
from hubroute.domain.approaches import NO_HUB, Approaches, approaches
from hubroute.domain.direct_times import DirectTimes, WayBack, direct_times, some_direct_times
from hubroute.domain.orders import Visit
from hubroute.domain.plan import HubDay
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.travel import Floats, Travel, blocks, has_matrix
from hubroute.domain.units import TOLERANCE

Mask = NDArray[np.bool_]
MANY_TRIPS = 2_000  # from so many, it pays to time only those within reach


class RestOfPlan(NamedTuple):
    """What a plan's routes leave for its unserved orders."""

    problem: Problem
    hubs: Sequence[HubDay]
    idle: Sequence[int]  # vehicles of each type


@dataclass(eq=False)
class DirectTrips:
    """Arrays broadcast over three axes: type of truck, start hub and end hub."""

    rest: RestOfPlan
    approaches: Approaches
    visit: Visit
    out_km: Floats
    out_min: Floats
    to_hubs_km: Floats  # by hub
    back: WayBack

    @cached_property
    def distance_km(self) -> Floats:
        return self.approaches.km + (self.out_km + self.back.km)

    @cached_property
    def driving_min(self) -> Floats:
        return self.approaches.driving_min + (self.out_min + self.back.minutes)

    @cached_property
    def service(self) -> Activity:
        return serving(self.rest.problem, self.visit)

    @cached_property
    def times(self) -> DirectTimes:
        """Not worked out for trips beyond the driving hours, which an earlier rule bars."""
        limit_min = self.rest.problem.settings.driving_limit_min + TOLERANCE
        figures = self.approaches, self.visit.order.ready_min or 0, self.out_min, self.service
        if self.driving_min.size < MANY_TRIPS:
            return direct_times(*figures, self.back)
        return some_direct_times(self.driving_min <= limit_min, *figures, self.back)

    @property
    def is_whole_day(self) -> Mask:
        """It needs no other route, to come to the hub, to get home or to balance the hubs."""
        whole, home = self.approaches.begins_there & self.back.is_direct, self.approaches.home
        if self.rest.problem.settings.network == "balanced":
            ends_there = (home[:, None] == NO_HUB) | (home[:, None] == np.arange(len(self.out_km)))
            whole = whole & ends_there[:, :, None]
        return np.asarray(whole)

    def trucks(self, candidates: Mask) -> list[Truck]:
        trucks = self.rest.problem.trucks
        return [trucks[index] for index in np.flatnonzero(candidates.any(axis=(1, 2)))]

    def destination(self, candidates: Mask) -> str:
        if not (self.approaches.home != NO_HUB).any():
            return "a hub"
        homes = all(truck.end_hub for truck in self.trucks(candidates))
        return "the truck's home hub" if homes else "a hub"


TripFilter = Callable[[DirectTrips], Mask]


def direct_trips(
    rest: RestOfPlan, travel: Travel, visits: Sequence[Visit]
) -> Iterator[DirectTrips]:
    problem, known = rest.problem, approaches(rest.problem, travel)
    hub_rows = np.arange(len(problem.hubs))
    rows = len(hub_rows) + np.array([[visit.retailer] for visit in visits])
    ways_back = _WaysBack(problem, known)
    for block in blocks(len(visits), len(hub_rows)):
        out, back = travel.legs(hub_rows, rows[block]), travel.legs(rows[block], hub_rows)
        for visit, out_km, out_min, km, minutes in zip(visits[block], *out, *back, strict=True):
            outward = out_km[:, None], out_min[:, None]
            yield DirectTrips(rest, known, visit, *outward, km, ways_back.of(km, minutes))


def by_truck(values: Sequence[float]) -> Floats:
    """A value for each type of truck, laid along the first axis."""
    return np.array(values, dtype=float)[:, None, None]


def least(figures: Floats, allowed: Mask) -> float:
    return float(np.where(allowed, figures, np.inf).min())


class Closest(NamedTuple):
    """One of the trips."""

    cell: tuple[int, ...]

    def of(self, figures: Floats | Mask | float) -> float:
        array = np.asarray(figures)
        cell = self.cell[len(self.cell) - array.ndim :]
        return float(array[tuple(at % size for at, size in zip(cell, array.shape, strict=True))])

    def truck(self, trips: DirectTrips) -> Truck:
        return trips.rest.problem.trucks[self.cell[0]]


def closest(figures: Floats, allowed: Mask, limits: Floats | float = 0.0) -> Closest:
    """The allowed trip that passes its limit by the least."""
    excess = np.where(allowed, np.minimum(figures, 1e15) - limits, np.inf)
    return Closest(tuple(map(int, np.unravel_index(excess.argmin(), excess.shape))))


class _WaysBack:
    def __init__(self, problem: Problem, known: Approaches) -> None:
        self.known, self.is_open = known, problem.settings.network == "open"
        self.is_bound = (known.home != NO_HUB)[:, None, None] & (
            problem.settings.network != "closed"
        )
        self.any_bound, self.all_bound = self.is_bound.any(), self.is_bound.all()
        self.has_detours = has_matrix(problem) and known.goes_on.any()
        self.same_hours = (known.hours_min == known.hours_min[:, :1]).all()

    def of(self, km: Floats, minutes: Floats) -> WayBack:
        """From the legs to each hub."""
        if not self.any_bound:
            return self._free(km, minutes)
        ways = list(self._home(km, minutes))
        if not self.all_bound:
            ways.append(_only_for(~self.is_bound, self._free(km, minutes)))
        return ways[0] if len(ways) == 1 else _side_by_side(ways)

    def _free(self, km: Floats, minutes: Floats) -> WayBack:
        # On its own, a route of a balanced network must return to its hub too.
        ends = self._useful_ends(km, minutes)[None, :] if self.is_open else np.s_[:, None]
        opens_min, closes_min = self.known.hours_min
        return WayBack(km[ends], minutes[ends], opens_min[ends], closes_min[ends], np.array(True))

    def _useful_ends(self, km: Floats, minutes: Floats) -> NDArray[np.intp]:
        """Only a hub that is quicker to reach than every nearer one, or has better hours, helps."""
        ends: NDArray[np.intp] = np.lexsort((minutes, km))
        if self.same_hours:
            quickest = np.minimum.accumulate(minutes[ends])
            return ends[np.flatnonzero(np.append(True, quickest[1:] < quickest[:-1]))]
        opens_min, closes_min = self.known.hours_min[:, ends]
        as_good = (figure[:, None] <= figure for figure in (minutes[ends], opens_min, -closes_min))
        beaten = np.triu(reduce(np.logical_and, as_good), 1).any(axis=0)
        return ends[np.flatnonzero(~beaten)]

    def _home(self, km: Floats, minutes: Floats) -> Iterator[WayBack]:
        known, home = self.known, self.known.home[:, None, None]
        hours_min = known.hours_min[0][home], known.hours_min[1][home]
        yield _only_for(self.is_bound, WayBack(km[home], minutes[home], *hours_min, np.array(True)))
        if (
            self.has_detours
        ):  # a later trip, from another hub, may be the shorter way or the only one
            least_km = (km[:, None] + known.between_km).min(axis=0)[home]
            least_min = (minutes[:, None] + known.between_min).min(axis=0)[home]
            later = WayBack(least_km, least_min, *hours_min, np.array(False))
            yield _only_for(self.is_bound & known.goes_on[:, None, None], later)


def _only_for(trucks: Mask, way: WayBack) -> WayBack:
    """The others have no road that way."""
    return way._replace(km=np.where(trucks, way.km, np.inf))


def _side_by_side(ways: Sequence[WayBack]) -> WayBack:
    """Along the axis of end hubs."""
    rows = np.broadcast_shapes(*(way.km.shape[:2] for way in ways))
    whole = ([np.broadcast_to(each, (*rows, way.km.shape[2])) for each in way] for way in ways)
    return WayBack._make(np.concatenate(parts, axis=2) for parts in zip(*whole, strict=True))
