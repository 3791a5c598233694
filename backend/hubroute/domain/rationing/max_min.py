"""Max-min fair shares of several supplies, by progressive filling with maximum flows.

The shares rise together until some claims have used up all the supplies that they can draw on.
Those stay there, and the others rise further (Megiddo, 1974).
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

_MOST_FLOW = 2**30  # SciPy's flows are 32-bit


class Claim(NamedTuple):
    amount: int
    supplies: frozenset[int]  # that it can draw on, by index
    priority: int


def fair_shares(claims: Sequence[Claim], supplies: Sequence[int]) -> list[Fraction]:
    """From 0 to 1 for each claim. A lower priority shares what the higher ones need not take."""
    step = 1 + sum(claim.amount for claim in claims) // _MOST_FLOW
    claims = [claim._replace(amount=-(-claim.amount // step)) for claim in claims]
    supplies = [min(supply // step, _MOST_FLOW) for supply in supplies]
    shares, given = [Fraction(0)] * len(claims), [0] * len(claims)
    for priority in sorted({claim.priority for claim in claims}, reverse=True):
        rising = {index for index, claim in enumerate(claims) if claim.priority == priority}
        while rising:
            share, stopped = Fraction(1), rising
            while True:
                for index in rising:
                    shares[index], given[index] = share, math.floor(share * claims[index].amount)
                if not (short := _short_claims(claims, given, supplies)):
                    break
                stopped = short & rising
                drawn_on = frozenset().union(*(claims[index].supplies for index in short))
                left = sum(supplies[s] for s in drawn_on) - sum(given[c] for c in short - rising)
                share = Fraction(left, sum(claims[index].amount for index in stopped))
            rising = rising - stopped
    return shares


def _short_claims(claims: Sequence[Claim], given: list[int], supplies: Sequence[int]) -> set[int]:
    """Claims that together are given more than their supplies hold: one side of a minimum cut."""
    first_supply = len(claims)
    source, sink = first_supply + len(supplies), first_supply + len(supplies) + 1
    arcs = [(source, index, amount) for index, amount in enumerate(given)]
    arcs += [(first_supply + index, sink, amount) for index, amount in enumerate(supplies)]
    for index, claim in enumerate(claims):
        arcs += [(index, first_supply + supply, given[index] + 1) for supply in claim.supplies]
    tails, heads, capacities = np.array(arcs, np.int32).T
    graph = csr_array((capacities, (tails, heads)), shape=(sink + 1, sink + 1))
    flow = maximum_flow(graph, source, sink).flow
    reached = breadth_first_order(graph - flow > 0, source, return_predecessors=False)
    return {int(node) for node in reached if node < first_supply}
