"""The times of a vehicle that is under way: its past as it was, and the best timetable from now."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf
from typing import NamedTuple

from hubroute.domain.activities import Activity
from hubroute.domain.duty import DutyTerms
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.timetable import Break, Timetable, best_timetable, keeps_limits, stretches
from hubroute.domain.travel import Travel
from hubroute.domain.underway import VehicleSoFar, Whereabouts

_STANDING = Activity("arrive", 0)


class Resumed(NamedTuple):
    activities: list[Activity]  # those of the past have no window
    legs_km: list[float]
    legs_min: list[float]
    timetable: Timetable
    breaks_taken: int  # the first so many breaks are past, or are owed at once
    no_road: bool  # from where it is to its next activity


def keeps_past(problem: Problem, so_far: VehicleSoFar, tours: Sequence[Tour]) -> bool:
    """Whether these trips begin with all that the vehicle has done."""
    count, rows = len(so_far.trips), problem.site_row
    if len(tours) < count or (len(tours) > count and so_far.whereabouts is None):
        return False
    return all(
        tour.start_hub == rows.get(trip.start_hub)
        and (
            tour.visits[: len(trip.served)] == trip.served
            if trip.state == "under_way"
            else (tour.visits, tour.end_hub) == (trip.served, rows.get(trip.end_hub))
        )
        for trip, tour in zip(so_far.trips, tours, strict=False)
    )


def resume(
    problem: Problem,
    travel: Travel,
    so_far: VehicleSoFar,
    terms: DutyTerms,
    activities: Sequence[Activity],
    legs_km: Sequence[float],
    legs_min: Sequence[float],
) -> Resumed:
    """For activities that keep the vehicle's past."""
    steps, past, place = so_far.steps, len(so_far.steps), so_far.whereabouts
    done = [replace(each, opens_min=0, closes_min=inf, windows=()) for each in activities[:past]]
    all_km = [*(step.leg_km for step in steps), *legs_km[past:]]
    all_min = [*(step.leg_min for step in steps), *legs_min[past:]]
    starts_min = [step.start_min for step in steps]
    breaks = [Break(each.position, each.after_min, each.start_min) for each in so_far.breaks]
    ahead, ahead_min = list(activities[past:]), list(legs_min[past:])
    if not (ahead and place):
        timetable = Timetable(so_far.start_min, starts_min, breaks)
        return Resumed(done, all_km, all_min, timetable, len(breaks), False)

    # At a hub, the day goes on from the end of its last leg, so that a break may come first.
    at_hub, no_road = ahead[0].kind == "load", False
    first, driven_min = (past - 1, all_min[past - 1]) if at_hub else (past, place.driven_min)
    if at_hub:
        ahead, ahead_min = [_STANDING, *ahead], [0.0, *ahead_min]
    else:
        km, minutes = _onward(problem, travel, place, ahead[0].row)
        no_road = km == inf
        km, ahead_min[0] = (0.0, 0.0) if no_road else (km, minutes)
        all_km[past], all_min[past] = place.driven_km + km, driven_min + ahead_min[0]
    *_, since = stretches([*done, _STANDING], [*all_min[:past], place.driven_min], breaks)
    clock_min = place.free_min
    if at_hub:  # its loading may be under way
        clock_min = max(starts_min[-1], min(clock_min, ahead[1].opens_min))
    has_waited = at_hub and clock_min - starts_min[-1] >= terms.break_min
    if terms.break_min and since.work_min and (has_waited or not keeps_limits(terms, since)):
        began_min = starts_min[-1] if at_hub else clock_min
        breaks.append(Break(first, driven_min, began_min))
        clock_min = max(clock_min, began_min + terms.break_min)
        since = since._replace(driving_min=0.0, work_min=0.0)

    taken, left = len(breaks), _terms_from(terms, so_far.start_min, clock_min)
    rest = best_timetable(left, ahead, ahead_min, since)
    breaks += [
        Break(first + at, after_min + (0.0 if at else driven_min), start_min)
        for at, after_min, start_min in rest.breaks
    ]
    timetable = Timetable(so_far.start_min, starts_min + rest.starts_min[at_hub:], breaks)
    return Resumed([*done, *ahead[at_hub:]], all_km, all_min, timetable, taken, no_road)


def _onward(problem: Problem, travel: Travel, place: Whereabouts, row: int) -> tuple[float, float]:
    """Km and minutes to a site, by whichever end of its present leg is the quicker."""
    behind, ahead = problem.site_row[place.site], problem.site_row[place.towards]
    km, minutes = (
        legs.tolist() for legs in travel.legs([behind, behind, ahead], [ahead, row, row])
    )
    if not place.share:
        return km[1], minutes[1]
    ways = ((place.share, 1), (1 - place.share, 2))
    share, leg = min(ways, key=lambda way: way[0] * minutes[0] + minutes[way[1]])
    return (
        (share * km[0] + km[leg], share * minutes[0] + minutes[leg]) if km[0] < inf else (inf, inf)
    )


def _terms_from(terms: DutyTerms, start_min: float, clock_min: float) -> DutyTerms:
    """For the rest of the duty, as if it began at this time."""
    spent_min = clock_min - start_min
    return terms._replace(
        shift_start_min=clock_min,
        fixed_start=True,
        duty_limit_min=terms.duty_limit_min - spent_min,
        overtime_after_min=max(terms.overtime_after_min - spent_min, 0.0),
    )
