"""Every page, tab and sheet opens, in plain words, for every kind of plan and in every role."""

import datetime as dt
import re
from unittest.mock import patch

import pytest

from hubroute.domain.closures import Closure
from hubroute.domain.editing.edits import Lock, TrucksOut
from hubroute.domain.running.events import Report
from hubroute.server.core.access import OPERATOR
from hubroute.server.demand.service import closures
from hubroute.server.demo.networks import load_demo
from hubroute.server.insights.service import comparisons, frontiers, scenarios
from hubroute.server.insights.service.analyses import SolveOptions
from hubroute.server.networks.service import networks
from hubroute.server.planning.service import (
    cutoffs,
    editing,
    events,
    from_now,
    plan_requests,
    plans,
    positions,
    publishing,
)
from tests.server.crawl import JARGON, crawl, shape_of
from tests.server.firms import FIRM, publish_shared, shared_network
from tests.store import sample
from tests.store.sample import DAY, MONDAY, SATURDAY

ROLES = {
    "admin": {"role": "admin"},
    "planner": {"role": "planner"},
    "viewer": {"role": "viewer"},
    "hub": {"role": "site", "sites": ["H1", "H2"]},
    "shop": {"role": "site", "sites": ["A", "heavy"]},
    "firm": {"role": "firm", "firm": FIRM},
}
_TABS = r"/plans/\w+(/risk|/dispatch)?$"
_SHEETS = r"/(drivers|hubs)$"
_FRAGMENTS = r"/plans/\w+/(map|stops|move|out|differences|list)"
FOR_EACH_PLAN = {
    "admin": _TABS,
    "planner": rf"{_TABS}|{_SHEETS}|{_FRAGMENTS}|xlsx|show=\w+$",
    "viewer": _TABS,
    "hub": rf"/(board|dispatch)$|{_SHEETS}",
    "shop": r"/(board|dispatch)$",
    "firm": r"/(board|dispatch)$",
}
HOLIDAY = MONDAY + dt.timedelta(2)
NETWORK = {
    "settings": {"cost_per_km": 1, "timezone": "Asia/Bangkok"},
    "hubs": [
        {"id": "H1", "name": "Chiang Mai", "lat": 18.8, "lon": 99.0, "stock": 50},
        {"id": "H2", "name": "Lamphun", "lat": 18.3, "lon": 99.0, "stock": 50},
    ],
    "retailers": [
        {"id": site, "lat": lat, "lon": 99.05, "delivery": delivery}
        for site, lat, delivery in (
            ("A", 18.75, 5),
            ("B", 18.7, 3),
            ("C", 18.35, 7),
            ("heavy", 18.5, 30),
        )
    ],
    "trucks": [
        {"id": "T", "capacity": 10, "count": 2},
        {"id": "E", "capacity": 10, "cost_per_km": 2, "co2_g_per_km": 0},
    ],
}
QUICK = SolveOptions("sa", 0.01)


def make_every_kind_of_plan(context, work, put_network):
    """Their ids, by kind. Saturday's trucks start where Friday's plan left them, at two hubs."""
    north, made = (context, OPERATOR, "north"), {}

    def ask(kind, date=SATURDAY, **options):
        options = {"method": "sa", "time_limit_s": 0.01} | options
        made[kind] = plan_requests.request_plan(*north, date, **options).id
        return made[kind]

    def edit(kind, parent, *edits):
        made[kind] = editing.edit_plan(*north, made[parent], edits, allow_broken=True)[0].summary.id

    put_network("north", NETWORK)
    ask("exact", DAY, method="mip", time_limit_s=60)
    closures.add_closures(*north, [Closure(None, HOLIDAY, HOLIDAY)])
    ask("empty", HOLIDAY)
    work()
    publishing.publish_plan(*north, made["exact"])
    positions.start_from(*north, SATURDAY, made["exact"])
    ask("solved")
    ask("with margin", margin_percent=10)
    frontier = frontiers.request_frontier(*north, SATURDAY, QUICK, 4)
    comparisons.request_comparison(*north, SATURDAY, QUICK)
    changes = [
        {"op": "electric_trucks", "truck": "T@H2"},
        {"op": "close_hub", "hub": "H2"},
        {"op": "move_trucks", "truck": "T@H1"},
    ]
    scenarios.request_scenario(*north, SATURDAY, "Leaner", changes, QUICK)
    work()
    made["from the frontier"] = frontiers.make_draft(*north, frontier.id, "1").summary.id
    edit("published", "solved", Lock("1"))
    publishing.publish_plan(*north, made["published"])
    edit("broken", "with margin", TrucksOut("T@H2"))
    ask("planned again", parent_id=made["broken"], fewest_changes=True)
    work()

    cutoff = cutoffs.Cutoff(True, sample.CUTOFF.schedule, "sa", 0.5, True)
    with patch.object(cutoffs, "now", lambda: sample.CUTOFF_AT - dt.timedelta(hours=1)):
        cutoffs.set_cutoff(*north, cutoff)
    with patch.object(cutoffs, "now", lambda: sample.CUTOFF_AT):
        cutoffs.sweep(context)
        work()
        cutoffs.sweep(context)
    [by_cutoff] = plans.list_plans(*north, sample.TUESDAY).items
    made["by cut-off"] = by_cutoff.id

    # Every plan so far is now stale. The paper's model has one type of truck.
    changed = {"speed_kmh": 50, "split_oversize": False, "fuel_l_per_km": 0.3}
    trucks = [{"id": "T", "capacity": 30, "count": 3}]
    put_network("north", NETWORK | {"settings": NETWORK["settings"] | changed, "trucks": trucks})
    ask("by the paper", MONDAY, method="paper-insertion")
    work()
    ask("failed", MONDAY)
    with patch("hubroute.server.planning.service.jobs.solve", side_effect=MemoryError):
        work()
    plans.cancel_plan(*north, ask("cancelled", MONDAY))
    ask("queued", MONDAY)
    for kind, plan_id in made.items():
        state = kind if kind in ("failed", "cancelled", "queued") else "done"
        assert plans.plan_summary(*north, plan_id).state == state
    return made


def walk(sign_in, roles, listed):
    """The addresses that each role opened, from the home page and from each plan or its day.

    To be quick, it opens each kind of address once for a role, unless `FOR_EACH_PLAN` has it.
    """
    days = list(dict.fromkeys(f"/networks/{plan.network_id}/days/{plan.date}" for plan in listed))
    opened, faults = {}, []
    for name in roles:
        grant, kinds = ROLES[name], set()
        if grant["role"] in ("site", "firm"):
            grant = grant | {"networks": [listed[0].network_id]}
            starts = [f"{day}/board" for day in days]
        else:
            starts = [f"/networks/{plan.network_id}/plans/{plan.id}" for plan in listed]

        def wanted(url, name=name, kinds=kinds):
            if (day := re.match(r".*/days/[\d-]+", url)) and day[0] not in days:
                return False
            kind = shape_of(re.sub(r"/networks/\w+|/(plans|days)/[\w-]{10,}", "", url))
            is_new = kind not in kinds
            kinds.add(kind)
            if name != "planner" and re.search(r"/export|/predictions|\?add=|&plan=", url):
                return False  # slow, and no role sees other words in them
            return is_new or re.search(FOR_EACH_PLAN[name], url)

        opened[name], found = crawl(sign_in(**grant), [*starts, "/"], wanted)
        faults += [f"{name}: {fault}" for fault in found]
    assert not faults, "\n".join(faults)
    if "planner" in roles:
        open_drivers_days(sign_in("planner"), [plan for plan in listed if plan.published])
    return opened


def open_drivers_days(planner, published):
    for plan in published:
        page = planner.get(f"/networks/{plan.network_id}/days/{plan.date}/driver-links").text
        tokens = re.findall(r'value="[^"]*/drive#(.*?)"', page)
        assert tokens, plan
        for token in tokens:
            day = planner.get("/drive/day", headers={"X-Driver-Link": token}).json()
            assert day["trips"]
            assert not JARGON.search(day["vehicle"])


def test_every_kind_of_plan(app, sign_in, work, put_network):
    context = app.state.context
    made = make_every_kind_of_plan(context, work, put_network)
    listed = [plans.plan_summary(context, OPERATOR, "north", each) for each in made.values()]
    listed.sort(key=lambda plan: plan.id != made["published"])  # whose day has the most to show
    opened = walk(sign_in, ROLES, listed)
    for role in ("admin", "planner", "viewer"):
        for plan in (plan for plan in listed if plan.state == "done"):
            assert f"/networks/north/plans/{plan.id}/risk" in opened[role]
    tails = {re.sub(r".*/|\?.*", "", url) for url in opened["planner"]}
    assert tails >= {"stops", "move", "route", "out", "differences", "map", "export", "drivers"}
    assert tails >= {"compare", "frontier", "what-if", "new", "report", "cutoff", "setup"}
    assert any("/hubs" in url for url in opened["hub"])


def test_plans_from_now(app, sign_in, work, put_network):
    """One route has broken down before its first stop, and another has failed at one."""
    put_network("north", NETWORK)
    north = app.state.context, OPERATOR, "north"
    first = sample.publish(app.state.context, "north")
    broken, *others = first.plan.routes
    reports = [Report(kind, broken.departure_min, broken.id) for kind in ("departed", "broke_down")]
    for route in others[:1]:
        reports.append(Report("failed", route.stops[0].arrival_min, route.id, route.stops[0].id))
    events.post_events(*north, DAY, reports)
    asked = from_now.request_from_now(*north, DAY, first.summary.id, reports[-1].time_min + 5)
    work()
    assert publishing.publish_plan(*north, asked.id).plan.routes[0].stops == ()
    walk(sign_in, ["planner", "viewer", "hub", "shop"], plans.list_plans(*north).items)


def test_a_plan_that_firms_share(app, sign_in, put_network):
    today = put_network("north", shared_network()).today
    publish_shared(app.state.context, str(today))
    listed = plans.list_plans(app.state.context, OPERATOR, "north").items
    opened = walk(sign_in, ["viewer", "hub", "firm"], listed)
    for role in ("viewer", "firm"):
        assert any("/report/statement?" in url and "firm=" in url for url in opened[role])
    assert f"/networks/north/days/{today}/dispatch" in opened["firm"]


def test_the_demo(app, sign_in):
    load_demo(app.state.context, past_days=2)
    which = (app.state.context, OPERATOR, "demo-bulk")
    published = next(plan for plan in plans.list_plans(*which).items if plan.published)
    page = f"/networks/demo-bulk/plans/{published.id}"
    for role in ("admin", "planner", "viewer"):
        opened, faults = crawl(
            sign_in(role), [page], lambda url: url.startswith(page) and "/export" not in url
        )
        assert not faults
        assert f"{page}/risk" in opened


class TestTheFirstRelease:
    @pytest.fixture
    def database_url(self, new_database, tmp_path):
        return sample.restore("0.1.0", "sqlite", new_database, tmp_path)[0]

    def test_its_plans(self, app, sign_in):
        who = (app.state.context, OPERATOR)
        ids = [network.id for network in networks.list_networks(*who).items]
        listed = [plan for each in ids for plan in plans.list_plans(*who, each).items]
        listed.sort(key=lambda plan: (plan.network_id, plan.date))
        opened = walk(sign_in, ["planner", "viewer"], listed)
        done = [plan for plan in listed if plan.state == "done"]
        assert sum(url.endswith("/risk") for url in opened["planner"]) >= len(done) > 5
        walk(sign_in, ["hub", "shop"], [plan for plan in listed if plan.network_id == "line"])
