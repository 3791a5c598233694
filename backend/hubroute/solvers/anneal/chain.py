"""One thread's search, as Python sees it: load a plan, run, and read plans back."""

import numpy as np

from hubroute.solvers.anneal.kernels import layout, search
from hubroute.solvers.anneal.kernels.layout import Records, Search
from hubroute.solvers.anneal.packed import NO_NODES, Nodes, Packed, Trail, cells
from hubroute.solvers.anneal.prepare import Setup

FORBIDDEN = 1e30  # a strict search's price for any broken rule
# A price that fell without end while its rule did not bind would take long to climb back.
LEAST_PRICE_SHARE = 0.01
# Nor may a kilogram's price fall far below the holding cost that breaking the rule would save.
LEAST_HOLDING_SHARE = 0.4
# Routes are kept for recombining from moves that add the cost of this many legs, or fewer.
NOTED = 15
LONGEST_NOTED = 12  # stops


class Chain:
    def __init__(self, setup: Setup, seed: np.random.SeedSequence, trail_rows: int) -> None:
        self.setup = setup
        node_count = len(setup.day.nodes)
        slots = int(min(setup.fleets["idle"].sum(), node_count))
        width = setup.most_stops + 2
        ledgers = np.zeros(2, layout.LEDGER)
        self.search = s = Search(
            routes=np.zeros(slots, layout.ROUTE),
            stops=np.zeros((2 * slots, width), layout.STOP),
            times=np.zeros((2 * slots if setup.day.has_windows else 0, width), layout.TIME),
            route_of=np.zeros(node_count, np.int32),
            hubs=setup.hubs.copy(),
            fleets=setup.fleets.copy(),
            ledger=ledgers[0],
            prices=np.zeros(1, layout.PRICES)[0],
            work=np.zeros(1, layout.WORK)[0],
            order=np.zeros(slots, np.uint32),
            rank=np.zeros(slots, np.uint32),
            visits=np.zeros(node_count, np.uint32),
            visit_rank=np.zeros(node_count, np.uint32),
            pending=np.zeros(node_count, np.uint32),
            keys=np.zeros(node_count),
            touched=np.zeros(slots, np.uint32),
            before=np.zeros(slots, layout.ROUTE),
            ledgers=ledgers,
            scratch=np.zeros(width, np.uint32),
            best_heads=np.zeros(slots, layout.HEAD),
            best_nodes=np.zeros((slots, width), np.uint32),
            unsaved=np.zeros(slots, np.uint32),
            trail_marks=np.zeros(trail_rows, np.uint64),
            trail_heads=np.zeros(trail_rows, layout.HEAD),
            trail_costs=np.zeros(trail_rows),
            trail_nodes=np.zeros((trail_rows, min(setup.most_stops, LONGEST_NOTED)), np.uint32),
        )
        s.work["trail_margin"] = NOTED * setup.leg_cost
        s.work["random"] = seed.generate_state(1, np.uint64)[0]

    def set_strict(self, strict: bool) -> None:
        """Forbid broken rules, or let them be bought at prices that the search then steers."""
        s, setup = self.search, self.setup
        visits = setup.day.nodes[setup.day.hub_count :]
        per_kg = 3 * setup.leg_cost / np.maximum(visits["delivery_kg"], visits["pickup_kg"]).mean()
        per_min = 5 * max(setup.fleets["cost_per_km"].max(), 1e-3) / setup.day.minutes_per_km
        dearer_per_kg = setup.hubs["cost_per_kg"].max() - setup.hubs["cost_per_kg"]
        s.work["strict"] = strict
        s.prices["overload_per_kg"] = FORBIDDEN if strict else per_kg
        s.prices["overtime_per_min"] = FORBIDDEN if strict else per_min
        s.prices["imbalance_per_truck"] = 100 * setup.trip_cost if strict else 2 * setup.leg_cost
        s.prices["allowed_share"] = s.prices["feasible_share"] = 0.3
        s.prices["least_per_kg"] = LEAST_PRICE_SHARE * per_kg
        s.prices["least_per_kg"] += LEAST_HOLDING_SHARE * dearer_per_kg.max()
        s.prices["least_per_min"] = LEAST_PRICE_SHARE * per_min
        s.prices["least_per_truck"] = LEAST_PRICE_SHARE * setup.leg_cost
        s.hubs["penalty_per_kg"] = FORBIDDEN if strict else per_kg + dearer_per_kg

    def load(
        self,
        plan: Packed,
        missing: Nodes = NO_NODES,
        *,
        insert: bool = False,
        hubs: Records | None = None,
        fleets: Records | None = None,
    ) -> None:
        """Start from these routes and these unserved visits; all other visits are elsewhere.

        `hubs` and `fleets` give this chain less than the whole day's stock and trucks.
        """
        s, setup = self.search, self.setup
        hubs = setup.hubs if hubs is None else hubs
        for name in ("spare_kg", "surplus"):
            s.hubs[name] = hubs[name]
        s.fleets[:] = setup.fleets if fleets is None else fleets
        s.order[:] = s.rank[:] = np.arange(len(s.order))
        s.routes.view(np.uint8)[:] = s.best_heads["size"] = 0
        s.routes["row"] = 2 * s.order
        visits = np.concatenate([missing, plan.nodes])
        s.visits[: len(visits)] = visits
        s.visit_rank[visits] = np.arange(len(visits))
        s.route_of[:] = layout.ELSEWHERE
        s.route_of[missing] = layout.UNSERVED

        s.ledgers.view(np.uint8)[:] = 0
        nodes = setup.day.nodes
        s.ledger["unserved_kg"] = (nodes["delivery_kg"][visits] + nodes["pickup_kg"][visits]).sum()
        s.ledger["imbalance"] = np.abs(hubs["surplus"]).sum()
        overdrawn_kg = np.maximum(-hubs["spare_kg"], 0)
        s.ledger["overdrawn_kg"] = overdrawn_kg.sum()
        s.ledger["overdrawn_penalty"] = overdrawn_kg @ s.hubs["penalty_per_kg"]
        s.work["used_count"] = s.work["unsaved_count"] = 0
        s.work["pool_count"], s.work["served_count"] = len(missing), len(plan.nodes)
        s.work["best_cost"] = s.work["best_unserved_kg"] = np.inf
        search.load(setup.day, s, plan.heads, plan.nodes, missing if insert else NO_NODES)

    def run(self, iterations: int, temperature: float) -> bool:
        """False if there was nothing to search."""
        if self.search.work["pool_count"] + self.search.work["served_count"] == 0:
            return False
        search.iterate(self.setup.day, self.search, iterations, temperature)
        return True

    def best_figures(self) -> tuple[float, float]:
        """Unserved kg and cost of the best plan since loading; infinite while there is none."""
        return float(self.search.work["best_unserved_kg"]), float(self.search.work["best_cost"])

    def best(self) -> Packed:
        used = np.flatnonzero(self.search.best_heads["size"])
        heads = self.search.best_heads[used]
        return Packed(heads, self.search.best_nodes[cells(used, heads["size"])])

    def current(self) -> Packed:
        return self._packed(self._routes())

    def trail(self) -> Trail:
        """The sound routes that it has met."""
        s = self.search
        rows = np.flatnonzero(s.trail_heads["size"])
        heads = s.trail_heads[rows]
        return Trail(Packed(heads, s.trail_nodes[cells(rows, heads["size"])]), s.trail_costs[rows])

    def as_trail(self) -> Trail:
        """The current plan's routes alone."""
        return Trail(self.current(), self._routes()["cost"])

    def unserved(self) -> Nodes:
        return self.search.visits[: self.search.work["pool_count"]].copy()

    def _routes(self) -> Records:
        return self.search.routes[self.search.order[: self.search.work["used_count"]]]

    def _packed(self, routes: Records) -> Packed:
        heads = np.zeros(len(routes), layout.HEAD)
        for name in ("fleet", "start_hub", "end_hub", "size"):
            heads[name] = routes[name]
        return Packed(heads, self.search.stops["node"][:, 1:][cells(routes["row"], heads["size"])])
