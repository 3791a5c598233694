"""Who is notified of a server's new jobs: Celery's workers, its own runner, or nobody."""

import logging
from typing import Protocol

from hubroute.logs import about_job
from hubroute.server.core.context import Context
from hubroute.workers.runner import Runner

log = logging.getLogger(__name__)


class _Listener(Protocol):
    def start(self) -> None: ...

    def notify(self, job_id: str) -> None:
        """Returns at once, and never fails."""

    def close(self) -> None: ...


class Dispatcher:
    def __init__(self, listener: _Listener | None) -> None:
        self._listener = listener

    def start(self) -> None:
        if self._listener:
            self._listener.start()

    def notify(self, job_id: str) -> None:
        with about_job(job_id):
            log.info("Job queued.")  # the one line with both the request's id and the job's
        if self._listener:
            self._listener.notify(job_id)

    def close(self) -> None:
        if self._listener:
            self._listener.close()


def choose_dispatcher(context: Context) -> Dispatcher:
    if url := context.settings.broker_url:
        from hubroute.workers.broker import CeleryNotifier  # slow to load

        return Dispatcher(CeleryNotifier(url))
    return Dispatcher(Runner(context) if context.settings.solves_at_once else None)
