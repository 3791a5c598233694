"""The scale of a day's costs, which sets temperatures and penalties.

It comes from what a good plan would use. One far shop, one huge entry in a matrix, or the holding
cost of a hub that ships nothing would otherwise make the whole search too hot.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.travel import Floats, without_outliers
from hubroute.solvers.anneal.reachability import Reachability
from hubroute.solvers.anneal.room import sizes, visits_per_site
from hubroute.solvers.instance import ANY_HUB, Instance, VehicleType

NEAR_VISITS = 8
ROUTE_KM_RATIO = 2.6  # to the mean km from a visit to its nearest hub


class Scale(NamedTuple):
    leg_cost: float  # of a typical leg between neighbours
    trip_cost: float  # of the costliest trip to one visit alone
    route_km: float  # of a usual route, roughly
    cost_per_km: float  # the highest
    order_kg: float  # the mean, and at least 1
    holding_spread_per_kg: float  # the most that loading at another hub could save


def scale_of(
    instance: Instance, reach: Reachability, neighbours: NDArray[np.uint32], max_stops: int
) -> Scale:
    hubs, wanted = instance.hub_count, reach.possible if reach.possible.any() else ~reach.possible
    per_site, nodes = visits_per_site(instance), hubs + np.flatnonzero(wanted)[:, None]
    near = neighbours[hubs:, 1 : 1 + int(NEAR_VISITS * per_site)][wanted]
    counted = wanted[near - hubs]
    if per_site > 1:  # a leg within a call is no leg
        counted &= instance.site_rows[near] != instance.site_rows[nodes]
    near_km = np.where(counted, instance.legs(nodes, near)[0], np.inf)
    near_km = without_outliers(np.column_stack([near_km, reach.hub_km[wanted]]))
    hub_km = reach.hub_km[wanted & np.isfinite(reach.hub_km)]
    usual_km = float(without_outliers(hub_km).max(initial=0))

    fixed_cost = np.array([vtype.fixed_cost for vtype in instance.vehicle_types])
    cost_per_km = np.array([usual_cost_per_km(instance, vtype) for vtype in instance.vehicle_types])
    standing_min = instance.loading_min.max() + instance.service_min[wanted].max()
    standing_wage = np.array([vtype.terms.wage(standing_min) for vtype in instance.vehicle_types])
    lowest, highest = _holding_range(instance, lambda hub: _may_pay(instance, hub, usual_km))

    def trip_cost(km: float) -> float:
        driving = (fixed_cost + cost_per_km * (2 * km) + standing_wage).max()
        return float(driving + highest * instance.delivery_kg[wanted].max()) or 1.0

    leg_cost = float(near_km.sum() / max(len(near_km), 1) * cost_per_km.mean())
    # Without some of the fixed cost in it, no temperature would let the search change trucks.
    leg_cost += float(fixed_cost.mean()) / max_stops
    return Scale(
        leg_cost=max(leg_cost, trip_cost(usual_km) / 1000),
        trip_cost=trip_cost(hub_km.max(initial=0)),
        route_km=ROUTE_KM_RATIO * float(without_outliers(hub_km).sum() / max(len(hub_km), 1))
        or 1.0,
        cost_per_km=float(cost_per_km.max()),
        order_kg=max(float(sizes(instance)[wanted, 0].mean()), 1.0),
        holding_spread_per_kg=highest - lowest,
    )


def usual_cost_per_km(instance: Instance, vtype: VehicleType) -> float:
    """Half full, with the wage for driving it. A day's last km may be overtime."""
    per_min = max(vtype.terms.cost_per_min, vtype.terms.overtime_cost_per_min)
    wage = per_min * 60 / instance.problem.settings.speed_kmh
    return vtype.cost_per_km + vtype.cost_per_kg_km * vtype.capacity_kg / 2 + wage


def holding_in_play(instance: Instance) -> Floats:
    """Each hub's rate per kg. That of a hub which can ship nothing changes no plan's rank, so it is
    brought within the range of the others."""
    lowest, highest = _holding_range(instance, lambda hub: bool(_first_legs(instance, hub)))
    return np.asarray(np.clip(instance.holding_per_kg, lowest, highest))


def _holding_range(instance: Instance, counts: Callable[[int], bool]) -> tuple[float, float]:
    """The lowest and highest rates among the hubs that count, or else among all."""
    rates = instance.holding_per_kg
    order = np.argsort(rates, kind="stable").tolist()
    if rates[order[0]] == rates[order[-1]] or (low := next(filter(counts, order), None)) is None:
        return float(rates[order[0]]), float(rates[order[-1]])
    return float(rates[low]), float(rates[next(filter(counts, reversed(order)))])


def _first_legs(instance: Instance, hub: int) -> list[tuple[VehicleType, float]]:
    """The types that might ship from this hub, each with the km of its shortest first leg."""
    delivery_kg = instance.delivery_kg
    has_kg = np.minimum(instance.product_stock_kg[hub, instance.product], instance.stock_kg[hub])
    if not ((delivery_kg > 0) & (delivery_kg <= has_kg)).any():
        return []
    legs = instance.legs(hub, instance.hub_count + np.arange(instance.visit_count))
    km, minutes = (leg.min(keepdims=True) for leg in legs)
    return [
        (vtype, float(km[0]))
        for vtype in instance.vehicle_types
        if (vtype.start_hub in (ANY_HUB, hub) or vtype.max_trips > 1) and np.isfinite(km[0])
        if instance.within_limits(vtype, km, minutes, instance.day_start_min + minutes)[0]
    ]


def _may_pay(instance: Instance, hub: int, usual_km: float) -> bool:
    """It is no farther off than a usual trip, or a load from it saves what the rest would cost."""
    return any(
        vtype.cost_per_km * (km - 2 * usual_km)
        <= instance.holding_per_kg[hub] * min(vtype.capacity_kg, instance.stock_kg[hub])
        for vtype, km in _first_legs(instance, hub)
    )
