import html
import re

from hubroute.domain.outage import Outage
from hubroute.formats.problem import problem_from_json
from hubroute.server.core.service import job_queue
from hubroute.server.insights.pages.scenario_form import read_rows, texts_of
from hubroute.server.jobs import run_job
from tests.server.insights.api.test_scenarios import EVERY_CHANGE

PAGE = "/networks/north/days/2027-01-15/insights/what-if"
NAME = "<b>x</b> {{ 6*7 }} $a$"


def save(planner, name=NAME, **typed):
    fields = {f"0-{field}": text for field, text in typed.items()}
    return planner.submit(f"{PAGE}/new", intent="run", name=name, time_limit="0.05", **fields)


def test_a_saved_change_comes_back_from_the_form_as_it_was(network_document):
    network_document["retailers"][1]["id"] = 'R, "2"'
    changes = [
        *EVERY_CHANGE,
        {"op": "scale_demand", "pickup_factor": 0.93, "retailers": ['R, "2"', "007"]},
        {"op": "set_rate", "rate": "holding_cost", "factor": 1.125, "of": "N"},
        {"op": "electric_trucks", "range_km": 90},
        {"op": "close_hub", "hub": "N", "move_stock": False},
    ]
    rows = read_rows(problem_from_json(network_document), list(map(texts_of, changes)), Outage())
    defaults = {"move_stock": True}
    assert [defaults | row.change for row in rows] == [defaults | change for change in changes]
    assert all(row.words for row in rows)


def test_the_form_marks_each_fault_and_keeps_what_was_typed(planner):
    page = save(planner, op="scale_demand", delivery_factor="-120", retailers="R1, R22")
    text = html.unescape(page.text)
    assert page.status_code == 422
    assert "It must be from -100 to 10,000." in text
    assert 'No retailer is called "R22". Did you mean "R2"?' in text
    assert 'value="R1, R22"' in text
    assert "Begin with one change" in planner.get(PAGE).text


def test_the_page_leads_with_unserved_tonnes_and_names_stay_text(app, planner, sign_in):
    waiting = save(planner, op="electric_trucks", truck="T", range_km="1 km")
    assert "Stop and keep the best" in waiting.text
    run_job(app.state.context, job_queue.claim_next(app.state.context))
    page = planner.get(waiting.url).text
    assert re.search(r'id="answer"><strong>It leaves 32 t unserved', page)
    assert "2 orders unserved in the scenario" in page
    assert "<b>x" not in page
    assert "$a$" in page.partition("<svg xmlns")[2]
    assert "The base serves every order" in planner.get(f"{waiting.url}&plan=base").text
    seen = sign_in("viewer").get(PAGE).text
    assert 'id="answer"' in seen
    assert "Copy and change" not in seen


def test_a_link_shows_its_own_scenario_or_says_that_it_has_gone(planner, monkeypatch):
    monkeypatch.setattr("hubroute.server.insights.pages.scenarios.MOST_LISTED", 1)
    oldest, _ = (save(planner, name).url for name in ("Oldest", "Newest"))
    assert '<h1 id="scenario-name"><bdi>Oldest<' in planner.get(oldest).text
    planner.submit(f"/networks/north/analyses/{oldest.params['show']}/delete")
    assert "It may have been deleted" in planner.get(oldest).text


def test_a_copy_keeps_the_old_day_unless_told_otherwise(planner, put_network, network_document):
    source = save(planner, op="close_hub", hub="H2").url.params["show"]
    network_document["hubs"].pop()
    put_network("north", network_document)
    assert "The day has changed since" in planner.get(PAGE).text
    assert "Close H2." in planner.get(f"{PAGE}/new", params={"copy": source}).text
    fields = {"copy": source, "fresh": "on", "0-op": "close_hub", "0-hub": "H2"}
    assert "There is no hub H2" in planner.submit(f"{PAGE}/new", **fields).text
