"""What passes between a week's search and the process that runs its models."""

from collections.abc import Sequence
from typing import NamedTuple

from hubroute.domain.plan import Tour
from hubroute.domain.travel import Floats
from hubroute.solvers.instance import Ints
from hubroute.solvers.week.stock_network import StockNetwork


class FlowTask(NamedTuple):
    """The cheapest transfers for these shipments, each by pool and day."""

    stock: StockNetwork
    needed_kg: Ints
    wanted_kg: Ints  # beyond that, as far as the stock reaches
    # Each pool may get up to this much less in the week, at this cost for each kg.
    give_kg: float
    give_cost_per_kg: float
    seconds: float  # infinite for a solve that must repeat exactly


class Flow(NamedTuple):
    flow_kg: Ints
    granted_kg: Ints  # all that can then be shipped


class Column(NamedTuple):
    """A vehicle's day that the exact model may choose."""

    day: int
    tours: Sequence[Tour]
    cost: float


class Visits(NamedTuple):
    order: Ints
    delivery_kg: Ints
    weight_kg: Ints
    priority: Ints
    product: Ints
    due_day: Ints
    late_cost: Floats


class ExactTask(NamedTuple):
    stock: StockNetwork
    visits: Visits
    columns: Sequence[Column]
    starts: Sequence[Sequence[int]]  # by vehicle type, the hub at which each truck begins
    run_costs: Sequence[Floats]  # by vehicle type, of an empty run between two hubs
    settled: Sequence[Sequence[tuple[int, int, int]]]  # by type: a day, and a start and an end hub
    available: Ints  # by type and day
    first_night: int  # for an empty run
    is_balanced: bool
    seconds: float


class Exact(NamedTuple):
    chosen: Sequence[int]  # columns
    flow_kg: Ints
    cost: float
    proven: bool
