"""The shortest duty of one vehicle's day, by trying every choice of breaks and of start."""

import functools
import itertools
import math
from typing import NamedTuple

SLACK = 1e-7


class Step(NamedTuple):
    """A leg, and then work that starts in one of some windows."""

    leg_min: float | None  # None where there is no leg to take a break on: before loading
    windows: tuple  # in order
    work_min: float


@functools.lru_cache(4096)  # trucks and hubs often differ in nothing that a clock sees
def shortest_duty_min(steps, shift, fixed_start, break_rule):
    """Infinite if no timetable keeps the windows, the shift and the rule on breaks.

    `break_rule` is a break's minutes, and the most minutes of driving and of work between two.
    """
    break_min, *limits = break_rule
    first, last = shift
    if _end_min(steps, [step.leg_min or 0 for step in steps], first, last) == math.inf:
        return math.inf  # even with no break
    best = math.inf
    for breaks in _break_legs(steps, *limits) if break_min else [()]:
        legs = [(s.leg_min or 0) + break_min * breaks.count(at) for at, s in enumerate(steps)]
        if _end_min(steps, legs, first, last) < math.inf:
            starts = [first] if fixed_start else _starts(steps, legs, first)
            best = min(best, *(_end_min(steps, legs, start, last) - start for start in starts))
    return best


def _end_min(steps, legs, clock, last):
    for (_, windows, work_min), leg_min in zip(steps, legs, strict=True):
        clock += leg_min
        for opens, closes in windows:
            if clock <= closes + SLACK:
                clock = max(clock, opens) + work_min
                break
        else:
            return math.inf
    return clock if clock <= last + SLACK else math.inf


def _starts(steps, legs, first):
    """Duty is linear in the start, between those that reach the edge of a window with no wait."""
    starts, busy_min = {first}, 0
    for step, leg_min in zip(steps, legs, strict=True):
        busy_min += leg_min
        starts.update(edge - busy_min for edge in itertools.chain(*step.windows))
        busy_min += step.work_min
    return [start for start in starts if first <= start < math.inf]


def _break_legs(steps, most_driving, most_work, at=0, done_min=0):
    """Each choice of the legs with a break, for a driver who is fresh `done_min` into leg `at`.

    Where on its leg a break falls changes no later time, so it falls as late as it may.
    """
    driven = worked = 0
    places = []
    for index in range(at, len(steps)):
        leg_min, _, work_min = steps[index]
        if leg_min is not None:
            behind = done_min if index == at else 0
            part = min(leg_min - behind, most_driving - driven, most_work - worked)
            if index > at or part > SLACK:
                places.append((index, behind + part))
            if part < leg_min - behind - SLACK:
                break
            driven, worked = driven + part, worked + part
        worked += work_min
        if worked > most_work + SLACK:
            break
    else:
        yield ()
        return
    for index, after_min in places:
        for later in _break_legs(steps, most_driving, most_work, index, after_min):
            yield index, *later
