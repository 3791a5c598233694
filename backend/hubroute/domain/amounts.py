"""Amounts by name: an order's units, a truck's limits, or a hub's stock of each product."""

import re
from collections.abc import ItemsView, Iterable, Iterator, Mapping, Sequence
from typing import Protocol, TypeVar

# Units are rounded to this many decimals on reading and in every sum, so that sums are exact.
UNIT_DECIMALS = 6
# Any other unit, such as a cage or a pallet, is counted in whole pieces.
_MEASURED = frozenset(
    """
    m3 m³ cbm ft3 ft³ cuft dm3 dm³ m2 m² sqm m ldm lm l hl litre litres liter liters gal gallons
    volume ลบม ลบ.ม. ลิตร คิว
    """.split()  # noqa: SIM905
)

# The ending of a regular English plural: "cages", "boxes".
_PLURAL = re.compile(r"(?:(?<=x)|(?<=ch|sh|ss))es$|(?<=[a-z]{2}[^siu])(?<!ie)s$")

Number = TypeVar("Number", int, float)


class Amounts(Mapping[str, Number]):
    """A mapping that never changes, so that the sites and trucks that hold one can be hashed."""

    __slots__ = ("_amounts",)

    def __init__(self, amounts: Mapping[str, Number] | Iterable[tuple[str, Number]] = ()) -> None:
        self._amounts: dict[str, Number] = dict(amounts)

    def __getitem__(self, name: str) -> Number:
        return self._amounts[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._amounts)

    def __len__(self) -> int:
        return len(self._amounts)

    def items(self) -> ItemsView[str, Number]:
        """The inherited one is several times slower, and every sum of units calls it."""
        return self._amounts.items()

    def __hash__(self) -> int:
        return hash(frozenset(self._amounts.items()))

    def __repr__(self) -> str:
        return f"Amounts({self._amounts!r})"

    def of(self, name: str | None) -> Number:
        """0 where it has none."""
        return 0 if name is None else self._amounts.get(name, 0)


Units = Amounts[float]
NO_UNITS: Units = Amounts()


def total(added: Iterable[Mapping[str, float]], less: Mapping[str, float] = NO_UNITS) -> Units:
    sums = {unit: -amount for unit, amount in less.items()}
    for units in added:
        for unit, amount in units.items():
            sums[unit] = sums.get(unit, 0) + amount
    return _rounded(sums)


def peak(loads: Iterable[Mapping[str, float]]) -> Units:
    """The most of each unit in any of the loads."""
    most: dict[str, float] = {}
    for load in loads:
        for unit, amount in load.items():
            most[unit] = max(most.get(unit, 0), amount)
    return _rounded(most)


class Handled(Protocol):
    """A visit or a stop."""

    @property
    def delivery_units(self) -> Units: ...
    @property
    def pickup_units(self) -> Units: ...


def loads_in_units(stops: Sequence[Handled], besides: Units = NO_UNITS) -> list[Units]:
    """What is aboard on leaving the hub, which is every delivery, and then after each stop."""
    loads = [total([besides, *(stop.delivery_units for stop in stops)])]
    for stop in stops:
        loads.append(total((loads[-1], stop.pickup_units), less=stop.delivery_units))
    return loads


def is_counted(unit: str) -> bool:
    return unit.casefold() not in _MEASURED


def amount_text(amount: float, unit: str) -> str:
    if amount == 1:
        unit = _PLURAL.sub("", unit)
    return f"{amount:,.{UNIT_DECIMALS}f}".rstrip("0").rstrip(".") + f" {unit}"


def units_text(units: Mapping[str, float]) -> str:
    """Such as "3 cages, 2.4 m3". Units of which there are none are left out."""
    return ", ".join(amount_text(amount, unit) for unit, amount in units.items() if amount)


def _rounded(amounts: Mapping[str, float]) -> Units:
    if not amounts:
        return NO_UNITS
    return Amounts((unit, round(amounts[unit], UNIT_DECIMALS) + 0) for unit in sorted(amounts))
