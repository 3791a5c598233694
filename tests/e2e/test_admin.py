import subprocess

from playwright.sync_api import expect

from tests.servers import HUBROUTE, environment

NEW = "four plain words together"


def test_an_admin_gives_and_takes_away_access(server, page, network_document):
    command = [HUBROUTE, "accounts", "create", "nok", "--role", "admin"]
    first = subprocess.check_output(
        command, env=environment(server.database_url), text=True
    ).strip()
    page.on("dialog", lambda question: question.accept())

    def press(name):
        page.get_by_role("button", name=name, exact=True).click()

    def sign_in(name, password):
        page.get_by_label("Name").fill(name)
        page.get_by_label("Password").fill(password)
        press("Sign in")

    def make(kind, name, role, sites=""):
        press(f"New {kind}")
        page.get_by_role("textbox", name="Name").fill(name)
        page.locator(f"[name=role][value={role}]").check()
        page.locator("[name=sites]").fill(sites)
        with page.expect_navigation():
            press(f"Make the {kind}")
        return page.locator("#secret").input_value()

    page.goto(f"{server.url}/admin/keys")
    sign_in("nok", first)
    api = server.client(make("key", "<b>Hub</b> {{ 6*7 }}", "planner"))
    api.put("/api/v1/networks/north", json=network_document).raise_for_status()
    page.reload()
    expect(page.locator("#secret")).to_have_count(0)
    expect(page.locator("tbody tr")).to_have_count(1)
    press("Revoke <b>Hub</b> {{ 6*7 }}")
    expect(page.get_by_text("Revoked")).to_be_visible()
    assert api.get("/api/v1/networks").status_code == 401

    page.get_by_role("link", name="Log", exact=True).click()
    page.get_by_role("searchbox").fill("north")
    press("Search")
    expect(page.locator("tbody tr")).to_have_count(1)
    expect(page.locator("tbody tr")).to_contain_text("<b>Hub</b> {{ 6*7 }}")

    page.set_viewport_size({"width": 390, "height": 800})
    page.get_by_role("link", name="Accounts").click()
    password = make("account", "shop@example.com", "site", "R1")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    press("Sign out")
    sign_in("shop@example.com", password)
    page.wait_for_url("**/board")
    expect(page.get_by_role("link", name="Admin")).to_have_count(0)
    page.get_by_role("link", name="Your account").click()
    page.get_by_label("Current password").fill(password)
    page.get_by_label("New password").fill(NEW)
    page.get_by_label("Type it again").fill(NEW)
    press("Change password")
    expect(page.get_by_text("Your password is changed")).to_be_visible()
