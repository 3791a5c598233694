"""What a caller is told of a failure that is neither theirs nor hubroute's."""

import logging

from hubroute.server.core import disk
from hubroute.server.core.database import DatabaseUnavailable

RETRY_SOON = {"Retry-After": "5"}

log = logging.getLogger(__name__)


def explain_outage(error: BaseException) -> str | None:
    """The text of its 503, if it is one. The details go to the log."""
    if isinstance(error, DatabaseUnavailable):
        log.warning("%s", error.explained)
        return f"{error.cause} {error.advice}"
    # An upload is spooled to a temporary file. FastAPI wraps that failure in a 400.
    if disk.lacks_room(error):
        log.warning("%s", disk.TEMPORARY_FULL)
        return f"{disk.TEMPORARY_FULL} Try again when room has been made."
    return None
