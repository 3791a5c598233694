"""Which visits a truck can serve alone, and which no plan can serve at all."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hubroute.domain.travel import Floats, blocks, has_matrix
from hubroute.solvers.anneal.room import carriers, in_stock
from hubroute.solvers.instance import ANY_HUB, SLACK, Instance, Ints, Mask

Legs = tuple[Floats, Floats]  # km and minutes, by visit and hub


class Reachability(NamedTuple):
    """Each array has an entry for each visit."""

    alone: Mask
    possible: Mask  # false only where that is proven
    nearest_hub: Ints
    hub_km: Floats  # to that hub
    least_cost: Floats  # a lower bound for a route to this visit alone


def reachability(instance: Instance, holding_per_kg: Floats | None = None) -> Reachability:
    """`holding_per_kg` replaces the instance's own rates in `least_cost`."""
    holding_per_kg = instance.holding_per_kg if holding_per_kg is None else holding_per_kg
    problem = instance.problem
    given = has_matrix(problem)
    parts, carries = [], carriers(instance)
    for visits, out, back in _hub_legs(instance):
        nearest = back[0].argmin(axis=1)[:, None]
        km, minutes = (np.take_along_axis(legs, nearest, axis=1) for legs in back)
        ends = (km, minutes) if instance.network == "open" else back
        alone = possible = _servable(instance, carries, visits, out, ends)
        if instance.network == "balanced" and not given and not alone.all():
            possible = alone | _servable(instance, carries, visits, out, (km, minutes))
        cost = _least_cost(instance, visits, out[0], km, holding_per_kg)
        parts.append((alone, possible, nearest[:, 0], km[:, 0], cost))
    reach = Reachability._make(map(np.concatenate, zip(*parts, strict=True)))
    if given and not reach.alone.all():
        return reach._replace(possible=reach.alone | _servable_through_others(instance))
    return reach


def _hub_legs(instance: Instance) -> Iterator[tuple[slice, Legs, Legs]]:
    """Some visits at a time, with their legs from and to every hub."""
    problem, hubs = instance.problem, np.arange(instance.hub_count)
    one_way = has_matrix(problem)
    nodes = instance.hub_count + np.arange(instance.visit_count)[:, None]
    for visits in blocks(instance.visit_count, instance.hub_count):
        back = instance.legs(nodes[visits], hubs)
        yield visits, instance.legs(hubs, nodes[visits]) if one_way else back, back


def _least_cost(
    instance: Instance, visits: slice, out_km: Floats, back_km: Floats, holding_per_kg: Floats
) -> Floats:
    km = np.where(np.isinf(out_km), 0, out_km) + np.where(np.isinf(back_km), 0, back_km)
    rate = min(
        vtype.cost_per_km + min(vtype.cost_per_kg_km, 0) * vtype.capacity_kg
        for vtype in instance.vehicle_types
    )
    cost = rate * km - instance.delivery_kg[visits, None] * holding_per_kg
    return np.asarray(min(vtype.fixed_cost for vtype in instance.vehicle_types) + cost.min(axis=1))


def _servable(instance: Instance, carries: Mask, visits: slice, out: Legs, back: Legs) -> Mask:
    km, driving_min = out[0] + back[0], out[1] + back[1]
    arrival_min = np.maximum(instance.day_start_min + out[1], instance.opens_min[visits, None])
    end_min = arrival_min + instance.service_min[visits, None] + back[1]
    trips = (
        np.isfinite(km)
        & (arrival_min <= instance.closes_min[visits, None] + SLACK)
        & in_stock(instance, visits)
    )
    servable = np.zeros(len(trips), dtype=bool)
    for vtype, carried in zip(instance.vehicle_types, carries[:, visits], strict=True):
        reloads = vtype.max_trips > 1 and instance.network != "closed"  # so it can reach any stock
        starts = np.s_[:] if reloads or vtype.start_hub == ANY_HUB else np.s_[:, [vtype.start_hub]]
        within = instance.within_limits(vtype, km[starts], driving_min[starts], end_min[starts])
        servable |= (trips[starts] & within).any(axis=1) & carried
        if servable.all():
            break
    return servable


def _servable_through_others(instance: Instance) -> Mask:
    """A given matrix may hold a shorter way through other shops."""
    hubs = instance.hub_count
    out, back = [], []
    for legs in instance.matrices():
        between = legs[hubs:, hubs:]
        least_out = _shortest(legs[:hubs, hubs:].min(axis=0), between)
        out.append(np.broadcast_to(least_out[:, None], (instance.visit_count, hubs)))
        back.append(_shortest(legs[hubs:, :hubs].min(axis=1), between.T)[:, None])
    return _servable(instance, carriers(instance), np.s_[:], (out[0], out[1]), (back[0], back[1]))


def _shortest(least: Floats, between: Floats) -> Floats:
    """Dijkstra from all hubs at once, beginning with each visit's shortest direct leg."""
    waiting = np.ones(len(least), dtype=bool)
    for _ in range(len(least)):
        visit = np.argmin(np.where(waiting, least, np.inf))
        waiting[visit] = False
        np.minimum(least, least[visit] + between[visit], out=least)
    return least
