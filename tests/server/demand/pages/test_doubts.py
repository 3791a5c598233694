import html
import json
import re

import pytest

from tests.domain.days import DATA
from tests.server.demand.api.test_doubts import network_document  # noqa: F401
from tests.server.planning.pages.test_days import DAY, words

BOARD, HISTORY = f"{DAY}/board", "/networks/north/history"
REPORTED = DATA / "tables" / "reported"


def upload(browser, url, table, *pressed, **choices):
    """Store the table, pressing these answers as the page asks for them."""
    files = {"file": ("f.csv", table if isinstance(table, str) else table.read_bytes())}
    for label in (*pressed, None):
        reply = browser.submit(url, files, choices=json.dumps(choices), store="1")
        if label:
            assert "data-stored" not in reply.text and 'name="store"' not in reply.text
            name, value = re.search(
                rf'data-choose="(.*?)" value="([^"]*)">{label}', reply.text
            ).groups()
            choices[name] = value
    return reply


def history(browser):
    return browser.get(HISTORY).content.decode("utf-8-sig").splitlines()[1:]


def test_an_upload_stores_nothing_until_each_doubt_is_answered(planner):
    lines = REPORTED / "order-lines-equal.csv"
    assert "Stored from" in words(upload(planner, f"{DAY}/forecasts", lines, "Add up"))
    assert (
        'name="delivery:Alder" value="6"'
        in planner.get("/networks/north/days/2027-01-04/board").text
    )
    table = "site,date,delivery\nAlder,2025-01-04,2\nAlder,2025-01-04,2\nAlder,2099-01-04,2"
    upload(planner, HISTORY, table, "Add up", "Leave out the days")
    assert history(planner) == ["Alder,2025-01-04,4,"]
    upload(planner, f"{DAY}/forecasts", "site,delivery\nAlder,2800\nBirch,2", "Row 2 is 2.8 t")
    assert 'name="delivery:Alder" value="2.8"' in planner.get(BOARD).text


def test_history_with_an_unknown_heading_or_no_date_has_a_way_in(planner):
    table = (REPORTED / "history-unknown-site-heading.csv").read_text().replace("2027", "2025")
    page = upload(planner, HISTORY, table).text
    choice = {"column:forecasts:A": "site"}
    assert 'data-choose="column:forecasts:A" value="site"' in page
    assert "6 rows of 2 sites" in words(upload(planner, HISTORY, table, **choice))
    assert 'name="date"' in upload(planner, HISTORY, "site,delivery\nAlder,5").text
    upload(planner, HISTORY, "site,delivery\nAlder,5", date="2025-02-01")
    assert "Alder,2025-02-01,5," in history(planner)


@pytest.mark.parametrize("role", [{"role": "planner"}, {"role": "site", "sites": ["Alder", "H1"]}])
def test_a_typed_figure_that_is_too_large_is_asked_about_first(planner, sign_in, role):
    user = sign_in(**role)

    def stored():
        return re.findall(r'name="was:(.*?)" value="(.*?)"', user.get(BOARD).text)

    typed = {"delivery:Alder": "2800", "pickup:Alder": "1", "stock:H1": "900"}
    asked = user.submit(BOARD, **typed)
    assert "That is 933 times its standing 3 t. I meant 2.8 t 2,800 t is right" in words(asked)
    assert 'name="pickup:Alder" value="1"' in asked.text and stored() == []
    answers = {"meant:delivery:Alder": "2800000:kg", "meant:stock:H1": "900000:t"}
    retyped = user.submit(BOARD, **typed | {"stock:H1": "9000"}, **answers)
    assert 'type="hidden" name="meant:delivery:Alder" value="2800000:kg"' in retyped.text
    assert "9,000 t is right" in words(retyped) and stored() == []
    user.submit(BOARD, **typed, **answers)
    assert stored() == [("stock:H1", "900"), ("delivery:Alder", "2.8"), ("pickup:Alder", "1")]


@pytest.mark.parametrize(
    ("day", "tonnes", "reason"),
    [("2025-01-14", "2800", "933 times its standing 3 t"), ("2099-01-14", "3", "has not come yet")],
)
def test_a_typed_day_of_history_is_asked_about_first(planner, day, tonnes, reason):
    url = f"{DAY}/site?site=Alder"
    asked = planner.submit(url, day=day, delivery=tonnes)
    confirmed = html.unescape(re.search(r'name="confirmed" value="(.*?)"', asked.text)[1])
    planner.submit(url, day=day, delivery="5000", confirmed=confirmed)
    assert reason in words(asked) and history(planner) == []
    planner.submit(url, day=day, delivery=tonnes, confirmed=confirmed)
    assert history(planner) == [f"Alder,{day},{tonnes},"]
