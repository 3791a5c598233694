"""Liveness and readiness. They need no key, since checking one needs the database."""

import asyncio
import logging
import math
import threading
import time
from collections.abc import Callable
from typing import Annotated, Literal

from fastapi import APIRouter, HTTPException, Query, Request

from hubroute.server.core import disk
from hubroute.server.core.api import errors
from hubroute.server.core.api.models import Health
from hubroute.server.core.context import Context
from hubroute.server.core.database import DatabaseUnavailable
from hubroute.server.core.outages import RETRY_SOON
from hubroute.server.core.service import job_queue

Part = Literal["database", "broker", "disk"]

FRESH_S = 1.0
TIMEOUT_S = 3.0

log = logging.getLogger(__name__)
router = APIRouter(tags=["Service"])


class Probe:
    """One check at a time and one a second, however many ask. One that hangs has failed."""

    def __init__(self, part: Part, check: Callable[[], str | None]) -> None:
        """`check` raises, or returns what is wrong."""
        self._check, self._unreachable = check, f"The {part} cannot be reached."
        self._began_s = self._ended_s = -math.inf
        self._running = False
        self._fault: str | None = None

    async def fault(self) -> str | None:
        if not self._running and time.monotonic() - self._ended_s > FRESH_S:
            self._running, self._began_s = True, time.monotonic()
            threading.Thread(target=self._run, name="probe", daemon=True).start()
        while self._running and time.monotonic() - self._began_s < TIMEOUT_S:
            await asyncio.sleep(0.01)
        return self._unreachable if self._running else self._fault

    def _run(self) -> None:
        try:
            self._fault = self._check()
        except DatabaseUnavailable as error:
            log.warning("%s", error.explained)
            self._fault = error.cause
        except Exception as error:
            log.warning("%s: %s", self._unreachable.removesuffix("."), error)
            self._fault = self._unreachable
        self._ended_s, self._running = time.monotonic(), False


def probes_for(context: Context) -> dict[Part, Probe]:
    def check_database() -> None:
        job_queue.any_queued(context)
        context.database.check()

    probes: dict[Part, Probe] = {
        "database": Probe("database", check_database),
        "disk": Probe("disk", lambda: disk.TEMPORARY_FULL if disk.is_full() else None),
    }
    if url := context.settings.broker_url:
        from hubroute.workers.broker import check_broker  # slow to load

        probes["broker"] = Probe("broker", lambda: check_broker(url))
    return probes


@router.get("/healthz", responses=errors.responses(422, 503))
async def health(
    request: Request,
    check: Annotated[
        tuple[Part, ...], Query(description="Answer 503 unless this part works. Repeatable.")
    ] = (),
) -> Health:
    """Answers for as long as the server does, or with `check` while it is ready. Needs no key."""
    probes = [probe for part, probe in request.app.state.probes.items() if part in check]
    faults = await asyncio.gather(*(probe.fault() for probe in probes))
    if any(faults):
        raise HTTPException(503, " ".join(filter(None, faults)), RETRY_SOON)
    return Health()
