import pytest

from hubroute.domain.evaluate import evaluate
from tests.domain.rules.days import day_of_orders, in_force, tour, violations, why_not

PRODUCTS = [{"id": name} for name in ("ice", "rice", "salt")]
ICE, RICE = {"delivery": 3, "product": "ice"}, {"delivery": 3, "product": "rice"}


def day(*orders, **changes):
    """Hub B is out of reach."""
    changes = {"hub": {"stocks": {"ice": 5, "rice": 20}, "holding_cost": 2}} | changes
    return day_of_orders(*orders, products=PRODUCTS, **{"driving_hours": 1} | changes)


def test_one_products_stock_does_not_cover_another():
    assert violations(day(ICE, ICE | {"delivery": 2}, RICE), tour(0, 2), tour(1)) == []
    assert violations(day(ICE, ICE | {"pickup": 4}), tour(0), tour(1)) == [
        (4, "Hub A ships 6 t of ice, but its stock of that is 5 t.", None)
    ]


def test_a_plain_stock_serves_every_product():
    assert violations(day(ICE, RICE, hub={"stock": 6}), tour(0, 1)) == []
    assert violations(day(ICE, RICE, hub={"stock": 5}), tour(0, 1)) == [
        (4, "Hub A ships 6 t, but its stock is 5 t.", None)
    ]


@pytest.mark.parametrize(("product", "what"), [("salt", "of salt"), (None, "with no product")])
def test_a_hub_has_none_of_what_it_does_not_list(product, what):
    assert violations(day({"pickup": 1, "product": product}), tour(0)) == []
    assert violations(day({"delivery": 1, "product": product}), tour(0)) == [
        (4, f"Hub A ships 1 t {what}, but its stock of that is 0 t.", None)
    ]


def test_holding_is_paid_on_what_is_left_of_all():
    assert evaluate(day(ICE, RICE), [tour(0, 1)]).plan.totals.holding_cost == 2 * (2 + 17)


def test_the_product_that_is_short_is_named():
    assert why_not(day(ICE, ICE), tour(0)) == (
        "stock_short",
        "It needs 3 t of ice; the most left at a hub that could serve it is 2 t.",
    )


def test_the_product_is_named_when_it_is_only_at_a_hub_that_no_route_loads_at():
    assert why_not(day(ICE, ICE, truck={"count": 1}, driving_hours=8), tour(0)) == (
        "no_truck",
        "No truck that could take it is idle. It needs 3 t of ice; "
        "the routes that could carry it load at hubs with at most 2 t left.",
    )


def test_it_is_in_force_only_when_a_hub_keeps_products_apart():
    assert in_force(day(ICE)) - in_force(day(ICE, hub={"stock": 5, "holding_cost": 2})) == {
        "product_stock"
    }
