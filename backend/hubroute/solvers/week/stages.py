"""The stages of annealing a week. Each offers a valid schedule; docs/week.md has the method."""

from collections.abc import Sequence

import numpy as np

from hubroute.domain.plan import Tour
from hubroute.solvers.instance import Ints
from hubroute.solvers.week.cooling import Cooling
from hubroute.solvers.week.days import DayRouter, Outline
from hubroute.solvers.week.instance import Schedule
from hubroute.solvers.week.models import Models
from hubroute.solvers.week.prices import prices
from hubroute.solvers.week.search import WeekScore, WeekSearch
from hubroute.solvers.week.tasks import Flow
from hubroute.solvers.week.transfers import Transfers


class Stages:
    def __init__(self, search: WeekSearch, models: Models) -> None:
        self.search, self.transfers = search, Transfers(search, models)
        self.week, self.stock = search.instance, search.instance.stock
        self.router = DayRouter(self.week, search.fleet)

    def day_by_day(self, share: float) -> WeekScore:
        """Each order on its first day, and each hub stocked for the orders nearest to it."""
        return self._afresh(self.week.first_day, share)

    def on_chosen_days(self, share: float, routing_share: float) -> None:
        """Anneal all days together only to choose each order's day, and route each day afresh."""
        due = self.week.due_days(Cooling(self.transfers, share).run())
        self._afresh(due, routing_share)

    def all_days(self, share: float, routing_share: float) -> None:
        """Anneal all days together, and then route each under the real rules."""
        days = Cooling(self.transfers, share).run()
        wanted_kg = self.week.shipped_kg(days) + self.transfers.wanted_kg(days)
        self._route(days, self.transfers.flow(self.stock.nothing, wanted_kg), routing_share)

    def improve(self, share: float) -> None:
        """Route each day of the best schedule again, with stock sent for what it leaves out."""
        days = self.search.best.days
        flow = Flow(self.search.best.flow_kg, self.week.shipped_kg(days))
        if (wanted_kg := self.transfers.wanted_kg(days)).any():
            flow = self.transfers.flow(flow.granted_kg, wanted_kg, otherwise=flow)
        self._route(days, flow, share)

    def _afresh(self, due: Ints, share: float) -> WeekScore:
        nothing: list[list[Tour]] = [[] for _ in range(self.week.days)]
        flow = self.transfers.flow(self.stock.nothing, self.transfers.wanted_kg(nothing, due))
        return self._route(nothing, flow._replace(granted_kg=self.stock.nothing), share, due)

    def _route(
        self, days: Sequence[Sequence[Tour]], flow: Flow, share: float, due: Ints | None = None
    ) -> WeekScore:
        """With `due` in place of routes, each day weighs only its own holding cost."""
        if due is None:
            so_far_kg, due = self.stock.so_far_kg(flow.granted_kg), self.week.due_days(days)
            price = prices(self.stock, flow.granted_kg, flow.flow_kg).marginal(so_far_kg)
        else:
            price = np.broadcast_to(-self.stock.holding_per_kg[:, None], flow.granted_kg.shape)
        outline = Outline(days, due, flow.flow_kg, flow.granted_kg, price)
        routed = self.router.route(outline, self.search.annealer(share))
        score = self.search.offer(routed)
        if self.stock.arcs:  # what the routes did not take need not be sent
            needed_kg = self.week.shipped_kg(routed.days)
            trimmed = self.transfers.flow(needed_kg, self.stock.nothing, otherwise=flow)
            score = min(score, self.search.offer(Schedule(routed.days, trimmed.flow_kg)))
        return score
