import datetime as dt
import json
from dataclasses import replace

import pytest

from hubroute.analysis.frontier import frontier
from hubroute.domain.closures import Closure
from hubroute.formats.forecasts import ForecastRow
from hubroute.server.accounts.service import keys
from hubroute.server.demand.service import closures, forecasts, history, orders
from hubroute.server.demo.networks import DEMO, FIRM, GROCER, WEEK, firm_key, load_demo
from hubroute.server.insights.service import analyses, reports, statements, weeks
from hubroute.server.networks.service import networks
from hubroute.server.networks.store import networks as stored_networks
from hubroute.server.planning.service import plans, risk
from hubroute.server.planning.service.days import day_inputs
from hubroute.solvers.solve import solve
from tests.check_plan import check

MONDAY = dt.datetime(2027, 1, 11, 3, tzinfo=dt.UTC)


@pytest.fixture
def start_on(context, monkeypatch):
    def start(days_later, **options):
        monkeypatch.setattr(stored_networks, "now", lambda: MONDAY + dt.timedelta(days_later))
        return load_demo(context, **options)

    return start


@pytest.mark.slow
def test_a_first_start_has_sound_published_weeks_and_a_tomorrow_that_can_be_served(
    context, start_on
):
    start_on(0)
    for name in ("demo-bulk", "demo-shops"):
        which = (context, DEMO, name)
        network = networks.get_network(*which)
        report = reports.period_report(*which, network.today - dt.timedelta(34))
        [account], [gap] = report.accounts, report.gaps
        assert len(account.days) == 34
        assert gap.first in [each.first for each in closures.list_closures(*which).values()]
        assert 0.95 < account.total.service_level < 1
        for published, _ in account.days[::11]:
            problem = plans.plan_problem(*which, published.plan_id)
            plan = plans.get_plan(*which, published.plan_id).document
            assert check(json.loads(networks.problem_text(problem)), plan)[0] == []
            assert not day_inputs(*which, published.date).changes_since(problem)

        assert risk.plan_risk(*which, account.days[-1].published.plan_id).unknown == ()
        tomorrow = day_inputs(*which, network.tomorrow)
        sources = {figure.source for site in tomorrow.sites for figure in site.figures.values()}
        assert sources == {"forecast", "prediction"}
        assert solve(tomorrow.problem, iterations=20_000).unserved == ()
        if network.id == "demo-bulk":
            assert len(frontier(tomorrow.problem, iterations=30_000)) >= 4


def test_the_grocer_has_sound_published_days_and_is_short_of_frozen_goods_tomorrow(
    context, start_on
):
    start_on(0, past_days=16)
    assert networks.list_networks(context, DEMO).items[0].id == "demo-bulk"
    which = (context, DEMO, GROCER)
    [account] = reports.period_report(*which).accounts
    assert len(account.days) == 16
    assert 0.98 < account.total.service_level < 1
    for published, _ in account.days[::5]:
        problem = plans.plan_problem(*which, published.plan_id)
        plan = plans.get_plan(*which, published.plan_id).document
        assert check(json.loads(networks.problem_text(problem)), plan)[0] == []
        assert not day_inputs(*which, published.date).changes_since(problem)

    assert risk.plan_risk(*which, account.days[-1].published.plan_id).unknown == ()

    firm = keys.authenticate(context, firm_key(context))
    [bill] = statements.firm_statement(context, firm, GROCER, firm=FIRM).bills
    assert 0 < bill.total.delivered_kg < account.total.delivered_kg

    tomorrow = day_inputs(*which, dt.date(2027, 1, 12))
    left = solve(tomorrow.problem, iterations=20_000).unserved
    assert {(each.product, each.reason) for each in left} == {("frozen", "stock_short")}
    # Goods that were brought back last week must not make up the shortage.
    assert [hub.stocks_kg.get("frozen", 0) for hub in tomorrow.problem.hubs] == [3200, 0, 1000]
    later = day_inputs(*which, dt.date(2027, 1, 13)).problem
    assert {order.product for order in later.orders} == {"ambient", "chilled", "frozen"}


@pytest.mark.both_databases
def test_running_it_again_adds_only_what_is_missing(context, start_on):
    which = (context, DEMO, "demo-bulk")

    def planned_days():
        return [(plan.date.day, plan.published) for plan in plans.list_plans(*which).items]

    def kinds():
        return sorted(each.kind for each in analyses.list_analyses(*which).items)

    start_on(0, past_days=2)
    edited = replace(networks.get_network(*which).problem, name="Mine")
    networks.put_network(*which, edited)
    forecasts.post_forecasts(*which, [ForecastRow("R1", dt.date(2027, 1, 13), {"delivery": 5}, 1)])
    history.post_history(*which, [ForecastRow("R1", dt.date(2027, 1, 10), {"delivery": 7}, 1)])
    assert keys.authenticate(context, start_on(0, past_days=2)).role == "admin"
    assert planned_days() == [(12, False), (11, True), (10, True)]
    assert kinds() == ["compare", "frontier", "scenario", "scenario"]

    start_on(3, past_days=5)
    assert planned_days() == [(15, False), (14, True), (12, False), (11, True), (10, True)]
    actuals = history.list_history(*which, site="R1").items
    assert ([row.date.day for row in actuals], actuals[0].delivery_kg) == ([10, 11, 12, 13], 7)
    assert networks.get_network(*which).name == "Mine"
    for day in (10, 11, 12, 13, 14, 15):
        posted = orders.list_orders(context, DEMO, GROCER, dt.date(2027, 1, day)).items
        assert [each.revision for each in posted] == [1] * 90


def test_the_week_is_asked_for_once_and_a_later_start_begins_with_the_same_stock(context, start_on):
    which = (context, DEMO, WEEK)
    for later in (0, 0, 9):
        start_on(later, past_days=0)
    asked = weeks.list_weeks(*which).items
    assert [(week.first.day, week.last.day) for week in asked] == [(21, 27), (12, 18)]
    with context.database.reading() as db:
        later, first = (weeks.asked_week(db, week) for week in asked)
    assert len(later.order_dates) == len(first.order_dates) > 40
    assert later.problem.hubs[1:] == first.problem.hubs[1:]
    assert later.problem.hubs[0].stock_kg <= first.problem.hubs[0].stock_kg


def test_days_that_a_visitor_has_shut_do_not_stop_a_later_start(context, start_on):
    start_on(0, past_days=0)
    first, second = dt.date(2027, 1, 13), dt.date(2027, 1, 14)
    marks = [Closure("S01", first, first), Closure(None, second, second)]
    closures.add_closures(context, DEMO, GROCER, marks)
    start_on(3, past_days=2)
    listed = plans.list_plans(context, DEMO, GROCER).items
    assert [plan.date for plan in listed if plan.published] == [second, first]


def test_an_edited_network_gets_no_plans_that_were_solved_for_another(context, start_on):
    which = (context, DEMO, "demo-bulk")
    start_on(0, past_days=0)
    problem = networks.get_network(*which).problem
    networks.put_network(*which, replace(problem, hubs=problem.hubs[:2]))
    start_on(3, past_days=2)
    assert not any(plan.published for plan in plans.list_plans(*which).items)
