"""A problem as it is stored: its text in chunks, and its matrices as bytes.

It was checked on its way in, and is not checked again: a rule that a later release tightens must
not shut anyone out of what they saved. So this takes only names and conversions from the
declarations, and a field that was added later has its default.
"""

import json
import math
import threading
from collections.abc import Sequence
from weakref import WeakValueDictionary

import numpy as np
from cachetools import LRUCache, cached

from hubroute.domain.problem import Matrix, Problem
from hubroute.formats.mapping import Json, from_json
from hubroute.formats.problem import MATRICES
from hubroute.formats.problem_text import problem_with_arrays
from hubroute.formats.schema import ProblemDocument, SettingsDocument
from hubroute.formats.schema.values import matrix_from_rows
from hubroute.roads.legs import matrices_from_text
from hubroute.server.core import blobs
from hubroute.server.core.blobs import Packed
from hubroute.server.core.database import Connection

_STORED_FLOAT = "<f8"

# Every open day of a network shares the network's matrices.
_open_matrices: WeakValueDictionary[tuple[str, ...], Matrix] = WeakValueDictionary()


def pack_problem(problem: Problem) -> Packed:
    return _pack(problem_with_arrays(problem))


def pack_problem_text(text: str) -> Packed:
    return _pack(json.loads(text))


def _pack(document: Json) -> Packed:
    given = [name for name in MATRICES if document.get(name) is not None]
    arrays = {name: _as_bytes(matrix_from_rows(document.pop(name))) for name in given}
    return blobs.pack(json.dumps(document, ensure_ascii=False, allow_nan=False), arrays)


def _as_bytes(matrix: Matrix) -> memoryview:
    return np.ascontiguousarray(matrix, _STORED_FLOAT).reshape(-1).view(np.uint8).data


def holds_problem(db: Connection, stored: str, packed: Packed) -> bool:
    """Whether a column's text is that problem, in either of the forms that it can have."""
    if stored == packed.column_text or blobs.manifest_of(stored):
        return stored == packed.column_text
    return pack_problem(read_problem(db, stored)).column_text == packed.column_text


def _weight(problem: Problem) -> int:
    """A matrix of 2,000 sites takes the room of several days that have none."""
    return 1 if problem.distances_km is None else min(8, 1 + problem.distances_km.size // 10**6)


@cached(
    LRUCache(16, getsizeof=_weight),
    key=lambda db, stored, roads=None: (stored, roads),
    lock=threading.Lock(),
)
def read_problem(db: Connection, stored: str, roads: tuple[str, str] | None = None) -> Problem:
    """From a column's text. `roads` is what OSRM gave it later: that field's JSON, and the legs."""
    apart: Json = {"roads": json.loads(roads[0]), "legs": roads[1]} if roads else {}
    if manifest := blobs.manifest_of(stored):
        apart |= {name: _matrix(db, digests) for name, digests in manifest.arrays.items()}
    return open_problem(blobs.read_text(db, stored), **apart)


def _matrix(db: Connection, digests: Sequence[str]) -> Matrix:
    if (matrix := _open_matrices.get(tuple(digests))) is None:
        data = bytearray()
        for content in blobs.read_blobs(db, digests):
            data += content
        cells = np.frombuffer(data, _STORED_FLOAT).astype(np.float64, copy=False)
        matrix = _open_matrices[tuple(digests)] = cells.reshape(math.isqrt(cells.size), -1)
    return matrix


def open_problem(text: str, **stored_apart: object) -> Problem:
    return _problem(json.loads(text) | stored_apart)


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
    if legs := document.pop("legs", None):
        factor = from_json(SettingsDocument, document["settings"]).truck_time_factor
        document["distances_km"], by_road = matrices_from_text(legs, factor)
        if document.get("durations_min") is None:
            document["durations_min"] = by_road
    problem: Problem = from_json(ProblemDocument, document)
    return problem
