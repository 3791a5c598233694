"""Changing the terms of a driver's day: trips, shifts, hours on duty, breaks and the way home."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from hubroute.domain.duty import BreakRule
from hubroute.domain.orders import Window
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.scenario.changed import (
    Changed,
    few,
    figure,
    period_text,
    refusal,
    span_text,
    trucks_text,
)
from hubroute.domain.scenario.fleet import split_off, take, whole_fleet


@dataclass(frozen=True, slots=True)
class SetDrivers:
    """For `count` trucks of a type, or for all. Each term that is None here stays as it is."""

    truck: str | None = None  # None is every type
    count: int | None = None  # None is all
    max_trips: int | None = None
    more_trips: int | None = None  # than each type makes now; never fewer than one in all
    shift: Window | None = None
    fixed_start: bool | None = None
    duty_hours: float | None = None
    breaks: BreakRule | None = None
    end_anywhere: bool = False

    def apply(self, problem: Problem) -> Changed:
        if self.max_trips is not None and self.more_trips is not None:
            raise refusal("max_trips", "Give the trips in a day or how many more, and not both.")
        if self.truck is None:
            taken = whole_fleet(problem, self.count, "change")
        else:
            taken = [take(problem, self.truck, self.count)]
        new = [self._changed(truck) for truck in taken]
        if not (terms := list(self._terms(taken, new))):
            raise refusal("max_trips", "Give trips, a shift, hours or another term to change.")
        self._check(problem, new)
        by_id, origins = {truck.id: truck for truck in new}, {}
        if any(truck.count > by_id.get(truck.id, truck).count for truck in problem.trucks):
            changed, new_id = split_off(problem, new[0], f"{new[0].id}-changed")
            origins[new_id] = new[0].id
        else:
            changed = replace(problem, trucks=tuple(by_id.get(t.id, t) for t in problem.trucks))
        count = trucks_text(sum(truck.count for truck in taken))
        which = f" of type {taken[0].id}" if len(taken) == 1 else ", the whole fleet"
        words = f"For {count}{which}: {'; '.join(terms)}."
        return Changed(changed, words, tuple(self._notes(problem, taken, new)), origins)

    def _changed(self, truck: Truck) -> Truck:
        names = ("max_trips", "shift", "fixed_start", "duty_hours", "breaks")
        own: dict[str, Any] = {n: value for n in names if (value := getattr(self, n)) is not None}
        if self.more_trips is not None:
            own["max_trips"] = max(1, truck.max_trips + self.more_trips)
        return replace(truck, **own, end_hub=None if self.end_anywhere else truck.end_hub)

    def _terms(self, old: Sequence[Truck], new: Sequence[Truck]) -> Iterator[str]:
        if self.max_trips is not None or self.more_trips is not None:
            was, now = (span_text([truck.max_trips for truck in each]) for each in (old, new))
            yield f"{'1 trip' if now == '1' else f'up to {now} trips'} a day in place of {was}"
        if self.shift:
            yield f"a shift of {period_text(self.shift)}"
        if self.fixed_start is not None:
            begins = "the shift's start" if self.fixed_start else "the first loading"
            yield f"duty and pay from {begins}"
        if self.duty_hours is not None:
            limits = [truck.duty_hours for truck in old if truck.duty_hours is not None]
            was = f" in place of {span_text(limits)}" if len(limits) == len(old) else ""
            yield f"at most {figure(self.duty_hours)} h on duty{was}"
        if self.breaks:
            yield _breaks_text(self.breaks)
        if self.end_anywhere:
            yield "the day may end at any hub"

    def _check(self, problem: Problem, new: Sequence[Truck]) -> None:
        day, shift, rule = problem.settings.day, self.shift, self.breaks
        if day and shift and max(day[0], shift[0]) >= min(day[1], shift[1]):
            raise refusal("shift", f"That shift lies outside the working day, {period_text(day)}.")
        if self.fixed_start and not day and not all(truck.shift for truck in new):
            raise refusal("fixed_start", "A fixed start needs a shift, or a working day.")
        if rule and not rule.applies and rule != BreakRule():
            raise refusal("breaks", "A rule on breaks needs its minutes, and a limit.")

    def _notes(self, problem: Problem, old: Sequence[Truck], new: Sequence[Truck]) -> Iterator[str]:
        day, shift = problem.settings.day, self.shift
        if day and shift and (shift[0] < day[0] or shift[1] > day[1]):
            yield f"The working day, {period_text(day)}, still holds as well as the shift."
        if any(now.max_trips > was.max_trips for was, now in zip(old, new, strict=True)):
            yield "Driving hours, range and hours on duty hold for a vehicle's whole day."
            if not any(hub.service_min for hub in problem.hubs):
                yield "No hub has a loading time, so a reload takes none."
        if self.end_anywhere and problem.settings.network == "closed":
            yield "The network is closed, so each route still ends where it began."
        elif self.end_anywhere and (homes := [truck.id for truck in old if truck.end_hub]):
            yield f"Bringing {few(homes)} home after the day is not counted."


def _breaks_text(rule: BreakRule) -> str:
    limits = (rule.after_driving_hours, "driving"), (rule.after_work_hours, "work")
    after = " or ".join(f"{figure(hours)} h of {what}" for hours, what in limits if hours)
    return f"a break of {figure(rule.minutes)} min after {after}" if after else "no breaks"
