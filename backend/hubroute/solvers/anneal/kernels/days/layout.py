"""The data of the vehicles' days. A vehicle with n trips has n + 1 hub stays: one before each
trip, and one at the end."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.duty import DutyTerms
from hubroute.solvers.anneal.kernels.layout import Record, Records, record

_SPAN = {"duration_min": "f8", "late_min": "f8", "earliest_min": "f8", "latest_min": "f8"}

# A vehicle type's. Its fixed cost and its hubs are here, since they are not a route's.
TERMS = record(
    **dict.fromkeys(DutyTerms._fields, "f8"),
    fixed_cost="f8",
    start_hub="i8",
    end_hub="i8",
    max_trips="i8",
)
NODE_TIMES = record(ready_min="f8", first_window="i8", window_count="i8")
WINDOW = record(opens_min="f8", closes_min="f8")
SPAN = record(**_SPAN)
# The day so far for one choice of windows and breaks, with the minutes since the last break.
LABEL = record(driven_min="f8", worked_min="f8", **_SPAN)
# From a route's first stop to its last.
TRIP = record(ready_min="f8", driving_min="f8", work_min="f8", split_windows="i8")
# The soonest that a trip can reach its first stop, and the latest that it can leave its last.
TRIP_LIMITS = record(first_min="f8", last_min="f8")
OWNER = record(vehicle="i8", trip="i8", stale="?")  # stale: the route's times need measuring
VEHICLE = record(
    row="u4",  # of the tables by stay. Each vehicle has two, so that undoing copies nothing
    vehicle_type="i8",
    trip_count="i8",
    touched="?",  # in this iteration
    editing="?",  # it is out of the totals
    split_windows="i8",  # stops with several windows
    km="f8",
    driving_min="f8",
    work_min="f8",
    duty_min="f8",
    late_min="f8",
    excess_min="f8",
    wage="f8",
    # What more work can use up before the duty grows or passes its limit, and its least price.
    waiting_min="f8",
    spare_min="f8",
    least_per_min="f8",
    seen="i8",  # the last insertion that looked at this vehicle
)
COUNTS = record(used="i8", touched="i8")


class Days(NamedTuple):
    """What a thread needs beside its `SearchState`. Threads share the first six."""

    terms: Records
    node_times: Records
    windows: Records
    most_trips: int
    has_choices: bool  # of hub or vehicle type
    least_trip_per_km: float  # of any type
    idle: NDArray[np.int64]  # vehicles, by type
    owners: Records  # by route
    # By a route's row, and then by position: from its first stop to there, and on to its last.
    trips: Records
    forward: Records
    backward: Records
    vehicles: Records
    # By a vehicle's row and stay: the route that follows, the day up to the last stop before it,
    # and the day from the stay on.
    routes: NDArray[np.uint32]
    before: Records
    after: Records
    trip_limits: Records
    # Vehicles with trips come first in `order`; `rank` is its inverse.
    order: NDArray[np.uint32]
    rank: NDArray[np.uint32]
    counts: Record
    # The move in progress.
    touched: NDArray[np.uint32]
    saved: Records
    hubs: NDArray[np.int64]  # for each stay of the vehicle that is being edited
    old_hubs: NDArray[np.int64]
    near_routes: NDArray[np.uint32]
    steps: NDArray[np.uint32]  # the nodes of a day that is being timed
    labels: Records
    best_vehicles: NDArray[np.int64]  # by route, in the best plan
