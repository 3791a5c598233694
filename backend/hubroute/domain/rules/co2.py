"""Rule 9: CO2 is the km of every leg times the truck's rate, which may grow with its load."""

from hubroute.domain.problem import Problem, Settings, Truck
from hubroute.domain.rules.rule import Rule
from hubroute.domain.travel import Numeric


def emitted_kg(
    settings: Settings, truck: Truck, distance_km: Numeric, kg_km: Numeric | float = 0.0
) -> Numeric:
    """`kg_km` is each leg's km times the kg aboard, which is 0 for an empty run."""
    return distance_km * truck.co2_kg_per_km(settings) + kg_km * truck.co2_kg_per_kg_km(settings)


class Co2(Rule):
    name = "co2"
    number = 9
    phrase = "CO2 in proportion to distance"


class FuelByLoad(Rule):
    name = "fuel_by_load"
    number = 9
    phrase = "fuel use that grows with the load"

    def applies(self, problem: Problem) -> bool:
        settings = problem.settings
        return any(truck.co2_kg_per_kg_km(settings) for truck in problem.trucks if truck.count)
