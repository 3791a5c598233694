"""The arrays that `kernels/days/` add to a search, on a day with rules for drivers."""

from typing import NamedTuple

import numpy as np

from hubroute.domain.duty import DutyTerms
from hubroute.solvers.anneal.kernels.days import layout
from hubroute.solvers.anneal.kernels.days.layout import Days
from hubroute.solvers.anneal.kernels.layout import NEVER_MIN, Records, SearchState
from hubroute.solvers.instance import Instance

MAX_STAYS = 200_000  # vehicles × trips that a thread makes room for, unless the day needs more
MAX_LABELS = 16  # choices of windows and breaks that are followed at once


class DayRules(NamedTuple):
    """The read-only part of `Days`."""

    terms: Records
    node_times: Records
    windows: Records
    most_trips: int
    has_choices: bool
    least_trip_per_km: float


def trips_in_play(instance: Instance) -> list[int]:
    """The most trips for each type of vehicle that the search makes room for."""
    vehicles = sum(len(vtype.trucks) for vtype in instance.vehicle_types)
    affordable = max(MAX_STAYS, 4 * instance.visit_count) // vehicles
    most = max(min(affordable, instance.visit_count), 1)
    return [min(vtype.max_trips, most) for vtype in instance.vehicle_types]


def day_rules(instance: Instance) -> DayRules:
    types = instance.vehicle_types
    terms = np.zeros(len(types), layout.TERMS)
    for name in DutyTerms._fields:
        terms[name] = [getattr(vtype.terms, name) for vtype in types]
    for name in ("fixed_cost", "start_hub", "end_hub"):
        terms[name] = [getattr(vtype, name) for vtype in types]
    terms["shift_end_min"] = np.minimum(terms["shift_end_min"], NEVER_MIN)
    terms["max_trips"] = trips_in_play(instance)

    node_times = np.zeros(len(instance.site_rows), layout.NODE_TIMES)
    visits = node_times[instance.hub_count :]
    visits["ready_min"], visits["window_count"] = instance.ready_min, [*map(len, instance.windows)]
    visits["first_window"] = visits["window_count"].cumsum() - visits["window_count"]
    windows = np.array([tuple(each) for own in instance.windows for each in own], layout.WINDOW)
    return DayRules(
        terms,
        node_times,
        windows,
        most_trips=int(terms["max_trips"].max()),
        has_choices=instance.hub_count > 1 or len(types) > 1,
        # A reload at another hub may replace a leg, so only one of the trip's two is sure.
        least_trip_per_km=float(min(vtype.cost_per_km for vtype in types))
        * (2 if instance.hub_count == 1 or instance.network == "closed" else 1),
    )


def new_days(rules: DayRules, state: SearchState) -> Days:
    routes, (rows, width) = len(state.routes), state.stops.shape
    vehicles, stays = int(min(state.vehicle_types["idle"].sum(), routes)), rules.most_trips + 1
    return Days(
        *rules,
        idle=np.zeros(len(rules.terms), np.int64),
        owners=np.zeros(routes, layout.OWNER),
        trips=np.zeros(rows, layout.TRIP),
        forward=np.zeros((rows, width), layout.SPAN),
        backward=np.zeros((rows, width), layout.SPAN),
        vehicles=np.zeros(vehicles, layout.VEHICLE),
        routes=np.zeros((2 * vehicles, 2 * stays), np.uint32),
        before=np.zeros((2 * vehicles, stays), layout.SPAN),
        after=np.zeros((2 * vehicles, stays), layout.SPAN),
        trip_limits=np.zeros((2 * vehicles, stays), layout.TRIP_LIMITS),
        order=np.zeros(vehicles, np.uint32),
        rank=np.zeros(vehicles, np.uint32),
        counts=np.zeros(1, layout.COUNTS)[0],
        touched=np.zeros(vehicles, np.uint32),
        saved=np.zeros(vehicles, layout.VEHICLE),
        hubs=np.zeros(stays, np.int64),
        old_hubs=np.zeros(stays, np.int64),
        near_routes=np.zeros(routes, np.uint32),
        steps=np.zeros(len(rules.node_times) + stays + 2, np.uint32),
        labels=np.zeros((2, MAX_LABELS), layout.LABEL),
        best_vehicles=np.zeros(routes, np.int64),
    )


def clear(days: Days, vehicle_types: Records) -> None:
    days.idle[:] = vehicle_types["idle"]
    days.order[:] = days.rank[:] = np.arange(len(days.order))
    days.vehicles.view(np.uint8)[:] = 0
    days.vehicles["row"] = 2 * days.order
    days.counts["used"] = days.counts["touched"] = 0
