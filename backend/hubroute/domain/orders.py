"""Orders, and the visits that serve them."""

from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Order:
    """Goods to deliver to one retailer, and to pick up there."""

    id: str  # a retailer's own figures are an order with the retailer's id
    retailer: int  # index into Problem.retailers
    delivery_kg: int
    pickup_kg: int


@dataclass(frozen=True, slots=True)
class Visit:
    """What one truck serves whole: an order, or one part of an order that was split."""

    order: Order
    part: int  # from 1
    delivery_kg: int
    pickup_kg: int

    @property
    def id(self) -> tuple[str, int]:
        return self.order.id, self.part

    @property
    def retailer(self) -> int:
        return self.order.retailer

    @property
    def weight_kg(self) -> int:
        """What it adds to the tonnes served."""
        return self.delivery_kg + self.pickup_kg

    @property
    def peak_load_kg(self) -> int:
        """The most aboard a truck that serves it alone."""
        return max(self.delivery_kg, self.pickup_kg)

    # For programs written against 0.1.0, in which a visit is the tuple of these three.
    def __iter__(self) -> Iterator[int]:
        return iter((self.retailer, self.delivery_kg, self.pickup_kg))

    def __len__(self) -> int:
        return 3

    def __getitem__(self, index: int | slice) -> int | tuple[int, ...]:
        return tuple(self)[index]

    def __lt__(self, other: "Visit") -> bool:
        return tuple(self) < tuple(other)


def whole(order: Order) -> Visit:
    return Visit(order, 1, order.delivery_kg, order.pickup_kg)


def split(order: Order, parts: int) -> list[Visit]:
    """Parts that differ by at most 1 kg, the heavier first."""
    if parts == 1:
        return [whole(order)]
    return [
        Visit(
            order,
            part,
            (order.delivery_kg + parts - part) // parts,
            (order.pickup_kg + parts - part) // parts,
        )
        for part in range(1, parts + 1)
    ]
