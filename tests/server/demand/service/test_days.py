import datetime as dt
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import select

from hubroute.formats.forecasts import forecasts_from_json
from hubroute.formats.problem import problem_from_json
from hubroute.server.core.access import OPERATOR, Caller
from hubroute.server.core.errors import Forbidden
from hubroute.server.demand.service import forecasts
from hubroute.server.demand.tables import forecast_batches, forecast_revisions
from hubroute.server.networks.service import networks
from hubroute.server.networks.store import networks as stored_networks
from hubroute.server.planning.service.days import day_inputs

pytestmark = pytest.mark.both_databases

DAY = dt.date(2027, 1, 15)


@pytest.fixture(autouse=True)
def north(context, network_document):
    return networks.put_network(context, OPERATOR, "north", problem_from_json(network_document))


def post(context, site, caller=OPERATOR, **figures):
    rows = forecasts_from_json([{"site": site, "date": str(DAY), **figures}])
    forecasts.post_forecasts(context, caller, "north", rows)


def day(context, date=DAY):
    return day_inputs(context, OPERATOR, "north", date)


def test_each_figure_falls_back_on_its_own_and_says_so(context):
    post(context, "H1", stock=0)
    post(context, "R1", delivery=7)
    inputs = day(context)
    assert [hub.stock_kg for hub in inputs.problem.hubs] == [0, 50_000]
    assert [(f.kg, f.source) for f in inputs.sites[2].figures.values()] == [
        (7000, "forecast"),
        (4000, "standing"),
    ]
    assert [warning.message for warning in inputs.warnings] == [
        "H2 sent no stock for this day; its standing 50 t was used.",
        "R1 sent no pickup for this day; its standing 4 t was used.",
        "R2 sent no delivery or pickup for this day; its standing 12 t and 6 t were used.",
        "007 sent no delivery or pickup for this day; its standing 0 t and 0 t were used.",
    ]


def test_a_shop_with_no_returns_need_only_send_its_delivery(context):
    post(context, "007", delivery=1)
    assert "007" not in [warning.site for warning in day(context).warnings]


def test_no_figure_carries_over_to_the_next_day(context):
    post(context, "H1", stock=5)
    assert day(context, DAY + dt.timedelta(1)).problem.hubs[0].stock_kg == 80_000


def test_every_revision_is_kept_with_its_sender(context):
    post(context, "R1", Caller("key-1", "Lampang", "planner"), delivery=7)
    post(context, "R1", delivery=None)
    query = select(forecast_revisions.c.kg, forecast_batches.c.sender).join(forecast_batches)
    with context.database.reading() as db:
        kept = [tuple(row) for row in db.execute(query.order_by(forecast_batches.c.id))]
    assert kept == [(7000, "Lampang (key-1)"), (None, "operator")]
    assert day(context).problem.retailers[0].delivery_kg == 10_000


def test_posts_at_the_same_time_leave_the_last_received(context):
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda tonnes: post(context, "R1", delivery=tonnes), range(24)))
    with context.database.reading() as db:
        kept = list(db.scalars(select(forecast_revisions.c.kg).order_by("batch_id")))
    assert len(kept) == 24
    assert day(context).problem.retailers[0].delivery_kg == kept[-1]


def test_a_forecast_for_a_site_that_changed_kind_is_not_used(context, network_document):
    post(context, "R1", delivery=7)
    network_document["retailers"].pop(0)
    network_document["hubs"].append({"id": "R1", "lat": 18.58, "lon": 99.01, "stock": 3})
    networks.put_network(context, OPERATOR, "north", problem_from_json(network_document))
    inputs = day(context)
    assert (inputs.problem.hubs[2].stock_kg, inputs.forecast_batches) == (3000, ())


def test_only_a_change_makes_a_new_version(context, network_document):
    def put(**change):
        problem = problem_from_json(network_document | change)
        return networks.put_network(context, OPERATOR, "north", problem).version

    assert [put(), put(name="Other"), put(name="Other"), put()] == [1, 2, 2, 3]


def test_tomorrow_is_local_to_the_network(north, monkeypatch):
    evening = dt.datetime(2027, 1, 14, 18, tzinfo=dt.UTC)  # past midnight in Bangkok
    monkeypatch.setattr(stored_networks, "now", lambda: evening)
    assert (north.today, north.tomorrow) == (DAY, dt.date(2027, 1, 16))


@pytest.mark.parametrize(
    "caller", [Caller("k", "k", "viewer"), Caller("k", "k", "admin", frozenset({"south"}))]
)
def test_a_use_case_checks_its_caller_itself(context, caller):
    with pytest.raises(Forbidden):
        post(context, "R1", caller, delivery=1)
