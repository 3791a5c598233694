import itertools
import random
import threading
from dataclasses import replace

import numpy as np
import pytest

from hubroute.analysis import answers
from hubroute.analysis.frontier import frontier
from hubroute.domain.evaluate import evaluate
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Tour
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.solvers import solve as solver
from tests.check_plan import check
from tests.domain.days import on_a_line
from tests.solvers.known_days import document
from tests.solvers.oracle import best_plan
from tests.solvers.tiny_days import tiny_day

# Too small to outweigh any difference in the first count of a tiny day.
HAIR = 1e-7


def mixed_day(seed):
    """With rates drawn from few values, so that many plans tie on one count."""
    day, rng = tiny_day(seed, 4), random.Random(seed)
    day["trucks"] = [
        day["trucks"][0]
        | {"id": f"T{number}", "count": 1, "cost_per_km": rate, "co2_g_per_km": rng.choice(grams)}
        for number, (rate, grams) in enumerate(
            [(0.5, [900]), (0.5, [400, 1200]), (1.5, [0, 100]), (rng.choice([0.8, 2]), [0, 300])]
        )
    ]
    return day


def one_trip(*trucks, **settings):
    """100 km, by any one of these trucks: each is its cost and its grams of CO2 per km."""
    fleet = [
        {"id": f"T{number}", "capacity": 5, "cost_per_km": rate, "co2_g_per_km": grams}
        for number, (rate, grams) in enumerate(trucks)
    ]
    shop = {"id": "r", "km": 50, "delivery": 5}
    return problem_from_json(on_a_line([{"id": "A", "km": 0}], [shop], fleet, **settings))


def points(plans):
    return [(plan.totals.total_cost, plan.totals.co2_kg) for plan in plans]


def assert_is_a_frontier(day, plans):
    assert len({plan.totals.served_kg for plan in plans}) == 1
    assert all(a[0] < b[0] and a[1] > b[1] for a, b in itertools.pairwise(points(plans)))
    assert all(check(day, plan_to_json(plan))[0] == [] for plan in plans)


def assert_ends_are_best(day, plans):
    served_kg, least_cost = best_plan(day).served_kg, best_plan(day).cost
    least_co2_kg = best_plan(day, (), 0, 1).cost
    cheapest = least_cost, (best_plan(day, (), 1, HAIR).cost - least_cost) / HAIR
    cleanest = (best_plan(day, (), HAIR, 1).cost - least_co2_kg) / HAIR, least_co2_kg
    assert plans[0].totals.served_kg == served_kg
    assert points(plans)[0] == pytest.approx(cheapest, abs=1e-4)
    assert points(plans)[-1] == pytest.approx(cleanest, abs=1e-4)


def test_the_ends_are_those_of_trying_every_plan():
    sizes = []
    for seed in range(8):
        day = mixed_day(seed)
        plans = frontier(problem_from_json(day), iterations=20_000, max_solves=6)
        assert_is_a_frontier(day, plans)
        assert_ends_are_best(day, plans)
        sizes.append(len(plans))
    assert sum(size > 2 for size in sizes) >= 4


def test_the_exact_model_breaks_both_ties_and_proves_only_the_cheapest():
    day = one_trip((1, 900), (1, 800), (1, 850), (3, 0), (2, 0), (4, 0))
    plans = frontier(day, method="mip", time_limit_s=250, max_solves=4)
    assert points(plans) == [(100, 80), (200, 0)]
    claims = [(plan.status, plan.lower_bound) for plan in plans]
    assert claims == [("optimal", 100), ("feasible", 100)]


def test_solves_go_to_the_widest_gap_and_end_when_none_is_left():
    day = one_trip((1, 1000), (1.001, 990), (1.2, 400), (2, 100), (3, 0), (2.5, 500))
    steps = []
    plans = frontier(day, iterations=300, max_solves=40, on_step=steps.append)
    assert [co2_kg for _, co2_kg in points(plans)] == pytest.approx([100, 99, 40, 10, 0])
    assert len(steps) == 4 + 3 + 4  # the ends, three plans between, and four empty gaps
    plans = frontier(day, iterations=300, max_solves=6)
    assert [co2_kg for _, co2_kg in points(plans)] == pytest.approx([100, 40, 10, 0])


def test_a_carbon_price_lowers_the_price_per_tonne_but_not_the_break_even():
    for carbon_price, price in ((0, 1250), (250, 1000)):
        day = one_trip((1, 800), (2, 0), carbon_price=carbon_price)
        first, step = answers.steps(day, frontier(day, iterations=100))
        assert first is None
        assert step == pytest.approx((0.08 * price, 80, price, 1250))
    day = one_trip((1, 800), (2, 0), carbon_price=1300)
    assert points(frontier(day, iterations=100)) == [(200, 0)]


def test_one_plan_that_wins_on_both_counts_is_explained():
    day, steps = one_trip((1, 800)), []
    plans = frontier(day, iterations=100, on_step=steps.append)
    assert len(plans) == 1 and len(steps) == 2
    assert "both follow the km driven" in answers.frontier_answer(day, plans, stopped=False)
    assert "stopped" in answers.frontier_answer(day, plans, stopped=True)


def test_a_plan_in_a_dent_is_named_and_does_not_set_the_price_of_the_first_tonnes():
    day = one_trip((1, 1000), (1.5, 900), (1.6, 400), (3, 0))
    plans = [evaluate(day, [Tour(truck, 0, (0,), 0)]).plan for truck in range(4)]
    answer = answers.frontier_answer(day, plans, stopped=False)
    assert answer.endswith("2,000.00 EUR a tonne. The first 60.0 kg cost 1,000.00 EUR a tonne.")
    assert answers.frontier_caveat(day, plans, stopped=False).endswith("pass over plan 2.")
    assert "pass over" not in answers.frontier_caveat(day, plans[:1] + plans[2:], stopped=False)


def test_the_cheapest_is_no_dearer_than_a_known_plan_that_still_fits():
    day = problem_from_json(document("thailand/paper-09"))
    known = solver.solve(day, iterations=20_000)

    def cheapest(**more):
        totals = frontier(day, iterations=1, max_solves=4, **more)[0].totals
        return totals.unserved_kg, round(totals.total_cost, 6)

    assert cheapest(known=[known]) <= (0, round(known.totals.total_cost, 6)) < cheapest()
    out = Outage(hubs=frozenset([known.routes[0].start_hub]))
    assert cheapest(known=[known], outage=out) == cheapest(outage=out)


def test_a_stop_keeps_what_was_found_and_a_truck_that_is_out_is_not_used():
    day, stop = one_trip((1, 800), (2, 100), (3, 0)), threading.Event()
    assert points(frontier(day, iterations=100, outage=Outage({"T2": 1}))) == [(100, 80), (200, 10)]
    steps = []

    def stop_in_the_second(title):
        steps.append(title)
        if len(steps) == 2:
            stop.set()

    plans = frontier(day, iterations=100, stop=stop, on_step=stop_in_the_second)
    assert len(steps) == 2 and points(plans)[0] == (100, 80)


def test_a_later_search_that_serves_more_puts_out_the_earlier_plans(monkeypatch):
    day, real = one_trip((1, 800), (2, 0)), solver.solve
    half = replace(day.retailers[0], delivery_kg=2500)
    km = day.distances_km[np.ix_([0, 1, 1], [0, 1, 1])]
    day = replace(day, retailers=(half, replace(half, id="s")), distances_km=km)
    weak = iter([[Tour(0, 0, (0,), 0)], [Tour(1, 0, (0, 1), 0)]])

    def solve(problem, **options):
        tours = next(weak, None)
        return real(problem, **options) if tours is None else evaluate(problem, tours).plan

    monkeypatch.setattr(solver, "solve", solve)
    plans = frontier(day, iterations=100)
    assert points(plans) == [(100, 80), (200, 0)]
    assert [plan.totals.served_kg for plan in plans] == [5000, 5000]


def test_even_a_weak_search_gives_plans_that_serve_alike_and_beat_no_other():
    day = document("thailand/paper-09")
    assert_is_a_frontier(day, frontier(problem_from_json(day), iterations=3, max_solves=8))
