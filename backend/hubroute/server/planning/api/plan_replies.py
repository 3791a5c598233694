"""From a stored plan to its reply."""

from dataclasses import asdict

from hubroute.domain.units import to_tonnes
from hubroute.formats.plan import DECIMALS
from hubroute.server.core.access import Action, Caller, may
from hubroute.server.core.context import Context
from hubroute.server.core.job_status import JobProgress
from hubroute.server.planning.api.plan_models import (
    BreachReply,
    CostPointReply,
    OutReply,
    PlanItem,
    PlanReply,
    ProgressReply,
)
from hubroute.server.planning.service import cautions, plans, site_view


def reviewed_reply(
    context: Context, caller: Caller, detail: plans.PlanDetail | site_view.PlanView
) -> PlanReply:
    """With what has changed since, for a caller who may see every site's figures."""
    summary, more = detail.summary, {}
    if summary.state == "done" and may(caller, Action.READ_PLANS, summary.network_id):
        review = cautions.review(context, caller, summary)
        more = {
            "stale": bool(review.changes),
            "changes": [asdict(change) for change in review.changes],
            "cautions": [asdict(caution) for caution in review.cautions],
        }
    return plan_reply(detail, **more)


def plan_item(summary: plans.PlanSummary) -> PlanItem:
    cost, draft_state = summary.total_cost, summary.draft_state
    return PlanItem(
        id=summary.id,
        date=summary.date,
        state=summary.state,
        published=summary.published,
        error=plans.error_with_advice(summary),
        error_code=summary.error_code,
        total_cost=None if cost is None else round(cost, DECIMALS),
        network_version=summary.network_version,
        parent=summary.parent_id,
        edit=draft_state.note,
        locked=sorted(draft_state.locked, key=lambda route: (len(route), route)),
        out=OutReply(trucks=dict(draft_state.outage.trucks), hubs=sorted(draft_state.outage.hubs)),
        margin_percent=draft_state.margin_percent,
        breaches=[BreachReply(**asdict(violation)) for violation in draft_state.violations],
        created_by=summary.created_by,
        created_at=summary.created_at,
    )


def plan_reply(detail: plans.PlanDetail | site_view.PlanView, **more: object) -> PlanReply:
    progress = detail.summary.progress
    more |= {"progress": progress_reply(progress), "plan": detail.document}
    return PlanReply.model_validate(dict(plan_item(detail.summary)) | more)


def progress_reply(progress: JobProgress | None) -> ProgressReply | None:
    if progress is None:
        return None
    return ProgressReply(
        phase=progress.phase,
        seconds=progress.elapsed_s,
        fraction=progress.fraction,
        best_cost=progress.best_cost,
        lower_bound=progress.lower_bound,
        history=[
            CostPointReply(seconds=seconds, cost=cost, unserved=to_tonnes(unserved_kg))
            for seconds, cost, unserved_kg in progress.history
        ],
    )
