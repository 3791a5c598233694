"""Km and minutes between nodes, and by how much a route exceeds its limits."""

import math

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal.kernels.calls import saved_min
from hubroute.solvers.anneal.kernels.jit import inline
from hubroute.solvers.anneal.kernels.layout import ProblemData, Record
from hubroute.solvers.instance import SLACK


@inline
def estimated_km(data: ProblemData, a: int, b: int) -> float:
    points = data.points
    dx, dy = points[a, 0] - points[b, 0], points[a, 1] - points[b, 1]
    dz = points[a, 2] - points[b, 2]
    square = (dx * dx + dy * dy + dz * dz) / 4
    sine = math.sqrt(square)
    if sine > 0.1:
        return 2 * data.km_per_radian * math.asin(min(sine, 1.0))
    # The series of asin, good to 1e-11 of the distance within 1,270 km.
    series = 1 + square * (1 / 6 + square * (3 / 40 + square * (15 / 336 + square * (105 / 3456))))
    return float(2 * data.km_per_radian * sine * series)


@inline
def km_between(data: ProblemData, a: int, b: int) -> float:
    return data.km[a, b] if len(data.km) else estimated_km(data, a, b)


@inline
def km_into(data: ProblemData, b: int, a: int) -> float:
    """From a to b, for loops in which b stays the same."""
    return data.km_into[b, a] if len(data.km) else estimated_km(data, a, b)


@inline
def km_in_row(data: ProblemData, row: Floats, a: int, b: int) -> float:
    """For a tight loop, which takes a's row of `km` or `km_into` beforehand."""
    return row[b] if len(row) else estimated_km(data, a, b)


@inline
def minutes_between(data: ProblemData, a: int, b: int, km: float) -> float:
    return data.minutes[a, b] if len(data.minutes) else km * data.minutes_per_km


@inline
def gap_min(data: ProblemData, a: int, b: int, km: float) -> float:
    """From the end of a's minutes to the arrival at b. Within a call it is negative."""
    return minutes_between(data, a, b, km) - saved_min(data, a, b)


@inline
def excess(amount: float) -> float:
    return amount if amount > SLACK else 0.0


@inline
def excess_min(
    data: ProblemData, vtype: Record, km: float, driving_min: float, late_min: float
) -> float:
    """The one test of a route's limits on km and time. Km are counted as minutes."""
    beyond_range_min = excess(km - vtype.range_km) * data.minutes_per_km
    return beyond_range_min + excess(driving_min - data.driving_limit_min) + excess(late_min)


@inline
def past_day_min(data: ProblemData, busy_min: float) -> float:
    """Lateness on a day without windows, where no truck waits."""
    return data.day_start_min + busy_min - data.day_end_min
