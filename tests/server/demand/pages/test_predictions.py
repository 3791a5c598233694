import json
import re

from hubroute.server.core.pages import links
from hubroute.server.core.service import job_queue
from hubroute.server.jobs import run_job

DAY = "/networks/north/days/2027-01-15"
ODD = '<b>x</b> {{ 6*7 }} &#?/"ลำปาง'


def store_history(browser, table):
    choices = json.dumps({"confirm:future-dates": "on", "confirm:large-figures": "on"})
    files = {"file": ("h.csv", table)}
    reply = browser.submit("/networks/north/history", files, choices=choices, store="1")
    assert "data-stored" in reply.text


def test_a_day_is_corrected_and_withdrawn_on_the_page_of_a_site_with_any_id(
    planner, put_network, network_document
):
    network_document["retailers"][0]["id"] = ODD
    put_network("north", network_document)
    url = links.site("north", "2025-01-15", ODD)
    assert "has no history" in planner.get(url).text
    refused = planner.submit(url, day="2025-01-14", delivery="lots").text
    assert "Nothing was stored" in refused and 'value="lots"' in refused
    page = planner.submit(url, day="2025-01-14", delivery="250 kg").text
    assert page.count('class="chart"') == 2 and "<strong>0.25</strong>" in page
    assert "<b>x" not in page + planner.get(f"{DAY}/predictions").text
    assert "See the days around it" in planner.get(f"{url}&start=2028-01-01").text
    page = planner.submit(url, withdraw="2025-01-14").text
    assert "has no history" in page and 'name="delivery" value="0.25"' in page


def test_a_site_sees_only_its_own_pages(planner, sign_in):
    table = "site,date,delivery\nR1,2027-01-14,5\nR2,2027-01-14,7.77\n"
    store_history(planner, table)
    planner.submit(f"{DAY}/closures", site="R2", first="2027-01-20", last="")
    shop = sign_in("site", sites=["R1"])
    for page in ("predictions", "predictions/export", "closures", "board"):
        assert re.search(r"[>\n]R2\b", planner.get(f"{DAY}/{page}").text)
        assert not re.search(r"[>\n]R2\b", shop.get(f"{DAY}/{page}").raise_for_status().text)
    assert "7.77" not in shop.get(f"{DAY}/predictions").text
    assert shop.get(f"{DAY}/site?site=R2").status_code == 403


def test_one_mistyped_figure_does_not_set_the_networks_typical_error(planner):
    last = {"007": 5, "R1": 10, "R2": 5000}
    rows = [
        f"{site},2027-01-{day},{t}\n"
        for site in last
        for day, t in ((12, 5), (13, 5), (14, last[site]))
    ]
    table = "site,date,delivery\n" + "".join(rows)
    store_history(planner, table)
    assert 'id="typical-error">33<' in planner.get(f"{DAY}/predictions").text  # R1: 5 t of 15


def test_a_refused_closure_keeps_what_was_typed(planner):
    page = planner.submit(
        f"{DAY}/closures", first="2027-02-02", last="2027-02-01", note="Fair"
    ).text
    assert "is before the first" in page and 'value="Fair"' in page
    assert "No day is marked as shut" in page


def test_the_risk_tab_says_that_its_totals_leave_out_a_hub(
    app, planner, put_network, network_document
):
    network_document["retailers"][2]["delivery"] = 30  # from H2, and with no history
    put_network("north", network_document | {"trucks": [{"id": "T", "capacity": 30, "count": 2}]})
    rows = [
        f"{site},2026-12-{day},{t},0\n"
        for site, t in (("R1", 10), ("R2", 12))
        for day in range(10, 30)
    ]
    table = "site,date,delivery,pickup\n" + "".join(rows)
    store_history(planner, table)
    planner.submit(f"{DAY}/plans", method="sa", time_limit="0.1")
    run_job(app.state.context, job_queue.claim_next(app.state.context))
    tab = re.search(r'data-source="([^"]+/risk)"', planner.get(DAY).text)[1]
    assert "leave out 1 route and 1 hub with too little history" in planner.get(tab).text


def test_a_removed_closure_is_offered_again(planner):
    sent = {"site": "R2", "first": "2027-02-02", "last": "2027-03-01", "note": "Fair"}
    page = planner.submit(f"{DAY}/closures", **sent, weekdays=["0", "6"]).text
    page = planner.submit(re.search(r'action="([^"]+/remove)"', page)[1]).text
    assert "No day is marked as shut" in page and 'value="R2" selected' in page
    assert all(f'name="{name}" value="{sent[name]}"' in page for name in ("first", "last", "note"))
    assert re.findall(r'name="weekdays" value="(.)" checked', page) == ["0", "6"]
