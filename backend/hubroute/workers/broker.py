"""Celery on Redis: a server sends a notification, and a worker with a free slot starts work.

A notification names its job only for the record. The worker takes the next job from the database,
so a notification that is lost, late or sent twice does no harm.
"""

import contextlib
import logging
import os
import queue
import socket
import ssl
import threading
from collections.abc import Callable
from typing import Any

from celery import Celery, signals

from hubroute.server.core.context import Context
from hubroute.workers.runner import Runner
from hubroute.workers.webhooks import WebhookSender

QUEUE = "hubroute"
TASK = "hubroute.work"
TIMEOUT_S = 2.0
RETRY_S = 1.0
MOST_WAITING = 100

log = logging.getLogger(__name__)


def _celery(url: str) -> Celery:
    # Celery prefers these to any setting, and another program on the machine may have set them.
    for name in [name for name in os.environ if name.startswith("CELERY_")]:
        os.environ.pop(name, None)
    app = Celery("hubroute", broker=url, set_as_current=False, fixups=[])
    app.conf.update(
        task_default_queue=QUEUE,
        task_ignore_result=True,
        task_publish_retry=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        # Without these, a Redis that has gone silent holds its caller for minutes.
        broker_transport_options={
            "socket_timeout": TIMEOUT_S,
            "socket_connect_timeout": TIMEOUT_S,
            "socket_keepalive": True,
            "max_retries": 0,
        },
        # A busy worker must leave notifications to idle ones.
        worker_prefetch_multiplier=1,
        worker_disable_prefetch=True,
        worker_redirect_stdouts=False,
        worker_cancel_long_running_tasks_on_connection_loss=False,
    )
    if url.startswith("rediss:") and "ssl_" not in url:  # Celery's default trusts any certificate
        app.conf.broker_use_ssl = {"ssl_cert_reqs": ssl.CERT_REQUIRED}
    return app


def check_broker(url: str) -> None:
    """Raises unless Redis answers."""
    with _celery(url) as app, app.connection_for_write() as connection:
        connection.ensure_connection(max_retries=0)  # opening it sends a PING


class CeleryNotifier:
    """Sends from a thread of its own, so that no request waits for Redis."""

    def __init__(self, url: str) -> None:
        self._app = _celery(url)
        self._waiting: queue.Queue[str] = queue.Queue(MOST_WAITING)
        self._closing = threading.Event()

    def start(self) -> None:
        threading.Thread(target=self._send_waiting, name="notifier", daemon=True).start()

    def notify(self, job_id: str) -> None:
        with contextlib.suppress(queue.Full):  # one notified worker empties the whole queue
            self._waiting.put_nowait(job_id)

    def close(self) -> None:
        self._closing.set()
        self.notify("")

    def _send_waiting(self) -> None:
        while (job_id := self._waiting.get()) and not self._closing.is_set():
            error = self._send(job_id)
            if error is None:
                continue
            log.warning("The broker cannot be reached, so notifications wait for it: %s", error)
            while self._send(job_id):
                if self._closing.wait(RETRY_S):
                    return
            log.info("The broker is back.")

    def _send(self, job_id: str) -> Exception | None:
        try:
            # A new connection each time: these are rare, and an old one may have died unseen.
            with self._app.connection_for_write() as connection:
                self._app.send_task(TASK, [job_id], connection=connection, ignore_result=True)
        except Exception as error:  # Celery lets the socket's, Redis's and its own through
            return error
        return None


def run_worker(context: Context, url: str, on_poll: Callable[[], None]) -> int:
    """Work until SIGTERM or Ctrl-C, then queue the running jobs again. Returns the exit code."""
    app, runner, sender = _celery(url), Runner(context, on_poll), WebhookSender(context)

    @app.task(name=TASK, shared=False)
    def work(job_id: str) -> None:
        runner.work()

    def on(signal: Any, action: Callable[[], None]) -> None:
        signal.connect(lambda **_: action(), weak=False)

    on(signals.setup_logging, lambda: None)  # having a listener keeps Celery's own setup away
    on(signals.worker_ready, lambda: log.info("The worker is listening to the broker."))
    on(signals.worker_shutting_down, runner.interrupt)
    # A task only watches a process, so threads are enough, and nothing is forked.
    worker: Any = app.Worker(
        hostname=f"hubroute-{os.getpid()}@{socket.gethostname()}",
        pool_cls="threads",
        concurrency=context.settings.solves_at_once,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
        quiet=True,
    )
    try:
        runner.start()
        sender.start()
        worker.start()
    finally:
        sender.close()
        runner.close()
    return int(worker.exitcode or 0)
