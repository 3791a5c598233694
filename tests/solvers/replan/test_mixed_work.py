"""A planner's day at random: edits, locks, outages, new figures and planning again."""

import random
from dataclasses import replace

import pytest

from hubroute.domain.editing import edits
from hubroute.domain.editing.draft import Draft, evaluate_draft, lock_violations, tours_from_plan
from hubroute.domain.editing.suggestions import suggest
from hubroute.domain.errors import InputError
from hubroute.domain.vehicles import routes_by_vehicle
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.replan.margin import replan_with_margin
from tests.check_plan import check
from tests.solvers.tiny_days import tiny_driver_day

pytestmark = pytest.mark.usefixtures("counted_annealing")


def busy_day(seed):
    """Twelve shops for small trucks, so that most vehicles reload."""
    rng = random.Random(seed)

    def sometimes(**fields):
        return {name: value for name, value in fields.items() if rng.random() < 0.4}

    def site(name, **fields):
        place = {"lat": rng.uniform(18, 18.4), "lon": rng.uniform(99, 99.4)}
        return {"id": name, **place, **sometimes(**fields)}

    def truck(name, capacity, trips):
        home = rng.choice(["H0", "H1"])
        return {
            **{"id": name, "capacity": capacity, "max_trips": trips, "count": 3, "fixed_cost": 60},
            **sometimes(start_hub=home, end_hub=home, cost_per_hour=20, duty_hours=6, range_km=200),
            **sometimes(shift=["06:00", "14:00"], fixed_start=True),
        }

    windows = [["07:00", "09:00"], ["11:00", "13:00"]]
    return {
        "settings": {
            "network": ("open", "balanced", "closed")[seed % 3],
            "cost_per_km": 0.5,
            "day": ["05:00", "20:00"],
            "breaks": {"minutes": 30, "after_driving_hours": 2},
            **sometimes(rationing=True),
        },
        "hubs": [
            site(f"H{n}", stock=10, holding_cost=3, service_minutes=20, window=["05:00", "15:00"])
            | sometimes(docks=1)
            for n in range(3)
        ],
        "retailers": [
            site(f"R{n}", pickup=1, service_minutes=15, windows=windows, priority=1)
            | {"delivery": round(rng.uniform(0.5, 3), 1)}
            for n in range(12)
        ],
        "trucks": [truck("van", 4, 3), truck("rigid", 6, rng.choice([1, 2]))],
    }


def random_edit(rng, problem, draft):
    route, other = (rng.choice([*draft.tours] or ["1"]) for _ in range(2))
    stop, partner = (rng.choice(problem.retailers).id for _ in range(2))
    truck, hub = rng.choice(problem.trucks).id, rng.choice(problem.hubs).id
    vehicle, trip = f"{truck}-{rng.randint(1, 3)}", rng.choice([None, 1, 2])
    if rng.random() < 0.2:
        return rng.choice([*suggest(problem, draft, stop, None)] or [edits.Lock(route)])
    return rng.choice(
        [
            edits.Move(stop, other),
            edits.Swap(stop, partner),
            edits.Unserve(stop),
            edits.NewRoute(stop),
            edits.NewRoute(stop, vehicle=vehicle, trip=trip),
            edits.MoveTrip(route, vehicle, trip=trip),
            edits.MoveTrip(route, truck=truck),
            edits.MoveTrip(route, trip=trip),
            edits.ChangeRoute(route, truck),
            edits.ChangeRoute(route, start_hub=hub),
            edits.ChangeRoute(route, end_hub=hub),
            edits.Lock(route),
            edits.TrucksOut(truck, rng.randint(0, 2)),
            edits.HubOut(hub, rng.random() < 0.6),
        ]
    )


def with_new_figures(rng, document):
    for shop in rng.sample(document["retailers"], min(2, len(document["retailers"]))):
        shop["delivery"] = rng.choice([0, 1.5, 3.5])
    truck = rng.choice(document["trucks"])
    truck |= rng.choice([{}, {}, {"max_trips": 1}, {"duty_hours": 3}, {"id": truck["id"] + "+"}])
    return problem_from_json(document)


def assert_in_one_piece(plan, draft):
    """Whatever rules a draft breaks, each vehicle's day is a chain, and is locked as a whole."""
    for day in routes_by_vehicle(plan.routes).values():
        assert [route.end_hub for route in day[:-1]] == [route.start_hub for route in day[1:]]
        assert len({route.id in draft.locked for route in day}) == 1


def edited(rng, document, problem, plan, draft):
    for _ in range(6):
        try:
            steps = [random_edit(rng, problem, draft) for _ in range(rng.choice([1, 1, 2]))]
            after, note = edits.apply_edits(problem, draft, steps)
        except InputError:
            continue
        result, violations = evaluate_draft(problem, after)
        assert_in_one_piece(result, after)
        assert tours_from_plan(result, problem, numbered=True) == after.tours
        if not any(isinstance(step, edits.Lock) for step in steps):
            assert all(after.tours[name] == draft.tours[name] for name in draft.locked), note
        if not violations:
            assert check(document, plan_to_json(result))[0] == [], note
        plan, draft = result, after
    return plan, draft


def planned_again(rng, document, problem, earlier, draft):
    outage, locked = draft.outage.within(problem), draft.locked
    if lock_violations(problem, earlier, locked, outage):
        locked = frozenset()
    options = {"fewest_changes": rng.random() < 0.7, "margin_percent": rng.choice([0, 0, 10])}
    try:
        plan = replan_with_margin(
            problem, earlier, locked=locked, outage=outage, method="sa", **options
        )
    except InputError as refusal:
        assert "balances the hubs" in str(refusal) and locked
        return planned_again(rng, document, problem, earlier, replace(draft, locked=frozenset()))
    assert check(document, plan_to_json(plan))[0] == []
    kept = {route.id for route in plan.routes} & locked
    draft = Draft(tours_from_plan(plan, problem, numbered=True), frozenset(kept), outage)
    assert not evaluate_draft(problem, draft).violations
    for name, was in tours_from_plan(earlier, problem, numbered=True).items():
        if name in kept and was.vehicle <= problem.trucks[was.truck].count:
            assert (draft.tours[name].truck, draft.tours[name].vehicle) == (was.truck, was.vehicle)
    assert_in_one_piece(plan, draft)
    assert all(tour.vehicle <= problem.trucks[tour.truck].count for tour in draft.tours.values())
    return plan, draft


def work_through(document, seed):
    rng, problem = random.Random(seed), problem_from_json(document)
    plan = replan_with_margin(problem, None, method="sa")
    draft = Draft(tours_from_plan(plan, problem, numbered=True))
    for _ in range(3):
        plan, draft = edited(rng, document, problem, plan, draft)
        if rng.random() < 0.6:
            problem = with_new_figures(rng, document)
        plan, draft = planned_again(rng, document, problem, plan, draft)


@pytest.mark.parametrize("seed", range(9))
def test_on_a_day_of_reloads(seed):
    work_through(busy_day(seed), seed)


@pytest.mark.parametrize("seed", range(12))
def test_on_a_day_with_every_rule_and_odd_roads(seed):
    work_through(tiny_driver_day(seed), seed)
