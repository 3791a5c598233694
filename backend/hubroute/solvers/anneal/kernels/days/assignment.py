"""Improve a vehicle's type and hubs, given its trips.

Each choice is estimated from its km, loads and stock. The most promising is then made, and taken
back unless it gains.
"""

from hubroute.solvers.anneal.kernels.assignment import imbalance_penalty
from hubroute.solvers.anneal.kernels.cargo import cargo_overload_kg
from hubroute.solvers.anneal.kernels.days.insertion import HUBS_TRIED, hub_to_try
from hubroute.solvers.anneal.kernels.days.layout import Days
from hubroute.solvers.anneal.kernels.days.timing import least_duty_min, wage
from hubroute.solvers.anneal.kernels.days.vehicle_state import (
    align_hubs,
    begin_day_edit,
    end_day_edit_at_hubs,
    last_stop,
    read_hubs,
    trip_of,
)
from hubroute.solvers.anneal.kernels.jit import inline, int64, kernel
from hubroute.solvers.anneal.kernels.layout import (
    ANY_HUB,
    BALANCED,
    CLOSED,
    ProblemData,
    Record,
    SearchState,
)
from hubroute.solvers.anneal.kernels.legs import km_between
from hubroute.solvers.anneal.kernels.rng import uniform
from hubroute.solvers.anneal.kernels.stock import products_penalty, stock_cost

LEAST_GAIN = 1e-9
# An estimate cannot tell what a choice does to waiting or lateness. For this share of the choices,
# it is taken to end both.
HOPEFUL_RATE = 0.2


@kernel
def reassign(data: ProblemData, s: SearchState, d: Days) -> None:
    """For each vehicle that the move touched."""
    for at in range(d.counts.touched):
        index = int64(d.touched[at])
        vehicle = d.vehicles[index]
        if vehicle.trip_count == 0:
            continue
        _note_hubs(s, d, vehicle)
        if len(d.terms) > 1:
            _improve_type(data, s, d, index)
        stays = 1 if data.network == CLOSED else vehicle.trip_count + 1
        for stay in range(stays if data.hub_count > 1 else 0):
            terms = d.terms[vehicle.vehicle_type]
            tied = terms.start_hub if stay == 0 else ANY_HUB
            if (terms.end_hub if stay == vehicle.trip_count else tied) == ANY_HUB:
                _improve_hub(data, s, d, index, stay)


@inline
def _note_hubs(s: SearchState, d: Days, vehicle: Record) -> None:
    read_hubs(s, d, vehicle)
    for stay in range(vehicle.trip_count + 1):
        d.old_hubs[stay] = d.hubs[stay]


@inline
def _reset_hubs(d: Days, vehicle: Record) -> None:
    for stay in range(vehicle.trip_count + 1):
        d.hubs[stay] = d.old_hubs[stay]


@inline
def _worth_trying(s: SearchState, d: Days, vehicle: Record) -> float:
    """The estimate under which a choice is made."""
    if uniform(s.work) >= HOPEFUL_RATE:
        return -LEAST_GAIN
    terms = d.terms[vehicle.vehicle_type]
    saved = vehicle.wage - wage(terms, least_duty_min(terms, vehicle.driving_min, vehicle.work_min))
    return float(saved + s.penalties.excess_per_min * vehicle.excess_min - LEAST_GAIN)


@inline
def _improve_type(data: ProblemData, s: SearchState, d: Days, index: int) -> None:
    vehicle, best_kind = d.vehicles[index], -1
    bound, count = _worth_trying(s, d, vehicle), vehicle.trip_count
    near = data.nodes[s.stops[trip_of(s, d, vehicle, 0).row, 1].node].nearest_hub
    for kind in range(len(d.terms)):
        terms = d.terms[kind]
        if d.idle[kind] <= 0 or terms.max_trips < count or kind == vehicle.vehicle_type:
            continue
        is_near = terms.start_hub == ANY_HUB or terms.start_hub == d.old_hubs[0]
        if is_near or terms.start_hub == near or data.hub_count <= HUBS_TRIED:
            _reset_hubs(d, vehicle)
            change = _estimate(data, s, d, vehicle, kind, bound)
            if change < bound and uniform(s.work) >= s.work.blink_rate:
                bound, best_kind = change, kind
    if best_kind >= 0:
        _reset_hubs(d, vehicle)
        _try(data, s, d, index, best_kind)


@inline
def _improve_hub(data: ProblemData, s: SearchState, d: Days, index: int, stay: int) -> None:
    vehicle, best_hub = d.vehicles[index], -1
    bound, kind = _worth_trying(s, d, vehicle), vehicle.vehicle_type
    before = last_stop(s, trip_of(s, d, vehicle, max(stay - 1, 0)))
    after = s.stops[trip_of(s, d, vehicle, min(stay, vehicle.trip_count - 1)).row, 1].node
    first, second = int64(data.nodes[before].nearest_hub), int64(data.nodes[after].nearest_hub)
    for option in range(min(data.hub_count, HUBS_TRIED)):
        hub = hub_to_try(data, s, option, first, second)
        if hub != d.old_hubs[stay]:
            _reset_hubs(d, vehicle)
            d.hubs[stay] = hub
            change = _estimate(data, s, d, vehicle, kind, bound)
            if change < bound and uniform(s.work) >= s.work.blink_rate:
                bound, best_hub = change, hub
    if best_hub >= 0:
        _reset_hubs(d, vehicle)
        d.hubs[stay] = best_hub
        _try(data, s, d, index, kind)


@kernel
def _estimate(
    data: ProblemData, s: SearchState, d: Days, vehicle: Record, kind: int, bound: float
) -> float:
    """What this type and `d.hubs` would add, if the duty changed only by its work."""
    count, was, penalties = vehicle.trip_count, vehicle.vehicle_type, s.penalties
    vtype, old_type = s.vehicle_types[kind], s.vehicle_types[was]
    align_hubs(data, d, kind, count)
    change, extra_km = d.terms[kind].fixed_cost - d.terms[was].fixed_cost, 0.0
    over_kg, duty_min = 0.0, vehicle.duty_min
    for trip in range(count):
        route, start, end = trip_of(s, d, vehicle, trip), d.hubs[trip], d.hubs[trip + 1]
        stops = s.stops[route.row]
        if start != route.start_hub:
            extra_km += km_between(data, start, stops[1].node) - stops[0].next_km
            duty_min += data.nodes[start].service_min - data.nodes[route.start_hub].service_min
            hub = s.hubs[route.start_hub]
            change += stock_cost(s.hubs[start], route.delivery_kg)
            change -= hub.cost_per_kg * route.delivery_kg
            change -= hub.penalty_per_kg * min(hub.shortage_kg, route.delivery_kg)
        if end != route.end_hub:
            extra_km += km_between(data, stops[route.size].node, end) - stops[route.size].next_km
        change += (vtype.cost_per_kg_km - old_type.cost_per_kg_km) * route.kg_km
        if kind != was:
            over_kg += max(route.peak_kg - vtype.capacity_kg, 0.0) - route.overload_kg
    change += vtype.cost_per_km * (vehicle.km + extra_km) - old_type.cost_per_km * vehicle.km
    duty_min += extra_km * data.minutes_per_km
    change += wage(d.terms[kind], duty_min) - vehicle.wage
    if data.network == BALANCED:
        change += _imbalance_change(s, d.old_hubs[0], d.old_hubs[count], d.hubs[0], d.hubs[count])
    for trip in range(count):
        if change + penalties.overload_per_kg * over_kg >= bound:
            break
        route = trip_of(s, d, vehicle, trip)
        row = int64(route.row)
        if data.has_cargo_rules and kind != was:
            over_kg += cargo_overload_kg(data, s, row, route.size, kind)
        if data.has_products and d.hubs[trip] != route.start_hub:
            change += products_penalty(data, s, d.hubs[trip], row, route.size)
    return float(change + penalties.overload_per_kg * over_kg)


@inline
def _imbalance_change(s: SearchState, old_start: int, old_end: int, start: int, end: int) -> float:
    s.hubs[old_start].surplus += 1
    s.hubs[old_end].surplus -= 1
    change = imbalance_penalty(s, start, end) - imbalance_penalty(s, old_start, old_end)
    s.hubs[old_start].surplus -= 1
    s.hubs[old_end].surplus += 1
    return change


@kernel
def _try(data: ProblemData, s: SearchState, d: Days, index: int, kind: int) -> None:
    """Give a vehicle this type and `d.hubs`, unless that gains nothing."""
    vehicle, totals, penalties = d.vehicles[index], s.totals, s.penalties
    was, excess_min = vehicle.vehicle_type, vehicle.excess_min
    cost, overload_kg, imbalance = totals.cost, totals.overload_kg, totals.imbalance
    shortage_kg, shortage_penalty = totals.shortage_kg, totals.shortage_penalty
    begin_day_edit(s, d, index)
    vehicle.vehicle_type = kind
    end_day_edit_at_hubs(data, s, d, index)
    # Term by term, since in a strict search a penalty would swamp the cost.
    change = totals.cost - cost + penalties.overload_per_kg * (totals.overload_kg - overload_kg)
    change += penalties.excess_per_min * (vehicle.excess_min - excess_min)
    change += penalties.imbalance_per_truck * (totals.imbalance - imbalance)
    if shortage_kg or totals.shortage_kg:
        change += totals.shortage_penalty - shortage_penalty
    if change < 0:
        _note_hubs(s, d, vehicle)
        return
    begin_day_edit(s, d, index)
    vehicle.vehicle_type = was
    _reset_hubs(d, vehicle)
    end_day_edit_at_hubs(data, s, d, index)
