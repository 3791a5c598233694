import pytest
from typer import Typer
from typer.testing import CliRunner

from hubroute.cli import access
from hubroute.domain.errors import InputError
from hubroute.server.accounts.service import keys, sessions
from hubroute.server.core.errors import NotSignedIn


@pytest.fixture
def run(database_url):
    access.register(app := Typer())
    runner = CliRunner(env={"HUBROUTE_DATABASE_URL": database_url})
    return lambda words: runner.invoke(app, words, catch_exceptions=False).stdout


def test_a_key_is_printed_alone_then_listed_and_revoked(run, context):
    [key] = run("keys create --role site --network north --site R1 --site 007").splitlines()
    caller = keys.authenticate(context, key)
    assert (caller.networks, caller.sites) == ({"north"}, {"R1", "007"})
    listed = run("keys list")
    assert (caller.id in listed, key in listed) == (True, False)
    run(f"keys revoke {caller.id}")
    with pytest.raises(NotSignedIn):
        keys.authenticate(context, key)


def test_the_first_admin_is_made_and_let_back_in(run, context):
    first = run("accounts create nok --role admin").strip()
    second = run("accounts reset-password nok").strip()
    assert sessions.sign_in(context, "nok", second, "")
    with pytest.raises(NotSignedIn):
        sessions.sign_in(context, "nok", first, "")
    with pytest.raises(InputError, match="last admin"):
        run("accounts disable nok")
    assert "enabled" in run("accounts list")
