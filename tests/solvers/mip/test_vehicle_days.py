"""The enumerated days, and the proofs that they give with no plan to start from."""

import pytest

from hubroute.domain.errors import InputError
from hubroute.domain.evaluate import evaluate
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.choose import MAX_DAYS
from hubroute.solvers.instance import Instance, Weights
from hubroute.solvers.mip import day_labels, vehicle_days
from hubroute.solvers.mip.messages import Found, Task
from hubroute.solvers.mip.prove import prove
from hubroute.solvers.mip.vehicle_days import enumerate_days
from tests.check_plan import Day, check, served
from tests.domain.days import on_a_line
from tests.solvers.oracle import best_plan
from tests.solvers.test_choose import choice
from tests.solvers.tiny_days import DRIVER_SEEDS, tiny_driver_day


def proven(day, locked=(), weights=None):
    """The tours, the kg of each priority that the checker finds in them, and their totals."""
    instance, messages = Instance(problem_from_json(day), locked, weights), []
    assert prove(Task(instance, enumerate_days(instance, MAX_DAYS), None, 250), messages.append)
    tours = instance.to_problem([each for each in messages if isinstance(each, Found)][-1].tours)
    plan = evaluate(instance.problem, tours).plan
    written = plan_to_json(plan)
    assert check(day, written)[0] == []
    return tours, served(Day(day), written["routes"]), plan.totals


@pytest.mark.parametrize("seed", DRIVER_SEEDS)
def test_the_model_alone_finds_the_best_plan(seed):
    day = tiny_driver_day(seed)
    (_, served_kg, totals), best = proven(day), best_plan(day)
    assert (served_kg, totals.total_cost) == (best.by_priority_kg, pytest.approx(best.cost))


@pytest.mark.parametrize("seed", range(12))
def test_it_finds_the_best_mix_of_cost_and_co2_around_a_locked_vehicle(seed):
    day = tiny_driver_day(seed, most_visits=4)
    tours = proven(day)[0]
    last = tours[-1] if tours else None
    locked = [t for t in tours if t is last or (t.vehicle and t[::4] == last[::4])]
    _, served_kg, totals = proven(day, locked, Weights(0.5, 2))
    best = best_plan(day, locked, 0.5, 2)
    mix = 0.5 * totals.total_cost + 2 * totals.co2_kg
    assert (served_kg, mix) == (best.by_priority_kg, pytest.approx(best.cost))


@pytest.mark.parametrize("seed", DRIVER_SEEDS[:12])
def test_each_day_keeps_the_rules_at_the_cost_that_is_given_for_it(seed):
    instance = Instance(problem_from_json(tiny_driver_day(seed)))
    days = enumerate_days(instance, MAX_DAYS)
    for row in range(0, days.size, days.size // 15 + 1):
        tours = days.tours(row)
        assert instance.tours_cost(tours) == pytest.approx(days.cost[row])
        assert not evaluate(instance.problem, instance.to_problem(tours), partial=True).violations


def town(shops, **truck):
    return on_a_line(
        [{"id": "A", "km": 0, "service_minutes": 10}],
        [{"id": f"S{n}", "km": n % 7 + 1, "delivery": 4} for n in range(shops)],
        [{"id": "T", "capacity": 10, "count": shops} | truck],
    )


def test_a_break_comes_before_a_call_whose_own_minutes_would_be_too_much():
    day = town(1)
    day["retailers"][0]["service_minutes"] = 55
    day["settings"]["breaks"] = {"minutes": 15, "after_work_hours": 1}
    assert proven(day)[2].served_kg == 4000


def test_batches_and_chunks_change_no_day(monkeypatch):
    instance = Instance(problem_from_json(town(6, max_trips=3, cost_per_hour=20)))
    whole = sorted(enumerate_days(instance, MAX_DAYS).cost)
    monkeypatch.setattr(day_labels, "BATCH", 20)
    monkeypatch.setattr(day_labels, "CHUNK_CELLS", 100)
    assert sorted(enumerate_days(instance, MAX_DAYS).cost) == pytest.approx(whole)


def test_many_orders_are_enumerated_where_a_day_can_have_few_of_them():
    reason = "With 70 stops to plan, all 2,485 vehicle days fit in the exact model"
    assert choice(town(70)).reason == reason


def test_a_sample_shows_that_a_day_is_too_large_and_mip_is_refused(monkeypatch):
    day, sizes = town(40, max_trips=3), []
    enumerated = vehicle_days._enumerate

    def watched(instance, visits, budget):
        sizes.append(len(visits))
        return enumerated(instance, visits, budget)

    monkeypatch.setattr(vehicle_days, "_enumerate", watched)
    reason = "A day of 40 stops is too large to solve exactly in 30 s, so it was annealed"
    assert choice(day).reason == reason
    with pytest.raises(InputError, match=r"too large for mip: with second trips.*40 stops"):
        choice(day, "mip")
    assert sizes == [8, 8]
