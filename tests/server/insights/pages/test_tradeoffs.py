import json
import re

import pytest

from hubroute.server.core.service import job_queue
from hubroute.server.jobs import run_job
from tests.server.insights.api.test_tradeoffs import DAY

TABS = "/networks/north/days/2027-01-15/insights"


@pytest.mark.parametrize("tab", ["compare", "frontier"])
def test_a_tab_goes_from_empty_to_busy_to_done_to_stale(app, planner, sign_in, put_network, tab):
    url, viewer = f"{TABS}/{tab}", sign_in("viewer")
    put_network("north", DAY | {"trucks": [t | {"id": f"<b>{t['id']}"} for t in DAY["trucks"]]})
    assert "Nobody has worked this out" in viewer.get(url).text
    busy = planner.submit(url, method="sa", time_limit=0.05)
    assert "Stop and keep the best" in busy.text
    run_job(app.state.context, job_queue.claim_next(app.state.context))
    done = planner.get(url).text
    assert 'id="answer"' in done and "no coordinates" in done and 'id="stale"' not in done
    assert "<b>diesel" not in done
    assert ("/draft" in done) == (tab == "frontier") and "/draft" not in viewer.get(url).text
    assert planner.get(str(busy.url).replace("01-15", "01-16")).status_code == 404
    put_network("north", DAY)
    assert 'id="stale"' in planner.get(url).text


def test_a_day_with_nothing_to_serve_is_said_to_be_so(app, planner, put_network, network_document):
    shops = [shop | {"delivery": 0, "pickup": 0} for shop in network_document["retailers"]]
    put_network("north", network_document | {"retailers": shops})
    for tab in ("compare", "frontier"):
        planner.submit(f"{TABS}/{tab}", method="sa", time_limit=0.05)
        run_job(app.state.context, job_queue.claim_next(app.state.context))
        assert "No order " in planner.get(f"{TABS}/{tab}").text


def test_a_plan_that_uses_a_truck_since_taken_out_says_so_and_its_address_leads_back(
    app, planner, put_network
):
    put_network("north", DAY)
    url = planner.submit(f"{TABS}/frontier", method="sa", time_limit=0.05).url
    run_job(app.state.context, job_queue.claim_next(app.state.context))
    actions = re.findall(r'action="([^"]+/draft)"', planner.get(url).text)
    draft = planner.submit(actions[0])
    out = json.dumps([{"op": "trucks_out", "truck": "diesel", "count": 1}])
    planner.submit(f"{draft.url.path}/edits", edits=out).raise_for_status()
    page = planner.get(url).text
    assert "It cannot be the day's draft" in page
    assert actions[0] not in page and actions[-1] in page
    assert planner.submit(actions[0]).status_code == 409
    assert planner.get(actions[0], headers={"Accept": "text/html"}).url == url
