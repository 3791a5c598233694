"""What a planner does on the plan page. Each step returns when the page has caught up."""

from contextlib import contextmanager

from playwright.sync_api import expect

from tests.servers import PATIENCE_S


def total_cost(page):
    return float(page.inner_text("#total-cost").replace(",", ""))


def route_row(page, route):
    return page.locator(f'.route[data-route="{route}"]')


def handle(page, name):
    return page.get_by_role("button", name=f"Move {name}", exact=True)


def open_route(page, route):
    page.locator("#routes-tab").click()
    row = route_row(page, route)
    if row.get_attribute("open") is None:
        row.locator("summary").click()
    expect(row.locator("table")).to_be_visible()
    return row


def stops_of(page, route):
    """The names of an unlocked route's stops, in order."""
    handles = open_route(page, route).locator(".handle")
    return handles.evaluate_all("(handles) => handles.map((handle) => handle.dataset.name)")


@contextmanager
def another_plan(page):
    """Waits, after the block, until another finished plan is shown."""
    before = page.locator(".panel").get_attribute("data-plan")
    yield
    page.wait_for_selector(
        f'[data-plan]:not([data-plan="{before}"])', state="attached", timeout=PATIENCE_S * 1000
    )
    page.wait_for_load_state()


def plan_day(page, seconds=1, *, fewest_changes=False):
    with another_plan(page):
        page.get_by_label("Planning options").click()
        page.get_by_label("Time limit").fill(str(seconds))
        button = "[name=fewest_changes]" if fewest_changes else ".primary"
        page.locator(f"#plan-form {button}").click()


def centre(target):
    box = target.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def lift(page, name):
    """Starts to drag a stop of the open route, or of the unserved list."""
    handle(page, name).hover()
    x, y = centre(handle(page, name))
    page.mouse.down()
    page.mouse.move(x + 20, y)


def hold_over(page, target):
    """Returns what the page says that a drop would do."""
    target.evaluate("(node) => node.scrollIntoView({ block: 'center' })")
    page.mouse.move(*centre(target))
    expect(page.locator(".ghost .effect, .ghost .violation").first).to_be_visible()
    return page.inner_text(".ghost")


def drop(page):
    with another_plan(page):
        page.mouse.up()


def drag_stop(page, name, target):
    lift(page, name)
    hold_over(page, target)
    drop(page)


def move_by_keyboard(page, name, option):
    """`option` is how one of the dialog's offers begins, such as "To a new route"."""
    handle(page, name).press("Enter")
    with another_plan(page):
        page.locator(".option").filter(has_text=option).first.press("Enter")


def toggle_lock(page, route):
    with another_plan(page):
        open_route(page, route).locator("[data-key=lock]").click()


def change_route(page, route, **fields):
    """Any of `truck`, `start_hub` and `end_hub`, by id."""
    open_route(page, route).get_by_role("button", name="Change truck or hubs").click()
    for name, value in fields.items():
        page.select_option(f"#plan-dialog [name={name}]", value)
    _apply(page)


def take_hub_out(page, name):
    page.locator("[data-key=out]").click()
    page.locator("#plan-dialog label").filter(has_text=name).get_by_role("checkbox").check()
    _apply(page)


def take_trucks_out(page, truck, count):
    page.locator("[data-key=out]").click()
    row = page.locator("#plan-dialog label").filter(has=page.get_by_text(truck, exact=True))
    row.get_by_role("spinbutton").fill(str(count))
    _apply(page)


def _apply(page):
    expect(page.locator("#plan-dialog .preview .effect")).to_be_visible()
    with another_plan(page):
        page.get_by_role("button", name="Apply").click()


def undo(page):
    with another_plan(page):
        page.get_by_role("button", name="Undo").click()


def what_differs(page):
    page.get_by_role("button", name="What differs").click()
    expect(page.locator("#differences-summary")).to_be_visible()
    text = page.inner_text("#plan-dialog")
    page.keyboard.press("Escape")
    return text


def publish(page, *, despite=None):
    """`despite` is a warning that the page must give first."""
    page.get_by_role("button", name="Publish", exact=True).click()
    if despite:
        expect(page.locator("#confirm-publish")).to_contain_text(despite)
        page.get_by_role("button", name="Publish anyway").click()
    expect(page.locator(".panel-head .badge.good")).to_have_text("Published")


def plan_new_network(server, page, network_id, document, date):
    """Store the network, sign in as a planner and plan its day. Returns that planner's client."""
    key = server.create_key("planner")
    api = server.client(key)
    api.put(f"/api/v1/networks/{network_id}", json=document).raise_for_status()
    page.goto(f"{server.url}/signin#key={key}")
    page.wait_for_url("**/days/*")
    page.goto(f"{server.url}/networks/{network_id}/days/{date}")
    plan_day(page)
    return api
