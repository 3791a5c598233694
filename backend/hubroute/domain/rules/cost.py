"""Rule 8, second half: total cost is transport plus holding plus carbon.

Each term is a rule of its own, since a solver may model one and not another.
"""

from itertools import pairwise

from hubroute.domain.drive import VehicleDay
from hubroute.domain.problem import Hub, Problem, Settings, Truck
from hubroute.domain.rules.co2 import emitted_kg
from hubroute.domain.rules.rule import Rule
from hubroute.domain.travel import Numeric


def distance_cost(settings: Settings, truck: Truck, distance_km: Numeric) -> Numeric:
    return distance_km * truck.rate_per_km(settings)


def transport_cost(settings: Settings, truck: Truck, distance_km: Numeric) -> Numeric:
    """Of a vehicle that drives this far in its day, without its wage."""
    return distance_cost(settings, truck, distance_km) + truck.fixed_cost


def trip_wages(day: VehicleDay) -> list[float]:
    """Its wage, shared among its trips by the time from the end of one to the end of the next."""
    if not (wage := day.wage):
        return [0.0] * len(day.trips)
    ends_min = [day.start_min, *(day.starts_min[trip.arrival] for trip in day.trips)]
    return [wage * (end - before) / day.duty_min for before, end in pairwise(ends_min)]


def carbon_cost(settings: Settings, co2_kg: Numeric) -> Numeric:
    return settings.carbon_price * co2_kg / 1000


def holding_rate_per_t(hub: Hub) -> float:
    """A hub with no limit on its stock holds nothing."""
    return 0.0 if hub.total_stock_kg is None else hub.holding_cost_per_t


def holding_cost(hub: Hub, left_kg: int) -> float:
    return holding_rate_per_t(hub) * left_kg / 1000


def added_cost(
    settings: Settings,
    truck: Truck,
    start_hub: Hub,
    distance_km: float,
    delivery_kg: int,
    kg_km: float = 0.0,
) -> float:
    """What one more route adds: transport and carbon, less the holding that it saves."""
    carbon = carbon_cost(settings, emitted_kg(settings, truck, distance_km, kg_km))
    saved = holding_rate_per_t(start_hub) / 1000 * delivery_kg
    return transport_cost(settings, truck, distance_km) + carbon - saved


class DistanceCost(Rule):
    name = "distance_cost"
    number = 8
    phrase = "a cost for each km"


class FixedCost(Rule):
    name = "fixed_cost"
    number = 8
    phrase = "a cost for using a truck"

    def applies(self, problem: Problem) -> bool:
        return any(truck.fixed_cost for truck in problem.trucks if truck.count)


class Wages(Rule):
    name = "wages"
    number = 8
    phrase = "drivers' wages"

    def applies(self, problem: Problem) -> bool:
        trucks = (truck for truck in problem.trucks if truck.count)
        return any(truck.duty_terms(problem.settings).is_paid for truck in trucks)


class HoldingCost(Rule):
    name = "holding_cost"
    number = 8
    phrase = "a cost for holding stock"

    def applies(self, problem: Problem) -> bool:
        return any(map(holding_rate_per_t, problem.hubs))


class CarbonCost(Rule):
    name = "carbon_cost"
    number = 8
    phrase = "a price on CO2"

    def applies(self, problem: Problem) -> bool:
        return bool(problem.settings.carbon_price)
