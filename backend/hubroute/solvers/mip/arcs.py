"""Arc flow: choose legs, and let loads, km and minutes flow along them.

Its size does not depend on how long the routes are. A layer k is a vehicle type at a start hub, and
has a copy x[k,a] of each leg a. A visit with any weight changes one of the two load flows, which
eliminates subtours even where legs have no length. A further flow counts the visits with none.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hubroute.domain.plan import Tour
from hubroute.domain.travel import Floats
from hubroute.solvers.instance import ANY_HUB, SLACK, Instance, Ints, Mask
from hubroute.solvers.mip import calls
from hubroute.solvers.mip.arc_cuts import crowded_sets, cut_off_sets
from hubroute.solvers.mip.loads import KG, loads_of
from hubroute.solvers.mip.model import Model, Row, Values, Variable, linear, total

Leg = tuple[int, int]  # from node, to node
Flow = dict[Leg, Variable]


class Layer(NamedTuple):
    vehicle_type: int
    hub: int


class ArcModel(Model):
    """Minimise Σ (rate_k km_a + fixed_k if a is first) x[k,a] − Σ holding_h d_i sourced[h,i],
    plus the fuel that the load adds."""

    def __init__(self, instance: Instance) -> None:
        super().__init__(instance)
        self.hubs = instance.hub_count
        self.km, self.minutes = instance.matrices()
        self.stops = range(self.hubs, len(self.km))
        loads = loads_of(instance)
        # By measure and node, and by measure and vehicle type.
        self.delivery, self.pickup = (np.pad(by.T, ((0, 0), (self.hubs, 0))) for by in loads[:2])
        self.limit = loads.limit.T
        # By two nodes: from the start of service at the first, to arrival at the second.
        service_min = self._by_node(instance.service_min)[:, None] - calls.saved_min(instance)
        self.takes_min = service_min + self.minutes
        self.goes_first = calls.goes_first(instance, loads)
        self.layers = [
            Layer(index, hub)
            for index, vtype in enumerate(instance.vehicle_types)
            for hub in range(self.hubs)
            if vtype.start_hub in (ANY_HUB, hub)
        ]
        arcs = [(layer, leg) for layer in self.layers for leg in self._legs(layer)]
        self.choices = self.variables("drive", [1] * len(arcs), integer=True)
        self.x = dict(zip(arcs, self.choices, strict=True))
        self.of_layer: dict[Layer, Flow] = defaultdict(dict)
        self.copies: dict[Leg, dict[Layer, Variable]] = defaultdict(dict)
        for (layer, leg), x in self.x.items():
            self.of_layer[layer][leg] = self.copies[leg][layer] = x
        self.into: dict[int, list[Leg]] = defaultdict(list)
        self.out_of: dict[int, list[Leg]] = defaultdict(list)
        for leg in self.copies:
            self.out_of[leg[0]].append(leg)
            self.into[leg[1]].append(leg)
        self.used = self._per_leg("used", 1)
        # By measure: what is still to deliver, and what was picked up.
        self.flows = [self._load_flows(measure) for measure in range(len(self.limit))]
        self.tonnes_at_rate = self._tonnes_by_fuel_rate()
        self.cost = linear(self._cost_terms())

        self.require(
            self._legs_used, self._continuity, self._sourcing, self._fleet_size, self._loads
        )
        if self.tonnes_at_rate:
            self.require(self._fuel_rates)
        if not (instance.delivery_kg + instance.pickup_kg).all():
            self.require(self._weightless)
        if instance.network == "balanced":
            self.require(self._balance)
        if instance.driving_limit_min < math.inf:
            self.require(self._driving_hours)
        if any(vtype.range_km < math.inf for vtype in instance.vehicle_types):
            self.require(self._range)
        if min([instance.day_end_min, *instance.closes_min]) < math.inf:
            self.require(self._windows)

    def servable(self) -> Ints:
        nodes = [node for node in self.stops if self.into[node] and self.out_of[node]]
        return np.array(nodes, dtype=np.int64) - self.hubs

    def choices_of(self, tours: Sequence[Tour]) -> list[Variable]:
        chosen = []
        for tour in tours:
            visits = calls.in_sequence(tour.visits, self.goes_first)
            path = [tour.start_hub, *(self.hubs + visit for visit in visits), tour.end_hub]
            arcs = ((Layer(tour.truck, tour.start_hub), leg) for leg in itertools.pairwise(path))
            chosen += [self.x[arc] for arc in arcs if arc in self.x]
        return chosen

    def read_back(self, values: Values) -> list[Tour]:
        driven = list(itertools.compress(self.x, values(self.choices) > 0.5))
        after = {origin: node for _, (origin, node) in driven}
        tours = []
        for layer, (origin, node) in driven:
            if origin == layer.hub:
                visits = []
                while node >= self.hubs:
                    visits.append(node - self.hubs)
                    node = after[node]
                tours.append(Tour(layer.vehicle_type, layer.hub, tuple(visits), node))
        return tours

    def cuts(self, values: Values) -> Iterator[Row]:
        yield from super().cuts(values)
        yield from self._capacity_cuts(values)
        yield from self._connection_cuts(values)

    def _by_node(self, by_visit: Ints | Floats, at_hubs: float = 0) -> Floats:
        return np.concatenate([np.full(self.hubs, at_hubs, dtype=float), by_visit])

    def _per_leg(self, name: str, upper: float) -> Flow:
        return dict(zip(self.copies, self.variables(name, [upper] * len(self.copies)), strict=True))

    def _legs(self, layer: Layer) -> Iterator[Leg]:
        """The legs that break no rule even with nothing else on the route."""
        instance, vtype = self.instance, self.instance.vehicle_types[layer.vehicle_type]
        arrives_min = self._earliest_min()[:, None] + self.takes_min
        allowed = (
            np.isfinite(self.km)
            & self._can_carry(layer)
            & ~np.pad(self.goes_first.T, (self.hubs, 0))
            & instance.within_limits(vtype, self.km, self.minutes, arrives_min)
            & (arrives_min <= self._latest_min() + SLACK)
        )
        ends = [layer.hub] if instance.network == "closed" else range(self.hubs)
        for leg in itertools.chain(
            itertools.product([layer.hub], self.stops),
            itertools.permutations(self.stops, 2),
            itertools.product(self.stops, ends),
        ):
            if allowed[leg]:
                yield leg

    def _can_carry(self, layer: Layer) -> Mask:
        """By two nodes: the layer has the skills, room and stock for one and then the other."""
        instance = self.instance
        suits = np.pad(instance.suits[layer.vehicle_type], (self.hubs, 0), constant_values=True)
        able: Mask = suits[:, None] & suits
        for delivery, pickup, limit in zip(self.delivery, self.pickup, self.limit, strict=True):
            peak = np.maximum(
                delivery[:, None] + delivery, pickup[:, None] + np.maximum(delivery, pickup)
            )
            able &= peak <= limit[layer.vehicle_type]
        for pool, _ in self.stocks:
            if pool.hub == layer.hub:
                drawn_kg = self._by_node(pool.drawn_kg)
                able &= drawn_kg[:, None] + drawn_kg <= pool.stock_kg
        return able

    def _scaled(self, measure: int) -> tuple[Floats, Floats, Floats]:
        """Deliveries, pickups and limits, in tonnes or else in tenths of the largest order."""
        delivery, pickup = self.delivery[measure], self.pickup[measure]
        scale = 1000 if measure == KG else max(delivery.max(), pickup.max()) / 10
        limit = np.minimum(self.limit[measure], delivery.sum() + pickup.sum())
        return delivery / scale, pickup / scale, limit / scale

    def _load_flows(self, measure: int) -> tuple[Flow, Flow]:
        delivery, pickup, _ = self._scaled(measure)
        most = delivery.sum() + pickup.sum()
        return self._per_leg(f"to_deliver_{measure}", most), self._per_leg(
            f"picked_{measure}", most
        )

    def _tonnes_by_fuel_rate(self) -> dict[float, Flow]:
        """A leg's load at each `cost_per_kg_km` of the fleet; nothing if the load costs nothing."""
        rates = {vtype.cost_per_kg_km for vtype in self.instance.vehicle_types}
        most_t = self._scaled(KG)[2].max(initial=0)
        return {
            rate: self._per_leg(f"tonnes_{index}", most_t)
            for index, rate in enumerate(sorted(rates) if any(rates) else ())
        }

    def _earliest_min(self) -> Floats:
        return np.maximum(self._by_node(self.instance.opens_min), self.instance.day_start_min)

    def _latest_min(self) -> Floats:
        instance = self.instance
        return np.minimum(self._by_node(instance.closes_min, math.inf), instance.day_end_min)

    def _longest(self, lengths: Floats) -> float:
        """No route adds up to more than this, over the model's own legs."""
        longest = (max(lengths[leg] for leg in legs) for legs in self.out_of.values() if legs)
        return float(sum(longest))

    def _cost_terms(self) -> Iterator[tuple[float, Variable]]:
        instance = self.instance
        for (layer, leg), x in self.x.items():
            vtype = instance.vehicle_types[layer.vehicle_type]
            yield vtype.cost_per_km * self.km[leg] + vtype.fixed_cost * (leg[0] == layer.hub), x
        for rate, sourced in zip(instance.holding_per_kg, self.sourced, strict=True):
            yield from zip(-rate * instance.delivery_kg, sourced, strict=True)
        for rate, tonnes in self.tonnes_at_rate.items():
            yield from ((1000 * rate * self.km[leg], load) for leg, load in tonnes.items())

    def _legs_used(self) -> Iterator[Row]:
        """Σ_k x[k,a] = used[a]."""
        for leg, copies in self.copies.items():
            yield 0, total(copies.values(), [self.used[leg]]), 0

    def _continuity(self) -> Iterator[Row]:
        """Rule 1: Σ x[k,a] into i = Σ x[k,a] out of i."""
        for layer, node in itertools.product(self.layers, self.stops):
            arrivals, departures = (
                [self.x[layer, leg] for leg in legs if (layer, leg) in self.x]
                for legs in (self.into[node], self.out_of[node])
            )
            yield 0, total(arrivals, departures), 0

    def _sourcing(self) -> Iterator[Row]:
        """Σ x[k,a] into i, over the layers at h, = sourced[h,i]."""
        for visit, node in enumerate(self.stops):
            arrivals = defaultdict(list)
            for leg in self.into[node]:
                for layer, x in self.copies[leg].items():
                    arrivals[layer.hub].append(x)
            for hub, sourced in enumerate(self.sourced):
                yield 0, total(arrivals[hub], [sourced[visit]]), 0

    def _fleet_size(self) -> Iterator[Row]:
        """Rule 1: Σ x[k,a] out of the hubs, over a vehicle type's layers, ≤ its trucks."""
        starts = [
            (layer.vehicle_type, x) for (layer, leg), x in self.x.items() if leg[0] == layer.hub
        ]
        for index, vtype in enumerate(self.instance.vehicle_types):
            yield None, total(x for owner, x in starts if owner == index), len(vtype.trucks)

    def _balance(self) -> Iterator[Row]:
        """Rule 7: Σ used[a] into h − Σ used[a] out of h = the trucks owed to h."""
        for hub, owed in enumerate(self.instance.trucks_owed.tolist()):
            ends = (self.used[leg] for leg in self.into[hub])
            yield owed, total(ends, (self.used[leg] for leg in self.out_of[hub])), owed

    def _loads(self) -> Iterator[Row]:
        for measure in range(len(self.flows)):
            yield from self._load(measure)

    def _load(self, measure: int) -> Iterator[Row]:
        """Rule 3, with D[a] still to deliver and P[a] picked up, on a leg a from i to j.

        D into i − D out of i = d_i served[i];  P out of i − P into i = p_i served[i];
        D[a] ≥ d_j used[a];  P[a] ≥ p_i used[a];
        D[a] + P[a] ≤ Σ_k (limit_k − max(0, d_i − p_i, p_j − d_j)) x[k,a].
        """
        delivery, pickup, limit = self._scaled(measure)
        to_deliver, picked_up = self.flows[measure]
        for node, served in zip(self.stops, self.served, strict=True):
            for flow, change in ((to_deliver, -delivery[node]), (picked_up, pickup[node])):
                yield 0, linear([*self._gain(flow, node), (-change, served)]), 0
        for leg, copies in self.copies.items():
            origin, node = leg
            if node < self.hubs:
                to_deliver[leg].setub(0)
            if origin < self.hubs:
                picked_up[leg].setub(0)
            yield 0, linear([(1, to_deliver[leg]), (-delivery[node], self.used[leg])]), None
            yield 0, linear([(1, picked_up[leg]), (-pickup[origin], self.used[leg])]), None
            spare = max(0, delivery[origin] - pickup[origin], pickup[node] - delivery[node])
            room = [(spare - limit[layer.vehicle_type], x) for layer, x in copies.items()]
            yield None, linear([(1, to_deliver[leg]), (1, picked_up[leg]), *room]), 0

    def _fuel_rates(self) -> Iterator[Row]:
        """Rule 9, with W[r,a] the load on leg a if its truck has the fuel rate r, else 0.

        Σ_r W[r,a] = D[a] + P[a];  W[r,a] ≤ Σ capacity_k x[k,a] over the layers with that rate.
        """
        types, capacity_t = self.instance.vehicle_types, self._scaled(KG)[2]
        for leg, copies in self.copies.items():
            by_rate = (tonnes[leg] for tonnes in self.tonnes_at_rate.values())
            yield 0, total(by_rate, (flow[leg] for flow in self.flows[KG])), 0
            for rate, tonnes in self.tonnes_at_rate.items():
                room = [
                    (-capacity_t[layer.vehicle_type], x)
                    for layer, x in copies.items()
                    if types[layer.vehicle_type].cost_per_kg_km == rate
                ]
                yield None, linear([(1, tonnes[leg]), *room]), 0

    def _weightless(self) -> Iterator[Row]:
        """Rule 1, with N[a] the visits of no weight that are still to come, of n in the day.

        N into i − N out of i = served[i] for such a visit, else 0;  N[a] ≤ n used[a].
        """
        weightless = self.delivery[KG] + self.pickup[KG] == 0
        count = int(weightless[self.hubs :].sum())
        to_come = self._per_leg("weightless", count)
        for node, served in zip(self.stops, self.served, strict=True):
            yield 0, linear([*self._gain(to_come, node), (int(weightless[node]), served)]), 0
        for leg, used in self.used.items():
            yield None, linear([(1, to_come[leg]), (-count, used)]), 0

    def _driving_hours(self) -> Iterator[Row]:
        """Rule 5: minutes driven add up to at most the limit."""
        limits_min = [self.instance.driving_limit_min] * len(self.instance.vehicle_types)
        return self._running_total("driven_min", self.minutes, limits_min)

    def _range(self) -> Iterator[Row]:
        """Rule 5: km add up to at most the vehicle type's range."""
        return self._running_total(
            "driven_km", self.km, [f.range_km for f in self.instance.vehicle_types]
        )

    def _running_total(self, name: str, lengths: Floats, limits: Sequence[float]) -> Iterator[Row]:
        """With T[a] the total before leg a, and 0 out of a hub:

        T out of i − T into i = Σ length_a x[k,a] into i;  T[a] ≤ Σ_k (limit_k − length_a) x[k,a].
        Only the layers whose limit could bind take part, so that none needs a big-M.
        """
        longest = self._longest(lengths)
        binding = [limit for limit in limits if limit < longest]
        if not binding:
            return
        before = self._per_leg(name, max(binding))

        def limited(leg: Leg) -> list[tuple[float, Variable]]:
            copies = ((limits[layer.vehicle_type], x) for layer, x in self.copies[leg].items())
            return [(limit, x) for limit, x in copies if limit < longest]

        def driven(leg: Leg) -> list[Variable]:
            return [self.used[leg]] if binding == list(limits) else [x for _, x in limited(leg)]

        for node in self.stops:
            arrivals = [(-lengths[leg], x) for leg in self.into[node] for x in driven(leg)]
            yield 0, linear([*self._gain(before, node), *arrivals]), 0
        for leg in self.copies:
            if leg[0] < self.hubs:
                before[leg].setub(0)
                continue
            room = [(min(0, lengths[leg] - limit), x) for limit, x in limited(leg)]
            yield None, linear([(1, before[leg]), *room]), 0

    def _windows(self) -> Iterator[Row]:
        """Rule 6, with B[a] the start of service at i if leg a from i to j is used, else 0.

        B out of i − B into i ≥ Σ (service_j + minutes_a) used[a] over the legs a from any j to i;
        opens_i used[a] ≤ B[a] ≤ min(closes_i, closes_j − service_i − minutes_a) used[a].
        A hub opens and closes with the day. Within a call, service_i is the order's own minutes.
        """
        earliest_min, closes_min = self._earliest_min(), self._latest_min()
        # However much longer it is, a leg that outlasts every window misses the same ones.
        takes_min = np.minimum(self.takes_min, closes_min[np.isfinite(closes_min)].max() + 1)
        horizon_min = earliest_min.max() + self._longest(takes_min)
        latest_min = np.minimum(closes_min, horizon_min)
        begins = self._per_leg("begins_min", horizon_min)
        for node in self.stops:
            arrivals = [(-takes_min[leg], self.used[leg]) for leg in self.into[node]]
            yield 0, linear([*self._gain(begins, node), *arrivals]), None
        for leg, used in self.used.items():
            origin, node = leg
            last_min = min(latest_min[origin], latest_min[node] - takes_min[leg])
            yield 0, linear([(1, begins[leg]), (-earliest_min[origin], used)]), None
            yield None, linear([(1, begins[leg]), (-last_min, used)]), 0

    def _gain(self, flow: Flow, node: int) -> list[tuple[float, Variable]]:
        """What flows out of a node, less what flows into it."""
        leaving: list[tuple[float, Variable]] = [(1, flow[leg]) for leg in self.out_of[node]]
        return leaving + [(-1, flow[leg]) for leg in self.into[node]]

    def _capacity_cuts(self, values: Values) -> Iterator[Row]:
        """Σ used[a] inside a set S ≤ |S| − the fewest trucks that S needs.

        That is ⌈max(d(S), p(S)) ÷ the largest limit⌉ in any measure, and at least 1.
        """
        largest = np.maximum(self.limit.max(axis=1), 1)

        def trucks_needed(nodes: list[int]) -> int:
            load = np.maximum(
                self.delivery[:, nodes].sum(axis=1), self.pickup[:, nodes].sum(axis=1)
            )
            return max(1, int((-(-load // largest)).max()))

        for nodes, upper in crowded_sets(self._table(self.used, values), self.hubs, trucks_needed):
            legs = (leg for leg in itertools.permutations(nodes, 2) if leg in self.used)
            yield None, total(self.used[leg] for leg in legs), upper

    def _connection_cuts(self, values: Values) -> Iterator[Row]:
        """Σ x[k,a] into a set S ≥ Σ x[k,a] into any one visit of S.

        The layers share the flows, so a relaxation lets a truck that never left its hub circle
        among the orders of a site, while another carries their goods.
        """
        for layer, legs in self.of_layer.items():
            for node, inside in cut_off_sets(self._table(legs, values), self.hubs, layer.hub):
                entering = (x for (i, j), x in legs.items() if inside[j] > inside[i] and j != node)
                within = (x for (i, j), x in legs.items() if inside[i] and j == node)
                yield 0, total(entering, within), None

    def _table(self, flow: Flow, values: Values) -> Floats:
        table = np.zeros_like(self.km)
        table[tuple(np.array(list(flow)).T)] = values(list(flow.values()))
        return table
