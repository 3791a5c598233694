import pytest
from sqlalchemy import select

from hubroute.domain.errors import InputError
from hubroute.server.accounts.service import accounts, keys, sessions
from hubroute.server.accounts.tables import api_keys
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.context import attach_context
from hubroute.server.core.errors import Conflict, Forbidden, NotSignedIn

pytestmark = pytest.mark.both_databases


def test_a_key_signs_in_but_is_not_stored(context):
    key = keys.create_key(context, OPERATOR, "viewer", networks=["north"])
    caller = keys.authenticate(context, key)
    assert (caller.role, caller.networks) == ("viewer", {"north"})
    with context.database.reading() as db:
        assert key[3:] not in str(db.execute(select(api_keys)).all())


def test_a_revoked_key_ends_its_cookies_too(context):
    key = keys.create_key(context, OPERATOR, "admin")
    caller = keys.authenticate(context, key)
    token = sessions.sign_in_with_key(context, key)
    keys.revoke_key(context, OPERATOR, caller.id)
    with pytest.raises(NotSignedIn):
        keys.authenticate(context, key)
    with pytest.raises(NotSignedIn):
        sessions.signed_in(context, token)


def test_a_limited_admin_cannot_make_itself_a_wider_key(context):
    key = keys.create_key(context, OPERATOR, "admin", networks=["north"])
    with pytest.raises(Forbidden):
        keys.create_key(context, keys.authenticate(context, key), "admin")


def test_every_process_has_the_same_secret(context, settings):
    assert keys.installation_secret(context) == keys.installation_secret(attach_context(settings))


def test_the_last_admin_cannot_revoke_itself(context):
    admin = keys.authenticate(context, keys.create_key(context, OPERATOR, "admin"))
    with pytest.raises(Conflict):
        keys.revoke_key(context, admin, admin.id)
    accounts.create_account(context, admin, "nok", "admin")
    keys.revoke_key(context, admin, admin.id)
    assert [bool(key.revoked_at) for key in keys.list_keys(context, OPERATOR)] == [True]


def test_the_site_role_needs_a_site(context):
    with pytest.raises(InputError, match="at least one site"):
        keys.create_key(context, OPERATOR, "site", networks=["north"])


def test_a_firms_key_acts_for_that_firm_in_a_browser_too(context):
    key = keys.create_key(context, OPERATOR, "firm", firm="Acme")
    assert keys.authenticate(context, key).firm == "Acme"
    token = sessions.sign_in_with_key(context, key)
    assert sessions.signed_in(context, token).caller.firm == "Acme"


@pytest.mark.parametrize(
    ("role", "firm", "words"),
    [
        ("firm", None, "needs a firm's id"),
        ("firm", "a\0", "cannot be a firm's id"),
        ("viewer", "Acme", "sees every firm's goods"),
    ],
)
def test_the_firm_role_and_a_firm_go_together(context, role, firm, words):
    with pytest.raises(InputError, match=words):
        keys.create_key(context, OPERATOR, role, firm=firm)
