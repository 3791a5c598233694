import datetime as dt

from playwright.sync_api import expect

DAY = dt.date(2025, 1, 17)


def test_a_planner_uploads_history_marks_a_day_and_reads_the_board_and_a_chart(
    server, page, network_document, tmp_path
):
    key = server.create_key("planner")
    server.client(key).put("/api/v1/networks/north", json=network_document).raise_for_status()
    file = tmp_path / "history.csv"
    rows = [f"{s},{DAY - dt.timedelta(n)},5,1" for s in ("R1", "R2") for n in range(1, 29)]
    file.write_text("\n".join(["site,date,delivery,pickup", *rows, "R1,2024-11-01,lots,1"]))
    page.goto(f"{server.url}/signin#key={key}")
    page.get_by_role("button", name="Sign out").wait_for()
    page.goto(f"{server.url}/networks/north/days/{DAY}/predictions")

    page.get_by_role("button", name="Upload history").click()
    page.locator("input[type=file]").set_input_files(file)
    page.get_by_label("Cell C58").fill("5")
    page.get_by_role("button", name="Check again").click()
    page.get_by_role("button", name="Store 57 rows").click()
    page.get_by_role("button", name="Done").click()
    expect(page.locator("#predicted")).to_have_text("2 of 3 retailers")

    page.get_by_role("link", name="Shut days").click()
    page.get_by_label("Where").select_option("R2")
    page.get_by_label("Note").fill("Stocktake")
    page.get_by_label("Note").press("Enter")
    expect(page.locator("#marked tbody tr")).to_contain_text("Fri 17 Jan 2025")

    page.get_by_role("link", name="Board").click()
    expect(page.get_by_role("row").filter(has_text="R1")).to_contain_text("Predicted 5 t")
    expect(page.get_by_role("row").filter(has_text="R2")).to_contain_text("Stocktake")

    page.get_by_role("link", name="R1", exact=True).click()
    expect(page.get_by_role("img", name="The delivery of R1 in the last 56 days")).to_be_visible()
    expect(page.locator("#ahead tbody tr")).to_have_count(14)
    page.set_viewport_size({"width": 390, "height": 844})
    expect(page.get_by_role("img", name="The pickup of R1 in the last 28 days")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 390
