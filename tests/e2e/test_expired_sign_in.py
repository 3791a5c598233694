"""A sign-in that ends while a page is open loses nothing."""

import pytest
from playwright.sync_api import expect

from tests.e2e import setup_steps as steps

NORTH, DATE = "/api/v1/networks/north", "2027-03-09"


@pytest.fixture
def api(server, network_document):
    api = server.client(server.create_key("planner"))
    api.put(NORTH, json=network_document).raise_for_status()
    return api


@pytest.fixture
def tab(api, page):
    """Unlike `page`, it may be refused, which Chromium logs as an error."""
    tab, errors = page.context.new_page(), []
    tab.on("pageerror", errors.append)
    yield tab
    assert errors == []


def posted(api):
    rows = api.get(f"{NORTH}/forecasts", params={"date": DATE}).json()["items"]
    return {row["site"]: row["delivery"] for row in rows}


def sign_in_again(tab, key):
    dialog = tab.get_by_role("dialog", name="Sign in again")
    dialog.get_by_text("Use a key instead").click()
    dialog.get_by_label("Your key").fill("hr_mistyped")
    tab.keyboard.press("Enter")
    expect(dialog.get_by_role("alert")).to_contain_text("not known here")
    dialog.get_by_label("Your key").fill(key)
    tab.keyboard.press("Enter")


def test_a_shops_figure_is_sent_for_its_day_after_signing_in(server, api, page, tab):
    shop = ("site", "--network", "north", "--site", "007")
    board = f"{server.url}/networks/north/days/{DATE}/board"
    tab.set_viewport_size({"width": 390, "height": 844})
    steps.sign_in(tab, server, *shop)
    tab.goto(board)
    tab.context.clear_cookies()
    steps.type_figure(tab, "007", "delivery", "3,5")
    expect(tab.get_by_role("dialog")).to_be_visible()
    assert posted(api) == {}
    tab.keyboard.press("Escape")
    tab.get_by_role("button", name="Sign in and send it").click()
    sign_in_again(tab, server.create_key(*shop))
    expect(tab.get_by_label("Delivery of 007", exact=True)).to_have_value("3.5")
    assert (tab.url.startswith(board), posted(api)) == (True, {"007": 3.5})

    steps.sign_in(page, server, *shop)  # in another tab, so this one's token is out of date
    steps.type_figure(tab, "007", "delivery", "4")
    tab.get_by_role("button", name="Carry on as").click()
    expect(tab.get_by_label("Delivery of 007", exact=True)).to_have_value("4")
    assert posted(api) == {"007": 4}


def test_an_upload_keeps_its_file_and_its_corrections(server, api, tab):
    steps.sign_in(tab, server, "planner")
    tab.goto(f"{server.url}/networks/north/days/{DATE}/board")
    steps.start_forecasts(tab, "site,delivery\nR1,lots\nR2,11\n")
    steps.fix_cell(tab, "B2", "9")
    tab.context.clear_cookies()
    tab.locator("button[name=store]").click()
    sign_in_again(tab, server.create_key("planner"))
    expect(tab.get_by_role("button", name="Done")).to_be_visible()
    assert posted(api) == {"R1": 9, "R2": 11}
