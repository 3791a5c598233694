"""Routes for changing a plan by hand, and comparing plans."""

from dataclasses import asdict
from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Depends, Query, Request, Response

from hubroute.domain.editing.differences import Effect
from hubroute.domain.editing.edits import Edit
from hubroute.domain.units import to_tonnes
from hubroute.formats.edits import edits_from_json
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body, schema_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import (
    AppContext,
    NetworkId,
    Permit,
    PlanId,
    SmallBody,
    read_request,
)
from hubroute.server.core.context import Context
from hubroute.server.planning.api.edit_models import (
    DifferencesReply,
    EditedReply,
    EditsRequest,
    EffectReply,
    PreviewReply,
)
from hubroute.server.planning.api.plan_models import PlanReply
from hubroute.server.planning.api.plan_replies import reviewed_reply
from hubroute.server.planning.api.plans import Planner
from hubroute.server.planning.service import editing, plans

router = APIRouter(prefix="/networks/{network_id}", tags=["Changing plans"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_PLANS))]
Other = Annotated[
    str | None, Query(alias="from", pattern=r"^[^\x00]*$", description="By default, its parent.")
]

_CONFLICT = errors.responses(409)
_EDITS = body(
    {"application/json": schema_of(EditsRequest)}, {"edits": [{"op": "lock", "route": "1"}]}
)


@router.post("/plans/{plan_id}/edits", responses=errors.responses(409, 413), openapi_extra=_EDITS)
def edit_plan(
    request: Request,
    response: Response,
    caller: Planner,
    network_id: NetworkId,
    plan_id: PlanId,
    sent: SmallBody,
    once: Once,
) -> EditedReply:
    """Make a new plan from this one, which itself never changes."""
    edits, allow_broken = _read(sent)

    def edit(context: Context) -> EditedReply:
        detail, outcome = editing.edit_plan(
            context, caller, network_id, plan_id, edits, allow_broken=allow_broken
        )
        return EditedReply(
            **dict(reviewed_reply(context, caller, detail)), effect=_effect(outcome.effect)
        )

    reply = once(EditedReply, edit, sent)
    response.headers["Location"] = f"{quote(request.scope['path']).rsplit('/', 2)[0]}/{reply.id}"
    return reply


@router.post("/plans/{plan_id}/preview", responses=errors.responses(409, 413), openapi_extra=_EDITS)
def preview_edits(
    context: AppContext, caller: Planner, network_id: NetworkId, plan_id: PlanId, sent: SmallBody
) -> PreviewReply:
    """The effect that these edits would have, and the rules that they would break."""
    outcome = editing.preview_edits(context, caller, network_id, plan_id, _read(sent)[0])
    violations = [asdict(violation) for violation in outcome.violations]
    return PreviewReply.model_validate(
        {"edit": outcome.note, "effect": _effect(outcome.effect), "breaches": violations}
    )


@router.post("/plans/{plan_id}/undo", responses=_CONFLICT)
def undo_edit(caller: Planner, network_id: NetworkId, plan_id: PlanId, once: Once) -> PlanReply:
    """Put this plan's parent back in the day's list, in its place. Answers with the parent."""
    return once(
        PlanReply, lambda c: _whole(c, caller, editing.undo(c, caller, network_id, plan_id))
    )


@router.post("/plans/{plan_id}/redo", responses=_CONFLICT)
def redo_edit(caller: Planner, network_id: NetworkId, plan_id: PlanId, once: Once) -> PlanReply:
    """Go on again to the latest edit of this plan."""
    return once(
        PlanReply, lambda c: _whole(c, caller, editing.redo(c, caller, network_id, plan_id))
    )


@router.get("/plans/{plan_id}/differences", responses=_CONFLICT)
def compare_plans(
    context: AppContext, caller: Reader, network_id: NetworkId, plan_id: PlanId, other: Other = None
) -> DifferencesReply:
    """The stops and routes in which this plan differs from another."""
    before, found = editing.compare_plans(context, caller, network_id, plan_id, other)
    more = {"before": before.id, "effect": _effect(found.effect)}
    return DifferencesReply.model_validate(asdict(found) | more)


def _read(sent: bytes) -> tuple[list[Edit], bool]:
    asked = read_request(EditsRequest, sent)
    return edits_from_json(asked.edits), asked.allow_broken


def _whole(context: Context, caller: Caller, summary: plans.PlanSummary) -> PlanReply:
    detail = plans.get_plan(context, caller, summary.network_id, summary.id)
    return reviewed_reply(context, caller, detail)


def _effect(effect: Effect) -> EffectReply:
    figures = (name for name in EffectReply.model_fields if name != "unserved")
    return EffectReply(
        unserved=to_tonnes(effect.unserved_kg), **{name: getattr(effect, name) for name in figures}
    )
