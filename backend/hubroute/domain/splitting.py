"""How an order that is too large becomes several visits: equal ones, or ones that fit the fleet."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Protocol

from hubroute.domain.amounts import UNIT_DECIMALS, Amounts, Units, is_counted, total
from hubroute.domain.orders import Side, Visit

MAX_SPLIT_VISITS = 20_000
# An order that needs more parts than this has a piece that no truck holds.
_MOST_PARTS = 2**62
# Less room than this, in a truck that has a load already, is not worth another part.
_LEAST_ROOM_SHARE = Fraction(1, 4)
_STEPS = 10**UNIT_DECIMALS


class Room(Protocol):
    @property
    def max_load_kg(self) -> int: ...
    @property
    def limits(self) -> Units: ...


class Carrier(Room, Protocol):
    """What splitting needs to know of a type of truck."""

    @property
    def count(self) -> int: ...
    @property
    def max_trips(self) -> int: ...
    def suits(self, visit: Visit) -> bool: ...


def part_count(whole: Visit, trucks: Sequence[Carrier]) -> int:
    """The fewest equal parts that one type of truck can carry. It is 1 if no number will do."""
    able = _able(whole, trucks)
    if not able or any(_holds(truck, whole) for truck in able):
        return 1

    def fit(parts: int) -> bool:
        largest = _equal_part(whole, able, parts, 1)
        return any(_holds(truck, largest) for truck in able)

    enough = 2
    while not fit(enough):
        if (enough := 2 * enough) > _MOST_PARTS:
            return 1
    return bisect_left(range(enough), True, enough // 2 + 1, key=fit)


def split_equally(wholes: Sequence[Visit], trucks: Sequence[Carrier]) -> Iterator[Visit]:
    for whole in wholes:
        yield from _numbered(_equal_parts(whole, trucks))


def split_by_fleet(wholes: Sequence[Visit], trucks: Sequence[Carrier]) -> Iterator[Visit]:
    """First fit decreasing, of the orders that some truck with their skills could not carry.

    The highest priority, then the largest order, has the first choice. An order stays whole if a
    truck has room for it. Otherwise it fills the trucks that take the most of it. A further trip
    counts only once the trips before it are full, since the day may have no time for it.
    """
    large = [
        index
        for index, whole in enumerate(wholes)
        if not all(_holds(truck, whole) for truck in _able(whole, trucks))
    ]

    def precedence(index: int) -> tuple[int, Fraction]:
        whole = wholes[index]
        return -whole.priority, max(_share_held(t, whole) for t in _able(whole, trucks))

    fleet = _Fleet(trucks)
    parts = {index: fleet.load(wholes[index]) for index in sorted(large, key=precedence)}
    for index, whole in enumerate(wholes):
        yield from _numbered(parts.get(index, [whole]))


@dataclass(slots=True, eq=False)
class _Space:
    """The room that is left in each of some trucks of one type."""

    truck: Carrier
    count: int
    max_load_kg: int
    limits: Units


class _Fleet:
    def __init__(self, trucks: Sequence[Carrier]) -> None:
        self.trucks = trucks
        self.spaces = [_Space(t, t.count, t.max_load_kg, t.limits) for t in trucks if t.count]
        self.trips_left = [truck.max_trips - 1 if truck.count else 0 for truck in trucks]
        self.parts_made = 0

    def load(self, whole: Visit) -> list[Visit]:
        """What the fleet has no room for comes last, split as if it had."""
        parts: list[Visit] = []
        rest = whole
        while self.parts_made < MAX_SPLIT_VISITS:
            shares = {s: _share_held(s, rest) for s in self.spaces if s.truck.suits(whole)}
            if fitting := [space for space, share in shares.items() if share >= 1]:
                self._fill(min(fitting, key=shares.__getitem__), rest)
                return [*parts, rest]
            space = max(shares, key=shares.__getitem__, default=None)
            if space is None or not (part := _part_for(space, rest, shares[space])):
                if self._reload(rest):
                    continue
                break
            self._fill(space, part)
            self.parts_made += 1
            parts.append(part)
            rest = rest.less(part)
        return [*parts, *_equal_parts(rest, self.trucks)]

    def _reload(self, rest: Visit) -> bool:
        """Add the next trip of each truck that could take some of it. False if there is none."""
        before = len(self.spaces)
        for index, truck in enumerate(self.trucks):
            if self.trips_left[index] and truck.suits(rest):
                share = _share_held(truck, rest)
                if share >= 1 or _part_for(truck, rest, share):
                    self.trips_left[index] -= 1
                    self.spaces.append(_Space(truck, truck.count, truck.max_load_kg, truck.limits))
        return len(self.spaces) > before

    def _fill(self, space: _Space, visit: Visit) -> None:
        space.count -= 1
        if not space.count:
            self.spaces.remove(space)
        truck, load = space.truck, visit.peak_units
        room_kg = space.max_load_kg - visit.peak_load_kg
        room = total([space.limits], less={unit: load.of(unit) for unit in space.limits})
        if room_kg >= _LEAST_ROOM_SHARE * truck.max_load_kg and all(
            room[unit] >= _LEAST_ROOM_SHARE * most for unit, most in truck.limits.items()
        ):
            self.spaces.append(_Space(truck, 1, room_kg, room))


def _able(visit: Visit, trucks: Sequence[Carrier]) -> list[Carrier]:
    return [truck for truck in trucks if truck.count and truck.suits(visit)]


def _holds(room: Room, visit: Visit) -> bool:
    if visit.peak_load_kg > room.max_load_kg:
        return False
    load = visit.peak_units
    return all(load.of(unit) <= most for unit, most in room.limits.items())


def _share_held(room: Room, visit: Visit) -> Fraction:
    """How many times the visit would fit."""
    load = visit.peak_units
    shares = [_exact(most) / _exact(load[u]) for u, most in room.limits.items() if load.of(u)]
    return min([Fraction(room.max_load_kg, visit.peak_load_kg or 1), *shares])


def _numbered(parts: Sequence[Visit]) -> Sequence[Visit]:
    return [replace(p, part=n) for n, p in enumerate(parts, 1)] if parts[1:] else parts


def _equal_parts(whole: Visit, trucks: Sequence[Carrier]) -> list[Visit]:
    if (parts := part_count(whole, trucks)) == 1:
        return [whole]
    able = _able(whole, trucks)
    return [_equal_part(whole, able, parts, part) for part in range(1, parts + 1)]


def _equal_part(whole: Visit, able: Sequence[Room], parts: int, part: int) -> Visit:
    """The first is the largest, by at most one piece, or by 1 kg where none is counted."""

    def share(amount: Fraction, step: Fraction) -> tuple[Fraction, Fraction]:
        """How much of it the parts before this one have, and how much with this one."""
        each, odd = divmod(math.ceil(amount / step), parts)
        before, through = (min(amount, step * (n * each + min(n, odd))) for n in (part - 1, part))
        return before, through

    def side(kg: int, units: Units) -> Side:
        amounts = {unit: _exact(amount) for unit, amount in units.items()}
        spans = {unit: share(amount, _step(unit)) for unit, amount in amounts.items()}
        span_kg = share(Fraction(kg), Fraction(1))
        # The goods are on the pieces, so weight and volume go where those go.
        if piece := _piece_unit(units, able, parts):
            first, last = (end / amounts[piece] for end in spans[piece])
            span_kg = Fraction(math.ceil(kg * first)), Fraction(math.ceil(kg * last))
            for unit in amounts.keys() - filter(is_counted, amounts):
                low, high = (math.ceil(amounts[unit] * end * _STEPS) for end in (first, last))
                spans[unit] = Fraction(low, _STEPS), Fraction(high, _STEPS)
        taken = Amounts((unit, _number(high - low)) for unit, (low, high) in spans.items())
        return int(span_kg[1] - span_kg[0]), taken

    return whole.carrying(
        side(whole.delivery_kg, whole.delivery_units),
        side(whole.pickup_kg, whole.pickup_units),
    )


def _part_for(room: Room, rest: Visit, share: Fraction) -> Visit | None:
    """As much of it as the room holds, in whole pieces. None if that is nothing."""

    def side(kg: int, units: Units) -> Side:
        own = share
        if piece := _piece_unit(units, [room], 2):
            own = math.floor(share * _exact(units[piece])) / _exact(units[piece])
        steps = {unit: own * _exact(amount) // _step(unit) for unit, amount in units.items()}
        taken = Amounts((unit, _number(count * _step(unit))) for unit, count in steps.items())
        return math.floor(kg * own), taken

    part = rest.carrying(
        side(rest.delivery_kg, rest.delivery_units), side(rest.pickup_kg, rest.pickup_units)
    )
    return None if part.is_empty else part


def _piece_unit(units: Mapping[str, float], rooms: Sequence[Room], least: int) -> str | None:
    """The largest kind of piece that a truck counts, and of which there are at least so many."""
    limited = (unit for unit in units if any(unit in room.limits for room in rooms))
    pieces = [unit for unit in limited if is_counted(unit) and units[unit] > least - 1]
    return min(pieces, key=units.__getitem__, default=None)


def _step(unit: str) -> Fraction:
    return Fraction(1, 1 if is_counted(unit) else _STEPS)


def _exact(amount: float) -> Fraction:
    return Fraction(round(amount * _STEPS), _STEPS)


def _number(amount: Fraction) -> float:
    return int(amount) if amount.denominator == 1 else float(amount)
