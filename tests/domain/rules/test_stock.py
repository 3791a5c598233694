from tests.domain.rules.days import (
    TO_X,
    TO_Y,
    day,
    in_force,
    violations,
    why_not_y,
)


def test_a_hub_may_ship_all_its_stock_but_no_more():
    assert violations(day(hub={"stock": 9}), TO_X, TO_Y) == []
    assert violations(day(hub={"stock": 8}, x={"pickup": 5}), TO_X, TO_Y) == [
        (4, "Hub A ships 9 t, but its stock is 8 t.", None)
    ]


def test_only_stock_at_a_hub_that_could_serve_the_order_counts():
    assert why_not_y(day(hub={"stock": 8}))[0] == "not_placed"
    assert why_not_y(day(hub={"stock": 8}, driving_hours=1)) == (
        "stock_short",
        "It needs 5 t; the most left at a hub that could serve it is 4 t.",
    )


def test_it_is_in_force_only_when_a_hub_has_a_stock():
    assert in_force(day(hub={"stock": 0})) - in_force(day()) == {"stock"}
