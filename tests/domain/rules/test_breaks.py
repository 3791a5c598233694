from hubroute.domain.drive import Timing
from hubroute.domain.evaluate import evaluate
from tests.domain.rules.days import TO_Y, day, in_force, violations, why_not_alone

OFTEN = {"minutes": 30, "after_driving_hours": 0.25}


def test_breaks_are_placed_and_a_day_stated_without_them_is_refused():
    [route] = evaluate(day(breaks=OFTEN), [TO_Y]).plan.routes
    assert (len(route.breaks), route.end_min) == (2, 100)
    [broken] = evaluate(day(breaks=OFTEN), [TO_Y], timings={"1": Timing(start_min=0)}).violations
    message = "Route 1 drives for 40 min without a break, but the limit is 15 min."
    assert (broken.rule, broken.message) == (12, message)


def test_a_truck_may_be_exempt():
    assert "breaks" not in in_force(day(breaks=OFTEN, truck={"breaks": {}}))


def test_a_break_on_the_way_can_miss_a_window():
    assert why_not_alone(day(breaks=OFTEN, y={"window": ["00:00", "00:45"]})) == (
        "window",
        "A truck can be there at 00:50 at the earliest; its window closes at 00:45. "
        "That counts 30 min of breaks.",
    )


def test_no_break_interrupts_service():
    problem = day(breaks={"minutes": 30, "after_work_hours": 1}, y={"service_minutes": 70})
    assert [rule for rule, *_ in violations(problem, TO_Y)] == [12]
    assert why_not_alone(problem) == (
        "too_far",
        "Serving it takes 1 h 10 min, which no break may interrupt; "
        "the most work between breaks is 1 h.",
    )
