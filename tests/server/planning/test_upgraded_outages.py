"""Release 0.1.0 kept what was out in each draft. After the upgrade the day has it."""

import datetime as dt
import json
from contextlib import closing

import pytest
from sqlalchemy import JSON, bindparam, text

from hubroute.config import ServiceSettings
from hubroute.domain.outage import Outage
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.context import open_context
from hubroute.server.core.database import Database
from hubroute.server.planning.service import days, editing
from tests.store import sample

# In the sample, an edit of this solve takes out truck E and hub H3.
SOLVED, EDITED = "41ea722d1f0f8525", "025824e2a3f6d6f1"
SAMPLE = Outage({"E": 1}, frozenset({"H3"}))
COPY = text(
    "INSERT INTO plans (number, id, network_id, date, problem_id, label, parent_id, created_by,"
    " created_at, document) SELECT 100, 'later', network_id, date, problem_id, '', :parent,"
    " created_by, created_at, document FROM plans WHERE id = :parent"
)


def add_plan(db, parent, trucks, hubs=(), *, step=2, listed=True):
    state = {"locked": [], "trucks_out": trucks, "hubs_out": hubs, "note": "", "breaches": []}
    db.execute(COPY, {"parent": parent})
    values = {"origin": SOLVED if step else None, "step": step, "listed": listed, "state": state}
    insert = text("INSERT INTO drafts VALUES ('later', :origin, :step, :listed, :state)")
    db.execute(insert.bindparams(bindparam("state", type_=JSON)), values)


def unlist(db):
    db.execute(text("UPDATE drafts SET listed = false WHERE plan_id = :id"), {"id": EDITED})


def edit_of_the_older_plan(db):
    add_plan(db, SOLVED, {})


def truck_put_back(db):
    add_plan(db, EDITED, {}, ["H3"])
    unlist(db)


def undone_edit(db):
    add_plan(db, EDITED, {"T": 2}, listed=False)


def solve_while_a_hub_was_shut(db):
    add_plan(db, EDITED, {"E": 1}, ["H2", "H3"], step=0)
    shut = json.dumps([{"code": "closed_day", "message": "Shut.", "site": "H2"}])
    db.execute(text("UPDATE problems SET warnings = :shut"), {"shut": shut})


@pytest.fixture
def upgraded(new_database, tmp_path):
    def upgraded(kind, change):
        url, _ = sample.restore("0.1.0", kind, new_database, tmp_path)
        with closing(Database(url)) as database, database.writing() as db:
            change(db)
        opened.append(open_context(ServiceSettings(database_url=url, osrm_url=None)))
        return opened[0]

    opened = []
    yield upgraded
    opened[0].database.close()


def out_on(context, day):
    return days.day_inputs(context, OPERATOR, "line", dt.date(2027, 1, day)).outage


@pytest.mark.parametrize(
    ("kind", "change", "expected"),
    [
        ("postgres", edit_of_the_older_plan, SAMPLE),
        ("sqlite", truck_put_back, Outage(hubs=SAMPLE.hubs)),
        ("sqlite", undone_edit, SAMPLE),
        ("sqlite", unlist, Outage()),
        ("sqlite", solve_while_a_hub_was_shut, SAMPLE),
    ],
)
def test_what_was_taken_out_and_not_put_back_is_out(upgraded, kind, change, expected):
    context = upgraded(kind, change)
    assert (out_on(context, 15), out_on(context, 18)) == (expected, Outage())


def test_an_edit_from_before_the_upgrade_can_be_undone_and_redone(upgraded):
    context = upgraded("sqlite", lambda db: None)
    editing.undo(context, OPERATOR, "line", EDITED)
    assert out_on(context, 15) == Outage()
    editing.redo(context, OPERATOR, "line", SOLVED)
    assert out_on(context, 15) == SAMPLE
