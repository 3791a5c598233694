import json

import pytest

from hubroute.domain.errors import InputError
from hubroute.formats import schema
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.server.networks.service.networks import problem_text
from hubroute.server.networks.store.documents import open_problem
from tests.domain.days import DATA
from tests.formats.samples import sample

EVERY_FIELD = {
    "name": "Lanna",
    "settings": {"day": ["06:00", "26:30"], "driving_hours": None, "timezone": "Asia/Bangkok"},
    "hubs": [{"id": "H", "name": "ก", "lat": 1, "lon": 2, "stock": 8.125, "holding_cost": 1}],
    "retailers": [
        {"id": "R", "name": "r", "lat": 2, "lon": 2, "delivery": 0.001, "pickup": 4}
        | {"service_minutes": 5, "window": ["08:00", "12:00"]}
    ],
    "trucks": [
        {"id": "T", "capacity": 40, "count": 2, "start_hub": "H", "fixed_cost": 3, "range_km": 9}
        | {"co2_g_per_km": 0, "cost_per_km": 1, "fuel_l_per_km": 0.2}
    ],
    "products": [{"id": "P"}],
    "drivers": [{"id": "D"}],
    "lanes": [{"id": "L", "from": "G", "to": "H"}],
    "orders": [{"id": "O", "site": "R", "firm": "F", "product": "P", "delivery": 1}],
    "distances_km": [[0, 1, None], [1, 0, 2], [1.5, 2, 0]],
    "durations_min": [[0, 1, 2], [1, 0, 2], [3, 2, 0]],
    "roads": {"fetched_at": "2027-01-14T09:00:00Z", "off_road_m": {"R": 800}},
    "estimated_sites": ["H"],
    "moved_sites": ["R"],
}
for part in schema.LISTS:  # a field that is not written out above gets a sample value
    samples = {name: sample(field) for name, field in schema.FIELDS[part].items()}
    EVERY_FIELD[part] = [samples | EVERY_FIELD[part][0]]
EVERY_FIELD["hubs"][0]["stocks"] = None  # it has `stock`. test_fields.py stores each alone
EVERY_FIELD["hubs"][0]["safety_stocks"] = None
EVERY_FIELD["hubs"].append({"id": "G", "lat": 1, "lon": 3})
EVERY_FIELD["retailers"][0]["windows"] = []  # likewise: it has `window`
DAYS = sorted((DATA / "thailand").glob("*.json"))[:5]


def test_the_sample_has_every_field_so_that_a_new_one_cannot_be_forgotten():
    assert set(EVERY_FIELD) == set(schema.ProblemDocument.model_fields)
    models = (schema.HubDocument, schema.RetailerDocument, schema.TruckDocument)
    for part, model in zip(("hubs", "retailers", "trucks"), models, strict=True):
        assert set(EVERY_FIELD[part][0]) == set(model.model_fields)


@pytest.mark.parametrize("document", [EVERY_FIELD, *(json.loads(d.read_bytes()) for d in DAYS)])
def test_a_problem_opens_as_it_was_stored(document):
    problem = problem_from_json(document)
    opened = open_problem(problem_text(problem))
    assert problem_text(opened) == problem_text(problem)
    for part in ("sites", "trucks", "settings", "products", "orders", "drivers", "lanes"):
        assert getattr(opened, part) == getattr(problem, part)


def test_a_stored_problem_opens_though_todays_rules_would_refuse_it():
    document = problem_to_json(problem_from_json(EVERY_FIELD))
    document["retailers"][0]["name"] = "long " * 1000
    with pytest.raises(InputError):
        problem_from_json(document)
    assert problem_to_json(open_problem(json.dumps(document))) == document
