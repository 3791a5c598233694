"""The best timetable, against trying every start and every set of breaks on a grid."""

import math
import random
from itertools import combinations_with_replacement

import pytest

from hubroute.domain.activities import Activity
from hubroute.domain.duty import DutyTerms
from hubroute.domain.orders import Window
from hubroute.domain.timetable import best_timetable

END = 40  # every figure is a whole number of minutes up to this, so the grid holds the best


def drawn(rng):
    def activity(kind, minutes):
        edges = sorted(rng.sample(range(END), 4))
        if kind == "serve" and rng.random() < 0.3:
            windows = Window(*edges[:2]), Window(*edges[2:])
            return Activity(kind, 0, None, minutes, edges[0], edges[3], windows)
        opens = rng.choice([0, edges[0]])
        return Activity(kind, 0, None, minutes, opens, rng.choice([math.inf, edges[3]]))

    activities, legs = [], []
    for stops in rng.choice([[1], [2], [3], [1, 1]]):
        load = activity("load", rng.randint(0, 2))
        if activities:  # the same hub
            activities[-1] = Activity("arrive", 0, None, 0, 0, load.closes_min)
        served = [activity("serve", rng.randint(0, 3)) for _ in range(stops)]
        activities += [load, *served, activity("arrive", 0)]
        legs += [0, *(rng.randint(0, 4) for _ in range(stops + 1))]
    terms = DutyTerms(
        shift_start_min=rng.randint(0, 3),
        shift_end_min=END,
        fixed_start=rng.random() < 0.2,
        duty_limit_min=rng.choice([math.inf, 20]),
        cost_per_min=rng.choice([0, 1]),
        break_min=rng.randint(1, 4),
        break_after_driving_min=rng.choice([math.inf, 5, 7]),
        break_after_work_min=rng.choice([math.inf, 7, 9]),
    )
    return terms, activities, legs


def end_of(terms, activities, legs, start, breaks):
    """Minute by minute. None if a limit is broken."""
    clock, driven, worked = start, 0, 0
    for position, (activity, leg) in enumerate(zip(activities, legs, strict=True)):
        for minute in range(leg + 1):
            if count := breaks.count((position, minute)):
                clock, driven, worked = clock + count * terms.break_min, 0, 0
            if minute < leg:
                clock, driven, worked = clock + 1, driven + 1, worked + 1
            if driven > terms.break_after_driving_min or worked > terms.break_after_work_min:
                return None
        windows = activity.windows or [(activity.opens_min, activity.closes_min)]
        opens = [first for first, last in windows if clock <= last]
        worked += activity.duration_min
        if not opens or worked > terms.break_after_work_min:
            return None
        clock = max(clock, opens[0]) + activity.duration_min
    return clock if clock <= min(END, start + terms.duty_limit_min) else None


@pytest.mark.parametrize("seed", range(4))
def test_no_start_and_no_breaks_do_better(seed):
    rng, feasible = random.Random(seed), 0
    for _ in range(30):
        terms, activities, legs = drawn(rng)
        places = [
            (at, minute)
            for at, leg in enumerate(legs)
            for minute in range(leg + 1)
            if activities[at].kind != "load"
        ]
        first = terms.shift_start_min
        ranks = [
            (terms.wage(end - start), end, -start)
            for count in range(4)
            for breaks in combinations_with_replacement(places, count)
            for start in range(first, first + 1 if terms.fixed_start else END)
            if (end := end_of(terms, activities, legs, start, breaks)) is not None
        ]
        found = best_timetable(terms, activities, legs)
        taken = [(pause.position, pause.after_min) for pause in found.breaks]
        end = end_of(terms, activities, legs, found.start_min, taken)
        if ranks:
            feasible += 1
            assert end == found.starts_min[-1]
            assert (terms.wage(end - found.start_min), end, -found.start_min) <= min(ranks)
    assert feasible >= 10


def test_a_break_is_taken_at_the_shop_and_not_by_the_road_where_either_will_do():
    terms = DutyTerms(break_min=45, break_after_driving_min=270)
    day = [Activity("load", 0), Activity("serve", 1, None, 10), Activity("arrive", 0)]
    assert best_timetable(terms, day, [0, 200, 200]).breaks == [(2, 0, 210)]
    assert best_timetable(terms, day, [0, 100, 300]).breaks == [(2, 170, 280)]
