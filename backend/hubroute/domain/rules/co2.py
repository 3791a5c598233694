"""Rule 9: CO2 is the km of every leg times the truck's rate, `Truck.co2_kg_per_km`."""

from hubroute.domain.problem import Settings, Truck
from hubroute.domain.rules.rule import Rule
from hubroute.domain.travel import Numeric


def emitted_kg(settings: Settings, truck: Truck, distance_km: Numeric) -> Numeric:
    return distance_km * truck.co2_kg_per_km(settings)


class Co2(Rule):
    name = "co2"
    number = 9
    phrase = "CO2 in proportion to distance"
