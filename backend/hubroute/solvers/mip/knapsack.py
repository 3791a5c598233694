"""Cuts from a hub's stock.

A relaxation empties a hub to the last kilogram with fractions of loads, which whole loads can
seldom do. Fenchel's method finds the inequality that such a point breaks most: a small LP
proposes weights, and a dynamic programme looks for a packing that they would wrongly forbid.
"""

import highspy
import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.instance import Ints

# The dynamic programme's table. A finer stock is counted in coarser units.
MAX_UNITS = 500
MAX_PACKINGS = 150
MIN_VIOLATION = 0.003


class Knapsack:
    """Loads and stock are both rounded down to whole units, so whatever fitted still fits."""

    def __init__(self, capacity_kg: int, orders_kg: Ints) -> None:
        common_kg = int(np.gcd.reduce(orders_kg))
        self._unit_kg = common_kg * (capacity_kg // (common_kg * MAX_UNITS) + 1)
        self.room = capacity_kg // self._unit_kg

    def units(self, load_kg: Ints) -> Ints:
        return load_kg // self._unit_kg

    def cut(self, sizes: Ints, copies: Ints, point: Floats) -> Floats | None:
        """Weights f with f · point > 1, though f · n ≤ 1 for every packing n ≤ copies."""
        copies = np.minimum(copies, self.room // np.maximum(sizes, 1)) * (sizes > 0)
        used = (copies > 0) & (point > 1e-6)
        if sizes[used] @ np.ceil(point[used] - 1e-6) <= self.room:
            return None  # rounding the point up is a packing
        found = self._separate(sizes[used], copies[used], point[used])
        if found is None:
            return None
        weights = np.zeros(len(sizes))
        weights[used], best = found
        # Lifting: each other item in turn gets the most weight that keeps the cut true.
        for item in sorted(np.flatnonzero((copies > 0) & ~used), key=lambda item: -sizes[item]):
            size, taken = sizes[item], np.arange(1, copies[item] + 1)
            weights[item] = max(0, ((1 - best[self.room - taken * size]) / taken).min())
            for _ in taken:
                best[size:] = np.maximum(best[size:], best[:-size] + weights[item])
        return np.where(weights < 1e-6, 0, weights)

    def _separate(self, sizes: Ints, copies: Ints, point: Floats) -> tuple[Floats, Floats] | None:
        items = np.arange(len(sizes))
        lp = highspy.Highs()
        lp.setOptionValue("output_flag", False)
        lp.setOptionValue("threads", 1)
        lp.setOptionValue("presolve", "off")
        lp.addVars(len(items), np.zeros(len(items)), 1 / copies)
        lp.changeColsCost(len(items), items, -point)
        for _ in range(MAX_PACKINGS):
            lp.run()
            weights = np.maximum(lp.getSolution().col_value, 0)
            if weights @ point < 1 + MIN_VIOLATION:
                return None
            best, packing = self._heaviest(sizes, copies, weights)
            if best[-1] <= 1 + 1e-6:
                break
            lp.addRow(-highspy.kHighsInf, 1, len(items), items, packing)
        # Scaled by the true maximum, the cut holds whatever the LP's tolerances let through.
        weights, best = weights / best[-1], best / best[-1]
        return (weights, best) if weights @ point >= 1 + MIN_VIOLATION else None

    def _heaviest(self, sizes: Ints, copies: Ints, weights: Floats) -> tuple[Floats, Floats]:
        """The most weight that fits each room from 0 up, and the best packing of the whole."""
        best, steps = np.zeros(self.room + 1), []
        for item in np.repeat(np.arange(len(sizes)), copies).tolist():
            size = int(sizes[item])
            with_it = best[:-size] + weights[item]
            steps.append((item, size, with_it >= best[size:]))
            np.maximum(best[size:], with_it, out=best[size:])
        packing, room = np.zeros(len(sizes)), self.room
        for item, size, taken in reversed(steps):
            if room >= size and taken[room - size]:
                packing[item] += 1
                room -= size
        return best, packing
