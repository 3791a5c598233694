"""Opening a stored problem.

It was checked on its way in, and is not checked again: a rule that a later release tightens must
not shut anyone out of what they saved. So this takes only names and conversions from the
declarations, and a field that was added later has its default.
"""

import json

import numpy as np

from hubroute.domain.problem import Problem
from hubroute.formats.mapping import Json, from_json
from hubroute.formats.schema import ProblemDocument, SettingsDocument
from hubroute.formats.schema.values import matrix_from_rows
from hubroute.roads.legs import matrices_from_text


def open_problem(text: str) -> Problem:
    return _problem(json.loads(text))


def open_variant(text: str, base: Problem) -> Problem:
    """A changed copy of `base`, which may share its matrices: see `service/variants.py`."""
    document = json.loads(text)
    for name, shared in document.pop("from_base", {}).items():
        rows = np.array(shared["rows"])
        matrix = getattr(base, name)
        if not np.array_equal(rows, np.arange(len(matrix))):
            matrix = matrix[np.ix_(rows, rows)]
            if (own := rows < 0).any():
                matrix[own] = matrix_from_rows(shared["from"])
                matrix[:, own] = matrix_from_rows(shared["to"])
        document[name] = matrix
    return _problem(document)


def _problem(document: Json) -> Problem:
    if legs := document.pop("legs", None):  # from OSRM: see `planning/store/problems.py`
        factor = from_json(SettingsDocument, document["settings"]).truck_time_factor
        document["distances_km"], by_road = matrices_from_text(legs, factor)
        if document.get("durations_min") is None:
            document["durations_min"] = by_road
    problem: Problem = from_json(ProblemDocument, document)
    return problem
