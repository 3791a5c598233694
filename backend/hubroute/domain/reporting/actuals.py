"""What became of the orders of closed days, as figures that add up."""

from collections.abc import Sequence
from typing import NamedTuple

from hubroute.domain.running.results import OrderResult


class Actuals(NamedTuple):
    planned_kg: int = 0  # the deliveries of the same days' plans
    delivered_kg: int = 0
    picked_up_kg: int = 0
    # Parts of `delivered_kg`:
    overdue_kg: int = 0  # for orders that an earlier day had moved on
    inferred_kg: int = 0
    # Of each order on its first day alone. Never a hub's, as one that is not served has no hub.
    undelivered_kg: int = 0
    orders: int = 0
    served: int = 0  # wholly or in part
    on_time: int = 0
    in_full: int = 0
    on_time_in_full: int = 0
    inferred: int = 0
    overdue: int = 0  # orders on a later day, which are in none of those counts


def summed(actuals: Sequence[Actuals]) -> Actuals:
    return actuals[0] if len(actuals) == 1 else Actuals(*map(sum, zip(*actuals, strict=True)))


def goods_of(result: OrderResult, delivered_kg: int, picked_up_kg: int) -> Actuals:
    """Of all that an order got, or of what one hub gave it."""
    overdue_kg = delivered_kg if result.late_since else 0
    return Actuals(0, delivered_kg, picked_up_kg, overdue_kg, delivered_kg * result.inferred)


def actuals_of(result: OrderResult) -> Actuals:
    goods = goods_of(result, result.delivered_kg, result.picked_up_kg)
    if result.late_since:
        return goods._replace(overdue=1)
    served, in_full = result.served_min is not None, result.state == "in_full"
    served = served and bool(result.delivered_kg or not result.asked_delivery_kg)
    on_time = served and not result.missed_window
    return goods._replace(
        undelivered_kg=max(result.asked_delivery_kg - result.delivered_kg, 0),
        orders=1,
        served=int(served),
        on_time=int(on_time),
        in_full=int(in_full),
        on_time_in_full=int(on_time and in_full),
        inferred=int(result.inferred),
    )
