"""The limits that an installation can change. Each is HUBROUTE_MAX_ and its name."""

import math
import threading
import time
from collections.abc import Callable
from functools import cache

from pydantic import PositiveFloat, PositiveInt, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from hubroute.domain.errors import InputError
from hubroute.server.core.errors import TooMany

BURST_S = 5  # a caller may use this many seconds' worth of requests at once


class Limits(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="HUBROUTE_MAX_", env_ignore_empty=True, frozen=True, allow_inf_nan=False
    )

    # Distances and durations for 2,000 sites, written with every digit, are 160 MB.
    body_mb: PositiveFloat = 256
    forecasts_mb: PositiveFloat = 50
    forecast_rows: PositiveInt = 500_000
    history_rows: PositiveInt = 4_000_000  # in a table: a year of 10,000 sites, within 500 MB
    queued_jobs: PositiveInt = 200
    requests_per_s: PositiveInt = 1000

    def rows_in_post(self, is_history_table: bool) -> tuple[int, str]:
        """The limit and its variable. One set for forecasts alone holds for history too."""
        given = self.model_fields_set
        if is_history_table and ("history_rows" in given or "forecast_rows" not in given):
            return self.history_rows, "HUBROUTE_MAX_HISTORY_ROWS"
        return self.forecast_rows, "HUBROUTE_MAX_FORECAST_ROWS"


@cache
def limits() -> Limits:
    try:
        return Limits()
    except ValidationError as error:
        faults = (f"HUBROUTE_MAX_{str(e['loc'][0]).upper()}: {e['msg']}." for e in error.errors())
        raise InputError(*faults) from None


class RequestRate:
    """A token bucket for each caller. It is this process's own, so that it costs no query."""

    def __init__(self, clock_s: Callable[[], float] = time.monotonic) -> None:
        self._clock_s = clock_s
        self._full_at_s: dict[str, float] = {}
        self._lock = threading.Lock()

    def count(self, caller_id: str, own_most: int | None = None) -> None:
        """`own_most` is a limit for this kind of caller, in place of the installation's."""
        most = own_most or limits().requests_per_s
        with self._lock:
            now_s = self._clock_s()
            owed_s = max(0.0, self._full_at_s.get(caller_id, now_s) - now_s) + 1 / most
            if owed_s > BURST_S:
                each = "" if own_most else " for each key or account (HUBROUTE_MAX_REQUESTS_PER_S)"
                message = f"Too many requests: the limit is {most:,} a second{each}."
                raise TooMany(message, math.ceil(owed_s - BURST_S))
            self._full_at_s[caller_id] = now_s + owed_s
