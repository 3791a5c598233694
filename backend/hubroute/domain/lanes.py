"""Carriage that is bought between two hubs."""

import math
import re
from dataclasses import dataclass

from hubroute.domain.closures import EVERY_WEEKDAY

_RAIL = re.compile(r"\b(rail|train)|รถไฟ|ราง", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Lane:
    id: str
    origin: str
    destination: str
    mode: str | None = None
    days: int = 1  # mornings until it can be loaded
    weekdays: frozenset[int] = EVERY_WEEKDAY  # on which it leaves. Monday is 0
    capacity_kg: int | None = None  # of one departure
    departures: int | None = None  # in a day
    cost_per_departure: float = 0.0
    cost_per_tonne: float = 0.0
    co2_kg_per_departure: float = 0.0
    co2_kg_per_tonne: float = 0.0

    def departures_for(self, kg: int) -> int:
        return math.ceil(kg / self.capacity_kg) if self.capacity_kg else min(kg, 1)

    def cost(self, kg: int) -> float:
        """Of one day's load, without carbon and holding."""
        return self.departures_for(kg) * self.cost_per_departure + kg / 1000 * self.cost_per_tonne

    def co2_kg(self, kg: int) -> float:
        by_weight_kg = kg / 1000 * self.co2_kg_per_tonne
        return self.departures_for(kg) * self.co2_kg_per_departure + by_weight_kg


def is_rail(mode: str | None) -> bool:
    """A mode is only a label, so this goes by its words: a trailer is no train."""
    return bool(_RAIL.search(mode or ""))
