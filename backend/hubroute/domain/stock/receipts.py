"""Goods that reach a hub from outside the network."""

import datetime as dt
from typing import NamedTuple


class Receipt(NamedTuple):
    hub: str
    date: dt.date  # they can be loaded on it
    kg: int
    product: str | None = None
    reference: str | None = None  # the sender's, such as a delivery note's number

    @property
    def name(self) -> tuple[str, str | None, str] | None:
        """One that is posted under the same name replaces it. Those with none add up."""
        return (self.hub, self.product, self.reference) if self.reference else None
