"""A Pyomo model on HiGHS.

Pyomo's own interface reports nothing until a solve ends. This one hands the rows to HiGHS itself,
to see each plan and bound as it comes, and to search some of the columns only.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, Protocol

import highspy
import numpy as np
import pyomo.core as pyo
from pyomo.repn import generate_standard_repn

from hubroute.domain.travel import Floats
from hubroute.solvers.instance import Ints, Mask
from hubroute.solvers.mip.model import Expression, Row, Values, Variable

Status = highspy.HighsModelStatus
# Every variable is bounded, so neither of these can mean unbounded.
INFEASIBLE = (Status.kInfeasible, Status.kUnboundedOrInfeasible)
# Sparsify, probing and enumeration: on models this wide they take longer than the search.
SLOW_PRESOLVE_RULES = 1 << 14 | 1 << 15 | 1 << 16
TUNING: dict[str, float] = {
    "presolve_rule_off": SLOW_PRESOLVE_RULES,
    "mip_allow_restart": False,
    # The start and the core do the heuristics' work, in less time.
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    # After the model's own cuts, many cheap nodes beat a few careful ones.
    "mip_allow_cut_separation_at_nodes": False,
    "mip_pool_soft_limit": 1,
    "mip_pscost_minreliable": 0,
}


class Formulated(Protocol):
    pyomo: Any
    choices: list[Variable]  # the binaries; every other variable is continuous and bounded


class Relaxation(NamedTuple):
    bound: float  # infinite if there is no solution
    values: Values
    # For each choice, the least that taking it adds to the bound.
    reduced_costs: Floats


class Branching(NamedTuple):
    finished: bool
    bound: float
    values: Values | None


class Programme:
    """The LP relaxation, kept warm between cuts. Each search branches on a copy of it."""

    def __init__(self, model: Formulated) -> None:
        variables = list(model.pyomo.component_data_objects(pyo.Var))
        self._column = {id(variable): column for column, variable in enumerate(variables)}
        self._choices = self._columns(model.choices)
        self._lp = _new_highs()
        lower, upper = np.array([variable.bounds for variable in variables], dtype=float).T
        self._lp.addVars(len(variables), lower, upper)
        self._lasting_rows = 0
        constraints = model.pyomo.component_data_objects(pyo.Constraint)
        self.require(constraint.to_bounded_expression(True) for constraint in constraints)

    def minimise(self, objective: Expression) -> None:
        """Start on a new objective, with every choice allowed again."""
        costs = np.zeros(len(self._column))
        columns, coefficients, _ = self._terms(objective)
        costs[columns] = coefficients
        self._lp.changeColsCost(len(costs), np.arange(len(costs)), costs)
        self.allow(np.ones(len(self._choices), dtype=bool))

    def allow(self, choices: Mask) -> None:
        count = len(choices)
        self._lp.changeColsBounds(count, self._choices, np.zeros(count), choices.astype(float))

    def require(self, rows: Iterable[Row]) -> None:
        """Add permanent rows. The cuts so far become permanent too."""
        self.cut(rows)
        self._lasting_rows = self._lp.getNumRow()

    def cut(self, rows: Iterable[Row]) -> int:
        lowers, uppers, starts = [], [], []
        columns: list[int] = []
        coefficients: list[float] = []
        for lower, body, upper in rows:
            row_columns, row_coefficients, constant = self._terms(body)
            lowers.append(-math.inf if lower is None else lower - constant)
            uppers.append(math.inf if upper is None else upper - constant)
            starts.append(len(columns))
            columns += row_columns.tolist()
            coefficients += row_coefficients
        status = self._lp.addRows(
            len(starts), lowers, uppers, len(columns), starts, columns, coefficients
        )
        if status == highspy.HighsStatus.kError:
            raise RuntimeError("HiGHS refused the model's figures")
        return len(starts)

    def drop_slack_cuts(self) -> None:
        """Forget the cuts that the last relaxation did not need."""
        duals = np.array(self._lp.getSolution().row_dual[self._lasting_rows :])
        slack = self._lasting_rows + np.flatnonzero(duals == 0)
        self._lp.deleteRows(len(slack), slack)

    def relax(self, seconds: float) -> Relaxation | None:
        """None if it could not be solved in time."""
        # HiGHS counts its limit over all of one object's runs.
        self._lp.setOptionValue("time_limit", self._lp.getRunTime() + max(seconds, 0.0))
        self._lp.run()
        status, solution = self._lp.getModelStatus(), self._lp.getSolution()
        values = self._values(np.array(solution.col_value))
        if status in INFEASIBLE:
            return Relaxation(math.inf, values, np.zeros(len(self._choices)))
        if status != Status.kOptimal:
            return None
        reduced_costs = np.maximum(solution.col_dual, 0)[self._choices]
        return Relaxation(self._lp.getObjectiveValue(), values, reduced_costs)

    def branch(
        self,
        core: Mask,
        start: Mask | None,
        *,
        gap: float,
        seconds: float,
        on_solution: Callable[[Values], None],
        on_bound: Callable[[float], None],
        tuned: bool = True,
    ) -> Branching:
        """Branch and bound over the choices in the core, which must hold those of the start.

        Unless `tuned` for our own models, HiGHS searches with its default settings.
        """
        dropped = self._choices[~core]
        kept = np.delete(np.arange(len(self._column)), dropped)
        integers = np.searchsorted(kept, self._choices[core])
        count = len(integers)
        mip = _new_highs(
            time_limit=max(seconds, 0.0),
            mip_rel_gap=0.0,
            mip_abs_gap=gap,
            presolve="on",
            **(TUNING if tuned else {}),
        )
        mip.passModel(self._lp.getLp())
        mip.deleteCols(len(dropped), dropped)
        mip.changeColsBounds(count, integers, np.zeros(count), np.ones(count))
        mip.changeColsIntegrality(count, integers, np.ones(count, dtype=np.uint8))
        if start is not None:
            mip.setSolution(count, integers, start[core].astype(float))

        def widened(solution: Sequence[float]) -> Values:
            everything = np.zeros(len(self._column))
            everything[kept] = solution
            return self._values(everything)

        mip.cbMipImprovingSolution.subscribe(
            lambda event: on_solution(widened(event.data_out.mip_solution))
        )
        mip.cbMipInterrupt.subscribe(lambda event: on_bound(event.data_out.mip_dual_bound))
        mip.run()
        status, info = mip.getModelStatus(), mip.getInfo()
        if status in INFEASIBLE:
            return Branching(True, math.inf, None)
        if status not in (Status.kOptimal, Status.kTimeLimit):
            raise RuntimeError(f"HiGHS stopped with {mip.modelStatusToString(status)!r}")
        found = info.primal_solution_status == highspy.kSolutionStatusFeasible
        values = widened(mip.getSolution().col_value) if found else None
        return Branching(status == Status.kOptimal, info.mip_dual_bound, values)

    def mask(self, choices: Sequence[Variable]) -> Mask:
        return np.isin(self._choices, self._columns(choices))

    def _columns(self, variables: Sequence[Variable]) -> Ints:
        return np.array([self._column[id(variable)] for variable in variables], dtype=np.int64)

    def _values(self, solution: Floats) -> Values:
        return lambda variables: solution[self._columns(variables)]

    def _terms(self, expression: Expression) -> tuple[Ints, Sequence[float], float]:
        terms = generate_standard_repn(expression, quadratic=False)
        return self._columns(terms.linear_vars), terms.linear_coefs, terms.constant


def _new_highs(**options: float | str) -> Any:
    highs = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "presolve": "off", **options}.items():
        highs.setOptionValue(name, value)
    return highs
