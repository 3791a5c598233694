"""Several orders for one site: the minutes that a call saves, and the sequences worth trying."""

from collections.abc import Sequence

import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.instance import Instance, Mask
from hubroute.solvers.mip.loads import Loads


def same_site(instance: Instance) -> Mask:
    """By two visits: they are different orders for one retailer."""
    rows = instance.site_rows[instance.hub_count :]
    return np.asarray((rows[:, None] == rows) & ~np.eye(len(rows), dtype=bool))


def saved_min(instance: Instance) -> Floats:
    """By two nodes: what the first takes less than its `service_min`, if the second follows it."""
    return np.pad(same_site(instance) * instance.call_min[:, None], (instance.hub_count, 0))


def goes_first(instance: Instance, loads: Loads) -> Mask:
    """By two visits i and j of one site: wherever j, i keeps the rules, so does i, j, at one cost.

    That is so if i leaves no more aboard in any measure, opens no later, and must be over no later.
    No chain of such pairs is a cycle, so exchanging them within a call comes to an end.
    """
    over_min = instance.closes_min + instance.service_min
    no_later = same_site(instance)
    for figures in (*(loads.pickup - loads.delivery).T, instance.opens_min, over_min):
        no_later &= figures[:, None] <= figures
    return np.asarray(no_later & (~no_later.T | np.triu(no_later)))


def in_sequence(visits: Sequence[int], first: Mask) -> list[int]:
    """The same route, in which no visit comes right after one that it `goes_first` of."""
    ordered = list(visits)
    at = 1
    while at < len(ordered):
        if first[ordered[at], ordered[at - 1]]:
            ordered[at - 1], ordered[at] = ordered[at], ordered[at - 1]
            at = max(1, at - 1)
        else:
            at += 1
    return ordered
