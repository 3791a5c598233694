"""Whatever is pressed while an edit is on its way is done next, to the edited plan."""

import csv
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.e2e import plan_steps as steps

API, DATE = "/api/v1/networks/north", "2027-04-03"
NETWORK = {
    "hubs": [{"id": "H", "lat": 18.8, "lon": 99.0}],
    "retailers": [
        {"id": name, "lat": 18.9, "lon": 99 + n / 10, "delivery": 5} for n, name in enumerate("ABC")
    ],
    "trucks": [{"id": "T", "capacity": 15, "count": 2}],
}


@pytest.fixture
def api(server, page):
    return steps.plan_new_network(server, page, "north", NETWORK, DATE)


@contextmanager
def slow_edit(page):
    """The first edit that the block makes is not answered until the block ends."""
    held = []
    page.route("**/edits", lambda route: held.append(route), times=1)
    yield
    while not held:
        page.wait_for_timeout(10)
    held[0].continue_()


def click(page, target):
    """At once, as a hand does. Playwright's own click would wait for the page to be ready."""
    target.scroll_into_view_if_needed()
    page.mouse.click(*steps.centre(target))


def press(page, name):
    click(page, page.get_by_role("button", name=name, exact=True))


def test_each_press_waits_for_the_edit_before_it(api, page):
    first, second, third = steps.stops_of(page, "1")
    last_change = page.locator("#last-change")

    with slow_edit(page):
        steps.handle(page, first).press("Alt+ArrowDown")
        page.keyboard.press("Alt+ArrowDown")
        press(page, "Lock")
        page.keyboard.press("Control+z")
    expect(page.locator("[data-step=redo]:enabled")).to_be_visible()
    assert steps.stops_of(page, "1") == [second, third, first]

    with page.expect_download() as download, slow_edit(page):
        steps.handle(page, first).press("Alt+ArrowUp")
        click(page, page.locator(".panel-head summary"))
        click(page, page.get_by_role("link", name="Stop list"))
    rows = csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines())
    assert [row["site"] for row in rows] == ["H", second, first, third, "H"]

    with slow_edit(page):
        press(page, "Lock")
        press(page, "Plan again")
    expect(last_change).to_contain_text("Planned again", timeout=steps.PATIENCE_S * 1000)
    expect(steps.route_row(page, "1")).to_contain_text("Locked")

    steps.open_route(page, "1")
    with slow_edit(page):
        press(page, "Unlock")
        press(page, "Publish")
    expect(page.locator(".panel-head .badge.good")).to_have_text("Published")
    assert api.get(f"{API}/days/{DATE}/plan").json()["edit"] == "Unlocked route 1."

    # The edit breaks a rule, so there is nothing to publish.
    steps.toggle_lock(page, "1")
    page.locator("[data-key=out]").click()
    page.get_by_role("spinbutton").fill("2")
    with slow_edit(page):
        press(page, "Apply")
        page.keyboard.press("Escape")
        press(page, "Publish")
    expect(page.locator("#edit-failure")).to_contain_text("“Publish” was not done")
    assert len(api.get(f"{API}/days/{DATE}/publications").json()["items"]) == 1
