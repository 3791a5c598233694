"""A part of a long list."""

from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Page(Generic[T]):
    items: tuple[T, ...]
    next: str | None = None  # pass it as `after` for the next page


def matches(words: str, *texts: str | None) -> bool:
    together = " ".join(filter(None, texts)).casefold()
    return all(word in together for word in words.casefold().split())
