"""A first plan's outline on a large day: chains of visits that would make good routes.

The chains know only the largest truck, the nearest hubs and the length of the day. The search takes
those that keep every rule, and inserts the other visits one by one.
"""

import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal.kernels import savings
from hubroute.solvers.anneal.kernels.layout import HEAD
from hubroute.solvers.anneal.neighbours import Nearest, nearest
from hubroute.solvers.anneal.packed import Indexes, Packed
from hubroute.solvers.anneal.prepare import Setup
from hubroute.solvers.instance import Instance, Mask

MIN_VISITS = 500
NEIGHBOURS = 40
ROUNDS = 3
SHAPE = 1.3  # the weight of the new leg in a saving


def worth_saving(instance: Instance) -> bool:
    timed = instance.has_driver_rules or instance.has_windows
    return instance.visit_count >= MIN_VISITS and not timed


def chains(instance: Instance, setup: Setup) -> Packed:
    """Of the visits that a truck can serve alone, the shortest first.

    A long one can better afford another hub, once the nearest has no stock left.
    """
    data, hubs = setup.data, instance.hub_count
    visits, per_km = data.nodes[hubs:], data.minutes_per_km
    hub_km, truck = visits["hub_km"].copy(), np.sort(setup.vehicle_types, order="capacity_kg")[-1]
    links = np.zeros(len(visits), savings.LINK)
    links["beside"], links["far_end"] = -1, np.arange(len(visits))
    for name in ("delivery_kg", "pickup_kg", "service_min"):
        links[name] = visits[name]
    links["peak_kg"], links["km"] = np.maximum(links["delivery_kg"], links["pickup_kg"]), 2 * hub_km
    most_km = min(truck["range_km"], data.driving_limit_min / per_km)
    limits = truck["capacity_kg"], most_km, data.day_end_min - data.day_start_min, per_km

    ends, near = (
        np.arange(len(visits)),
        Nearest(data.neighbours[hubs:] - hubs, setup.neighbour_km[hubs:]),
    )
    for count in range(ROUNDS):
        if len(ends) < 2:
            break
        if count:  # the ends that are left have used up their neighbours, and need farther ones
            rows = hubs + ends
            km = data.km[np.ix_(rows, rows)] if len(data.km) else data.km
            near = nearest(
                km, data.km_per_radian * data.points[rows], 0, min(NEIGHBOURS, len(ends))
            )
        one, other, km = _pairs(ends, near.first(NEIGHBOURS), setup.reach.alone)
        hubs_km = hub_km[one] + hub_km[other]
        order = np.argsort(SHAPE * km - hubs_km, kind="stable")
        order = order[(km < hubs_km)[order]]
        pairs = np.zeros(len(order), savings.PAIR)
        pairs["one"], pairs["other"], pairs["saved_km"] = (
            one[order],
            other[order],
            (hubs_km - km)[order],
        )
        savings.join(links, pairs, *map(float, limits))
        ends = np.flatnonzero(setup.reach.alone & (links["degree"] < 2))

    firsts = ends[links["far_end"][ends] >= ends]
    lasts = links["far_end"][firsts]
    firsts = np.where(links["peak_kg"][firsts] <= links["peak_kg"][lasts], firsts, lasts)
    firsts = firsts[np.argsort(links["km"][firsts], kind="stable")]
    unrolled = np.empty(setup.reach.alone.sum(), np.int64)
    savings.unroll(links, firsts, unrolled)
    heads = np.zeros(len(firsts), HEAD)
    heads["size"] = np.diff(np.flatnonzero(np.isin(unrolled, firsts)), append=len(unrolled))
    heads["start_hub"] = heads["end_hub"] = visits["nearest_hub"][firsts]
    return Packed(heads, (unrolled + hubs).astype(np.uint32))


def _pairs(visits: Indexes, near: Nearest, wanted: Mask) -> tuple[Indexes, Indexes, Floats]:
    """Each visit with each of its neighbours, and the km. Mutual neighbours are one pair."""
    one, other = np.repeat(np.arange(len(visits)), near.nodes.shape[1]), near.nodes.ravel()
    km = near.km.ravel()
    kept = (one < other) | (km > near.km[:, -1][other])
    if not wanted.all():
        kept &= wanted[visits[one]] & wanted[visits[other]]
    return visits[one[kept]], visits[other[kept]], km[kept]
