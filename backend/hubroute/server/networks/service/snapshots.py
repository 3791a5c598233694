"""A network's values by id, in which two versions can be compared whatever their order."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.problem import Matrix, Problem
from hubroute.formats.problem import MATRICES
from hubroute.formats.problem_text import problem_with_arrays
from hubroute.formats.schema import FIELDS, LISTS, Section, shown_value

Json = dict[str, Any]
Compared = Literal[Section, "orders"]  # a standing order is compared whole
SETTINGS_ID = ""  # the settings are one item
# Spreadsheets keep 15 digits, so a figure that nobody touched may come back rounded.
_TOLERANCE = 1e-14


@dataclass(frozen=True, slots=True, eq=False)
class Legs:
    """A matrix of distances or times."""

    row_of: Mapping[str, int]
    matrix: Matrix

    def rows_among(self, site_ids: Sequence[str]) -> Callable[[str], Matrix]:
        """A function that gives a site's legs to these sites. One that is not known is NaN."""
        columns = np.array([self.row_of.get(site, -1) for site in site_ids], dtype=np.intp)

        def row(site: str) -> Matrix:
            if site not in self.row_of:
                return np.full(len(columns), np.nan)
            return np.where(columns < 0, np.nan, self.matrix[self.row_of[site], columns])

        return row

    def between(self, origin: str, to: str) -> float:
        return float(self.rows_among([to])(origin)[0])


NO_LEGS = Legs({}, np.empty((0, 0)))


@dataclass(frozen=True, slots=True)
class Snapshot:
    items: Mapping[Compared, Mapping[str, Json]]  # as in a document, where defaults are left out
    legs: Mapping[str, Legs]  # by the matrix's name


def snapshot(problem: Problem) -> Snapshot:
    document = problem_with_arrays(problem)
    items: dict[Compared, dict[str, Json]] = {
        part: {item["id"]: item for item in document.get(part, ())} for part in LISTS
    }
    items["orders"] = {order_key(o["id"], o.get("firm")): o for o in document.get("orders", ())}
    items["settings"] = {SETTINGS_ID: {"name": problem.name, **document["settings"]}}
    legs = {name: Legs(problem.site_row, document[name]) for name in MATRICES if name in document}
    return Snapshot(items, legs)


def order_key(order_id: str, firm: str | None) -> str:
    return f"{order_id}\n{firm or ''}"  # no id holds a line break


def value_of(section: Section, item: Json, field: str) -> Any:
    if field == "window":  # one or several, as its cell has it
        return shown_value(item, field)
    return item.get(field, FIELDS[section][field].info.default)


def same(a: object, b: object) -> bool:
    """Of two values, items or matrices. Matrices are compared between the sites that both have."""
    if isinstance(a, Legs) and isinstance(b, Legs):
        shared = [site for site in a.row_of if site in b.row_of]
        one, other = a.rows_among(shared), b.rows_among(shared)
        return a.matrix is b.matrix or all(same_legs(one(s), other(s)).all() for s in shared)
    if isinstance(a, dict) and isinstance(b, dict):
        return a == b or (a.keys() == b.keys() and all(same(a[name], b[name]) for name in a))
    if isinstance(a, float) and isinstance(b, float):
        return math.isclose(a, b, rel_tol=_TOLERANCE)
    return a == b


def same_legs(a: Matrix, b: Matrix) -> NDArray[np.bool_]:
    return np.isclose(a, b, rtol=_TOLERANCE, atol=0)
