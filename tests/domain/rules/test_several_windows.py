from hubroute.domain.evaluate import evaluate
from tests.domain.rules.days import TO_Y, day, day_of_orders, why_not_alone

TWO = {"windows": [["06:00", "06:10"], ["08:00", "08:10"]]}


def test_a_truck_that_misses_one_window_waits_for_the_next():
    plan, broken = evaluate(day(y=TWO, day=["06:00", "12:00"]), [TO_Y])
    assert (broken, plan.routes[0].stops[0].arrival_min) == ((), 8 * 60)


def test_the_reason_counts_that_wait_and_names_every_window():
    assert why_not_alone(day(y=TWO, day=["06:00", "08:15"]))[1] == (
        "A truck that serves it is back at a hub at 08:20 at the earliest; "
        "the working day ends at 08:15."
    )
    assert why_not_alone(day(y=TWO, day=["08:00", "12:00"]))[1] == (
        "A truck can be there at 08:20 at the earliest; its last window closes at 08:10."
    )
    assert why_not_alone(day_of_orders({"delivery": 1, "window": ["07:00", "07:30"]}, x=TWO)) == (
        "window",
        "Its window is 07:00-07:30, which lies outside the site's 06:00-06:10 and 08:00-08:10.",
    )
