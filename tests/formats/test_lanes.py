"""Lanes and hubs' week fields in a problem's JSON."""

import copy

import pytest

from hubroute.domain.errors import InputError
from hubroute.domain.lanes import Lane
from hubroute.formats.problem import problem_from_json, problem_to_json
from tests.formats.samples import PLAIN

RAIL = {"id": "rail", "from": "A", "to": "B", "mode": "rail", "days": 2}
RAIL |= {"weekdays": ["mon", "thu"], "capacity": 60.5, "cost_per_departure": 300}
NETWORK = PLAIN | {
    "hubs": [
        {"id": "A", "lat": 18, "lon": 99},
        {"id": "B", "lat": 18, "lon": 100, "stock": 5, "safety_stock": 2, "storage": 40},
        {"id": "C", "lat": 17, "lon": 100, "stocks": {"P": 5}, "safety_stocks": {"P": 1}},
    ],
    "lanes": [RAIL, {"id": "road", "from": "A", "to": "C"}],
}


def changed(part, at, **change):
    document = copy.deepcopy(NETWORK)
    document[part][at] |= change
    return document


def test_lanes_are_written_as_they_were_given():
    problem = problem_from_json(NETWORK)
    rail = Lane("rail", "A", "B", "rail", 2, frozenset({0, 3}), 60_500, None, 300)
    assert problem.lanes == (rail, Lane("road", "A", "C"))
    assert problem_to_json(problem)["lanes"] == NETWORK["lanes"]


def test_a_document_that_uses_none_of_it_gains_no_field():
    written = problem_to_json(problem_from_json(PLAIN | {"lanes": []}))
    assert "lanes" not in written
    assert set(written["hubs"][0]) == {"id", "lat", "lon", "holding_cost"}


def test_null_weekdays_are_all_of_them():
    assert len(problem_from_json(changed("lanes", 0, weekdays=None)).lanes[0].weekdays) == 7


@pytest.mark.parametrize(
    ("part", "at", "change", "field", "words"),
    [
        ("lanes", 1, {"id": "rail"}, "id", "used twice"),
        ("lanes", 0, {"from": "a"}, "from", 'Lane rail: from "a" is not a hub. Did you mean "A"?'),
        ("lanes", 0, {"to": "R"}, "to", 'to "R" is not a hub'),
        ("lanes", 0, {"to": ["B"]}, "to", "must be text"),
        ("lanes", 0, {"from": "B"}, "to", "ends where it starts"),
        ("lanes", 0, {"from": "B", "to": "A"}, "to", "A has no limit on its stock"),
        ("lanes", 0, {"from": "C"}, "from", "only one of C and B keeps its stock by product"),
        ("lanes", 0, {"days": 0}, "days", "at least 1"),
        ("lanes", 0, {"weekdays": ["monday"]}, "weekdays", 'sun, not "monday"'),
        ("lanes", 0, {"capacty": 3}, "capacty", 'Did you mean "capacity"?'),
        ("lanes", 0, {"origin": "A"}, "origin", "The fields are id, from, to"),
        ("hubs", 0, {"safety_stock": 1}, "safety_stock", "Hub A: it has no limit"),
        ("hubs", 1, {"safety_stocks": {"P": 1}}, "safety_stocks", "give it one safety stock"),
        ("hubs", 2, {"safety_stock": 1}, "safety_stock", "safety stock by product"),
        ("hubs", 2, {"safety_stocks": {"ice": 1}}, "safety_stocks", '"ice" is not a product'),
    ],
)
def test_a_fault_is_named_by_its_place(part, at, change, field, words):
    with pytest.raises(InputError) as refusal:
        problem_from_json(changed(part, at, **change))
    assert [(fault.row, fault.field) for fault in refusal.value.faults] == [(at + 1, field)]
    assert words in str(refusal.value)
