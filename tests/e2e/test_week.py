"""The demo's week, from planning it to finding a transfer in a hub's stock."""

import re

from playwright.sync_api import expect

from hubroute.assets import asset_dir
from hubroute.server.accounts.service import keys
from hubroute.server.demo.networks import DEMO, WEEK
from hubroute.server.demo.week import load_week_demo
from hubroute.server.insights.service import weeks


def test_a_week_is_planned_and_booked_and_its_rail_load_reaches_a_hub(server, page):
    which, server.runs_jobs = (server.context, DEMO, WEEK), False
    load_week_demo(server.context, DEMO, asset_dir("data") / WEEK / "week.json")
    weeks.cancel_week(*which, weeks.list_weeks(*which).items[0].id)
    server.runs_jobs = True
    key = keys.create_key(server.context, DEMO, "planner")
    page.request.post(f"{server.url}/signin", form={"key": key})

    page.goto(server.url)
    page.get_by_role("link", name="Insights").click()
    page.get_by_role("link", name="The week").click()
    page.get_by_label("Options").click()
    page.get_by_label("Seconds for the whole week").fill("6")
    page.get_by_role("button", name="Plan the week").click()
    expect(page.locator("#answer")).to_contain_text("Planning these days", timeout=120_000)
    expect(page.locator("#days tbody tr")).to_have_count(7)
    expect(page.locator("#lane-map .map")).to_have_attribute("data-lanes-drawn", "6")
    expect(page.locator("#lane-map .legend")).to_contain_text("Rail lane")
    by_rail = page.locator("#transfers tbody tr", has=page.locator(".badge.rail")).first
    _, way, arrives, weight, *_ = by_rail.locator("td").all_inner_texts()
    hub = re.search(r"→ (.*?)\s+rail", way)[1]
    page.set_viewport_size({"width": 390, "height": 844})
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    page.set_viewport_size({"width": 1440, "height": 900})

    page.get_by_role("button", name="Book this week").click()
    expect(page.locator("#days .badge")).to_have_text(["Draft"] * 7)
    week = page.url
    page.locator("#days tbody a").last.click()
    expect(page.get_by_role("button", name="Publish")).to_be_visible()
    expect(page.locator("main")).not_to_contain_text("changed since")

    page.goto(week)
    page.get_by_role("link", name="the hubs' stock").click()
    expect(page.locator("#stock thead .number")).to_have_count(7)
    days = [text.split("\n")[0] for text in page.locator("#stock thead .number").all_inner_texts()]
    cells = page.locator("#stock tbody", has_text=hub).locator("td.left")
    arrived = re.search(r"\+([\d.]+) transferred in", cells.nth(days.index(arrives)).inner_text())
    assert float(arrived[1]) >= float(weight.removesuffix(" t")) - 0.05
    expect(page.locator("#transfers")).to_contain_text("rail")
