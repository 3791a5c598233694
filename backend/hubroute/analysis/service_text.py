"""What a plan serves and leaves, in words, where tonnes alone would not tell two plans apart."""

from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

from hubroute.domain.plan import Totals
from hubroute.domain.units import tonnes_text

Total = Literal["served_kg", "unserved_kg"]


class PriorityGap(NamedTuple):
    priority: int
    one_kg: int
    other_kg: int


def weightless_served(totals: Totals) -> int:
    """How many orders. Each is 1 kg in the totals by priority, and nothing in the others."""
    by_rule_kg = sum(level.served_kg for level in totals.priorities)
    return max(0, by_rule_kg - totals.served_kg)


def weightless_unserved(totals: Totals) -> int:
    by_rule_kg = sum(level.unserved_kg for level in totals.priorities)
    return max(0, by_rule_kg - totals.unserved_kg)


def served_text(totals: Totals) -> str:
    """Such as "3 t and 2 orders with no weight"."""
    return _goods_text(totals.served_kg, weightless_served(totals)) or tonnes_text(0)


def unserved_text(totals: Totals) -> str:
    """As `served_text`, but empty if it serves all."""
    return _goods_text(totals.unserved_kg, weightless_unserved(totals))


def has_weights(totals: Totals) -> bool:
    """If not, each kg in its totals by priority is an order."""
    return bool(totals.served_kg or totals.unserved_kg or not totals.priorities)


def level_text(totals: Totals, kg: int) -> str:
    """An amount from its totals by priority."""
    return tonnes_text(kg) if has_weights(totals) else orders_text(kg)


def orders_text(count: int) -> str:
    return "1 order" if count == 1 else f"{count:,} orders"


def by_priority(one: Totals, other: Totals, total: Total) -> list[PriorityGap]:
    """The highest first. Empty on a day of one priority."""
    sides = [
        {level.priority: getattr(level, total) for level in totals.priorities}
        or {0: getattr(totals, total)}
        for totals in (one, other)
    ]
    levels = sorted(sides[0] | sides[1], reverse=True)
    gaps = [PriorityGap(level, *(side.get(level, 0) for side in sides)) for level in levels]
    return gaps if gaps[1:] else []


def deciding_gap(one: Totals, other: Totals, total: Total) -> PriorityGap | None:
    """The highest priority in which they differ, which by rule 8 says which is better."""
    return next((gap for gap in by_priority(one, other, total) if gap.one_kg != gap.other_kg), None)


def gap_text(one: Totals, other: Totals, total: Total) -> tuple[str, str]:
    """Where they differ first by rule 8: "2 t more of priority 5", and "3 t against 1 t"."""
    amounts, what = (getattr(one, total), getattr(other, total)), ""
    text: Callable[[int], str] = tonnes_text
    count = weightless_served if total == "served_kg" else weightless_unserved
    gap = deciding_gap(one, other, total)
    by_count = count(one) - count(other)
    if gap and gap.one_kg - gap.other_kg != by_count:
        amounts, what = (gap.one_kg, gap.other_kg), f" of priority {gap.priority}"
        text = partial(level_text, one)
    elif gap or amounts[0] == amounts[1]:
        amounts, text = (count(one), count(other)), orders_text
        what = f" of priority {gap.priority} with no weight" if gap else " with no weight"
    change = amounts[0] - amounts[1]
    more = f"{text(abs(change))} {'more' if change > 0 else 'less'}{what}"
    return more, " against ".join(map(text, amounts))


def _goods_text(kg: int, weightless: int) -> str:
    parts = [kg and tonnes_text(kg), weightless and f"{orders_text(weightless)} with no weight"]
    return " and ".join(part for part in parts if part)
