"""How an order that fits no truck becomes several visits."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Protocol

from hubroute.domain.amounts import Amounts, Units
from hubroute.domain.orders import Visit


class Carrier(Protocol):
    """What splitting needs to know of a type of truck."""

    @property
    def count(self) -> int: ...
    @property
    def max_load_kg(self) -> int: ...
    @property
    def limits(self) -> Units: ...
    def suits(self, visit: Visit) -> bool: ...


def part_count(whole: Visit, trucks: Sequence[Carrier]) -> int:
    largest_kg = max((t.max_load_kg for t in trucks if t.count and t.suits(whole)), default=0)
    return max(1, -(-whole.peak_load_kg // largest_kg)) if largest_kg else 1


def split(whole: Visit, parts: int) -> list[Visit]:
    """Parts that differ by at most 1 kg, the heavier first."""
    if parts == 1:
        return [whole]

    def share(units: Units, part: int) -> Units:
        return Amounts((unit, (amount + parts - part) // parts) for unit, amount in units.items())

    return [
        replace(
            whole,
            part=part,
            delivery_kg=(whole.delivery_kg + parts - part) // parts,
            pickup_kg=(whole.pickup_kg + parts - part) // parts,
            delivery_units=share(whole.delivery_units, part),
            pickup_units=share(whole.pickup_units, part),
        )
        for part in range(1, parts + 1)
    ]
