"""Set partitioning over bundles, with fractions allowed: its prices tell which are promising.

HiGHS is called directly: the whole pause lasts a fraction of a second, which is less than Pyomo
takes to load.
"""

from typing import NamedTuple

import highspy
import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal.bundles import Bundler, Bundles
from hubroute.solvers.anneal.kernels.layout import BALANCED
from hubroute.solvers.anneal.packed import Nodes, Trail


class Relaxed(NamedTuple):
    usage: Floats  # of each row, by each bundle
    cost: float
    reduced: Floats  # for each bundle
    prices: Floats  # for each row


class Partitioning:
    """Rows: each hub's stock, each visit, each fleet, then each hub's bundle and balance."""

    def __init__(self, bundler: Bundler, visits: Nodes) -> None:
        self.bundler = bundler
        day, hubs, fleets = bundler.setup.day, bundler.setup.hubs, bundler.setup.fleets
        self.fleet_row = len(day.nodes)
        self.bundle_row = self.fleet_row + len(fleets)
        self.balance_row = self.bundle_row + day.hub_count
        self.upper = np.concatenate(
            [np.zeros(self.fleet_row), fleets["idle"], np.ones(day.hub_count), -hubs["surplus"]]
        )
        self.upper[visits], self.upper[: day.hub_count] = 1, hubs["spare_kg"] / 1000
        self.lower = self.upper.copy()
        self.lower[: day.hub_count] = self.lower[self.fleet_row : self.balance_row] = -np.inf

    def usage(self, trail: Trail) -> Floats:
        """A line for each of the trail's plans, taken as a bundle."""
        routes, _, line = trail
        heads, start = routes.heads, routes.heads["start_hub"]
        usage = np.zeros((line.max() + 1, len(self.upper)))
        usage[np.repeat(line, heads["size"]), routes.nodes] = 1
        usage[line, self.bundle_row + start] = self.bundler.binds[start]
        np.add.at(usage, (line, start), self.bundler.loads_kg(routes) / 1000)
        np.add.at(usage, (line, self.fleet_row + heads["fleet"]), 1)
        if self.bundler.setup.day.network == BALANCED:
            np.add.at(usage, (line, self.balance_row + heads["end_hub"]), 1)
            np.add.at(usage, (line, self.balance_row + start), -1)
        return usage

    def relax(self, bundles: Bundles, seconds: float) -> Relaxed | None:
        usage, count = self.usage(bundles.trail), len(bundles.costs)
        columns, rows = np.nonzero(usage)
        starts = np.searchsorted(columns, np.arange(count)).astype(np.int32)
        matrix = starts, rows.astype(np.int32), usage[columns, rows]

        model = highspy.Highs()
        for name, value in {"output_flag": False, "threads": 1, "presolve": "off"}.items():
            model.setOptionValue(name, value)
        model.setOptionValue("time_limit", max(seconds, 0.0))
        none = np.empty(0, np.int32)
        model.addRows(len(self.upper), self.lower, self.upper, 0, none, none, np.empty(0))
        # With no upper bounds, no reduced cost is negative.
        bounds = np.zeros(count), np.full(count, np.inf)
        model.addCols(count, bundles.costs, *bounds, len(rows), *matrix)
        model.run()
        if model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        solution = model.getSolution()
        duals = np.array(solution.col_dual), np.array(solution.row_dual)
        return Relaxed(usage, model.getObjectiveValue(), *duals)
