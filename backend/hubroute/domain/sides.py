"""Sums on one side of an order, its delivery or its pickup, which has kg and units."""

from dataclasses import replace

from hubroute.domain.amounts import NO_UNITS, UNIT_DECIMALS, Amounts, Units, total
from hubroute.domain.orders import Order, Side, Visit, in_pieces
from hubroute.domain.plan import Stop


def sides(goods: Order | Visit | Stop) -> tuple[Side, Side]:
    return (goods.delivery_kg, goods.delivery_units), (goods.pickup_kg, goods.pickup_units)


def carrying(order: Order, delivery: Side, pickup: Side) -> Order:
    return replace(
        order,
        delivery_kg=delivery[0],
        delivery_units=delivery[1],
        pickup_kg=pickup[0],
        pickup_units=pickup[1],
    )


def within(goods: Side, asked: Side) -> Side:
    """Goods go by their weight, and by their units only if they have none."""
    (kg, units), (asked_kg, asked_units) = goods, asked
    if kg:
        return min(kg, asked_kg), _share(units, asked_kg, kg)
    return 0, Amounts((unit, min(n, asked_units.of(unit))) for unit, n in units.items())


def less(asked: Side, goods: Side) -> Side:
    asked_kg, asked_units = asked
    left_kg = max(asked_kg - goods[0], 0)
    if asked_kg:
        return left_kg, _share(asked_units, left_kg, asked_kg)
    return 0, Amounts((unit, n) for unit, n in total([asked_units], less=goods[1]).items() if n > 0)


def _share(units: Units, kg: int, of_kg: int) -> Units:
    if kg >= of_kg:
        return units
    scaled = ((unit, round(amount * kg / of_kg, UNIT_DECIMALS)) for unit, amount in units.items())
    return Amounts((unit, in_pieces(unit, amount)) for unit, amount in scaled) if kg else NO_UNITS
