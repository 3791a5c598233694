"""The stored text of a changed copy of a day.

Its matrices are nearly all its base's, and can be 86 MB as JSON, so only what differs is written.
"""

import json
from dataclasses import replace
from typing import Any

import numpy as np

from hubroute.domain.problem import Matrix, Problem
from hubroute.formats.problem import MATRICES, problem_to_json
from hubroute.formats.schema.values import matrix_to_json
from hubroute.server.networks.store.documents import open_variant

__all__ = ["open_variant", "variant_text"]


def variant_text(variant: Problem, base: Problem) -> str:
    was = {(site.id, site.lat, site.lon): row for row, site in enumerate(base.sites)}
    rows = [was.get((site.id, site.lat, site.lon), -1) for site in variant.sites]
    document = problem_to_json(replace(variant, distances_km=None, durations_min=None))
    for name in MATRICES:
        if (matrix := getattr(variant, name)) is None:
            continue
        if shared := _shared(matrix, getattr(base, name), rows):
            document.setdefault("from_base", {})[name] = shared
        else:
            document[name] = matrix_to_json(matrix)
    return json.dumps(document, ensure_ascii=False, allow_nan=False)


def _shared(matrix: Matrix, base: Matrix | None, rows: list[int]) -> dict[str, Any] | None:
    """Each site's row in the base, and the legs from and to those that have none, which is -1."""
    own = np.array(rows) < 0
    kept = np.array(rows)[~own]
    if base is None or not np.array_equal(matrix[np.ix_(~own, ~own)], base[np.ix_(kept, kept)]):
        return None
    return {"rows": rows, "from": matrix_to_json(matrix[own]), "to": matrix_to_json(matrix[:, own])}
