"""Published plans' ledgers: their shares by hub, retailer and order, which a report adds up."""

import json
from contextlib import suppress

from hubroute.domain.reporting.closed_day import with_results
from hubroute.domain.reporting.ledger import Ledger, ledger_of
from hubroute.domain.reporting.report import Period, Published
from hubroute.formats.plan import plan_from_json
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection, DatabaseUnavailable
from hubroute.server.planning.service import closings
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.store import ledgers, plans


def published_ledger(
    context: Context, network_id: str, day: Published, *, with_orders: bool = False
) -> Ledger:
    """That of a closed day has its actuals."""
    ledger = _planned(context, network_id, day.plan_id, with_orders)
    if day.closing_id is None:
        return ledger
    with context.database.reading() as db:
        results = closings.results(db, day.closing_id)
    return with_results(ledger, results, with_orders=with_orders)


def _planned(context: Context, network_id: str, plan_id: str, with_orders: bool) -> Ledger:
    """Publishing keeps one. It is made here if there is none in today's layout."""
    with context.database.reading() as db:
        if kept := ledgers.find(db, plan_id, with_orders=with_orders):
            return kept
        summary = plans.summary(db, network_id, plan_id)
        assert summary is not None  # it was published, so it is never pruned
        problem, text = load_problem(db, summary.problem_id), plans.document(db, plan_id)
    ledger = ledger_of(problem, plan_from_json(json.loads(text)))
    with suppress(DatabaseUnavailable), context.database.writing(briefly=True) as db:
        ledgers.keep(db, plan_id, ledger)
    return ledger


def published_days(db: Connection, network_id: str, period: Period) -> tuple[Published, ...]:
    closed = {closing.date: closing.id for closing in closings.between(db, network_id, *period)}
    days = ledgers.published(db, network_id, period)
    return tuple(day._replace(closing_id=closed.get(day.date)) for day in days)
