"""A finished week for its page, and as a file."""

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.week.overview import Overview
from hubroute.exports import KINDS
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.insights.service.weeks import find_week, planned_week
from hubroute.server.planning.service.running import plans_of

FORMATS = ("xlsx",)


def week_overview(context: Context, caller: Caller, network_id: str, week_id: str) -> Overview:
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        week, plan = planned_week(db, find_week(db, network_id, week_id))
        solved, days = plans_of(db, network_id), week.days.items()
        published = {date: solved(day.published.plan_id) for date, day in days if day.published}
    return Overview(week, plan, {date: (it.problem, it.plan) for date, it in published.items()})


def export_week(
    context: Context, caller: Caller, network_id: str, week_id: str, format: str
) -> tuple[bytes, str, str]:
    """The file's content, media type and name."""
    from hubroute.exports.week_book import write_week

    seen = week_overview(context, caller, network_id, week_id)
    if format not in FORMATS:
        raise InputError(Fault(f"format must be xlsx, not {format!r}.", field="format"))
    name = f"{network_id}-week-{seen.week.first}.xlsx"
    return write_week(seen), KINDS["xlsx"][0], name
