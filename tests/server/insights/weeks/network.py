"""A week's document as a network with posted orders and receipts, used over REST."""

import copy
import json

from tests.domain.days import DATA

N = "/api/v1/networks/north"
MON, TUE, WED, THU = (f"2027-01-{day}" for day in range(11, 15))


def case(name):
    return json.loads((DATA / "cases" / "weeks" / f"{name}.json").read_text(encoding="utf-8"))


def line_week():
    """A has the goods. B is near the shops, and is reached by road, or by rail on Monday."""
    marks = [0, 200, 210, 220]
    lane = {"from": "A", "to": "B", "capacity": 20}
    return {
        "period": [MON, THU],
        "settings": {"cost_per_km": 1, "network": "closed"},
        "hubs": [{"id": "A", "stock": 60}, {"id": "B", "stock": 5, "holding_cost": 1}],
        "retailers": [{"id": "x"}, {"id": "y"}],
        "trucks": [{"id": "T", "capacity": 12, "count": 2, "start_hub": "B", "fixed_cost": 30}],
        "distances_km": [[abs(a - b) for b in marks] for a in marks],
        "lanes": [
            lane | {"id": "road", "mode": "road", "cost_per_departure": 100}
            | {"co2_kg_per_departure": 200},
            lane | {"id": "rail", "mode": "rail", "cost_per_departure": 130, "weekdays": ["mon"]},
        ],
        "orders": [
            {"id": "now", "site": "x", "date": MON, "delivery": 4},
            {"id": "waits", "site": "y", "date": TUE, "delivery": 3}
            | {"last_date": THU, "late_cost": 2},
            {"id": "due", "site": "y", "date": WED, "delivery": 8},
        ],
    }  # fmt: skip


class Network:
    def __init__(self, client, work, week, carry_over=True):
        self.client, self.work, self.document = client, work, copy.deepcopy(week)
        self.first, self.last = self.document.pop("period")
        orders, receipts = (self.document.pop(part, []) for part in ("orders", "receipts"))
        self.document.setdefault("settings", {})["carry_over"] = carry_over
        self.put()
        self.post("/orders", orders)
        self.post("/receipts", receipts)

    def put(self):
        self._checked(self.client.put(N, json=self.document))

    def get(self, path, **query):
        return self._checked(self.client.get(N + path, params=query))

    def post(self, path, body=None, **query):
        return self._checked(self.client.post(N + path, json=body, params=query))

    def refusal(self, path, body=None):
        reply = self.client.post(N + path, json=body)
        return reply.status_code, reply.text

    def plan(self, **options):
        asked = {"first": self.first, "last": self.last, "time_limit": 10} | options
        week = self.post("/weeks", asked)
        self.work()
        week = self.get(f"/weeks/{week['id']}")
        assert week["state"] == "done", week["error"]
        return week

    def book(self, week=None, **query):
        week = week or self.plan()
        return (
            week | self.post(f"/weeks/{week['id']}/booking", **query) | {"result": week["result"]}
        )

    def publish(self, week, date):
        [draft] = (day["draft"] for day in week["days"] if day["date"] == date)
        return self.post(f"/plans/{draft}/publish")

    def orders(self, date):
        return {order["id"]: order for order in self.get("/orders", date=date)["items"]}

    def transfers(self):
        return self.get("/transfers")["items"]

    @staticmethod
    def _checked(reply):
        assert reply.is_success, reply.text
        return reply.json()


def served(plan):
    return [stop["order"] or stop["id"] for route in plan["routes"] for stop in route["stops"]]


def served_by_day(week):
    return {day["date"]: sorted(served(day["plan"])) for day in week["result"]["days"]}
