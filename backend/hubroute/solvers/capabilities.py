"""The rules that each solver models, by their names in `domain/rules/`.

Every set is written out, so a new rule belongs to no solver until it is added to one here. A solver
that ignored a rule could call a plan optimal that is not, and `evaluate` could not tell.
"""

from dataclasses import dataclass

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem
from hubroute.domain.rules import Rule, rules_in_force


@dataclass(frozen=True, slots=True)
class Solver:
    name: str  # as the subject of a sentence
    rules: frozenset[str]

    def unmodelled(self, problem: Problem) -> list[Rule]:
        """The rules in force on this day that the solver would ignore."""
        return [rule for rule in rules_in_force(problem) if rule.name not in self.rules]

    def models(self, problem: Problem) -> bool:
        return not self.unmodelled(problem)

    def require(self, problem: Problem) -> None:
        """Raises InputError, which names each rule in force that the solver does not model."""
        if missing := self.unmodelled(problem):
            messages = (f"{self.name} does not model {rule.phrase}." for rule in missing)
            raise InputError(*(Fault(message, field="method") for message in messages))


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


ANNEALER = Solver(
    "The annealer",
    _names("""
        roads has_stops start_hub fleet_size served_once capacity stock driving_hours truck_range
        time_windows working_day closed_network balanced_network
        most_tonnes distance_cost fixed_cost holding_cost carbon_cost co2
        calls unit_limits product_stock skills priorities weightless_orders fuel_by_load
        trips end_hub hub_hours loading_time ready_times several_windows shift duty_hours breaks
        wages
    """),
)

SET_PARTITIONING = Solver(
    "The set-partitioning model",
    _names("""
        roads has_stops start_hub fleet_size served_once capacity stock driving_hours truck_range
        time_windows working_day closed_network balanced_network
        most_tonnes distance_cost fixed_cost holding_cost carbon_cost co2
        calls unit_limits product_stock skills priorities weightless_orders fuel_by_load
        trips end_hub hub_hours loading_time ready_times several_windows shift duty_hours
        breaks wages
    """),
)

ARC_FLOW = Solver(
    "The arc-flow model",
    _names("""
        roads has_stops start_hub fleet_size served_once capacity stock driving_hours truck_range
        time_windows working_day closed_network balanced_network
        most_tonnes distance_cost fixed_cost holding_cost carbon_cost co2
        calls unit_limits product_stock skills priorities weightless_orders fuel_by_load
    """),
)

# It lengthens the km to keep routes stable, so `replan/stability.py` must know any rule on km.
FEWEST_CHANGES = Solver(
    "The search for the fewest changes",
    _names("""
        roads has_stops start_hub fleet_size served_once capacity stock driving_hours truck_range
        time_windows working_day closed_network balanced_network
        most_tonnes distance_cost fixed_cost holding_cost carbon_cost co2
        calls unit_limits product_stock skills priorities weightless_orders fuel_by_load
        trips end_hub hub_hours loading_time ready_times several_windows shift duty_hours breaks
        wages
    """),
)

FROM_NOW = Solver(
    "Planning from now",
    _names("""
        roads has_stops start_hub fleet_size served_once capacity stock driving_hours truck_range
        time_windows working_day closed_network balanced_network
        most_tonnes distance_cost fixed_cost holding_cost carbon_cost co2
        calls unit_limits product_stock skills priorities weightless_orders fuel_by_load
        trips end_hub hub_hours loading_time ready_times several_windows shift duty_hours breaks
        wages keeps_past
    """),
)

# The model of the paper's section 4.1, which all of its methods solve. Unpriced CO2 changes no
# plan. Its MIP serves the most tonnes by serving them all, and refuses a day where none can.
_PAPER_MODEL = """
    roads has_stops fleet_size served_once capacity stock driving_hours closed_network
    most_tonnes distance_cost holding_cost co2
"""
PAPER = {
    method: Solver(method, _names(_PAPER_MODEL))
    for method in ("paper-mip", "paper-random", "paper-rls", "paper-sa", "paper-insertion")
}
