"""The restricted master's LP relaxation, solved by column generation.

HiGHS is called directly: a solve lasts milliseconds, and Pyomo takes far longer to load.
"""

from collections.abc import Callable

import highspy
import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal.master import Columns, RestrictedMaster
from hubroute.solvers.anneal.packed import Indexes

COLUMNS_PER_ROUND = 10  # for each hub
# Artificial variables make the LP feasible, so that there are duals from the start. A low cost
# keeps the first duals moderate, which saves most of the rounds. It grows for as long as any is
# used.
ARTIFICIAL_COST_LEGS = 2
ARTIFICIAL_COST_GROWTH = 5
NOISE = 0.2  # the most by which a column's value is scaled down at random, when choosing one to fix
EPSILON = 1e-6

_OPTIONS = {"output_flag": False, "threads": 1, "presolve": "off", "simplex_strategy": 0}


class Relaxation:
    def __init__(self, master: RestrictedMaster) -> None:
        self.master, self._setup, self._lp = master, master.pool.setup, highspy.Highs()
        for name, value in _OPTIONS.items():
            self._lp.setOptionValue(name, value)
        lower, upper, none = master.lower, master.upper, np.empty(0, np.int32)
        self._lp.addRows(len(upper), lower, upper, 0, none, none, np.empty(0))
        self.cost, self.duals = 0.0, np.zeros(len(upper))
        self.free_visits = master.visit_count

        exact = np.eye(len(upper))[lower == upper]
        artificials = np.concatenate([exact, -exact[master.visit_count :]])
        self._artificial_costs = np.zeros(len(artificials))
        least_saving_per_kg = self._setup.hubs["cost_per_kg"].max()
        self._artificial_costs[: master.visit_count] = least_saving_per_kg * master.orders_kg
        self._surcharge = ARTIFICIAL_COST_LEGS * self._setup.scale.leg_cost
        self._add(artificials, self._artificial_costs + self._surcharge)

        self._columns: Columns = master.singles(np.empty(0, np.intp))
        self._fixed: list[int] = []
        # What the fixed columns leave of each row. A later column can restore a hub's balance.
        self._left = upper.copy()
        self._left[master.balance_row :] = np.inf
        self._offered = np.ones(len(master.routes), bool)

    def solve(self, over: Callable[[], bool]) -> bool:
        """False if it was not solved in time."""
        master, ceiling = self.master, -1e-4 * self._setup.scale.leg_cost
        while not over():
            self._lp.run()
            if self._lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
                return False
            self.cost = self._lp.getObjectiveValue()
            self.duals = np.array(self._lp.getSolution().row_dual)
            if len(
                columns := master.cheapest(self.duals, ceiling, COLUMNS_PER_ROUND, self._offered)
            ):
                self._add(master.usage(columns), master.column_costs(columns))
                self._columns = np.concatenate([self._columns, columns])
            elif not self._raise_artificial_costs():
                return True
        return False

    def fix_columns(self, min_free: int, random: np.random.Generator) -> bool:
        """Fix the columns at 1, while more than this many visits are free; or else one with a large
        value. False if no column in the solution fits."""
        shares = self._values()[len(self._artificial_costs) :]
        used = np.flatnonzero(shares > EPSILON)
        # A fraction of a column may fit the stock or the trucks that are left, and the whole not.
        used = used[(self.master.usage(self._columns[used]) <= self._left + EPSILON).all(axis=1)]
        whole = used[shares[used] > 1 - EPSILON]
        largest = used[np.argsort(-shares[used] * random.uniform(1 - NOISE, 1, len(used)))[:1]]
        for column in random.permutation(whole) if len(whole) else largest:
            if self.free_visits > min_free:
                self._fix(column)
        return bool(len(used))

    def fixed_routes(self) -> Indexes:
        """In the order in which they were fixed."""
        return self.master.in_pool(self._columns[self._fixed])

    def _fix(self, column: int) -> None:
        master, routes = self.master, self._columns[[column]]
        self._lp.changeColBounds(len(self._artificial_costs) + column, 1, np.inf)
        self._fixed.append(column)
        self._left -= master.usage(routes)[0]
        self._offered &= ~master.clashes(routes[0])
        self.free_visits -= int(master.pool.sizes[master.in_pool(routes)].sum())

    def _raise_artificial_costs(self) -> bool:
        count = len(self._artificial_costs)
        dear_enough = self._surcharge > self._setup.scale.trip_cost
        if dear_enough or self._values()[:count].sum() < EPSILON:
            return False
        self._surcharge *= ARTIFICIAL_COST_GROWTH
        self._lp.changeColsCost(count, np.arange(count), self._artificial_costs + self._surcharge)
        return True

    def _values(self) -> Floats:
        return np.array(self._lp.getSolution().col_value)

    def _add(self, usage: Floats, costs: Floats) -> None:
        columns, rows = np.nonzero(usage)
        starts = np.searchsorted(columns, np.arange(len(costs))).astype(np.int32)
        # With no upper bounds, no reduced cost is negative.
        bounds = np.zeros(len(costs)), np.full(len(costs), np.inf)
        matrix = len(rows), starts, rows.astype(np.int32), usage[columns, rows]
        self._lp.addCols(len(costs), costs, *bounds, *matrix)
