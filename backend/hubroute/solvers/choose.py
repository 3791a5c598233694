"""Which solver gets the day, and why: the choice of Kantasa-ard et al. (2023), Figure 10."""

from collections.abc import Callable
from dataclasses import dataclass

from hubroute.domain.errors import Fault, InputError
from hubroute.solvers.capabilities import ARC_FLOW, SET_PARTITIONING, Solver
from hubroute.solvers.instance import ANY_HUB, Instance
from hubroute.solvers.mip.enumeration import Routes, enumerate_routes
from hubroute.solvers.mip.vehicle_days import Allowance, enumerate_days
from hubroute.solvers.options import Options

# What `mip` accepts when it is asked for by name.
MAX_ROUTES = 100_000
MAX_ARC_VISITS = 60
MAX_ARCS = 60_000
MAX_DAYS = Allowance(days=MAX_ROUTES, paths=6_000_000, doubt=30)

# What the exact model proves in a second, and the least that `auto` tries. The rates come from
# timing `mip` on drawn days; docs/model.md has the method.
ROUTES_PER_S = 1_200
MIN_ROUTES = 1_500
EASY_ROUTES_PER_S = 10_000  # where stock is no knapsack
MAX_EASY_VISITS = 40  # with more, so long an enumeration seldom finishes, and wastes its time
ARCS_PER_S = 60
AUTO_ARC_VISITS = 20
DAYS_PER_S = 2_000
PATHS_PER_S = 60_000  # enumeration tries five to ten times as many in a second
AUTO_DOUBT = 3


@dataclass(frozen=True, slots=True)
class Choice:
    exact: bool
    reason: str  # a sentence, without its full stop
    routes: Routes | None = None  # for set partitioning; an exact choice without them is arc flow

    @property
    def model(self) -> Solver:
        """That of an exact choice."""
        return ARC_FLOW if self.routes is None else SET_PARTITIONING


def choose(instance: Instance, options: Options, give_up: Callable[[], bool]) -> Choice:
    """Never a model that lacks a rule in force. `give_up` cuts the enumeration short.

    Refuses `mip` on a day that no model can take.
    """
    if options.method == "sa":
        return Choice(False, "Simulated annealing was asked for")
    if options.iterations:
        return Choice(False, "A number of iterations was asked for, which means annealing")

    forced, limit_s, stops = options.method == "mip", options.time_limit_s, _stops(instance)
    lacking = [
        model for model in (SET_PARTITIONING, ARC_FLOW) if not model.models(instance.problem)
    ]
    routes = None
    noun = "vehicle day" if instance.has_driver_rules else "route"
    if SET_PARTITIONING not in lacking:
        if instance.has_driver_rules:
            routes = enumerate_days(instance, MAX_DAYS if forced else _auto_days(limit_s), give_up)
        else:
            max_routes = MAX_ROUTES if forced else _auto_routes(instance, limit_s)
            routes = enumerate_routes(instance, max_routes, give_up)
    if routes is not None:
        fit = f"the one {noun} fits" if routes.size == 1 else f"all {routes.size:,} {noun}s fit"
        if not routes.size:
            return Choice(True, "No truck can drive any further route on this day", routes)
        return Choice(True, f"With {stops} to plan, {fit} in the exact model", routes)
    if give_up():
        return Choice(False, "The solve ended before the exact model could be built")

    max_visits = MAX_ARC_VISITS if forced else AUTO_ARC_VISITS
    max_arcs = MAX_ARCS if forced else min(MAX_ARCS, ARCS_PER_S * limit_s)
    small = instance.visit_count <= max_visits and _arc_count(instance) <= max_arcs
    if small and ARC_FLOW not in lacking:
        day = f"{stops} to plan" if lacking else f"{stops} on routes too many to list"
        return Choice(True, f"With {day}, the exact model chooses leg by leg")
    if lacking and (SET_PARTITIONING in lacking or not instance.has_driver_rules):
        model = lacking[0]
        if forced:
            model.require(instance.problem)
        rule = model.unmodelled(instance.problem)[0]
        return Choice(False, f"{model.name} does not model {rule.phrase}, so the day was annealed")
    if forced:
        raise InputError(Fault(_too_large(instance), field="method"))
    reason = f"A day of {stops} is too large to solve exactly in {limit_s:g} s, so it was annealed"
    return Choice(False, reason)


def _auto_routes(instance: Instance, limit_s: float) -> int:
    """The most routes for which `auto` tries set partitioning."""
    easy = instance.visit_count <= MAX_EASY_VISITS and not instance.stock_is_knapsack
    routes_per_s = EASY_ROUTES_PER_S if easy else ROUTES_PER_S
    return int(min(MAX_ROUTES, max(MIN_ROUTES, routes_per_s * limit_s)))


def _auto_days(limit_s: float) -> Allowance:
    seconds = max(limit_s, 1.0)
    days = min(MAX_DAYS.days, DAYS_PER_S * seconds)
    return Allowance(int(days), int(min(MAX_DAYS.paths, PATHS_PER_S * seconds)), AUTO_DOUBT)


def _arc_count(instance: Instance) -> int:
    """The most legs that the arc-flow model could hold."""
    hubs, visits = instance.hub_count, instance.visit_count
    layers = sum(hubs if vtype.start_hub == ANY_HUB else 1 for vtype in instance.vehicle_types)
    return layers * visits * (visits + (1 if instance.network == "closed" else hubs))


def _stops(instance: Instance) -> str:
    noun = "order" if instance.problem.orders else "stop"  # a stop may have several
    return f"1 {noun}" if instance.visit_count == 1 else f"{instance.visit_count:,} {noun}s"


def _too_large(instance: Instance) -> str:
    if instance.has_driver_rules:
        rule = ARC_FLOW.unmodelled(instance.problem)[0]
        return (
            f"This day is too large for mip: with {rule.phrase} it lists every day that a vehicle "
            f"could drive, and {_stops(instance)} make too many. Its limit is about 13 stops, "
            "or more where windows or hours are tight. Use auto or sa."
        )
    size = f"{MAX_ARC_VISITS} stops"
    if instance.visit_count <= MAX_ARC_VISITS:
        size = f"{MAX_ARCS:,} legs, where these hubs and trucks make {_arc_count(instance):,}"
    return (
        f"This day is too large for mip: its {_stops(instance)} make too many routes to list, "
        f"and the model for long routes takes at most {size}. Use auto or sa."
    )
