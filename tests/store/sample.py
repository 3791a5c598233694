"""A small database with something of everything in it. sample_checks.py reads it back.

`python -m tests.store.sample` saves it as released/VERSION.sql, and needs OSRM (`make osrm`). Run
that whenever the schema or a stored document changes, and never touch an earlier release's file.
"""

import datetime as dt
import json
import sqlite3
import tempfile
from contextlib import closing, suppress
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from unittest.mock import patch

from sqlalchemy import select

from hubroute.config import ServiceSettings
from hubroute.domain.closures import Closure
from hubroute.domain.cutoff import Schedule
from hubroute.domain.editing.edits import HubOut, Lock, Move, TrucksOut
from hubroute.domain.lanes import Lane
from hubroute.domain.running.events import Report
from hubroute.domain.stock.consignments import Consignment
from hubroute.domain.stock.receipts import Receipt
from hubroute.formats.forecasts import forecasts_from_json, forecasts_from_table
from hubroute.formats.orders import PostedOrder
from hubroute.formats.problem import problem_from_json
from hubroute.formats.read import File
from hubroute.formats.tables.options import TableOptions
from hubroute.formats.week import week_from_json
from hubroute.server.accounts.service import accounts, keys, sessions
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.context import open_context
from hubroute.server.core.database import Database
from hubroute.server.core.errors import NotSignedIn
from hubroute.server.core.schema import now
from hubroute.server.core.service import idempotency, job_queue
from hubroute.server.core.store.backup import copy_database
from hubroute.server.demand.service import (
    closures,
    forecasts,
    history,
    order_intake,
    orders,
    receipts,
    transfers,
)
from hubroute.server.execution.service import closing_times, driver_links
from hubroute.server.execution.service.closing import close_day
from hubroute.server.insights.service import comparisons, frontiers, scenarios, week_booking, weeks
from hubroute.server.insights.service.analyses import SolveOptions
from hubroute.server.jobs import run_job
from hubroute.server.networks.service import archiving, distance_tables, networks
from hubroute.server.planning.service import (
    assignments,
    cutoffs,
    editing,
    events,
    from_now,
    plan_requests,
    plans,
    positions,
    publishing,
)
from hubroute.server.tables import metadata
from hubroute.server.webhooks.service import webhooks
from tests.domain.days import on_a_line
from tests.roads.servers import OsrmRouted, at

RELEASED = Path(__file__).parent / "released"
DAY = dt.date(2027, 1, 15)  # a Friday
SATURDAY, MONDAY, TUESDAY = (DAY + dt.timedelta(days) for days in (1, 3, 4))
ADDRESS = "192.0.2.1"

# On estimated distances: forecasts, history, closures and a plan that is still queued.
NORTH = {
    "name": "ล้านนา",
    "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80}],
    "retailers": [
        {"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10},
        {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2},
    ],
    "trucks": [{"id": "T", "capacity": 40}],
}
CLOSURES = [
    Closure("007", dt.date(2027, 4, 13), dt.date(2027, 4, 15), note="สงกรานต์"),
    Closure(None, dt.date(2027, 5, 1), None, frozenset({6})),
]

# On a table of its own: edits, margins and analyses. The sites lie along one road, and only H1 has
# stock, so every cost can be worked out by hand.
KM_POSTS = {"H1": 0, "H2": 100, "H3": 300, "A": 10, "B": 20, "C": 90}
LINE = {
    "settings": {"cost_per_km": 1, "currency": "THB", "timezone": "Asia/Bangkok"},
    "hubs": [
        {"id": hub, "lat": 0, "lon": KM_POSTS[hub] / 100, "stock": stock}
        for hub, stock in (("H1", 50), ("H2", 0), ("H3", 0))
    ],
    "retailers": [
        {"id": site, "lat": 0, "lon": KM_POSTS[site] / 100, "delivery": delivery}
        for site, delivery in (("A", 5), ("B", 3), ("C", 7))
    ],
    "trucks": [
        {"id": "T", "capacity": 10, "count": 2},
        {"id": "E", "capacity": 10, "cost_per_km": 2, "co2_g_per_km": 0},
    ],
}
CUTOFF = cutoffs.Cutoff(True, Schedule(15 * 60 + 30, frozenset({0}), 1), "mip", 60, True, 10)
CUTOFF_AT = dt.datetime(2027, 1, 18, 8, 30, tzinfo=dt.UTC)
HALVED = [{"op": "scale_demand", "delivery_factor": 0.5}]
RAIL = Lane("R", "H1", "H3", "rail", 2, frozenset({0, 3}), 4_000, 3, 100, 10, 20, 1)
TRANSFER = Consignment.on(RAIL, dt.date(2027, 3, 1), [(None, 5_000)])
WEEK = {
    "period": ["2027-01-11", "2027-01-12"],
    "settings": {"cost_per_km": 1, "carry_over": True},
    "hubs": [{"id": "A", "stock": 3}, {"id": "B", "stock": 0}, {"id": "C", "stock": 5}],
    "retailers": [{"id": "x"}],
    "trucks": [{"id": "T", "capacity": 10, "start_hub": "B"}],
    "lanes": [{"id": "R", "from": "C", "to": "A", "mode": "rail", "cost_per_tonne": 1}],
    "orders": [
        {"id": "o", "site": "x", "delivery": 5, "date": "2027-01-11", "last_date": "2027-01-12"}
    ],
    "distances_km": [[abs(a - b) for b in (0, 100, 300, -10)] for a in (0, 100, 300, -10)],
}

# On OSRM's distances. A lies on the one-way street.
TOWN = {
    "settings": {"distances": "osrm"},
    "hubs": [{"id": "H", **at(2, 2)}],
    "retailers": [{"id": "A", **at(4.5, 0), "delivery": 3}],
    "trucks": [{"id": "T", "capacity": 10}],
}

PLATED = {"count": 2, "registrations": ["1กข 1234", "70-0002"]}
# Two firms with one order number, and milk for half of what they ask.
GROCER = on_a_line(
    [{"id": "H", "km": 0, "stocks": {"milk": 3}}],
    [{"id": "A", "km": 10, "address": "ถนนท่าแพ 1", "notes": "Back gate"}, {"id": "B", "km": 30}],
    [{"id": "T", "capacity": 10, "limits": {"cages": 10}, "skills": ["reefer"]} | PLATED],
    cost_per_km=1,
    rationing=True,
) | {"products": [{"id": "milk", "needs": ["reefer"], "units_per_t": {"cages": 1}}]}
GROCER["drivers"] = [{"id": "007", "name": "Driver 1"}]


def post(context, delivery):
    text = f"site,delivery,pickup\nR1,{delivery},4\n"
    rows = forecasts_from_table(text.encode(), "f.csv", TableOptions(date=DAY)).rows
    forecasts.post_forecasts(context, OPERATOR, "north", rows)


def ask(context, network_id, date=DAY, **options):
    return plan_requests.request_plan(
        context, OPERATOR, network_id, date, method="mip", **options
    ).id


def work(context):
    while claim := job_queue.claim_next(context):
        run_job(context, claim)


def publish(context, network_id):
    plan_id = ask(context, network_id)
    work(context)
    return publishing.publish_plan(context, OPERATOR, network_id, plan_id)


def fill(context):
    """Returns what its user would have noted down: secrets and ids."""
    notes = fill_line(context)
    networks.put_network(context, OPERATOR, "town", problem_from_json(TOWN))
    publish(context, "town")
    notes["webhook"] = fill_webhook(context)
    notes["orders"] = fill_grocer(context)
    notes["from_now"] = fill_events(context)
    notes["driver_link"] = driver_links.list_links(context, OPERATOR, "grocer", DAY, "")[0].url
    notes["closed"] = fill_closed_day(context)
    notes["week"] = fill_week(context)
    notes["transfer"] = fill_transfer(context)
    fill_north(context)
    networks.put_network(context, OPERATOR, "former", problem_from_json(NORTH))
    notes["archived"] = archiving.archive(context, OPERATOR, "former").id
    notes |= fill_access(context)
    with context.database.reading() as db:
        empty = [name for name, t in metadata.tables.items() if not db.execute(select(t)).first()]
    assert not empty, f"Give the sample a row in {empty}, and read it back in sample_checks.py."
    return notes | {"saved_at": now().isoformat()}


def fill_north(context):
    north = (context, OPERATOR, "north")
    networks.put_network(*north, problem_from_json(NORTH))
    post(context, 11)
    post(context, 12.5)
    for stock in (60, None):
        rows = [{"site": "H1", "date": str(DAY), "stock": stock}]
        forecasts.post_forecasts(*north, forecasts_from_json(rows))
    taken = [
        {"site": "R1", "date": "2026-06-01", "delivery": 9.125, "pickup": 0},
        {"site": "R1", "date": "2026-10-01", "delivery": 8},
    ]
    history.post_history(*north, forecasts_from_json(taken))
    closures.add_closures(*north, CLOSURES)
    first = publish(context, "north").summary.id
    plans.cancel_plan(*north, ask(context, "north", SATURDAY))
    ask(context, "north", parent_id=first)


def fill_line(context):
    line = (context, OPERATOR, "line")
    networks.put_network(*line, problem_from_json(LINE))
    legs = [(a, b, abs(KM_POSTS[a] - KM_POSTS[b])) for a in KM_POSTS for b in KM_POSTS]
    table = "from,to,km,minutes\n" + "".join(f"{a},{b},{km},{2 * km}\n" for a, b, km in legs)
    files = {"distances_km": File(table.encode(), "legs.csv")}
    distance_tables.save_table(*line, distance_tables.preview_table(*line, files, TableOptions()))

    effort = SolveOptions("mip")
    notes = {
        "comparison": comparisons.request_comparison(*line, DAY, effort).id,
        "frontier": frontiers.request_frontier(*line, DAY, effort).id,
        "scenario": scenarios.request_scenario(*line, DAY, "Half", HALVED, effort).analysis.id,
        "margin": ask(context, "line", MONDAY, margin_percent=10),
    }
    solved = publish(context, "line")
    [short] = [route["id"] for route in solved.document["routes"] if len(route["stops"]) == 1]
    edits = [Move("B", short), Lock(short), TrucksOut("E"), HubOut("H3")]
    edited = editing.edit_plan(*line, solved.summary.id, edits)[0].summary.id
    publishing.publish_plan(*line, edited)
    positions.start_from(*line, SATURDAY, edited)

    with patch.object(cutoffs, "now", lambda: CUTOFF_AT - dt.timedelta(hours=1)):
        cutoffs.set_cutoff(*line, CUTOFF)
    with patch.object(cutoffs, "now", lambda: CUTOFF_AT):
        cutoffs.sweep(context)
        work(context)
        cutoffs.sweep(context)
    return notes


def fill_grocer(context):
    grocer, milk = (context, OPERATOR, "grocer"), {"product": "milk"}
    networks.put_network(*grocer, problem_from_json(GROCER))

    def order(firm, site, tonnes, number="007"):
        goods = milk | {"delivery": tonnes, "delivery_units": {"cages": tonnes}}
        return {"id": number, "firm": firm, "site": site, "date": str(DAY), **goods}

    for items in (
        [order("Acme", "A", 9), order("Beta", "B", 2), order("Beta", "A", 1, "008")],
        [order("Acme", "A", 4), {"id": "008", "firm": "Beta", "cancelled": True}],
    ):
        read = order_intake.read_json(*grocer, json.dumps(items).encode(), TableOptions())
        orders.post_orders(*grocer, read.rows)
    row = milk | {"site": "A", "date": str(SATURDAY), "firm": "Acme", "delivery": 1.5}
    forecasts.post_forecasts(*grocer, forecasts_from_json([row]))
    row = milk | {"site": "A", "date": "2026-06-01", "delivery": 2.5}
    history.post_history(*grocer, forecasts_from_json([row]))
    plan_id = publish(context, "grocer").summary.id
    assignments.assign(*grocer, DAY, [], fill=True)
    assignments.take_out(*grocer, DAY, "70-0002")
    return plan_id


def fill_events(context):
    """The grocer's first route has left, and the rest of its day was planned again."""
    grocer = context, OPERATOR, "grocer"
    published = publishing.published_plan(*grocer, DAY)
    route = published.plan.routes[0]
    events.post_events(*grocer, DAY, [Report("departed", route.departure_min, route.id)])
    asked = from_now.request_from_now(*grocer, DAY, published.summary.id, route.departure_min + 1)
    work(context)
    return asked.id


def fill_closed_day(context):
    """Every stop failed, on a network whose stock carries over."""
    carried = context, OPERATOR, "carried"
    document = NORTH | {"settings": {"carry_over": True, "network": "closed"}}
    networks.put_network(*carried, problem_from_json(document))
    [route] = publish(context, "carried").plan.routes
    events.post_events(*carried, DAY, [Report("failed", 600, route.id, s.id) for s in route.stops])
    receipts.post_receipts(*carried, [Receipt("H1", SATURDAY, 1_500, reference="DN-1")])
    closing_times.set_closing_time(*carried, 23 * 60)
    return close_day(*carried, DAY).plan_id


def fill_transfer(context):
    """After every day that the other checks read."""
    with context.database.writing() as db:
        transfers.book(db, "line", "week", [TRANSFER], OPERATOR.signature)
    return str(TRANSFER.date)


def fill_week(context):
    """Booked, with an order that waits, a transfer and an empty run."""
    week, which = week_from_json(WEEK), (context, OPERATOR, "weekly")
    networks.put_network(*which, replace(week.problem, orders=()))
    dated = [(order, week.order_dates[order.key].date) for order in week.problem.orders]
    orders.post_orders(*which, [PostedOrder(order, date, 1, order.id) for order, date in dated])
    asked = weeks.request_week(*which, week.first, week.last)
    work(context)
    return week_booking.book_week(*which, asked.id).id


def fill_webhook(context):
    """With a message still to send, to an address that no server on the sample allows."""
    allowing = context.settings.model_copy(update={"webhook_allowed_hosts": "127.0.0.1"})
    town = replace(context, settings=allowing), OPERATOR, "town"
    made = webhooks.create_webhook(*town, "http://127.0.0.1:9/hook", ["plan.published"])
    webhooks.send_test(*town, made.id)
    return {"id": made.id, "secret": made.secret}


def fill_access(context):
    key = keys.create_key(context, OPERATOR, "planner", networks=["north", "line", "town"])
    revoked = keys.create_key(context, OPERATOR, "admin")
    keys.revoke_key(context, OPERATOR, keys.authenticate(context, revoked).id)
    idempotency.once(
        context, keys.authenticate(context, key), "first", "request", lambda _: "answer"
    )
    limits = {"networks": ["north"], "sites": ["R1"]}
    password = accounts.create_account(context, OPERATOR, "shop", "site", **limits)
    accounts.create_account(context, OPERATOR, "supplier", "firm", firm="Acme")
    accounts.create_account(context, OPERATOR, "former", "viewer")
    accounts.set_enabled(context, OPERATOR, "former", False)
    with suppress(NotSignedIn):
        sessions.sign_in(context, "shop", "a wrong guess", ADDRESS)
    return {
        "key": key,
        "revoked_key": revoked,
        "password": password,
        "session": sessions.sign_in(context, "shop", password, ADDRESS),
        "secret": keys.installation_secret(context),
    }


def dump(folder, osrm_url):
    """A new sample as SQL. Its first line holds the notes."""
    settings = ServiceSettings(database_url=f"sqlite:///{folder}/sample", osrm_url=osrm_url)
    with closing((context := open_context(settings)).database):
        notes = fill(context)
    with closing(sqlite3.connect(f"{folder}/sample")) as db:
        lines = [f"-- This sample's secrets and ids: {json.dumps(notes)}", *db.iterdump(), ""]
    return "\n".join(lines)


def load(script, file):
    """Make a SQLite file of a dump, and return its notes."""
    with closing(sqlite3.connect(file)) as db:
        db.executescript(script)
    return json.loads(script.partition("\n")[0].partition(": ")[2])


def restore(release, kind, new_database, folder):
    """A release's sample in a database of this kind, still at that release's schema."""
    file = folder / "saved"
    notes = load((RELEASED / f"{release}.sql").read_text(encoding="utf-8"), file)
    if kind == "sqlite":
        return f"sqlite:///{file}", notes
    with closing(Database(url := new_database(kind, empty=True))) as database:
        copy_database(Database.in_file(file), database)
    return url, notes


def main():
    osrm = OsrmRouted()
    try:
        with tempfile.TemporaryDirectory() as folder:
            script = dump(folder, osrm.url)
    finally:
        osrm.remove()
    (RELEASED / f"{version('hubroute')}.sql").write_text(script, encoding="utf-8")


if __name__ == "__main__":
    main()
