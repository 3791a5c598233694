import json
import random
import tracemalloc

import numpy as np
import pytest

from hubroute import read_problem
from hubroute.domain.errors import InputError
from hubroute.formats.jsontext import parse_json
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.formats.problem_text import parse_problem_json, problem_chunks, problem_with_arrays

DAY = {
    "name": 'ร้าน "distances_km": [[1]]',
    "hubs": [{"id": "H"}],
    "distances_km": [[0, 1.5, None], [2, 0, 3e2], [4, 5, 0]],
    "retailers": [{"id": "A"}, {"id": "B"}],
    "durations_min": [[0, 7, 8], [9, 0, 10], [11, 12, 0]],
    "trucks": [],
}


def outcome(parse, data):
    try:
        return problem_to_json(problem_from_json(parse(data)))
    except InputError as error:
        return error.faults


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_matrices_are_read_into_arrays(encoding):
    document = parse_problem_json(json.dumps(DAY, ensure_ascii=False).encode(encoding))
    assert document["distances_km"].tolist() == [[0, 1.5, np.inf], [2, 0, 300], [4, 5, 0]]
    assert document["name"] == DAY["name"]


@pytest.mark.parametrize("indent", [None, 1])
def test_a_damaged_document_gets_the_same_answer_as_from_the_plain_parser(indent):
    text, draw = json.dumps(DAY, indent=indent), random.Random(0)
    pieces = ["", ",", "[", "]", "[],", "[1,2,3],", "-", '"x"', "NaN", "true", "{}", "1e999", "7"]
    for _ in range(600):
        at = draw.randrange(len(text))
        data = (text[:at] + draw.choice(pieces) + text[at + draw.randrange(4) :]).encode()
        assert outcome(parse_problem_json, data) == outcome(parse_json, data), data


def test_the_pieces_make_the_same_document():
    problem = problem_from_json(DAY | {"estimated_sites": ["A"]})
    text = json.dumps(problem_to_json(problem), ensure_ascii=False)
    assert "".join(problem_chunks(problem)) == text
    assert problem_from_json(problem_with_arrays(problem)).distances_km is problem.distances_km


@pytest.mark.parametrize("leg", [12.5, "far", float("nan")])
def test_a_large_matrix_is_read_or_refused_in_little_more_than_its_own_room(tmp_path, leg):
    size = 400
    day = {"hubs": [{"id": str(n)} for n in range(size)], "retailers": [], "trucks": []}
    (path := tmp_path / "day.json").write_text(
        json.dumps(day | {"distances_km": [[leg] * size] * size})
    )
    problem_from_json(DAY)  # builds the validators
    tracemalloc.start()
    try:
        found = read_problem(path).distances_km[7, 9]
    except InputError as error:
        found = len(error.faults)
    finally:
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    assert found == 12.5 if leg == 12.5 else 50 <= found <= 51
    assert peak < 32 * size**2
