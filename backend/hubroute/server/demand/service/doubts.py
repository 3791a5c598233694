"""Figures that look too large to be meant."""

import datetime as dt
import statistics
import threading
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache, cached

from hubroute.domain.problem import Hub, Retailer
from hubroute.domain.units import tonnes_text
from hubroute.formats.figure_doubts import TIMES_SLIP, LargeFigure, slips, times_text
from hubroute.formats.figures import Figures, ForecastRow
from hubroute.formats.schema import FigureName
from hubroute.server.core.access import Caller, owns_site
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.figures import SiteDay
from hubroute.server.demand.store import board, forecasts, history
from hubroute.server.demand.store.forecasts import PostedFigure
from hubroute.server.networks.service.networks import NetworkSummary, find_network, load_network

# Half of ten, so that a slipped digit still shows on a quiet day.
TIMES_USUAL = 5
# Sites differ in size, so one with no past of its own must stand out further from the others.
TIMES_OTHERS = 10
FEWEST_OTHERS = 5
USUAL_DAYS = 14
HISTORY_DAYS = 56
_FEW_SITES = 500  # are named in a query

Key = tuple[str, str]  # a site, and the name of a figure


class _Standing(NamedTuple):
    kg: Mapping[Key, int]  # those above 0
    typical_kg: Mapping[str, float]
    largest_truck_kg: int
    fleet_kg: int
    splits_orders: bool


class Doubts:
    """Judges a figure by its site's recent or standing ones, else by other sites and the trucks.

    A firm's figure is judged by nothing but what that firm has sent, and the trucks.
    """

    def __init__(
        self,
        standing: _Standing,
        caller: Caller,
        usual_kg: Mapping[Key, float],
        predicted_kg: Mapping[Key, float],
        typical_kg: Mapping[str, float],
    ) -> None:
        self._standing, self._usual_kg, self._predicted_kg = standing, usual_kg, predicted_kg
        self._typical_kg, self._sees_fleet = typical_kg, caller.sites is None and not caller.firm

    def about(self, site: str, name: str, kg: int | None) -> str | None:
        if not kg:
            return None
        standing_kg = self._standing.kg.get((site, name))
        for base_kg, what in (
            (self._usual_kg.get((site, name)), "its usual"),
            (self._predicted_kg.get((site, name)), "the predicted"),
            (standing_kg, "its standing"),
        ):
            if not base_kg:
                continue
            if kg >= TIMES_USUAL * base_kg:
                return times_text(kg, base_kg, what)
            # The recent figures may have been sent in kilograms too.
            if standing_kg:
                slipped = kg >= TIMES_SLIP * standing_kg
                return times_text(kg, standing_kg, "its standing") if slipped else None
            return self._beyond_trucks(name, kg, has_past=True)
        if (typical_kg := self._typical_kg.get(name)) and kg >= TIMES_OTHERS * typical_kg:
            return times_text(kg, typical_kg, "a typical site's")
        return self._beyond_trucks(name, kg, has_past=False)

    def _beyond_trucks(self, name: str, kg: int, has_past: bool) -> str | None:
        _, _, largest_kg, fleet_kg, splits = self._standing
        if name == "stock":
            most_kg, what = TIMES_SLIP * fleet_kg, f"{TIMES_SLIP} days' loads for the whole fleet"
        elif splits or has_past:
            most_kg, what = fleet_kg, "the whole fleet holds"
        else:
            most_kg, what = largest_kg, "any truck holds"
        if not 0 < most_kg < kg:
            return None
        return f"more than {what}" + (f" ({tonnes_text(most_kg)})" if self._sees_fleet else "")


def day_doubts(
    db: Connection, caller: Caller, network_id: str, date: dt.date, sites: Collection[SiteDay]
) -> Doubts:
    """For the figures that the caller's sites have on a day."""
    sites = sites if caller.firm is None else [day.of_firm(caller.firm) for day in sites]
    figures = {(s.site.id, name): f for s in sites for name, f in s.figures.items()}
    return Doubts(
        _known_standing(db, caller, find_network(db, network_id)),
        caller,
        board.mean_kg(
            db, network_id, _days_before(date, USUAL_DAYS), date, caller.sites, caller.firm
        ),
        {key: figure.predicted.kg for key, figure in figures.items() if figure.predicted},
        _typical({key: figure.kg for key, figure in figures.items()}),
    )


def large_forecasts(
    db: Connection,
    caller: Caller,
    network: NetworkSummary,
    rows: Sequence[ForecastRow],
    *,
    quick: bool = False,
) -> list[LargeFigure]:
    """Among rows that are being sent. It reads history in place of predictions, which take long.

    `quick` is for systems that post site by site. It asks the database nothing more where the
    standing figures bear the rows out, and takes the other sites at their standing figures.
    """
    standing = _known_standing(db, caller, network)
    if quick:
        rows = [row for row in rows if not _near_standing(standing, row)]
    if not rows:
        return []
    first, sites = min(row.date for row in rows), list({row.site for row in rows})
    among = sites if len(sites) <= _FEW_SITES else caller.sites
    usual_kg = board.mean_kg(
        db, network.id, _days_before(first, USUAL_DAYS), first, among, caller.firm
    )
    unknown = {row.site for row in rows for n in row.figures_kg if (row.site, n) not in usual_kg}
    if unknown and caller.firm is None:
        usual_kg = _taken_kg(db, network.id, [*unknown], min(first, network.tomorrow)) | usual_kg
    typical_kg = standing.typical_kg if caller.sites is None else {}
    if not quick:
        posted = forecasts.current(db, network.id, first, firm=caller.firm)
        day_kg = {**standing.kg, **_sites_kg(posted, rows)}
        typical_kg = _typical({key: kg for key, kg in day_kg.items() if owns_site(caller, key[0])})
    judge = Doubts(standing, caller, usual_kg, {}, typical_kg)
    return [
        LargeFigure(row, name, reason)
        for row in rows
        for name, kg in row.figures_kg.items()
        if (reason := judge.about(row.site, name, kg))
    ]


def _sites_kg(posted: Sequence[PostedFigure], rows: Sequence[ForecastRow]) -> Counter[Key]:
    """Each site's figures over its firms and products, once the rows are stored."""
    lines_kg = {(f.site, f.figure, f.firm, f.product): f.kg for f in posted}
    for row in rows:
        for name, kg in row.figures_kg.items():
            lines_kg[row.site, name, row.firm, row.product] = kg or 0
    sites_kg: Counter[Key] = Counter()
    for key, kg in lines_kg.items():
        sites_kg[key[:2]] += kg
    return sites_kg


def large_history(
    db: Connection, caller: Caller, network_id: str, figures: Figures
) -> list[LargeFigure]:
    """Odd figures among a site's others, and sites whose figures are too large on the whole."""
    if not len(figures):
        return []
    middles = list(_middle_rows(figures))
    shares = {(row.site, row.product, *row.figures_kg): count for row, count in middles}
    network = find_network(db, network_id)
    found = large_forecasts(db, caller, network, [row for row, _ in middles], quick=True)
    whole = [
        it._replace(count_like_it=shares[it.row.site, it.row.product, it.figure]) for it in found
    ]
    return [*whole, *slips(figures)]


def _middle_rows(figures: Figures) -> Iterator[tuple[ForecastRow, int]]:
    """For each site and figure, a row that gives its median, and how many it has above 0."""
    for name, kg in figures.given_kg.items():
        median_kg = figures.median_kg(name)
        counts = np.bincount(figures.site[kg > 0], minlength=len(figures.sites))
        found = np.flatnonzero((kg == median_kg[figures.site]) & (kg > 0))
        for at in found[np.unique(figures.site[found], return_index=True)[1]].tolist():
            row = figures.entry(at)
            given: dict[FigureName, int | None] = {name: int(kg[at])}
            yield replace(row, figures_kg=given), int(counts[figures.site[at]])


def _near_standing(standing: _Standing, row: ForecastRow) -> bool:
    figures_kg = row.figures_kg.items()
    return all(
        not kg or kg < TIMES_USUAL * standing.kg.get((row.site, n), 0) for n, kg in figures_kg
    )


def _taken_kg(
    db: Connection, network_id: str, sites: Sequence[str], before: dt.date
) -> dict[Key, float]:
    """The median of each site's recent history, zeros aside."""
    taken = history.load(db, network_id, sites, _days_before(before, HISTORY_DAYS), before)
    return {
        (sites[at], history.FIGURES[figure]): statistics.median(kg[kg > 0].tolist())
        for figure, at in np.argwhere((taken > 0).any(axis=2)).tolist()
        for kg in [taken[figure, at]]
    }


def _days_before(date: dt.date, days: int) -> dt.date:
    return dt.date.fromordinal(max(1, date.toordinal() - days))


def _typical(day_kg: Mapping[Key, int | None]) -> dict[str, float]:
    by_name = defaultdict(list)
    for (_, name), kg in day_kg.items():
        if kg:
            by_name[name].append(kg)
    return {n: statistics.median(kgs) for n, kgs in by_name.items() if len(kgs) > FEWEST_OTHERS}


def _known_standing(db: Connection, caller: Caller, summary: NetworkSummary) -> _Standing:
    standing = _standing(db, summary)
    return standing if caller.firm is None else standing._replace(kg={}, typical_kg={})


# Every posted figure needs this, and it is far smaller than the network.
@cached(LRUCache(512), key=lambda db, summary: summary, condition=threading.Condition())
def _standing(db: Connection, summary: NetworkSummary) -> _Standing:
    problem = load_network(db, summary.id).problem
    kg = {
        (site.id, name): found
        for site in problem.sites
        for name in (("stock",) if isinstance(site, Hub) else history.FIGURES)
        if (found := standing_figure_kg(site, name))
    }
    for order, name in product(problem.orders, history.FIGURES):
        if order_kg := getattr(order, f"{name}_kg"):
            kg[order.site, name] = kg.get((order.site, name), 0) + order_kg
    fleet_kg = sum(truck.max_load_kg * truck.count for truck in problem.trucks)
    splits = problem.settings.split_oversize
    return _Standing(kg, _typical(kg), problem.largest_capacity_kg, fleet_kg, splits)


def standing_figure_kg(site: Hub | Retailer, name: str) -> int | None:
    """A retailer's standing 0 is the default, and says nothing. A hub's is an empty hub."""
    return site.total_stock_kg if isinstance(site, Hub) else getattr(site, f"{name}_kg") or None
