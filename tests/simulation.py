"""A day with random delays, failures, rush orders and breakdowns.

It keeps its own record of what happened, and holds each plan's JSON to that.
"""

from collections import Counter, defaultdict
from itertools import pairwise

from hubroute.domain.units import clock_text
from tests.check_plan import Day, minutes


def key(stop):
    return stop["id"], stop["order"], stop["firm"], stop.get("part")


def goods(route):
    return {key(stop) for stop in route["stops"] if stop["delivery"]}


def kg(tonnes):
    return round(1000 * tonnes)


class Simulation:
    def __init__(self, day, rng):
        self.day, self.rng = day, rng
        self.left, self.ended, self.broken = {}, set(), set()  # `left` has each route as it left
        self.served, self.failed, self.clock_min = defaultdict(list), set(), {}

    def run_until(self, now_min, trouble):
        """Each truck follows the published plan, with a new delay."""
        rng, sent, by_vehicle = self.rng, [], defaultdict(list)
        for route in self.day.plan["routes"]:
            by_vehicle[route["vehicle"]].append(route)
        for vehicle, routes in by_vehicle.items():
            delay_min = rng.choice([0, 0, 20, 90]) * trouble
            for route, kind, planned, stop in [] if vehicle in self.broken else self._steps(routes):
                time_min = max(minutes(planned) + delay_min, self.clock_min.get(vehicle, 0))
                if time_min > now_min:
                    break
                self.clock_min[vehicle], name = time_min, route["id"]
                event = {"kind": kind, "time": clock_text(time_min), "route": name}
                if trouble and rng.random() < 0.06:
                    sent.append(event | {"kind": "broke_down"})
                    self.broken.add(vehicle)
                    break
                if stop:
                    event |= dict(zip(("site", "order", "firm", "part"), key(stop), strict=True))
                    if trouble and rng.random() < 0.15:
                        event["kind"] = "failed"
                        self.failed.add(key(stop))
                    else:
                        self.served[name].append(stop | {"arrival": event["time"]})
                elif kind == "departed":
                    self.left[name] = route | {"departure": event["time"]}
                else:
                    self.ended.add(name)
                sent.append(event)
        assert self.day.post(*sent) == []

    def _steps(self, routes):
        for route in (route for route in routes if route["id"] not in self.ended):
            if route["id"] not in self.left:
                yield route, "departed", route["departure"], None
            for stop in route["stops"][len(self.served[route["id"]]) :]:
                yield route, "served", stop["arrival"], stop
            yield route, "ended", route["end"], None

    def add_rush_order(self):
        document, rng = self.day.document, self.rng
        orders = document.setdefault("orders", [])
        like = rng.choice(orders) if orders else {}
        goods = {"product": like["product"]} if like.get("product") else {}
        site = rng.choice(document["retailers"])["id"]
        orders.append({"id": f"rush {len(orders)}", "site": site, **goods})
        orders[-1][rng.choice(["delivery", "pickup"])] = 0.2

    def check(self, plan, earlier, now_min, serve_late):
        before = {route["id"]: route for route in earlier["routes"]}
        day, routes = Day(self.day.document), {route["id"]: route for route in plan["routes"]}
        for name, was in self.left.items():
            self._check_past(routes[name], was, plan)
        shipped, ahead = Counter(), defaultdict(list)
        for name, route in routes.items():
            for stop in self.left.get(name, route)["stops"]:
                shipped[day.pool(route["start_hub"], stop["product"])] += kg(stop["delivery"])
            future = route["stops"][len(self.served[name]) :]
            ahead[route["vehicle"]] += future
            if name not in self.left:
                loading_min = day.hubs[route["start_hub"]].get("service_minutes", 0)
                was = before.get(name, {"departure": "0:00", "stops": []})
                if minutes(was["departure"]) - loading_min < now_min <= minutes(was["departure"]):
                    loading_min *= not goods(route) <= goods(was)  # it is being loaded
                assert minutes(route["departure"]) >= int(now_min + loading_min)
            # A failed delivery can leave a truck too full already.
            aboard_kg = kg(self.left[name]["delivery"]) if name in self.left else 0
            aboard_kg += sum(kg(s["pickup"]) - kg(s["delivery"]) for s in self.served[name])
            for stop in future:
                assert minutes(stop["arrival"]) >= now_min
                assert key(stop) not in self.failed
                assert kg(stop["load_after"]) <= max(kg(route["capacity"] or 1e9), aboard_kg)
                arrival = minutes(stop["arrival"])
                assert serve_late or any(a - 1 < arrival <= b for a, b in day.windows(stop))
            for a, b in pairwise(future):
                assert (
                    minutes(b["arrival"]) - minutes(a["arrival"])
                    > day.drive_minutes(a["id"], b["id"]) - 1
                )
        for (hub, product), own_kg in shipped.items():
            assert own_kg <= 1000 * day.stock(hub, product) + 0.5
        for hub in plan["hubs"]:
            assert kg(hub["shipped"]) == sum(n for (at, _), n in shipped.items() if at == hub["id"])
        assert not any(ahead[vehicle] for vehicle in self.broken)
        self._check_hours(day, plan, [vehicle for vehicle, stops in ahead.items() if stops])
        self._check_every_order_is_there(day, plan)

    def _check_past(self, route, was, plan):
        name, served = route["id"], self.served[route["id"]]
        for field in ("vehicle", "start_hub"):
            assert route[field] == was[field]
        fields = ("id", "order", "firm", "delivery", "pickup", "arrival")
        first = [[stop[f] for f in fields] for stop in route["stops"][: len(served)]]
        assert first == [[stop[f] for f in fields] for stop in served]
        aboard = goods(was)
        assert goods(route) <= aboard
        assert kg(route["delivery"]) + kg(route.get("undelivered", 0)) == kg(was["delivery"])
        if name not in self.ended and was["vehicle"] not in self.broken:
            others = (stop for r in plan["routes"] if r is not route for stop in r["stops"])
            assert aboard.isdisjoint(map(key, others))

    def _check_hours(self, day, plan, working):
        for vehicle in (each for each in plan["vehicles"] if each["id"] in working):
            truck = day.trucks[vehicle["truck"]]
            own = [route for route in plan["routes"] if route["vehicle"] == vehicle["id"]]
            driven_min = sum(route["driving_minutes"] for route in own)
            assert driven_min <= 60 * (day.settings["driving_hours"] or 1e9) + 1e-3
            assert vehicle["duty_minutes"] <= 60 * (truck.get("duty_hours") or 1e9) + 1e-3
            assert minutes(own[-1]["end"]) <= day.shift(truck)[1]
            for before, after in pairwise(own):
                assert before["end_hub"] == after["start_hub"]
                assert minutes(before["end"]) <= minutes(after["departure"])

    def _check_every_order_is_there(self, day, plan):
        found = Counter()
        for entry in [*(s for route in plan["routes"] for s in route["stops"]), *plan["unserved"]]:
            found[key(entry)[:3]] += kg(entry["delivery"]) + kg(entry["pickup"])
        asked = {
            k: kg(o.get("delivery", 0)) + kg(o.get("pickup", 0)) for k, o in day.orders.items()
        }
        assert +found == +Counter(asked)
