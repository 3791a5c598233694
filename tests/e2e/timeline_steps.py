"""What a planner does on the plan page's timeline."""

from contextlib import contextmanager

from playwright.sync_api import expect

from tests.e2e import plan_steps

_LANES = """() => {
  const lanes = {};
  for (const button of document.querySelectorAll(".lane button")) {
    const trips = (lanes[button.closest(".lane").dataset.vehicle] ??= []);
    if (button.matches(".trip")) trips.push([]);
    else trips.at(-1).push(button.dataset.callAt);
  }
  return lanes;
}"""


def caught_up(page):
    plan = page.locator(".panel").get_attribute("data-plan")
    page.wait_for_selector(f'#timeline[data-source="{plan}/timeline"]:not([aria-busy]) .lane')


@contextmanager
def another_plan(page):
    with plan_steps.another_plan(page):
        yield
    caught_up(page)


def lanes(page):
    """By vehicle, the retailers of each trip, as they are drawn."""
    caught_up(page)
    return page.evaluate(_LANES)


def stop(page, site):
    return page.locator(f'.lane [data-call-at="{site}"]')


def trip(page, route):
    return page.locator(f'.lane [data-trip="{route}"]')


def beside(mark, side):
    """A point just off its left or right end."""
    box = mark.bounding_box()
    x = box["x"] - 2 if side == "left" else box["x"] + box["width"] + 2
    return x, box["y"] + box["height"] / 2


def carry(page, mark, point):
    """Drags without letting go. Returns what the page says that a drop would do."""
    page.mouse.move(*plan_steps.centre(mark))
    page.mouse.down()
    page.mouse.move(*point, steps=2)
    expect(page.locator(".ghost .effect, .ghost .violation").first).to_be_visible()
    return page.inner_text(".ghost")


def drag(page, mark, point):
    said = carry(page, mark, point)
    with another_plan(page):
        page.mouse.up()
    return said
