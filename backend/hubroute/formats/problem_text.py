"""A problem document's text, read and written one row of a matrix at a time.

As Python's lists, a leg takes 32 bytes and more. In an array it takes 8.
"""

import json
import re
import secrets
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hubroute.domain.errors import InputError
from hubroute.domain.problem import Matrix, Problem
from hubroute.formats.jsontext import MAX_FAULTS, parse_json, refuse_constant
from hubroute.formats.mapping import Json
from hubroute.formats.matrices import row_from_json
from hubroute.formats.problem import MATRICES, problem_to_json
from hubroute.formats.schema import ProblemDocument
from hubroute.formats.schema.values import matrix_to_json
from hubroute.formats.week_checks import unfit_safety_fields

_SPACE = rb"[ \t\r\n]*+"
_ROW = re.compile(rb"%s(\[[^\[\]{}]*+\])%s(,?)" % (_SPACE, _SPACE))
_BLANKS = bytes(byte if byte == ord("\n") else ord(" ") for byte in range(256))


class _Rows(NamedTuple):
    """The rows with which a matrix begins, which are all of them in a sound document."""

    start: int
    first_end: int
    end: int
    name: str
    rows: Matrix | list[object]


def problem_with_arrays(problem: Problem) -> Json:
    """As `problem_to_json`, but the matrices stay arrays. `problem_from_json` takes it back."""
    document = problem_to_json(replace(problem, distances_km=None, durations_min=None))
    document |= {n: matrix for n in MATRICES if (matrix := getattr(problem, n)) is not None}
    return {name: document[name] for name in ProblemDocument.model_fields if name in document}


def problem_chunks(problem: Problem) -> Iterator[str]:
    """The problem's JSON in pieces, to be written or sent as they come."""
    document = problem_with_arrays(problem)
    # A day's figures can change a hub's kind of stock, and that day must still read back.
    for hub in document["hubs"]:
        for field in unfit_safety_fields(hub):
            hub.pop(field, None)
    for at, (name, value) in enumerate(document.items()):
        yield f'{", " if at else "{"}"{name}": '
        if name in MATRICES:
            for row in range(len(value)):
                yield (", " if row else "[") + json.dumps(matrix_to_json(value[row]))
            yield "]"
        else:
            yield json.dumps(value, ensure_ascii=False, allow_nan=False)
    yield "}"


def parse_problem_json(data: bytes) -> object:
    """As `parse_json`, but a sound matrix comes as an array."""
    if not (encoding := json.detect_encoding(data)).startswith("utf-8"):
        with suppress(UnicodeError):
            data = data.decode(encoding).encode()
    found = sorted(filter(None, (_rows(data, name) for name in MATRICES)), key=lambda r: r.start)
    marker = secrets.token_hex()
    try:
        document = parse_json(_replaced(data, found, f'"{marker}"'.encode()))
    except InputError:
        return parse_json(_replaced(data, found, None))  # raises it at the right line and column
    for *_, name, rows in found:
        value = document.get(name) if isinstance(document, dict) else None
        if isinstance(document, dict) and isinstance(value, list) and value[:1] == [marker]:
            document[name] = rows if len(value) == 1 else [*rows, *value[1:]]
    return document


def _replaced(data: bytes, found: list[_Rows], stand_in: bytes | None) -> bytes:
    """With no `stand_in`, all rows but the first become blanks, so the rest keeps its place."""
    pieces, at = [], 0
    for start, first_end, end, *_ in found:
        if stand_in:
            pieces += [data[at:start], stand_in]
        else:
            pieces += [data[at:first_end], data[first_end:end].translate(_BLANKS)]
        at = end
    return b"".join([*pieces, data[at:]])


def _rows(data: bytes, name: str) -> _Rows | None:
    if not (key := re.search(rb'"%s"%s:%s\[' % (name.encode(), _SPACE, _SPACE), data)):
        return None
    spans, at = [], key.end()
    while match := _ROW.match(data, at):
        spans.append(match.span(1))
        at = match.end()
        if not match[2]:
            break
    # A leg takes two characters at least, so a short text cannot ask for a large array.
    size = len(spans) if 2 * len(spans) ** 2 <= len(data) else 0
    matrix, packed, faulty = np.empty((size, size)), 0, 0
    rows: list[object] = []
    for start, end in spans:
        try:
            cells = json.loads(data[start:end].decode(), parse_constant=refuse_constant)
        except ValueError:
            break  # `parse_json` will say where
        if (row := row_from_json(cells)) is None:
            faulty += 1
            rows.append(cells if faulty <= MAX_FAULTS + 1 else [])  # no more are reported
        elif size and len(row) == size:
            matrix[len(rows)] = row
            rows.append(matrix[len(rows)])
            packed += 1
        else:
            rows.append(row)
    if not rows:
        return None
    whole = packed == len(spans)
    return _Rows(*spans[0], spans[len(rows) - 1][1], name, matrix if whole else rows)
