"""A week as the arrays of the search over all its days.

Its routes are simple: one trip, one window a visit, and no breaks. What it leaves out is allowed
for by rough limits, since each day is routed under the real rules afterwards.
"""

import math

import numpy as np

from hubroute.domain.travel import Floats, blocks
from hubroute.solvers.anneal.kernels.layout import NEVER_MIN, Records
from hubroute.solvers.anneal.kernels.week import layout
from hubroute.solvers.anneal.kernels.week.layout import WeekData
from hubroute.solvers.instance import ANY_HUB, Instance, VehicleType
from hubroute.solvers.mip.loads import loads_of
from hubroute.solvers.week.fleet import Fleet
from hubroute.solvers.week.instance import WeekInstance
from hubroute.solvers.week.prices import Prices

MOST_SITES = 3_000  # it holds their matrices
NEAR_VISITS, NEAR_HUBS = 80, 6
NO_ROAD = 1e7
FLEET_USE = 0.85  # of its hours, where a truck's day has several trips
SAFETY_SHARE = 0.3  # a kg of safety stock that nothing can replace, against a kg left out
PRIORITY_STEP = 4  # a kg left out costs so many times that of the next lower priority


class SimpleRoutes:
    def __init__(self, instance: WeekInstance, fleet: Fleet) -> None:
        whole, hubs = instance.whole, instance.whole.hub_count
        sites = np.arange(len(instance.problem.sites))
        km, minutes = (np.minimum(it, NO_ROAD) for it in whole.travel.legs(sites[:, None], sites))
        site, loads = whole.site_rows[hubs:], loads_of(whole)
        by_hub_km = km[:hubs, site].T + km[site, :hubs]
        kinds = np.array(
            [_kind(whole, *it) for it in zip(fleet.types, fleet.trucks, strict=True)], layout.KIND
        )
        # The cost of a trip to the farthest visit alone, for the lightest kg that is common.
        farthest_km = by_hub_km.min(axis=1)[by_hub_km.min(axis=1) < NO_ROAD].max(initial=1.0)
        trip_cost = (kinds["fixed_cost"] + kinds["cost_per_km"] * farthest_km).max()
        trip_cost += kinds["cost_per_min"].max() * 600 + instance.days * instance.late_cost.max()
        self.unserved_per_kg = 3 * max(trip_cost, 1e-6) / np.median(whole.weight_kg)
        visits = np.zeros(whole.visit_count, layout.VISIT)
        visits["site"], visits["product"] = site, instance.product
        # An order's parts must share a day, so they keep the first.
        visits["first_day"], visits["late_cost"] = instance.first_day, instance.late_cost
        visits["last_day"] = np.where(instance.parts > 1, instance.first_day, instance.last_day)
        own_days = instance.may_come & (np.arange(instance.days) <= visits["last_day"][:, None])
        visits["days"] = own_days @ 2 ** np.arange(instance.days)
        level = np.unique(whole.priority, return_inverse=True)[1]
        weight_cost = self.unserved_per_kg * whole.weight_kg + 2 * trip_cost
        visits["unserved_cost"] = weight_cost * float(PRIORITY_STEP) ** level
        self._impossible_per_kg = 2 * (visits["unserved_cost"] / whole.weight_kg.clip(10)).max()
        visits["service_min"], visits["call_min"] = whole.service_min, whole.call_min
        visits["opens_min"] = np.maximum(whole.opens_min, whole.ready_min).clip(
            None, whole.closes_min
        )
        visits["closes_min"] = np.minimum(whole.closes_min, NEVER_MIN)
        visits["hub_km"] = by_hub_km.min(axis=1)
        trips = [vtype.max_trips for vtype in fleet.types]
        based = [
            np.bincount([h for _, h in own if h != ANY_HUB], None, hubs) for own in fleet.trucks
        ]
        run_km = np.minimum(fleet.hub_km, farthest_km * 10).sum(axis=0) / max(hubs - 1, 1)
        fits = (np.maximum(loads.delivery, loads.pickup) <= loads.limit[:, None]).all(axis=2)
        available = np.minimum(fleet.available, [[len(own)] for own in fleet.trucks])
        nothing = np.zeros((0, 0))
        self._data = WeekData(
            visits=visits,
            kinds=kinds,
            km=km,
            minutes=minutes,
            loading_min=whole.loading_min,
            near=_near(np.minimum(km, km.T), visits),
            near_hubs=np.argsort(by_hub_km, axis=1)[:, :NEAR_HUBS].astype(np.int32),
            delivery=loads.delivery.astype(float, order="C"),
            pickup=loads.pickup.astype(float, order="C"),
            limit=loads.limit.astype(float, order="C"),
            suits=np.ascontiguousarray(whole.suits & fits),
            most_routes=(available.T * trips).T.astype(np.int32, order="C"),
            is_open=np.ascontiguousarray(instance.is_open),
            based=(np.array(based).T * trips).T.astype(np.int32, order="C"),
            run_cost=np.outer(kinds["cost_per_km"], run_km),
            # The pool past the last is that of hubs with no limit.
            pool=(instance.stock.pool_of % (len(instance.stock.pools) + 1)).astype(np.int32),
            price=nothing,
            counted=np.vstack([instance.stock.counted, np.zeros(instance.days, bool)]),
            reach_kg=nothing,
            beyond=nothing,
            has_windows=whole.has_windows,
        )

    def priced(self, prices: Prices, excess_per_kg: float) -> WeekData:
        """`excess_per_kg` is the cost of shipping more than can reach a pool."""

        def padded(table: Floats, last: float) -> Floats:
            return np.vstack([table, np.full(table.shape[1], last)])

        can_come = np.isfinite(prices.brought)
        excess = np.where(
            can_come, min(excess_per_kg, self._impossible_per_kg), self._impossible_per_kg
        )
        from_safety = SAFETY_SHARE * self.unserved_per_kg * prices.has_safety
        further = np.where(can_come, prices.brought, from_safety)
        return self._data._replace(
            price=padded(prices.own, 0),
            reach_kg=np.stack([padded(kg, math.inf) for kg in (prices.own_kg, prices.most_kg)]),
            beyond=np.stack([padded(further, 0), padded(excess, 0)]),
        )


def _kind(whole: Instance, vtype: VehicleType, trucks: list[tuple[int, int]]) -> tuple[object, ...]:
    terms, trips = vtype.terms, vtype.max_trips
    starts_min, ends_min = terms.shift_start_min, min(terms.shift_end_min, NEVER_MIN)
    work_min = min(ends_min - starts_min, terms.duty_limit_min)
    between_min = min(terms.break_after_driving_min, terms.break_after_work_min)
    work_min -= terms.break_min * (work_min // (between_min + terms.break_min))
    return (
        vtype.fixed_cost / min(trips, 2),
        vtype.cost_per_km + vtype.cost_per_kg_km * min(vtype.capacity_kg, 20_000) / 2,
        terms.cost_per_min,
        min(vtype.range_km, NO_ROAD / 2),
        min(whole.driving_limit_min, NO_ROAD / 2),
        work_min,
        FLEET_USE * len(trucks) * work_min if trips > 1 else math.inf,
        starts_min,
        ends_min,
        trips * sum(hub == ANY_HUB for _, hub in trucks),
        vtype.end_hub,
        whole.network != "open" or trips > 1,
    )


def _near(km: Floats, visits: Records) -> layout.Ints:
    """Itself first. Those with no day in common come last."""
    site, first, last = (visits[name] for name in ("site", "first_day", "last_day"))
    count, rows = min(NEAR_VISITS, len(site)), []
    for part in blocks(len(site), len(site)):
        apart = km[site[part, None], site]
        apart += 2 * NO_ROAD * ((first[part, None] > last) | (last[part, None] < first))
        apart[np.arange(len(apart)), np.arange(len(site))[part]] = -1
        nearest = np.argpartition(apart, count - 1, axis=1)[:, :count]
        order = np.take_along_axis(apart, nearest, 1).argsort(axis=1, kind="stable")
        rows.append(np.take_along_axis(nearest, order, 1))
    return np.vstack(rows).astype(np.int32)
