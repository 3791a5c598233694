"""The plan page on a day whose sites have several orders."""

from playwright.sync_api import expect

from tests.e2e import plan_steps as steps

DATE = "2027-04-03"
MILK, ICE, RICE = "<b>7 · a'\" · Dry", "<b>7 · doi · <i>Ice", "SO-3 · Dry"


def order(number, site, cages, **more):
    goods = {"product": "dry", "delivery": 0.5, "delivery_units": {"cages": cages}}
    return {"id": number, "site": site, **goods, **more}


NETWORK = {
    "hubs": [
        {"id": "H1", "lat": 18.8, "lon": 99.0, "stocks": {"dry": 9, "ice": 1}},
        {"id": "H2", "lat": 18.2, "lon": 99.6, "stocks": {"dry": 9}},
    ],
    "retailers": [
        {"id": name, "lat": lat, "lon": lon}
        for name, lat, lon in [("A", 18.9, 99.1), ("B", 18.7, 98.9), ("C", 18.1, 99.5)]
    ],
    "products": [{"id": "dry", "name": "Dry"}, {"id": "ice", "name": "<i>Ice", "needs": ["cold"]}],
    "trucks": [
        {
            "id": "reefer",
            "capacity": 8,
            "limits": {"cages": 10},
            "skills": ["cold"],
            "start_hub": "H1",
        },
        {"id": "box", "limits": {"cages": 20}, "start_hub": "H2"},
    ],
    "orders": [
        order("<b>7", "A", 2, firm="a'\""),
        order("<b>7", "A", 3, firm="doi", product="ice", priority=5),
        order("SO-3", "B", 1),
        order("SO-4", "B", 3),
        order("SO-5", "C", 4),
        order("SO-6", "C", 1, needs=["crane"], priority=9),
    ],
}


def orders_of(page, route):
    """By call, in the order driven."""
    calls = steps.open_route(page, route).locator("[data-call]:has([data-order])").all()
    return [set(call.locator(".order-title").all_inner_texts()) for call in calls]


def test_a_stop_moves_whole_or_one_order_at_a_time(server, page):
    steps.plan_new_network(server, page, "north", NETWORK, DATE)
    at_b = {RICE, "SO-4 · Dry"}
    expect(steps.route_row(page, "1")).to_contain_text("2 stops ·")
    expect(steps.route_row(page, "1")).to_contain_text("4 orders · 90% full in cages")
    expect(steps.open_route(page, "1").locator(".fills li")).to_have_text(
        ["9 of 10 cages", "2 of 8 t"]
    )

    # The whole of A would bring its ice to a truck that cannot cool it.
    other = steps.route_row(page, "2").locator("summary")
    steps.lift(page, "A")
    assert "truck box lacks the skill cold" in steps.hold_over(page, other)
    page.keyboard.press("Escape")
    page.mouse.up()
    steps.drag_stop(page, "B", other)
    expect(page.locator("#last-change")).to_contain_text("Moved 2 orders for B from route 1")
    assert at_b in orders_of(page, "2")
    assert orders_of(page, "1") == [{MILK, ICE}]

    steps.drag_stop(page, f"{MILK} for A", steps.route_row(page, "2").locator("summary"))
    assert {MILK} in orders_of(page, "2")
    assert orders_of(page, "1") == [{ICE}]
    assert MILK in steps.what_differs(page)
    steps.undo(page)
    steps.undo(page)

    # By keyboard: one order steps past the other stop, and the dialog narrows a stop to one order.
    first, second = orders_of(page, "1")
    name = f"{RICE} for B" if first == at_b else f"{MILK} for A"
    with steps.another_plan(page):
        steps.handle(page, name).press("Alt+ArrowDown")
    moved = {name.rsplit(" for ", 1)[0]}
    assert orders_of(page, "1") == [first - moved, second, moved]
    with steps.another_plan(page):
        steps.route_row(page, "1").locator(".handle").last.press("Alt+ArrowUp")
    assert orders_of(page, "1") == [first, second]
    steps.handle(page, "B").press("Enter")
    page.locator(".moved-orders li").filter(has_text="SO-4").get_by_text("Only this").click()
    expect(page.locator("#plan-dialog-title")).to_have_text("Move one order for B")
    with steps.another_plan(page):
        page.locator(".option").filter(has_text="Leave unserved").click()
    assert {RICE} in orders_of(page, "1")

    # A search finds an order on a route, or among the unserved, from where it can be placed.
    page.get_by_role("searchbox").fill("so-3")
    expect(steps.route_row(page, "2")).to_be_hidden()
    expect(page.locator(".found .order-title")).to_have_text(RICE)
    page.get_by_role("searchbox").fill("so-4")
    found = page.locator("#found-unserved .handle")
    found.press("Enter")
    with steps.another_plan(page):
        page.locator(".option").filter(has_text="To route 1").click()
    assert at_b in orders_of(page, "1")

    page.get_by_role("searchbox").fill("")
    steps.open_route(page, "2").locator("[data-site]").click()
    expect(page.locator(".map-card")).to_contain_text("1 of 2 orders unserved. It needs the skill")
    expect(page.locator(".legend")).to_contain_text("Partly served")
    assert page.locator("main i, main td b").count() == 0
    page.set_viewport_size({"width": 390, "height": 844})
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
