import numpy as np

from hubroute.domain.activities import load_matrix_kg, loads_kg
from hubroute.domain.drive import drive_together
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.travel import Travel
from tests.domain.rules.days import (
    TO_X,
    TO_Y,
    day,
)


def test_a_vehicles_day_is_its_activities_with_their_legs_times_and_loads():
    problem = day(x={"pickup": 1, "service_minutes": 5}, day=["06:00", "19:00"])
    driven = drive_together(problem, Travel(problem), {"1": Tour(0, 0, (0, 1), 1)})
    assert [(each.kind, problem.sites[each.row].id) for each in driven.activities] == [
        ("load", "A"),
        ("serve", "x"),
        ("serve", "y"),
        ("arrive", "B"),
    ]
    assert driven.legs_km == [0, 10, 10, 80]
    assert driven.starts_min == [360, 370, 385, 465]
    assert driven.trips[0].loads_kg == [9000, 6000, 1000]


def test_two_trips_of_one_vehicle_share_its_clock_range_and_fixed_cost_but_not_its_load():
    truck = {"count": 1, "capacity": 5, "fixed_cost": 7, "range_km": 59, "max_trips": 2}
    plan, found = evaluate(day(truck=truck), [TO_X._replace(vehicle=1), TO_Y._replace(vehicle=1)])
    assert [(r.departure_min, r.end_min, r.transport_cost) for r in plan.routes] == [
        (0, 20, 27),
        (20, 60, 40),
    ]
    assert plan.totals.trucks == 1
    message = "Route 2 ends a day of 2 trips and 60.0 km, but the range is 59 km."
    assert [v.message for v in found] == [message]


def test_loads_for_many_days_are_each_days_own():
    days = [day(x={"pickup": tonnes}).visits for tonnes in (0, 3, 9)]
    deliveries, pickups = np.array(
        [[(v.delivery_kg, v.pickup_kg) for v in visits] for visits in days]
    ).T
    assert load_matrix_kg(deliveries, pickups).T.tolist() == list(map(loads_kg, days))
