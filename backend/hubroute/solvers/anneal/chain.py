"""One thread's Markov chain: load a plan into the kernels, run them, and read plans back."""

from typing import NamedTuple

import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal import vehicle_days
from hubroute.solvers.anneal.kernels import layout, loading, search
from hubroute.solvers.anneal.kernels.days import search as day_search
from hubroute.solvers.anneal.kernels.days.layout import Days
from hubroute.solvers.anneal.kernels.layout import Records, SearchState
from hubroute.solvers.anneal.packed import NO_NODES, NO_ROUTES, CostedRoutes, Nodes, Packed, cells
from hubroute.solvers.anneal.prepare import Setup
from hubroute.solvers.instance import ANY_HUB, Mask

FORBIDDEN = 1e30  # the penalty for any violation in a strict search
# A floor on each penalty, as a share of its first value. One that kept falling while its rule did
# not bind would take long to recover.
MIN_PENALTY_SHARE = 0.01
# The floor per kg also includes this share of the holding cost that a violation could save.
MIN_HOLDING_SHARE = 0.4
# A move's routes enter the route pool if it adds less than the cost of this many typical legs.
POOL_MARGIN_LEGS = 15
MAX_POOLED_STOPS = 12
PLACE_TOLERANCE_LEGS = 0.003
# Insertion scans whole routes in this many moves ÷ the day's visits, or in all on a small day.
WHOLE_ROUTES_VISITS = 40
OVERLOAD_DOUBLES_AT_ORDERS = 10  # an overload of this many mean orders pays twice the rate
# The most that one adjustment changes a penalty. On a larger day it is less in proportion: the plan
# answers only as its routes get their turn, and quicker penalties would swing far past the mark.
PENALTY_RATE = 0.03
PENALTY_RATE_VISITS = 600

Objective = tuple[float, ...]  # the unserved kg of each level of priority, and then the cost


class Insertion(NamedTuple):
    """How the visits that a plan lacks are put in."""

    chains: Packed = NO_ROUTES  # of those visits, to try as whole routes first
    eagerness: float = 1.0  # a new route is taken if it costs less than this × the best insertion


GREEDY = Insertion()


class Chain:
    def __init__(self, setup: Setup, seed: np.random.SeedSequence, pool_rows: int) -> None:
        self.setup = setup
        node_count = len(setup.data.nodes)
        slots, timed = setup.max_routes, setup.data.has_windows and not setup.day_rules
        width = setup.max_stops + 2
        totals_buffer = np.zeros(2, layout.TOTALS)
        rows = 2 * slots + 1  # the last is the trial row
        places = 2 * (setup.data.near_places + slots + 1)
        self.state = s = SearchState(
            routes=np.zeros(slots, layout.ROUTE),
            stops=np.zeros((rows, width), layout.STOP),
            rises=np.zeros((rows if setup.data.has_pickups else 0, width), layout.RISE),
            times=np.zeros((rows if timed else 0, width), layout.TIME),
            hauls=np.zeros((rows if setup.data.has_load_cost else 0, width), layout.HAUL),
            unit_peaks=np.zeros((rows, width, setup.data.unit_loads.shape[1]), layout.UNIT_PEAK),
            route_of=np.zeros(node_count, np.int32),
            position_of=np.ones(node_count, np.uint32),
            hubs=setup.hubs.copy(),
            product_spare_kg=setup.product_stock_kg.copy(),
            vehicle_types=setup.vehicle_types.copy(),
            totals=totals_buffer[0],
            penalties=np.zeros(1, layout.PENALTIES)[0],
            work=np.zeros(1, layout.WORK)[0],
            order=np.zeros(slots, np.uint32),
            rank=np.zeros(slots, np.uint32),
            visits=np.zeros(node_count, np.uint32),
            visit_rank=np.zeros(node_count, np.uint32),
            pending=np.zeros(node_count, np.uint32),
            keys=np.zeros(node_count),
            former=np.arange(node_count, dtype=np.uint32),
            places=np.zeros(places, layout.PLACE),
            place_costs=np.zeros(places),
            touched=np.zeros(slots, np.uint32),
            before=np.zeros(slots, layout.ROUTE),
            totals_buffer=totals_buffer,
            scratch=np.zeros(width, np.uint32),
            best_heads=np.zeros(slots, layout.HEAD),
            best_nodes=np.zeros((slots, width), np.uint32),
            unsaved=np.zeros(slots, np.uint32),
            pool_hashes=np.zeros(pool_rows, np.uint64),
            pool_heads=np.zeros(pool_rows, layout.HEAD),
            pool_costs=np.zeros(pool_rows),
            pool_nodes=np.zeros((pool_rows, min(setup.max_stops, MAX_POOLED_STOPS)), np.uint32),
        )
        self.days = setup.day_rules and vehicle_days.new_days(setup.day_rules, s)
        s.work["pool_margin"] = POOL_MARGIN_LEGS * setup.scale.leg_cost
        s.work["place_tolerance"] = PLACE_TOLERANCE_LEGS * setup.scale.leg_cost
        visit_count = node_count - setup.data.hub_count
        s.work["whole_routes_rate"] = WHOLE_ROUTES_VISITS / visit_count
        s.penalties["rate"] = PENALTY_RATE * min(1, PENALTY_RATE_VISITS / visit_count)
        s.penalties["growth_per_kg"] = 1 / (OVERLOAD_DOUBLES_AT_ORDERS * setup.scale.order_kg)
        s.penalties["usual_route_km"] = setup.scale.route_km
        s.work["random"] = seed.generate_state(1, np.uint64)[0]

    def set_strict(self, strict: bool) -> None:
        """Forbid violations, or allow them at penalties that the search then adapts."""
        s, setup, scale = self.state, self.setup, self.setup.scale
        per_kg = 3 * scale.leg_cost / scale.order_kg
        per_min = 5 * max(scale.cost_per_km, 1e-3) / setup.data.minutes_per_km
        extra_holding_per_kg = setup.hubs["cost_per_kg"].max() - setup.hubs["cost_per_kg"]
        s.work["strict"] = strict
        s.penalties["overload_per_kg"] = FORBIDDEN if strict else per_kg
        s.penalties["excess_per_min"] = FORBIDDEN if strict else per_min
        s.penalties["imbalance_per_truck"] = 100 * scale.trip_cost if strict else 2 * scale.leg_cost
        s.penalties["allowed_share"] = s.penalties["feasible_share"] = 0.3
        s.penalties["floor_per_kg"] = MIN_PENALTY_SHARE * per_kg
        s.penalties["floor_per_kg"] += MIN_HOLDING_SHARE * scale.holding_spread_per_kg
        s.penalties["floor_per_min"] = MIN_PENALTY_SHARE * per_min
        s.penalties["floor_per_truck"] = MIN_PENALTY_SHARE * scale.leg_cost
        s.hubs["penalty_per_kg"] = FORBIDDEN if strict else per_kg + extra_holding_per_kg

    def load(
        self,
        plan: Packed,
        missing: Nodes = NO_NODES,
        *,
        insert: Insertion | None = None,
        hubs: Records | None = None,
        product_stock_kg: Floats | None = None,
        vehicle_types: Records | None = None,
    ) -> None:
        """Start from these routes and these unserved visits; all other visits are elsewhere.

        The last three give this chain less than the whole day's stock and trucks.
        """
        s, setup = self.state, self.setup
        hubs = setup.hubs if hubs is None else hubs
        for name in ("spare_kg", "surplus"):
            s.hubs[name] = hubs[name]
        s.product_spare_kg[:] = (
            setup.product_stock_kg if product_stock_kg is None else product_stock_kg
        )
        s.vehicle_types[:] = setup.vehicle_types if vehicle_types is None else vehicle_types
        s.order[:] = s.rank[:] = np.arange(len(s.order))
        s.routes.view(np.uint8)[:] = s.best_heads["size"] = 0
        s.routes["row"] = 2 * s.order
        visits = np.concatenate([missing, plan.nodes])
        s.visits[: len(visits)] = visits
        s.visit_rank[visits] = np.arange(len(visits))
        s.route_of[:] = layout.ELSEWHERE
        s.route_of[missing] = layout.UNSERVED

        s.totals_buffer.view(np.uint8)[:] = 0
        unserved = setup.data.nodes[missing]
        np.add.at(s.totals["unserved_kg"], unserved["level"], unserved["weight_kg"])
        s.totals["imbalance"] = np.abs(hubs["surplus"]).sum()
        shortage_kg = np.maximum(-hubs["spare_kg"], 0) + np.maximum(-s.product_spare_kg, 0).sum(1)
        s.hubs["shortage_kg"], s.totals["shortage_kg"] = shortage_kg, shortage_kg.sum()
        s.totals["shortage_penalty"] = shortage_kg @ s.hubs["penalty_per_kg"]
        s.work["used_count"] = s.work["unsaved_count"] = 0
        s.work["unserved_count"], s.work["served_count"] = len(missing), len(plan.nodes)
        s.work["best_cost"] = s.work["best_unserved_kg"] = np.inf
        how = insert or GREEDY
        s.work["eagerness"] = how.eagerness
        given = plan.heads, plan.nodes, missing if insert else NO_NODES
        if self.days:
            vehicle_days.clear(self.days, s.vehicle_types)
            day_search.load(setup.data, s, self.days, *given)
        else:
            loading.load(setup.data, s, *given, *how.chains)
        s.work["eagerness"] = 1

    def servable_alone(self, *, after_reloading: bool = False) -> Mask:
        """By visit, under the rules for drivers. A truck that reloads may get to any hub first."""
        data, days = self.setup.data, self.days
        assert days
        self.set_strict(True)
        self.load(Packed.of([], 0))
        if after_reloading and data.network != layout.CLOSED:
            days = days._replace(terms=days.terms.copy())
            days.terms["start_hub"][days.terms["max_trips"] > 1] = ANY_HUB
        servable = np.zeros(len(data.nodes) - data.hub_count, bool)
        day_search.mark_servable(data, self.state, days, servable)
        return servable

    def run(self, iterations: int, temperature: float) -> bool:
        """False if there was nothing to search."""
        if self.state.work["unserved_count"] + self.state.work["served_count"] == 0:
            return False
        if self.days:
            day_search.iterate(self.setup.data, self.state, self.days, iterations, temperature)
        else:
            search.iterate(self.setup.data, self.state, iterations, temperature)
        return True

    def best_objective(self) -> Objective:
        """Of the best plan since loading; infinite while there is none."""
        work, levels = self.state.work, self.setup.data.level_count
        return (*work["best_unserved_kg"][:levels].tolist(), float(work["best_cost"]))

    def best(self) -> Packed:
        used = np.flatnonzero(self.state.best_heads["size"])
        if self.days:
            trips = self.state.best_heads["trip"][used]
            used = used[np.lexsort((trips, self.days.best_vehicles[used]))]
        heads = self.state.best_heads[used]
        return Packed(heads, self.state.best_nodes[cells(used, heads["size"])])

    def current(self) -> Packed:
        routes = self._routes()
        heads = np.zeros(len(routes), layout.HEAD)
        for name in ("vehicle_type", "start_hub", "end_hub", "size"):
            heads[name] = routes[name]
        if self.days:
            vehicles = _vehicles(self.days)
            heads["trip"] = cells(vehicles["row"], vehicles["trip_count"])[1]
        return Packed(heads, self.state.stops["node"][:, 1:][cells(routes["row"], heads["size"])])

    def pooled_routes(self) -> CostedRoutes:
        """The feasible routes in this chain's route pool."""
        s = self.state
        rows = np.flatnonzero(s.pool_heads["size"])
        heads = s.pool_heads[rows]
        return CostedRoutes(
            Packed(heads, s.pool_nodes[cells(rows, heads["size"])]), s.pool_costs[rows]
        )

    def current_with_costs(self) -> CostedRoutes:
        """A first trip has its vehicle's costs too. A route that breaks a rule costs infinity."""
        plan, routes = self.current(), self._routes()
        costs = np.where(routes["overload_kg"] + routes["excess_min"], np.inf, routes["cost"])
        if self.days:
            vehicles = _vehicles(self.days)
            own = vehicles["wage"] + self.days.terms["fixed_cost"][vehicles["vehicle_type"]]
            costs[plan.firsts()] += np.where(vehicles["excess_min"], np.inf, own)
        return CostedRoutes(plan, costs)

    def unserved(self) -> Nodes:
        return self.state.visits[: self.state.work["unserved_count"]].copy()

    def _routes(self) -> Records:
        """Those in use. A vehicle's follow each other."""
        if not self.days:
            return self.state.routes[self.state.order[: self.state.work["used_count"]]]
        vehicles = _vehicles(self.days)
        return self.state.routes[self.days.routes[cells(vehicles["row"], vehicles["trip_count"])]]


def _vehicles(days: Days) -> Records:
    return days.vehicles[days.order[: days.counts["used"]]]
