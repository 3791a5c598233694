import random

import pytest

from hubroute.domain.evaluate import evaluate
from tests.domain.rules.days import day, day_of_orders, in_force, tour, violations, why_not

CAGES = {"limits": {"cages": 10}}
BUSY = "No truck that could take it is idle."


def order(delivery=1, back=0, **units):
    return {"delivery": delivery, "delivery_units": units, "pickup_units": {"cages": back}}


def test_a_truck_may_be_exactly_full_in_a_unit_but_no_more():
    def broken(m3):
        problem = day_of_orders(order(m3=0.1), order(m3=m3), truck={"limits": {"m3": 0.3}})
        return violations(problem, tour(0, 1))

    assert broken(0.2) == []
    assert broken(0.200001) == [
        (3, "Route 1 carries 0.300001 m3 in a truck that holds 0.3 m3.", "1")
    ]


def test_units_can_peak_between_the_orders_of_one_call():
    problem = day_of_orders(order(cages=1, back=6), order(cages=6), truck=CAGES)
    assert violations(problem, tour(1, 0)) == []
    assert violations(problem, tour(0, 1)) == [
        (3, "Route 1 carries 12 cages in a truck that holds 10 cages.", "1")
    ]


def test_what_a_truck_does_not_name_has_no_limit():
    problem = day_of_orders(order(500, cages=1, m3=999), trucks=[{"id": "T"} | CAGES])
    assert violations(problem, tour(0)) == []


BOX = {"id": "box", "capacity": 10, "limits": {"cages": 10, "m3": 50}}
FLAT = {"id": "flat", "capacity": 2, "limits": {"cages": 20, "m3": 5}}


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        (order(cages=21), "Its delivery is 21 cages; the largest truck holds 20 cages."),
        (order(back=21), "Its pickup is 21 cages; the largest truck holds 20 cages."),
        (
            order(3, cages=15),
            "Its delivery is 15 cages; the largest truck that can take its weight holds 10 cages.",
        ),
        (
            order(cages=15, m3=6),
            "No one truck holds its 1 t (15 cages, 6 m3): box holds 10 cages; flat holds 5 m3.",
        ),
    ],
)
def test_an_order_that_fits_no_truck_names_the_unit(asked, message):
    reason, said = why_not(day_of_orders(asked, trucks=[BOX, FLAT]))
    assert (reason, said[: len(message)]) == ("too_heavy", message)


@pytest.mark.parametrize(
    ("asked", "load", "short"),
    [
        (order(cages=5), "1 t (5 cages)", "2 cages"),
        (order(0, back=10), "10 cages", "2 cages"),
        (order(5.5, cages=1), "5.5 t (1 cage)", "0.5 t"),
        (order(6, cages=4), "6 t (4 cages)", "1 t and 1 cage"),
    ],
)
def test_where_the_routes_are_full_the_unit_that_is_short_is_named(asked, load, short):
    problem = day_of_orders(order(9, 9, cages=9), order(5, 2, cages=7), asked, truck=CAGES)
    assert why_not(problem, tour(0), tour(1)) == (
        "no_truck",
        f"{BUSY} No route has room for its {load}: route 2 has the most, and is short by {short}.",
    )


def test_a_route_is_said_to_have_room_exactly_when_it_has_in_every_unit():
    rng, verdicts = random.Random(5), []
    while len(verdicts) < 60:
        orders = [
            order(rng.randint(1, 4), rng.randint(0, 6), cages=rng.randint(0, 6)) for _ in "abc"
        ]
        problem = day_of_orders(*orders, truck=CAGES | {"count": 1})
        plan, broken = evaluate(problem, [tour(0, 1)])
        if not broken:
            places = [(2, 0, 1), (0, 2, 1), (0, 1, 2)]
            verdicts.append(any(not violations(problem, tour(*visits)) for visits in places))
            words = "could still take" if verdicts[-1] else "is short by"
            assert words in plan.unserved[0].message
    assert 10 < sum(verdicts) < 50


def test_it_is_in_force_only_when_an_order_has_a_unit_that_is_limited():
    assert in_force(day(x={"delivery_units": {"m3": 1}}, truck=CAGES)) == in_force(day())
    limited = day(x={"pickup_units": {"cages": 1}}, truck=CAGES)
    assert in_force(limited) - in_force(day()) == {"unit_limits"}
