"""The demo: the networks in data/, each with a past, a day under way, and a plan for tomorrow."""

import logging
from dataclasses import replace
from pathlib import Path

from hubroute.assets import asset_dir
from hubroute.domain.errors import InputError
from hubroute.formats.forecasts import forecasts_from_table
from hubroute.formats.jsontext import parse_json
from hubroute.formats.problem import problem_from_json
from hubroute.formats.tables.options import TableOptions
from hubroute.server.accounts.service import keys
from hubroute.server.core.access import Caller
from hubroute.server.core.context import Context
from hubroute.server.core.errors import NotFound, ServiceError
from hubroute.server.demand.service import forecasts
from hubroute.server.demo.grocer import ORDER_FILE
from hubroute.server.demo.past import HISTORY_DAYS, load_grocer_past, load_past
from hubroute.server.demo.today import start_today
from hubroute.server.demo.week import load_week_demo
from hubroute.server.insights.service import analyses, comparisons, frontiers, scenarios
from hubroute.server.networks.service import networks
from hubroute.server.planning.service import plan_requests, plans

DEMO = Caller("demo", "demo", "admin")
GROCER, FIRM = "demo-grocer", "Doi Mok Dairy"
WEEK = "demo-week"
TIME_LIMIT_S, GROCER_TIME_LIMIT_S = 10.0, 3.0
# Short, so that a visitor's own first plan does not wait long behind these.
ANALYSIS_OPTIONS = analyses.SolveOptions("sa", 2.0)
SCENARIOS = {
    "Close the hub at Phrae": [{"op": "close_hub", "hub": "H4"}],
    "Four electric trucks": [
        {"op": "electric_trucks", "count": 4, "range_km": 250, "co2_g_per_km": 300, "fixed_cost": 4}
    ],
}

log = logging.getLogger(__name__)


def load_demo(context: Context, past_days: int = HISTORY_DAYS) -> str:
    """Add whatever is missing, overwrite nothing, and return a new admin key."""
    files = sorted(asset_dir("data").glob("*/network.json"))
    loaded = [_load(context, file.parent, past_days) for file in files]
    try:
        _ask_questions(context, loaded[0])  # the one that opens first, and after every plan
    except (InputError, ServiceError) as error:
        log.warning(
            "%s has been edited, so the demo's questions were cut short: %s", loaded[0].id, error
        )
    try:
        load_week_demo(context, DEMO, asset_dir("data") / WEEK / "week.json")
    except (InputError, ServiceError) as error:
        log.warning("%s is in use, so the demo's week was cut short: %s", WEEK, error)
    return keys.create_key(context, DEMO, "admin", name="Demo admin")


def firm_key(context: Context) -> str:
    """A new key for one of the grocer's firms."""
    return keys.create_key(context, DEMO, "firm", networks=[GROCER], firm=FIRM, name="Demo firm")


def order_file() -> Path:
    return asset_dir("data") / GROCER / ORDER_FILE


def _load(context: Context, folder: Path, past_days: int) -> networks.Network:
    problem = problem_from_json(parse_json((folder / "network.json").read_bytes()))
    try:
        network = networks.get_network(context, DEMO, folder.name)
    except NotFound:
        network = networks.put_network(context, DEMO, folder.name, problem)
    # The routes that were solved ahead may not suit a network that has been edited since.
    as_shipped = replace(problem, name=network.problem.name)
    if networks.problem_text(as_shipped) == networks.problem_text(network.problem):
        fill = load_grocer_past if network.id == GROCER else load_past
        fill(context, DEMO, network, folder, past_days)
        start_today(context, DEMO, network)
    date = network.tomorrow
    if not forecasts.list_forecasts(context, DEMO, network.id, date, limit=1).items:
        file = folder / "forecasts.csv"
        table = forecasts_from_table(file.read_bytes(), file.name, TableOptions(date=date))
        try:
            forecasts.post_forecasts(context, DEMO, network.id, table.rows)
        except InputError:
            log.warning("%s has been edited, so the demo's forecasts no longer fit.", network.id)
    made = plans.list_plans(context, DEMO, network.id, date).items
    if all(plan.state in ("failed", "cancelled") for plan in made):
        limit_s = GROCER_TIME_LIMIT_S if network.id == GROCER else TIME_LIMIT_S
        plan_requests.request_plan(context, DEMO, network.id, date, time_limit_s=limit_s)
    return network


def _ask_questions(context: Context, network: networks.Network) -> None:
    day = (context, DEMO, network.id, network.tomorrow)
    made = analyses.list_analyses(context, DEMO, network.id, date=network.tomorrow).items
    asked = {each.kind for each in made if each.state != "failed"}
    if "compare" not in asked:
        comparisons.request_comparison(*day, ANALYSIS_OPTIONS)
    if "frontier" not in asked:
        frontiers.request_frontier(*day, ANALYSIS_OPTIONS)
    if "scenario" not in asked:
        for name, changes in SCENARIOS.items():
            scenarios.request_scenario(*day, name, changes, ANALYSIS_OPTIONS)
