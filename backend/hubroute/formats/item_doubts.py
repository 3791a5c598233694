"""Weights that look like kilograms, in a truck or site that comes from a form or from JSON."""

import math
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from hubroute.domain.problem import Problem
from hubroute.formats.tables.options import Choice, Question
from hubroute.formats.wording import bare

# Road trains and the study's trucks stay well below this.
HEAVIEST_TRUCK_T = 500
# An order may be some truckloads, but hardly this many.
MOST_TRUCKLOADS = 10
LARGE_WEIGHT = "large-weight"  # confirms a form's

Item = Mapping[str, Any]


def typed_weight_doubts(
    problem: Problem, was: Item, item: Item, confirmed: Collection[str]
) -> Iterator[Question]:
    """About the weights that a form has made unlikely, and not those that were so before."""
    weighed = all(truck.capacity_kg for truck in problem.trucks if truck.count)
    largest_t = problem.largest_capacity_kg / 1000 if weighed else math.inf
    of_orders = MOST_TRUCKLOADS * largest_t, f"is over {MOST_TRUCKLOADS} loads of the largest truck"
    limits = {"delivery": of_orders, "pickup": of_orders}
    limits["capacity"] = HEAVIEST_TRUCK_T, "is more than any truck holds"
    for field, (most_t, why) in () if LARGE_WEIGHT in confirmed else limits.items():
        tonnes = item.get(field, 0)
        if was.get(field, 0) <= most_t < tonnes:
            message = (
                f"A {field} of {tonnes:,.12g} t {why}. "
                f"If you meant kilograms, type {tonnes:.12g} kg."
            )
            choice = Choice(LARGE_WEIGHT, f"{tonnes:,.12g} t is right")
            yield Question("confirm", message, (choice,), field=field)


def json_truck_doubts(problem: Problem, source: str) -> Iterator[Question]:
    for truck in problem.trucks:
        if truck.capacity_kg and truck.capacity_kg >= 1000 * HEAVIEST_TRUCK_T:
            message = (
                f"{source}: truck {bare(truck.id)} holds {truck.capacity_kg / 1000:,.12g} t. "
                "Weights in JSON are tonnes: correct the file if these are kilograms."
            )
            yield Question("confirm", message, (Choice("capacity", "they are tonnes"),))
            return
