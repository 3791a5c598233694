"""The Publish button, and the questions that come before it."""

from typing import Annotated

from fastapi import Form, Response

from hubroute.server.core.access import Action, require
from hubroute.server.core.errors import Outdated
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, redirect
from hubroute.server.core.pages.visitor import Writer
from hubroute.server.planning.service import cautions, lineage, plans, publishing

router = page_router("/networks/{network_id}/plans/{plan_id}")


@router.post("/publish")
def publish(
    visitor: Writer,
    network_id: str,
    plan_id: str,
    replaces: Annotated[str | None, Form()] = None,
    accepted: Annotated[str, Form()] = "",
) -> Response:
    """`replaces` is the plan that the page showed as published. `accepted` is what it warned of."""
    which = (visitor.context, visitor.caller, network_id, plan_id)
    require(visitor.caller, Action.PUBLISH, network_id)
    summary = plans.plan_summary(*which)
    if summary.state == "done" and not summary.draft_state.violations:
        review = cautions.review(visitor.context, visitor.caller, summary)
        day = lineage.day_plans(*which[:3], summary.date)
        # The question names the plan in force, and `replaces` below holds the answer to that one.
        overtaken = day.overtaking(summary, visitor.caller)
        if (review.questions or overtaken) and accepted != review.fingerprint:
            return redirect(links.plan(summary, confirm="publish", replaces=replaces or ""))
    try:
        publishing.publish_plan(*which, if_published={replaces})
    except Outdated:
        return redirect(links.plan(summary, confirm="publish", replaces=replaces or ""))
    return redirect(links.plan(summary))
