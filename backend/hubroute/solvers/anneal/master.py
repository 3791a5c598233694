"""What is left to plan beside some fixed routes, as the rows and columns of a model.

Where a hub's stock holds only a few orders, filling it is a knapsack, and annealing seldom fills
every hub well at once. So a column is a bundle: all the routes that leave one such hub. A bundle
already fits its stock, which leaves the relaxation almost nothing to cheat with. From any other
hub, a column is a single route.
"""

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal.kernels import pricing
from hubroute.solvers.anneal.kernels.layout import BALANCED
from hubroute.solvers.anneal.kernels.pricing import MOST_ROUTES, MOST_UNITS, NO_ROUTE
from hubroute.solvers.anneal.packed import Indexes
from hubroute.solvers.anneal.pool import Pool

FEW_ORDERS = 8
STEPS_PER_COLUMN = 10_000  # the most that a hub is searched, for each column that is asked of it

Flags = NDArray[np.bool_]
# A line for each column: its routes, as the remainder numbers them, filled up with NO_ROUTE.
Columns = Indexes


class Remainder:
    """Rows: each free visit; each hub's one bundle, or else its stock; each fleet; and in a
    balanced network each hub's trucks."""

    def __init__(self, pool: Pool, fixed: Indexes) -> None:
        self.pool, setup = pool, pool.setup
        visits = np.setdiff1d(pool.nodes_of(pool.best), pool.nodes_of(fixed))
        shipped_kg = np.bincount(pool.start_hub[fixed], pool.load_kg[fixed], len(setup.hubs))
        spare_kg = setup.hubs["spare_kg"] - shipped_kg
        idle = setup.fleets["idle"] - np.bincount(pool.fleet[fixed], minlength=len(setup.fleets))

        self.visit_count = len(visits)
        self.orders_kg: Floats = setup.day.nodes["delivery_kg"][visits]
        self.routes, self.visits = _drivable(pool, visits, spare_kg, idle)
        self.costs, self.load_kg = pool.costs[self.routes], pool.load_kg[self.routes]
        hubs, self.hub_of = np.unique(pool.start_hub[self.routes], return_inverse=True)
        self.stock_kg: Floats = spare_kg[hubs]
        few_kg = self.orders_kg.sum() * FEW_ORDERS / max(len(visits), FEW_ORDERS)
        self.bundled: Flags = self.stock_kg < few_kg
        self._lay_out(idle, _trucks_owed(pool, fixed))

    def _lay_out(self, idle: Indexes, owed: Indexes) -> None:
        """The rows' limits, and each route's entries in them."""
        pool, routes, fleet_row = self.pool, self.routes, self.visit_count + len(self.stock_kg)
        self.balance_row = balance_row = fleet_row + len(idle)
        hub_limits = np.where(self.bundled, 1, self.stock_kg / 1000)
        self.upper: Floats = np.concatenate([np.ones(self.visit_count), hub_limits, idle, owed])
        self.lower: Floats = self.upper.copy()
        self.lower[self.visit_count : balance_row] = -np.inf

        # A filler among the visits has the amount 0, and so has a bundled hub's stock.
        rows = [self.visits, self.visit_count + self.hub_of, fleet_row + pool.fleet[routes]]
        ones = np.ones(len(routes))
        amounts = [self.visits >= 0, ~self.bundled[self.hub_of] * self.load_kg / 1000, ones]
        if len(owed):
            rows += [balance_row + pool.end_hub[routes], balance_row + pool.start_hub[routes]]
            amounts += [ones, -ones]
        self._rows, self._amounts = np.column_stack(rows), np.column_stack(amounts)

    def singles(self, routes: Indexes) -> Columns:
        columns = np.full((len(routes), MOST_ROUTES), NO_ROUTE)
        columns[:, 0] = routes
        return columns

    def column_costs(self, columns: Columns) -> Floats:
        return np.asarray((self.costs[columns] * (columns != NO_ROUTE)).sum(axis=1))

    def usage(self, columns: Columns) -> Floats:
        """Of each row, by each column."""
        usage = np.zeros((len(columns), len(self.upper)))
        line, place = np.nonzero(columns != NO_ROUTE)
        routes, hubs = columns[line, place], self.hub_of[columns[:, 0]]
        np.add.at(usage, (line[:, None], self._rows[routes]), self._amounts[routes])
        usage[np.arange(len(columns)), self.visit_count + hubs] += self.bundled[hubs]
        return usage

    def clashes(self, column: Indexes) -> Flags:
        """The routes that cannot be driven beside this column's."""
        visits, hub = self.visits[column[column != NO_ROUTE]], self.hub_of[column[0]]
        shares_a_visit = np.isin(self.visits, visits[visits >= 0], kind="table").any(axis=1)
        return np.asarray(shares_a_visit | (self.bundled[hub] & (self.hub_of == hub)))

    def cheapest(self, prices: Floats, ceiling: float, most: int, among: Flags) -> Columns:
        """Columns of these routes with a reduced cost under the ceiling; `most` for each hub."""
        reduced = self.costs - np.einsum("ij,ij->i", prices[self._rows], self._amounts)
        bundled = self.bundled[self.hub_of]
        loose = np.flatnonzero(among & ~bundled & (reduced < ceiling))
        if len(loose) > (count := 2 * most * int((~self.bundled).sum())):
            loose = loose[np.argpartition(reduced[loose], count)[:count]]
        ceilings = ceiling + prices[self.visit_count :][: len(self.bundled)]
        filled = self._filled(np.flatnonzero(among & bundled), reduced, ceilings, most)
        return np.concatenate([self.singles(loose), filled])

    def _filled(self, routes: Indexes, reduced: Floats, ceilings: Floats, most: int) -> Columns:
        # By hub, and then by reduced cost for each tonne: one key sorts far quicker than two.
        per_t = reduced[routes] / (self.load_kg[routes] / 1000 + 1e-3)
        routes = routes[np.argsort(4 * self.hub_of[routes] + np.arctan(per_t))]
        firsts = np.searchsorted(self.hub_of[routes], np.arange(len(ceilings) + 1))
        step_kg = max(np.gcd.reduce(self.orders_kg.astype(np.int64)), 1)
        shelf = pricing.Shelf(
            firsts=firsts,
            reduced=reduced[routes],
            load_kg=self.load_kg[routes],
            visits=self.visits[routes],
            stock_kg=self.stock_kg,
            unit_kg=step_kg * np.maximum(np.ceil(self.stock_kg / step_kg / MOST_UNITS), 1),
            ceilings=ceilings,
            least=np.empty((np.diff(firsts).max(initial=0) + 1, MOST_UNITS + 1)),
            following=np.empty(len(routes), np.int64),
            taken=np.zeros(self.visit_count, bool),
            path=np.zeros(MOST_ROUTES, np.int64),
            found=np.empty((len(ceilings), most, MOST_ROUTES), np.int64),
            found_reduced=np.full((len(ceilings), most), np.inf),
        )
        pricing.fill_hubs(shelf, STEPS_PER_COLUMN * most)
        found = shelf.found[shelf.found_reduced < np.inf]
        return np.where(found == NO_ROUTE, NO_ROUTE, routes[found])

    def in_pool(self, columns: Columns) -> Indexes:
        return np.asarray(self.routes[columns[columns != NO_ROUTE]])


def _drivable(
    pool: Pool, visits: Indexes, spare_kg: Floats, idle: Indexes
) -> tuple[Indexes, Indexes]:
    """The routes to these visits alone that have stock and a truck, and their visits' rows."""
    row_of = np.full(len(pool.setup.day.nodes) + 1, -2)  # for a node that is taken
    row_of[visits], row_of[-1] = np.arange(len(visits)), -1
    routes = np.flatnonzero(row_of[pool.nodes[:, 0]] >= 0)
    routes = routes[(row_of[pool.nodes[routes]] > -2).all(axis=1)]
    stocked = pool.load_kg[routes] <= spare_kg[pool.start_hub[routes]]
    routes = routes[stocked & (idle[pool.fleet[routes]] > 0)]
    return routes, row_of[pool.nodes[routes]]


def _trucks_owed(pool: Pool, fixed: Indexes) -> Indexes:
    """To each hub of a balanced network: how many more routes must end there than start."""
    hubs = pool.setup.hubs
    if pool.setup.day.network != BALANCED:
        return np.empty(0, np.intp)
    out = np.bincount(pool.start_hub[fixed], minlength=len(hubs))
    return np.asarray(out - np.bincount(pool.end_hub[fixed], minlength=len(hubs)) - hubs["surplus"])
