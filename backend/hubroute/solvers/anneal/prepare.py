"""Turn an instance into the arrays that the kernels read."""

from typing import NamedTuple

import numpy as np

from hubroute.domain.travel import EARTH_RADIUS_KM, Floats
from hubroute.solvers.anneal import distances, neighbours, room
from hubroute.solvers.anneal.kernels import layout
from hubroute.solvers.anneal.kernels.layout import NEVER_MIN, ProblemData, Records
from hubroute.solvers.anneal.reachability import Reachability, reachability
from hubroute.solvers.anneal.scale import Scale, holding_in_play, scale_of
from hubroute.solvers.anneal.vehicle_days import DayRules, day_rules, trips_in_play
from hubroute.solvers.instance import ANY_HUB, Instance

NEIGHBOURS = 64  # for each visit that the mean site has, up to MAX_NEIGHBOURS
MAX_NEIGHBOURS = 256
# An insertion looks beside this many near sites.
NEAR_PLACES = 16
NEAR_PLACES_WITH_WINDOWS = 20
UNSUITED_ORDERS = 10  # a stop whose truck lacks a skill counts as an overload of this many orders
MAX_CELLS = 10_000_000  # routes × stops that a thread makes room for

_NETWORKS = {"open": layout.OPEN, "balanced": layout.BALANCED, "closed": layout.CLOSED}


class Setup(NamedTuple):
    data: ProblemData
    hubs: Records
    product_stock_kg: Floats  # by hub and product; no products unless some hub keeps them apart
    vehicle_types: Records
    reach: Reachability
    max_stops: int
    scale: Scale
    max_routes: int
    neighbour_km: Floats  # to each of `data.neighbours`, by the shorter way
    day_rules: DayRules | None  # on a day with rules for drivers


def prepare(instance: Instance, typical: Instance | None = None) -> Setup:
    """The scale is that of `typical`, the same day with fewer vehicle types, if it is given."""
    problem, hub_count = instance.problem, instance.hub_count
    km, minutes, longest_km = distances.matrices(instance)
    symmetric = bool(np.array_equal(km, km.T))
    points = np.ascontiguousarray(instance.travel.unit_vectors()[instance.site_rows])
    per_site = room.visits_per_site(instance)
    count = min(int(NEIGHBOURS * per_site), MAX_NEIGHBOURS, instance.visit_count)
    has_windows = instance.has_windows
    km_per_radian = float(EARTH_RADIUS_KM * problem.settings.detour_factor)
    near_sites = NEAR_PLACES_WITH_WINDOWS if has_windows else NEAR_PLACES
    near_places = min(int(near_sites * per_site), count - 1)
    pool = max(count, has_windows * neighbours.pool_size(near_places, instance.visit_count))
    apart_km = km if symmetric else np.minimum(km, km.T)
    pooled = neighbours.nearest(apart_km, points * km_per_radian, hub_count, pool)
    near = pooled.first(count)
    vehicle_types = _vehicle_types(instance, longest_km)
    hubs = np.zeros(hub_count, layout.HUB)
    hubs["spare_kg"] = instance.stock_kg
    holding_per_kg = holding_in_play(instance)
    hubs["cost_per_kg"] = -holding_per_kg
    hubs["surplus"] = -instance.trucks_owed if instance.network == "balanced" else 0

    reachable = reachability(instance, holding_per_kg)
    typical = typical or instance
    scale = scale_of(typical, reachable, near.nodes, _max_stops(typical))
    kg_per_step = _kg_per_step(instance, scale.order_kg)
    nodes = _nodes(instance, reachable, kg_per_step)
    unsuited = np.pad(~instance.suits, ((0, 0), (hub_count, 0)))
    steps, km_per_step = distances.in_steps(km)
    minutes_per_km = 60 / problem.settings.speed_kmh
    timely = neighbours.in_time(pooled, nodes, minutes_per_km, count) if has_windows else None
    predecessors, successors = timely or (near.nodes, near.nodes)
    limits = [instance.driving_limit_min, instance.day_end_min, *vehicle_types["range_km"]]
    data = ProblemData(
        nodes=nodes,
        neighbours=near.nodes,
        predecessors=predecessors,
        successors=successors,
        near_places=near_places,
        km=km,
        km_into=km if symmetric else np.ascontiguousarray(km.T),
        steps=steps,
        steps_into=steps if symmetric else np.ascontiguousarray(steps.T),
        km_per_step=km_per_step,
        minutes=minutes,
        points=points,
        rough_points=distances.rough_points(points * km_per_radian),
        unit_loads=_unit_loads(instance),
        unit_limits=_unit_limits(instance, kg_per_step),
        unsuited=np.ascontiguousarray(unsuited if unsuited.any() else unsuited[:0]),
        unsuited_kg=float(np.ceil(UNSUITED_ORDERS * scale.order_kg)),
        visits_per_site=per_site,
        km_per_radian=km_per_radian,
        minutes_per_km=minutes_per_km,
        least_min_per_km=0.0 if len(minutes) else minutes_per_km,
        driving_limit_min=float(instance.driving_limit_min),
        day_start_min=float(instance.day_start_min),
        day_end_min=float(nodes["closes_min"][0]),
        max_holding_per_kg=float(holding_per_kg.max()),
        hub_count=hub_count,
        level_count=len(instance.priorities),
        network=_NETWORKS[instance.network],
        has_pickups=bool(instance.pickup_kg.any() or instance.pickup_units.any()),
        has_limits=has_windows or bool(np.isfinite(limits).any()),
        has_windows=has_windows,
        has_choices=hub_count > 1 or len(vehicle_types) > 1,
        has_stock=bool(
            holding_per_kg.any()
            or instance.keeps_products_apart
            or instance.stock_kg.min() < instance.delivery_kg.sum()
        ),
        has_calls=per_site > 1,
        has_cargo_rules=bool(instance.units or unsuited.any()),
        has_products=instance.keeps_products_apart,
        has_load_cost=bool(vehicle_types["cost_per_kg_km"].any()),
    )
    stocks_kg = instance.product_stock_kg.astype(float)[:, : None if data.has_products else 0]
    rules = day_rules(instance) if instance.has_driver_rules else None
    if rules:  # what follows is then a vehicle's affair, and no longer a route's
        data = data._replace(has_limits=False, has_choices=False)
        vehicle_types["fixed_cost"], vehicle_types["start_hub"] = 0, ANY_HUB
        stays = nodes[:hub_count]
        stays["service_min"], stays["opens_min"] = instance.loading_min, instance.hub_opens_min
        stays["closes_min"] = np.minimum(instance.hub_closes_min, NEVER_MIN)
    elif not has_order_rules(instance):
        data = data._replace(
            has_calls=None, has_cargo_rules=None, has_products=None, has_load_cost=None
        )
    sizes = _max_stops(instance), scale, min(_max_routes(instance), len(nodes))
    return Setup(data, hubs, stocks_kg, vehicle_types, reachable, *sizes, near.km, rules)


def has_order_rules(instance: Instance) -> bool:
    """Any of those that the kernels of a plain day are compiled without."""
    has_load_cost = any(vtype.cost_per_kg_km for vtype in instance.vehicle_types)
    has_cargo_rules = bool(instance.units) or not instance.suits.all()
    apart = instance.keeps_products_apart
    return has_load_cost or has_cargo_rules or apart or room.has_calls(instance)


def _vehicle_types(instance: Instance, longest_km: float) -> Records:
    types = np.zeros(len(instance.vehicle_types), layout.VEHICLE_TYPE)
    for name in ("capacity_kg", "fixed_cost", "cost_per_km", "cost_per_kg_km", "start_hub"):
        types[name] = [getattr(vtype, name) for vtype in instance.vehicle_types]
    types["range_km"] = [min(vtype.range_km, longest_km) for vtype in instance.vehicle_types]
    types["idle"] = [len(vtype.trucks) for vtype in instance.vehicle_types]
    return types


def _kg_per_step(instance: Instance, order_kg: float) -> Floats:
    """For each unit, so that the mean order that has any of it counts as the mean order's kg."""
    steps = room.sizes(instance)[:, 1:]
    return np.asarray(order_kg * (steps > 0).sum(axis=0) / np.maximum(steps.sum(axis=0), 1))


def _unit_loads(instance: Instance) -> Records:
    loads = np.zeros((len(instance.site_rows), len(instance.units)), layout.UNIT_LOAD)
    visits = loads[instance.hub_count :]
    visits["delivery"], visits["pickup"] = instance.delivery_units, instance.pickup_units
    return loads


def _unit_limits(instance: Instance, kg_per_step: Floats) -> Records:
    limits = np.zeros((len(instance.vehicle_types), len(instance.units)), layout.UNIT_LIMIT)
    limits["steps"], limits["kg_per_step"] = room.limits(instance)[:, 1:], kg_per_step
    return limits


def _nodes(instance: Instance, reachable: Reachability, kg_per_step: Floats) -> Records:
    nodes = np.zeros(len(instance.site_rows), layout.NODE)
    never_min = max(NEVER_MIN, instance.day_start_min)
    nodes["closes_min"] = instance.day_end_min if instance.day_end_min < np.inf else never_min
    visits = nodes[instance.hub_count :]
    visits["delivery_kg"], visits["pickup_kg"] = instance.delivery_kg, instance.pickup_kg
    visits["service_min"], visits["opens_min"] = instance.service_min, instance.opens_min
    visits["closes_min"] = np.where(np.isinf(instance.closes_min), never_min, instance.closes_min)
    nodes["site"], visits["call_min"] = instance.site_rows, instance.call_min
    visits["weight_kg"], visits["product"] = instance.weight_kg, instance.product
    visits["size_kg"] = (room.sizes(instance) * [1, *kg_per_step]).max(axis=1)
    visits["level"] = np.unique(-instance.priority, return_inverse=True)[1]
    visits["nearest_hub"] = reachable.nearest_hub
    visits["hub_km"] = np.where(np.isinf(reachable.hub_km), 0, reachable.hub_km)
    visits["single_visit_cost"] = reachable.least_cost
    return nodes


def _max_stops(instance: Instance) -> int:
    """Room for the smallest visits that overfill the roomiest truck by half."""
    out, back = room.loads(instance)
    smallest = [np.sort(load, axis=0).cumsum(axis=0) for load in (out, back, (out + back) / 2)]
    fitting = max(
        min(int((load <= 1.5 * limit).sum(axis=0).min()) for load in smallest)
        for limit in np.unique(room.limits(instance), axis=0)
    )
    routes = _max_routes(instance)
    affordable = max(MAX_CELLS // routes, 4 * instance.visit_count // routes)
    return min(instance.visit_count, fitting + 2, affordable)


def _max_routes(instance: Instance) -> int:
    vehicles = [len(vtype.trucks) for vtype in instance.vehicle_types]
    return max(
        sum(vehicles), min(int(np.dot(vehicles, trips_in_play(instance))), instance.visit_count)
    )
