"""A scenario sends nothing to a hub that is shut."""

import datetime as dt
import re

import pytest

from hubroute.domain.closures import Closure
from hubroute.server.core.access import OPERATOR
from hubroute.server.demand.service import closures

DATE = dt.date(2027, 1, 15)
FORM = f"/networks/north/days/{DATE}/insights/what-if/new"


@pytest.mark.parametrize(
    "change",
    [
        {"op": "close_hub", "hub": "H1"},
        {"op": "move_stock", "hub": "H1"},
        {"op": "move_trucks", "truck": "T"},
    ],
    ids=lambda change: change["op"],
)
def test_it_is_not_offered_and_is_refused(
    app, planner, client, put_network, network_document, change
):
    third = {"id": "H3", "lat": 18.5, "lon": 99.2}
    put_network("north", network_document | {"hubs": [*network_document["hubs"], third]})
    closures.add_closures(app.state.context, OPERATOR, "north", [Closure("H2", DATE, DATE)])
    menu = re.search(
        r'name="0-to".*?</select>', planner.get(f"{FORM}?add={change['op']}").text, re.S
    )
    assert re.findall(r'value="(H\d)"', menu[0]) == ["H1", "H3"]

    def ask(to):
        asked = {"date": str(DATE), "name": "Move", "changes": [change | {"to": to}]}
        return client.post("/api/v1/networks/north/scenarios", json=asked)

    [error] = ask("H2").json()["errors"]
    assert error["message"] == "Change 1: H2 is shut or out on this day, so nothing can move to it."
    assert ask("H3").status_code == 202
