"""Choosing the transfers that bring the stock for a week's routes."""

import math
from collections.abc import Sequence

import numpy as np

from hubroute.domain.plan import Tour
from hubroute.solvers.instance import Ints
from hubroute.solvers.week.models import Models
from hubroute.solvers.week.prices import prices
from hubroute.solvers.week.search import WeekSearch
from hubroute.solvers.week.tasks import Flow, FlowTask

MODEL_SHARE = 0.03  # of the time limit, for one solve of the stock flow
# It has at least so long, in all and for each arc, where this share allows.
SHORT_S, ARC_S, SHORT_SHARE = 0.8, 2e-4, 0.1


class Transfers:
    def __init__(self, search: WeekSearch, models: Models) -> None:
        self.search, self.models = search, models
        self.week, self.stock = search.instance, search.instance.stock

    def wanted_kg(self, days: Sequence[Sequence[Tour]], due: Ints | None = None) -> Ints:
        """For the visits on no route: at the nearest hub that their goods can reach in time."""
        week, stock, wanted_kg = self.week, self.stock, self.stock.nothing
        served = [visit for tours in days for tour in tours for visit in tour.visits]
        visits = np.setdiff1d(np.arange(week.whole.visit_count), served)
        left_kg = stock.overnight_kg(week.shipped_kg(days), stock.no_flow)
        can_have = (left_kg > 0) | np.isfinite(prices(stock, stock.nothing).brought)
        can_have = np.vstack([can_have, np.ones(week.days, bool)])[stock.pool_of]
        hubs = np.arange(week.whole.hub_count)
        for day in range(week.days):
            own = visits[week.may_come[visits, day]]
            own = own if due is None else own[due[own] <= day]
            km = week.whole.legs(hubs, len(hubs) + own[:, None])[0]
            km[~can_have[:, week.product[own], day].T] = math.inf
            km[:, ~week.is_open[:, day]] = math.inf
            found = np.isfinite(km.min(axis=1))
            week.draw(wanted_kg[:, day], km.argmin(axis=1)[found], own[found])
            visits = np.setdiff1d(visits, own[found])
        return wanted_kg

    def flow(
        self,
        needed_kg: Ints,
        wanted_kg: Ints,
        give_kg: float = 0.0,
        give_cost_per_kg: float = 0.0,
        *,
        otherwise: Flow | None = None,
    ) -> Flow:
        """With no lane, or no answer, the stock goes to the earliest days."""
        flow: Flow | None = None
        if self.stock.arcs:
            limit_s = self.search.options.time_limit_s
            wanted_s = max(SHORT_S, ARC_S * len(self.stock.arcs))
            seconds = max(MODEL_SHARE * limit_s, min(wanted_s, SHORT_SHARE * limit_s))
            seconds = min(seconds, SHORT_S) if self.search.stopped else seconds
            task = FlowTask(self.stock, needed_kg, wanted_kg, give_kg, give_cost_per_kg, seconds)
            flow = self.models.solve(task)
        if found := flow or otherwise:
            return found
        granted_kg = needed_kg.copy()
        for day in range(self.week.days):
            spare_kg = self.stock.spare_kg(granted_kg, self.stock.no_flow, day)
            granted_kg[:, day] += np.minimum(wanted_kg[:, day], spare_kg)
        return Flow(self.stock.no_flow, granted_kg)
