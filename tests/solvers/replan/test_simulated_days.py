"""Whole days with delays, failures, rush orders and breakdowns, planned from now after each."""

import json
import random

import pytest

from hubroute.domain.reporting.ledger import ledger_of
from hubroute.domain.timeline import timelines
from hubroute.domain.units import clock_text
from tests.check_plan import minutes
from tests.domain.days import DATA
from tests.running_day import RunningDay
from tests.simulation import Simulation
from tests.solvers.tiny_days import tiny_driver_day, tiny_order_day


def simulate(document, seed, trouble=1):
    rng = random.Random(seed)
    world = Simulation(RunningDay(document), rng)
    first = world.day.plan
    times_min = [minutes(r[name]) for r in first["routes"] for name in ("departure", "end")] or [0]
    moments = (rng.uniform(min(times_min), max(times_min) + 30) for _ in range(4))
    for now_min in sorted(map(int, moments)):
        world.run_until(now_min, trouble)
        if trouble and rng.random() < 0.5:
            world.add_rush_order()
        serve_late = rng.random() < 0.4 * trouble
        earlier = world.day.plan
        plan = world.day.plan_from(clock_text(now_min), serve_late=serve_late)
        world.check(plan, earlier, now_min, serve_late)
        _, problem, stored = world.day.published
        assert len(timelines(problem, stored)) == len(plan["vehicles"])
        ledger = ledger_of(problem, stored)
        assert ledger.total.cost_cents == pytest.approx(100 * plan["totals"]["total_cost"], abs=1)
        for name in ("transport_cents", "co2e_g"):
            shares = (getattr(shop.figures, name) for shop in ledger.retailers)
            assert sum(shares) == getattr(ledger.total, name)
        for route in world.day.progress():
            for each in route.stops[: len(route.route.stops)]:
                assert each.expected_min == each.stop.arrival_min
    return world


@pytest.mark.parametrize("seed", range(60))
def test_small_days_under_every_rule(seed):
    simulate((tiny_driver_day if seed % 3 else tiny_order_day)(seed, most_visits=12), seed)


def grocer():
    return json.loads((DATA / "thailand" / "grocer-30.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("seed", range(4))
def test_a_grocers_day(seed):
    world = simulate(grocer(), seed)
    assert world.left
    assert world.failed or world.broken


def test_a_day_that_goes_to_plan_is_not_changed():
    plans = [each.plan for each in simulate(grocer(), 0, trouble=0).day.plans.values()]
    stops = [{r.id: (r.vehicle, [s.visit for s in r.stops]) for r in plan.routes} for plan in plans]
    assert all(each == stops[0] for each in stops)
    assert plans[-1].totals.distance_km == pytest.approx(plans[0].totals.distance_km)
