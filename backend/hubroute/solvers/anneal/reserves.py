"""Vehicle types that cost so much more than the rest that they are held in reserve.

Among the others they would set the temperature, though no good plan uses them.
"""

import copy
import math
import operator
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hubroute.domain.plan import Tour
from hubroute.domain.travel import Floats, without_outliers
from hubroute.solvers.anneal.reachability import reachability
from hubroute.solvers.anneal.room import carriers, has_calls, has_room, limits, sizes, stocked_kg
from hubroute.solvers.anneal.scale import NEAR_VISITS, holding_in_play, usual_cost_per_km
from hubroute.solvers.instance import ANY_HUB, Instance, Mask, VehicleType

RESERVE_RATIO = 2.5  # of a reserve's costs, both for a trip and for each stop, to the main type's
SAMPLED_VISITS = 50


class Fleet:
    """Some of a day's vehicle types, as an instance of their own."""

    def __init__(self, whole: Instance, types: Sequence[int]) -> None:
        self.types = tuple(types)
        self.instance = copy.copy(whole)
        self.instance.vehicle_types = tuple(whole.vehicle_types[at] for at in self.types)
        self.instance.suits = whole.suits[list(self.types)]

    def drives(self, tours: Sequence[Tour]) -> bool:
        return all(tour.truck in self.types for tour in tours)

    def own(self, tours: Sequence[Tour]) -> list[Tour]:
        """Those of the whole day's tours that it can drive, in its own numbering."""
        index = {vtype: at for at, vtype in enumerate(self.types)}
        return [tour._replace(truck=index[tour.truck]) for tour in tours if tour.truck in index]

    def to_whole(self, tours: Sequence[Tour]) -> list[Tour]:
        return [tour._replace(truck=self.types[tour.truck]) for tour in tours]


class _Estimate(NamedTuple):
    stop_cost: float  # on a full route
    trip_cost: float  # to one typical visit
    carries_kg: float  # all its trucks together


def nested_fleets(instance: Instance) -> list[Fleet]:
    """The main fleet, then each with the next dearer reserves added. The last is the whole."""
    count = len(instance.vehicle_types)
    if count == 1:
        return [Fleet(instance, [0])]
    estimates = _estimates(instance)
    waiting = sorted(range(count), key=lambda at: estimates[at].stop_cost)
    # The main type is the dearest that is needed to carry half of the day.
    carried_kg = np.cumsum([estimates[at].carries_kg for at in waiting])
    half_kg = min(_load_kg(instance), carried_kg[-1]) / 2
    leaders = waiting[: 1 + int(np.searchsorted(carried_kg, half_kg))]
    fleets = []
    while waiting:
        stop_cost = RESERVE_RATIO * estimates[leaders[-1]].stop_cost
        trip_cost = RESERVE_RATIO * max(estimates[at].trip_cost for at in leaders)
        waiting = [
            at
            for at in waiting
            if estimates[at].stop_cost > stop_cost
            and estimates[at].trip_cost - _holding_saved(instance, at, leaders) > trip_cost
        ]
        fleets.append(Fleet(instance, sorted(set(range(count)) - set(waiting))))
        leaders = waiting[:1]
    return fleets


def first_sufficient(fleets: Sequence[Fleet]) -> Fleet:
    """The smallest that has room for the day, and can reach each visit that the whole can."""
    whole = fleets[-1].instance
    alone = reachability(whole).alone
    asked_kg, shipped_kg = whole.delivery_kg[alone].sum(), stocked_kg(whole, alone)
    share = shipped_kg / asked_kg if asked_kg else 1.0
    for fleet in fleets[:-1]:
        roomy = has_room(fleet.instance, alone, share)
        if roomy and reachability(fleet.instance).alone[alone].all():
            return fleet
    return fleets[-1]


def _holding_saved(instance: Instance, at: int, others: Sequence[int]) -> float:
    """The most that one load could save, unless another type could take any load of this one's."""
    own = instance.vehicle_types[at]
    if any(
        other.capacity_kg >= own.capacity_kg
        and all(map(operator.ge, other.limits, own.limits))
        and other.skills >= own.skills
        and other.range_km >= own.range_km
        and other.start_hub in (ANY_HUB, own.start_hub)
        for other in (instance.vehicle_types[each] for each in others)
    ):
        return 0.0
    rates = holding_in_play(instance)
    return float(((rates - rates.min()) * np.minimum(instance.stock_kg, own.capacity_kg)).max())


def _load_kg(instance: Instance) -> float:
    return float(max(instance.delivery_kg.sum(), instance.pickup_kg.sum(), instance.visit_count))


def _estimates(instance: Instance) -> list[_Estimate]:
    """A full route is costed as a trip out and back, and a short leg for each of its stops."""
    hubs, count = instance.hub_count, instance.visit_count
    sample = np.arange(0, count, math.ceil(count / SAMPLED_VISITS))
    trip_km = 2 * instance.legs(hubs + sample[:, None], np.arange(hubs))[0].min(axis=1)
    sites = hubs + np.arange(count)
    if has_calls(instance):
        sites = hubs + np.unique(instance.site_rows[hubs:], return_index=True)[1]
    rows = (instance.legs(hubs + visit, sites)[0] for visit in sample)
    near_km = _typical(np.concatenate([np.sort(km)[1 : 1 + NEAR_VISITS] for km in rows]))
    near_km *= len(sites) / count  # the other legs lie within calls
    order = np.maximum(sizes(instance).mean(axis=0), 1)
    usual_km, order_kg, load_kg = _typical(trip_km), float(order[0]), _load_kg(instance)
    hours_km = instance.driving_limit_min * instance.problem.settings.speed_kmh / 60

    def estimate(vtype: VehicleType, limit: Floats, carries: Mask) -> _Estimate:
        suits = carries[sample] & (trip_km <= vtype.range_km)
        if not suits.any():
            return _Estimate(math.inf, math.inf, 0.0)
        spare_km = min(vtype.range_km, hours_km) - usual_km
        stops = min((limit / order).min(), count, spare_km / near_km if near_km else count)
        cost_per_km = usual_cost_per_km(instance, vtype)
        trip_cost = vtype.fixed_cost + cost_per_km * usual_km
        routes = len(vtype.trucks) * vtype.max_trips
        room_kg = routes * min(vtype.capacity_kg, max(stops, 1) * order_kg)
        return _Estimate(
            stop_cost=trip_cost / max(stops, 1) + cost_per_km * near_km,
            trip_cost=trip_cost,
            carries_kg=min(room_kg, float(suits.mean()) * load_kg),
        )

    return list(map(estimate, instance.vehicle_types, limits(instance), carriers(instance)))


def _typical(km: Floats) -> float:
    usual = without_outliers(km)
    return float(usual.mean()) if len(usual) else 0.0
