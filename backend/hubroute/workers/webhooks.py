"""Sends webhooks in the background, in every server and every worker."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from hubroute.server.core.context import Context
from hubroute.server.core.database import DatabaseUnavailable
from hubroute.server.webhooks.service import sending

MOST_AT_ONCE = 16  # receivers; each has a thread, so that a slow one holds up no other
CLOSING_S = 0.5

log = logging.getLogger(__name__)


class WebhookSender:
    def __init__(self, context: Context) -> None:
        self._context, self._closing = context, threading.Event()
        self._busy: dict[str, threading.Thread] = {}
        self._thread = threading.Thread(target=self._poll, name="webhooks", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def close(self) -> None:
        """A message that is on its way is not waited for. It will be sent again."""
        self._closing.set()
        if self._thread.is_alive():
            self._thread.join(CLOSING_S)

    def _poll(self) -> None:
        while not self._closing.wait(self._context.settings.queue_poll_s):
            self._busy = {key: thread for key, thread in self._busy.items() if thread.is_alive()}
            with _surviving():
                for webhook_id in sending.webhooks_due(self._context):
                    if webhook_id not in self._busy and len(self._busy) < MOST_AT_ONCE:
                        thread = threading.Thread(target=self._send, args=[webhook_id], daemon=True)
                        thread.start()
                        self._busy[webhook_id] = thread

    def _send(self, webhook_id: str) -> None:
        with _surviving():
            while not self._closing.is_set() and sending.send_next(self._context, webhook_id):
                pass


@contextmanager
def _surviving() -> Iterator[None]:
    """The outbox keeps whatever was not sent."""
    try:
        yield
    except DatabaseUnavailable as error:
        log.debug("Webhooks are held up. %s", error.explained)
    except Exception:
        log.exception("Sending webhooks failed, and will be tried again.")
