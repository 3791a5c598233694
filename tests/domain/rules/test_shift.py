from hubroute.domain.evaluate import evaluate
from tests.domain.rules.days import TO_X, TO_Y, day, violations, why_not_alone

LATE = {"window": ["09:00", "10:00"]}


def test_a_vehicle_keeps_within_its_shift():
    problem = day(truck={"shift": ["06:00", "06:30"], "start_hub": "A"})
    assert violations(problem, TO_X) == []
    assert violations(problem, TO_Y) == [
        (11, "Route 1 ends at 06:40, but the shift ends at 06:30.", "1")
    ]
    assert why_not_alone(problem) == (
        "window",
        "Truck T can serve it and be back at 06:40 at the earliest; its shift ends at 06:30. "
        "That counts a shift that starts at 06:00.",
    )


def test_loading_and_service_are_duty():
    changes = {"hub": {"service_minutes": 15}, "y": {"service_minutes": 10}}
    problem = day(truck={"duty_hours": 1}, **changes)
    assert violations(problem, TO_Y) == [
        (11, "Route 1 ends after 1 h 05 min on duty, but the limit is 1 h.", "1")
    ]
    assert why_not_alone(problem) == (
        "too_far",
        "The shortest duty that serves it is 1 h 05 min, with 40 min of driving, 15 min of "
        "loading and 10 min of service; the limit for truck T is 1 h.",
    )


def test_a_wait_for_a_window_is_duty_only_after_a_fixed_start():
    truck = {"shift": ["06:00", "18:00"], "duty_hours": 2}
    assert violations(day(truck=truck, y=LATE), TO_Y) == []
    assert why_not_alone(day(truck=truck | {"fixed_start": True}, y=LATE)) == (
        "too_far",
        "The shortest duty that serves it is 3 h 20 min, with 40 min of driving and 2 h 40 min "
        "of waiting; the limit for truck T is 2 h.",
    )


def test_the_wage_is_for_the_whole_duty_with_overtime_beyond_its_hours():
    pay = {"cost_per_hour": 30, "overtime_after_hours": 3, "overtime_cost_per_hour": 60}
    truck = pay | {"shift": ["06:00", "18:00"]}
    for fixed, wage in ((False, 20), (True, 90 + 20)):
        totals = evaluate(day(truck=truck | {"fixed_start": fixed}, y=LATE), [TO_Y]).plan.totals
        assert (totals.wage_cost, totals.transport_cost) == (wage, 40 + wage)


def test_a_shift_that_is_over_before_the_day_starts_is_named_with_the_day():
    problem = day(truck={"shift": ["01:00", "05:00"]}, day=["06:00", "19:00"])
    assert why_not_alone(problem) == (
        "window",
        "The shift of truck T ends at 05:00, before the working day starts at 06:00.",
    )


def test_a_morning_window_under_a_night_shift_gets_a_hint_to_write_hours_past_24():
    def message(*shift):
        return why_not_alone(day(truck={"shift": list(shift)}, y={"window": ["01:00", "05:00"]}))[1]

    assert message("22:00", "30:00").endswith("If that is the next morning, write 29:00.")
    assert "next morning" not in message("08:00", "17:00")
