import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.reporting.ledger import ledger_of
from hubroute.formats.problem import problem_from_json
from tests.domain.days import on_a_line

BOTH = {"capacity": 10, "limits": {"cages": 20}}
CAGES_ONLY = {"limits": {"cages": 20}}


def goods(tonnes=0, **units):
    return {"delivery": tonnes, "delivery_units": units}


def ledger(trucks, orders, tours=None):
    """Each route goes 50 km to the one shop and back, and costs 100."""
    fleet = [{"id": f"T{n}"} | truck for n, truck in enumerate(trucks)]
    document = on_a_line([{"id": "H", "km": 0}], [{"id": "R", "km": 50}], fleet)
    document["orders"] = [{"id": str(n), "site": "R"} | order for n, order in enumerate(orders)]
    problem = problem_from_json(document)
    plan, violations = evaluate(problem, tours or [Tour(0, 0, tuple(range(len(orders))), 0)])
    assert not violations
    return ledger_of(problem, plan)


@pytest.mark.parametrize(
    ("truck", "orders", "costs"),
    [
        # Bulky goods pay for their cages, and dense ones for their tonnes.
        (BOTH, [goods(1, cages=12), goods(4, cages=2)], [60, 40]),
        (BOTH, [goods(cages=6), goods(1)], [75, 25]),
        # A limit that the truck lacks does not count.
        ({"capacity": 10}, [goods(1, cages=12), goods(4, cages=2)], [20, 80]),
        (CAGES_ONLY, [goods(1, cages=12), goods(40, cages=4)], [75, 25]),
        # What no limit measures counts as the smallest.
        ({"capacity": 10}, [goods(1), goods(3), goods(crates=9)], [20, 60, 20]),
        (CAGES_ONLY, [goods(cages=1), goods(cages=3), goods(7)], [20, 60, 20]),
        (CAGES_ONLY, [goods(1), goods(3)], [25, 75]),
        (BOTH, [goods(crates=1), goods(crates=3)], [50, 50]),
    ],
)
def test_an_order_pays_for_the_room_that_it_takes(truck, orders, costs):
    assert [each.figures.cost_cents / 100 for each in ledger([truck], orders).orders] == costs


@pytest.mark.parametrize(
    ("truck", "order", "outward"),
    [
        (BOTH, goods(1, cages=16), 0.8),
        (BOTH, goods(9, cages=16), 0.9),
        (CAGES_ONLY, goods(50, cages=16), 0.8),
    ],
)
def test_the_load_factor_is_in_the_unit_that_binds(truck, order, outward):
    assert ledger([truck], [order]).total.load_factor == pytest.approx(outward / 2)


def test_a_truck_with_no_capacity_weighs_as_the_others_in_the_load_factor():
    tours = [Tour(0, 0, (0,), 0), Tour(1, 0, (1,), 0)]
    total = ledger([BOTH, CAGES_ONLY], [goods(10), goods(cages=4)], tours).total
    assert total.load_factor == pytest.approx((1 + 0.2) / 2 / 2)


def test_a_missed_order_with_no_weight_lowers_the_service_level():
    total = ledger([BOTH], [goods(cages=1), goods(cages=2)], [Tour(0, 0, (0,), 0)]).total
    assert (total.service_level, total.any_unserved) == (0.5, True)
