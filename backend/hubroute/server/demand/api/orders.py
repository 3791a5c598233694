"""Routes for orders."""

from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request
from starlette.concurrency import run_in_threadpool

from hubroute.domain.units import to_tonnes
from hubroute.formats.orders import OrderPost, WithdrawalPost
from hubroute.formats.read import File
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.concurrency import SMALL_POSTS
from hubroute.server.core.api.description import body, query_of, schema_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import After, AppContext, NetworkId, Permit, SiteId, next_url
from hubroute.server.core.api.models import IsoDate
from hubroute.server.core.api.uploads import (
    Options,
    TableQuery,
    files_schema,
    preview_fields,
    read_options,
    sent_files,
)
from hubroute.server.core.bodies import limit_to_forecasts
from hubroute.server.core.context import Context
from hubroute.server.demand.api.forecast_models import Stored
from hubroute.server.demand.api.forecasts import SMALL_BYTES
from hubroute.server.demand.api.list_or_table import list_or_table
from hubroute.server.demand.api.order_models import (
    OrderDayReply,
    OrderItem,
    OrderPage,
    OrderPreviewReply,
    OrderReply,
    OrderRevisionItem,
    OrderRevisionPage,
)
from hubroute.server.demand.service import order_intake, orders
from hubroute.server.demand.service.order_preview import preview_orders

router = APIRouter(prefix="/networks/{network_id}/orders", tags=["Orders"])

_ITEM = {"anyOf": [schema_of(OrderPost), schema_of(WithdrawalPost)]}
_BODY = {"application/json": {"type": "array", "items": _ITEM}} | files_schema("file")
_EXAMPLE = [
    {"id": "SO-1001", "firm": "Acme", "site": "R1", "date": "2027-01-15", "delivery": 2.4},
    {"id": "SO-0998", "firm": "Acme", "cancelled": True},
]
_Firm = Annotated[str | None, Query(pattern=r"^[^\x00]+$", description="Only this firm's.")]
_Id = Annotated[str | None, Query(alias="id", pattern=r"^[^\x00]+$", description="One order's.")]
_Limit = Annotated[int, Query(ge=1, le=10_000)]


@router.post(
    "",
    openapi_extra=body(_BODY, _EXAMPLE) | query_of(TableQuery),
    responses=errors.responses(413),
    response_model_exclude_none=True,
)
async def post_orders(
    request: Request,
    caller: Annotated[Caller, Depends(Permit(Action.POST_FORECASTS))],
    network_id: NetworkId,
    once: Once,
) -> Stored:
    """Store a JSON list, or a table sent as the field `file`: every order, or none.

    The same firm and id replaces an order, on whatever date it was.
    """
    sent, filename = await list_or_table(request)

    def store(context: Context) -> Stored:
        which = (context, caller, network_id)
        if filename is None:
            rows, notes, doubts = order_intake.read_json(*which, sent, read_options(request))
        else:
            file = File(sent, filename)
            rows, reading = order_intake.read_file(*which, file, read_options(request))
            notes, doubts = reading.notes, reading.doubts
        changes = orders.post_orders(*which, rows)
        more = [changes.unknown_note, changes.late_note, filename and changes.moved_note]
        return Stored.of(len(rows), [*notes, *filter(None, more)], doubts)

    run = SMALL_POSTS.run if len(sent) <= SMALL_BYTES else run_in_threadpool
    return await run(lambda: once(Stored, store, sent))


@router.get("")
def list_orders(
    request: Request,
    context: AppContext,
    caller: Annotated[Caller, Depends(Permit(Action.READ_FORECASTS))],
    network_id: NetworkId,
    date: Annotated[IsoDate, Query()],
    site: SiteId = None,
    firm: _Firm = None,
    after: After = None,
    limit: _Limit = 1000,
) -> OrderPage:
    """The day's current orders, by firm and id. The network's standing ones are not among them."""
    page = orders.list_orders(
        context, caller, network_id, date, site=site, firm=firm, after=after, limit=limit
    )
    items = [
        OrderItem.of(
            row.order,
            date=row.date,
            revision=row.revision,
            sender=row.sender,
            received_at=row.received_at,
            late_since=row.late_since,
            ordered_for=row.ordered_for,
        )
        for row in page.items
    ]
    return OrderPage(items=items, next=next_url(request, page.next))


@router.get("/revisions")
def list_order_revisions(
    request: Request,
    context: AppContext,
    caller: Annotated[Caller, Depends(Permit(Action.READ_FORECASTS))],
    network_id: NetworkId,
    date: Annotated[IsoDate | None, Query()] = None,
    order_id: _Id = None,
    site: SiteId = None,
    firm: _Firm = None,
    after: After = None,
    limit: _Limit = 1000,
) -> OrderRevisionPage:
    """Every change to a day's orders, or to one order, with who sent it and when. Newest first."""
    which = (context, caller, network_id)
    page = orders.list_revisions(
        *which, date=date, order_id=order_id, site=site, firm=firm, after=after, limit=limit
    )
    items = [
        OrderRevisionItem(
            id=row.id,
            firm=row.firm,
            revision=row.revision,
            date=row.date,
            moved_from=row.moved_from,
            cancelled=row.order is None,
            order=row.order and OrderReply.of(row.order),
            sender=row.sender,
            received_at=row.received_at,
        )
        for row in page.items
    ]
    return OrderRevisionPage(items=items, next=next_url(request, page.next))


@router.post("/preview", openapi_extra=body(files_schema("file")), responses=errors.responses(413))
async def preview_order_table(
    request: Request,
    context: AppContext,
    caller: Annotated[Caller, Depends(Permit(Action.POST_FORECASTS))],
    network_id: NetworkId,
    options: Options,
) -> OrderPreviewReply:
    """A dry run of a table: how it reads, what it would change, and what stands in the way."""
    limit_to_forecasts(request)
    file = (await sent_files(request, ["file"]))["file"]
    preview = await run_in_threadpool(preview_orders, context, caller, network_id, file, options)
    days = [
        OrderDayReply(
            date=day.date,
            sites=day.sum.sites,
            delivery=to_tonnes(day.sum.delivery_kg),
            pickup=to_tonnes(day.sum.pickup_kg),
            delivery_units=dict(day.sum.delivery_units),
            pickup_units=dict(day.sum.pickup_units),
            **{str(effect): count for effect, count in day.effects.items()},
        )
        for day in preview.days
    ]
    shared = preview_fields(preview.readings, preview.questions, preview.faults)
    return OrderPreviewReply(**shared, rows=len(preview.rows), days=days)
