from dataclasses import replace

import pytest

from hubroute.domain.editing.differences import StopChange, differences
from hubroute.domain.editing.draft import Draft, evaluate_draft, tours_from_plan
from hubroute.domain.editing.edits import (
    ChangeRoute,
    HubOut,
    Lock,
    Move,
    NewRoute,
    Swap,
    TrucksOut,
    Unserve,
    apply_edits,
)
from hubroute.domain.editing.staleness import input_changes
from hubroute.domain.editing.suggestions import suggest
from hubroute.domain.errors import InputError
from hubroute.domain.plan import Tour
from hubroute.formats.problem import problem_from_json
from tests.domain.days import on_a_line

FULL = Draft({"1": Tour(0, 0, (0, 1), 0), "2": Tour(0, 1, (2, 3), 1)})


def day(**settings):
    hubs = [{"id": "W", "km": 0}, {"id": "E", "km": 100}]
    shops = [
        {"id": n, "km": km, "delivery": 5} for n, km in zip("ABCD", (10, 90, 80, 20), strict=True)
    ]
    trucks = [{"id": "T", "capacity": 10, "count": 3}]
    return problem_from_json(on_a_line(hubs, shops, trucks, **settings))


def after(*edits, draft=FULL, problem=None):
    problem = problem or day()
    plan, violations = evaluate_draft(problem, apply_edits(problem, draft, edits)[0])
    routes = {route.id: "".join(stop.id for stop in route.stops) for route in plan.routes}
    return routes, plan, [violation.message for violation in violations]


def test_a_position_counts_from_one_after_the_move():
    assert after(Move("A", "1", 2))[0] == {"1": "BA", "2": "CD"}


def test_a_move_onto_a_full_truck_names_the_figures_and_a_second_move_repairs_it():
    _, plan, violations = after(Move("B", "2"))
    assert (plan.status, violations) == (
        "broken",
        ["Route 2 carries 15 t in a truck that holds 10 t."],
    )
    _, plan, violations = after(Move("B", "2"), Move("D", "1"))
    assert (plan.status, plan.totals.total_cost, violations) == ("feasible", 80, [])


def test_a_swap_is_suggested_between_full_trucks():
    swap = Swap("B", "D", "1", "2")
    assert swap in suggest(day(), FULL, "B", "1")
    assert after(swap)[1].totals.total_cost == 80


def test_a_stop_goes_to_the_unserved_list_and_back_on_a_new_route():
    assert [order.id for order in after(Unserve("B"))[1].unserved] == ["B"]
    routes, plan, violations = after(Unserve("B"), NewRoute("B"))
    assert (routes["3"], plan.routes[2].start_hub, violations) == ("B", "E", [])


def test_a_route_without_stops_goes_and_the_others_keep_their_ids():
    assert after(Unserve("A"), Unserve("B"))[0] == {"2": "CD"}


def test_ends_are_traded_in_two_steps_in_a_balanced_network():
    first, problem = ChangeRoute("1", end_hub="E"), day(network="balanced")
    assert "Hub W sends out 1 and gets back 0" in after(first, problem=problem)[2][0]
    assert after(first, ChangeRoute("2", end_hub="W"), problem=problem)[2] == []


def test_in_a_closed_network_the_end_follows_the_start():
    _, plan, violations = after(ChangeRoute("1", start_hub="E"), problem=day(network="closed"))
    assert (plan.routes[0].end_hub, violations) == ("E", [])


def test_a_spare_truck_stands_in_and_only_then_is_the_fleet_short():
    assert after(TrucksOut("T", 1))[2] == []
    short = "2 routes use truck T, but the fleet has 1 left, with 2 out for the day."
    assert after(TrucksOut("T", 2))[2] == [short]
    assert after(HubOut("W"))[2] == ["Route 1 starts at W, which is out for the day."]
    assert after(HubOut("W"), HubOut("W", out=False))[2] == []


@pytest.mark.parametrize(
    ("edits", "says"),
    [
        ([Lock("1"), Move("A", "2")], "Route 1 is locked"),
        ([Lock("1"), Move("C", "1")], "Route 1 is locked"),
        ([Lock("1"), ChangeRoute("1", end_hub="E")], "Route 1 is locked"),
        ([Move("Z", "1")], "No retailer 'Z'"),
        ([Move("A", "9")], "no route '9'"),
        ([Move("A", "2", 4)], "from 1 to 3"),
        ([Move("A", "2", source="2")], "A is not on route 2"),
        ([Swap("A", "B")], "both on route 1"),
        ([ChangeRoute("1", start_hub="A")], "no hub 'A'"),
        ([TrucksOut("T", 4)], "from 0 to 3"),
        ([HubOut("W"), HubOut("E")], "one hub must stay open"),
    ],
)
def test_an_edit_that_cannot_be_made_is_refused_by_its_row(edits, says):
    with pytest.raises(InputError, match=says) as refusal:
        after(*edits)
    assert refusal.value.faults[0].row == len(edits)


def test_a_part_of_a_split_order_is_named_by_its_route():
    shops = [{"id": "A", "km": 5, "delivery": 15.001}]
    trucks = [{"id": "T", "capacity": 10, "count": 2}]
    problem = problem_from_json(
        on_a_line([{"id": "W", "km": 0}], shops, trucks, split_oversize=True)
    )
    draft = Draft({"1": Tour(0, 0, (1,), 0), "2": Tour(0, 0, (0,), 0)})
    assert tours_from_plan(evaluate_draft(problem, draft).plan, problem) == draft.tours
    with pytest.raises(InputError, match="split over routes"):
        after(Unserve("A"), draft=draft, problem=problem)
    assert after(Unserve("A", "2"), draft=draft, problem=problem)[1].totals.unserved_kg == 7501


def test_differences_name_each_stop_and_route_that_changed():
    found = differences(after()[1], after(NewRoute("B"), Unserve("A"))[1])
    assert set(found.stops) == {
        StopChange("B", "moved", "1", "3"),
        StopChange("A", "unserved", "1", None),
    }
    assert {(c.route, c.kind) for c in found.routes} == {("1", "removed"), ("3", "added")}
    assert (found.routes_unchanged, found.effect.total_cost) == (1, -160)


def test_changed_inputs_are_named_with_both_figures():
    planned = day()
    assert input_changes(planned, day()) == ()
    shops = (replace(planned.retailers[0], delivery_kg=6500), *planned.retailers[1:])
    now = replace(
        day(speed_kmh=50), retailers=shops, trucks=(), distances_km=planned.distances_km * 2
    )
    assert [change.message for change in input_changes(planned, now)] == [
        "Retailer A: delivery 5 t → 6.5 t.",
        "Truck T was removed.",
        "Settings: speed kmh 60 → 50.",
        "The table of distances has changed.",
    ]
