"""PyVRP with its default search, on days with orders, reloads, limits on duty and wages.

| Here | In PyVRP |
|---|---|
| An order | A client. With several windows, a group that has a client for each |
| A retailer's own minutes | Part of each leg that leaves it, so that a call pays them once |
| Tonnes and units | Dimensions of load |
| Skills | A profile for each set, in which the leg to an order that needs more outlasts the day |
| Driving hours and range | A limit on distance, since the speed is constant |

`unsupported` lists what it cannot be told. Legs are rounded up and limits down, so rounding never
lets a plan break a rule.
"""

import math
import time
from collections.abc import Callable, Iterator
from operator import mul
from typing import NamedTuple

import numpy as np
import pyvrp
from numpy.typing import NDArray

from benchmarks.routing.peer_model import UNLIMITED, Trace
from benchmarks.routing.public import Json
from tests import check_plan

# Whole numbers to a km, a minute and a unit of load. The public legs have three decimals at most.
SCALE = 1000
# What a unit of length costs on the dearest truck; the other rates are kept to three digits.
LENGTH_COST = 1000
# PyVRP's penalties start midway to their maximum whatever the units are, and adapt slowly. Here
# a minute late or a km too far starts at the cost of this many km, and loads are scaled so that a
# mean order too much starts at that of the second figure.
LATE_KM, OVERLOAD_KM = 10, 100
# How far they may rise. With far more, its local search was seen not to end.
PENALTY_HEADROOM = 100


class _Client(NamedTuple):
    entry: Json  # as a plan's stop names the order
    place: tuple[str, frozenset[str]]  # its retailer, and the skills that it needs
    window: check_plan.Span
    group: int | None


class _Penalties(pyvrp.PenaltyParams):
    def midpoint_penalties(self, data: pyvrp.ProblemData) -> tuple[list[float], float, float]:
        first = self.max_penalty / PENALTY_HEADROOM
        return [first] * data.num_load_dimensions, first, first


class _Tracer(pyvrp.IteratedLocalSearchCallbacks):
    def __init__(self, per_money: float, clock: Callable[[], float]) -> None:
        self.per_money, self.clock, self.started = per_money, clock, clock()
        self.trace: Trace = []

    def elapsed_s(self) -> float:
        return self.clock() - self.started

    def on_best(self, best: pyvrp.Solution) -> None:
        if best.is_feasible():
            cost = best.distance_cost() + best.duration_cost() + best.fixed_vehicle_cost()
            self.trace.append((self.elapsed_s(), cost / self.per_money))


def unsupported(day: check_plan.Day) -> Iterator[str]:
    trucks, closed = day.trucks.values(), day.settings["network"] == "closed"
    homes = ("start_hub",) if closed else ("start_hub", "end_hub")
    found = {
        "breaks": any(day.rate(truck, "breaks") for truck in trucks),
        "stock": any("stock" in hub or "stocks" in hub for hub in day.hubs.values()),
        "a balanced network": day.settings["network"] == "balanced",
        "a truck with no home hub": any(key not in truck for truck in trucks for key in homes),
        "a fixed start": any(truck.get("fixed_start") for truck in trucks),
        "a day with no end": any(day.shift(truck)[1] == math.inf for truck in trucks),
        "a carbon price": day.settings["carbon_price"],
        "given durations": "durations_min" in day.instance,
    }
    return (name for name, present in found.items() if present)


def solve(
    document: Json, limit_s: float, seed: int, clock: Callable[[], float] = time.perf_counter
) -> tuple[Json, float, Trace]:
    """The plan, the seconds taken and the trace. Building the model is not counted."""
    model = _Model(check_plan.Day(document))
    data = model.data()
    penalties = _Penalties(max_penalty=PENALTY_HEADROOM * LATE_KM * LENGTH_COST)
    tracer = _Tracer(model.per_money, clock)
    result = pyvrp.solve(
        data,
        stop=lambda best_cost: tracer.elapsed_s() >= limit_s,
        seed=seed,
        collect_stats=False,
        params=pyvrp.SolveParams(
            ils=pyvrp.IteratedLocalSearchParams(callbacks=tracer), penalty=penalties
        ),
    )
    seconds = tracer.elapsed_s()
    return model.plan(result.best), seconds, tracer.trace


def _up(value: float) -> int:
    # Less a hair, so that a whole number stored just above itself stays what it is.
    return math.ceil(SCALE * value - 1e-6)


def _down(value: float) -> int:
    return math.floor(SCALE * value + 1e-6) if value < math.inf else int(np.iinfo(np.int64).max)


def _window(span: check_plan.Span) -> dict[str, int]:
    return {"tw_early": _up(span[0]), "tw_late": _down(span[1])}


class _Model:
    def __init__(self, day: check_plan.Day) -> None:
        if lacking := list(unsupported(day)):
            raise ValueError(f"PyVRP is not set up for {', '.join(lacking)}.")
        self.day, self.hubs = day, list(day.hubs)
        self.trucks = [truck for truck in day.trucks.values() if truck.get("count", 1)]
        self.units = [None, *sorted({unit for t in self.trucks for unit in t.get("limits", {})})]
        dearest = max(day.rate(truck, "cost_per_km") for truck in self.trucks)
        self.per_money = LENGTH_COST * SCALE / dearest
        self.load_scales = [1] * len(self.units)
        entries: list[Json] = [
            {"id": site, "order": number, "firm": firm} for site, number, firm in day.orders
        ]
        self.entries = [
            entry
            for entry in entries
            if any(self._load(entry, "delivery") + self._load(entry, "pickup"))
        ]
        means = np.mean([self._load(entry, "delivery") for entry in self.entries], axis=0).tolist()
        wanted = SCALE * OVERLOAD_KM / LATE_KM
        self.load_scales = [max(1, round(wanted / max(mean, 1))) for mean in means]
        self.clients: list[_Client] = []
        self.groups: list[range] = []
        for entry in self.entries:
            place, windows = (entry["id"], frozenset(day.needs(entry))), day.windows(entry)
            group = len(self.groups) if len(windows) > 1 else None
            if group is not None:
                self.groups.append(range(len(self.clients), len(self.clients) + len(windows)))
            self.clients += [_Client(entry, place, window, group) for window in windows]

    def _load(self, entry: Json, kind: str) -> list[int]:
        amounts = (_up(self.day.amount(entry, kind, unit)) for unit in self.units)
        return list(map(mul, self.load_scales, amounts))

    def data(self) -> pyvrp.ProblemData:
        day = self.day
        places = [(hub, frozenset[str]()) for hub in self.hubs]
        places += dict.fromkeys(client.place for client in self.clients)
        location = {place: index for index, place in enumerate(places)}
        skills = list(dict.fromkeys(frozenset(t.get("skills", ())) for t in self.trucks))
        length, duration = self._legs([site for site, _ in places])
        beyond = _up(max(day.shift(truck)[1] for truck in self.trucks))

        def barring(legs: NDArray[np.int64], has: frozenset[str]) -> NDArray[np.int64]:
            barred = legs.copy()
            barred[:, [not needs <= has for _, needs in places]] = beyond
            np.fill_diagonal(barred, 0)
            return barred

        return pyvrp.ProblemData(
            locations=[pyvrp.Location(0, 0) for _ in places],
            clients=[self._client(client, location[client.place]) for client in self.clients],
            depots=[
                pyvrp.Depot(
                    index,
                    service_duration=_up(hub.get("service_minutes", 0)),
                    **_window(check_plan.span(hub.get("window"))),
                )
                for index, hub in enumerate(day.hubs.values())
            ],
            vehicle_types=[
                self._vehicle_type(truck, skills.index(frozenset(truck.get("skills", ()))))
                for truck in self.trucks
            ],
            distance_matrices=[barring(length, has) for has in skills],
            duration_matrices=[barring(duration, has) for has in skills],
            groups=[pyvrp.ClientGroup(list(members)) for members in self.groups],
        )

    def _legs(self, sites: list[str]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        day = self.day
        km = np.array([[day.km(a, b) for b in sites] for a in sites])
        call_min = [day.retailers.get(site, {}).get("service_minutes", 0) for site in sites]
        leaves = np.not_equal.outer(*2 * [[day.row[site] for site in sites]])
        minutes = 60 * km / day.settings["speed_kmh"] + leaves * np.array(call_min)[:, None]
        length, duration = (np.ceil(SCALE * legs - 1e-6).astype(np.int64) for legs in (km, minutes))
        return length, duration

    def _client(self, client: _Client, location: int) -> pyvrp.Client:
        order = self.day.order(client.entry)
        return pyvrp.Client(
            location,
            delivery=self._load(client.entry, "delivery"),
            pickup=self._load(client.entry, "pickup"),
            service_duration=_up(order.get("service_minutes", 0)),
            release_time=_up(check_plan.minutes(order.get("ready", "0:00"))),
            required=client.group is None,
            group=client.group,
            **_window(client.window),
        )

    def _vehicle_type(self, truck: Json, profile: int) -> pyvrp.VehicleType:
        day, settings, limit = self.day, self.day.settings, check_plan.limit
        start = self.hubs.index(truck["start_hub"])
        reloads = [start] if settings["network"] == "closed" else list(range(len(self.hubs)))
        most = {None: truck.get("capacity"), **truck.get("limits", {})}
        longest_km = min(
            limit(settings["driving_hours"], settings["speed_kmh"]), limit(truck.get("range_km"))
        )
        hourly = truck.get("cost_per_hour", 0)
        overtime_extra = truck.get("overtime_cost_per_hour", hourly) - hourly
        duty_min = limit(truck.get("duty_hours"), 60)
        normal_min = min(duty_min, limit(truck.get("overtime_after_hours"), 60))
        per_unit = self.per_money / SCALE
        return pyvrp.VehicleType(
            num_available=truck.get("count", 1),
            capacity=[
                UNLIMITED if (amount := most.get(unit)) is None else scale * _down(amount)
                for unit, scale in zip(self.units, self.load_scales, strict=True)
            ],
            start_depot=start,
            end_depot=self.hubs.index(truck.get("end_hub", truck["start_hub"])),
            reload_depots=reloads if truck.get("max_trips", 1) > 1 else [],
            max_reloads=truck.get("max_trips", 1) - 1,
            profile=profile,
            max_distance=_down(longest_km),
            shift_duration=_down(normal_min),
            max_overtime=_down(duty_min) - _down(normal_min),
            fixed_cost=round(truck.get("fixed_cost", 0) * self.per_money),
            unit_distance_cost=round(day.rate(truck, "cost_per_km") * per_unit),
            unit_duration_cost=round(hourly / 60 * per_unit),
            unit_overtime_cost=round(overtime_extra / 60 * per_unit),
            **_window(day.shift(truck)),
        )

    def plan(self, solution: pyvrp.Solution) -> Json:
        """The plan document, priced by the checker from PyVRP's own starts."""
        routes, vehicles = [], []
        for number, driven in enumerate(solution.routes(), 1):
            truck = self.trucks[driven.vehicle_type()]
            vehicles.append({"id": f"V{number}", "start_minutes": driven.start_time() / SCALE})
            hub, stops = truck["start_hub"], []
            for activity in driven:
                if activity.is_client():
                    stops.append(self.clients[activity.idx].entry)
                elif stops:  # a trip with no stop is left out
                    ends = {"start_hub": hub, "end_hub": self.hubs[activity.idx]}
                    routes.append({"truck": truck["id"], "vehicle": f"V{number}", "stops": stops})
                    routes[-1] |= ends
                    hub, stops = ends["end_hub"], []
            routes[-1]["end_hub"] = self.hubs[driven.end_depot()]
        served = {self.day.key(stop) for route in routes for stop in route["stops"]}
        return {
            "routes": routes,
            "vehicles": vehicles,
            "unserved": [entry for entry in self.entries if self.day.key(entry) not in served],
            "totals": check_plan.totals(self.day, routes, vehicles)[0],
        }
