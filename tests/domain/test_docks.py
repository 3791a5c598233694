"""Loading is staggered for a hub's docks, within the rules and at the least cost found."""

import random
from dataclasses import replace
from itertools import product

import pytest

from hubroute.domain.drive import Timing
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.rules import RULES
from hubroute.domain.timeline import timelines
from hubroute.domain.units import clock_text
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.capabilities import ANNEALER
from hubroute.solvers.claims import Proof, relabelled, with_claims
from hubroute.solvers.instance import Instance
from tests import check_plan


def day(shops, docks=1, hub=(), **truck):
    """Loading takes 30 minutes from 06:00, and each shop is an hour from everything else."""
    size = 1 + len(shops)
    return {
        "settings": {"cost_per_km": 1, "day": ["06:00", "22:00"], "driving_hours": None},
        "hubs": [{"id": "H", "service_minutes": 30, "docks": docks, **dict(hub)}],
        "retailers": [{"id": f"R{n}", "delivery": 1, **shop} for n, shop in enumerate(shops)],
        "trucks": [{"id": "T", "capacity": 9, "count": len(shops), "max_trips": 3, **truck}],
        "distances_km": [[60 * (a != b) for b in range(size)] for a in range(size)],
    }


def due(opens, closes=None):
    return {"window": [opens, closes or opens]}


def planned(document, *vehicles, **options):
    """Each vehicle is a list of trips, and each trip a list of shops. By default, one each."""
    vehicles = vehicles or [[[shop]] for shop in range(len(document["retailers"]))]
    tours = [
        Tour(0, 0, tuple(trip), 0, number)
        for number, trips in enumerate(vehicles, 1)
        for trip in trips
    ]
    plan, violations = evaluate(problem_from_json(document), tours, **options)
    assert not violations
    assert check_plan.check(document, plan_to_json(plan))[0] == []
    return plan


def departures(plan):
    return [clock_text(route.departure_min) for route in plan.routes]


def said(plan):
    return {warning.code: warning.message for warning in plan.warnings}


def test_nine_trucks_leave_a_three_dock_hub_in_three_waves():
    plan = planned(day([{}] * 9, docks=3, cost_per_hour=12))
    assert departures(plan) == ["06:30"] * 3 + ["07:00"] * 3 + ["07:30"] * 3
    assert [route.held_until_min for route in plan.routes] == [None] * 3 + [390] * 3 + [420] * 3
    assert said(plan) == {
        "loading_staggered": "To share the docks at H, 6 loadings were moved by up to 1 h. "
        "That costs nothing."
    }


@pytest.mark.parametrize("docks", [None, 2])
def test_with_docks_enough_nothing_changes(docks):
    plan = planned(day([{}] * 2, docks))
    assert (departures(plan), plan.warnings) == (["06:30"] * 2, ())


def test_the_truck_that_cannot_wait_loads_first():
    plan = planned(day([{}, due("07:00", "08:00"), due("07:30")]))
    assert departures(plan) == ["07:30", "07:00", "06:30"]


def test_a_truck_loads_earlier_where_it_cannot_load_later():
    plan = planned(day([due("10:00")] * 2, cost_per_hour=12))
    assert sorted(departures(plan)) == ["08:30", "09:00"]
    assert plan.totals.wage_cost == pytest.approx(12 * (2.5 + 3))
    assert said(plan)["loading_staggered"].endswith("by 30 min. That adds 6.00 EUR in wages.")


def test_a_free_shift_is_preferred_to_a_shorter_one_that_costs_wages():
    plan = planned(day([due("10:00"), due("09:40", "12:00")], cost_per_hour=12))
    assert departures(plan) == ["09:00", "09:30"]


def test_a_reload_takes_a_dock_and_the_whole_day_moves_so_that_nobody_waits():
    document = day([{}, {}, due("09:50")], cost_per_hour=12)
    plan = planned(document, [[0], [1]], [[2]])
    assert departures(plan) == ["06:50", "09:20", "08:50"]
    assert "costs nothing" in said(plan)["loading_staggered"]


def test_a_reload_waits_for_its_dock_where_the_day_cannot_move():
    document = day([due("07:30"), {}, due("10:00")], cost_per_hour=12, duty_hours=6)
    document["orders"] = [{"id": "O", "site": "R2", "delivery": 1, "ready": "08:30"}]
    plan = planned(document, [[0], [1]], [[2, 3]])
    assert [route.held_until_min for route in plan.routes] == [None, 540, None]
    assert "adds 6.00 EUR" in said(plan)["loading_staggered"]


def test_after_a_fixed_start_the_wait_is_paid():
    document = day([{}] * 2, cost_per_hour=12, shift=["07:00", "15:00"], fixed_start=True)
    plan = planned(document)
    assert [vehicle.start_min for vehicle in plan.vehicles] == [420, 420]
    assert departures(plan) == ["07:30", "08:00"]
    assert "adds 6.00 EUR" in said(plan)["loading_staggered"]


def test_where_no_times_fit_the_warning_has_the_figures():
    plan = planned(day([due("07:30")] * 3 + [{}], docks=2))
    assert departures(plan) == ["06:30"] * 3 + ["07:00"]
    assert said(plan)["docks_exceeded"].startswith(
        "H loads 2 trucks at once, but the plan has up to 3 between 06:00 and 06:30: "
        "routes 1, 2 and 3. No other times were found"
    )


def test_stated_times_are_warned_of_and_not_moved():
    stated = dict.fromkeys("12", Timing(start_min=400))
    plan = planned(day([{}] * 2), timings=stated)
    assert departures(plan) == ["07:10"] * 2
    assert said(plan) == {
        "docks_exceeded": "H loads 1 truck at once, but the plan has up to 2 between 06:40 "
        "and 07:10: routes 1 and 2."
    }


def test_docks_with_no_loading_time_are_said_to_limit_nothing():
    plan = planned(day([{}] * 2, hub={"service_minutes": 0}))
    assert (departures(plan), list(said(plan))) == (["06:00"] * 2, ["docks_unused"])


def test_a_locked_vehicle_keeps_its_times_when_others_come_and_go():
    earlier = planned(day([{}] * 3))
    assert departures(earlier) == ["06:30", "07:00", "07:30"]
    changed = day([due("08:30"), {}, {}], cost_per_hour=12)
    assert departures(planned(changed, earlier=earlier))[2] != "07:30"
    assert departures(planned(changed, locked={"3"}, earlier=earlier))[2] == "07:30"


def test_after_a_change_the_others_keep_their_times_where_that_costs_nothing():
    earlier = planned(day([{}, {}, due("07:30")]))
    plan = planned(day([{}] * 3), earlier=earlier)
    assert departures(plan) == departures(earlier) != departures(planned(day([{}] * 3)))


def test_a_locked_vehicle_gives_up_times_that_now_break_a_rule():
    earlier = planned(day([{}] * 2))
    plan = planned(day([{}, due("07:30")]), locked={"2"}, earlier=earlier)
    assert departures(plan) == ["07:00", "06:30"]


@pytest.mark.parametrize(("wage", "status"), [(0, "optimal"), (12, "feasible")])
def test_a_plan_that_pays_for_its_docks_is_not_called_optimal(wage, status):
    document = day([due("10:00")] * 2, cost_per_hour=wage)
    bound = planned(day([due("10:00")] * 2, None, cost_per_hour=wage)).totals.total_cost
    solver = replace(ANNEALER, rules=frozenset(rule.name for rule in RULES))
    instance = Instance(problem_from_json(document))
    plan = with_claims(planned(document), instance, Proof(solver, bound, complete=True))
    assert (plan.status, plan.lower_bound) == (status, bound)


def test_a_dearer_copy_of_an_optimal_plan_keeps_only_its_bound():
    solved = planned(day([due("10:00")] * 2, None, cost_per_hour=12))
    solved = replace(solved, status="optimal", lower_bound=solved.totals.total_cost)
    plan = relabelled(planned(day([due("10:00")] * 2, cost_per_hour=12)), solved, same_problem=True)
    assert (plan.status, plan.lower_bound) == ("feasible", solved.lower_bound)


def most_at_once(starts_min, length_min):
    return max(sum(a - length_min + 1e-3 < b <= a for b in starts_min) for a in starts_min)


def drawn_windows(rng):
    """Of one shop each, on the half hour, so that a grid of starts holds the best."""
    opens = [rng.randrange(450, 570, 30) for _ in range(4)]
    return [(first, first + rng.choice([0, 0, 30, 60])) for first in opens]


def least_wait_min(windows):
    """Over every way to give each truck a half hour of its own. None if there is no way."""
    ways = product(*(range(360, closes - 89, 30) for _, closes in windows))
    waits = (
        sum(max(opens - 90 - start, 0) for start, (opens, _) in zip(way, windows, strict=True))
        for way in ways
        if len(set(way)) == len(way)
    )
    return min(waits, default=None)


def test_small_days_get_the_cheapest_times_that_there_are():
    rng = random.Random(0)
    for _ in range(60):
        windows = drawn_windows(rng)
        plan = planned(day([due(*map(clock_text, each)) for each in windows], cost_per_hour=60))
        least_min = least_wait_min(windows)
        assert ("docks_exceeded" in said(plan)) == (least_min is None), windows
        if least_min is not None:
            assert plan.totals.wage_cost == pytest.approx(4 * 150 + least_min), windows


def drawn_day(rng):
    def window():
        opens = rng.randrange(360, 800)
        return [clock_text(opens), clock_text(opens + rng.randrange(60, 300))]

    def place():
        return {"lat": 18 + rng.random() / 2, "lon": 99 + rng.random() / 2}

    hours = [{}, {}, {"window": window()}, {"windows": [["07:00", "10:30"], ["13:00", "17:00"]]}]
    terms = {
        "cost_per_hour": rng.choice([0, 9]),
        "duty_hours": rng.choice([None, 7]),
        "shift": ["06:00", "19:00"],
        "fixed_start": rng.random() < 0.3,
    }
    return {
        "settings": {"breaks": {"minutes": 30, "after_driving_hours": 2, "after_work_hours": 2.5}},
        "hubs": [
            {"id": f"H{n}", "service_minutes": rng.choice([12.5, 40]), "docks": docks, **place()}
            for n, docks in enumerate([rng.randint(1, 2), rng.choice([None, 1])])
        ],
        "retailers": [
            {"id": f"R{n}", "delivery": 1, "service_minutes": 10, **place(), **rng.choice(hours)}
            for n in range(18)
        ],
        "trucks": [{"id": "T", "capacity": 9, "count": 6, "max_trips": 3, **terms}],
    }


def without_docks(problem):
    return replace(problem, hubs=tuple(replace(hub, docks=None) for hub in problem.hubs))


@pytest.mark.parametrize("seed", range(4))
def test_staggering_breaks_no_rule_and_every_crowd_is_warned_of(seed):
    rng, moved = random.Random(seed), 0
    for _ in range(8):
        document = drawn_day(rng)
        problem, tours = problem_from_json(document), []
        free = without_docks(problem)
        for vehicle in range(6):
            hubs = [rng.randrange(2) for _ in range(4)]
            trips = [
                Tour(0, hubs[n], (3 * vehicle + n,), hubs[n + 1], vehicle + 1) for n in range(3)
            ]
            while trips and evaluate(free, trips, partial=True).violations:
                trips.pop()
            tours += trips
        plan, violations = evaluate(problem, tours)
        assert not violations
        assert check_plan.check(document, plan_to_json(plan))[0] == []
        assert plan.totals.total_cost >= evaluate(free, tours).plan.totals.total_cost - 1e-6
        loadings = [
            (span.site, span.start_min)
            for vehicle in timelines(problem, plan)
            for span in vehicle.spans
            if span.kind == "load"
        ]
        crowded = {
            hub.id
            for hub in problem.hubs
            if hub.docks and (starts := [at for site, at in loadings if site == hub.id])
            if most_at_once(starts, hub.service_min) > hub.docks
        }
        assert crowded == {each.site for each in plan.warnings if each.code == "docks_exceeded"}
        everything = {route.id for route in plan.routes}
        assert departures(evaluate(problem, tours, locked=everything, earlier=plan).plan) == (
            departures(plan)
        )
        moved += "loading_staggered" in said(plan)
    assert moved > 5
