"""Planning again on days with reloads, breaks and wages."""

import pytest

from hubroute.domain.editing.draft import evaluate_draft
from hubroute.domain.errors import InputError
from hubroute.domain.evaluate import evaluate
from hubroute.domain.outage import Outage
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_to_json
from hubroute.solvers.replan.margin import replan_with_margin
from hubroute.solvers.replan.stability import with_stability_penalty
from tests.check_plan import check
from tests.domain.editing.reloads import day, draft, paths_of

pytestmark = pytest.mark.usefixtures("counted_annealing")

TWO = ("van-3 W A W B M", "van-2 M C E D E")
NO_BIG = {"count": 0}


def again(problem, vehicles=TWO, was=None, **options):
    was = was or day()
    earlier = evaluate_draft(was, draft(was, *vehicles)).plan
    plan = replan_with_margin(
        problem, earlier, **{"fewest_changes": True, "method": "sa"} | options
    )
    assert check(problem_to_json(problem), plan_to_json(plan))[0] == []
    return plan


def test_days_that_still_fit_stay_as_they_are():
    assert paths_of(again(day({"cost_per_hour": 20}))) == sorted(TWO)


def test_a_day_that_has_grown_too_long_hands_one_trip_on():
    problem = day({"duty_hours": 2}, NO_BIG, {"A": {"service_minutes": 60}})
    plan = again(problem)
    assert [len(route.stops) for route in plan.routes] == [1] * 4
    assert {route.id: route.stops[0].id for route in plan.routes} == dict(
        zip("1234", "ABCD", strict=True)
    )
    assert max(vehicle.duty_min for vehicle in plan.vehicles) <= 120


def test_a_new_order_gets_a_further_trip_and_no_new_vehicle():
    was = day(sites={"D": {"delivery": 0}})
    plan = again(day(), ["van-3 W A W B M", "van-2 M C E"], was)
    assert paths_of(plan) == sorted(TWO)


def test_a_reload_hub_that_is_out_is_replaced_on_both_trips():
    was = day({"capacity": 8})
    plan = again(was, ["van-2 W AB M CD E"], was, outage=Outage(hubs=frozenset("M")))
    assert paths_of(plan) == ["van-2 W AB W CD E"]


@pytest.mark.parametrize("fewest_changes", [True, False])
def test_a_truck_whose_home_is_out_does_not_drive(fewest_changes):
    problem, out = day({"end_hub": "E"}, {"max_trips": 4}), Outage(hubs=frozenset("E"))
    plan = again(problem, ["van-1 W A W B E"], problem, outage=out, fewest_changes=fewest_changes)
    assert ({route.vehicle for route in plan.routes}, plan.unserved) == ({"big-1"}, ())
    assert "Truck van cannot drive, since it must end its day at E." in [
        w.message for w in plan.warnings
    ]


@pytest.mark.parametrize("fewest_changes", [True, False])
@pytest.mark.parametrize(("lost", "left"), [("van-2", "van-3"), ("van-3", "van-2")])
def test_the_truck_that_is_named_is_the_one_that_goes(lost, left, fewest_changes):
    problem, out = day({"max_trips": 4}, NO_BIG), Outage({"van": 2})
    plan = again(problem, outage=out, lost_vehicles={lost}, fewest_changes=fewest_changes)
    assert [route.vehicle for route in plan.routes] == [left] * 4


def test_an_idle_truck_takes_over_the_day_of_one_that_is_named():
    plan = again(day(), outage=Outage({"van": 1}), lost_vehicles={"van-3"})
    assert paths_of(plan) == ["van-1 W A W B M", TWO[1]]


@pytest.mark.parametrize("trips", [1, 2])
def test_a_cheaper_plan_keeps_the_vehicles_ids(trips):
    problem = day(
        {"count": 9, "fixed_cost": 300, "max_trips": trips, "capacity": 8 // trips},
        NO_BIG,
        network="closed",
    )
    vehicles = (
        ["van-7 E BA E", "van-4 W DC W"] if trips == 1 else ["van-7 E B E A E", "van-4 W D W C W"]
    )
    out = Outage(hubs=frozenset("M"))  # from which every pairing would cost the same
    plan = again(problem, vehicles, problem, outage=out, fewest_changes=False)
    drivers = {stop.id: route.vehicle for route in plan.routes for stop in route.stops}
    assert drivers == {"A": "van-7", "B": "van-7", "C": "van-4", "D": "van-4"}
    assert plan.totals.distance_km == {1: 160, 2: 200}[trips]


@pytest.mark.parametrize("fewest_changes", [True, False])
def test_a_lock_on_one_trip_keeps_the_whole_day_and_adds_nothing_to_it(fewest_changes):
    plan = again(day(), ["van-2 E B E A E"], locked=frozenset("2"), fewest_changes=fewest_changes)
    assert "van-2 E B E A E" in paths_of(plan) and not plan.unserved


def test_a_lock_is_judged_on_the_whole_day():
    with pytest.raises(InputError, match=r"Route 2 ends after 1 h 10 min on duty"):
        again(day({"duty_hours": 1}), locked=frozenset("1"))


def test_a_locked_day_closes_up_when_a_trips_orders_have_gone():
    plan = again(day(sites={"B": {"delivery": 0}}), ["van-1 W A W B M C M"], locked=frozenset("1"))
    assert "van-1 W A M C M" in paths_of(plan)


def test_a_margin_is_held_on_every_trip():
    problem = day({"capacity": 8, "max_trips": 4}, NO_BIG)
    plan = again(problem, ["van-2 W AB M CD E"], problem, margin_percent=10)
    assert [(route.vehicle, route.delivery_kg) for route in plan.routes] == [("van-2", 4000)] * 4


def test_the_stability_penalty_bends_no_time_break_or_range():
    problem = day(
        {"cost_per_hour": 500}, speed_kmh=30, breaks={"minutes": 20, "after_driving_hours": 1}
    )
    before = draft(problem, *TWO).tours
    other = list(draft(problem, "van-1 W D M A E", "van-2 M B W C W").tours.values())
    penalised = with_stability_penalty(problem, before)
    true, bent = (evaluate(each, other).plan for each in (problem, penalised))
    assert bent.totals.distance_km > true.totals.distance_km
    for one, two in zip(true.routes, bent.routes, strict=True):
        assert (one.departure_min, one.end_min, one.breaks) == (
            two.departure_min,
            two.end_min,
            two.breaks,
        )
    assert true.routes[0].breaks and not bent.totals.wage_cost
    electric = day({"range_km": 100})
    assert with_stability_penalty(electric, before) is electric
