"""The restricted master problem: set partitioning over the route pool, beside fixed routes.

Where a hub's stock holds only a few orders, filling it is a knapsack, and annealing seldom fills
every hub well at once. So a column is a pattern, as in cutting stock: all the routes that leave one
such hub. A pattern already fits its stock, which keeps the relaxation tight. From any other hub, a
column is a single route.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal.kernels import pricing
from hubroute.solvers.anneal.kernels.layout import BALANCED
from hubroute.solvers.anneal.kernels.pricing import MAX_ROUTES, MAX_UNITS, NO_ROUTE
from hubroute.solvers.anneal.packed import Indexes
from hubroute.solvers.anneal.pool import Pool

FEW_ORDERS = 8
STEPS_PER_COLUMN = 10_000  # the pricing search's limit at a hub, for each column wanted

Flags = NDArray[np.bool_]
# A row for each column: its routes, as the master numbers them, padded with NO_ROUTE.
Columns = Indexes


class _Scarce(NamedTuple):
    """The stocks, each of one product at one hub, that the free visits could use up."""

    stock_kg: Floats
    # For each route and stop: which of them it draws on, and how much. Any other stop draws 0 kg.
    drawn_from: Indexes
    drawn_kg: Floats


class RestrictedMaster:
    """Rows: each free visit; each hub's one pattern, or else its stock; each vehicle type; each
    hub's stock of a product that could run out; and in a balanced network each hub's trucks."""

    def __init__(self, pool: Pool, fixed: Indexes) -> None:
        self.pool, setup = pool, pool.setup
        visits = np.setdiff1d(pool.nodes_of(pool.best), pool.nodes_of(fixed))
        shipped_kg = np.bincount(pool.start_hub[fixed], pool.load_kg[fixed], len(setup.hubs))
        spare_kg = setup.hubs["spare_kg"] - shipped_kg
        idle = setup.vehicle_types["idle"] - np.bincount(
            pool.vehicle_type[fixed], minlength=len(setup.vehicle_types)
        )

        self.visit_count = len(visits)
        self.orders_kg: Floats = setup.data.nodes["delivery_kg"][visits]
        self.routes, self.visits = _usable_routes(pool, visits, spare_kg, idle)
        self.costs, self.load_kg = pool.costs[self.routes], pool.load_kg[self.routes]
        hubs, self.hub_of = np.unique(pool.start_hub[self.routes], return_inverse=True)
        self.stock_kg: Floats = spare_kg[hubs]
        few_kg = self.orders_kg.sum() * FEW_ORDERS / max(len(visits), FEW_ORDERS)
        self.by_pattern: Flags = self.stock_kg < few_kg
        scarce = _scarce_products(pool, fixed, visits, self.routes)
        self._lay_out(idle, scarce, _trucks_owed(pool, fixed))

    def _lay_out(self, idle: Indexes, scarce: _Scarce, owed: Indexes) -> None:
        """The rows' limits, and each route's entries in them."""
        pool, routes, type_row = self.pool, self.routes, self.visit_count + len(self.stock_kg)
        product_row = type_row + len(idle)
        self.balance_row = balance_row = product_row + len(scarce.stock_kg)
        hub_limits = np.where(self.by_pattern, 1, self.stock_kg / 1000)
        self.upper: Floats = np.concatenate(
            [np.ones(self.visit_count), hub_limits, idle, scarce.stock_kg / 1000, owed]
        )
        self.lower: Floats = self.upper.copy()
        self.lower[self.visit_count : balance_row] = -np.inf

        # Padding among the visits has the amount 0, and so has the stock of a hub with patterns.
        rows = [self.visits, self.visit_count + self.hub_of, type_row + pool.vehicle_type[routes]]
        ones = np.ones(len(routes))
        amounts = [self.visits >= 0, ~self.by_pattern[self.hub_of] * self.load_kg / 1000, ones]
        if len(scarce.stock_kg):
            rows.append(product_row + scarce.drawn_from)
            amounts.append(scarce.drawn_kg / 1000)
        if len(owed):
            rows += [balance_row + pool.end_hub[routes], balance_row + pool.start_hub[routes]]
            amounts += [ones, -ones]
        self._rows, self._amounts = np.column_stack(rows), np.column_stack(amounts)

    def singles(self, routes: Indexes) -> Columns:
        columns = np.full((len(routes), MAX_ROUTES), NO_ROUTE)
        columns[:, 0] = routes
        return columns

    def column_costs(self, columns: Columns) -> Floats:
        return np.asarray((self.costs[columns] * (columns != NO_ROUTE)).sum(axis=1))

    def usage(self, columns: Columns) -> Floats:
        """The coefficient of each column in each row."""
        usage = np.zeros((len(columns), len(self.upper)))
        line, place = np.nonzero(columns != NO_ROUTE)
        routes, hubs = columns[line, place], self.hub_of[columns[:, 0]]
        np.add.at(usage, (line[:, None], self._rows[routes]), self._amounts[routes])
        usage[np.arange(len(columns)), self.visit_count + hubs] += self.by_pattern[hubs]
        return usage

    def clashes(self, column: Indexes) -> Flags:
        """The routes that cannot be driven beside this column's."""
        visits, hub = self.visits[column[column != NO_ROUTE]], self.hub_of[column[0]]
        shares_a_visit = np.isin(self.visits, visits[visits >= 0], kind="table").any(axis=1)
        return np.asarray(shares_a_visit | (self.by_pattern[hub] & (self.hub_of == hub)))

    def cheapest(self, duals: Floats, ceiling: float, per_hub: int, among: Flags) -> Columns:
        """Columns of these routes with a reduced cost under the ceiling; `per_hub` for each hub."""
        reduced = self.costs - np.einsum("ij,ij->i", duals[self._rows], self._amounts)
        by_pattern = self.by_pattern[self.hub_of]
        singles = np.flatnonzero(among & ~by_pattern & (reduced < ceiling))
        if len(singles) > (count := 2 * per_hub * int((~self.by_pattern).sum())):
            singles = singles[np.argpartition(reduced[singles], count)[:count]]
        ceilings = ceiling + duals[self.visit_count :][: len(self.by_pattern)]
        patterns = self._patterns(np.flatnonzero(among & by_pattern), reduced, ceilings, per_hub)
        return np.concatenate([self.singles(singles), patterns])

    def _patterns(
        self, routes: Indexes, reduced: Floats, ceilings: Floats, per_hub: int
    ) -> Columns:
        # By hub, and then by reduced cost for each tonne: one key sorts far quicker than two.
        per_t = reduced[routes] / (self.load_kg[routes] / 1000 + 1e-3)
        routes = routes[np.argsort(4 * self.hub_of[routes] + np.arctan(per_t))]
        firsts = np.searchsorted(self.hub_of[routes], np.arange(len(ceilings) + 1))
        step_kg = max(np.gcd.reduce(self.orders_kg.astype(np.int64)), 1)
        candidates = pricing.PricingData(
            firsts=firsts,
            reduced=reduced[routes],
            load_kg=self.load_kg[routes],
            visits=self.visits[routes],
            stock_kg=self.stock_kg,
            unit_kg=step_kg * np.maximum(np.ceil(self.stock_kg / step_kg / MAX_UNITS), 1),
            ceilings=ceilings,
            min_reduced=np.empty((np.diff(firsts).max(initial=0) + 1, MAX_UNITS + 1)),
            following=np.empty(len(routes), np.int64),
            taken=np.zeros(self.visit_count, bool),
            path=np.zeros(MAX_ROUTES, np.int64),
            found=np.empty((len(ceilings), per_hub, MAX_ROUTES), np.int64),
            found_reduced=np.full((len(ceilings), per_hub), np.inf),
        )
        pricing.price_hubs(candidates, STEPS_PER_COLUMN * per_hub)
        found = candidates.found[candidates.found_reduced < np.inf]
        return np.where(found == NO_ROUTE, NO_ROUTE, routes[found])

    def in_pool(self, columns: Columns) -> Indexes:
        return np.asarray(self.routes[columns[columns != NO_ROUTE]])


def _usable_routes(
    pool: Pool, visits: Indexes, spare_kg: Floats, idle: Indexes
) -> tuple[Indexes, Indexes]:
    """The routes to these visits alone that have stock and a truck, and their visits' rows."""
    row_of = np.full(len(pool.setup.data.nodes) + 1, -2)  # for a node on a fixed route
    row_of[visits], row_of[-1] = np.arange(len(visits)), -1
    routes = np.flatnonzero(row_of[pool.nodes[:, 0]] >= 0)
    routes = routes[(row_of[pool.nodes[routes]] > -2).all(axis=1)]
    stocked = pool.load_kg[routes] <= spare_kg[pool.start_hub[routes]]
    routes = routes[stocked & (idle[pool.vehicle_type[routes]] > 0)]
    return routes, row_of[pool.nodes[routes]]


def _scarce_products(pool: Pool, fixed: Indexes, visits: Indexes, routes: Indexes) -> _Scarce:
    nodes, spare_kg = pool.setup.data.nodes, pool.setup.product_stock_kg.copy()
    if not spare_kg.size:
        return _Scarce(np.empty(0), np.empty(0, np.intp), np.empty(0))
    product, delivery_kg = nodes["product"], nodes["delivery_kg"]

    def draws(routes: Indexes) -> tuple[tuple[Indexes, Indexes], Floats]:
        stops = np.maximum(pool.nodes[routes], 0)  # padding becomes a hub, which draws nothing
        return (pool.start_hub[routes, None], product[stops]), delivery_kg[stops]

    np.subtract.at(spare_kg, *draws(fixed))
    scarce = spare_kg < np.bincount(product[visits], delivery_kg[visits], spare_kg.shape[1])
    number = np.maximum(scarce.cumsum() - 1, 0).reshape(scarce.shape)
    stocks, kg = draws(routes)
    return _Scarce(spare_kg[scarce], number[stocks], kg * scarce[stocks])


def _trucks_owed(pool: Pool, fixed: Indexes) -> Indexes:
    """To each hub of a balanced network: how many more routes must end there than start."""
    hubs = pool.setup.hubs
    if pool.setup.data.network != BALANCED:
        return np.empty(0, np.intp)
    out = np.bincount(pool.start_hub[fixed], minlength=len(hubs))
    return np.asarray(out - np.bincount(pool.end_hub[fixed], minlength=len(hubs)) - hubs["surplus"])
