"""The terms on which a driver works: the shift, the limit on duty, the wage and the breaks."""

import math
from dataclasses import dataclass
from typing import NamedTuple


def limit_min(hours: float | None) -> float:
    return math.inf if hours is None else 60 * hours


@dataclass(frozen=True, slots=True)
class BreakRule:
    """With neither limit it asks for no break."""

    minutes: float = 0.0
    after_driving_hours: float | None = None
    after_work_hours: float | None = None

    @property
    def applies(self) -> bool:
        return bool(self.minutes and (self.after_driving_hours or self.after_work_hours))


class DutyTerms(NamedTuple):
    """A type of truck's, in minutes, with the settings folded in. Infinity is no limit."""

    shift_start_min: float = 0.0  # the shift and the working day, where they overlap
    shift_end_min: float = math.inf
    fixed_start: bool = False
    duty_limit_min: float = math.inf
    cost_per_min: float = 0.0
    overtime_after_min: float = math.inf
    overtime_cost_per_min: float = 0.0
    break_min: float = 0.0
    break_after_driving_min: float = math.inf
    break_after_work_min: float = math.inf

    @property
    def is_paid(self) -> bool:
        return bool(self.cost_per_min or self.overtime_cost_per_min)

    def wage(self, duty_min: float) -> float:
        overtime_min = max(duty_min - self.overtime_after_min, 0.0)
        normal = self.cost_per_min * (duty_min - overtime_min)
        return normal + self.overtime_cost_per_min * overtime_min
