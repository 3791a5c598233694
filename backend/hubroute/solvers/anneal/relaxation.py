"""Set partitioning with fractions allowed, solved by generating columns.

HiGHS is called directly: a solve lasts milliseconds, and Pyomo takes far longer to load.
"""

from collections.abc import Callable

import highspy
import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal.master import Columns, Remainder
from hubroute.solvers.anneal.packed import Indexes

ADDED = 10  # columns in a round, for each hub
# A row may be met by a stopgap, so that there are prices from the start. A cheap one keeps the
# first prices sane, which saves most of the rounds; it is made dearer for as long as it is used.
STOPGAP_LEGS = 2
STOPGAP_RISE = 5
WHIM = 0.2  # the share by which chance may lower a column's claim to be fixed
NOTHING = 1e-6

_OPTIONS = {"output_flag": False, "threads": 1, "presolve": "off", "simplex_strategy": 0}


class Relaxation:
    def __init__(self, remainder: Remainder) -> None:
        self.remainder, self._setup, self._lp = remainder, remainder.pool.setup, highspy.Highs()
        for name, value in _OPTIONS.items():
            self._lp.setOptionValue(name, value)
        lower, upper, none = remainder.lower, remainder.upper, np.empty(0, np.int32)
        self._lp.addRows(len(upper), lower, upper, 0, none, none, np.empty(0))
        self.cost, self.prices = 0.0, np.zeros(len(upper))
        self.free_visits = remainder.visit_count

        exact = np.eye(len(upper))[lower == upper]
        stopgaps = np.concatenate([exact, -exact[remainder.visit_count :]])
        self._stopgap_costs = np.zeros(len(stopgaps))
        least_saving_per_kg = self._setup.hubs["cost_per_kg"].max()
        self._stopgap_costs[: remainder.visit_count] = least_saving_per_kg * remainder.orders_kg
        self._surcharge = STOPGAP_LEGS * self._setup.leg_cost
        self._add(stopgaps, self._stopgap_costs + self._surcharge)

        self._columns: Columns = remainder.singles(np.empty(0, np.intp))
        self._fixed: list[int] = []
        # Of each row, beside the fixed columns. A later column can mend a hub's balance.
        self._left = upper.copy()
        self._left[remainder.balance_row :] = np.inf
        self._offered = np.ones(len(remainder.routes), bool)

    def solve(self, over: Callable[[], bool]) -> bool:
        """False if it was not solved in time."""
        remainder, ceiling = self.remainder, -1e-4 * self._setup.leg_cost
        while not over():
            self._lp.run()
            if self._lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
                return False
            self.cost = self._lp.getObjectiveValue()
            self.prices = np.array(self._lp.getSolution().row_dual)
            if len(columns := remainder.cheapest(self.prices, ceiling, ADDED, self._offered)):
                self._add(remainder.usage(columns), remainder.column_costs(columns))
                self._columns = np.concatenate([self._columns, columns])
            elif not self._raise_stopgaps():
                return True
        return False

    def fix_surest(self, least_free: int, random: np.random.Generator) -> bool:
        """Take the columns that are whole, while more than this many visits are free; or else one
        with a large share. False if none that has a share fits."""
        shares = self._values()[len(self._stopgap_costs) :]
        used = np.flatnonzero(shares > NOTHING)
        # A share of a column may fit the stock or the trucks that are left, and the whole not.
        used = used[(self.remainder.usage(self._columns[used]) <= self._left + NOTHING).all(axis=1)]
        whole = used[shares[used] > 1 - NOTHING]
        surest = used[np.argsort(-shares[used] * random.uniform(1 - WHIM, 1, len(used)))[:1]]
        for column in random.permutation(whole) if len(whole) else surest:
            if self.free_visits > least_free:
                self._fix(column)
        return bool(len(used))

    def fixed_routes(self) -> Indexes:
        """In the order in which they were taken."""
        return self.remainder.in_pool(self._columns[self._fixed])

    def _fix(self, column: int) -> None:
        remainder, routes = self.remainder, self._columns[[column]]
        self._lp.changeColBounds(len(self._stopgap_costs) + column, 1, np.inf)
        self._fixed.append(column)
        self._left -= remainder.usage(routes)[0]
        self._offered &= ~remainder.clashes(routes[0])
        self.free_visits -= int(remainder.pool.sizes[remainder.in_pool(routes)].sum())

    def _raise_stopgaps(self) -> bool:
        count = len(self._stopgap_costs)
        if self._surcharge > self._setup.trip_cost or self._values()[:count].sum() < NOTHING:
            return False
        self._surcharge *= STOPGAP_RISE
        self._lp.changeColsCost(count, np.arange(count), self._stopgap_costs + self._surcharge)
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
