"""What is said of a plan, and which trucks it gets, where a vehicle drives several trips."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from hubroute.domain.editing.draft import evaluate_draft
from hubroute.domain.editing.judging import Judge
from hubroute.domain.evaluate import evaluate
from hubroute.domain.outage import Outage
from hubroute.domain.overnight import Stand, TruckTypes, place
from hubroute.domain.placed_trucks import plan_on
from hubroute.domain.plan import Tour
from hubroute.domain.travel import Travel
from hubroute.domain.truck_ties import with_preferred_trucks
from hubroute.formats.problem import problem_from_json
from tests.domain.editing.reloads import day, draft, paths_of
from tests.solvers.tiny_days import tiny_driver_day

TWO = ("van-1 W A W B M", "van-2 M C E D E")
CHEAP = {"fixed_cost": 10, "max_trips": 2}


def planned(problem, *vehicles, locked=()):
    return evaluate_draft(problem, draft(problem, *vehicles, locked=locked)).plan


@pytest.mark.parametrize(
    ("big", "fixed", "taken"),
    [
        ({"end_hub": "E"}, (), "big-1 M C E D E"),
        ({}, (3,), "big-1 W A W B M"),
        ({"max_trips": 1}, (), None),
        ({"cost_per_hour": 100}, (), None),
        ({"duty_hours": 1}, (), None),
        # Its hours look cheap until they are counted from the start of its shift.
        ({"cost_per_hour": 20, "shift": ["00:00", "20:00"], "fixed_start": True}, (), None),
    ],
)
def test_a_cheaper_truck_takes_a_whole_day_or_none_of_it(big, fixed, taken):
    late = {"window": ["10:00", "18:00"]}
    problem = day(big=CHEAP | big, sites={"A": late, "C": late})
    tours = with_preferred_trucks(problem, list(draft(problem, *TWO).tours.values()), fixed)
    plan, violations = evaluate(problem, tours)
    assert not violations
    assert set(paths_of(plan)) - set(TWO) == ({taken} if taken else set())


def test_an_opening_on_one_trip_is_judged_by_the_next():
    sites = {"B": {"delivery": 1}, "C": {"window": ["00:00", "01:30"]}, "D": {"delivery": 0}}
    problem = day(
        {"capacity": 5, "count": 1, "max_trips": 2},
        {"count": 0},
        sites | {"C": sites["C"] | {"delivery": 5}},
    )
    [order] = planned(problem, "van-1 W A W C M").unserved
    assert "Route 1 could carry its 1 t, but with it route 2 reaches C at 02:20" in order.message


def test_an_unserved_order_is_told_of_a_further_trip_unless_the_day_is_locked():
    problem = day({"count": 1}, {"count": 0}, {"D": {"delivery": 0}})
    offer = "Vehicle van-1 could still take its 4 t on a further trip."
    assert offer in planned(problem, TWO[0]).unserved[0].message
    assert offer not in planned(problem, TWO[0], locked="12").unserved[0].message


def test_a_detour_for_holding_cost_counts_the_way_to_the_reload():
    problem = day(sites={"E": {"stock": 50, "holding_cost": 90}, "M": {"stock": 50}})
    [remark] = planned(problem, "van-1 W A E C M").warnings
    assert "One route loads at E though a nearer hub has the stock: 80 km more" in remark.message


def test_a_vehicle_takes_a_placed_truck_for_all_its_trips():
    problem = day()
    stands = [Stand("van", "W", 1, 0), Stand("van", "M", 2, 0), Stand("big", None, 0, 1)]
    placed = replace(problem, trucks=place(problem, stands).trucks)
    moved = plan_on(placed, planned(problem, *TWO), (), Outage(), TruckTypes(problem))
    assert paths_of(moved) == ["van@M-2 M C E D E", "van@W-1 W A W B M"]


def test_the_quick_test_for_a_late_day_never_rules_out_one_that_fits():
    rng, answers = random.Random(0), Counter()
    for seed in range(60):
        problem = problem_from_json(tiny_driver_day(seed))
        quick, full = (Judge(problem, Travel(problem)) for _ in range(2))
        for _ in range(15):
            truck, hub = rng.randrange(len(problem.trucks)), rng.randrange(len(problem.hubs))
            visits = rng.sample(range(len(problem.visits)), min(2, len(problem.visits)))
            trips = [Tour(truck, hub, (visit,), hub) for visit in visits[: rng.randint(1, 2)]]
            answers[quick.fits(trips), full.verdict(trips).culprit is None] += 1
    assert set(answers) == {(True, True), (False, False)}
