"""The service's settings. Each is read from the environment as HUBROUTE_ and its name."""

from pathlib import Path
from typing import Literal
from urllib.parse import urlsplit

from platformdirs import user_data_path
from pydantic import Field, ValidationError, field_validator
from pydantic_core import PydanticCustomError
from pydantic_settings import BaseSettings, SettingsConfigDict

from hubroute.domain.errors import InputError
from hubroute.host.cores import usable_cores


def data_folder_url(name: str) -> str:
    """The URL of a SQLite file in the user's data folder."""
    path: Path = user_data_path("hubroute", appauthor=False) / f"{name}.sqlite3"
    return f"sqlite:///{path}"


class ServiceSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="HUBROUTE_", env_ignore_empty=True, frozen=True)

    database_url: str = Field(default_factory=lambda: data_folder_url("hubroute"), repr=False)
    broker_url: str | None = Field(default=None, repr=False)
    osrm_url: str | None = Field(default=None, repr=False)
    osrm_timeout_s: float = Field(default=20.0, gt=0, le=600)  # for one request
    # Where drivers' phones reach the server, if that is not where its other users do.
    public_url: str | None = None
    tile_url: str | None = None
    tile_credit: str | None = None  # shown on the map, as plain text
    # How many solves a worker, or a server with no broker, runs at once. 0 only queues them.
    solves_at_once: int = Field(default_factory=lambda: min(2, usable_cores()), ge=0)
    # A running job that gives no sign of life for this long has lost its worker.
    job_lease_s: float = Field(default=20.0, ge=2, le=86_400)
    # A solve's process that gives none for this long, though its worker lives, is ended.
    job_frozen_s: float = Field(default=120.0, ge=2, le=86_400)
    job_attempts: int = Field(default=3, ge=1)
    # How often a runner looks for abandoned jobs, and for queued ones that no notification reached.
    queue_poll_s: float = Field(default=2.0, ge=0.05, le=3600)
    # Comma-separated hosts that webhooks may go to, though their addresses are private or local.
    webhook_allowed_hosts: str = ""
    log_format: Literal["text", "json"] = "text"
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    @property
    def webhook_hosts(self) -> frozenset[str]:
        return frozenset(filter(None, map(_host, self.webhook_allowed_hosts.split(","))))

    @field_validator("webhook_allowed_hosts")
    @classmethod
    def _names_hosts(cls, hosts: str) -> str:
        names = map(_host, hosts.split(","))
        if hosts.isascii() and not any(set(n) & set("/* ") or n.count(":") == 1 for n in names):
            return hosts
        hint = "Write whole names or addresses, such as erp.local,10.0.0.7, with no scheme or port"
        raise PydanticCustomError("webhook_allowed_hosts", hint)

    @field_validator("log_format", "log_level", mode="before")
    @classmethod
    def _in_any_case(cls, value: object) -> object:
        return value.lower() if isinstance(value, str) else value

    @field_validator("broker_url")
    @classmethod
    def _names_redis(cls, url: str | None) -> str | None:
        if url is None or _is_redis_url(url):
            return url
        # The text is not repeated: it may hold a password.
        hint = "Write redis://:password@host:6379/0, with any / ? # in the password percent-encoded"
        raise PydanticCustomError("broker_url", hint)

    @field_validator("osrm_url")
    @classmethod
    def _names_a_web_server(cls, url: str | None) -> str | None:
        if url is None or _is_web_url(url):
            return url
        hint = "Write http://host:5000, with no ? part, and any / ? # in a password percent-encoded"
        raise PydanticCustomError("osrm_url", hint)

    @field_validator("public_url")
    @classmethod
    def _names_this_server(cls, url: str | None) -> str | None:
        if url is None or (_is_web_url(url) and "@" not in url and urlsplit(url).path in ("", "/")):
            return url
        hint = "Write https://routes.example.com, with no path and no password"
        raise PydanticCustomError("public_url", hint)


def _host(text: str) -> str:
    return text.strip().strip("[]").rstrip(".").lower()


def _is_web_url(url: str) -> bool:
    try:
        parts = urlsplit(url)
        reachable = bool(parts.hostname) and parts.port != 0 and not set(url) & set("?# \t\r\n\\")
    except ValueError:
        return False
    # A / in a password would make a host of the user's name, and send the rest to it as a path.
    return parts.scheme in ("http", "https") and reachable and "@" not in parts.path


def _is_redis_url(url: str) -> bool:
    try:
        parts = urlsplit(url)
        number = parts.path.strip("/") or "0"
        reachable = bool(parts.hostname) and parts.port != 0 and not parts.fragment
    except ValueError:
        return False
    return parts.scheme in ("redis", "rediss") and reachable and number.isdigit()


def read_settings(*, demo: bool = False) -> ServiceSettings:
    """The environment's settings. The demo has a database of its own unless one is named."""
    try:
        settings = ServiceSettings()
    except ValidationError as error:
        faults = (f"HUBROUTE_{str(e['loc'][0]).upper()}: {e['msg']}." for e in error.errors())
        raise InputError(*faults) from None
    if demo and "database_url" not in settings.model_fields_set:
        return settings.model_copy(update={"database_url": data_folder_url("demo")})
    return settings
