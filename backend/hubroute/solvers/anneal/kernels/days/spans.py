"""A stretch of a day in four figures, which two stretches combine in constant time.

The method is that of Vidal, Crainic, Gendreau and Prins (2013). It knows of no breaks, and takes
several windows as one that spans them.
"""

from typing import NamedTuple

from hubroute.solvers.anneal.kernels.jit import inline, larger, smaller
from hubroute.solvers.anneal.kernels.layout import NEVER_MIN, ProblemData, Record
from hubroute.solvers.anneal.kernels.legs import km_between, minutes_between


class Span(NamedTuple):
    duration_min: float  # the least, with waiting
    late_min: float  # unavoidable: a late truck is set back to the window's close
    earliest_min: float  # starts between these two achieve both
    latest_min: float


@inline
def merge(a: Span, gap_min: float, b: Span) -> Span:
    offset_min = a.duration_min - a.late_min + gap_min
    wait_min = larger(b.earliest_min - offset_min - a.latest_min, 0.0)
    late_min = larger(a.earliest_min + offset_min - b.latest_min, 0.0)
    return Span(
        a.duration_min + gap_min + wait_min + b.duration_min,
        a.late_min + late_min + b.late_min,
        larger(b.earliest_min - offset_min, a.earliest_min) - wait_min,
        smaller(b.latest_min - offset_min, a.latest_min) + late_min,
    )


@inline
def read(stored: Record) -> Span:
    return Span(stored.duration_min, stored.late_min, stored.earliest_min, stored.latest_min)


@inline
def write(stored: Record, span: Span) -> None:
    stored.duration_min, stored.late_min = span.duration_min, span.late_min
    stored.earliest_min, stored.latest_min = span.earliest_min, span.latest_min


@inline
def leg_min(data: ProblemData, a: int, b: int) -> float:
    return minutes_between(data, a, b, km_between(data, a, b))


@inline
def service(node: Record) -> Span:
    return Span(node.service_min, 0.0, node.opens_min, node.closes_min)


@inline
def loading(hub: Record, ready_min: float) -> Span:
    opens_min = larger(hub.opens_min, ready_min)
    late_min = larger(opens_min - hub.closes_min, 0.0)
    return Span(hub.service_min + late_min, late_min, opens_min - late_min, hub.closes_min)


@inline
def start_of_duty(terms: Record) -> Span:
    first_min = terms.shift_start_min
    return Span(0.0, 0.0, first_min, first_min if terms.fixed_start else NEVER_MIN)


@inline
def end_of_duty(terms: Record, hub: Record) -> Span:
    closes_min = smaller(hub.closes_min, terms.shift_end_min)
    late_min = larger(hub.opens_min - closes_min, 0.0)
    return Span(late_min, late_min, hub.opens_min - late_min, closes_min)
