"""The search's data. Nodes are hubs and then visits. Kilograms are whole numbers held in floats."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.orders import HIGHEST_PRIORITY

# Numba reads a record's fields as attributes, which no static type describes.
Record = Any
Records = Any

OPEN, BALANCED, CLOSED = 0, 1, 2
ANY_HUB = -1
# Values of `route_of` for a visit on no route. ELSEWHERE marks one that is not this thread's.
UNSERVED, ELSEWHERE = -1, -2
# The row of `stops` that holds a visit while a route to it alone is costed.
TRIAL_ROW = -1
# Stands for "never" where infinity would give NaN.
NEVER_MIN = 1e7

_BY_LEVEL = f"({HIGHEST_PRIORITY + 1},)f8"


def record(**fields: str) -> np.dtype[np.void]:
    return np.dtype(list(fields.items()), align=True)


NODE = record(
    delivery_kg="f8",
    pickup_kg="f8",
    service_min="f8",
    opens_min="f8",
    closes_min="f8",
    hub_km="f8",  # to the nearest hub
    single_visit_cost="f8",  # a lower bound for a route to this visit alone
    nearest_hub="u4",
    site="u4",
    call_min="f8",  # the site's part of `service_min`
    weight_kg="f8",  # what it adds to the tonnes served
    size_kg="f8",  # the room that it takes, by weight or in any unit
    level="u4",  # of priority: 0 is the day's highest
    product="u4",
)
# Around the day's middle, so that single precision is good to some centimetres.
ROUGH_POINT = record(x_km="f4", y_km="f4", z_km="f4")
VEHICLE_TYPE = record(
    capacity_kg="f8",
    fixed_cost="f8",
    cost_per_km="f8",  # when empty
    cost_per_kg_km="f8",  # of the load
    range_km="f8",
    start_hub="i8",
    idle="i8",
)
# Units other than kg are counted in whole steps.
UNIT_LOAD = record(delivery="f8", pickup="f8")
UNIT_LIMIT = record(steps="f8", kg_per_step="f8")
# The highest load up to the leg that leaves a stop, and from that leg on.
UNIT_PEAK = record(before="f8", after="f8")
HUB = record(
    spare_kg="f8",  # stock not yet shipped; negative in a shortage
    shortage_kg="f8",  # in all, plus that of each product
    cost_per_kg="f8",  # of shipping from here: minus the holding cost
    penalty_per_kg="f8",
    surplus="i8",  # trucks that end here, beyond what a balanced plan needs
    shortage_count="i8",
)
ROUTE = record(
    row="u4",  # of the tables by stop. Each route has two, so that undoing copies nothing
    size="i4",
    start_hub="u4",
    end_hub="u4",
    vehicle_type="u4",
    touched="?",  # in this iteration
    unsaved="?",  # changed since the best plan was saved
    delivery_kg="f8",
    pickup_kg="f8",
    peak_kg="f8",
    capacity_kg="f8",
    cost_per_km="f8",
    spare_kg="f8",  # the rise in load that adds no overload
    weighted_overload_kg="f8",  # as its penalty counts it
    penalty_factor="f8",  # what one more kg would add to that
    overweight_kg="f8",
    overload_kg="f8",  # that, and what other units and missing skills count as
    excess_min="f8",  # beyond the driving hours, the range, the windows and the day, summed
    spare_driving_min="f8",  # within the driving hours and the range
    spare_day_min="f8",  # on a day without windows
    km="f8",
    kg_km="f8",  # measured only where the load has a cost
    driving_min="f8",
    service_min="f8",
    cost="f8",
    seen="i8",  # the last insertion that looked at this route
)
STOP = record(node="u4", next_km="f8")  # position 0 is the start hub
# The highest load up to that leg and from it on, less the load on leaving the hub.
RISE = record(before_kg="f8", after_kg="f8")
PLACE = record(route="u4", after="u4", in_km="f8", out_km="f8")
HAUL = record(aboard_kg="f8", driven_km="f8")  # on leaving a stop
# Lateness is "time warp": a late truck is set back to the window's close, and pays for the minutes
# (Nagata, Bräysy and Dullaert, 2010).
TIME = record(leave_min="f8", late_before_min="f8", latest_min="f8", late_after_min="f8")
TOTALS = record(
    cost="f8",
    unserved_kg=_BY_LEVEL,
    overload_kg="f8",
    weighted_overload_kg="f8",
    excess_min="f8",
    shortage_kg="f8",
    shortage_penalty="f8",
    excess_routes="i8",
    imbalance="i8",
)
PENALTIES = record(
    overload_per_kg="f8",
    excess_per_min="f8",
    imbalance_per_truck="f8",
    unserved_per_kg="f8",  # at `traded_level`. With 0, no level is traded against cost
    traded_level="i8",  # higher priorities come before any cost, and lower ones count for nothing
    floor_per_kg="f8",
    floor_per_min="f8",
    floor_per_truck="f8",
    allowed_share="f8",  # of the iterations, in which each rule may be violated
    feasible_share="f8",  # of the iterations, which should end feasible
    tolerated_kg="f8",  # the penalties adapt as if this much total overload were none
    was_feasible="?",  # at some time since this was cleared
    rate="f8",  # the most that one adjustment changes a penalty
    # A route's overload counts for more the larger it is, and the longer the route.
    growth_per_kg="f8",
    usual_route_km="f8",
    boosting="?",  # a feasible plan is needed soon: penalties only rise, and quickly
    # Iterations since the penalties were last adjusted, and how many ended in each state.
    count="i8",
    feasible_count="i8",
    overloaded_count="i8",
    excess_count="i8",
    unbalanced_count="i8",
)
WORK = record(
    random="u8",
    strict="?",  # no violation is accepted, and visits may stay unserved instead
    interrupted="?",  # set from outside, to end a batch early
    blink_rate="f8",
    eagerness="f8",  # a new route is taken if it costs less than this × the best insertion
    whole_routes_rate="f8",  # of the moves, even where routes are long
    place_tolerance="f8",  # a price this close to the least estimate ends the search for a place
    cursor="i8",  # in `visits`: the last centre
    beside_neighbours="?",  # the move offers those places, and not whole routes
    new_route_first="?",  # the first pending visit starts a route
    random_vehicle_type="?",  # for new routes: the best type for one stop is a poor guess
    used_count="i8",
    touched_count="i8",
    unsaved_count="i8",
    pending_count="i8",
    unserved_count="i8",
    served_count="i8",
    insertions="i8",
    pool_margin="f8",  # a move's routes are pooled, kept or not, if it adds less than this
    best_cost="f8",
    best_unserved_kg=_BY_LEVEL,
)
# Outside the kernels a plan is a table of these, and all their nodes end to end. A vehicle's
# routes follow each other, and `trip` counts them from 0.
HEAD = record(vehicle_type="u4", start_hub="u4", end_hub="u4", size="i4", trip="u4")


class ProblemData(NamedTuple):
    """The read-only data of a day. Threads share it."""

    nodes: Records
    neighbours: NDArray[np.uint32]  # for each node, the nearest visits, nearest first
    predecessors: NDArray[np.uint32]  # likewise, but by their windows too
    successors: NDArray[np.uint32]
    near_places: int  # how many of each an insertion looks beside
    km: NDArray[np.float64]  # empty on a large day, whose km come from `points`
    km_into: NDArray[np.float64]  # transposed, so that the legs into a node lie together
    # Both again in whole steps, rounded down. For estimates: four times as many fit in the cache.
    steps: NDArray[np.uint16]
    steps_into: NDArray[np.uint16]
    km_per_step: float
    minutes: NDArray[np.float64]  # empty when minutes follow from km
    points: NDArray[np.float64]  # on the unit sphere
    rough_points: Records
    unit_loads: Records  # by node and unit
    unit_limits: Records  # by vehicle type and unit
    unsuited: NDArray[np.bool_]  # by vehicle type and node: it lacks a skill. Empty if none does
    unsuited_kg: float  # the overload that one such stop counts as
    visits_per_site: float
    km_per_radian: float
    minutes_per_km: float
    least_min_per_km: float  # the same, or 0 where minutes are given
    driving_limit_min: float
    day_start_min: float
    day_end_min: float
    max_holding_per_kg: float
    hub_count: int
    level_count: int
    network: int
    has_pickups: bool
    has_limits: bool  # of hours, range or time
    has_windows: bool
    has_choices: bool  # of hub or vehicle type
    has_stock: bool  # that could run out, or costs to hold
    # On a day with none of these rules all are None, and the kernels are compiled without them.
    has_calls: bool | None  # two visits to one site may share a route
    has_cargo_rules: bool | None  # units or skills
    has_products: bool | None  # with stocks of their own
    has_load_cost: bool | None


class SearchState(NamedTuple):
    """One thread's plan, with what it needs to evaluate a move and to undo it."""

    routes: Records
    stops: Records
    rises: Records
    times: Records
    hauls: Records
    unit_peaks: Records  # by row, position and unit
    route_of: NDArray[np.int32]
    position_of: NDArray[np.uint32]
    hubs: Records
    product_spare_kg: NDArray[np.float64]  # by hub and product
    vehicle_types: Records
    totals: Record
    penalties: Record
    work: Record
    # Routes with stops come first in `order`; `rank` is its inverse.
    order: NDArray[np.uint32]
    rank: NDArray[np.uint32]
    # Likewise this search's visits: the unserved first, then the served.
    visits: NDArray[np.uint32]
    visit_rank: NDArray[np.uint32]
    # The move in progress.
    pending: NDArray[np.uint32]
    keys: NDArray[np.float64]
    former: NDArray[np.uint32]  # by pending visit: the stop before the gap that it left
    places: Records
    place_costs: NDArray[np.float64]
    touched: NDArray[np.uint32]
    before: Records
    totals_buffer: Records  # `totals` itself, and its copy from before the move
    scratch: NDArray[np.uint32]
    # The best feasible plan.
    best_heads: Records
    best_nodes: NDArray[np.uint32]
    unsaved: NDArray[np.uint32]
    # The route pool, on a day that is recombined: a hash table. A free row has size 0.
    pool_hashes: NDArray[np.uint64]
    pool_heads: Records
    pool_costs: NDArray[np.float64]
    pool_nodes: NDArray[np.uint32]
