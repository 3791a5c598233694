"""Transfers of stock between hubs, as they are carried out and accounted for."""

import datetime as dt
from typing import NamedTuple


class Consignment(NamedTuple):
    """One lane's load on one day. It has the lane's terms as they were when it was planned."""

    lane: str
    mode: str | None
    origin: str
    destination: str
    date: dt.date  # it leaves after that day's routes
    arrives: dt.date  # it can be loaded on that morning
    goods_kg: tuple[tuple[str | None, int], ...]  # by product; None serves every product
    departures: int
    cost: float  # without carbon and holding
    co2_kg: float

    @property
    def kg(self) -> int:
        return sum(kg for _, kg in self.goods_kg)
