import datetime as dt
import json

import pytest

from hubroute.server.core.access import OPERATOR
from hubroute.server.core.service import job_queue
from hubroute.server.jobs import run_job
from hubroute.server.planning.service import plan_requests, publishing
from tests.server.planning.pages.test_days import DAY, words

BOARD = f"{DAY}/board"


def upload(browser, text, store="0", **choices):
    files = {"file": ("f.csv", text)}
    return browser.submit(f"{DAY}/forecasts", files=files, choices=json.dumps(choices), store=store)


def reported(browser):
    return words(browser.get(BOARD)).split("Reported ")[1].split(" of ")[0]


def test_the_template_is_previewed_before_it_is_stored(planner):
    blank = planner.get(f"{DAY}/forecasts/template").content.decode()
    assert "nothing was stored" in words(upload(planner, blank, store="1"))
    filled = blank.replace("007,,2027-01-15,,,", "007,,2027-01-15,3,1,")
    assert "Fri 15 Jan 2027 1 3 t 1 t not given" in words(upload(planner, filled))
    assert reported(planner) == "0"
    assert "1 site for Fri 15 Jan 2027" in words(upload(planner, filled, store="1"))
    assert reported(planner) == "1"


def test_every_bad_cell_is_listed_and_nothing_is_stored(planner):
    table = "site,delivery,pickup\nR1,5,1\nR2,lots,-2\n007,<b>,1\nR9,1,1\n"
    reply = upload(planner, table, store="1")
    for cell in ("B3", "C3", "B4", "A5"):
        assert f'name="cell:forecasts:{cell}"' in reply.text
    assert "<b>" not in reply.text
    assert reported(planner) == "0"


def test_an_ambiguous_date_is_asked_about_and_the_answer_is_used(planner):
    table = "site,date,delivery\nR1,03/04/2027,5\n"
    assert "3 April 2027 4 March 2027" in words(upload(planner, table, store="1"))
    seen = words(upload(planner, table, date_order="mdy"))
    assert "Thu 4 Mar 2027 1 5 t" in seen
    assert "nothing for Fri 15 Jan 2027" in seen


def test_unknown_headings_can_be_mapped(planner):
    choices = {"column:forecasts:A": "site", "column:forecasts:B": "pickup kg"}
    assert "1 not given 0.5 t" in words(upload(planner, "Filiale,Menge\nR1,500\n", **choices))


@pytest.mark.parametrize("data", [b"", b"%PDF-1.4", b"PK\x03\x04x"])
def test_a_file_that_is_no_table_gets_a_reason(planner, data):
    assert "1 problem. Nothing was stored" in words(upload(planner, data))


def test_only_what_was_changed_in_the_page_is_posted(planner):
    planner.submit(BOARD, **{"delivery:R1": "5", "delivery:R2": "6"})
    planner.submit(BOARD, **{"delivery:R1": "9"})  # someone else, meanwhile
    stale = {"delivery:R1": "5", "was:delivery:R1": "5", "delivery:R2": "", "was:delivery:R2": "6"}
    reply = planner.submit(BOARD, **stale, **{"pickup:R1": ""})
    assert 'name="delivery:R1" value="9"' in reply.text
    assert "Stored 1 figure" in words(reply)
    assert "Withdrawn. Standing 12 t is used" in words(reply)


def test_one_bad_figure_stores_none_and_keeps_what_was_typed(planner):
    reply = planner.submit(f"{BOARD}?show=revised", **{"delivery:R1": "5", "stock:H1": "1,250"})
    assert "could be 1250 or 1.25" in words(reply)
    assert 'name="delivery:R1" value="5"' in reply.text
    assert reported(planner) == "0"


def test_a_day_outside_the_calendars_range_takes_no_figure(planner):
    day = "/networks/north/days/0027-01-15"
    assert planner.submit(f"{day}/board", **{"delivery:R1": "5"}).status_code == 422
    files = {"file": ("f.csv", "site,delivery\nR1,5\n")}
    assert planner.submit(f"{day}/forecasts", files=files, store="1").status_code == 422


@pytest.mark.both_databases
def test_a_sites_user_lands_on_its_own_form_and_sees_its_part_of_the_plan(app, planner, sign_in):
    shop = sign_in("site", networks=["north"], sites=["R1"])
    assert "Your figures for" in words(shop.get("/"))
    assert "Stored 1 figure" in words(shop.submit(BOARD, **{"delivery:R1": "7"}))
    assert shop.submit(BOARD, **{"delivery:R2": "7"}).status_code == 403
    assert "R2" not in shop.get(f"{DAY}/forecasts/template").text

    who = app.state.context, OPERATOR, "north"
    plan = plan_requests.request_plan(*who, dt.date(2027, 1, 15), time_limit_s=0.3)
    run_job(app.state.context, job_queue.claim_next(app.state.context))
    assert "not published yet" in words(shop.get(BOARD))
    publishing.publish_plan(*who, plan.id)
    seen = words(shop.get(BOARD))
    assert "7 t to deliver, 4 t to pick up" in seen
    assert "R2" not in seen
    hubs = sign_in("site", networks=["north"], sites=["H1", "H2"])
    assert "leaves with 19 t" in words(hubs.get(BOARD))
