from dataclasses import replace

from hubroute.domain.evaluate import evaluate
from hubroute.domain.problem import Settings, Truck
from hubroute.domain.vehicles import (
    assign_vehicles,
    idle_vehicles,
    routes_by_vehicle,
    specification,
    vehicles_on_routes,
)
from hubroute.formats.problem import problem_from_json
from tests.domain.rules.days import (
    TO_X,
    TO_Y,
    document,
)


def test_vehicles_are_numbered_within_their_type_in_tours_and_in_a_plan_alike():
    given = document(truck={"count": 10**9})
    given["trucks"].append({"id": "V", "capacity": 5})
    problem, tours = problem_from_json(given), [TO_X, TO_Y._replace(truck=1), TO_Y]
    ids = [each.vehicle.id for each in assign_vehicles(problem, tours, "abc")]
    assert ids == [("T", 1), ("V", 1), ("T", 2)]
    routes = evaluate(problem, tours).plan.routes
    assert list(routes_by_vehicle(routes)) == ids
    assert vehicles_on_routes(routes) == {"T": 2, "V": 1}
    assert idle_vehicles(problem, tours) == [10**9 - 2, 0]


def test_a_specification_ignores_the_id_the_count_and_the_hub():
    settings, truck = Settings(cost_per_km=2), Truck("T", 10)
    alike = Truck("T@A", 10, count=3, start_hub="A", cost_per_km=2)
    assert specification(truck, settings) == specification(alike, settings)
    assert specification(truck, settings) != specification(replace(truck, range_km=9), settings)
