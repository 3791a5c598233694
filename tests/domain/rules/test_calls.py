from hubroute.domain.evaluate import evaluate
from tests.domain.rules.days import day, day_of_orders, in_force, tour, violations, why_not

SHOP = {"service_minutes": 30}
ORDER = {"delivery": 1, "service_minutes": 5}


def times_min(problem, *visits):
    [route] = evaluate(problem, [tour(*visits)]).plan.routes
    return [*(stop.arrival_min for stop in route.stops), route.end_min]


def test_the_retailers_minutes_follow_each_call_once():
    problem = day_of_orders(ORDER, ORDER, {"delivery": 1, "site": "y"}, x=SHOP)
    assert times_min(problem, 0, 1, 2) == [10, 15, 60, 80]
    assert times_min(problem, 0, 2, 1) == [10, 55, 65, 110]


def test_each_order_of_a_call_starts_in_its_own_window():
    problem = day_of_orders(
        ORDER | {"window": ["08:00", "08:04"]}, ORDER | {"window": ["08:00", "09:00"]}, x=SHOP
    )
    assert violations(problem, tour(0, 1)) == []
    assert violations(problem, tour(1, 0)) == [
        (6, "Route 1 reaches x at 08:05, but the window of order o1 closes at 08:04.", "1")
    ]


def test_the_retailers_window_holds_as_well_and_is_named_when_it_closes_first():
    order = ORDER | {"window": ["08:00", "09:00"]}
    problem = day_of_orders(order, order, x={"window": ["07:00", "08:04"]})
    assert violations(problem, tour(0, 1)) == [
        (6, "Route 1 reaches x at 08:05, but its window closes at 08:04.", "1")
    ]


def test_two_windows_that_do_not_meet_are_both_given():
    problem = day_of_orders(
        ORDER | {"window": ["06:00", "07:00"]}, x={"window": ["08:00", "09:00"]}
    )
    assert why_not(problem) == (
        "window",
        "Its window is 06:00-07:00, which lies outside the site's 08:00-09:00.",
    )


def test_it_is_in_force_only_on_a_day_with_orders():
    assert in_force(day_of_orders(ORDER, ORDER)) - in_force(day(x=SHOP)) == {"calls"}
