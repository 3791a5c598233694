"""Which plan a sheet shows, so that an old print can be told from the one in force."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal
from zoneinfo import ZoneInfo

from hubroute.domain.assignments import Assignment
from hubroute.domain.stock.consignments import Consignment
from hubroute.domain.week.plan import EmptyRun
from hubroute.formats.wording import listed


@dataclass(frozen=True, slots=True)
class Edition:
    state: Literal["draft", "published", "replaced"] = "draft"
    plan_id: str | None = None  # None for a plan that no server holds
    version: int | None = None  # counts the day's publications
    published_at: dt.datetime | None = None
    made_at: dt.datetime = field(default_factory=lambda: dt.datetime.now(dt.UTC))
    plan_name: str | None = None  # as on the day's page
    # Why a route may not be able to run, by its id: something that it needs was taken out since.
    alerts: Mapping[str, str] = field(default_factory=dict, hash=False)
    names: Mapping[str, Assignment] = field(default_factory=dict, hash=False)  # by vehicle id
    # Booked transfers that leave after this day's routes, and those that arrive on its morning.
    transfers_out: Sequence[Consignment] = ()
    transfers_in: Sequence[Consignment] = ()
    empty_runs: Sequence[EmptyRun] = ()  # booked for the night after it

    def with_moves(
        self, date: dt.date, loads: Sequence[Consignment], runs: Sequence[EmptyRun]
    ) -> "Edition":
        """With those of them that concern that day."""
        return replace(
            self,
            transfers_out=tuple(load for load in loads if load.date == date),
            transfers_in=tuple(load for load in loads if load.arrives == date),
            empty_runs=tuple(run for run in runs if run.date == date),
        )

    @property
    def title(self) -> str:
        if self.state == "draft":
            return "Draft, not published"
        if self.state == "replaced":
            return f"Replaced, was version {self.version}"
        return f"Published, version {self.version}"

    @property
    def warning(self) -> str | None:
        """The alerts in one line, for a file that shows the whole plan."""
        routes: dict[str, list[str]] = {}
        for route, cause in self.alerts.items():
            routes.setdefault(cause, []).append(route)
        causes = (
            f"{'Route' if len(ids) == 1 else 'Routes'} {listed(ids, most=12)}: {cause}"
            for cause, ids in routes.items()
        )
        return f"This plan may not be able to run. {' '.join(causes)}" if routes else None

    def detail(self, timezone: str, *, copy: bool = True) -> str:
        def local(moment: dt.datetime) -> str:
            return f"{moment.astimezone(ZoneInfo(timezone)):%d %b %H:%M}"

        parts = [f"plan {self.plan_name}"] if self.plan_name else []
        if self.published_at:
            parts.append(f"published {local(self.published_at)}")
        if copy:
            parts.append(f"this copy {local(self.made_at)}")
        text = " · ".join(parts)
        return text[:1].upper() + text[1:]
