"""A plan as JSON and back. Its fields are declared in `schema/plan.py`."""

from pydantic import ValidationError

from hubroute.domain.errors import InputError
from hubroute.domain.plan import Distances, Plan
from hubroute.formats.mapping import Json, from_json, to_json
from hubroute.formats.schema.plan import DECIMALS as DECIMALS
from hubroute.formats.schema.plan import DistancesReply, PlanDocument
from hubroute.formats.wording import shown

PRICED_TOTALS = (
    "distance_km",
    "transport_cost",
    "holding_cost",
    "carbon_cost",
    "total_cost",
    "co2_kg",
)


def plan_to_json(plan: Plan) -> Json:
    return to_json(PlanDocument, plan)


def distances_to_json(distances: Distances) -> Json:
    return to_json(DistancesReply, distances)


def plan_from_json(document: object) -> Plan:
    """Read back what `plan_to_json` wrote. Nothing is worked out again."""
    if not isinstance(document, dict):
        raise InputError(f"A plan must be an object, not {shown(document)}.")
    if document.get("totals", {}) is None:  # a site's part of a plan is not a whole `Plan`
        raise _malformed("its totals are null")
    try:
        plan: Plan = from_json(PlanDocument, document)
    except ValidationError as invalid:
        first = invalid.errors()[0]
        if first["type"] != "missing":
            raise _malformed(first.get("ctx", {}).get("error", first["msg"])) from None
        name = first["loc"][-1]
        raise InputError(f"The plan lacks the field {name!r}, which hubroute writes.") from None
    except (TypeError, AttributeError, ArithmeticError) as error:
        raise _malformed(error) from None
    return plan


def _malformed(cause: object) -> InputError:
    return InputError(f"The plan is not as hubroute writes it: {cause}.")
