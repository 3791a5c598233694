"""Any mixed-integer Pyomo model on HiGHS, solved once. `highs.py` is for a day's binary models."""

import math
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


def minimise(
    model: Any, seconds: float, gap: float = 0.0, tonnes: Sequence[Variable] = ()
) -> bool | None:
    """Give its variables the best values found, with `tonnes` in whole kg.

    Returns whether they are proven best, or None if there are none. With infinite `seconds` the
    search is limited by nodes, so that it repeats exactly.
    """
    form = LinearStandardFormCompiler().write(model, format=StandardFormFormat.MIXED_STANDARD_FORM)
    if not form.columns:
        return True
    lower, upper = np.array([each.bounds for each in form.columns], float).T
    bounds = np.nan_to_num(lower, nan=-np.inf), np.nan_to_num(upper, nan=np.inf)
    whole = np.array([each.is_integer() for each in form.columns])
    values, proven = _solve(form, np.ones(len(whole)), bounds, whole, seconds, gap)
    if values is None:
        return None
    named = set(map(id, tonnes))
    weights = np.array([id(each) in named for each in form.columns])
    if not np.allclose(1000 * values[weights], (1000 * values[weights]).round(), 0, 1e-3):
        lower, upper = (np.where(whole, values.round(), each) for each in bounds)
        scale, limit_s = np.where(weights, 1e-3, 1.0), max(ROUNDING_S, seconds)
        values, _ = _solve(form, scale, (lower, upper), whole | weights, limit_s, gap)
        if values is None:
            return None
    for variable, value in zip(form.columns, values, strict=True):
        variable.set_value(float(value), skip_validation=True)
    return proven


def _solve(
    form: Any, scale: Floats, bounds: tuple[Floats, Floats], whole: Mask, seconds: float, gap: float
) -> tuple[Floats | None, bool]:
    """HiGHS has each variable in steps of its `scale`."""
    highs, matrix = highspy.Highs(), form.A.multiply(scale).tocsr()
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": gap, "mip_abs_gap": 1e-6}
    options["mip_feasibility_tolerance"] = 1e-8  # a departure must not count as none
    if seconds < math.inf:
        options["time_limit"] = max(seconds, 0.05)
    else:
        options["mip_max_nodes"] = MOST_NODES
    for name, value in options.items():
        highs.setOptionValue(name, value)
    count, columns = len(scale), np.arange(len(scale))
    highs.addVars(count, bounds[0] / scale, bounds[1] / scale)
    highs.changeColsCost(count, columns, form.c.toarray()[0] * scale)
    highs.changeColsIntegrality(count, columns, whole.astype(np.uint8))
    side, limit = np.array([row.bound_type for row in form.rows]), np.array(form.rhs, float)
    lower, upper = np.where(side > 0, -np.inf, limit), np.where(side < 0, np.inf, limit)
    highs.addRows(len(side), lower, upper, matrix.nnz, matrix.indptr, matrix.indices, matrix.data)
    highs.run()
    if highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
        return None, False
    proven = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return np.array(highs.getSolution().col_value) * scale, proven
