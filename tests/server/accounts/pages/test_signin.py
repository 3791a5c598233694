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
