"""Compare, frontier and what if on days with trips, wages, shifts and home hubs."""

import pytest

from hubroute.analysis import answers
from hubroute.analysis.compare import compare
from hubroute.analysis.empty_return import empty_return
from hubroute.analysis.frontier import frontier
from hubroute.analysis.transfer import transferred
from hubroute.analysis.truck_choice import with_cleanest_trucks
from hubroute.analysis.what_if import what_if
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.ranking import rounded_rank
from hubroute.domain.scenario import apply_changes
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.formats.scenario import changes_from_json
from tests.check_plan import check
from tests.domain.days import on_a_line
from tests.solvers.conftest import in_process_models  # noqa: F401
from tests.solvers.known_days import document
from tests.solvers.tiny_days import tiny_driver_day

VAN = {"id": "T", "capacity": 5, "count": 2, "max_trips": 2, "fixed_cost": 500, "cost_per_hour": 60}
RELAY = [Tour(0, 0, (0,), 1, 1), Tour(0, 1, (1,), 2, 1)]  # A, x, B and then B, y, C


def line(*trucks, **settings):
    hubs = [{"id": name, "km": km} for name, km in zip("ABC", (0, 20, 50), strict=True)]
    shops = [{"id": "x", "km": 10, "delivery": 5}, {"id": "y", "km": 30, "delivery": 5}]
    return problem_from_json(on_a_line(hubs, shops, list(trucks or [VAN]), **settings))


def scenario(problem, *changes):
    return apply_changes(problem, changes_from_json(list(changes)))


def assert_sound(problem, plan):
    assert check(problem_to_json(problem), plan_to_json(plan))[0] == []


@pytest.mark.parametrize("seed", range(12))
def test_a_looser_network_is_never_worse_however_short_the_search(seed):
    day = tiny_driver_day(seed)
    plans = compare(problem_from_json(day), iterations=3)
    ranks = [rounded_rank(plans[rule]) for rule in ("open", "balanced", "closed")]
    assert ranks == sorted(ranks)
    for rule, plan in plans.items():
        stated = day | {"settings": day["settings"] | {"network": rule}}
        assert check(stated, plan_to_json(plan))[0] == []


def test_a_comparison_shows_wages_and_pays_the_driver_of_an_empty_return():
    problem = line(VAN | {"start_hub": "A"})
    plans = compare(problem, iterations=2000)
    lines = {each.name: each.values for each in answers.measures(plans)}
    assert [lines[name]["open"] for name in ("Total cost", "Km and fixed", "Wages")] == [
        580,
        540,
        40,
    ]
    assert (lines["Wages"]["closed"], lines["Trucks"]["closed"]) == (80, 1)
    back = empty_return(problem, plans["open"])
    assert (back.distance_km, back.cost) == (20, 40)


def test_a_frontier_trades_wages_against_co2():
    clean = VAN | {"id": "E", "co2_g_per_km": 0, "cost_per_hour": 90}
    problem = line(VAN, clean)
    plans = frontier(problem, iterations=2000, max_solves=4)
    assert [[route.vehicle for route in plan.routes] for plan in plans] == [
        ["T-1"] * 2,
        ["E-1"] * 2,
    ]
    assert [plan.totals.wage_cost for plan in plans] == [40, 60]


def test_a_whole_day_goes_to_a_cleaner_truck_only_if_that_can_drive_it_for_no_more():
    def trucks(**other):
        problem = line(VAN, VAN | {"id": "E", "co2_g_per_km": 0} | other)
        plan = with_cleanest_trucks(problem, evaluate(problem, RELAY).plan)
        return [route.vehicle for route in plan.routes]

    assert trucks() == ["E-1", "E-1"]
    assert trucks(max_trips=1) == trucks(cost_per_hour=61) == trucks(duty_hours=0.5) == ["T-1"] * 2


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"op": "set_rate", "rate": "cost_per_hour", "factor": 2}, ["T-1 AB", "T-1 BC"]),
        ({"op": "close_hub", "hub": "B"}, ["T-1 AA", "T-1 AC"]),
        ({"op": "set_network", "rule": "closed"}, ["T-1 AA", "T-1 AA"]),
        ({"op": "set_drivers", "max_trips": 1}, ["T-1 AB", "T-2 BC"]),
        ({"op": "set_drivers", "count": 1, "duty_hours": 0.5}, ["T-1 AB", "T-1 BC"]),
        ({"op": "electric_trucks"}, ["T-electric-1 AB", "T-electric-1 BC"]),
    ],
)
def test_a_vehicles_trips_stay_together_on_the_changed_day_and_back(change, expected):
    base = line()
    made = scenario(base, change)
    changed = made.changed.problem
    tours = transferred(evaluate(base, RELAY).plan, changed, made.truck_origins)
    plan, violations = evaluate(changed, tours)
    assert not violations
    assert [f"{r.vehicle} {r.start_hub}{r.end_hub}" for r in plan.routes] == expected
    again, violations = evaluate(base, transferred(plan, base, made.truck_origins))
    assert (violations, again.totals.trucks) == ((), plan.totals.trucks)


@pytest.mark.usefixtures("in_process_models")
def test_what_if_proves_what_another_trip_is_worth():
    base = problem_from_json(document("cases/hours/no-third-trip"))
    made = scenario(base, {"op": "set_drivers", "more_trips": 1})
    pair = what_if(made, time_limit_s=250)
    assert (pair.proof, len(pair.base.unserved), len(pair.scenario.unserved)) == ("proven", 1, 0)
    assert (len(pair.scenario.routes), pair.scenario.totals.trucks) == (3, 1)
    assert_sound(made.changed.problem, pair.scenario)


@pytest.mark.parametrize("seed", range(8))
def test_looser_terms_are_never_worse_and_tighter_ones_never_better(seed):
    base = problem_from_json(tiny_driver_day(seed))
    looser = {"more_trips": 1, "duty_hours": 24, "breaks": {}, "end_anywhere": True}
    for terms, order in ((looser, 1), ({"more_trips": -1, "duty_hours": 2}, -1)):
        made = scenario(base, {"op": "set_drivers"} | terms)
        pair = what_if(made, time_limit_s=0.01, method="sa", threads=1)
        better, worse = (pair.scenario, pair.base)[::order]
        assert rounded_rank(better) <= rounded_rank(worse)
        assert_sound(made.changed.problem, pair.scenario)
