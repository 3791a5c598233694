"""The log on standard error: plain lines for a person, or JSON for a collector."""

import datetime as dt
import json
import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from urllib.parse import unquote

from hubroute.config import ServiceSettings

REQUESTS = "hubroute.requests"

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)
_job_id: ContextVar[str | None] = ContextVar("job_id", default=None)

_KEY = r"hr_[\w-]{20,}"
_URL_PASSWORD = re.compile(r"://[^:/\s]*:(\S+)@|[?&]password=([^&\s]+)")


@contextmanager
def about_job(job_id: str) -> Iterator[None]:
    """Whatever this thread logs meanwhile names the job."""
    before = _job_id.set(job_id)
    try:
        yield
    finally:
        _job_id.reset(before)


def start_logging(settings: ServiceSettings) -> None:
    handler = logging.StreamHandler()
    as_json = settings.log_format == "json"
    secret_urls = [settings.database_url, settings.broker_url, settings.osrm_url]
    handler.setFormatter(LineFormatter(secret_urls, as_json))
    # Libraries stay at WARNING whatever is asked for: below it, they log the data that they carry.
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.captureWarnings(True)
    logging.getLogger("hubroute").setLevel(settings.log_level.upper())
    # A page that follows a solve asks every second, which would flood a terminal.
    quiet = not as_json and settings.log_level == "info"
    logging.getLogger(REQUESTS).setLevel(logging.WARNING if quiet else logging.NOTSET)


class LineFormatter(logging.Formatter):
    """Adds the ids and a record's `fields`, and hides keys and the passwords in `urls`."""

    def __init__(self, urls: Iterable[str | None], as_json: bool) -> None:
        super().__init__()
        self._as_json = as_json
        written = [m[1] or m[2] for url in urls for m in _URL_PASSWORD.finditer(url or "")]
        passwords = sorted({*written, *map(unquote, written)}, key=len, reverse=True)
        self._secrets = re.compile("|".join([_KEY, *map(re.escape, passwords)]))

    def format(self, record: logging.LogRecord) -> str:
        time = dt.datetime.fromtimestamp(record.created, dt.UTC).isoformat(timespec="milliseconds")
        level, message = record.levelname.lower(), self._hide(record.getMessage())
        given = {"request_id": request_id.get(), "job_id": _job_id.get()}
        given |= getattr(record, "fields", {})
        fields = {k: self._hide(v) if isinstance(v, str) else v for k, v in given.items()}
        fields = {name: value for name, value in fields.items() if value is not None}
        trace = self._hide(self.formatException(record.exc_info)) if record.exc_info else None
        if self._as_json:
            line = {"time": time, "level": level, "logger": record.name, "message": message}
            return json.dumps(line | fields | ({"exception": trace} if trace else {}))
        pairs = (f"{name}={json.dumps(value)}" for name, value in fields.items())
        # One line, so that text from a user cannot pass for another entry.
        text = " ".join([time, level, *message.split(), *pairs])
        return f"{text}\n{trace}" if trace else text

    def _hide(self, text: str) -> str:
        return self._secrets.sub("***", text)
