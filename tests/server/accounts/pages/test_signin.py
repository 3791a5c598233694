import re

import pytest

from hubroute.server.accounts.service import accounts, keys
from hubroute.server.core.access import OPERATOR


@pytest.fixture
def key(app):
    return keys.create_key(app.state.context, OPERATOR, "viewer")


def test_a_form_from_another_site_is_refused(stranger, key):
    reply = stranger.post("/signin", data={"key": key}, headers={"Sec-Fetch-Site": "cross-site"})
    assert reply.status_code == 403
    assert not stranger.cookies


def test_the_cookie_is_hidden_from_scripts_and_does_not_hold_the_key(stranger, key):
    reply = stranger.post("https://testserver/signin", data={"key": key}, follow_redirects=False)
    cookie = reply.headers["set-cookie"]
    assert {"HttpOnly", "SameSite=lax", "Secure"} <= set(cookie.split("; "))
    assert key not in cookie


def test_a_wrong_key_is_told_so(stranger):
    reply = stranger.post("/signin", data={"key": "hr_wrong"})
    assert reply.status_code == 401
    assert "not known here" in reply.text


def test_a_changed_cookie_signs_nobody_in(sign_in, stranger):
    [(name, value)] = sign_in("admin").cookies.items()
    for sent, lands in ((value, "/networks"), (f"x{value}", "/signin")):
        reply = stranger.get("/networks", headers={"Cookie": f"{name}={sent}"})
        assert reply.request.url.path == lands


@pytest.mark.parametrize(
    ("asked", "given"),
    [
        ("/networks/a%20b", "/networks/a%20b"),
        ("//example.invalid", "/"),
        ("/\\example.invalid", "/"),
        ("/\t/example.invalid", "/"),
        ("https://example.invalid", "/"),
    ],
)
def test_signing_in_leads_only_to_this_site(stranger, key, asked, given):
    reply = stranger.post("/signin", data={"key": key, "next": asked}, follow_redirects=False)
    assert reply.headers["location"] == given


def test_signing_out_ends_the_visit_for_a_copy_of_the_cookie_too(sign_in):
    planner = sign_in("planner")
    [(name, value)] = planner.cookies.items()
    planner.submit("/signout")
    assert not planner.cookies.get(name)
    reply = planner.get("/networks", headers={"Cookie": f"{name}={value}"})
    assert reply.url.path == "/signin"


def test_an_account_signs_in_and_changes_its_password(app, stranger):
    first = accounts.create_account(app.state.context, OPERATOR, "nok", "viewer")
    assert stranger.post("/signin", data={"name": "nok", "password": "no"}).status_code == 401
    assert stranger.post("/signin", data={"name": "Nok ", "password": first}).is_success
    new = "four plain words together"
    slip = stranger.submit("/account/password", current=first, password=new, again=new + "s")
    assert (slip.status_code, new in slip.text) == (422, False)
    reply = stranger.submit("/account/password", current=first, password=new, again=new)
    assert "Your password is changed" in reply.text


def test_a_strangers_form_is_not_read(stranger):
    assert stranger.post("/signin", data={"name": "x" * 200_000}).status_code == 413
    broken = {"content": b"x", "headers": {"Content-Type": "multipart/form-data"}}
    assert stranger.post("/admin/keys", **broken).url.path == "/signin"


def test_the_pages_cookie_opens_no_api_route(planner):
    assert planner.get("/api/v1/networks/north").status_code == 401


def test_pages_allow_scripts_from_this_site_alone(planner):
    for url in ("/signin", "/", "/networks/none"):
        policy = planner.get(url).headers["content-security-policy"]
        assert policy.startswith("default-src 'self';")
        assert not re.search("script-src|http", policy)


def test_a_sites_user_lands_on_its_own_figures(planner, sign_in):
    page = sign_in("site", sites=["R1"]).get("/")
    assert (page.status_code, "R1" in page.text, "R2" in page.text) == (200, True, False)


BOARD = "/networks/north/days/2027-01-15/board"
FROM_HERE = {"Origin": "http://testserver", "Referer": f"http://testserver{BOARD}?q=R1"}


def test_signing_in_leads_back_to_the_whole_address(planner, stranger, key):
    asked = stranger.get(f"{BOARD}?q=R1&show=all").url.params["next"]
    landed = stranger.post("/signin", data={"key": key, "next": asked}).url
    assert (landed.path, landed.query) == (BOARD, b"q=R1&show=all")


def test_a_form_whose_sign_in_has_ended_is_handed_back_as_text(stranger):
    typed = {"csrf": "old", "note": '"><script>', "day": ["mon", "tue"]}
    reply = stranger.post(f"{BOARD}?q=R1", data=typed, headers=FROM_HERE)
    assert (reply.status_code, f'action="{BOARD}?q=R1"' in reply.text) == (401, True)
    assert re.findall(r'type="hidden" name="(.*?)" value="(.*?)"', reply.text) == [
        ("csrf", ""),
        ("note", "&#34;&gt;&lt;script&gt;"),
        ("day", "mon"),
        ("day", "tue"),
    ]


@pytest.mark.parametrize(
    "headers",
    [{}, {"Origin": "http://elsewhere.invalid"}, FROM_HERE | {"Sec-Fetch-Site": "same-site"}],
)
def test_another_sites_form_is_never_offered_for_sending(planner, stranger, headers):
    for browser, status in ((stranger, 200), (planner, 403)):
        reply = browser.post(BOARD, data={"note": "forged"}, headers=headers)
        assert (reply.status_code, "forged" in reply.text) == (status, False)


@pytest.mark.parametrize(
    ("action", "typed"),
    [("/account/password", {"password": "secret"}), (BOARD, {"a": "secret" * 200_000})],
    ids=["password", "too large"],
)
def test_a_form_that_cannot_be_kept_still_leads_back_to_its_page(stranger, action, typed):
    reply = stranger.post(action, data=typed, headers=FROM_HERE)
    assert (reply.url.params["next"], "secret" in reply.text) == (f"{BOARD}?q=R1", False)


@pytest.mark.parametrize(
    ("posted_to", "page"),
    [
        ("/account/password", "/account"),
        ("/admin/accounts", "/admin"),
        ("/admin/keys/7/revoke", "/admin/keys"),
        ("/networks/a%20b/days/2027-01-15/plans", "/networks/a%20b/days/2027-01-15"),
        ("/networks/north/setup/distances/table/remove", "/networks/north/setup/distances"),
        ("/signout", "/"),
    ],
)
def test_opening_a_forms_address_leads_to_its_page(planner, posted_to, page):
    reply = planner.get(posted_to, headers={"Accept": "text/html"}, follow_redirects=False)
    assert (reply.status_code, reply.headers["location"]) == (303, page)
    assert planner.get(posted_to).status_code == 405
