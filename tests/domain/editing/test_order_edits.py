"""Edits, differences and staleness on days whose sites have several orders."""

import random

import pytest

from hubroute.domain.editing.differences import differences, plan_effect
from hubroute.domain.editing.draft import evaluate_draft
from hubroute.domain.editing.edits import ChangeRoute, Move, NewRoute, Swap, Unserve, apply_edits
from hubroute.domain.editing.placing import Placer, with_visits
from hubroute.domain.editing.selection import Narrowing
from hubroute.domain.editing.staleness import input_changes
from hubroute.domain.editing.suggestions import suggest
from hubroute.domain.errors import InputError
from hubroute.domain.plan import Tour
from tests.domain.editing.grocer import TRUCKS, day, draft, order, routes_of

ORDERS = [*map(order, ("a1", "a2", "b1", "b2", "c1", "d1")), order("a3", product="ice")]
ROUTES = ("cold a1 a2 a3 c1", "box b1 b2")


def plan_of(problem, *routes):
    return evaluate_draft(problem, draft(problem, *routes)).plan


def after(*edits, problem=None, routes=ROUTES):
    problem = problem or day(ORDERS)
    edited, note = apply_edits(problem, draft(problem, *routes), edits)
    plan, violations = evaluate_draft(problem, edited)
    return list(routes_of(plan).values()), [violation.message for violation in violations], note


def refusal(edit, **more):
    with pytest.raises(InputError) as error:
        after(edit, **more)
    [fault] = error.value.faults
    return fault.field, fault.message


def test_a_stop_moves_with_all_its_orders_and_positions_count_calls():
    assert after(Move("B", "1", 2)) == (
        ["cold a1 a2 a3 b1 b2 c1"],
        [],
        "Moved 2 orders for B from route 2 to route 1, stop 2. Route 2 has no stop left.",
    )
    assert refusal(Move("B", "1", 4)) == (
        "position",
        "On route 1 the position must be from 1 to 3.",
    )


def test_one_order_moves_alone_and_rejoins_its_call():
    away = Move("A", "2", 2, order="a2")
    assert after(away) == (
        ["cold a1 a3 c1", "box b1 b2 a2"],
        [],
        "Moved order a2 for A from route 1 to route 2, stop 2.",
    )
    # On a line the way back past A adds no distance either.
    [first, _], *_ = after(away, Move("A", "1", source="2"))
    assert first.endswith(" c1")
    assert "a2" in first


def test_a_position_picks_one_of_two_calls_at_a_site():
    routes = ("cold a1 b1 a2 a3",)
    assert after(Unserve("A", "1", source_position=3), routes=routes)[0] == ["cold a1 b1"]
    assert after(Unserve("A", "1"), routes=routes)[0] == ["cold b1"]
    assert after(Move("B", "1", 3, "1"), routes=routes)[0] == ["cold a1 a2 a3 b1"]
    assert refusal(Unserve("A", "1", source_position=2), routes=routes) == (
        "source_position",
        "A is not stop 2 of route 1.",
    )


def test_without_a_source_a_move_places_what_is_unserved_and_unserving_takes_the_rest():
    routes = ("cold a1 c1", "cold b1")
    assert after(Move("A", "2", 1), routes=routes)[0] == ["cold a1 c1", "cold a2 a3 b1"]
    assert after(Unserve("A"), routes=routes)[0] == ["cold c1", "cold b1"]
    assert refusal(Unserve("A", order="a2"), routes=routes)[1] == (
        "Order a2 for A is unserved already."
    )
    assert refusal(Unserve("A"), routes=("cold a1", "cold a2"))[0] == "source"


def test_a_swap_takes_whole_stops_or_single_orders():
    assert after(Swap("C", "B"))[0][1] == "box c1"
    assert after(Swap("A", "B", order="a1", other_order="b2"))[0][1] in ("box a1 b1", "box b1 a1")
    assert refusal(Swap("A", "B", other_order="b9"))[0] == "other_order"


def test_a_firm_is_needed_only_where_two_share_the_number():
    problem = day([order("7", "A", firm="x"), order("7", "A", firm="y"), order("8", "A", firm="x")])
    empty = {"problem": problem, "routes": ()}
    assert after(NewRoute("A", order="8"), **empty)[2] == "Gave order 8 of x for A a new route, 1."
    assert "order 7 of y" in after(NewRoute("A", order="7", firm="y"), **empty)[2]
    assert refusal(NewRoute("A", order="7"), **empty) == (
        "firm",
        "x and y each have an order '7' for A. Name the firm.",
    )
    assert refusal(NewRoute("A", order="8", firm="y"), **empty)[0] == "firm"
    assert refusal(NewRoute("A", firm="y"), **empty)[0] == "firm"
    assert refusal(NewRoute("A", order="8", part=2), **empty)[0] == "part"


def test_a_retailers_own_figures_are_the_order_with_an_empty_id():
    problem = day([order("a1")], shops={"A": {"delivery": 1}})
    assert after(Unserve("A", order=""), problem=problem, routes=["box A a1"])[0] == ["box a1"]


def test_an_edit_says_which_skill_unit_or_product_it_would_break():
    assert after(Move("A", "2"))[1] == [
        "Route 2 serves order a3 for A, but truck box lacks the skill reefer."
    ]
    assert after(Move("B", "1"), Move("D", "1"))[1] == [
        "Route 1 carries 14 cages in a truck that holds 12 cages."
    ]
    problem = day(ORDERS, east={"stocks": {"dry": 50}})
    assert after(ChangeRoute("1", start_hub="E"), problem=problem)[1] == [
        "Hub E ships 1 t of ice, but its stock of that is 0 t."
    ]


def test_a_new_route_gets_a_truck_with_the_skill_at_a_hub_with_the_product():
    problem = day(ORDERS, TRUCKS[::-1], west={"stocks": {"dry": 50}})
    [tour] = apply_edits(problem, draft(problem), [NewRoute("A")])[0].tours.values()
    assert (problem.trucks[tour.truck].id, tour.start_hub, len(tour.visits)) == ("cold", 1, 3)


def test_a_call_is_put_in_the_order_that_its_windows_and_loads_need():
    late, early = ({"window": hours} for hours in (["09:00", "10:00"], ["06:00", "07:00"]))
    problem = day([order("a1", **late), order("a2", **early), order("b1")])
    routes, broken, _ = after(Move("A", "1"), problem=problem, routes=["box b1"])
    assert ("a2 a1" in routes[0], broken) == (True, [])
    returns = order("a1", cages=0, pickup_units={"cages": 12})
    problem = day([returns, order("a2", cages=12)])
    assert after(NewRoute("A"), problem=problem, routes=())[:2] == (["cold a2 a1"], [])


@pytest.mark.parametrize("seed", range(10))
def test_with_fuel_by_load_no_place_is_cheaper_than_the_one_chosen(seed):
    rng = random.Random(seed)
    orders = [order(f"{s}1", delivery=rng.randint(0, 9), pickup=rng.randint(0, 9)) for s in "abcd"]
    truck = {"id": "T", "capacity": 80, "fuel_l_per_km": 0.1, "fuel_l_per_km_full": 3}
    placer = Placer(day(orders, [truck], carbon_price=900))
    new, *others = rng.sample(range(4), 4)
    tour = Tour(0, 0, tuple(others), rng.randrange(2))
    least = min(placer.cost(with_visits(tour, place, new)) for place in range(4))
    assert placer.cost(placer.insert(tour, new)) == pytest.approx(least)


def test_suggestions_pass_over_trucks_without_the_skill_and_keep_to_the_order():
    problem = day(ORDERS)
    plan = draft(problem, "cold a1 a2 a3", "box b1 b2", "cold d1")
    assert list(suggest(problem, plan, "A", "1", Narrowing(order="a3"))) == [
        Move("A", "3", source="1", order="a3"),
        NewRoute("A", "1", order="a3"),
        Unserve("A", "1", order="a3"),
    ]


def test_a_route_further_off_is_suggested_when_the_near_ones_are_full():
    full = [order(f"b{n}", cages=12) for n in range(5)]
    problem = day([order("a1"), *full, order("d1")], [{**TRUCKS[1], "count": 6}])
    plan = draft(problem, *(f"box b{n}" for n in range(5)), "box d1")
    assert Move("A", "6") in suggest(problem, plan, "A", None)


def test_an_order_that_rationing_leaves_nothing_cannot_be_placed():
    orders = [order("a1", priority=5, delivery=4), order("b1")]
    problem = day(orders, west={"stocks": {"dry": 3}}, east={"stock": 0}, rationing=True)
    message = refusal(Move("B", "1"), problem=problem, routes=["cold a1"])[1]
    assert message.startswith("B gets nothing from the rationing")


def test_differences_name_each_order_and_count_a_whole_stop_once():
    problem = day(ORDERS)
    found = differences(plan_of(problem, *ROUTES), plan_of(problem, "cold a3 c1", "box a1 a2 b1"))
    assert [[(c.order, c.kind) for c in call] for call in found.calls] == [
        [("a1", "moved"), ("a2", "moved")],
        [("b2", "unserved")],
    ]
    assert [change.message.split(" New times")[0] for change in found.routes] == [
        "Orders: 2 out.",
        "Stops: 1 in. Orders: 2 in, 1 out.",
    ]


def test_an_effect_shows_a_loss_of_priority_that_the_tonnes_hide():
    problem = day([order("a1", priority=9), order("b1")])
    effect = plan_effect(plan_of(problem, "box a1"), plan_of(problem, "box b1"))
    assert (effect.unserved_kg, effect.unserved_kg_by_priority) == (0, ((9, 1000),))


def test_a_plan_is_stale_by_orders_that_came_changed_or_went():
    planned = day([order("a1", firm="x"), order("a2"), order("b1")], west={"stocks": {"dry": 5}})
    orders = [order("c1"), order("b1", "C"), order("a1", firm="x", cages=3, needs=["lift"])]
    now = day(orders, west={"stocks": {"dry": 5, "ice": 2}})
    assert [change.message for change in input_changes(planned, now)] == [
        "Order a1 of x for A: delivery units 2 cages → 3 cages.",
        "Order a1 of x for A: needs none → lift.",
        "Order a2 for A was cancelled, or moved to another day.",
        "Order b1 for C: site B → C.",
        "Order c1 for C was added.",
        "Hub W: stocks none → 2 t of ice.",
    ]
    assert input_changes(now, day(orders[::-1], west={"stocks": {"ice": 2, "dry": 5}})) == ()
