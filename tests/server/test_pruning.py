"""What plans take in the database, and `hubroute prune`."""

import datetime as dt
import json
import random

import pytest
from sqlalchemy import LargeBinary, Text, func, select
from typer import Typer
from typer.testing import CliRunner

from hubroute.cli import service
from hubroute.server import pruning
from hubroute.server.core import blobs
from hubroute.server.core.access import OPERATOR
from hubroute.server.networks.store.documents import read_problem
from hubroute.server.planning.service.plan_names import plan_names
from hubroute.server.planning.service.plans import list_plans, stored_plan
from hubroute.server.tables import metadata

pytestmark = pytest.mark.both_databases

N, DATE = "/api/v1/networks/north", "2020-01-15"
LOCK = {"edits": [{"op": "lock", "route": "1"}]}


def network(shops, *, matrix):
    draw = random.Random(0)
    places = [{"lat": 18 + draw.random(), "lon": 99 + draw.random()} for _ in range(shops + 1)]
    document = {
        "hubs": [{"id": "H1", **places.pop()}],
        "retailers": [{"id": f"R{n}", "delivery": 1, **at} for n, at in enumerate(places)],
        "trucks": [{"id": "T", "capacity": 10, "count": shops}],
    }
    if matrix:
        sites = range(shops + 1)
        document["distances_km"] = [[(a != b) * draw.random() for a in sites] for b in sites]
        document["distances_km"][1][2] = None
    return document


@pytest.fixture
def plan(client, work):
    def plan(date=DATE, run=True, **more):
        asked = {"date": date, "method": "sa", "time_limit": 0.1, **more}
        plan_id = client.post(f"{N}/plans", json=asked).raise_for_status().json()["id"]
        if run:
            work()
        return plan_id

    return plan


@pytest.fixture
def size(app):
    def size():
        with app.state.context.database.reading() as db:
            return sum(
                db.scalar(select(func.sum(func.length(column)))) or 0
                for table in metadata.sorted_tables
                for column in (
                    c if isinstance(c.type, LargeBinary) else c.cast(Text) for c in table.c
                )
            )

    return size


@pytest.fixture
def prune(app, monkeypatch):
    """As if 40 days had passed."""
    later = pruning.now() + dt.timedelta(days=40)
    monkeypatch.setattr(pruning, "now", lambda: later)

    def prune(days=30, **options):
        done = pruning.prune(app.state.context, days, **options)
        read_problem.cache_clear()
        stored_plan.cache_clear()
        return done

    return prune


def post(client, path, body=None):
    return client.post(f"{N}/{path}", json=body).raise_for_status().json()


def read(client, plan_id):
    """The plan, and the problem that it solved."""
    paths = (f"{N}/plans/{plan_id}", f"{N}/plans/{plan_id}/export?format=problem")
    return [client.get(path).raise_for_status().json() for path in paths]


def exists(client, *plan_ids):
    return [client.get(f"{N}/plans/{plan_id}").is_success for plan_id in plan_ids]


def test_a_changed_forecast_does_not_store_the_matrix_again(client, plan, size):
    document = network(300, matrix=True)
    client.put(N, json=document).raise_for_status()
    plan()
    before = size()
    post(client, "forecasts", [{"site": "R7", "date": DATE, "delivery": 2}])
    _, solved = read(client, plan())
    assert size() - before < len(json.dumps(document)) / 20
    assert solved["distances_km"] == document["distances_km"]
    assert solved["retailers"][7]["delivery"] == 2


def test_an_edit_stores_little_more_than_the_routes_that_it_changes(client, plan, size):
    client.put(N, json=network(2000, matrix=False)).raise_for_status()
    first, before = plan(), size()
    edited = post(client, f"plans/{first}/edits", {"edits": [{"op": "unserve", "stop": "R9"}]})
    assert size() - before < len(json.dumps(edited["plan"])) / 10
    assert read(client, edited["id"])[0]["plan"] == edited["plan"]


def test_pruning_keeps_what_was_published_whole_and_under_its_name(app, client, plan, size, prune):
    def names():
        plans = list_plans(app.state.context, OPERATOR, "north", dt.date.fromisoformat(DATE)).items
        return {each.id: plan_names(plans)(each) for each in plans}

    client.put(N, json=network(120, matrix=True)).raise_for_status()
    tried = plan()
    client.put(N, json=network(100, matrix=True)).raise_for_status()
    once_published, parent = plan(), plan(seed=1)
    published = post(client, f"plans/{parent}/edits", LOCK)["id"]
    abandoned = post(client, f"plans/{published}/edits", {"edits": [{"op": "lock", "route": "2"}]})
    cancelled = plan(run=False)
    post(client, f"plans/{cancelled}/cancel")
    for plan_id in (once_published, published):
        post(client, f"plans/{plan_id}/publish")
    kept, gone = (once_published, parent, published), (tried, abandoned["id"], cancelled)
    as_read, before = [read(client, plan_id) for plan_id in kept], size()

    assert prune(50) == (0, 0, 0, 0)
    assert (prune(dry_run=True), size()) == ((3, 1, 0, 0), before)
    assert prune() == (3, 1, 0, 0)
    assert exists(client, *gone) == [False] * 3
    assert [read(client, plan_id) for plan_id in kept] == as_read
    assert size() < before
    assert names() == {once_published: "2", parent: "3", published: "3.1"}
    assert prune() == (0, 0, 0, 0)
    again = plan(parent=published)
    assert names()[again] == "4"


def test_pruning_keeps_coming_days_running_jobs_and_a_days_last_plan(client, plan, prune):
    coming = [plan("2199-01-01"), plan("2199-01-01")]
    first, last, queued = plan(), plan(), plan(run=False)
    assert prune() == (1, 1, 0, 0)
    assert exists(client, first, last, queued, *coming) == [False, True, True, True, True]


@pytest.mark.parametrize("planned_without_first", [False, True])
def test_pruning_keeps_what_shows_the_cost_of_a_margin(
    app, client, plan, prune, planned_without_first
):
    if planned_without_first:
        plan()
    held = plan(margin_percent=10)
    post(client, f"plans/{held}/publish")
    plan(margin_percent=20)
    before = client.get(f"{N}/plans/{held}/risk").raise_for_status().json()
    assert before["without_margin"]
    assert prune().drafts == 1
    assert client.get(f"{N}/plans/{held}/risk").json() == before


def test_pruning_leaves_an_analysis_readable(client, plan, work, prune):
    client.put(N, json=network(60, matrix=False)).raise_for_status()
    plan(), plan()
    asked = post(client, "comparisons", {"date": DATE, "method": "sa", "time_limit": 0.1})
    work()
    path = f"{N}/analyses/{asked['id']}/plans/open"
    before = client.get(path).raise_for_status().json()
    assert prune().drafts == 1
    assert client.get(path).json() == before


def test_what_the_first_release_stored_whole_is_read_and_then_packed(
    app, client, plan, size, prune
):
    document = network(100, matrix=True)
    version = client.put(N, json=document).headers["ETag"]
    plans = [plan(), plan("2020-01-16")]
    as_read = [read(client, plan_id) for plan_id in plans]
    tables = metadata.tables
    with app.state.context.database.writing() as db:
        whole = json.dumps(as_read[0][1])
        db.execute(tables["network_versions"].update().filter_by(version=2).values(document=whole))
        warnings = as_read[0][0]["plan"]["warnings"]
        db.execute(tables["problems"].update().values(document=whole, warnings=warnings))
        for plan_id, (reply, _) in zip(plans, as_read, strict=True):
            row = tables["plans"].update().filter_by(id=plan_id)
            db.execute(row.values(document=json.dumps(reply["plan"])))
        blobs.delete_unused(db, blobs.manifest_columns(metadata))
    before = size()
    for packed in (7, 0):
        assert client.put(N, json=document).headers["ETag"] == version
        assert prune().documents_packed == packed
        assert [read(client, plan_id) for plan_id in plans] == as_read
    assert size() < before / 4
    edited = post(client, f"plans/{plans[0]}/edits", LOCK)
    assert edited["plan"]["warnings"] == warnings


def test_the_command_says_what_it_deleted(client, plan, prune, database_url):
    plan(), plan()
    service.register(commands := Typer())
    runner = CliRunner(env={"HUBROUTE_DATABASE_URL": database_url})
    said = [runner.invoke(commands, words).stdout for words in ("prune --dry-run", "prune")]
    assert said == ["Would delete 1 draft of 1 day.\n", "Deleted 1 draft of 1 day.\n"]
