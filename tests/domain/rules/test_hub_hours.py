from hubroute.domain.evaluate import evaluate
from tests.domain.rules.days import TO_Y, day, day_of_orders, tour, violations, why_not_alone

HOME = {"start_hub": "A", "end_hub": "A"}
BRIEF = {"window": ["06:00", "06:45"], "service_minutes": 10}


def test_a_route_ends_before_its_hub_closes():
    problem = day(hub=BRIEF, truck=HOME)
    assert violations(problem, TO_Y) == [
        (6, "Route 1 ends at A at 06:50, but the hub closes at 06:45.", "1")
    ]
    assert why_not_alone(problem) == (
        "window",
        "A truck that serves it is back at the truck's home hub at 06:50 at the earliest; that "
        "hub closes at 06:45. That counts A opening at 06:00 and 10 min of loading.",
    )


def test_a_farther_hub_that_is_still_open_leaves_the_order_possible():
    assert why_not_alone(day(hub=BRIEF, truck={"start_hub": "A"}))[0] == "not_placed"


def test_loading_waits_for_the_goods():
    order = {"delivery": 1, "ready": "07:00"}
    [route] = evaluate(day_of_orders(order, hub={"service_minutes": 10}), [tour(0)]).plan.routes
    assert route.departure_min == 7 * 60 + 10
    assert why_not_alone(day_of_orders(order, hub=BRIEF, truck={"start_hub": "A"})) == (
        "window",
        "Its goods are ready at 07:00; A closes at 06:45.",
    )
    assert why_not_alone(day_of_orders(order | {"window": ["06:00", "07:05"]})) == (
        "window",
        "A truck can be there at 07:10 at the earliest; its window closes at 07:05. "
        "That counts goods that are ready at 07:00.",
    )
