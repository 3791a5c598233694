"""The week's search data. A measure is kg or a unit; a pool is a stock that visits draw on."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.solvers.anneal.kernels.layout import Record, Records, record

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]

UNSERVED = FREE_END = -1
TIERS = 2  # of the price of stock: beyond a pool's own, and beyond what can reach it

VISIT = record(
    site="i4",
    product="i4",
    first_day="i4",
    last_day="i4",
    days="i4",  # a bit for each on which it may come
    late_cost="f8",  # for each day after the first
    unserved_cost="f8",
    service_min="f8",
    call_min="f8",  # saved beside another visit to its site
    opens_min="f8",
    closes_min="f8",
    hub_km="f8",
)
KIND = record(
    fixed_cost="f8",  # of a route
    cost_per_km="f8",
    cost_per_min="f8",
    range_km="f8",
    driving_min="f8",  # this and the next are the most of one route
    work_min="f8",
    fleet_work_min="f8",  # of all its routes on a day
    starts_min="f8",
    ends_min="f8",
    free="i4",  # routes whose trucks may begin the week anywhere
    end_hub="i4",  # or FREE_END
    returns="?",  # a route ends where it starts
)
ROUTE = record(
    size="i4",
    day="i4",
    kind="i4",
    start="i4",
    end="i4",
    feasible="?",
    touched="?",
    km="f8",
    driving_min="f8",
    work_min="f8",
    cost="f8",
    seen="i8",
)
WORK = record(
    random="u8",
    cost="f8",  # of the routes, and of the visits that are on none
    touched_count="i8",
    pending_count="i8",
    stamp="i8",
)


class WeekData(NamedTuple):
    visits: Records
    kinds: Records
    km: Floats  # by site, hubs first
    minutes: Floats
    loading_min: Floats
    near: Ints  # for each visit, those near it that could share a day with it
    near_hubs: Ints
    delivery: Floats  # by visit and measure
    pickup: Floats
    limit: Floats  # by kind and measure
    suits: NDArray[np.bool_]  # by kind and visit
    most_routes: Ints  # by kind and day
    is_open: NDArray[np.bool_]  # by hub and day
    based: Ints  # by kind and hub, the routes whose trucks begin the week there
    run_cost: Floats  # of bringing one more there
    pool: Ints  # by hub and product
    # By pool and day: the cost of each kg shipped. By tier too: the kg that can be shipped up to
    # that day, and the cost of each one more.
    price: Floats
    counted: NDArray[np.bool_]  # so its stock begins afresh
    reach_kg: Floats
    beyond: Floats
    has_windows: bool


class WeekState(NamedTuple):
    routes: Records
    stops: Ints  # by route and position
    peak_before: Floats  # by route, leg and measure: the highest load up to it, and from it on
    peak_after: Floats
    leaves_min: Floats  # by route and leg: when it can begin, and by when it must end
    latest_min: Floats
    route_of: Ints
    shipped_kg: Floats  # by pool and day
    starts: Ints  # by kind, hub and day
    ends: Ints
    used: Ints  # by kind and day
    worked_min: Floats
    work: Record
    # The move in progress.
    pending: Ints
    keys: Floats
    touched: Ints
    saved_routes: Records
    saved_stops: Ints
    stock_costs: Floats  # by hub and day, of the visit being inserted, if it has today's stamp
    stock_stamps: NDArray[np.int64]
