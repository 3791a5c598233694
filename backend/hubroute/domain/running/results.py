"""What became of each order of a day that has ended."""

import datetime as dt
from typing import Literal, NamedTuple

from hubroute.domain.orders import OrderKey

# "not_planned": the last published plan had no stop for it, and no truck tried.
State = Literal["in_full", "short", "failed", "broke_down", "not_planned"]


class OrderResult(NamedTuple):
    """An order with all its parts."""

    site: str
    order: str | None
    firm: str | None
    product: str | None
    state: State
    asked_delivery_kg: int
    asked_pickup_kg: int
    delivered_kg: int
    picked_up_kg: int
    # By the start hubs of the routes that served it: the hub, and kg delivered and picked up.
    by_hub: tuple[tuple[str, int, int], ...] = ()
    served_min: int | None = None  # of its last part. None if no part was served
    missed_window: bool = False  # a part was served after the last of its windows
    inferred: bool = False  # it counts as served, but nothing was reported of it
    late_since: dt.date | None = None  # its first day, if an earlier closing moved it to this one
    moved_to: dt.date | None = None  # where the rest went
    moved_as: str | None = None  # and its id there

    @property
    def key(self) -> OrderKey:
        return OrderKey(self.site, self.order, self.firm)
