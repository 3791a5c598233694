"""The cost of the fuel that a load adds, which goes by its kg × km."""

import numpy as np

from hubroute.solvers.anneal.kernels.jit import inline, kernel
from hubroute.solvers.anneal.kernels.layout import ProblemData, Record, SearchState


@kernel
def measure_kg_km(data: ProblemData, s: SearchState, route: Record) -> None:
    aboard_kg, driven_km, kg_km = route.delivery_kg, 0.0, 0.0
    for at in range(route.size + 1):
        stop, haul = s.stops[route.row, np.uint32(at)], s.hauls[route.row, np.uint32(at)]
        aboard_kg += data.nodes[stop.node].pickup_kg - data.nodes[stop.node].delivery_kg
        haul.aboard_kg, haul.driven_km = aboard_kg, driven_km
        kg_km += aboard_kg * stop.next_km
        driven_km += stop.next_km
    route.kg_km = kg_km


@inline
def added_kg_km(
    s: SearchState, route: Record, node: Record, after: int, in_km: float, out_km: float
) -> float:
    """The load makes the detour. The visit's delivery rides up to it, and its pickup from it."""
    haul, old_km = s.hauls[route.row, after], s.stops[route.row, after].next_km
    return float(
        haul.aboard_kg * (in_km + out_km - old_km)
        + node.delivery_kg * (haul.driven_km + in_km)
        + node.pickup_kg * (out_km + route.km - haul.driven_km - old_km)
    )
