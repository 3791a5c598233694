"""When a vehicle starts, where it takes its breaks, and the times that follow from those.

The best timetable keeps every limit, then pays the least wage, then ends soonest, then starts
latest, and then has the fewest breaks.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from hubroute.domain.activities import Activity, earliest_starts_min
from hubroute.domain.duty import DutyTerms
from hubroute.domain.ranking import COST_DECIMALS
from hubroute.domain.units import TOLERANCE

# A rule so short that a leg needs more breaks than this is broken, not followed.
MAX_BREAKS_PER_LEG = 100


class BreakPlace(NamedTuple):
    position: int  # of the activity that its leg leads to
    after_min: float  # of driving on that leg


class Break(NamedTuple):
    position: int
    after_min: float
    start_min: float


class Timetable(NamedTuple):
    start_min: float  # of the duty
    starts_min: list[float]  # of each activity
    breaks: list[Break]


class Stretch(NamedTuple):
    """From one break, or the start, to the next break or the end."""

    driving_min: float
    work_min: float
    position: int  # of the last activity that it reaches or drives towards


_RESTED = Stretch(0.0, 0.0, 0)


def follow(
    start_min: float,
    activities: Sequence[Activity],
    legs_min: Sequence[float],
    places: Iterable[BreakPlace] = (),
    break_min: float = 0.0,
) -> Timetable:
    """Each thing happens as early as it may. Each leg leads to its activity."""
    waiting = sorted(places, reverse=True)
    clock_min, starts_min, breaks = start_min, [], []
    for position, (activity, leg_min) in enumerate(zip(activities, legs_min, strict=True)):
        while waiting and waiting[-1].position == position:
            after_min = waiting.pop().after_min
            breaks.append(Break(position, after_min, clock_min + after_min))
            clock_min += break_min
        clock_min = activity.start_min(clock_min + leg_min)
        starts_min.append(clock_min)
        clock_min += activity.duration_min
    return Timetable(start_min, starts_min, breaks)


def stretches(
    activities: Sequence[Activity],
    legs_min: Sequence[float],
    places: Iterable[BreakPlace | Break],
) -> Iterator[Stretch]:
    waiting = sorted(places, reverse=True)
    driving_min = work_min = 0.0
    for position, (activity, leg_min) in enumerate(zip(activities, legs_min, strict=True)):
        done_min = 0.0
        while waiting and waiting[-1].position == position:
            part_min = waiting.pop().after_min - done_min
            yield Stretch(driving_min + part_min, work_min + part_min, position)
            driving_min, work_min, done_min = 0.0, 0.0, done_min + part_min
        driving_min += leg_min - done_min
        work_min += leg_min - done_min + activity.duration_min
    yield Stretch(driving_min, work_min, len(activities) - 1)


def best_timetable(
    terms: DutyTerms,
    activities: Sequence[Activity],
    legs_min: Sequence[float],
    since_break: Stretch = _RESTED,
) -> Timetable:
    """Where no timetable keeps every limit, it is one that breaks them little."""
    if not (terms.break_min or any(activity.windows for activity in activities)):
        return _latest_start(terms, activities, legs_min)
    first_min = terms.shift_start_min
    latest_min = first_min if terms.fixed_start else math.inf
    labels = [_Label(0.0, first_min, latest_min, *since_break[:2], ())]
    for position, (activity, leg_min) in enumerate(zip(activities, legs_min, strict=True)):
        if activity.kind != "load":  # which follows its hub's arrival, with no leg between
            following = activities[position + 1] if position + 1 < len(activities) else None
            arrivals = (_arrivals(terms, label, position, leg_min) for label in labels)
            labels = [
                label
                for straight, rested in arrivals
                for label in (straight, rested)
                if label is straight or _may_pay(terms, straight, activity, following)
            ]
        labels = _undominated(_started(terms, labels, activity))
    best = min(labels, key=lambda label: _rank(terms, label))
    places = _at_sites(terms, activities, legs_min, best.breaks)
    return follow(_start_min(terms, best), activities, legs_min, places, terms.break_min)


def _latest_start(
    terms: DutyTerms, activities: Sequence[Activity], legs_min: Sequence[float]
) -> Timetable:
    """With no choice of window or break, the vehicle starts as late as it can and ends no later."""
    earliest_min = earliest_starts_min(terms.shift_start_min, activities, legs_min)
    if terms.fixed_start:
        return Timetable(terms.shift_start_min, earliest_min, [])
    latest_min = earliest_min[-1]
    for activity, next_leg_min in zip(activities[-2::-1], legs_min[:0:-1], strict=True):
        latest_min -= next_leg_min + activity.duration_min
        if activity.closes_min < latest_min:
            latest_min = activity.closes_min
    if latest_min <= earliest_min[0]:
        return Timetable(earliest_min[0], earliest_min, [])
    return Timetable(latest_min, earliest_starts_min(latest_min, activities, legs_min), [])


class _Label(NamedTuple):
    """The day so far, for one choice of windows and breaks.

    Started at s, it has reached max(s + busy_min, earliest_min).
    """

    busy_min: float
    earliest_min: float
    latest_start_min: float
    driven_min: float  # these two are since the last break
    worked_min: float
    breaks: tuple[BreakPlace, ...]


def _arrivals(
    terms: DutyTerms, label: _Label, position: int, leg_min: float
) -> tuple[_Label, _Label]:
    """At the end of a leg with each break as late as its limit allows, and with one more there."""
    busy_min, earliest_min, latest_min, driven_min, worked_min, breaks = label
    done_min, taken_min = 0.0, leg_min
    for _ in range(MAX_BREAKS_PER_LEG):
        room_min = terms.break_after_driving_min - driven_min
        room_min = max(min(room_min, terms.break_after_work_min - worked_min), 0.0)
        if leg_min - done_min <= room_min + TOLERANCE / 2:
            break
        done_min, taken_min = done_min + room_min, taken_min + terms.break_min
        driven_min, worked_min, breaks = 0.0, 0.0, (*breaks, BreakPlace(position, done_min))
    busy_min, earliest_min = busy_min + taken_min, earliest_min + taken_min
    counts = driven_min + leg_min - done_min, worked_min + leg_min - done_min
    rested = busy_min + terms.break_min, earliest_min + terms.break_min, latest_min, 0.0, 0.0
    return (
        _Label(busy_min, earliest_min, latest_min, *counts, breaks),
        _Label(*rested, (*breaks, BreakPlace(position, leg_min))),
    )


def _may_pay(
    terms: DutyTerms, label: _Label, activity: Activity, following: Activity | None
) -> bool:
    """A break on arrival gains only where the truck would wait, or the work ahead is too long."""
    if not terms.break_min or following is None:
        return False
    ahead = following if activity.kind == "arrive" else activity
    opens_min = ahead.windows[-1].opens_min if ahead.windows else ahead.opens_min
    return label.earliest_min < opens_min or _overworks(terms, label, ahead)


def _overworks(terms: DutyTerms, label: _Label, activity: Activity) -> bool:
    return label.worked_min + activity.duration_min > terms.break_after_work_min + TOLERANCE / 2


def _started(terms: DutyTerms, labels: list[_Label], activity: Activity) -> list[_Label]:
    """After the activity, in each window that can be met. If none can, after the soonest start."""
    rested = [label for label in labels if not _overworks(terms, label, activity)]
    labels = rested or [min(labels, key=lambda label: label.worked_min)]
    windows: Sequence[tuple[float, float]] = activity.windows or [
        (activity.opens_min, activity.closes_min)
    ]
    choices = [
        (label, opens_min, closes_min)
        for label in labels
        for opens_min, closes_min in windows
        if max(label.earliest_min, opens_min) <= closes_min + TOLERANCE
    ] or [(min(labels, key=lambda label: label.earliest_min), *windows[-1])]
    return [
        _Label(
            label.busy_min + activity.duration_min,
            max(label.earliest_min, opens_min) + activity.duration_min,
            min(label.latest_start_min, closes_min - label.busy_min),
            label.driven_min,
            label.worked_min + activity.duration_min,
            label.breaks,
        )
        for label, opens_min, closes_min in choices
    ]


def _undominated(labels: list[_Label]) -> list[_Label]:
    if len(labels) == 1:
        return labels
    kept: list[_Label] = []
    for label in sorted(labels, key=lambda a: (*a[:2], -a.latest_start_min, *a[3:5])):
        if not any(
            other.earliest_min <= label.earliest_min
            and other.latest_start_min >= label.latest_start_min
            and other.driven_min <= label.driven_min
            and other.worked_min <= label.worked_min
            for other in kept
        ):
            kept.append(label)
    return kept


def _start_min(terms: DutyTerms, label: _Label) -> float:
    """The latest that ends no later, which is also the shortest duty."""
    free_min = min(label.latest_start_min, label.earliest_min - label.busy_min)
    return max(free_min, terms.shift_start_min)


def _rank(terms: DutyTerms, label: _Label) -> tuple[float, ...]:
    start_min, end_min = _start_min(terms, label), label.earliest_min
    over_min = max(end_min - start_min - terms.duty_limit_min - TOLERANCE, 0.0)
    over_min += max(end_min - terms.shift_end_min - TOLERANCE, 0.0)
    figures = terms.wage(end_min - start_min), end_min, -start_min
    return over_min, *(round(figure, COST_DECIMALS) for figure in figures), len(label.breaks)


def _at_sites(
    terms: DutyTerms,
    activities: Sequence[Activity],
    legs_min: Sequence[float],
    places: Sequence[BreakPlace],
) -> list[BreakPlace]:
    """Move each break from the roadside back to the retailer just served, where the limits allow.

    No other time changes.
    """
    best = list(places)
    for at, (position, after_min) in reversed(list(enumerate(places))):
        if activities[position - 1].kind == "serve" and after_min < legs_min[position]:
            trial = [*best[:at], BreakPlace(position, 0.0), *best[at + 1 :]]
            if all(keeps_limits(terms, each) for each in stretches(activities, legs_min, trial)):
                best = trial
    return best


def keeps_limits(terms: DutyTerms, stretch: Stretch) -> bool:
    return (
        stretch.driving_min <= terms.break_after_driving_min + TOLERANCE
        and stretch.work_min <= terms.break_after_work_min + TOLERANCE
    )
