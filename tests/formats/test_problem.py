import copy
import json
import math
import random

import pytest

from hubroute import InputError
from hubroute.formats.problem import problem_from_json, problem_to_json
from tests.domain.days import DATA, random_day

DAY = {
    "settings": {},
    "hubs": [{"id": "H", "lat": 18.8, "lon": 99}],
    "retailers": [{"id": "R", "lat": 18.5, "lon": 99, "delivery": 5}],
    "trucks": [{"id": "T", "capacity": 10}],
}


def changed(part, **fields):
    day = copy.deepcopy(DAY)
    (day if part == "top" else day[part] if part == "settings" else day[part][0]).update(fields)
    return day


def refusal(document):
    with pytest.raises(InputError) as refused:
        problem_from_json(document)
    return refused.value


def test_a_problem_survives_being_written_and_read():
    documents = [json.loads(path.read_bytes()) for path in (DATA / "cases").glob("*.json")]
    assert len(documents) > 20
    for document in documents + [random_day(random.Random(seed)) for seed in range(30)]:
        problem = problem_from_json(document)
        written = problem_to_json(problem)
        again = problem_from_json(json.loads(json.dumps(written, allow_nan=False)))
        for part in ("name", "settings", "hubs", "retailers", "trucks"):
            assert getattr(again, part) == getattr(problem, part)
        assert written.get("distances_km") == document.get("distances_km")


@pytest.mark.parametrize(
    ("document", "words"),
    [
        ([], "must be an object"),
        (changed("top", truck=[]), 'Did you mean "trucks"?'),
        (changed("top", hubs=[]), "hubs is empty"),
        (changed("retailers", id=7), "Retailer number 1: id must be text"),
        (changed("retailers", id="H"), "H is used twice"),
        (changed("retailers", delivery=True), "Retailer R: delivery must be a number, not true"),
        (changed("retailers", delivery=math.inf), "finite"),
        (changed("retailers", delivery=1e12), "at most 10,000,000"),
        (changed("retailers", window=["22:00", "03:00"]), "26:00), so write 27:00"),
        (changed("retailers", window=["8", "12:00"]), 'not "8"'),
        (changed("retailers", lon=None), "lon is missing"),
        (changed("hubs", lat=None, lon=None), "Hub H: lat and lon are missing"),
        (changed("trucks", start_hub="R"), '"R" is not a hub'),
        (changed("trucks", capacity=0.0004), "rounds to 0 kg"),
        (changed("trucks", range_km=0), "range_km must be above 0"),
        (changed("trucks", count=1.5), "whole number"),
        (changed("settings", speed_kmh=0), "speed_kmh must be at least"),
        (changed("settings", timezone="Asia/Bankok"), 'Did you mean "Asia/Bangkok"?'),
        (changed("settings", truck_time_factor=0), "truck_time_factor"),
        (changed("top", distances_km=[[0, 1], [1]]), "row 2 (from R) must be a list of 2"),
        (changed("top", durations_min=[[0, True], [1, 0]]), "column 2 (to R)"),
        (changed("top", distances_km=[[0, math.nan], [1, 0]]), "not NaN"),
        (changed("top", distances_km=[[0, -1], [1, 0]]), "not -1"),
        (
            changed("retailers", delivery=1e6) | {"settings": {"split_oversize": True}},
            "100,000 visits",
        ),
    ],
)
def test_a_fault_is_named_with_its_place_and_cause(document, words):
    assert words in str(refusal(document))


def test_all_faults_come_at_once_with_row_and_field():
    day = changed("retailers", delivery=-1, pickups=1, id="H") | {"durations_min": []}
    found = {(fault.row, fault.field) for fault in refusal(day).faults}
    assert found == {(1, "delivery"), (1, "pickups"), (1, "id"), (None, "durations_min")}


def test_any_value_in_any_field_is_read_or_refused_in_printable_words():
    odd = [None, True, "", "\ud800", "\0", [], {}, [None], [[]], -1, 10**400, 1e-320, math.nan]
    full = problem_to_json(problem_from_json(changed("retailers", window=["08:00", "09:00"])))
    places = [("top", name) for name in (*full, "name", "distances_km", "\ud800")]
    places += [("settings", name) for name in full["settings"]]
    places += [(part, name) for part in ("hubs", "retailers", "trucks") for name in full[part][0]]
    for part, name in places:
        for value in odd:
            try:
                text = json.dumps(
                    problem_to_json(problem_from_json(changed(part, **{name: value})))
                )
                assert "NaN" not in text and "\\u" not in text, (name, value)
            except InputError as error:
                assert str(error).replace("\n", "").isprintable(), (name, value)


def test_an_empty_day_and_a_huge_truck_are_valid():
    assert problem_from_json(changed("top", retailers=[], trucks=[])).visits == ()
    assert problem_from_json(changed("trucks", capacity=1e7)).trucks[0].capacity_kg == 10**10
