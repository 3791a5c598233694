"""Which visits a truck can serve alone, and which no plan can serve at all."""

from typing import NamedTuple

import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.instance import ANY_HUB, SLACK, Instance, Mask


class Reachability(NamedTuple):
    out_km: Floats  # by visit and hub
    back_km: Floats
    alone: Mask
    possible: Mask  # false only where that is proven


def reachability(instance: Instance) -> Reachability:
    hubs = np.arange(instance.hub_count)
    visits = instance.hub_count + np.arange(instance.visit_count)[:, None]
    out, back = instance.legs(hubs, visits), instance.legs(visits, hubs)
    if instance.network == "open":
        nearest = back[0].argmin(axis=1)[:, None]
        km, minutes = (np.take_along_axis(legs, nearest, axis=1) for legs in back)
        alone = _servable(instance, out, (km, minutes))
    else:
        alone = _servable(instance, out, back)
    if alone.all():
        return Reachability(out[0], back[0], alone, alone)

    least_out, least_back = out, back
    if instance.problem.distances_km is not None or instance.problem.durations_min is not None:
        # A given matrix may hold a shorter way through other shops.
        km, minutes = (legs[len(hubs) :, len(hubs) :] for legs in instance.matrices())
        least_out = _shortest(out[0], km), _shortest(out[1], minutes)
        least_back = _shortest(back[0], km.T), _shortest(back[1], minutes.T)
    elif instance.network == "closed":
        return Reachability(out[0], back[0], alone, alone)
    km, minutes = (legs.min(axis=1, keepdims=True) for legs in least_back)
    possible = alone | _servable(instance, least_out, (km, minutes))
    return Reachability(out[0], back[0], alone, possible)


def _servable(instance: Instance, out: tuple[Floats, Floats], back: tuple[Floats, Floats]) -> Mask:
    km, driving_min = out[0] + back[0], out[1] + back[1]
    arrival_min = np.maximum(instance.day_start_min + out[1], instance.opens_min[:, None])
    end_min = arrival_min + instance.service_min[:, None] + back[1]
    trips = (
        np.isfinite(km)
        & (arrival_min <= instance.closes_min[:, None] + SLACK)
        & (instance.delivery_kg[:, None] <= instance.stock_kg)
    )
    size_kg = np.maximum(instance.delivery_kg, instance.pickup_kg)
    servable = np.zeros(instance.visit_count, dtype=bool)
    for vtype in instance.vehicle_types:
        starts = np.s_[:] if vtype.start_hub == ANY_HUB else np.s_[:, [vtype.start_hub]]
        within = instance.within_limits(vtype, km[starts], driving_min[starts], end_min[starts])
        servable |= (trips[starts] & within).any(axis=1) & (size_kg <= vtype.capacity_kg)
    return servable


def _shortest(direct: Floats, between: Floats) -> Floats:
    """Dijkstra from all hubs at once: the least from any hub to each visit, as one column."""
    least = direct.min(axis=1)
    waiting = np.ones(len(least), dtype=bool)
    for _ in range(len(least)):
        visit = np.argmin(np.where(waiting, least, np.inf))
        waiting[visit] = False
        np.minimum(least, least[visit] + between[visit], out=least)
    return np.broadcast_to(least[:, None], direct.shape)
