"""Which days a week has, and which orders belong to them."""

import datetime as dt
from collections.abc import Collection
from typing import NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.week.period import MOST_DAYS, OrderDates
from hubroute.formats.tables.dates import YEARS

_HOW = "Give a Period among the settings, or --first and --last."


class Period(NamedTuple):
    """As far as it is given."""

    first: dt.date | None = None
    last: dt.date | None = None


def period_fault(period: Period) -> str | None:
    first, last = period
    if any(day and day.year not in YEARS for day in period):
        return f"period must lie in the years {YEARS[0]} to {YEARS[-1]}."
    if not (first and last) or 1 <= (days := (last - first).days + 1) <= MOST_DAYS:
        return None
    wrong = "ends before it begins" if days < 1 else f"has {days:,} days"
    return f"period {wrong}, but must have 1 to {MOST_DAYS}. It is {first} to {last}."


def settle_period(given: Period, orders: Collection[OrderDates]) -> tuple[dt.date, dt.date]:
    """An open end is as far as the orders reach or may wait, within the longest week."""
    if text := period_fault(given):
        raise InputError(Fault(f"Week: {text}", field="period"))
    first, last = given
    if first and last:
        return first, last
    longest = dt.timedelta(MOST_DAYS - 1)
    earliest = first or (last - longest if last else dt.date.min)
    latest = last or (first + longest if first else dt.date.max)
    if not (within := [order for order in orders if falls_in(order, earliest, latest)]):
        text = f"Week: the period is not given, and no order's date shows it. {_HOW}"
        raise InputError(Fault(text, field="period"))
    begins, ends = min(it.date for it in within), max(it.date for it in within)
    if not (first or last) and ends - begins > longest:
        text = f"Week: the orders are for {begins} to {ends}, which is over {MOST_DAYS} days."
        raise InputError(Fault(f"{text} {_HOW}", field="period"))
    first = first or max(begins, earliest)
    return first, last or min(max(it.last_date for it in within), first + longest)


def falls_in(order: OrderDates, first: dt.date, last: dt.date) -> bool:
    return order.date <= last and order.last_date >= first
