"""A scenario's changes on a day with orders, products, units and skills."""

import pytest

from hubroute.domain.errors import InputError
from hubroute.domain.scenario import apply_changes
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.formats.scenario import changes_from_json
from tests.domain.editing.grocer import TRUCKS, day, order

WEST, EAST = {"stocks": {"dry": 5, "ice": 2}}, {"stocks": {"dry": 1}}
ORDERS = [order("a1", firm="x"), order("b1", firm="y", product="ice"), order("c1", firm="y")]


def changed(*changes, problem=None):
    """The changed day as a document that reads back, and the scenario."""
    problem = problem or day(ORDERS, west=WEST, east=EAST)
    scenario = apply_changes(problem, changes_from_json(list(changes)))
    document = problem_to_json(scenario.changed.whole)
    problem_from_json(document)
    return document, scenario


def stocks(document):
    return [hub.get("stocks", hub.get("stock")) for hub in document["hubs"]]


def test_orders_scale_in_whole_cages_that_add_up_to_the_percentage():
    orders = [order(f"a{n}", delivery_units={"cages": 2, "m3": 1.5}) for n in range(10)]
    document, scenario = changed(
        {"op": "scale_demand", "delivery_factor": 1.1}, problem=day(orders)
    )
    assert sorted(o["delivery_units"]["cages"] for o in document["orders"]) == [2] * 8 + [3] * 2
    assert scenario.words == (
        "At every retailer: deliveries up 10%, from 10 t (20 cages, 15 m3) "
        "to 11 t (22 cages, 16.5 m3).",
    )


def test_an_order_with_no_weight_shrinks_to_one_cage_and_goes_only_at_nothing():
    problem = day([order("a1", delivery=0)])
    for factor, left in ((0.1, [{"cages": 1}]), (0, [])):
        _, scenario = changed({"op": "scale_demand", "delivery_factor": factor}, problem=problem)
        assert [visit.delivery_units for visit in scenario.changed.problem.visits] == left


@pytest.mark.parametrize(
    ("only", "tonnes"),
    [
        ({"firm": "y"}, [1, 2, 2]),
        ({"product": "dry"}, [2, 1, 2]),
        ({"firm": "y", "product": "dry"}, [1, 1, 2]),
        ({"retailers": ["B"]}, [1, 2, 1]),
    ],
)
def test_demand_changes_for_one_firm_product_or_site(only, tonnes):
    document, _ = changed({"op": "scale_demand", "delivery_factor": 2, **only})
    assert [each["delivery"] for each in document["orders"]] == tonnes


@pytest.mark.parametrize(
    ("change", "after"),
    [
        ({"op": "close_hub", "hub": "W"}, [{"dry": 6, "ice": 2}]),
        ({"op": "close_hub", "hub": "W", "move_stock": False}, [{"dry": 1}]),
        ({"op": "move_stock", "hub": "E", "to": "W"}, [{"dry": 6, "ice": 2}, {"dry": 0}]),
        (
            {"op": "move_stock", "hub": "W", "to": "E", "product": "ice", "tonnes": 0.5},
            [{"dry": 5, "ice": 1.5}, {"dry": 1, "ice": 0.5}],
        ),
        (
            {"op": "set_stock", "product": "dry", "factor": 0.5},
            [{"dry": 2.5, "ice": 2}, {"dry": 0.5}],
        ),
        ({"op": "set_stock", "hub": "W", "factor": 2}, [{"dry": 10, "ice": 4}, {"dry": 1}]),
        (
            {"op": "set_stock", "hub": "E", "product": "ice", "tonnes": 3},
            [WEST["stocks"], {"dry": 1, "ice": 3}],
        ),
    ],
)
def test_stock_moves_and_changes_by_product(change, after):
    assert stocks(changed(change)[0]) == after


def test_an_empty_hub_keeps_products_apart_and_a_pooled_one_says_that_it_does_not():
    close = {"op": "close_hub", "hub": "W"}
    document, scenario = changed(close, problem=day(ORDERS, west=WEST, east={"stock": 0}))
    assert stocks(document) == [{"dry": 5, "ice": 2}]
    assert scenario.words == ("Close W. Its 5 t of dry and 2 t of ice go to E.",)
    document, scenario = changed(close, problem=day(ORDERS, west=WEST, east={"stock": 1}))
    assert stocks(document) == [8]
    assert "E has one stock for all products, so what it receives serves any." in scenario.notes


def test_pooled_stock_joins_stock_by_product_only_as_a_named_product():
    problem, move = (
        day(ORDERS, west=WEST, east={"stock": 4}),
        {"op": "move_stock", "hub": "E", "to": "W"},
    )
    for change in (move, {"op": "close_hub", "hub": "E"}):
        with pytest.raises(InputError, match="W keeps its stock by product"):
            changed(change, problem=problem)
    assert stocks(changed(move | {"product": "ice"}, problem=problem)[0]) == [
        {"dry": 5, "ice": 6},
        0,
    ]


def test_refitted_trucks_become_a_type_with_their_other_limits_kept():
    trucks = [{"id": "box", "limits": {"cages": 12, "m3": 9}, "count": 3}]
    refit = {"truck": "box", "count": 1, "limits": {"cages": 16}, "add_skills": ["reefer"]}
    document, scenario = changed({"op": "refit_trucks", **refit}, problem=day(ORDERS, trucks))
    assert document["trucks"] == [
        trucks[0] | {"count": 2},
        {"id": "box-refitted", "count": 1, "limits": {"cages": 16, "m3": 9}, "skills": ["reefer"]},
    ]
    assert scenario.words == (
        "Refit 1 truck of type box: room for 16 cages, 9 m3 in place of 12 cages, 9 m3; "
        "with the skill reefer.",
    )


@pytest.mark.parametrize("rate", [{"factor": 0.5}, {"value": 0.1}])
def test_fuel_when_full_follows_fuel_when_empty(rate):
    trucks = [TRUCKS[0] | {"fuel_l_per_km": 0.2, "fuel_l_per_km_full": 0.3}]
    change = {"op": "set_rate", "rate": "fuel_l_per_km", **rate}
    [truck] = changed(change, problem=day(ORDERS, trucks))[0]["trucks"]
    assert (truck["fuel_l_per_km"], truck["fuel_l_per_km_full"]) == (0.1, 0.15)


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"op": "scale_demand", "firm": "z"}, "firm", "The firms are x and y"),
        ({"op": "scale_demand", "product": "tea"}, "product", "The products are dry and ice"),
        ({"op": "move_stock", "hub": "W", "to": "E", "tonnes": 1}, "product", "Say which"),
        (
            {"op": "move_stock", "hub": "W", "to": "E", "product": "ice", "tonnes": 3},
            "tonnes",
            "W has 2 t of ice",
        ),
        ({"op": "set_stock", "tonnes": 1}, "product", "Say which"),
        ({"op": "set_stock", "product": "ice"}, "tonnes", "tonnes or a factor"),
        ({"op": "refit_trucks", "truck": "box"}, "capacity", "Give a capacity"),
        (
            {"op": "refit_trucks", "truck": "box", "limits": {"cage": 9}},
            "limits",
            "units are cages",
        ),
        (
            {"op": "refit_trucks", "truck": "box", "add_skills": ["refer"]},
            "add_skills",
            "are reefer",
        ),
        (
            {"op": "refit_trucks", "truck": "box", "remove_skills": ["reefer"]},
            "remove_skills",
            "does not have",
        ),
        ({"op": "electric_trucks", "limits": {"cage": 9}}, "limits", "units are cages"),
    ],
)
def test_a_slip_is_refused_by_its_field(change, field, words):
    with pytest.raises(InputError, match=words) as refusal:
        changed(change)
    assert [fault.field for fault in refusal.value.faults] == [field]
