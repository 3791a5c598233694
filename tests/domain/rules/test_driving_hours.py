from tests.domain.rules.days import (
    TO_X,
    TO_Y,
    day,
    in_force,
    violations,
    why_not_y,
)


def test_only_driving_counts_towards_the_limit():
    assert violations(day(driving_hours=0.5, x={"km": 15, "service_minutes": 60}), TO_X) == []
    assert violations(day(driving_hours=0.5), TO_Y) == [
        (5, "Route 1 drives for 40 min, but the limit is 30 min.", "1")
    ]


def test_the_hours_of_several_trips_are_not_laid_to_the_last_alone():
    trips = (tour._replace(vehicle=1) for tour in (TO_X, TO_Y))
    assert violations(day(driving_hours=0.75, truck={"max_trips": 2}), *trips) == [
        (5, "Route 2 ends a day of 2 trips and 1 h of driving, but the limit is 45 min.", "2")
    ]


def test_an_order_beyond_the_limit_is_too_far():
    assert why_not_y(day(driving_hours=0.5)) == (
        "too_far",
        "The shortest trip there and back to a hub is 40 min of driving; the limit is 30 min.",
    )


def test_it_is_in_force_unless_the_limit_is_lifted():
    assert in_force(day()) - in_force(day(driving_hours=None)) == {"driving_hours"}
