"""Every declared field, through its form and the database."""

import html
import json
import re

import pytest

from hubroute.formats.form_rows import row_texts, rule_texts
from hubroute.formats.form_values import field_text
from hubroute.formats.measures import HAS_NAMES
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.formats.schema import FIELDS
from hubroute.server.core.access import OPERATOR
from hubroute.server.networks.service.networks import get_network, problem_text
from hubroute.server.networks.store.documents import open_problem
from tests.formats.samples import (
    OVERTIME,
    WITH_LANE,
    contents,
    each_field,
    item_of,
    sample,
    with_sample,
    without_sample,
)


def inputs_of(page):
    form = page[page.index('id="item-form"') :]
    menus = re.findall(r'<select [^>]*name="(\w+)">(.*?)</select>', form)
    chosen = {name: "".join(re.findall(r'value="([^"]*)" selected', menu)) for name, menu in menus}
    inputs = re.findall(r'<input ([^>]*)name="([\w.]+)" value="(.*?)"( checked)?', form)
    sent = {name: text for kind, name, text, on in inputs if on or "checkbox" not in kind}
    return {name: html.unescape(text) for name, text in (sent | chosen).items()}


def typed(field):
    if field.spec.measure in HAS_NAMES:
        return row_texts(field.name, sample(field))
    if field.spec.measure == "weekdays":
        return {f"{field.name}.{day}": "on" for day in sample(field)}
    if field.spec.measure == "breaks":
        return rule_texts(field.name, sample(field))
    return {field.spec.within or field.name: field_text(sample(field), field.spec.measure)}


@pytest.mark.parametrize("section", FIELDS)
def test_form(section, app, sign_in, put_network):
    planner = sign_in("planner")
    query = f"part={section}" + (
        f"&id={WITH_LANE[section][-1]['id']}" if section != "settings" else ""
    )
    address = f"/networks/plain/setup/item?{query}"
    for name, field in FIELDS[section].items():
        if name == "id" or not (field.spec.in_form or field.spec.within):  # an id cannot be changed
            continue
        put_network("plain", without_sample(field))
        inputs = inputs_of(planner.get(address).text)
        if field.spec.measure == "weekdays":  # they begin ticked
            inputs = {key: text for key, text in inputs.items() if not key.startswith(f"{name}.")}
        planner.submit(address, **inputs | typed(field))
        saved = get_network(app.state.context, OPERATOR, "plain").problem
        assert contents(saved) == contents(problem_from_json(with_sample(section, field))), name
        assert inputs_of(planner.get(address).text).items() >= typed(field).items()


@each_field()
def test_storage(section, field):
    problem = problem_from_json(with_sample(section, field))
    assert contents(open_problem(problem_text(problem))) == contents(problem)


@each_field(lambda _, field: field.name not in ("id", "lat", "lon", "capacity", "from", "to"))
def test_a_document_stored_before_the_field_existed_opens_with_its_default(section, field):
    document = problem_to_json(problem_from_json(with_sample(section, field)))
    plain = without_sample(field)
    for name in OVERTIME if field.name in OVERTIME else [field.name]:
        del item_of(document, section, field)[name]
        item_of(plain, section, field).pop(name, None)
    assert contents(open_problem(json.dumps(document))) == contents(problem_from_json(plain))
