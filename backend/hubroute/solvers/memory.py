"""Running out of memory, as a refusal that says what to do."""

from collections.abc import Iterator
from contextlib import contextmanager

from hubroute.domain.errors import InputError
from hubroute.domain.problem import Problem


@contextmanager
def refusing_when_out_of_memory(problem: Problem) -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise InputError(
            f"There is not enough memory to plan this day (hubs: {len(problem.hubs):,}, "
            f"retailers: {len(problem.retailers):,}). "
            "Use fewer threads, split the network, or give hubroute more memory."
        ) from None
