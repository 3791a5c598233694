"""Runs of days."""

import datetime as dt


def dates_between(first: dt.date, last: dt.date) -> list[dt.date]:
    """With both ends. Empty if the last is before the first."""
    return [first + dt.timedelta(day) for day in range((last - first).days + 1)]
