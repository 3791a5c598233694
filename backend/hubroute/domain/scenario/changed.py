"""What a change gives, and how changes find and name the things that they touch."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import TypeVar

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.orders import Product, Window
from hubroute.domain.problem import Hub, Problem, Retailer, Truck
from hubroute.domain.units import clock_text
from hubroute.domain.words import joined

MOST_NAMED = 6

Item = TypeVar("Item", Hub, Truck, Product)


@dataclass(frozen=True, slots=True)
class Changed:
    problem: Problem
    words: str
    notes: tuple[str, ...] = ()
    new_trucks: dict[str, str] = field(default_factory=dict)  # each with the type that it was
    estimate: str | None = None  # a note on legs that had to be estimated


def refusal(field: str, message: str) -> InputError:
    return InputError(Fault(message, field=field))


def find(items: Sequence[Item], wanted: str, noun: str, field: str) -> Item:
    for item in items:
        if item.id == wanted:
            return item
    known = f" The {noun}s are {few([item.id for item in items])}." if items else ""
    raise refusal(field, f"There is no {noun} {wanted} at this point.{known}")


def named(site: Hub | Retailer | Product) -> str:
    return f"{site.name} ({site.id})" if site.name and site.name != site.id else site.id


def few(words: Sequence[str]) -> str:
    if len(words) > MOST_NAMED + 1:
        words = [*words[:MOST_NAMED], f"{len(words) - MOST_NAMED:,} more"]
    return joined(words)


def figure(value: float) -> str:
    return f"{value:,.6f}".rstrip("0").rstrip(".")


def span_text(values: Sequence[float]) -> str:
    return "\N{EN DASH}".join(dict.fromkeys([figure(min(values)), figure(max(values))]))


def period_text(window: Window) -> str:
    return "\N{EN DASH}".join(map(clock_text, window))


def by_text(factor: float) -> str:
    return f"{'down' if factor < 1 else 'up'} {figure(100 * abs(factor - 1))}%"


def trucks_text(number: int) -> str:
    return "1 truck" if number == 1 else f"{number:,} trucks"


def free_id(wanted: str, taken: Container[str]) -> str:
    stem = wanted[-190:]  # an id has at most 200 characters
    return next(name for n in count(1) if (name := f"{stem}-{n}" if n > 1 else stem) not in taken)
