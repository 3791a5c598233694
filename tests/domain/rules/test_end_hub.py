from hubroute.formats.problem import problem_from_json
from tests.domain.rules.days import ONE_WAY, TO_X, day, document, violations, why_not_alone

HOME = {"start_hub": "A", "end_hub": "B"}


def test_a_vehicle_ends_its_day_at_its_home_hub():
    assert violations(day(truck=HOME), ONE_WAY) == []
    assert violations(day(truck=HOME), TO_X) == [
        (1, "Route 1 ends at A, but truck T must end its day at B.", "1")
    ]


def test_the_way_home_counts_towards_the_driving_hours():
    assert why_not_alone(day(truck=HOME, driving_hours=1.5)) == (
        "too_far",
        "The shortest trip there and back to the truck's home hub is 1 h 40 min of driving; "
        "the limit is 1 h 30 min.",
    )


def test_no_route_of_a_closed_network_leads_home_from_another_hub():
    assert why_not_alone(day(truck=HOME, network="closed")) == (
        "unreachable",
        "Truck T starts at A and must end at B, which no route of a closed network can do.",
    )


def test_with_no_road_home_only_a_later_trip_gets_there():
    def reason(trips):
        stated = document(truck=HOME | {"max_trips": trips})
        stated["distances_km"][3][1] = None
        return why_not_alone(problem_from_json(stated))

    assert reason(1) == (
        "unreachable",
        "No truck that could carry it has a road there and on to the truck's home hub.",
    )
    assert reason(2)[0] == "not_placed"
