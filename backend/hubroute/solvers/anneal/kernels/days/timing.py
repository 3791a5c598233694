"""A day's duty and lateness with its breaks and several windows, and what those cost.

`time_steps` makes the choices that `domain/timetable.py` does, in a pass over the whole day. It is
run only where a day's spans, which bound it from below, do not settle the matter.
"""

import math

import numpy as np

from hubroute.domain.timetable import MAX_BREAKS_PER_LEG
from hubroute.solvers.anneal.kernels.calls import saved_min
from hubroute.solvers.anneal.kernels.days.layout import Days
from hubroute.solvers.anneal.kernels.days.spans import (
    Span,
    end_of_duty,
    leg_min,
    loading,
    merge,
    read,
    start_of_duty,
    write,
)
from hubroute.solvers.anneal.kernels.jit import inline, kernel, larger, smaller
from hubroute.solvers.anneal.kernels.layout import ProblemData, Record, Records, SearchState
from hubroute.solvers.anneal.kernels.legs import excess, excess_min
from hubroute.solvers.instance import SLACK


@inline
def wage(terms: Record, duty_min: float) -> float:
    overtime_min = larger(duty_min - terms.overtime_after_min, 0.0)
    normal = terms.cost_per_min * (duty_min - overtime_min)
    return float(normal + terms.overtime_cost_per_min * overtime_min)


@inline
def day_excess_min(
    data: ProblemData,
    s: SearchState,
    d: Days,
    kind: int,
    km: float,
    driving_min: float,
    duty_min: float,
    late_min: float,
) -> float:
    over_min = excess(duty_min - late_min - d.terms[kind].duty_limit_min)
    return over_min + excess_min(data, s.vehicle_types[kind], km, driving_min, late_min)


@inline
def needs_break(terms: Record, driving_min: float, work_min: float) -> bool:
    too_far = driving_min > terms.break_after_driving_min + SLACK
    return bool(too_far or work_min > terms.break_after_work_min + SLACK)


@inline
def least_duty_min(terms: Record, driving_min: float, work_min: float) -> float:
    """With no waiting, and the fewest breaks."""
    if not needs_break(terms, driving_min, work_min):
        return work_min
    stretches = max(
        (driving_min - SLACK) / terms.break_after_driving_min,
        (work_min - SLACK) / terms.break_after_work_min,
    )
    return float(work_min + terms.break_min * (np.ceil(stretches) - 1))


@kernel
def time_steps(data: ProblemData, d: Days, kind: int, count: int) -> tuple[float, float]:
    """The duty and the lateness of the day in `d.steps`. Work too long for any break is late."""
    terms, steps = d.terms[kind], d.steps
    labels, following = d.labels[0], d.labels[1]
    size, beyond_min = _offer(labels, 0, start_of_duty(terms), 0.0, 0.0), 0.0
    period_min = min(terms.break_after_driving_min, terms.break_after_work_min)
    for at in range(count):
        step = steps[np.uint32(at)]
        drive_min = leg_min(data, steps[np.uint32(at - 1)], step) if at else 0.0
        span, work_min = _activity(data, d, terms, at, count)
        beyond_min += excess(work_min - terms.break_after_work_min)
        times, kept = d.node_times[step], 0
        for index in range(size):
            label = labels[np.uint32(index)]
            gap_min, driven_min = drive_min, label.driven_min + drive_min
            worked_min = label.worked_min + drive_min
            if drive_min and needs_break(terms, driven_min, worked_min):
                # Each break is as late as its limit allows.
                over_min = driven_min - terms.break_after_driving_min
                over_min = min(max(over_min, worked_min - terms.break_after_work_min), drive_min)
                breaks = max(np.ceil((over_min - SLACK) / period_min), 1.0)
                beyond_min += max(breaks - MAX_BREAKS_PER_LEG, 0.0)
                gap_min += breaks * terms.break_min
                driven_min = worked_min = over_min - (breaks - 1) * period_min
            tired = worked_min > 0 and worked_min + work_min > terms.break_after_work_min + SLACK
            arrival_min = label.earliest_min + label.duration_min - label.late_min + gap_min
            may_rest = terms.break_min > 0 and 0 < at < count - 1
            for choice in range(max(times.window_count, 1)):
                if times.window_count:
                    window = d.windows[times.first_window + choice]
                    span = Span(work_min, 0.0, window.opens_min, window.closes_min)
                if not (tired and may_rest):
                    straight = merge(read(label), gap_min, span)
                    kept = _offer(following, kept, straight, driven_min, worked_min + work_min)
                if may_rest and (tired or arrival_min < span.earliest_min):
                    rested = merge(read(label), gap_min + terms.break_min, span)
                    kept = _offer(following, kept, rested, 0.0, work_min)
        labels, following, size = following, labels, kept
    duty_min = math.inf
    for index in range(size):
        duty_min = min(duty_min, labels[np.uint32(index)].duration_min)
    return duty_min + beyond_min, labels[0].late_min + beyond_min


@inline
def _activity(data: ProblemData, d: Days, terms: Record, at: int, count: int) -> tuple[Span, float]:
    """What happens at a step, and its minutes of work."""
    step = d.steps[np.uint32(at)]
    node = data.nodes[step]
    if at == count - 1:
        return end_of_duty(terms, node), 0.0
    if step >= data.hub_count:
        work_min = node.service_min - saved_min(data, step, d.steps[np.uint32(at + 1)])
        return Span(work_min, 0.0, node.opens_min, node.closes_min), work_min
    ready_min = 0.0
    while d.steps[np.uint32(at + 1)] >= data.hub_count:
        at += 1
        ready_min = larger(ready_min, d.node_times[d.steps[np.uint32(at)]].ready_min)
    return loading(node, ready_min), node.service_min


@inline
def _offer(labels: Records, size: int, span: Span, driven_min: float, worked_min: float) -> int:
    """Keep the least late labels that no other dominates. Return how many there are."""
    kept, clock_min = 0, span.earliest_min + span.duration_min
    if size and span.late_min >= labels[0].late_min - SLACK:
        if span.late_min > labels[0].late_min + SLACK:
            return size
        for index in range(size):
            other = labels[np.uint32(index)]
            later_min = other.earliest_min + other.duration_min - clock_min
            longer_min = other.duration_min - span.duration_min
            tighter_min = span.latest_min - other.latest_min
            driving_min, work_min = other.driven_min - driven_min, other.worked_min - worked_min
            worst_min = larger(larger(later_min, longer_min), larger(driving_min, work_min))
            if kept == index and larger(worst_min, tighter_min) <= 0:
                return size
            best_min = smaller(smaller(later_min, longer_min), smaller(driving_min, work_min))
            if smaller(best_min, tighter_min) < 0:
                labels[np.uint32(kept)] = other
                kept += 1
    label = labels[np.uint32(min(kept, len(labels) - 1))]
    write(label, span)
    label.driven_min, label.worked_min = driven_min, worked_min
    return min(kept + 1, len(labels))


@inline
def list_steps(s: SearchState, d: Days, vehicle: Record, gap_at: int, gap: int) -> int:
    """Write a vehicle's nodes to `d.steps`, with `gap` places left free from `gap_at` on."""
    count = 0
    for trip in range(vehicle.trip_count):
        route = s.routes[d.routes[vehicle.row, trip]]
        stops = s.stops[route.row]
        for at in range(route.size + (2 if trip == vehicle.trip_count - 1 else 1)):
            d.steps[np.uint32(count + gap if count >= gap_at else count)] = stops[at].node
            count += 1
    return count + gap


@inline
def step_of_stay(s: SearchState, d: Days, vehicle: Record, stay: int) -> int:
    step = stay
    for trip in range(stay):
        step += s.routes[d.routes[vehicle.row, trip]].size
    return step
