"""What a saved sample must still say, read through the services and with no OSRM.

Every release's file meets these checks. One for something newer must ask the notes if it is there.
"""

import datetime as dt
import threading
from dataclasses import replace
from unittest.mock import patch

import pytest

from hubroute.domain.outage import Outage
from hubroute.domain.timeline import timelines
from hubroute.server.accounts.service import accounts, keys, sessions, throttle
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.errors import NotSignedIn, TooMany
from hubroute.server.core.service import audit, idempotency
from hubroute.server.demand.service import closures, forecasts, history, orders, transfers
from hubroute.server.execution.service import closing, closing_times, driver_links, stock_outlook
from hubroute.server.insights.service import (
    analyses,
    comparisons,
    frontiers,
    reports,
    scenarios,
    statements,
    week_downloads,
    weeks,
)
from hubroute.server.insights.service.week_standing import week_standing
from hubroute.server.networks.service import networks, roads
from hubroute.server.planning.service import (
    assignments,
    cutoffs,
    editing,
    events,
    plans,
    positions,
    publishing,
)
from hubroute.server.planning.store import outages as stored_outages
from hubroute.server.webhooks.service import webhooks
from tests.roads.servers import BLOCK_KM
from tests.store import sample
from tests.store.sample import ADDRESS, DAY, MONDAY, SATURDAY, TUESDAY


def assert_all_is_there(context, notes):
    assert context.settings.osrm_url is None
    caller = keys.authenticate(context, notes["key"])
    assert (caller.role, caller.networks) == ("planner", {"north", "line", "town"})
    north, line, town = ((context, caller, network) for network in ("north", "line", "town"))
    saved_at = dt.datetime.fromisoformat(notes["saved_at"])
    with (  # sessions, failed attempts and receipts expire
        patch("hubroute.server.accounts.store.sessions.now", lambda: saved_at),
        patch("hubroute.server.core.service.idempotency.now", lambda: saved_at),
    ):
        check_access(context, caller, notes)
    check_figures(north)
    check_own_table(line)
    check_edited_plan(line)
    check_margins_and_cutoff(line, notes)
    check_analyses(line, notes)
    check_report(line)
    check_roads(town)
    if "orders" in notes:
        check_orders((context, OPERATOR, "grocer"))
        check_names((context, OPERATOR, "grocer"))
    if plan_id := notes.get("from_now"):
        [(left, _)] = events.list_events(context, OPERATOR, "grocer", DAY).items
        _, problem, plan = plans.open_plan(context, OPERATOR, "grocer", plan_id)
        assert list(problem.underway.trip_by_route) == [left.event.report.route]
        assert timelines(problem, plan)[0].routes[0].state == "under_way"
    if url := notes.get("driver_link"):
        with patch("hubroute.server.execution.service.driver_links.now", lambda: saved_at):
            assert driver_links.list_links(context, OPERATOR, "grocer", DAY, "")[0].url == url
    if "closed" in notes:
        check_closed_day((context, OPERATOR, "carried"), notes["closed"])
    if "week" in notes:
        check_week(context, notes["week"])
    if "transfer" in notes:
        check_transfer(context)
    if hook := notes.get("webhook"):
        found, counts = webhooks.get_webhook(context, OPERATOR, "town", hook["id"])
        assert (found.secret, counts) == (hook["secret"], {"pending": 1})
    archived = networks.list_networks(context, OPERATOR, archived=True).items
    assert [each.id for each in archived] == ([notes["archived"]] if "archived" in notes else [])


def assert_work_goes_on(context):
    north = (context, OPERATOR, "north")
    sample.post(context, 20)
    sample.ask(context, "north")
    sample.work(context)
    made = [plans.get_plan(*north, each.id).plan for each in plans.list_plans(*north, DAY).items]
    assert [plan.totals.delivered_kg for plan in made] == [22_000, 14_500, 14_500]
    assert history.uses_predictions(*north)
    problem = networks.get_network(*north).problem
    carrying = replace(problem, settings=replace(problem.settings, carry_over=True))
    networks.put_network(*north, carrying)
    left_kg = [hub.stock_after_kg for hub in publishing.published_plan(*north, DAY).plan.hubs]
    lines = stock_outlook.stock_outlook(*north, SATURDAY, 1).lines
    assert [line.entries[0].opening_kg for line in lines] == left_kg


def check_closed_day(carried, plan_id):
    ended = closing.day_end(*carried, DAY)
    assert (ended.closing.plan_id, closing_times.get_closing_time(*carried)) == (plan_id, 23 * 60)
    assert {(result.state, result.moved_to) for result in ended.results} == {("failed", SATURDAY)}
    assert {each.late_since for each in orders.list_orders(*carried, SATURDAY).items} == {DAY}
    [entry] = stock_outlook.stock_outlook(*carried, SATURDAY, 1).lines[0].entries
    assert (entry.opening_kg, entry.receipts_kg) == (1000 * sample.NORTH["hubs"][0]["stock"], 1_500)


def check_week(context, week_id):
    which = (context, OPERATOR, "weekly")
    seen = week_downloads.week_overview(*which, week_id)
    assert (seen.plan.totals.total_cost, seen.loads[0].kg) == (122, 2_000)
    assert [run[1:] for run in seen.plan.empty_runs] == [("T", "B", "A", 1)]
    [waiting] = orders.list_orders(*which, seen.week.last).items
    assert (waiting.ordered_for, seen.plan.waiting[0].reason) == (seen.week.first, "stock")
    summary = weeks.get_week(*which, week_id)
    assert summary.is_booked
    assert not week_standing(context, OPERATOR, summary).is_stale


def check_transfer(context):
    with context.database.reading() as db:
        line = networks.load_network(db, "line")
        [booked] = transfers.booked_between(db, line, dt.date.min, dt.date.max)
    assert (booked.consignment, booked.currency) == (sample.TRANSFER, "THB")


def check_access(context, caller, notes):
    assert keys.installation_secret(context) == notes["secret"]
    with pytest.raises(NotSignedIn):
        keys.authenticate(context, notes["revoked_key"])
    shop = sessions.signed_in(context, notes["session"]).caller
    assert (shop.name, shop.role, shop.networks, shop.sites) == ("shop", "site", {"north"}, {"R1"})
    assert sessions.sign_in(context, "shop", notes["password"], ADDRESS)
    listed = accounts.list_accounts(context, OPERATOR)
    assert {each.name: each.disabled_at is None for each in listed} == {
        "shop": True,
        "former": False,
    } | ({"supplier": True} if "orders" in notes else {})
    assert {each.firm for each in listed} == ({None, "Acme"} if "orders" in notes else {None})
    with patch.object(throttle, "MOST_PER_PAIR", 1), pytest.raises(TooMany):
        throttle.count_attempt(context, "shop", ADDRESS)
    assert idempotency.once(context, caller, "first", "request", lambda _: "again") == (
        "answer",
        True,
    )
    [entry] = audit.read_log(context, OPERATOR, containing="Marked 007").items
    assert entry.network_id == "north"


def check_figures(north):
    assert networks.get_network(*north).name == "ล้านนา"
    [figures] = forecasts.list_forecasts(*north, DAY).items
    assert figures.figures_kg == {"delivery": 12_500, "pickup": 4_000}
    revisions = sorted(forecasts.list_revisions(*north, DAY).items, key=lambda it: it.batch_id)
    kg = [each.kg for each in revisions if each.figure != "pickup"]
    assert kg == [11_000, 12_500, 60_000, None]
    assert [
        (row.site, str(row.date), row.delivery_kg, row.pickup_kg)
        for row in history.list_history(*north).items
    ] == [("R1", "2026-06-01", 9_125, 0), ("R1", "2026-10-01", 8_000, None)]
    assert list(closures.list_closures(*north).values()) == sample.CLOSURES
    assert publishing.published_plan(*north, DAY).plan.totals.delivered_kg == 14_500
    states = [each.state for each in plans.list_plans(*north).items]
    assert states == ["queued", "cancelled", "done"]


def check_own_table(line):
    network, posts = networks.get_network(*line), sample.KM_POSTS.values()
    km = [[abs(a - b) for b in posts] for a in posts]
    assert (network.version, roads.network_distances(*line).source) == (2, "table")
    assert network.problem.distances_km.tolist() == km
    assert (network.problem.durations_min / 2).tolist() == km


def check_edited_plan(line):
    edited = publishing.published_plan(*line, DAY)
    work = edited.summary.draft_state
    stops = {r["id"]: sorted(stop["id"] for stop in r["stops"]) for r in edited.document["routes"]}
    assert sorted(stops.values()) == [["A", "B"], ["C"]]
    assert [stops[route] for route in work.locked] == [["A", "B"]]
    assert (work.outage, work.step) == (Outage({"E": 1}, frozenset({"H3"})), 1)
    with line[0].database.reading() as db:
        assert stored_outages.find(db, "line", DAY) == work.outage
    assert edited.plan.totals.total_cost == 40 + 100
    assert editing.effect_on_parent(*line[:2], edited.summary).total_cost == 20
    published = {each.plan_id for each in publishing.publications(*line, DAY)}
    assert published == {edited.summary.id, edited.summary.parent_id}

    trucks = positions.day_fleet(*line, SATURDAY).trucks
    assert {truck.start_hub: truck.count for truck in trucks} == {"H1": 1, "H2": 1, None: 1}


def check_margins_and_cutoff(line, notes):
    """B and C fill a truck, so a margin parts them."""
    status = cutoffs.get_cutoff(*line)
    assert (status.cutoff, status.timezone) == (sample.CUTOFF, "Asia/Bangkok")
    [run] = status.runs
    assert (run.due_at, run.date, run.outcome) == (sample.CUTOFF_AT, TUESDAY, "published")
    assert publishing.published_plan(*line, TUESDAY).summary.id == run.plan_id
    for date, plan_id in ((MONDAY, notes["margin"]), (TUESDAY, run.plan_id)):
        made = plans.list_plans(*line, date).items
        costs = [(each.draft_state.margin_percent, each.total_cost) for each in made]
        assert costs == [(10, 140), (0, 120)]
        assert plans.get_plan(*line, plan_id).plan.totals.total_cost == 140


def check_analyses(line, notes):
    compared = analyses.get_analysis(*line, notes["comparison"], "compare")
    result = comparisons.result(*line[:2], compared)
    costs = {rule: plan["totals"]["total_cost"] for rule, plan in result.items()}
    assert costs == {"open": 120, "balanced": 200, "closed": 200}
    assert comparisons.empty_returns(compared)["open"].distance_km == 100
    assert analyses.open_plan(*line, compared.id, "closed")[0].settings.network == "closed"

    frontier = analyses.get_analysis(*line, notes["frontier"], "frontier")
    totals = [plan["totals"] for plan in frontiers.result(*line[:2], frontier)]
    assert (totals[0]["total_cost"], totals[-1]["total_cost"]) == (120, 220)
    assert totals[-1]["co2_kg"] == pytest.approx(20 * 0.3462 * 2.621, abs=0.01)

    scenario = scenarios.get_scenario(*line, notes["scenario"])
    assert (scenario.analysis.name, scenario.changes) == ("Half", sample.HALVED)
    assert scenario.effect is not None
    costs = {label: plan.totals.total_cost for label, plan in scenario.analysis.plans.items()}
    assert costs == {"base": 120, "scenario": 100}
    problem, plan = analyses.open_plan(*line, scenario.analysis.id, "scenario")
    assert plan.totals.delivered_kg == sum(site.delivery_kg for site in problem.retailers) == 7_500


def check_report(line):
    reports._report.cache_clear()
    [account] = reports.period_report(*line, DAY, TUESDAY).accounts
    days = [(day.date, day.version, figures.cost_cents) for day, figures in account.days]
    assert (account.currency, days) == ("THB", [(DAY, 2, 14_000), (TUESDAY, 1, 14_000)])
    assert {site.id: site.figures.delivered_kg for site in account.retailers} == {
        "A": 10_000,
        "B": 6_000,
        "C": 14_000,
    }


def check_orders(grocer):
    problem = networks.get_network(*grocer).problem
    assert (problem.retailers[0].address, problem.trucks[0].skills) == ("ถนนท่าแพ 1", ("reefer",))
    current = [each.order for each in orders.list_orders(*grocer, DAY).items]
    assert [(o.firm, o.id, o.delivery_kg, dict(o.delivery_units)) for o in current] == [
        ("Acme", "007", 4_000, {"cages": 4}),
        ("Beta", "007", 2_000, {"cages": 2}),
    ]
    assert len(orders.list_revisions(*grocer, date=DAY).items) == 5
    [sent] = forecasts.list_forecasts(*grocer, SATURDAY).items
    assert (sent.firm, sent.product, sent.figures_kg) == ("Acme", "milk", {"delivery": 1_500})
    [taken] = history.list_history(*grocer).items
    assert (taken.product, taken.delivery_kg) == ("milk", 2_500)

    cuts = publishing.published_plan(*grocer, DAY).plan.unserved
    assert [(cut.firm, cut.delivery_kg, cut.rationed) for cut in cuts] == [
        ("Acme", 2_000, True),
        ("Beta", 1_000, True),
    ]
    # The 60 km are shared as 2 t × 10 km to 1 t × 30 km.
    statements._statement.cache_clear()
    for firm, cents in (("Acme", 2_400), ("Beta", 3_600)):
        [bill] = statements.firm_statement(*grocer, DAY, DAY, firm).bills
        assert [(line.share.order, line.figures.cost_cents) for line in bill.lines] == [
            ("007", cents)
        ]


def check_names(grocer):
    names = assignments.assignments(*grocer, DAY)[1].names
    assert names.vehicles == {"T-1": ("1กข 1234", "007", "Driver 1")}
    assert names.out == {"70-0002": "T"}


def check_roads(town):
    """The one-way street makes the way back a block longer."""
    context = town[0]
    distances = roads.network_distances(*town)
    assert (distances.source, distances.sites_stored) == ("osrm", 2)
    _, problem, plan = plans.open_plan(*town, publishing.published_plan(*town, DAY).summary.id)
    blocks = (problem.distances_km / BLOCK_KM).ravel().tolist()
    assert blocks == pytest.approx([0, 4.5, 5.5, 0], abs=0.05)
    assert plan.totals.distance_km == pytest.approx(10 * BLOCK_KM, abs=0.02)
    assert roads.plan_lines(context, "town", problem, plan) == {
        ("H", "A"): [[0.004, 0.004], [0.004, 0], [0.009, 0]],
        ("A", "H"): [[0.009, 0], [0.01, 0], [0.01, 0.004], [0.004, 0.004]],
    }
    # The next plan needs no OSRM either.
    network = networks.get_network(*town).problem
    again = roads.with_roads(context, "town", network, lambda _: None, threading.Event())
    assert again.distances_km == pytest.approx(problem.distances_km, abs=0.001)
