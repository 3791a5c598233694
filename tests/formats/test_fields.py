"""Every declared field, in every format. The server's tests do the same for forms and storage."""

import csv
import dataclasses
import io
import json
import subprocess
import sys

import pytest

from hubroute.domain.editing.staleness import input_changes
from hubroute.exports.network_book import network_workbook
from hubroute.formats import scenario, schema
from hubroute.formats.form_values import field_text, field_value
from hubroute.formats.mapping import attribute_name, from_json, json_fields
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.formats.read import File, problem_from_files
from hubroute.formats.schema import plan
from hubroute.formats.schema.declaration import declared
from hubroute.formats.tables.headings import meaning
from tests.formats.samples import (
    WITH_LANE,
    contents,
    each_field,
    item_of,
    plain,
    sample,
    with_sample,
    without_sample,
)

SECTION_MODELS = [*schema.LIST_MODELS.values(), schema.SettingsDocument]
PROBLEM_MODELS = [*SECTION_MODELS, schema.RoadsDocument, schema.ProblemDocument]
PLAN_MODELS = [m for m in vars(plan).values() if isinstance(m, type) and hasattr(m, "domain")]
each_column = each_field(lambda section, _: section != "settings")


def attributes(kind):
    is_dataclass = dataclasses.is_dataclass(kind)
    return {each.name for each in dataclasses.fields(kind)} if is_dataclass else set(kind._fields)


@pytest.mark.parametrize("model", [*PROBLEM_MODELS, *PLAN_MODELS, *scenario.MODELS.values()])
def test_each_domain_attribute_is_declared(model):
    mapped = {attribute_name(name, field) for name, field in model.model_fields.items()} - {"op"}
    stored = {name for name in mapped if not isinstance(vars(model.domain).get(name), property)}
    apart = {"underway"} if model is schema.ProblemDocument else set()  # `formats/underway.py`
    assert stored == attributes(model.domain) - apart


@pytest.mark.parametrize("model", SECTION_MODELS)
def test_each_field_of_a_section_has_a_label_and_a_measure(model):
    assert list(declared(model)) == list(json_fields(model))


@pytest.mark.parametrize("section", schema.FIELDS)
def test_the_declared_defaults_are_the_domains(section):
    """A stored document that lacks a field gets the domain's default, and new input this one."""
    model = schema.LIST_MODELS.get(section, schema.SettingsDocument)
    given = {} if section == "settings" else WITH_LANE[section][0]
    least = {name: given[name] for name in given if json_fields(model)[name].is_required()}
    assert from_json(model, least) == from_json(model, model(**least).model_dump(by_alias=True))


@each_field()
def test_the_item_that_holds_a_field_can_be_hashed(section, field):
    """Trucks that are alike are grouped by hashing them, so no attribute may be a plain dict."""
    one, other = (contents(problem_from_json(with_sample(section, field))) for _ in range(2))
    assert hash(one) == hash(other)


@each_field()
def test_json(section, field):
    problem = problem_from_json(with_sample(section, field))
    assert contents(problem) != contents(problem_from_json(without_sample(field)))
    written = json.loads(json.dumps(problem_to_json(problem)))
    assert item_of(written, section, field)[field.name] == sample(field)
    assert contents(problem_from_json(written)) == contents(problem)


@each_column
def test_table(section, field):
    document = with_sample(section, field)
    row, text = document[section][0], io.StringIO()
    specs = {name: schema.FIELDS[section][name].spec for name in row}
    # Under a vaguer heading, a need that no truck has would be doubted.
    headings = [specs[name].label if name == "needs" else name for name in row]
    csv.writer(text).writerows([headings, [field_text(row[n], specs[n].measure) for n in row]])
    table = File(text.getvalue().encode(), "table.csv")
    problem, _ = problem_from_files(None, {section: table}, onto=plain(field))
    assert contents(problem) == contents(problem_from_json(document))


@each_field(lambda section, field: section != "settings" and not field.spec.within)
def test_no_other_column_takes_a_fields_headings(section, field):
    headings = [field.spec.with_unit(field.spec.label), *field.spec.words.split(",")]
    found = (meaning(section, t) or meaning(section, t, extra=True) for t in headings if t)
    assert {each.field for each in found} == {field.name}


@each_field()
def test_workbook(section, field):
    problem = problem_from_json(with_sample(section, field))
    again, _ = problem_from_files(File(network_workbook(problem), "network.xlsx"), {})
    assert contents(again) == contents(problem)


@each_field()
def test_typed_text(section, field):
    text = field_text(sample(field), field.spec.measure)
    assert field_value(section, field.name, text) == sample(field)


@each_field(lambda section, field: field.name not in ("id", "name", "phone", "registrations"))
def test_a_stale_plan_names_the_field_as_documents_do(section, field):
    before, after = map(problem_from_json, (without_sample(field), with_sample(section, field)))
    is_unread = field.name.startswith("wtw_") or isinstance(field.spec, schema.WeekSpec)
    is_unread |= section == "lanes"
    expected = [] if is_unread else [field.name]  # only the report or a week reads those
    assert [change.field for change in input_changes(before, after)] == expected


def test_a_forecast_has_the_bounds_of_the_figure_that_it_replaces():
    assert schema.MAX_FORECAST_T == {"delivery": 10**7, "pickup": 10**7, "stock": 10**9}


def test_the_command_line_starts_without_the_declarations():
    code = "import sys, hubroute.cli; print(*{'pydantic', 'numpy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""
