"""What the templates of the live page and of its parts are given."""

import datetime as dt
from functools import partial
from typing import Any

from hubroute.server.core.pages import links
from hubroute.server.core.pages.visitor import Visitor
from hubroute.server.execution.pages.live_calls import live_calls, order_title, site_name
from hubroute.server.execution.service.live import LiveDay

LIVE = "/networks/{network_id}/days/{date}/live"


def day_values(visitor: Visitor, network_id: str, date: dt.date, day: LiveDay) -> dict[str, Any]:
    problem = day.published.problem
    return {
        "day": day,
        "problem": problem,
        "live_url": links.live(network_id, date),
        "may_report": visitor.may("POST_EVENTS", network_id) and not day.closing,
        "may_plan": visitor.may("PLAN", network_id) and not day.closing,
        "live_calls": live_calls,
        "site_name": partial(site_name, problem),
        "order_title": partial(order_title, problem),
    }
