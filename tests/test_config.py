import pytest

from hubroute.config import read_settings
from hubroute.domain.errors import InputError


def test_the_demo_has_its_own_database_unless_one_is_named(monkeypatch):
    monkeypatch.delenv("HUBROUTE_DATABASE_URL", raising=False)
    assert read_settings(demo=True).database_url != read_settings().database_url
    monkeypatch.setenv("HUBROUTE_DATABASE_URL", "sqlite:///mine.sqlite3")
    assert read_settings(demo=True).database_url == "sqlite:///mine.sqlite3"


def test_a_bad_setting_is_named(monkeypatch):
    monkeypatch.setenv("HUBROUTE_SOLVES_AT_ONCE", "many")
    with pytest.raises(InputError, match="HUBROUTE_SOLVES_AT_ONCE"):
        read_settings()


@pytest.mark.parametrize(
    "url", ["amqp://me:hunter2@queue", "redis://:hunter2/x@queue/0", "redis://:hunter2@q/x", "q:1"]
)
def test_a_bad_broker_url_is_named_and_not_repeated(monkeypatch, url):
    monkeypatch.setenv("HUBROUTE_BROKER_URL", url)
    with pytest.raises(InputError, match="HUBROUTE_BROKER_URL: Write redis://") as refusal:
        read_settings()
    assert "hunter2" not in str(refusal.value)


def test_a_log_level_may_be_written_in_capitals(monkeypatch):
    monkeypatch.setenv("HUBROUTE_LOG_LEVEL", "DEBUG")
    assert read_settings().log_level == "debug"
