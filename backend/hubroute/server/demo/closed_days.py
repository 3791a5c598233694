"""The demo's last week as it was driven: synthetic delays and shortfalls, on days that are closed.

Nothing moves on, since the days that follow were solved ahead for their own orders.
"""

import datetime as dt
from collections.abc import Iterator
from random import Random

from hubroute.domain.plan import Plan
from hubroute.domain.running.account import account_of
from hubroute.domain.running.driven import driven_trips
from hubroute.domain.running.events import Matcher, Report, Solved
from hubroute.domain.running.settling import settle
from hubroute.domain.vehicles import routes_by_vehicle
from hubroute.server.core.access import Caller
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.stock import put_movements
from hubroute.server.planning.service.stock_movements import day_movements
from hubroute.server.planning.store import closings, events

CLOSED_DAYS = 7
DELAYS_MIN = (0, 0, 0, 5, 10, 15, 25, 60)
FAILED_SHARE, SHORT_SHARE = 0.01, 0.03


def drive_and_close(
    db: Connection, caller: Caller, network_id: str, date: dt.date, published: Solved
) -> None:
    reports = _reports(published.plan, Random(date.toordinal()))
    sent = list(map(Matcher(published).event, reports))
    events.add(db, network_id, date, sent, caller.signature)
    account = account_of(sent, published, lambda _: published)
    trips = driven_trips(published, account)
    results = [it.result for it in settle(published.problem.all_orders, published, account, trips)]
    closings.add(db, network_id, date, published.id, caller.signature, results, ())
    put_movements(db, network_id, date, day_movements(db, network_id, published, trips))


def _reports(plan: Plan, chance: Random) -> Iterator[Report]:
    for routes in routes_by_vehicle(plan.routes).values():
        delay_min = chance.choice(DELAYS_MIN)
        for route in routes:
            yield Report("departed", route.departure_min + delay_min, route.id)
            for stop in route.stops:
                at = (stop.arrival_min + delay_min, route.id, stop.id)
                which, draw = (stop.order, stop.firm, stop.part), chance.random()
                if draw < FAILED_SHARE:
                    yield Report("failed", *at, *which, note="Shut")
                else:
                    short_kg = 4 * stop.delivery_kg // 5 if draw > 1 - SHORT_SHARE else None
                    yield Report("served", *at, *which, delivery_kg=short_kg)
            yield Report("ended", route.end_min + delay_min, route.id)
