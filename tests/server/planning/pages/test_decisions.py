"""No page loses or hides what was decided about a day."""

import html
import json
import re

import pytest
from sqlalchemy import text

from tests.server.crawl import words_of

DATE = "2027-01-15"
DAY = f"/networks/north/days/{DATE}"
LOCK = {"op": "lock", "route": "1"}
SPLIT = {"op": "new_route", "stop": "R1"}
DROP = {"op": "unserve", "stop": "R1"}
BOTH_OUT = {"op": "trucks_out", "truck": "T", "count": 2}


@pytest.fixture
def make_plan(work):
    def make_plan(browser, parent=None, **more):
        more |= {"parent": parent.split("/")[-1]} if parent else {}
        url = browser.submit(f"{DAY}/plans", method="sa", time_limit="0.1", **more).url.path
        work()
        return url

    return make_plan


@pytest.fixture
def published(planner, make_plan):
    url = make_plan(planner)
    planner.submit(f"{url}/publish")
    return url


def edit(browser, url, *edits):
    return browser.submit(f"{url}/edits", edits=json.dumps(edits)).raise_for_status().url.path


def words(page):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", page.text)).split())


def shown(page):
    return re.search(r'data-plan="(.*?)"', page.text)[1]


def press_publish(browser, page):
    """Send the page's last Publish form, which is the question's if there is one."""
    action, form = re.findall(r'action="([^"]*/publish)"(.*?)</form>', page.text, re.S)[-1]
    return browser.post(action, data=dict(re.findall(r'name="(\w+)" value="(.*?)"', form)))


def in_force(sign_in):
    return shown(sign_in("viewer").get(DAY))


@pytest.mark.both_databases
def test_publishing_over_a_colleagues_newer_plan_asks_and_counts_against_it(
    planner, sign_in, make_plan, published
):
    colleague = sign_in("planner", name="Malee")
    theirs = edit(colleague, published, SPLIT)
    assert "Not published yet" not in press_publish(colleague, colleague.get(theirs)).text
    mine = make_plan(planner, published, fewest_changes="true")
    differences = words(planner.get(f"{mine}/differences"))
    assert "From published plan 1.1 to plan 2" in differences
    assert "1 stop and 2 routes differ" in differences
    assert "against published plan 1.1" in words(planner.get(mine))

    question = press_publish(planner, planner.get(mine))
    who_and_when = r"Not published yet Malee \S+ published plan 1\.1 on \d\d \w+ at \d\d:\d\d"
    assert re.search(rf"{who_and_when}.*1 stop and 2 routes differ", words(question))
    assert in_force(sign_in) == theirs

    # An answer is for the plan that the question named, and for no later one.
    later = edit(colleague, theirs, LOCK)
    press_publish(colleague, colleague.get(later))
    question = press_publish(planner, question)
    assert "published plan 1.2" in words(question)
    assert in_force(sign_in) == later
    press_publish(planner, question)
    assert in_force(sign_in) == mine


def test_a_draft_begun_before_a_colleagues_first_publication_asks(planner, sign_in, make_plan):
    colleague, mine = sign_in("planner"), make_plan(planner)
    theirs = make_plan(colleague)
    colleague.submit(f"{theirs}/publish")
    assert "was not made from it" in words(press_publish(planner, planner.get(mine)))
    assert in_force(sign_in) == theirs
    from_theirs = make_plan(planner, edit(planner, theirs, LOCK))
    press_publish(planner, planner.get(from_theirs))
    assert in_force(sign_in) == from_theirs


def test_a_plan_that_uses_what_is_out_says_so_and_publishing_it_asks(planner, sign_in, published):
    edit(planner, published, BOTH_OUT)
    assert "This plan uses what is out for the day: 1 × truck T." in words(planner.get(published))
    assert 'name="count" value="2"' in planner.get(f"{published}/out").text
    question = press_publish(planner, planner.get(edit(planner, published, DROP)))
    assert "It uses what is out for the day: 1 × truck T." in words(question)
    assert in_force(sign_in) == published


def test_a_plan_that_needs_nothing_that_is_out_is_published_at_once(planner, sign_in, make_plan):
    first, second = make_plan(planner), make_plan(planner)
    edit(planner, second, BOTH_OUT | {"count": 1})
    page = press_publish(planner, planner.get(first))
    assert "Out for the day: 1 × truck T." in words(page)
    assert in_force(sign_in) == first
    assert "1 × truck T. This plan can run on what is left." in words(
        planner.get(f"{DAY}/dispatch")
    )
    assert "Ask the planner" not in planner.get(f"{first}/drivers").text


def test_dispatch_and_its_sheets_say_what_is_out(planner, sign_in, published):
    edit(planner, published, BOTH_OUT)
    dispatch = words(planner.get(f"{DAY}/dispatch"))
    assert "1 route may not be able to run. Out for the day: 2 × truck T." in dispatch
    hub = sign_in("site", networks=["north"], sites=["H1"])
    assert "Truck T is out for the day." in words(hub.get(f"{DAY}/dispatch"))
    for part in ("drivers", "hubs", "export?format=drivers", "export?format=hubs"):
        for reader in (planner, hub):
            sheet = reader.get(f"{published}/{part}").text.partition("<article")[2]
            assert "Truck T is out for the day." in sheet


@pytest.mark.parametrize("format", ["xlsx", "html"])
def test_the_workbook_and_the_map_say_what_was_taken_out_later(planner, published, format):
    address = f"{published}/export?format={format}"
    assert "out for the day" not in words_of(planner.get(address))
    edit(planner, published, BOTH_OUT)
    warning = "This plan may not be able to run. Route 1: Truck T is out for the day."
    assert warning in words_of(planner.get(address))


def test_a_hubs_own_board_says_what_is_out_and_a_shops_does_not(planner, sign_in, published):
    hub, shop = (sign_in("site", networks=["north"], sites=[site]) for site in ("H1", "R1"))
    assert "Ask the planner" not in words(hub.get(f"{DAY}/board"))
    edit(planner, published, BOTH_OUT)
    assert "before you load. Truck T is out for the day." in words(hub.get(f"{DAY}/board"))
    assert "out for the day" not in words(shop.get(f"{DAY}/board"))


def test_the_board_says_what_is_out_and_counts_what_is_left(planner, published):
    assert "Out for the day" not in words(planner.get(f"{DAY}/board"))
    edit(planner, published, BOTH_OUT | {"count": 1}, {"op": "hub_out", "hub": "H1"})
    board = words(planner.get(f"{DAY}/board"))
    assert "Stock 50.0 t 44% needed. In 1 hub. Fleet 40.0 t 55% needed. 1 truck," in board
    assert "Out for the day: 1 × truck T, hub H1." in board


def test_a_stale_plan_names_its_changes_as_the_forms_do(
    planner, published, put_network, network_document
):
    settings = network_document["settings"] | {"speed_kmh": 50, "split_oversize": True}
    put_network("north", network_document | {"settings": settings})
    for page in (published, f"{published}/list?kind=changes"):
        assert (
            "Settings: speed (km/h) 60 → 50. Settings: an order above the largest truck is left "
            "unserved → is split into several visits."
        ) in words(planner.get(page)).replace(".Settings", ". Settings")


def test_the_days_address_opens_a_planners_work_and_anyone_elses_published_plan(
    planner, sign_in, make_plan, published
):
    colleague = sign_in("planner")
    make_plan(colleague, published)
    assert shown(planner.get(DAY)) == published
    locked = edit(planner, published, LOCK)
    planner.submit(f"{DAY}/board", **{"delivery:R1": "11"})
    assert shown(planner.get(DAY)) == shown(sign_in("planner").get(DAY)) == locked
    assert in_force(sign_in) == published
    assert "with 1 locked route" in words(planner.get(published))
    theirs = edit(colleague, published, SPLIT)
    again = make_plan(planner, shown(planner.get(DAY)))
    assert "Locked" in words(planner.get(DAY))
    assert (shown(planner.get(DAY)), shown(colleague.get(DAY))) == (again, theirs)
    press_publish(planner, planner.get(again))
    assert shown(colleague.get(DAY)) == again


def test_work_stays_in_hand_when_another_plans_on_from_it(planner, sign_in, make_plan, published):
    colleague = sign_in("planner")
    locked = edit(planner, published, LOCK)
    planner.submit(f"{locked}/publish", replaces=published.split("/")[-1])
    make_plan(colleague, locked)  # its lock is the published plan's, and no new work
    assert shown(planner.get(DAY)) == locked
    continued = make_plan(colleague, edit(planner, locked, LOCK | {"locked": False}))
    assert shown(planner.get(DAY)) == continued


def test_a_lock_that_a_colleagues_publication_left_behind_is_named(
    planner, sign_in, make_plan, published
):
    notice = r"Plan 1\.1, by .*?, has 1 locked route\. This plan was not made from it"
    colleague, locked = sign_in("planner"), edit(planner, published, LOCK)
    theirs = make_plan(colleague, published)
    assert re.search(notice, words(colleague.get(theirs)))
    press_publish(colleague, colleague.get(theirs))
    opened = planner.get(DAY)
    assert shown(opened) == theirs
    assert re.search(notice, words(opened))
    assert "locked route" not in words(sign_in("viewer").get(DAY))
    # Going on from the new plan, and publishing that, settles it.
    press_publish(planner, planner.get(edit(planner, theirs, SPLIT)))
    assert "locked route" not in words(planner.get(DAY))
    assert "locked route" not in words(planner.get(make_plan(planner, locked)))


def test_an_undone_edit_is_not_work_in_hand(planner, published):
    planner.submit(f"{edit(planner, published, LOCK)}/undo")
    assert shown(planner.get(DAY)) == published


@pytest.mark.parametrize(("code", "offered"), [("no_roads", True), ("refused", False)])
def test_estimates_are_offered_only_where_the_roads_failed(
    app, planner, put_network, network_document, code, offered
):
    put_network("north", network_document | {"settings": {"distances": "osrm"}})
    url = planner.submit(f"{DAY}/plans").url.path
    with app.state.context.database.writing() as db:
        fail = text("UPDATE jobs SET state = 'failed', error = 'No.', error_code = :code")
        db.execute(fail, {"code": code})
    page = words(planner.get(url))
    assert "Planning failed. No." in page
    assert ("Plan on estimated distances" in page) == offered
