"""The three-index MIP of section 4.1, in the paper's own symbols. Loads are in tonnes.

Ours, throughout:
- The signs of the equations follow the prose that explains them.
- Equations 12 to 15 and 17 to 20 are implications, which CPLEX takes and HiGHS does not. They
  are linearised with indicators: P[n,j,k] for "pos[n,k] = j", Σ_i Y[h,i,k] for
  "Starting_p[k] = h" and Σ_i Z[i,h,k] for "Ending_p[k] = h". Whole X, Y and Z make them whole.
- N counts only the positions that a truck's capacity allows.
- A leg has its own km and minutes in each direction, and one with no road is barred.
"""

import math
from collections.abc import Iterator
from itertools import permutations, product

import pyomo.core as pyo

from hubroute.domain.plan import Tour
from hubroute.solvers.instance import SLACK, Instance
from hubroute.solvers.mip.model import Expression, Values, Variable, linear, total
from hubroute.solvers.paper.routes import Parameters
from hubroute.solvers.paper.scope import max_stops

Constraints = Iterator[Expression]


class Formulation:
    """h is a hub, i and j are retailers, k is a truck and n a position on its route."""

    def __init__(self, instance: Instance) -> None:
        params = self.params = Parameters(instance)
        H, R, K = self.H, self.R, self.K = params.hubs, params.retailers, params.trucks
        N = self.N = range(1, max_stops(instance) + 1)
        self.D1 = [kg / 1000 for kg in params.delivery_kg]
        self.D2 = [kg / 1000 for kg in params.pickup_kg]
        self.S = [kg / 1000 for kg in params.stock_kg]
        self.T = [kg / 1000 for kg in params.capacity_kg]

        m = self.pyomo = pyo.ConcreteModel()
        self.Y = m.Y = pyo.Var(H, R, K, domain=pyo.Binary)
        self.X = m.X = pyo.Var(R, R, K, domain=pyo.Binary)
        self.Z = m.Z = pyo.Var(R, H, K, domain=pyo.Binary)
        self.U = m.U = pyo.Var(R, bounds=(1, len(R)))
        self.P = m.P = pyo.Var(N, R, K, bounds=(0, 1))
        self.q = m.q = pyo.Var([0, *N], K, bounds=(0, max(self.T)))
        self.qp = m.qp = pyo.Var(H, K, bounds=(0, max(self.T)))
        self.Inv = m.Inv = pyo.Var(H, bounds=(0, max(self.S)))
        self.choices = [*m.Y.values(), *m.X.values(), *m.Z.values()]

        self.cost = self._eq_1_total_cost()
        families = [
            self._eq_2_3_start_and_end_at_hubs,
            self._eq_4_visit_once,
            self._eq_5_flow,
            self._eq_6_no_loop,
            self._eq_7_no_subtour,
            self._eq_8_9_first_load,
            self._eq_10_11_first_position,
            self._eq_12_13_next_position,
            self._eq_14_15_16_loads,
            self._eq_17_18_one_start_and_end,
            self._eq_19_20_load_at_hub,
            self._eq_21_22_inventory,
            self._eq_23_driving_hours,
            self._roads,
        ]
        if params.closed:
            families.append(self._eq_24_return_to_start)
        for family in families:
            constraints = pyo.ConstraintList()
            m.add_component(family.__name__.lstrip("_"), constraints)
            for constraint in family():
                constraints.add(constraint)

    def read_back(self, values: Values) -> list[Tour]:
        tours = []
        for k in self.K:
            legs, variables = zip(*self._legs(k), strict=True)
            after = dict(leg for leg, x in zip(legs, values(variables), strict=True) if x > 0.5)
            for h in after.keys() & set(self.H):
                visits, node = [], after[h]
                while node in self.R:
                    visits.append(node - len(self.H))
                    node = after[node]
                tours.append(Tour(self.params.type_of[k], h, tuple(visits), node))
        return tours

    def _legs(self, k: int) -> Iterator[tuple[tuple[int, int], Variable]]:
        yield from (((h, i), self.Y[h, i, k]) for h, i in product(self.H, self.R))
        yield from (((i, j), self.X[i, j, k]) for i, j in product(self.R, self.R))
        yield from (((i, h), self.Z[i, h, k]) for i, h in product(self.R, self.H))

    def _length(self, k: int, lengths: list[list[float]]) -> Expression:
        """Σ d2[h,i] Y[h,i,k] + Σ d1[i,j] X[i,j,k] + Σ d2[h,i] Z[i,h,k], in km or in minutes."""
        terms = ((lengths[a][b], x) for (a, b), x in self._legs(k))
        return linear(term for term in terms if term[0] < math.inf)

    def _arrives(self, j: int, k: int) -> Expression:
        return total([*(self.Y[h, j, k] for h in self.H), *(self.X[i, j, k] for i in self.R)])

    def _leaves(self, i: int, k: int) -> Expression:
        return total([*(self.Z[i, h, k] for h in self.H), *(self.X[i, j, k] for j in self.R)])

    def _starts_at(self, h: int, k: int) -> Expression:
        return total(self.Y[h, i, k] for i in self.R)

    def _ends_at(self, h: int, k: int) -> Expression:
        return total(self.Z[i, h, k] for i in self.R)

    def _has_position(self, n: int, k: int) -> Expression:
        """1 unless pos[n,k] = 0."""
        return total(self.P[n, j, k] for j in self.R)

    def _eq_1_total_cost(self) -> Expression:
        """(1) TC × the km of all trucks + Σ INC[h] Inv[h]."""
        km = sum(self._length(k, self.params.km) for k in self.K)
        holding = sum(1000 * self.params.holding_per_kg[h] * self.Inv[h] for h in self.H)
        return self.params.cost_per_km * km + holding

    def _eq_2_3_start_and_end_at_hubs(self) -> Constraints:
        for k in self.K:
            between = total(self.X[i, j, k] for i, j in product(self.R, self.R))
            yield len(self.R) * sum(self._starts_at(h, k) for h in self.H) >= between  # (2)
            yield len(self.R) * sum(self._ends_at(h, k) for h in self.H) >= between  # (3)

    def _eq_4_visit_once(self) -> Constraints:
        for i in self.R:
            yield sum(self._arrives(i, k) for k in self.K) == 1  # (4)

    def _eq_5_flow(self) -> Constraints:
        for i, k in product(self.R, self.K):
            yield self._arrives(i, k) == self._leaves(i, k)  # (5)

    def _eq_6_no_loop(self) -> Constraints:
        for i, k in product(self.R, self.K):
            yield self.X[i, i, k] == 0  # (6)

    def _eq_7_no_subtour(self) -> Constraints:
        count = len(self.R)
        for (i, j), k in product(permutations(self.R, 2), self.K):
            yield self.U[i] - self.U[j] + count * self.X[i, j, k] <= count - 1  # (7)

    def _eq_8_9_first_load(self) -> Constraints:
        for k in self.K:
            yield self.q[0, k] <= self.T[k]  # (8)
            yield self.q[0, k] == sum(self.D1[j] * self._arrives(j, k) for j in self.R)  # (9)

    def _eq_10_11_first_position(self) -> Constraints:
        """X[0,j,k] of (10) is 1 just when pos[1,k] of (11) is j, so P[1,j,k] stands for both."""
        for j, k in product(self.R, self.K):
            yield self.P[1, j, k] == sum(self.Y[h, j, k] for h in self.H)  # (10), (11)

    def _eq_12_13_next_position(self) -> Constraints:
        """(12) If pos[n,k] = j, then pos[n+1,k] is the retailer that k drives to from j.

        (13) If pos[n,k] = 0, so is pos[n+1,k].
        """
        P, X = self.P, self.X
        for n, k in product(self.N[:-1], self.K):
            for j, i in permutations(self.R, 2):
                yield P[n, j, k] + X[j, i, k] - P[n + 1, i, k] <= 1  # (12)
            yield self._has_position(n + 1, k) <= self._has_position(n, k)  # (13)
        # A retailer has one position, on the truck that visits it, and none on any other.
        for j, k in product(self.R, self.K):
            yield sum(P[n, j, k] for n in self.N) == self._arrives(j, k)  # (12)

    def _eq_14_15_16_loads(self) -> Constraints:
        """(14) If pos[n,k] = j, then q[n,k] = q[n−1,k] + D2[j] − D1[j].

        (15) As printed, q[n,k] is 0 after the last retailer. Ours: it stays as it was, as the
        prose says, for every P[n,j,k] is then 0. Both allow the same routes.
        """
        for n, k in product(self.N, self.K):
            change = linear((self.D2[j] - self.D1[j], self.P[n, j, k]) for j in self.R)
            yield self.q[n, k] == self.q[n - 1, k] + change  # (14), (15)
            yield self.q[n, k] <= self.T[k]  # (16)

    def _eq_17_18_one_start_and_end(self) -> Constraints:
        """Starting_p[k] and Ending_p[k] each name one hub.

        Ours: a truck also departs only once. As printed, it could leave the same hub twice.
        """
        for k in self.K:
            yield sum(self._starts_at(h, k) for h in self.H) <= 1  # (17)
            yield sum(self._ends_at(h, k) for h in self.H) <= 1  # (18)

    def _eq_19_20_load_at_hub(self) -> Constraints:
        """(19) qp[h,k] = q[0,k] at the starting hub, and (20) 0 at every other."""
        for k in self.K:
            yield sum(self.qp[h, k] for h in self.H) == self.q[0, k]  # (19)
            for h in self.H:
                yield self.qp[h, k] <= min(self.T[k], self.S[h]) * self._starts_at(h, k)  # (20)

    def _eq_21_22_inventory(self) -> Constraints:
        for h in self.H:
            loaded = sum(self.qp[h, k] for k in self.K)
            yield loaded <= self.S[h]  # (21)
            yield self.Inv[h] == self.S[h] - loaded  # (22)

    def _eq_23_driving_hours(self) -> Constraints:
        """A leg's minutes are its km ÷ Speed, unless the day gives durations of its own."""
        limit_min = self.params.driving_limit_min - SLACK
        for k in self.K if limit_min < math.inf else ():
            yield (None, self._length(k, self.params.minutes), limit_min)  # (23)

    def _eq_24_return_to_start(self) -> Constraints:
        """For the classical network alone: Starting_p[k] = Ending_p[k]."""
        for h, k in product(self.H, self.K):
            yield self._starts_at(h, k) == self._ends_at(h, k)  # (24)

    def _roads(self) -> Constraints:
        """Ours: the paper's graph is complete."""
        for k in self.K:
            yield from (x == 0 for (a, b), x in self._legs(k) if self.params.km[a][b] == math.inf)
