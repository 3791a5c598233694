"""What a truck may carry, weight apart: its limits in other units, and its skills.

Breaking either counts as overload, in the kilograms that take as much room.
"""

import numpy as np

from hubroute.solvers.anneal.kernels.jit import inline, kernel
from hubroute.solvers.anneal.kernels.layout import ProblemData, Record, SearchState

# Overloads are rounded up to a binary fraction of a kg, so that their sums are exact.
PARTS_PER_KG = 1024


@inline
def _over_kg(limit: Record, steps: float) -> float:
    if steps <= limit.steps:
        return 0.0
    return float(np.ceil((steps - limit.steps) * limit.kg_per_step * PARTS_PER_KG) / PARTS_PER_KG)


@kernel
def measure_units(data: ProblemData, s: SearchState, row: int, size: int) -> None:
    loads, stops, peaks = data.unit_loads, s.stops[row], s.unit_peaks[row]
    for unit in range(loads.shape[1]):
        aboard = 0.0
        for at in range(1, size + 1):
            aboard += loads[stops[np.uint32(at)].node, unit].delivery
        peak = peaks[0, unit].before = peaks[0, unit].after = aboard
        for at in range(1, size + 1):
            load, here = loads[stops[np.uint32(at)].node, unit], peaks[np.uint32(at), unit]
            aboard += load.pickup - load.delivery
            peak = aboard if aboard > peak else peak
            here.before, here.after = peak, aboard
        for at in range(size - 1, -1, -1):
            here = peaks[np.uint32(at), unit]
            aboard = here.after if here.after > aboard else aboard
            here.after = aboard


@kernel
def cargo_overload_kg(data: ProblemData, s: SearchState, row: int, size: int, kind: int) -> float:
    """Of a measured row of stops, on this type of vehicle."""
    over_kg = 0.0
    for unit in range(data.unit_limits.shape[1]):
        over_kg += _over_kg(data.unit_limits[kind, unit], s.unit_peaks[row, 0, unit].after)
    for at in range(1, size + 1 if len(data.unsuited) else 0):
        over_kg += unsuited_kg(data, kind, s.stops[row, np.uint32(at)].node)
    return over_kg


@inline
def lone_overload_kg(data: ProblemData, vtype: Record, kind: int, visit: int) -> float:
    """Of a route to this visit alone, weight included."""
    node = data.nodes[visit]
    over_kg = max(max(node.delivery_kg, node.pickup_kg) - vtype.capacity_kg, 0.0)
    for unit in range(data.unit_limits.shape[1]):
        load = data.unit_loads[visit, unit]
        over_kg += _over_kg(data.unit_limits[kind, unit], max(load.delivery, load.pickup))
    return float(over_kg + unsuited_kg(data, kind, visit))


@inline
def unsuited_kg(data: ProblemData, kind: int, visit: int) -> float:
    return data.unsuited_kg if len(data.unsuited) and data.unsuited[kind, visit] else 0.0


@inline
def added_units_kg(
    data: ProblemData, s: SearchState, route: Record, visit: int, first: int, last: int
) -> float:
    """The least overload that a visit adds, if it is inserted after any of these positions."""
    added_kg, row = 0.0, route.row
    for unit in range(data.unit_limits.shape[1]):
        limit, load = data.unit_limits[route.vehicle_type, unit], data.unit_loads[visit, unit]
        peak = max(
            s.unit_peaks[row, np.uint32(first), unit].before + load.delivery,
            s.unit_peaks[row, np.uint32(last), unit].after + load.pickup,
        )
        if peak > limit.steps:
            was_kg = _over_kg(limit, s.unit_peaks[row, 0, unit].after)
            added_kg += max(_over_kg(limit, peak) - was_kg, 0.0)
    return added_kg
