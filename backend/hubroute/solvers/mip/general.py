"""Any mixed-integer Pyomo model on HiGHS, solved once. `highs.py` is for a day's binary models."""

import math
import time
from collections.abc import Sequence
from typing import Any

import highspy
import numpy as np
from pyomo.repn.plugins.standard_form import LinearStandardFormCompiler, StandardFormFormat

from hubroute.domain.travel import Floats
from hubroute.solvers.instance import Mask
from hubroute.solvers.mip.model import Variable

MOST_NODES = 2_000  # in place of a time limit
ROUNDING_S = 2.0
MOST_SLOPE_ROUNDS = 60


def minimise(
    model: Any,
    seconds: float,
    gap: float = 0.0,
    tonnes: Sequence[Variable] = (),
    *,
    first: Sequence[Sequence[Variable]] | None = None,
) -> bool | None:
    """Give its variables the best values found, with `tonnes` in whole kg.

    Returns whether they are proven best, or None if there are none. With infinite `seconds` the
    search is limited by nodes, so that it repeats exactly.

    `first` is for a model whose whole variables can always be rounded up. The sum of each of these
    groups of tonnes is then made least in turn, before the objective.
    """
    form = LinearStandardFormCompiler().write(model, format=StandardFormFormat.MIXED_STANDARD_FORM)
    if not form.columns:
        return True

    def among(variables: Sequence[Variable]) -> Mask:
        named = set(map(id, variables))
        return np.array([id(each) in named for each in form.columns])

    lower, upper = np.array([each.bounds for each in form.columns], float).T
    bounds = np.nan_to_num(lower, nan=-np.inf), np.nan_to_num(upper, nan=np.inf)
    whole, weights = np.array([each.is_integer() for each in form.columns]), among(tonnes)
    solver, caps, start = _Solver(form, np.ones(len(whole)), bounds), [], None
    if first is not None:
        for group in map(among, filter(None, first)):
            if (values := solver.relaxed(group.astype(float))) is None:
                return None
            caps.append((group, math.ceil(1000 * values[group].sum() - 1e-3) / 1000))
            solver.cap(*caps[-1])
        began_s = time.monotonic()
        if (start := _slope_scaled(solver, whole, began_s + 0.5 * seconds)) is not None:
            start = _with_fewer(solver, whole, start, began_s + 0.9 * seconds)
        seconds -= time.monotonic() - began_s
    values, proven = solver.whole(whole, seconds, gap, start)
    if values is None:
        return None
    if not np.allclose(1000 * values[weights], (1000 * values[weights]).round(), 0, 1e-3):
        lower, upper = (np.where(whole, values.round(), each) for each in bounds)
        solver = _Solver(form, np.where(weights, 1e-3, 1.0), (lower, upper))
        for cap in caps:
            solver.cap(*cap)
        values, _ = solver.whole(whole | weights, max(ROUNDING_S, seconds), gap)
        if values is None:
            return None
    for variable, value in zip(form.columns, values, strict=True):
        variable.set_value(float(value), skip_validation=True)
    return proven


class _Solver:
    """HiGHS has each variable in steps of its `scale`."""

    def __init__(self, form: Any, scale: Floats, bounds: tuple[Floats, Floats]) -> None:
        self._highs = highs = highspy.Highs()
        self._scale, self._columns, self.bounds = scale, np.arange(len(scale)), bounds
        self.costs: Floats = form.c.toarray()[0]
        # A departure must not count as none.
        self._set(output_flag=False, threads=1, mip_abs_gap=1e-6, mip_feasibility_tolerance=1e-8)
        highs.addVars(len(scale), bounds[0] / scale, bounds[1] / scale)
        side, limit = np.array([row.bound_type for row in form.rows]), np.array(form.rhs, float)
        lower, upper = np.where(side > 0, -np.inf, limit), np.where(side < 0, np.inf, limit)
        rows = form.A.multiply(scale).tocsr()
        highs.addRows(len(side), lower, upper, rows.nnz, rows.indptr, rows.indices, rows.data)

    def cap(self, group: Mask, most: float) -> None:
        self._highs.addRow(
            -np.inf, most, int(group.sum()), self._columns[group], self._scale[group]
        )

    def bound(self, which: Mask, lower: Floats, upper: Floats) -> None:
        ends = (each[which] / self._scale[which] for each in (lower, upper))
        self._highs.changeColsBounds(int(which.sum()), self._columns[which], *ends)

    def relaxed(self, costs: Floats) -> Floats | None:
        """Call it before `whole`."""
        self._price(costs)
        return self._run()

    def whole(
        self, whole: Mask, seconds: float, gap: float, start: Floats | None = None
    ) -> tuple[Floats | None, bool]:
        highs, count = self._highs, len(whole)
        self._price(self.costs)
        highs.changeColsIntegrality(count, self._columns, whole.astype(np.uint8))
        self._set(mip_rel_gap=gap)
        if seconds < math.inf:
            self._set(time_limit=max(seconds, 0.05))
        else:
            self._set(mip_max_nodes=MOST_NODES)
        if start is not None:
            highs.setSolution(count, self._columns, start)
        if (values := self._run()) is None:
            return start, False
        return values, highs.getModelStatus() == highspy.HighsModelStatus.kOptimal

    def _price(self, costs: Floats) -> None:
        self._highs.changeColsCost(len(costs), self._columns, costs * self._scale)

    def _set(self, **options: float) -> None:
        for name, value in options.items():
            self._highs.setOptionValue(name, value)

    def _run(self) -> Floats | None:
        self._highs.run()
        if self._highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
            return None
        return np.asarray(self._scale * np.array(self._highs.getSolution().col_value))


def _slope_scaled(solver: _Solver, whole: Mask, until_s: float) -> Floats | None:
    """A start that fills its departures, which the plain relaxation spreads over every day.

    Each round prices a part of a departure at what rounding it up cost in the last one.
    """
    costs, best, seen = solver.costs.copy(), None, set[bytes]()
    while len(seen) < MOST_SLOPE_ROUNDS and (values := solver.relaxed(costs)) is not None:
        rounded = np.where(whole, np.ceil(values - 1e-9), values)
        if best is None or solver.costs @ rounded < solver.costs @ best:
            best = rounded
        if (key := values[whole].round(6).tobytes()) in seen or time.monotonic() > until_s:
            break
        seen.add(key)
        used = whole & (rounded > 0)
        costs[used] = solver.costs[used] * rounded[used] / values[used]
    return best


def _with_fewer(solver: _Solver, whole: Mask, best: Floats, until_s: float) -> Floats:
    """Drop each departure whose load fits, for less, into those that are paid for already."""
    for column in np.flatnonzero(whole & (best > 0) & (solver.costs > 0))[::-1]:
        if time.monotonic() > until_s:
            break
        trial = best.copy()
        trial[column] -= 1
        solver.bound(whole, trial, trial)
        values = solver.relaxed(solver.costs)
        if values is not None and solver.costs @ values < solver.costs @ best:
            best = np.where(whole, trial, values)
    solver.bound(whole, *solver.bounds)
    return best
