"""Closing a hub, and adding one."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from hubroute.domain.amounts import Amounts
from hubroute.domain.approaches import changes_hubs
from hubroute.domain.far_sites import far_sites
from hubroute.domain.leg_estimates import median_ratio
from hubroute.domain.problem import Hub, Matrix, Problem, Window
from hubroute.domain.scenario.changed import (
    Changed,
    figure,
    find,
    named,
    period_text,
    refusal,
    trucks_text,
)
from hubroute.domain.scenario.stock import can_receive, goods_text, moving_notes, received, stock_of
from hubroute.domain.travel import Floats, Travel, has_matrix

_RUNNING_COSTS = "What a hub costs to run, such as rent and staff, is not counted."


@dataclass(frozen=True, slots=True)
class CloseHub:
    """The trucks that are based there go to `to`, by default the nearest hub. So does its stock."""

    hub: str
    to: str | None = None
    move_stock: bool = True  # or else it leaves the network

    def apply(self, problem: Problem, hubs_out: frozenset[str] = frozenset()) -> Changed:
        closed = find(problem.hubs, self.hub, "hub", "hub")
        row = problem.site_row[closed.id]
        others = [at for at, hub in enumerate(problem.hubs) if at != row and hub.id not in hubs_out]
        if not others:
            only = "the only hub that is not out for the day" if hubs_out else "the only hub"
            raise refusal("hub", f"{closed.id} is {only}. Add another before closing it.")
        if self.to == closed.id:
            raise refusal("to", f"{closed.id} is being closed, so nothing can move to it.")
        if self.to is None:
            km, _ = Travel(problem).legs(row, others)
            receiver = problem.hubs[others[int(np.argmin(km))]]
        else:
            receiver = find(problem.hubs, self.to, "hub", "to")
        words, notes = [f"Close {named(closed)}."], [_RUNNING_COSTS]
        if (goods := stock_of(closed)) and not self.move_stock:
            words.append(f"Its {goods_text(goods)} leave the network.")
        elif goods:
            if not can_receive(receiver, goods):
                raise refusal(
                    "move_stock",
                    f"{receiver.id} keeps its stock by product, and {closed.id} does not. Move "
                    "that stock first, product by product, or let it leave the network.",
                )
            words.append(f"Its {goods_text(goods)} go to {named(receiver)}.")
            receiver = received(receiver, goods)
            notes += moving_notes(receiver, goods)
        elif closed.total_stock_kg is None and receiver.total_stock_kg is not None:
            words.append("Its stock had no limit, so there is no amount to move.")
        words += _rehoming(problem, closed, receiver)

        def moved(hub: str | None) -> str | None:
            return receiver.id if hub == closed.id else hub

        def cut(matrix: Matrix | None) -> Matrix | None:
            return None if matrix is None else np.delete(np.delete(matrix, row, 0), row, 1)

        if roads := problem.roads:
            off_road_m = {site: m for site, m in roads.off_road_m.items() if site != closed.id}
            roads = replace(roads, off_road_m=off_road_m)
        changed = replace(
            problem,
            roads=roads,
            hubs=tuple(
                receiver if hub.id == receiver.id else hub for hub in problem.hubs if hub != closed
            ),
            trucks=tuple(
                replace(truck, start_hub=moved(truck.start_hub), end_hub=moved(truck.end_hub))
                for truck in problem.trucks
            ),
            distances_km=cut(problem.distances_km),
            durations_min=cut(problem.durations_min),
        )
        return Changed(changed, " ".join(words), tuple(notes))


def _rehoming(problem: Problem, closed: Hub, receiver: Hub) -> Iterator[str]:
    counts: Counter[tuple[bool, bool]] = Counter()
    for truck in problem.trucks:
        counts[truck.start_hub == closed.id, truck.end_hub == closed.id] += truck.count
    if based := counts[True, True] + counts[True, False]:
        verb = "start and end" if counts[True, True] == based else "start"
        yield f"Its {trucks_text(based)} will {verb} at {named(receiver)}."
    if ending := counts[False, True] + counts[True, True] * (counts[True, True] < based):
        yield f"The {trucks_text(ending)} that had to end there will end at {named(receiver)}."


@dataclass(frozen=True, slots=True)
class AddHub:
    """Where the day has tables of km or minutes, the new hub's rows are estimated to match them."""

    id: str
    lat: float
    lon: float
    name: str | None = None
    stock_kg: int | None = None
    holding_cost_per_t: float = 0.0
    stocks_kg: Amounts[int] | None = None  # by product, in place of `stock_kg`
    service_min: float = 0.0
    window: Window | None = None

    def apply(self, problem: Problem) -> Changed:
        if self.id in problem.site_row:
            raise refusal("id", f"The id {self.id} is taken by another site.")
        if unplaced := next((site for site in problem.sites if site.lat is None), None):
            raise refusal(
                "lat",
                f"The distance table has no row for a new hub, and none can be estimated, as "
                f"{unplaced.id} has no coordinates. Give every site coordinates first.",
            )
        hub = Hub(self.id, self.name, self.lat, self.lon, self.stock_kg, self.holding_cost_per_t)
        hub = replace(hub, service_min=self.service_min, window=self.window)
        if self.stocks_kg is not None:
            if self.stock_kg:
                raise refusal("stocks", "Give one stock for all products or one of each, not both.")
            for product in self.stocks_kg:
                find(problem.products, product, "product", "stocks")
            hub = replace(hub, stock_kg=None, stocks_kg=self.stocks_kg)
        changed = replace(problem, hubs=(*problem.hubs, hub))
        notes, estimate = [_RUNNING_COSTS], None
        if has_matrix(problem):
            changed, estimate = _with_estimates(problem, changed)
        notes += [f"{named(hub)}: {far.message}" for far in far_sites(changed) if far.site == hub]
        if not hub.service_min and any(other.service_min for other in problem.hubs):
            notes.append(f"Loading takes no time at {named(hub)}, which favours it.")
        if not hub.window and all(other.window for other in problem.hubs):
            notes.append(f"{named(hub)} never closes, unlike the other hubs.")
        if hub.total_stock_kg is None:
            stock = "no limit on its stock, and so no holding cost"
        else:
            held = f"{figure(hub.holding_cost_per_t)} {problem.settings.currency} a tonne"
            stock = goods_text(stock_of(hub), "new stock") if hub.total_stock_kg else "no stock"
            stock += f" and a holding cost of {held}"
        place = f"{figure(self.lat)}, {figure(self.lon)}"
        words = f"Add the hub {named(hub)} at {place}, with {stock}."
        if hub.service_min:
            words += f" Loading takes {figure(hub.service_min)} min."
        if hub.window:
            words += f" It is open {period_text(hub.window)}."
        # On roads they only stand in until the job has asked OSRM.
        return Changed(changed, words, tuple(notes), estimate=None if problem.roads else estimate)


def idle_hubs(base: Problem, changed: Problem) -> Iterator[str]:
    """A new hub that can send nothing is more likely an oversight than the question."""
    starts = {truck.start_hub for truck in changed.trucks if truck.count}
    reloads = any(changes_hubs(changed, truck) for truck in changed.trucks if truck.count)
    for hub in (hub for hub in changed.hubs if hub.id not in base.site_row):
        if starts.isdisjoint({None, hub.id}):
            why = "each is based elsewhere" + (", and can only reload there" if reloads else "")
            yield f"No truck can start at {named(hub)}: {why}. Move some there."
        if hub.total_stock_kg == 0:
            yield f"{named(hub)} has no stock, so it only takes returns. Move some there."


def _with_estimates(before: Problem, after: Problem) -> tuple[Problem, str]:
    """The straight line times the tables' own median ratio, so that the new hub is not favoured."""
    new = len(before.hubs)
    hubs, sites = np.arange(new)[:, None], np.arange(len(before.sites))[None, :]
    travel = Travel(before)
    straight_km = travel.great_circle_km(hubs, sites)
    km, minutes = travel.legs(hubs, sites)
    detour = median_ratio(km, straight_km, before.settings.detour_factor)
    pace = median_ratio(minutes, km, 60 / before.settings.speed_kmh)
    new_km = detour * Travel(after).great_circle_km(np.array(new), np.arange(len(after.sites)))

    def grown(matrix: Matrix | None, legs: Floats) -> Matrix | None:
        if matrix is None:
            return None
        return np.insert(np.insert(matrix, new, np.delete(legs, new), 0), new, legs, 1)

    after = replace(
        after,
        distances_km=grown(before.distances_km, new_km),
        durations_min=grown(before.durations_min, pace * new_km),
        estimated_sites=tuple(dict.fromkeys([*before.estimated_sites, after.hubs[new].id])),
    )
    return after, (
        f"The day's tables have no row for {named(after.hubs[new])}, so its legs are estimated as "
        f"{detour:.2f} × the straight line, which is typical of the other hubs' legs."
    )
