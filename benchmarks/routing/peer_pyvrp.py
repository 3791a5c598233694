"""PyVRP with its default search. It has no stock, so it takes only days without any."""

import time

import numpy as np
import pyvrp

from benchmarks.routing.peer_model import UNLIMITED, PeerModel, Tour, Trace

# What a unit of length costs on the dearest truck; the others' rates are kept to three digits.
LENGTH_COST = 1000
# PyVRP's penalties start at 50,000 a unit whatever the units are, and adapt slowly. Loads are
# scaled so that the largest order, as excess load, starts at this many times the longest leg, plus
# a truck's fixed cost.
START_PENALTY = 50_000
LEGS_PER_ORDER = 4


class _Tracer(pyvrp.IteratedLocalSearchCallbacks):
    def __init__(self, per_money: float) -> None:
        self.per_money = per_money
        self.started = time.perf_counter()
        self.trace: Trace = []

    def elapsed_s(self) -> float:
        return time.perf_counter() - self.started

    def on_best(self, best: pyvrp.Solution) -> None:
        if best.is_feasible():
            cost = best.distance_cost() + best.fixed_vehicle_cost()
            self.trace.append((self.elapsed_s(), cost / self.per_money))


def solve(model: PeerModel, limit_s: float, seed: int) -> tuple[list[Tour], float, Trace]:
    """The tours, the seconds taken and the trace. Building the model is not counted."""
    if any(stock is not None for stock in model.stock_kg):
        raise ValueError("PyVRP cannot limit a hub's stock.")
    per_money = (
        _length_cost(model) * model.per_km / max(truck.cost_per_km for truck in model.trucks)
    )
    ends = [_ends(model, number) for number in range(len(model.trucks))]
    data = _data(model, ends, per_money)

    tracer = _Tracer(per_money)
    result = pyvrp.solve(
        data,
        stop=lambda best_cost: tracer.elapsed_s() >= limit_s,
        seed=seed,
        collect_stats=False,
        params=pyvrp.SolveParams(ils=pyvrp.IteratedLocalSearchParams(callbacks=tracer)),
    )
    seconds = tracer.elapsed_s()
    tours = []
    for route in result.best.routes():
        start, end = ends[route.vehicle_type()]
        stops = [model.shops[visit.idx] for visit in route if visit.is_client()]
        tours.append(Tour(route.vehicle_type(), start, stops, end))
    return tours, seconds, tracer.trace


def _length_cost(model: PeerModel) -> int:
    """With windows and one rate it is 1, as when PyVRP reads such a file itself. More would make
    lateness too cheap, which costs it some percent."""
    has_windows = any(model.windows[shop][1] < UNLIMITED for shop in model.shops)
    one_rate = len({truck.cost_per_km for truck in model.trucks}) == 1
    return 1 if has_windows and one_rate else LENGTH_COST


def _ends(model: PeerModel, truck: int) -> tuple[int, int]:
    """Without stock an open route starts at the nearest hub too, so the fleet stays one pool."""
    hubs = model.trucks[truck].hubs
    if not model.closed:
        return hubs[0] if len(hubs) == 1 else model.any_hub, model.any_hub
    if len(hubs) > 1:
        raise ValueError("PyVRP cannot share one fleet between the hubs of a closed network.")
    return hubs[0], hubs[0]


def _data(model: PeerModel, ends: list[tuple[int, int]], per_money: float) -> pyvrp.ProblemData:
    depots = sorted({site for pair in ends for site in pair})
    sites = [*depots, *model.shops]
    length = np.ascontiguousarray(model.length[np.ix_(sites, sites)])
    order_cost = LEGS_PER_ORDER * _length_cost(model) * int(length.max())
    order_cost += round(per_money * max(truck.fixed_cost for truck in model.trucks))
    largest_kg = max(*model.delivery_kg, *model.pickup_kg)
    per_kg = max(1, round(order_cost / (START_PENALTY * largest_kg)))

    def window(span: tuple[int, int]) -> tuple[int, int]:
        # Left at its defaults, PyVRP skips the work of keeping time.
        return span if model.timed else (0, np.iinfo(np.int64).max)

    clients = [
        pyvrp.Client(
            location,
            delivery=[per_kg * model.delivery_kg[shop]],
            pickup=[per_kg * model.pickup_kg[shop]],
            service_duration=model.service[shop] if model.timed else 0,
            tw_early=window(model.windows[shop])[0],
            tw_late=window(model.windows[shop])[1],
        )
        for location, shop in enumerate(model.shops, len(depots))
    ]
    vehicle_types = []
    for truck, (start, end) in zip(model.trucks, ends, strict=True):
        vehicle_type = pyvrp.VehicleType(
            num_available=model.enough_trucks(truck),
            capacity=[per_kg * truck.capacity_kg],
            start_depot=depots.index(start),
            end_depot=depots.index(end),
            fixed_cost=round(truck.fixed_cost * per_money),
            tw_early=window(model.working_day)[0],
            tw_late=window(model.working_day)[1],
            unit_distance_cost=round(truck.cost_per_km * per_money / model.per_km),
        )
        if truck.max_length < UNLIMITED:
            vehicle_type = vehicle_type.replace(max_distance=truck.max_length)
        vehicle_types.append(vehicle_type)
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in sites],
        clients=clients,
        depots=[pyvrp.Depot(location) for location in range(len(depots))],
        vehicle_types=vehicle_types,
        distance_matrices=[length],
        duration_matrices=[length if model.timed else np.zeros_like(length)],
    )
