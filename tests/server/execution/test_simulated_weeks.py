"""Whole weeks through the API: troubled days, planned from now, closed, and their stock carried.

The test keeps its own books, from the events that it sent and the plans' JSON alone.
"""

import json
import random
from collections import Counter

import pytest

from hubroute.domain.units import clock_text
from tests.domain.days import DATA
from tests.server.execution.days import FRI, MON, SAT, SUN, THU, TUE, WED, Days, N
from tests.simulation import Simulation, key, kg

WEEK = (MON, TUE, WED, THU, FRI, SAT, SUN)


class ServedDay:
    """What `Simulation` needs of a day."""

    def __init__(self, days, date):
        self.days, self.date = days, date
        self._adopt(days.publish(date))

    def post(self, *sent):
        self.days.report(self.date, *sent)
        return []

    def plan_from(self, now, serve_late):
        rush = self.document["orders"][self._known :]
        rows = [order | {"id": f"{self.date} {order['id']}", "date": self.date} for order in rush]
        self.days.send("orders", rows)
        missed = "late" if serve_late else "tomorrow"
        self._adopt(self.days.publish(self.date, parent=self.id, now=now, missed_windows=missed))
        return self.plan

    def _adopt(self, made):
        self.id, self.plan = made["id"], made["plan"]
        self.document = self.days.get(f"plans/{self.id}/export", format="problem")
        self._known = len(self.document.setdefault("orders", []))


def grocer(rule):
    """Its first eight shops, which order by number each day, and stock for about two days."""
    document = json.loads((DATA / "thailand" / "grocer-30.json").read_text(encoding="utf-8"))
    document["retailers"] = document["retailers"][:8]
    shops = {shop["id"] for shop in document["retailers"]}
    orders = [order for order in document.pop("orders") if order["site"] in shops]
    asked = Counter()
    for order in orders:
        asked[order["product"]] += order.get("delivery", 0)
    for hub in document["hubs"]:
        hub["stocks"] = {p: round(2 * t / len(document["hubs"]), 3) for p, t in asked.items() if t}
    document["settings"] |= {"carry_over": True, "network": rule}
    return document, orders


def drive(day, rng):
    world = Simulation(day, rng)
    for now_min in sorted(rng.randrange(5 * 60, 13 * 60) for _ in range(2)):
        world.run_until(now_min, 1)
        if rng.random() < 0.5:
            world.add_rush_order()
        serve_late, earlier = rng.random() < 0.4, day.plan
        world.check(day.plan_from(clock_text(now_min), serve_late), earlier, now_min, serve_late)
    world.run_until(48 * 60, 1)
    return world


@pytest.mark.parametrize(("seed", "rule"), [(0, "open"), (1, "closed"), (2, "open")])
def test_stock_balances_to_the_kilogram_and_no_order_is_lost(client_for, work, seed, rule):
    rng, days = random.Random(seed), Days(client_for("planner"), work)
    document, usual = grocer(rule)
    days.client.put(N, json=document).raise_for_status()
    stock = Counter({(h["id"], p): kg(t) for h in document["hubs"] for p, t in h["stocks"].items()})
    owed, troubles = Counter(), Counter()
    for date in WEEK:
        days.send("orders", [o | {"id": f"{date} {o['id']}", "date": date} for o in usual])
        for hub, product in rng.sample(sorted(stock), len(stock) // 2):
            stock[hub, product] += (received_kg := rng.randrange(1, 3000))
            row = {"hub": hub, "product": product, "date": date, "tonnes": received_kg / 1000}
            days.send("receipts", [row])
        day = ServedDay(days, date)
        given = {(h["id"], p): kg(t) for h in day.document["hubs"] for p, t in h["stocks"].items()}
        assert +Counter(given) == +stock

        world = drive(day, rng)
        for order in day.document["orders"]:
            if order["id"].startswith(date):
                owed[order["site"], order["id"], order.get("firm")] += kg(order.get("delivery", 0))
        ends = {route["id"]: route["end_hub"] for route in day.plan["routes"]}
        for name, route in world.left.items():
            back_at = ends[name] if name in world.ended else route["start_hub"]
            for stop in route["stops"]:
                stock[route["start_hub"], stop["product"]] -= kg(stop["delivery"])
                stock[back_at, stop["product"]] += kg(stop["delivery"])
            for stop in world.served[name]:
                stock[back_at, stop["product"]] -= kg(stop["delivery"])
                owed[key(stop)[:3]] -= kg(stop["delivery"])
        assert min(stock.values()) >= 0
        troubles.update(failed=len(world.failed), broken=len(world.broken))
        assert days.close(date)["inferred"] == 0

    monday = "2027-01-18"
    closing = {tuple(name.split(" ")): kg(t) for name, t in days.stock(monday).items()}
    assert +Counter(closing) == +stock
    late = days.get("orders", date=monday)["items"]
    assert +Counter({(o["site"], o["id"], o["firm"]): kg(o["delivery"]) for o in late}) == +owed
    assert min(owed.values()) == 0
    assert troubles["failed"] and troubles["broken"]
