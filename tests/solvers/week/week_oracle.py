"""The best plan of a `tiny_week`, by trying everything. It shares no code with the product."""

import functools
import itertools
import math

from tests.check_plan import limit
from tests.check_week import dates, runs_on
from tests.solvers import oracle


def best_week(week):
    """The tonnes that it misses, of priority 1 and 0, and its cost."""
    calendar, hubs, orders = dates(week), week["hubs"], week["orders"]
    names, rule = [hub["id"] for hub in hubs], week["settings"]["network"]
    per_kg_co2 = week["settings"]["carbon_price"] / 1000
    # One day with every order and ample stock gives all that a vehicle could do.
    day = oracle._day(
        week
        | {
            "hubs": [{"id": name, "stock": 99} for name in names],
            "trucks": [{k: v for k, v in t.items() if k != "start_hub"} for t in week["trucks"]],
            "settings": week["settings"]
            | {"network": "closed" if rule == "closed" else "balanced"},
        }
    )
    trips = oracle._trips(day, oracle._visits(day), (1, 0), second_calls=True)
    ways = {g: oracle._ways(day, trips, g, 1) for g in oracle._groups(range(len(orders)))}
    trucks = week["trucks"]

    def routes(truck, waiting, places, stock):
        """Each way for the trucks from this one on: (served, places, stock, shifts, cost)."""
        if truck == len(trucks):
            yield (), places, stock, 0, 0
            return
        yield from routes(truck + 1, waiting, places, stock)
        for group in oracle._groups(waiting):
            for way in ways[group]:
                if way.truck == trucks[truck]["id"] and places[truck] in (None, way.start):
                    drawn = {hub: kg / 1000 for (hub, _), kg in way.drawn_kg}
                    left = tuple(t - drawn.get(n, 0) for n, t in zip(names, stock, strict=True))
                    moved = (*places[:truck], way.end, *places[truck + 1 :])
                    rest = tuple(order for order in waiting if order not in group)
                    shift = names.index(way.end) - names.index(way.start)
                    for more in routes(truck + 1, rest, moved, left) if min(left) >= 0 else ():
                        yield group + more[0], *more[1:3], shift + more[3], way.cost + more[4]

    def transfers(index, stock, coming):
        """Each choice of tonnes on the lanes: (stock, coming, cost)."""
        lanes = [
            lane
            for lane in week["lanes"]
            if runs_on(lane, calendar[index]) and index + lane.get("days", 1) < len(calendar)
        ]
        asked = sum(order["delivery"] for order in orders)
        most = (stock[names.index(lane["from"])] for lane in lanes)
        for loads in itertools.product(
            *(range(int(min(t, t if t < 99 else asked)) + 1) for t in most)
        ):
            left, later, cost = list(stock), list(coming), 0
            for lane, tonnes in zip(lanes, loads, strict=True):
                origin, nights = names.index(lane["from"]), lane.get("days", 1)
                count = max(math.ceil(tonnes / limit(lane.get("capacity"))), 1) if tonnes else 0
                cost += math.inf if count > limit(lane.get("departures")) else 0
                for kind, amount in (("departure", count), ("tonne", tonnes)):
                    rate = lane.get(f"cost_per_{kind}", 0)
                    cost += amount * (rate + per_kg_co2 * lane.get(f"co2_kg_per_{kind}", 0))
                cost += oracle._holding_rate(hubs[origin]) * tonnes * (nights - 1)
                left[origin] -= tonnes
                later += [(index + nights, lane["to"], tonnes)] if tonnes else []
            for hub, tonnes in zip(hubs, left, strict=True):
                if "stock" in hub and "storage" in hub:
                    cost += hub["overflow_cost"] * max(tonnes - hub["storage"], 0)
            yield tuple(left), tuple(sorted(later)), cost

    def empty_runs(places):
        for ends in itertools.product(*([None] if at is None else names for at in places)):
            legs = zip(trucks, places, ends, strict=True)
            yield (
                ends,
                sum(
                    day.km(a, b) * (day.rate(t, "cost_per_km") + per_kg_co2 * day.co2_kg_per_km(t))
                    for t, a, b in legs
                    if a != b
                ),
            )

    @functools.cache
    def evening(index, waiting, places, stock, coming):
        return min(
            (missed, cost + moving + running)
            for left, later, moving in transfers(index, stock, coming)
            for ends, running in empty_runs(places)
            for missed, cost in [morning(index + 1, waiting, ends, left, later)]
            if moving < math.inf
        )

    @functools.cache
    def morning(index, waiting, places, stock, coming):
        if index == len(calendar):
            missed = [orders[order] for order in waiting]
            weights = [(o["priority"], o["delivery"] + o["pickup"]) for o in missed]
            return tuple(sum(t for p, t in weights if p == level) for level in (1, 0)), 0
        date, found = calendar[index], []
        arrivals = [(r["hub"], r["tonnes"]) for r in week["receipts"] if r["date"] == date]
        arrivals += [(hub, tonnes) for when, hub, tonnes in coming if when == index]
        stock = tuple(
            tonnes + sum(more for hub, more in arrivals if hub == name)
            for name, tonnes in zip(names, stock, strict=True)
        )
        coming = tuple(each for each in coming if each[0] > index)
        due = tuple(o for o in waiting if orders[o]["date"] <= date <= orders[o]["last_date"])
        for served, moved, left, shift, cost in routes(0, due, places, stock):
            if rule == "balanced" and shift:
                continue
            for order in (orders[each] for each in served):
                cost += order["late_cost"] * (index - calendar.index(order["date"]))
            cost += sum(
                h["holding_cost"] * t for h, t in zip(hubs, left, strict=True) if "stock" in h
            )
            rest = tuple(order for order in waiting if order not in served)
            missed, further = evening(index, rest, moved, left, coming)
            found.append((missed, cost + further))
        return min(found)

    places = tuple(truck.get("start_hub") for truck in trucks)
    stock = tuple(hub.get("stock", math.inf) for hub in hubs)
    return morning(0, tuple(range(len(orders))), places, stock, ())
