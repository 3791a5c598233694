"""What a day would take from each hub, with no plan: each order from the nearest that has any."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.problem import Problem
from hubroute.domain.stock.ledger import Kg, Stock, is_pooled
from hubroute.domain.travel import Travel, blocks
from hubroute.domain.underway import NO_PRODUCT

Rows = NDArray[np.intp]


class Draw(NamedTuple):
    shipped_kg: Mapping[str, Kg]  # by hub
    short_kg: Kg  # that no hub has


def draw_from_nearest(problem: Problem, available: Mapping[str, Stock]) -> Draw:
    """`available` has the hubs that are open."""
    asked: dict[str, Counter[int]] = defaultdict(Counter)
    for order in problem.all_orders:
        asked[order.product or NO_PRODUCT][problem.site_row[order.site]] += order.delivery_kg
    left = {hub: None if stock is None else Counter(stock) for hub, stock in available.items()}
    shipped: dict[str, Counter[str]] = defaultdict(Counter)
    travel, short = Travel(problem), Counter[str]()
    for product, by_site in asked.items():
        sites, kg = np.array(list(by_site), np.intp), np.array(list(by_site.values()), np.int64)
        keys = {hub: NO_PRODUCT if is_pooled(stock) else product for hub, stock in left.items()}
        # Each round serves every order, or empties a hub.
        while kg.any() and (hubs := [h for h, own in left.items() if own is None or own[keys[h]]]):
            sites, kg = sites[kg > 0], kg[kg > 0]
            rows = np.array([problem.site_row[hub] for hub in hubs], np.intp)
            nearest = _nearest(travel, rows, sites)
            for at in np.unique(nearest):
                hub, own = hubs[at], np.flatnonzero(nearest == at)
                taken = kg[own]
                if (stock := left[hub]) is not None:
                    taken = np.diff(np.minimum(taken.cumsum(), stock[keys[hub]]), prepend=0)
                    stock[keys[hub]] -= int(taken.sum())
                kg[own] -= taken
                shipped[hub][product] += int(taken.sum())
        short[product] = int(kg.sum())
    return Draw(shipped, +short)


def _nearest(travel: Travel, hubs: Rows, sites: Rows) -> Rows:
    parts = blocks(len(sites), len(hubs))
    return np.concatenate([travel.legs(hubs, sites[part, None])[0].argmin(1) for part in parts])
