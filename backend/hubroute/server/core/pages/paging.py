"""One screenful of a list that is held whole."""

from collections.abc import Sequence
from typing import Any, NamedTuple

PAGE_SIZE = 100


class Screen(NamedTuple):
    items: Sequence[Any]
    page: int  # from 1
    pages: int
    first: int  # the number of its first item, from 1
    total: int


def screen(items: Sequence[Any], page: int) -> Screen:
    pages = max(1, -(-len(items) // PAGE_SIZE))
    page = min(max(page, 1), pages)
    start = (page - 1) * PAGE_SIZE
    return Screen(items[start : start + PAGE_SIZE], page, pages, start + 1, len(items))
