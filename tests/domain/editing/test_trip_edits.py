import pytest

from hubroute.domain.editing.differences import differences
from hubroute.domain.editing.draft import Draft, evaluate_draft, tours_from_plan
from hubroute.domain.editing.edits import (
    ChangeRoute,
    HubOut,
    Lock,
    Move,
    MoveTrip,
    NewRoute,
    TrucksOut,
    Unserve,
    apply_edits,
)
from hubroute.domain.editing.staleness import input_changes
from hubroute.domain.editing.suggestions import suggest
from hubroute.domain.errors import InputError
from tests.domain.editing.reloads import day, draft, paths_of

TWO = ("van-1 W A W B M", "van-2 M C E D E")


def after(problem, vehicles, *edits, broken=()):
    edited, note = apply_edits(problem, draft(problem, *vehicles), edits)
    plan, violations = evaluate_draft(problem, edited)
    assert [violation.message for violation in violations] == list(broken)
    return paths_of(plan), note


def test_a_trip_moves_to_its_best_place_and_the_hubs_follow():
    assert after(day(), TWO, MoveTrip("3", "van-1")) == (
        ["van-1 W A W B M C M", "van-2 E D E"],
        "Moved route 3 from van-2 to trip 3 of van-1. Route 3 now ends at M.",
    )
    assert after(day(), TWO, MoveTrip("3", "van-1", trip=2)) == (
        ["van-1 W A M C W B M", "van-2 E D E"],
        "Moved route 3 from van-2 to trip 2 of van-1. Route 1 now ends at M. "
        "Route 3 now ends at W.",
    )


def test_a_trip_moves_to_an_idle_vehicle_by_its_type_or_its_id():
    assert after(day(), TWO, MoveTrip("2", truck="big"))[0] == [
        "big-1 W B M",
        "van-1 W A W",
        TWO[1],
    ]
    assert after(day(), TWO, MoveTrip("2", "van-3"))[0] == ["van-1 W A W", TWO[1], "van-3 W B M"]


def test_trips_change_places_between_the_trucks_own_hubs():
    problem = day({"start_hub": "W", "end_hub": "E"})
    assert after(problem, ["van-1 W A M C E"], MoveTrip("2", trip=1))[0] == ["van-1 W C W A E"]
    assert after(problem, ["van-1 W A M C E"], MoveTrip("2", trip=2))[1] == "Route 2 is as it was."


def test_a_moved_trip_loads_elsewhere_only_where_its_own_hub_is_too_far():
    vehicles = ["van-1 W A W", "van-2 E B M"]
    paths, note = after(day(driving_hours=2), vehicles, MoveTrip("2", "van-1", trip=2))
    assert paths == ["van-1 W A W B M"]
    assert note.endswith("Route 2 now starts at W.")


def test_in_a_closed_network_a_moved_trip_takes_the_vehicles_hub():
    vehicles = ["van-1 W A W", "van-2 M B M"]
    assert after(day(network="closed"), vehicles, MoveTrip("2", "van-1", trip=1))[0] == [
        "van-1 W B W A W"
    ]


def test_a_balanced_network_stays_so_when_a_vehicle_stops_driving():
    vehicles = ["van-1 W A M", "van-2 M B W", "van-3 E D E"]
    paths, note = after(day(network="balanced"), vehicles, MoveTrip("1", "van-3", trip=2))
    assert paths == ["van-2 M B M", "van-3 E D W A E"]
    assert "Route 2 now ends at M." in note


def test_a_trip_too_many_is_a_breach_that_a_second_move_repairs():
    problem, first = day({"max_trips": 2}), MoveTrip("3", "van-1", trip=3)
    broken = ["Route 3 is its vehicle's trip 3, but truck van makes 2 at most."]
    after(problem, TWO, first, broken=broken)
    assert len(after(problem, TWO, first, MoveTrip("1", "van-2"))[0]) == 2


@pytest.mark.parametrize(
    ("edit", "field", "message"),
    [
        (MoveTrip("1", "van-4"), "vehicle", "no vehicle 'van-4'"),
        (MoveTrip("1", "van-0"), "vehicle", "no vehicle 'van-0'"),
        (MoveTrip("1", "van"), "vehicle", "no vehicle 'van'"),
        (MoveTrip("1", "van-3", "van"), "truck", "not both"),
        (MoveTrip("1", trip=3), "trip", "On van-1 the trip must be from 1 to 2."),
        (MoveTrip("1", truck="big"), "truck", "No truck big is idle."),
        (MoveTrip("1", "van-2"), "vehicle", "The day of van-2 is locked."),
        (MoveTrip("4", "van-1"), "route", "Route 4 is locked, with the whole day of van-2."),
        (NewRoute("A", vehicle="van-2"), "vehicle", "The day of van-2 is locked."),
        (NewRoute("A", trip=1), "trip", "name the vehicle too"),
    ],
)
def test_refusals(edit, field, message):
    with pytest.raises(InputError, match=message) as refusal:
        after(day(), TWO, Lock("3"), TrucksOut("big"), edit)
    assert [(fault.row, fault.field) for fault in refusal.value.faults] == [(3, field)]


def test_a_lock_takes_the_whole_day_and_so_does_unlocking():
    problem = day()
    locked, note = apply_edits(problem, draft(problem, *TWO), [Lock("4")])
    assert (locked.locked, note) == ({"3", "4"}, "Locked routes 3 and 4, the whole day of van-2.")
    assert not apply_edits(problem, locked, [Lock("3", False)])[0].locked


@pytest.mark.parametrize(
    ("stop", "van", "path"),
    [
        ("B", {}, "van-2 W A M C E"),
        ("A", {}, "van-2 W B M C E"),
        ("C", {}, "van-2 W A W B M"),
        ("C", {"end_hub": "E"}, "van-2 W A W B E"),
    ],
)
def test_removing_a_trip_closes_the_gap(stop, van, path):
    assert after(day(van), ["van-2 W A W B M C E"], Unserve(stop))[0] == [path]


def test_a_trip_no_longer_drives_on_to_a_reload_that_has_gone():
    assert after(day(), ["van-1 W A E D E"], Unserve("D"))[0] == ["van-1 W A W"]


def test_without_its_first_trip_a_truck_still_starts_where_it_stands():
    assert after(day({"start_hub": "W"}), ["van-1 W A M C M"], Unserve("A")) == (
        ["van-1 W C M"],
        "Took A off route 1. Route 1 has no stop left. Route 2 now starts at W.",
    )


@pytest.mark.parametrize("edit", [ChangeRoute("1", end_hub="M"), ChangeRoute("2", "van", "M", "M")])
def test_a_reload_hub_changes_both_trips(edit):
    paths, note = after(day(), TWO, edit)
    assert paths[0] == "van-1 W A M B M"
    assert "Route 1 now ends at M." in note and "Route 2 now starts at M." in note


def test_another_truck_takes_the_whole_day_if_it_makes_that_many_trips():
    assert after(day(big={"max_trips": 2}), TWO, ChangeRoute("2", "big")) == (
        ["big-1 W A W B M", TWO[1]],
        "Route 2 now uses truck big. big-1 takes the whole day of van-1, with route 1.",
    )
    assert after(day(), TWO, ChangeRoute("2", "big")) == (
        ["big-1 W B M", "van-1 W A W", TWO[1]],
        "Route 2 now uses truck big. That truck makes one trip a day, so van-1 keeps route 1.",
    )


def test_a_new_route_is_a_further_trip_where_that_is_cheapest():
    assert after(day(), ["van-2 W A W"], NewRoute("B"))[1].endswith("2, as trip 2 of van-2.")
    no_time = day({"duty_hours": 0.5})
    assert after(no_time, ["van-2 W A W"], NewRoute("B")) == (
        ["van-1 M B M", "van-2 W A W"],
        "Gave B a new route, 2, on van-1.",
    )


def test_a_long_paid_wait_makes_another_truck_cheaper_than_a_further_trip():
    sites = {"A": {"window": ["06:00", "06:30"]}, "B": {"window": ["16:00", "17:00"]}}
    paths = [
        after(day({"cost_per_hour": wage}, sites=sites), ["van-1 W A W"], NewRoute("B"))[0]
        for wage in (1, 30)
    ]
    assert list(map(len, paths)) == [1, 2]


def test_the_best_place_counts_the_wage_of_the_whole_day():
    """On a line, B and then A is as long as A and then B, but waits for B's window with no gain."""
    sites = {n: {"delivery": 1} for n in "ABC"}
    sites["A"] |= {"service_minutes": 60}
    sites["B"] |= {"window": ["10:00", "18:00"]}
    sites["C"] |= {"window": ["06:00", "06:10"]}
    problem = day({"cost_per_hour": 60}, sites=sites)
    assert after(problem, ["van-1 M C W A W"], Move("B", "2"))[0] == ["van-1 M C W AB W"]


def test_the_best_place_leaves_time_for_the_next_trip():
    sites = {n: {"delivery": 1} for n in "ABC"}
    sites["A"] |= {"service_minutes": 60}
    sites["B"] |= {"window": ["02:00", "18:00"]}
    sites["C"] |= {"window": ["00:00", "03:45"]}
    assert after(day(sites=sites), ["van-1 W A W C M"], Move("B", "1"))[0] == ["van-1 W AB W C M"]


def test_suggestions_offer_a_further_trip_and_an_idle_truck():
    problem = day()
    offered = list(suggest(problem, draft(problem, "van-2 W A W"), "B", None))
    assert offered == [Move("B", "1"), NewRoute("B", vehicle="van-2"), NewRoute("B", truck="van")]


def test_vehicles_keep_their_ids_where_no_truck_reloads():
    problem = day({"max_trips": 1, "capacity": 8})
    plan = evaluate_draft(problem, draft(problem, "van-1 W A W", "van-2 M B M", "van-3 E D E")).plan
    opened = Draft(tours_from_plan(plan, problem, numbered=True))
    edited = apply_edits(problem, opened, [Move("A", "2"), NewRoute("C")])[0]
    assert paths_of(evaluate_draft(problem, edited).plan) == [
        "van-1 M C M",
        "van-2 M AB M",
        "van-3 E D E",
    ]


def test_what_is_out_counts_vehicles_and_reload_hubs():
    after(day(), TWO, TrucksOut("van", 1))
    too_few = "2 vehicles use truck van, but the fleet has 1 left, with 2 out for the day."
    after(day(), TWO, TrucksOut("van", 2), broken=[too_few])
    calls = [f"Route {call} at M, which is out for the day." for call in ("1 ends", "2 starts")]
    after(day(), ["van-1 W A M D E"], HubOut("M"), broken=calls)


def test_differences_name_another_vehicle_its_breaks_and_the_wage():
    problem = day({"cost_per_hour": 60}, breaks={"minutes": 45, "after_driving_hours": 1.4})
    before = draft(problem, *TWO)
    edited = apply_edits(problem, before, [MoveTrip("3", "van-1")])[0]
    found = differences(*(evaluate_draft(problem, each).plan for each in (before, edited)))
    changes = {change.route: change for change in found.routes}
    assert changes["3"].aspects == ("vehicle", "end_hub", "times", "breaks")
    assert changes["4"].message.startswith("Now van-2, not trip 2 of van-2.")
    assert (found.effect.wage_cost, found.effect.total_cost) == (45 - 30, 45 - 2 * 30)


def test_changed_hours_are_put_in_words():
    windows = [["07:00", "09:00"], ["13:00", "15:00"]]
    now = day(
        {"shift": ["06:00", "15:00"], "breaks": {}},
        sites={"A": {"windows": windows}},
        breaks={"minutes": 45, "after_driving_hours": 4.5, "after_work_hours": 6},
    )
    assert [change.message for change in input_changes(day(), now)] == [
        "Retailer A: windows none → 07:00–09:00, 13:00–15:00.",
        "Truck van: shift none → 06:00–15:00.",
        "Truck van: breaks none → no break.",
        "Settings: breaks none → 45 min after 4.5 h of driving or 6 h of work.",
    ]
