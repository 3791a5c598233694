import re

from hubroute.server.accounts.service import accounts, keys
from hubroute.server.core.access import OPERATOR


def secret(reply):
    return re.search(r'id="secret" value="(.*?)"', reply.text)[1]


def test_a_key_is_shown_once_with_a_warning_of_unknown_sites(app, planner, sign_in):
    admin = sign_in("admin")
    asked = {"holder": "<b>Till</b>", "role": "site", "network": ["north"]}
    reply = admin.submit("/admin/keys", **asked, sites=" R1\r\nR9\r\n")
    caller = keys.authenticate(app.state.context, secret(reply))
    assert (caller.networks, caller.sites) == ({"north"}, {"R1", "R9"})
    assert "has a site with the id R9." in reply.text
    for page in (admin.get("/admin/keys").text, admin.get("/admin/log").text):
        assert secret(reply) not in page
        assert "&lt;b&gt;Till" in page


def test_an_accounts_access_is_changed_and_keeps_a_network_that_is_yet_to_be_made(app, sign_in):
    accounts.create_account(app.state.context, OPERATOR, "o'neil+น", "planner", networks=["later"])
    admin = sign_in("admin")
    url = re.search(r'href="(/admin/accounts/.*?)"', admin.get("/admin").text)[1]
    assert 'value="later" checked' in admin.get(url).text
    assert admin.submit(url, role="site").status_code == 422
    assert "Saved." in admin.submit(url, role="viewer", network=["later"]).text
    [account] = accounts.list_accounts(app.state.context, OPERATOR)
    assert (account.role, account.networks) == ("viewer", ["later"])


def test_a_reset_password_signs_in_unless_the_account_is_disabled(sign_in, stranger):
    admin = sign_in("admin")
    admin.submit("/admin/accounts", holder="nok", role="viewer")
    typed = {"name": "nok", "password": secret(admin.submit("/admin/accounts/nok/password"))}
    for change, status in (("disable", 401), ("enable", 200)):
        admin.submit(f"/admin/accounts/nok/{change}")
        assert stranger.post("/signin", data=typed).status_code == status


def test_a_firms_account_keeps_its_firm_only_while_it_has_that_role(sign_in, stranger):
    admin = sign_in("admin")
    refused = admin.submit("/admin/accounts", holder="nok", role="firm", firm=" ")
    assert (refused.status_code, "needs a firm" in refused.text) == (422, True)
    made = admin.submit("/admin/accounts", holder="nok", role="firm", firm=" <b>Acme ")
    assert "firm &lt;b&gt;Acme in every network" in made.text
    assert 'name="firm" value="&lt;b&gt;Acme"' in admin.get("/admin/accounts/nok").text
    stranger.post("/signin", data={"name": "nok", "password": secret(made)})
    assert "<dd>&lt;b&gt;Acme</dd>" in stranger.get("/account").text
    admin.submit("/admin/accounts/nok", role="viewer", firm="<b>Acme")
    assert "Acme" not in stranger.get("/account").text
