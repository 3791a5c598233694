"""What is out belongs to the day"""

from collections import defaultdict
from itertools import groupby

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"

NOTHING = {"trucks_out": {}, "hubs_out": []}

plans = sa.table(
    "plans",
    *map(sa.column, ("number", "id", "network_id", "parent_id", "problem_id", "job_id")),
    sa.column("date", sa.Date()),
)
drafts = sa.table(
    "drafts", *map(sa.column, ("plan_id", "step", "listed")), sa.column("handwork", sa.JSON())
)
jobs = sa.table("jobs", sa.column("id"), sa.column("state"))
problems = sa.table("problems", sa.column("id"), sa.column("warnings", sa.JSON()))


def upgrade() -> None:
    day_outages = op.create_table(
        "day_outages",
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("outage", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["network_id"], ["networks.id"], name=op.f("fk_day_outages_network_id")
        ),
        sa.PrimaryKeyConstraint("network_id", "date", name=op.f("pk_day_outages")),
    )
    db = op.get_bind()
    query = (
        sa.select(plans, drafts)
        .outerjoin(drafts, drafts.c.plan_id == plans.c.id)
        .outerjoin(jobs, jobs.c.id == plans.c.job_id)
        .where(sa.func.coalesce(jobs.c.state, "done").not_in(("cancelled", "failed")))
        .order_by(plans.c.network_id, plans.c.date, plans.c.number)
    )
    for (network_id, date), made in groupby(
        db.execute(query).all(), lambda p: (p.network_id, p.date)
    ):
        if (outage := _day_outage(db, list(made))) != NOTHING:
            db.execute(day_outages.insert().values(network_id=network_id, date=date, outage=outage))


def _day_outage(db: sa.Connection, oldest_first: list[sa.Row]) -> dict:
    """What edits took out and did not put back, and whatever else the newest plan has out.

    Release 0.1.0 went by the newest plan alone, which lost both to an edit of an older one.
    """
    out = {plan.id: plan.handwork or NOTHING for plan in oldest_first}
    standing: set[str] = set()  # the edits that were not undone
    for plan in reversed(oldest_first):
        if plan.step and (plan.listed or plan.id in standing):
            standing |= {plan.id, plan.parent_id}
    trucks: dict[str, dict[str, int]] = {}
    hubs: set[str] = set()
    for plan in oldest_first:
        if plan.step and plan.id in standing:
            before, after = out.get(plan.parent_id, NOTHING), out[plan.id]
            old, new = _by_type(before), _by_type(after)
            trucks |= {kind: new[kind] for kind in old | new if old[kind] != new[kind]}
            hubs -= set(before["hubs_out"]) - set(after["hubs_out"])
            hubs |= set(after["hubs_out"]) - set(before["hubs_out"])
    listed = [plan for plan in oldest_first if plan.listed or not plan.step]
    if not listed:
        return NOTHING
    newest = listed[-1]
    for kind, counts in _by_type(out[newest.id]).items():
        if sum(counts.values()) >= sum(trucks.get(kind, {}).values()):
            trucks[kind] = counts
    if others := set(out[newest.id]["hubs_out"]) - hubs:
        # A hub that was only marked as shut is back as soon as the mark goes.
        warnings = sa.select(problems.c.warnings).filter_by(id=newest.problem_id)
        shut = {w["site"] for w in db.execute(warnings).scalar_one() if w["code"] == "closed_day"}
        hubs |= others - shut
    counted = {name: count for counts in trucks.values() for name, count in counts.items()}
    return {"trucks_out": counted, "hubs_out": sorted(hubs)}


def _by_type(outage: dict) -> defaultdict[str, dict[str, int]]:
    """T@H1 names the trucks of type T that start at hub H1."""
    found: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for name, count in outage["trucks_out"].items():
        found[name.partition("@")[0]][name] = count
    return found
