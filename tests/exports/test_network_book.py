import io
from pathlib import Path

import openpyxl
import pytest

from hubroute import read_problem
from hubroute.exports import network_book
from hubroute.formats.detection import PARTS
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.formats.read import File, problem_from_files

ROOT = Path(__file__).parents[2]
NETWORKS = [*ROOT.glob("tests/data/cases/*.json"), *ROOT.glob("data/*/network.json")]
NAMES = [
    "=1+1",
    "<b>x</b>",
    "{{ 6*7 }}",
    "${1}",
    "ร้าน ก/๑",
    "007",
    "<r>x</r>",
    "1e5",
    "TRUE",
    "n/a",
]


def reads_back(problem):
    file = File(network_book.network_workbook(problem), "network.xlsx")
    return problem_to_json(problem_from_files(file, {})[0]) == problem_to_json(problem)


@pytest.mark.parametrize("path", sorted(NETWORKS), ids=lambda p: f"{p.parent.name}-{p.stem}")
def test_a_network_reads_back_from_its_workbook(path):
    assert reads_back(read_problem(path))


@pytest.mark.parametrize("name", [*NAMES, "-", "'7", '="x"', " x"])
def test_awkward_text_reads_back_as_it_was(name):
    document = {
        "name": name,
        "settings": {"currency": name, "driving_hours": None, "day": ["22:00", "30:00"]},
        "hubs": [{"id": name, "name": name}],
        "retailers": [{"id": "R", "delivery": 1.255}],
        "trucks": [{"id": "T", "capacity": 2}, {"id": name, "capacity": 8, "start_hub": name}],
        "distances_km": [[0, 5.5], [None, 0]],
    }
    assert reads_back(problem_from_json(document))


def test_the_templates_are_one_valid_network():
    whole, readings = problem_from_files(File(network_book.template_workbook(), "n.xlsx"), {})
    tables = {part: File(network_book.template_csv(part), f"{part}.csv") for part in PARTS}
    assert problem_to_json(problem_from_files(None, tables)[0]) == problem_to_json(whole)
    assert all(column.field for reading in readings for column in reading.columns)


def test_the_settings_are_named_by_their_labels():
    sheet = openpyxl.load_workbook(io.BytesIO(network_book.template_workbook()))["Settings"]
    values = dict(sheet.values)
    assert values["Speed (km/h)"] == 60
    assert values["An order above the largest truck"] == "Is left unserved"
    assert not [name for name in values if "_" in name]
