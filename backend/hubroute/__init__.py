"""Route planning for delivery networks that share hubs and trucks.

plan = hubroute.solve(hubroute.read_problem("day.json"), time_limit=5)
print(plan.totals.total_cost)
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hubroute.domain.errors import InputError
    from hubroute.domain.plan import Plan
    from hubroute.domain.problem import Problem
    from hubroute.domain.week.period import Week
    from hubroute.domain.week.plan import WeekPlan
    from hubroute.formats.read import read_problem
    from hubroute.formats.tables.options import TableOptions
    from hubroute.formats.week import read_week
    from hubroute.library import solve, solve_week

__all__ = [
    "InputError",
    "Plan",
    "Problem",
    "TableOptions",
    "Week",
    "WeekPlan",
    "read_problem",
    "read_week",
    "solve",
    "solve_week",
]

# Each name is imported on first use, so that `hubroute --help` loads no NumPy.
_HOMES = {
    "InputError": "domain.errors",
    "Plan": "domain.plan",
    "Problem": "domain.problem",
    "TableOptions": "formats.tables.options",
    "Week": "domain.week.period",
    "WeekPlan": "domain.week.plan",
    "read_problem": "formats.read",
    "read_week": "formats.week",
    "solve": "library",
    "solve_week": "library",
}


def __getattr__(name: str) -> object:
    if name == "__version__":
        return import_module("importlib.metadata").version("hubroute")
    if name not in _HOMES:
        raise AttributeError(f"module 'hubroute' has no attribute {name!r}")
    return getattr(import_module(f"hubroute.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
