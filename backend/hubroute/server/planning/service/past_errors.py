"""Which of a plan's orders could turn out otherwise, and how such figures erred in the past."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np

from hubroute.domain.orders import Order, OrderKey, is_numbered
from hubroute.domain.problem import Problem
from hubroute.forecasting.arrays import Flags, Floats
from hubroute.forecasting.replay import FEWEST_DAYS, Errors, past_errors
from hubroute.formats.tables.dates import YEARS
from hubroute.server.core.database import Connection
from hubroute.server.demand.service import past
from hubroute.server.demand.service.past import FIGURES
from hubroute.server.networks.service.networks import load_network
from hubroute.server.planning.service.plans import PlanSummary
from hubroute.server.planning.store import problems

REPLAY_DAYS = 182

Source = Literal["forecast", "prediction", "standing"]
Goods = tuple[str, str | None]  # a site, and a product or None. History knows of no firm


class Past(NamedTuple):
    errors: Errors
    goods: list[Goods]  # of each row of the errors
    row_of: dict[OrderKey, int]  # for each order that can vary
    sources: list[list[Source]]  # by figure and row


def load_past(db: Connection, plan: PlanSummary, problem: Problem) -> Past:
    """From the history before the plan's day, as it is stored now."""
    warned = {(w["code"], w["site"]) for w in problems.problem_warnings(db, plan.problem_id)}
    # Each retailer's row comes first: its products fall back on that.
    rows: dict[Goods, int] = {(shop.id, None): at for at, shop in enumerate(problem.retailers)}
    row_of, expected, with_orders = {}, defaultdict[str, list[Order]](list), set[str]()
    for order in (*(shop.own_order for shop in problem.retailers), *problem.orders):
        # A site that has sent an order uses no standing one.
        if is_numbered(order.key, order.product) and ("standing_figure", order.site) not in warned:
            with_orders.add(order.site)
        else:
            row_of[order.key] = rows.setdefault(_goods(order), len(rows))
            expected[order.site].append(order)
    goods, planned = list(rows), np.zeros((len(FIGURES), len(rows)))
    for orders in expected.values():
        for order in orders:
            planned[:, row_of[order.key]] += order.delivery_kg, order.pickup_kg
    site = np.array([rows[name, None] for name, _ in goods], int)

    days = REPLAY_DAYS if plan.date.year in YEARS else 0
    taken = np.empty((*planned.shape, 0))
    if days:
        taken = past.taken_before(db, plan.network_id, goods, plan.date, days)
    recorded = np.asarray(~np.isnan(taken[:, : len(expected)]).all(axis=2))
    by_site = _sources(db, plan, expected, with_orders, warned, recorded)
    sources = [[own[at] for at in site] for own in by_site]
    source = np.where(recorded[:, site], np.array(sources, str).reshape(planned.shape), "")
    # Where all was ordered, the past has nothing to say.
    varying = {name for name, own in expected.items() if not all(o.is_empty for o in own)}
    source[:, [name in with_orders and name not in varying for name, _ in goods]] = ""

    in_all = np.stack([np.bincount(site, kg, len(goods)) for kg in planned])
    standing = np.where([product is None for _, product in goods], in_all, planned)
    asked = np.repeat(np.where(source == "standing", standing, np.nan)[..., None], days, axis=2)
    if (sent := source == "forecast").any():
        since = plan.date - dt.timedelta(days)
        asked[sent] = past.forecast_kg(db, plan.network_id, goods, since, days)[sent]
    scant = (planned > 0) & ((~np.isnan(taken - asked)).sum(axis=2) < FEWEST_DAYS)
    for kg in (asked, taken):
        kg[scant] = kg[:, site][scant]
    _put_predictions(db, plan, goods, source == "prediction", asked, taken)
    return Past(past_errors(planned, asked, taken), goods, row_of, sources)


def _goods(order: Order) -> Goods:
    """A retailer's own figures are forecast and recorded with no product, even if they name one."""
    return order.site, None if order.id is None else order.product


def _put_predictions(
    db: Connection,
    plan: PlanSummary,
    goods: Sequence[Goods],
    predicted: Flags,
    expected_kg: Floats,
    taken_kg: Floats,
) -> None:
    if not predicted.any():
        return
    network = load_network(db, plan.network_id)
    records = past.prediction_records(db, network, plan.date, REPLAY_DAYS)
    for figure, row in np.argwhere(predicted).tolist():
        if record := records.get((*goods[row], FIGURES[figure])):
            expected_kg[figure, row], taken_kg[figure, row] = record.expected_kg, record.taken_kg


def _sources(
    db: Connection,
    plan: PlanSummary,
    expected: Mapping[str, Sequence[Order]],
    with_orders: set[str],
    warned: set[tuple[str, str]],
    recorded: Flags,
) -> list[list[Source]]:
    """By figure and site: where it came from when the plan was asked for, whatever came since."""
    posted = past.posted_in(db, plan.network_id, plan.date, plan.forecast_batches)

    def source(site: str, name: str, has_history: bool) -> Source:
        if site in with_orders or any(
            (site, order.firm, _goods(order)[1], name, getattr(order, f"{name}_kg")) in posted
            for order in expected[site]
        ):
            return "forecast"
        if ("standing_figure", site) not in warned:
            return "prediction"
        # A site with both warnings has one figure of each kind.
        return "prediction" if has_history and ("predicted_figure", site) in warned else "standing"

    return [
        [source(site, name, has) for site, has in zip(expected, flags, strict=True)]
        for name, flags in zip(FIGURES, recorded, strict=True)
    ]
