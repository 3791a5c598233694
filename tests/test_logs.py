import json
import logging

import pytest

from hubroute.config import ServiceSettings
from hubroute.logs import LineFormatter, about_job, start_logging

KEY = "hr_" + "aB3-_" * 8
URLS = ["postgresql://me:s%40lty@db/x", "redis://:pepper@queue", "postgresql://db?password=mace"]


def line(as_json, message, error=None, **fields):
    trace = error and (type(error), error, None)
    record = logging.LogRecord("hubroute", logging.INFO, "", 0, message, (), trace)
    record.fields = fields
    return LineFormatter([*URLS, None], as_json).format(record)


@pytest.mark.parametrize("as_json", [True, False])
@pytest.mark.parametrize("secret", [KEY, "s%40lty", "s@lty", "pepper", "mace"])
def test_no_part_of_an_entry_shows_a_secret(as_json, secret):
    text = line(as_json, f"Saw {secret}.", ValueError(secret), path=f"/{secret}")
    assert secret not in text
    assert text.count("***") == 3


@pytest.mark.parametrize("as_json", [True, False])
def test_text_from_a_user_cannot_start_a_new_entry(as_json):
    assert len(line(as_json, "one\ntwo", path="/three\r\nfour").splitlines()) == 1


def test_an_entry_names_its_job_only_while_that_job_runs():
    with about_job("j1"):
        assert json.loads(line(True, "Hello."))["job_id"] == "j1"
    assert set(json.loads(line(True, "Hello."))) == {"time", "level", "logger", "message"}


@pytest.mark.parametrize(
    ("setting", "scheme"),
    [("database_url", "postgresql"), ("broker_url", "redis"), ("osrm_url", "http")],
)
def test_the_services_log_masks_the_password_of_each_url(setting, scheme, monkeypatch):
    configured = {}
    monkeypatch.setattr(logging, "basicConfig", configured.update)
    monkeypatch.setattr(logging, "captureWarnings", lambda _: None)
    monkeypatch.setattr(logging.Logger, "setLevel", lambda *_: None)
    start_logging(ServiceSettings(**{setting: f"{scheme}://me:nutmeg@localhost/0"}))
    (handler,) = configured["handlers"]
    assert "Saw ***." in handler.format(logging.makeLogRecord({"msg": "Saw nutmeg."}))
