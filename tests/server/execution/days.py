"""Days that are planned, driven and closed through the API."""

import datetime as dt

from tests.domain.days import on_a_line
from tests.running_day import event

N = "/api/v1/networks/north"
MON, TUE, WED, THU, FRI, SAT, SUN = (str(dt.date(2027, 1, day)) for day in range(11, 18))


def three_shops(**settings):
    """Route 1 leaves H at 06:00, for A at 06:20, B at 06:40 and C at 07:00, and ends at G."""
    shops = [{"id": n, "km": km, "delivery": 2} for n, km in zip("ABC", (20, 40, 60), strict=True)]
    hubs = [{"id": "H", "km": 0, "stock": 20}, {"id": "G", "km": 70, "stock": 0}]
    trucks = [{"id": "T", "capacity": 10, "count": 2, "start_hub": "H"}]
    return on_a_line(hubs, shops, trucks, day=["06:00", "20:00"], **settings)


class Days:
    def __init__(self, client, work):
        self.client, self.work = client, work

    def send(self, path, body=None):
        reply = self.client.post(f"{N}/{path}", json=body)
        assert reply.is_success, reply.text
        return reply.json()

    def get(self, path, **query):
        reply = self.client.get(f"{N}/{path}".rstrip("/"), params=query)
        assert reply.is_success, reply.text
        return reply.json()

    def plan(self, date, **more):
        asked = {"date": date, **(more or {"method": "sa", "time_limit": 0.05})}
        plan_id = self.send("plans", asked)["id"]
        self.work()
        made = self.get(f"plans/{plan_id}")
        assert made["state"] == "done", made["error"]
        return made

    def publish(self, date, **more):
        made = self.plan(date, **more)
        self.send(f"plans/{made['id']}/publish")
        return made

    def report(self, date, *sent):
        return self.send(
            f"days/{date}/events", [event(e) if isinstance(e, str) else e for e in sent]
        )

    def close(self, date):
        return self.send(f"days/{date}/close")

    def orders(self, date):
        items = self.get("orders", date=date)["items"]
        return {o["id"]: (o["site"], o["delivery"], o["late_since"]) for o in items}

    def history(self, date):
        items = self.get("history", first=date, last=date)["items"]
        return {(it["site"], it["product"]): (it["delivery"], it["pickup"]) for it in items}

    def stock(self, date):
        """What a plan would be given, by hub and product."""
        hubs = (it for it in self.get(f"days/{date}/board")["items"] if it["kind"] == "hub")
        return {
            hub["site"] + (f" {line['product']}" if line["product"] else ""): line["tonnes"]
            for hub in hubs
            for line in hub["figures"]["stock"]["lines"]
        }
