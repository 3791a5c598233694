"""A day from orders, forecasts by firm and product, and what stands in for them."""

import datetime as dt

import pytest

from hubroute.domain.amounts import Amounts
from hubroute.domain.closures import Closure
from hubroute.domain.orders import Order
from hubroute.formats.figures import ForecastRow
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.server.core.access import OPERATOR, Caller
from hubroute.server.demand.service import closures, days, forecasts
from hubroute.server.demand.store import orders
from hubroute.server.networks.service import networks

DAY = dt.date(2027, 1, 15)
PLACE = {"lat": 18.7, "lon": 99}
NETWORK = {
    "products": [{"id": "ice", "units_per_t": {"m3": 2}}, {"id": "dry"}],
    "hubs": [
        {"id": "apart", **PLACE, "stocks": {"ice": 5, "dry": 20}},
        {"id": "pool", **PLACE, "stock": 80},
        {"id": "endless", **PLACE},
    ],
    "retailers": [
        {"id": "R1", **PLACE, "delivery": 10, "pickup": 4},
        {"id": "R2", **PLACE, "delivery": 2, "product": "ice"}
        | {"delivery_units": {"cages": 5, "m3": 3, "ldm": 1}},
        {"id": "R3", **PLACE},
    ],
    "orders": [
        {"id": "S1", "site": "R3", "firm": "A", "product": "dry", "delivery": 2, "pickup": 1}
        | {"delivery_units": {"cages": 4}, "needs": ["tail lift"]},
        {"id": "S2", "site": "R3", "firm": "B", "delivery": 3},
    ],
    "trucks": [{"id": "T", "capacity": 30}],
}


class Day:
    def __init__(self, context):
        self.context = context
        self.put(NETWORK)

    def put(self, document):
        networks.put_network(self.context, OPERATOR, "n", problem_from_json(document))

    def forecast(self, site, firm=None, product=None, by=OPERATOR, **tonnes):
        figures_kg = {name: t and round(1000 * t) for name, t in tonnes.items()}
        row = ForecastRow(site, DAY, figures_kg, 1, firm, product)
        forecasts.post_forecasts(self.context, by, "n", [row])

    def order(self, order, date=DAY):
        fields = orders.fields_of(order)
        name = (order.firm, order.id, order.id)
        change = orders.Change(*name, 1, date, order.site, order.product, fields, None)
        with self.context.database.writing() as db:
            orders.append(db, "n", "erp", [change])

    @property
    def demand(self):
        with self.context.database.reading() as db:
            demand = days.load_demand(db, "n", DAY)
        problem_from_json(problem_to_json(demand.problem))  # it must be a valid document
        return demand

    def goods(self, site):
        found = (order for order in self.demand.problem.all_orders if order.site == site)
        return {(o.id, o.firm, o.product): (o.delivery_kg, o.pickup_kg) for o in found}

    def site(self, name):
        return next(day for day in self.demand.sites if day.site.id == name)

    def warnings(self, site):
        return {w.code: w.message for w in self.demand.warnings if w.site == site}


@pytest.fixture
def day(context):
    return Day(context)


@pytest.mark.both_databases
def test_firms_and_products_add_up_and_each_figure_falls_back_alone(day):
    day.forecast("R1", "A", delivery=2)
    day.forecast("R1", "A", "ice", delivery=3)
    day.forecast("R1", "B", delivery=4)
    assert day.goods("R1") == {
        (None, None, None): (0, 4000),
        ("forecast R1", "A", None): (2000, 0),
        ("forecast R1/ice", "A", "ice"): (3000, 0),
        ("forecast R1", "B", None): (4000, 0),
    }
    day.forecast("R1", delivery=1)
    day.forecast("R1", "B", delivery=None)
    assert day.goods("R1")[None, None, None] == (1000, 4000)
    assert day.site("R1").figures["delivery"].kg == 6000


@pytest.mark.both_databases
def test_orders_replace_their_firms_forecasts_and_those_of_no_firm(day):
    day.forecast("R1", delivery=1, pickup=1)
    day.forecast("R1", "A", "ice", delivery=2)
    day.forecast("R1", "B", delivery=3)
    *_, of_b = day.demand.forecast_batches
    day.order(Order("1", "R1", "A", "dry", delivery_kg=700))
    assert day.goods("R1") == {("1", "A", "dry"): (700, 0), ("forecast R1", "B", None): (3000, 0)}
    delivery = day.site("R1").figures["delivery"]
    assert (delivery.kg, delivery.source) == (3700, "order")
    assert [(line.firm, line.kg) for line in delivery.replaced] == [(None, 1000), ("A", 2000)]
    assert (day.demand.forecast_batches, day.warnings("R1")) == ((of_b,), {})
    day.order(Order("1", "R1", "A", "dry", delivery_kg=700), DAY + dt.timedelta(1))
    assert day.site("R1").figures["delivery"].kg == 6000


def test_standing_orders_give_way_figure_by_figure_and_lend_their_terms(day):
    assert day.goods("R3") == {("S1", "A", "dry"): (2000, 1000), ("S2", "B", None): (3000, 0)}
    day.forecast("R3", "A", "dry", delivery=3.1)
    assert day.goods("R3") == {
        ("S1", "A", "dry"): (0, 1000),
        ("forecast R3/dry", "A", "dry"): (3100, 0),
    }
    left, forecast = day.demand.problem.orders
    assert (left.delivery_units, forecast.delivery_units) == ({}, {"cages": 7})
    assert forecast.needs == ("tail lift",)
    assert "standing 3 t from B was not used" in day.warnings("R3")["figure_set_aside"]
    day.order(Order("9", "R3", "C", pickup_kg=5))
    assert list(day.goods("R3")) == [("9", "C", None), ("forecast R3/dry", "A", "dry")]


def test_an_order_replaces_the_standing_one_of_its_id_at_any_site(day):
    day.order(Order("S2", "R1", "B", delivery_kg=5))
    assert list(day.goods("R3")) == [("S1", "A", "dry")]


@pytest.mark.parametrize(
    ("tonnes", "units"),
    [(2, {"cages": 5, "m3": 3, "ldm": 1}), (3, {"cages": 8, "m3": 6, "ldm": 1.5}), (0, None)],
)
def test_standing_units_follow_a_forecasts_weight(day, tonnes, units):
    day.forecast("R2", delivery=tonnes)
    visits = [visit for visit in day.demand.problem.visits if visit.order.site == "R2"]
    assert [visit.delivery_units for visit in visits] == ([units] if units else [])


@pytest.mark.parametrize(
    ("hub", "sent", "stock", "warned"),
    [
        ("apart", {"ice": 1}, {"ice": 2000, "dry": 20_000}, "standing 20 t of dry was used"),
        ("apart", {"ice": 1, "dry": 0}, {"ice": 2000, "dry": 0}, None),
        ("apart", {"ice": 1, None: 0}, {"ice": 2000, "dry": 0}, "20 t of dry was not used"),
        ("apart", {None: 4}, 8000, "5 t of ice and 20 t of dry were not used"),
        ("pool", {"ice": 1}, {"ice": 2000}, "standing 80 t was not used"),
        ("pool", {"ice": 1, None: 4}, 10_000, "all 10 t can serve any product"),
        ("pool", {None: 4}, 8000, None),
        ("endless", {"ice": 1}, {"ice": 2000}, "none of anything else"),
    ],
)
def test_two_firms_stock_adds_up_and_none_is_lost_in_silence(day, hub, sent, stock, warned):
    for firm in "AB":
        for product, tonnes in sent.items():
            day.forecast(hub, firm, product, stock=tonnes)
    problem = day.demand.problem
    found = problem.hubs[problem.site_row[hub]]
    assert (found.stock_kg if found.stocks_kg is None else found.stocks_kg) == stock
    assert [warned in text for text in day.warnings(hub).values()] == ([True] if warned else [])


def test_on_a_closed_day_only_what_was_sent_counts(day):
    closures.add_closures(day.context, OPERATOR, "n", [Closure(None, DAY, DAY)])
    day.order(Order("1", "R1", delivery_units=Amounts({"cages": 2})))
    day.forecast("apart", None, "ice", stock=1)
    problem = day.demand.problem
    assert [order.id for order in problem.all_orders] == ["1"]
    assert [hub.total_stock_kg for hub in problem.hubs] == [1000, 0, 0]
    assert (day.site("R1").shut, day.site("R1").reported, day.site("R2").shut) == (0, 1, 1)
    assert "sent an order" in day.warnings("R1")["forecast_on_closed_day"]


def test_goods_that_the_network_no_longer_has_are_named(day):
    day.order(Order("1", "R3", delivery_kg=5))
    day.order(Order("2", "R2", product="dry", delivery_kg=5))
    day.forecast("R1", "A", "dry", delivery=2)
    smaller = {"products": NETWORK["products"][:1], "hubs": NETWORK["hubs"][1:], "orders": []}
    day.put(NETWORK | smaller | {"retailers": NETWORK["retailers"][:2]})
    assert day.demand.problem.orders == ()
    assert {w.site for w in day.demand.warnings if w.code == "order_left_out"} == {"R1", "R2", "R3"}


def test_a_forecasts_id_fits_a_document_and_is_no_other_orders(day):
    shops = [{"id": "x" * 195 + end, **PLACE} for end in "12"]
    day.put(NETWORK | {"retailers": shops, "orders": []})
    for shop in shops:
        day.forecast(shop["id"], "A", delivery=1)
    assert len({order.id for order in day.demand.problem.orders}) == 2


@pytest.mark.both_databases
def test_a_forecast_that_replaced_another_senders_says_whose(day):
    def overwritten():
        return [each[5:] for each in day.site("R1").figures["delivery"].overwritten]

    ann, bo = (Caller(name, name, "planner") for name in ("ann", "bo"))
    for by, tonnes in ((ann, 1), (ann, 2)):
        day.forecast("R1", by=by, delivery=tonnes)
    day.forecast("R1", "B", by=bo, delivery=9)
    assert overwritten() == []
    for tonnes in (3, 4, None):
        day.forecast("R1", by=bo, delivery=tonnes)
        assert overwritten() == [(tonnes and 1000 * tonnes, "bo", 2000, "ann")]
    day.forecast("R1", by=ann, delivery=5)
    assert overwritten() == []


def test_a_firm_sees_the_same_day_whatever_others_have(day):
    firm = Caller("a", "a", "firm", firm="A")
    day.forecast("R1", by=firm, delivery=2)
    before = days.site_days(day.context, firm, "n", DAY)
    assert [f.kg for site in before for f in site.figures.values() if f.kg] == [2000]
    day.forecast("R1", "B", delivery=3)
    day.forecast("pool", stock=3)
    day.order(Order("1", "R1", "B", delivery_kg=5))
    day.put(NETWORK | {"orders": [], "retailers": [{"id": f"R{n}", **PLACE} for n in (1, 2, 3)]})
    assert days.site_days(day.context, firm, "n", DAY) == before
