"""Days on which a site, or a whole network, is shut."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.cutoff import WEEKDAYS

EVERY_WEEKDAY = frozenset(range(7))


@dataclass(frozen=True, slots=True)
class Closure:
    site: str | None  # None is the whole network
    first: dt.date
    last: dt.date | None  # None has no end
    weekdays: frozenset[int] = EVERY_WEEKDAY  # Monday is 0
    note: str | None = None

    def covers(self, date: dt.date) -> bool:
        return self.first <= date <= (self.last or date) and date.weekday() in self.weekdays

    @property
    def when(self) -> str:
        if self.first == self.last:
            return f"on {self.first}"
        period = f"from {self.first} to {self.last}" if self.last else f"from {self.first} on"
        if self.weekdays == EVERY_WEEKDAY:
            return period
        names = ", ".join(WEEKDAYS[day].capitalize() for day in sorted(self.weekdays))
        return f"every {names} {period}"


def closed_days(
    closures: Iterable[Closure], sites: Sequence[str], first: dt.date, days: int
) -> NDArray[np.bool_]:
    """A row for each site and a column for each day from `first`: true where it is shut."""
    closed = np.zeros((len(sites), days), dtype=np.bool_)
    row_of = {site: row for row, site in enumerate(sites)}
    for closure in closures:
        if closure.site is not None and closure.site not in row_of:
            continue
        rows = slice(None) if closure.site is None else row_of[closure.site]
        start = max(0, (closure.first - first).days)
        end = days if closure.last is None else max(0, (closure.last - first).days + 1)
        for weekday in closure.weekdays:
            closed[rows, start + (weekday - first.weekday() - start) % 7 : end : 7] = True
    return closed
