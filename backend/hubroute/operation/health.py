"""Liveness and readiness. They need no key, since checking one needs the database."""

import asyncio
import logging
import math
import threading
import time
from collections.abc import Callable
from typing import Annotated, Literal

from fastapi import APIRouter, HTTPException, Query, Request

from hubroute.server.core.api import errors
from hubroute.server.core.api.models import Health
from hubroute.server.core.context import Context
from hubroute.server.core.service import job_queue

Part = Literal["database", "broker"]

FRESH_S = 1.0
TIMEOUT_S = 3.0

log = logging.getLogger(__name__)
router = APIRouter(tags=["Service"])


class Probe:
    """One check at a time and one a second, however many ask. One that hangs has failed."""

    def __init__(self, part: Part, check: Callable[[], object]) -> None:
        self._part, self._check = part, check
        self._began_s = self._ended_s = -math.inf
        self._passed: bool | None = False  # None while it runs

    async def passes(self) -> bool:
        if self._passed is not None and time.monotonic() - self._ended_s > FRESH_S:
            self._passed, self._began_s = None, time.monotonic()
            threading.Thread(target=self._run, name="probe", daemon=True).start()
        while self._passed is None and time.monotonic() - self._began_s < TIMEOUT_S:
            await asyncio.sleep(0.01)
        return bool(self._passed)

    def _run(self) -> None:
        passed = True
        try:
            self._check()
        except Exception as error:
            log.warning("The %s cannot be reached: %s", self._part, error)
            passed = False
        self._ended_s, self._passed = time.monotonic(), passed


def probes_for(context: Context) -> dict[Part, Probe]:
    probes: dict[Part, Probe] = {
        "database": Probe("database", lambda: job_queue.any_queued(context))
    }
    if url := context.settings.broker_url:
        from hubroute.workers.broker import check_broker  # slow to load

        probes["broker"] = Probe("broker", lambda: check_broker(url))
    return probes


@router.get("/healthz", responses=errors.responses(422, 503))
async def health(
    request: Request,
    check: Annotated[
        tuple[Part, ...], Query(description="Answer 503 unless this part answers. Repeatable.")
    ] = (),
) -> Health:
    """Answers for as long as the server does, or with `check` while it is ready. Needs no key."""
    probes = {part: probe for part, probe in request.app.state.probes.items() if part in check}
    passed = await asyncio.gather(*(probe.passes() for probe in probes.values()))
    if down := [part for part, up in zip(probes, passed, strict=True) if not up]:
        detail = f"The {' and the '.join(down)} cannot be reached."
        raise HTTPException(503, detail, {"Retry-After": "5"})
    return Health()
