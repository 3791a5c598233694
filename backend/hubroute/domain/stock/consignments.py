"""Transfers of stock between hubs, as they are carried out and accounted for."""

import datetime as dt
from collections.abc import Iterable
from typing import NamedTuple

from hubroute.domain.lanes import Lane

Goods = tuple[tuple[str | None, int], ...]  # kg by product; None serves every product


class Consignment(NamedTuple):
    """One lane's load on one day. It has the lane's terms as they were when it was planned."""

    lane: str
    mode: str | None
    origin: str
    destination: str
    date: dt.date  # it leaves after that day's routes
    arrives: dt.date  # it can be loaded on that morning
    goods_kg: Goods
    departures: int
    cost: float  # without carbon and holding
    co2_kg: float
    terms: Lane  # to price it again, if another weight leaves than was booked

    @classmethod
    def on(
        cls, lane: Lane, date: dt.date, goods_kg: Iterable[tuple[str | None, int]]
    ) -> "Consignment":
        goods = tuple((product, kg) for product, kg in goods_kg if kg)
        kg, arrives = sum(kg for _, kg in goods), date + dt.timedelta(lane.days)
        way = lane.id, lane.mode, lane.origin, lane.destination, date, arrives
        return cls(*way, goods, lane.departures_for(kg), lane.cost(kg), lane.co2_kg(kg), lane)

    @property
    def kg(self) -> int:
        return sum(kg for _, kg in self.goods_kg)
