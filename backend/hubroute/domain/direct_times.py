"""The best times of many trips to one order at once: `timetable.py`'s choices, in arrays."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.activities import Activity
from hubroute.domain.approaches import Approaches, finite
from hubroute.domain.duty import DutyTerms
from hubroute.domain.travel import Floats
from hubroute.domain.units import TOLERANCE


class WayBack(NamedTuple):
    """From the order to the hub where the vehicle's day ends."""

    km: Floats
    minutes: Floats
    opens_min: Floats
    closes_min: Floats
    is_direct: NDArray[np.bool_]  # or else by a later trip


class DirectTimes(NamedTuple):
    """Each is the least that any choice of start, window and breaks gives."""

    loading_min: Floats  # when it starts
    service_min: Floats  # likewise
    end_min: Floats
    duty_min: Floats
    breaks_out_min: Floats  # spent in breaks before service
    breaks_min: Floats  # and in the whole trip


def direct_times(
    known: Approaches, ready_min: float, out_min: Floats, service: Activity, back: WayBack
) -> DirectTimes:
    """Where no window can be met, the end is infinite, and the duty is that with no wait."""
    terms, out_min, back_min = known.terms, finite(out_min), finite(back.minutes)
    loads_min = np.maximum(known.free_min, ready_min)
    choices = list(_breaks_min(terms, known.loading_min, out_min, service, back_min))
    spans = [
        (known.loading_min + out_min + before, service.duration_min + back_min + after)
        for before, after in choices
    ]
    may_bind = np.any(terms.duty_limit_min < math.inf)
    end_min = duty_min = np.array(math.inf)
    for there_min, rest_min in spans:
        for opens_min, closes_min in service.windows or [(service.opens_min, service.closes_min)]:
            starts_min = np.maximum(loads_min + there_min, opens_min)
            ends_min = np.maximum(starts_min + rest_min, back.opens_min)
            ends_min = np.where(starts_min <= closes_min + TOLERANCE, ends_min, math.inf)
            end_min = np.minimum(end_min, ends_min)
            if may_bind:
                latest_min = np.minimum(known.closes_min, closes_min - there_min)
                latest_min = np.minimum(latest_min, finite(ends_min) - rest_min - there_min)
                begins_min = np.maximum(latest_min, loads_min) - known.busy_min
                begins_min = np.where(terms.fixed_start, terms.shift_start_min, begins_min)
                duty_min = np.minimum(duty_min, ends_min - begins_min)
    (there_min, rest_min), (before, after) = spans[0], choices[0]
    duty_min = np.where(duty_min < math.inf, duty_min, known.busy_min + there_min + rest_min)
    service_min = np.maximum(loads_min + there_min, service.opens_min)
    return DirectTimes(loads_min, service_min, end_min, duty_min, before, before + after)


def some_direct_times(
    wanted: NDArray[np.bool_],
    known: Approaches,
    ready_min: float,
    out_min: Floats,
    service: Activity,
    back: WayBack,
) -> DirectTimes:
    """The same, but 0 for each trip that is not wanted."""
    shape = np.broadcast(wanted, known.free_min, back.km, *known.terms).shape
    flat = np.flatnonzero(np.broadcast_to(wanted, shape))
    cells = np.unravel_index(flat, shape)

    def own(figures: Any) -> Any:
        if figures.size == 1:
            return figures.reshape(())
        axes = zip(cells[-figures.ndim :], figures.shape, strict=True)
        return figures[tuple(cell if size > 1 else 0 for cell, size in axes)]

    some = known._replace(
        terms=DutyTerms._make(map(own, known.terms)),
        busy_min=own(known.busy_min),
        free_min=own(known.free_min),
        loading_min=own(known.loading_min),
        closes_min=own(known.closes_min),
    )
    back = back._replace(minutes=own(back.minutes), opens_min=own(back.opens_min))
    whole = np.zeros((len(DirectTimes._fields), math.prod(shape)))
    times = direct_times(some, ready_min, own(out_min), service, back)
    for row, figures in zip(whole, times, strict=True):
        row[flat] = figures
    return DirectTimes._make(whole.reshape(-1, *shape))


def _breaks_min(
    terms: DutyTerms, loading_min: Floats, out_min: Floats, service: Activity, back_min: Floats
) -> Iterator[tuple[Any, Any]]:
    """Before service and after it: with each as late as it may be, then with one in the wait."""
    if not np.any(terms.break_min):
        yield 0.0, 0.0
        return
    count, driven_min, worked_min = _leg(terms, 0.0, loading_min, out_min)
    tired = worked_min + service.duration_min > terms.break_after_work_min + TOLERANCE
    for rests in (tired, np.array(True))[: 1 + bool(service.opens_min or service.windows)]:
        counts_min = driven_min * ~rests, worked_min * ~rests + service.duration_min
        later = _leg(terms, *counts_min, back_min)[0]
        yield (count + rests) * terms.break_min, later * terms.break_min


def _leg(
    terms: DutyTerms, driven_min: Floats | float, worked_min: Floats, leg_min: Floats
) -> tuple[Floats, Floats, Floats]:
    """The fewest breaks on it, and the driving and the work since the last one, at its end."""
    most_driving_min, most_work_min = terms.break_after_driving_min, terms.break_after_work_min
    room_min = np.minimum(most_driving_min - driven_min, most_work_min - worked_min).clip(0, 1e9)
    spell_min = np.minimum(most_driving_min, most_work_min).clip(max=1e9)
    count = np.ceil((leg_min - room_min - TOLERANCE) / spell_min).clip(0)
    last_min = leg_min - room_min - (count - 1) * spell_min
    since = (np.where(count, last_min, before + leg_min) for before in (driven_min, worked_min))
    return count, next(since), next(since)
