from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from tests.domain.rules.days import TO_X, TO_Y, day, in_force, violations, why_not_y

FIRST, SECOND = TO_X._replace(vehicle=1), TO_Y._replace(vehicle=1)
SMALL = {"count": 1, "capacity": 5, "max_trips": 2}


def test_one_vehicle_drives_two_routes_for_one_fixed_cost():
    problem = day(truck=SMALL | {"fixed_cost": 100})
    plan, broken = evaluate(problem, [FIRST, SECOND])
    assert (broken, plan.totals.trucks, plan.totals.total_cost) == ((), 1, 160)
    assert "trips" in in_force(problem) - in_force(day())


def test_a_trip_too_many_or_from_another_hub_is_refused():
    assert violations(day(), FIRST, SECOND) == [
        (1, "Route 2 is its vehicle's trip 2, but truck T makes one at most.", "2")
    ]
    assert violations(day(truck=SMALL), FIRST, Tour(0, 1, (1,), 0, 1)) == [
        (1, "Route 2 starts at B, but its vehicle's route 1 ends at A.", "2")
    ]


def test_stock_that_a_later_trip_could_reach_is_not_called_short():
    def reason(trips, **settings):
        truck = {"start_hub": "A", "max_trips": trips}
        return why_not_y(day(hub={"stock": 4}, truck=truck, **settings))

    assert reason(2) == (
        "not_placed",
        "An idle truck could take its 5 t only with a second route, to reach the hub that loads it "
        "or to get back. The routes that could carry its 5 t load at hubs with too little left. "
        "Vehicle T-1 has a trip left, but A has too little left.",
    )
    out_of_reach = reason(1), reason(2, network="closed"), reason(2, driving_hours=3)
    assert [each[0] for each in out_of_reach] == ["stock_short"] * 3


def test_a_vehicle_with_a_trip_left_is_offered_or_said_to_be_hindered():
    assert (
        "Vehicle T-1 could still take its 5 t on a further trip" in why_not_y(day(truck=SMALL))[1]
    )
    assert why_not_y(day(truck=SMALL | {"range_km": 50})) == (
        "no_truck",
        "No truck that could take it is idle. Vehicle T-1 has a trip left, but with that it ends "
        "a day of 2 trips and 60.0 km, and the range is 50 km.",
    )


def test_a_fleet_with_no_trip_left_is_said_to_have_none():
    problem = day(truck=SMALL, y={"delivery": 10}, split_oversize=True)
    [order] = evaluate(problem, [FIRST, SECOND]).plan.unserved
    assert (order.reason, order.message) == (
        "no_truck",
        "It needs room for 5 t; the one truck that could take it is in use. No trip is left.",
    )


def test_a_one_way_truck_in_a_balanced_network_is_told_of_the_balance():
    problem = day(truck={"start_hub": "A", "end_hub": "B"}, network="balanced")
    assert "or to balance the hubs." in evaluate(problem, []).plan.unserved[-1].message
