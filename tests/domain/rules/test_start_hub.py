from tests.domain.rules.days import (
    ONE_WAY,
    TO_X,
    day,
    in_force,
    violations,
    why_not_y,
)


def test_a_truck_starts_where_it_stands():
    assert violations(day(truck={"start_hub": "A"}), ONE_WAY) == []
    assert violations(day(truck={"start_hub": "B"}), TO_X) == [
        (1, "Route 1 starts at A, but truck T stands at B.", "1")
    ]


def test_reasons_count_only_trips_from_that_hub():
    assert why_not_y(day(driving_hours=1))[0] == "not_placed"
    assert why_not_y(day(driving_hours=1, truck={"start_hub": "B"}))[0] == "too_far"


def test_it_is_in_force_only_for_trucks_that_the_fleet_has():
    assert "start_hub" in in_force(day(truck={"start_hub": "A"}))
    assert "start_hub" not in in_force(day(truck={"start_hub": "A", "count": 0}))
