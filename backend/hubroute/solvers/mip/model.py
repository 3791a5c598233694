"""What both exact models share: who is served, from which hub, and the stock that allows it.

In the docstrings, i and j are visits, h is a hub, d and p are deliveries and pickups.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
import pyomo.core as pyo
from pyomo.core.expr import LinearExpression, MonomialTermExpression

from hubroute.domain.plan import Tour
from hubroute.domain.travel import Floats
from hubroute.solvers.instance import Instance, Ints
from hubroute.solvers.mip.knapsack import Knapsack
from hubroute.solvers.mip.loads import short_pools

# Pyomo publishes no types.
Variable: TypeAlias = Any
Expression: TypeAlias = Any
# Lower limit, expression, upper limit. None is no limit.
Row: TypeAlias = tuple[float | None, Expression, float | None]
# A solution, as the values that it gives to any variables.
Values: TypeAlias = Callable[[Sequence[Variable]], Floats]


def linear(terms: Iterable[tuple[float, Variable]]) -> Expression:
    """Σ coefficient × variable, built many times faster than by `sum`."""
    return LinearExpression([MonomialTermExpression((float(c), v)) for c, v in terms if c])


def total(plus: Iterable[Variable], minus: Iterable[Variable] = ()) -> Expression:
    return LinearExpression([*plus, *(MonomialTermExpression((-1, v)) for v in minus)])


class Model(ABC):
    """A day in Pyomo. `choices` are the binaries that determine a plan; all else follows."""

    choices: list[Variable]
    cost: Expression  # without the instance's base cost
    # How many of the most promising choices to search first; None to search all at once.
    first_core: int | None = None

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.pyomo = pyo.ConcreteModel()
        self.served = self.variables("served", [1] * instance.visit_count)
        self.sourced = [
            self.variables(f"sourced_{hub}", [1] * instance.visit_count)
            for hub in range(instance.hub_count)
        ]
        self.stocks = [
            (pool, Knapsack(pool.stock_kg, pool.drawn_kg)) for pool in short_pools(instance)
        ]
        self.require(self._visit_once, self._stock)

    @abstractmethod
    def servable(self) -> Ints:
        """The visits that the model has not ruled out."""

    @abstractmethod
    def choices_of(self, tours: Sequence[Tour]) -> list[Variable]:
        """The choices that make this plan, or one with the same stops that costs no more."""

    @abstractmethod
    def read_back(self, values: Values) -> list[Tour]: ...

    def cuts(self, values: Values) -> Iterator[Row]:
        """Σ_i f_i sourced[h,i] ≤ 1, where no set of orders within h's stock has Σ f above 1."""
        once = np.ones(self.instance.visit_count, np.int64)
        for pool, stock in self.stocks:
            sourced = self.sourced[pool.hub]
            cut = stock.cut(stock.units(pool.drawn_kg), once, values(sourced))
            if cut is not None:
                yield None, linear(zip(cut, sourced, strict=True)), 1

    def variables(self, name: str, upper: Sequence[float], integer: bool = False) -> list[Variable]:
        """One variable from 0 to each of these limits."""
        component = pyo.Var(
            range(len(upper)),
            domain=pyo.Integers if integer else pyo.Reals,
            bounds=lambda _, index: (0, float(upper[index])),
        )
        self.pyomo.add_component(name, component)
        return list(component.values())

    def require(self, *families: Callable[[], Iterable[Row]]) -> None:
        for family in families:
            constraints = pyo.ConstraintList()
            self.pyomo.add_component(f"rule{family.__name__}", constraints)
            for row in family():
                constraints.add(row)

    def _visit_once(self) -> Iterator[Row]:
        """Rule 2: Σ_h sourced[h,i] = served[i] ≤ 1."""
        for visit, served in enumerate(self.served):
            yield 0, total((sourced[visit] for sourced in self.sourced), [served]), 0

    def _stock(self) -> Iterator[Row]:
        """Rule 4: Σ_i d_i sourced[h,i] ≤ stock_h, in the largest unit that divides every d.

        Where h keeps products apart, each has a row of its own.
        """
        for pool, _ in self.stocks:
            unit_kg = int(np.gcd.reduce(pool.drawn_kg))
            shipped = linear(zip(pool.drawn_kg // unit_kg, self.sourced[pool.hub], strict=True))
            yield None, shipped, pool.stock_kg // unit_kg
