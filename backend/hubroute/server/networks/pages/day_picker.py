"""The choice of a network and a day, which heads most pages."""

import datetime as dt
from typing import Any
from zoneinfo import ZoneInfo

from hubroute.server.core.pages.visitor import Visitor
from hubroute.server.networks.service import networks
from hubroute.server.networks.service.networks import NetworkSummary

ONE_DAY = dt.timedelta(days=1)


def picker_values(visitor: Visitor, network: NetworkSummary, date: dt.date) -> dict[str, Any]:
    """What core/day_picker.html needs, and the time zone for the page's clock times."""
    return {
        "network": network,
        "networks": menu_networks(visitor, network),
        "date": date,
        "day_before": date - ONE_DAY if date > dt.date.min else date,
        "day_after": date + ONE_DAY if date < dt.date.max else date,
        "zone": ZoneInfo(network.timezone),
    }


def menu_networks(visitor: Visitor, shown: NetworkSummary) -> tuple[NetworkSummary, ...]:
    """An archived network is in the menu only while it is the one shown."""
    in_use = networks.list_networks(visitor.context, visitor.caller).items
    return (shown, *in_use) if shown.archived_at else in_use


def named_or_first(visitor: Visitor, network_id: str | None) -> NetworkSummary | None:
    """None if no network is named, and the visitor can see none."""
    if network_id is not None:
        return networks.network_summary(visitor.context, visitor.caller, network_id)
    return next(iter(networks.list_networks(visitor.context, visitor.caller, limit=1).items), None)
