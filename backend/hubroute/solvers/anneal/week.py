"""One thread's search over several days, and the arrays that it works on."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hubroute.domain.plan import Tour
from hubroute.solvers.anneal.kernels.week import layout
from hubroute.solvers.anneal.kernels.week.layout import TIERS, UNSERVED, WeekData, WeekState
from hubroute.solvers.anneal.kernels.week.search import anneal_week

MOST_STOPS = 150


class WeekChain:
    """It begins from these tours, by day, and inserts the visits that they leave out."""

    def __init__(self, data: WeekData, days: Sequence[Sequence[Tour]], seed: int) -> None:
        self.state = state = _new_state(data)
        state.work["random"] = np.random.SeedSequence(seed).generate_state(1, np.uint64)[0]
        state.work["cost"] = data.visits["unserved_cost"].sum()
        tours = [(day, tour) for day, own in enumerate(days) for tour in own]
        left = np.ones(len(data.visits), bool)
        for index, (day, (kind, start, visits, end, _)) in enumerate(tours):
            for name, value in {"day": day, "kind": kind, "start": start, "end": end}.items():
                state.routes[name][index] = value
            state.routes["size"][index], state.touched[index] = len(visits), index
            state.stops[index, : len(visits)], left[list(visits)] = visits, False
        state.pending[: left.sum()] = np.flatnonzero(left)
        state.work["touched_count"], state.work["pending_count"] = len(tours), left.sum()
        self.cost = self.anneal(data, 0, 0.0)

    def anneal(self, data: WeekData, iterations: int, temperature: float) -> float:
        """`data` may have other prices than before."""
        self.cost = anneal_week(data, self.state, iterations, temperature)
        return self.cost

    def days(self) -> list[list[Tour]]:
        found: list[list[Tour]] = [[] for _ in range(self.state.used.shape[1])]
        for route, stops in zip(self.state.routes, self.state.stops, strict=True):
            if size := route["size"]:
                kind, start, end = (int(route[name]) for name in ("kind", "start", "end"))
                found[route["day"]].append(Tour(kind, start, tuple(stops[:size].tolist()), end))
        return found


def anneal_nothing() -> None:
    """So that the kernels are loaded."""
    real: Any = np.zeros((1, 1))
    whole: Any = np.zeros((1, 1), np.int32)
    flags: Any = np.zeros((1, 1), bool)
    tiers: Any = np.zeros((TIERS, 1, 1))
    places = (
        np.zeros(0, layout.VISIT),
        np.zeros(1, layout.KIND),
        real,
        real,
        real[0],
        whole,
        whole,
    )
    fleet = (real, real, real, flags, whole, flags, whole, real)
    data = WeekData._make([*places, *fleet, whole, real, flags, tiers, tiers, False])
    WeekChain(data, [], 0)


def _new_state(data: WeekData) -> WeekState:
    visits, (pools, days), (kinds, hubs) = len(data.visits), data.price.shape, data.based.shape
    # One more than can be in use, since a move may pass a day's limit before it is undone.
    routes = min(visits, int(data.most_routes.sum())) + 1
    stops, measures = min(visits, MOST_STOPS), data.limit.shape[1]
    return WeekState(
        routes=np.zeros(routes, layout.ROUTE),
        stops=np.zeros((routes, stops), np.int32),
        peak_before=np.zeros((routes, stops + 1, measures)),
        peak_after=np.zeros((routes, stops + 1, measures)),
        leaves_min=np.zeros((routes, stops + 1)),
        latest_min=np.zeros((routes, stops + 1)),
        route_of=np.full(visits, UNSERVED, np.int32),
        shipped_kg=np.zeros((pools, days)),
        starts=np.zeros((kinds, hubs, days), np.int32),
        ends=np.zeros((kinds, hubs, days), np.int32),
        used=np.zeros((kinds, days), np.int32),
        worked_min=np.zeros((kinds, days)),
        work=np.zeros(1, layout.WORK)[0],
        pending=np.zeros(visits, np.int32),
        keys=np.zeros(visits),
        touched=np.zeros(routes, np.int32),
        saved_routes=np.zeros(routes, layout.ROUTE),
        saved_stops=np.zeros((routes, stops), np.int32),
        stock_costs=np.zeros((hubs, days)),
        stock_stamps=np.zeros((hubs, days), np.int64),
    )
