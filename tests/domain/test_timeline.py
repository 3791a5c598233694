import random
from dataclasses import replace
from itertools import pairwise

import pytest

from hubroute.domain.drive import Timing
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.timeline import timelines
from hubroute.domain.units import clock_text, whole_minutes
from hubroute.formats.plan import plan_from_json, plan_to_json
from hubroute.formats.problem import problem_from_json

BREAKS = {"minutes": 30, "after_driving_hours": 2}
TWO_TRIPS = [Tour(0, 0, (0,), 0, 1), Tour(0, 0, (1,), 0, 1)]


def day(truck=(), **settings):
    """A is an hour from the hub, and B an hour and a half."""
    document = {
        "settings": {"day": ["06:00", "22:00"], **settings},
        "hubs": [{"id": "H", "service_minutes": 20}],
        "retailers": [
            {"id": "A", "delivery": 5, "service_minutes": 10, "window": ["08:00", "08:00"]},
            {"id": "B", "delivery": 5, "service_minutes": 15, "window": ["12:00", "13:00"]},
        ],
        "trucks": [{"id": "T", "capacity": 5, "max_trips": 2, **dict(truck)}],
        "distances_km": [[0, 60, 90], [60, 0, 60], [90, 60, 0]],
    }
    return problem_from_json(document)


def stored(problem, tours, **options):
    return plan_from_json(plan_to_json(evaluate(problem, tours, **options).plan))


def told(line):
    return [(s.kind, clock_text(s.start_min), s.route, s.stop, s.site) for s in line.spans]


def test_it_follows_the_plans_own_start_breaks_and_held_times():
    overtime = {"cost_per_hour": 6, "overtime_after_hours": 8, "overtime_cost_per_hour": 9}
    problem = day(overtime, breaks=BREAKS)
    timings = {"1": Timing(None, 370, ((1, 60),)), "2": Timing(600, None, ((0, 45), (1, 0)))}
    [line] = timelines(problem, stored(problem, TWO_TRIPS, timings=timings))
    assert told(line) == [
        ("load", "06:10", "1", None, "H"),
        ("drive", "06:30", "1", 0, None),
        ("wait", "07:30", "1", 0, "A"),
        ("serve", "08:00", "1", 0, "A"),
        ("drive", "08:10", "1", 1, None),
        ("break", "09:10", "1", 1, "H"),
        ("wait", "09:40", "2", None, "H"),
        ("load", "10:00", "2", None, "H"),
        ("drive", "10:20", "2", 0, None),
        ("break", "11:05", "2", 0, None),
        ("drive", "11:35", "2", 0, None),
        ("serve", "12:20", "2", 0, "B"),
        ("break", "12:35", "2", 1, "B"),
        ("drive", "13:05", "2", 1, None),
    ]
    assert (clock_text(line.end_min), line.overtime_min, line.minutes_of("break")) == (
        "14:35",
        25,
        90,
    )
    assert line.spans[3].windows == ((480, 480),)


def test_a_fixed_start_begins_with_a_wait_for_the_hub():
    problem = day({"shift": ["06:00", "18:00"], "fixed_start": True})
    [line] = timelines(problem, stored(problem, TWO_TRIPS[:1], timings={"1": Timing(380)}))
    assert told(line)[:2] == [("wait", "06:00", "1", None, "H"), ("load", "06:20", "1", None, "H")]


def test_a_plan_of_the_first_release_has_a_vehicle_for_each_route():
    problem = day({"max_trips": 1, "count": 2})
    plan = stored(problem, [tour._replace(vehicle=None) for tour in TWO_TRIPS])
    old = replace(plan, vehicles=(), routes=tuple(replace(r, vehicle=None) for r in plan.routes))
    assert [line.vehicle.id.text for line in timelines(problem, old)] == ["T-1", "T-2"]
    assert list(map(told, timelines(problem, old))) == list(map(told, timelines(problem, plan)))
    assert [line.routes for line in timelines(problem, old, {"2"})] == [[old.routes[1]]]


@pytest.mark.parametrize("seed", range(25))
def test_the_spans_fill_the_duty_and_agree_with_the_plan_even_if_broken_or_rationed(seed):
    rng = random.Random(seed)

    def site(name, **fields):
        place = {"lat": 18 + rng.random(), "lon": 99 + rng.random()}
        return {"id": name, **place, "service_minutes": rng.choice([0, 12.5]), **fields}

    windows = [["07:00", "09:00"], ["13:00", "16:00"]]
    document = {
        "settings": {"day": ["05:00", "20:00"], "breaks": BREAKS, "rationing": seed % 2 == 0},
        "hubs": [site(name, stock=3) for name in "GH"],
        "retailers": [site("A"), site("B", windows=windows), site("C", window=windows[1])],
        "orders": [
            {"id": str(n), "site": rng.choice("ABC"), "delivery": 1, "service_minutes": n}
            for n in range(8)
        ],
        "trucks": [{"id": "T", "capacity": 3, "count": 2, "max_trips": rng.choice([1, 3])}],
    }
    problem, visits = problem_from_json(document), rng.sample(range(8), 8)
    tours = [
        Tour(0, rng.randrange(2), tuple(visits[at : at + 2]), rng.randrange(2), rng.randint(1, 2))
        for at in range(0, 8, 2)
    ]
    plan = stored(problem, tours)
    for line, duty in zip(timelines(problem, plan), plan.vehicles, strict=True):
        assert all(one.end_min == other.start_min for one, other in pairwise(line.spans))
        assert (line.start_min, line.duty_min) == pytest.approx((duty.start_min, duty.duty_min))
        assert line.minutes_of("drive") == pytest.approx(sum(r.driving_min for r in line.routes))
        for kind, expected in {
            "serve": [stop.arrival_min for route in line.routes for stop in route.stops],
            "break": [each.start_min for route in line.routes for each in route.breaks],
        }.items():
            assert [whole_minutes(s.start_min) for s in line.spans if s.kind == kind] == expected
