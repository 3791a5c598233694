"""How a day's plans descend from one another: which is current work, and which was overtaken."""

import datetime as dt
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import takewhile

from hubroute.server.core.access import Action, Caller, may, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.networks.service.networks import find_network
from hubroute.server.planning.service.plan_names import MOST_NAMED
from hubroute.server.planning.store import drafts, plans, publishing
from hubroute.server.planning.store.drafts import Descent
from hubroute.server.planning.store.plans import PlanSummary
from hubroute.server.planning.store.publishing import Publication


@dataclass(frozen=True, slots=True)
class DayPlans:
    listed: Sequence[PlanSummary]  # newest first, as are the publications
    publications: Sequence[Publication]
    descents: Mapping[str, Descent]  # of every plan, listed or not

    @property
    def published(self) -> PlanSummary | None:
        return next((plan for plan in self.listed if plan.published), None)

    def line_of(self, plan_id: str) -> Iterator[str]:
        """The plan, its parent, and so on."""
        step: str | None = plan_id
        while step is not None and step in self.descents:
            yield step
            step = self.descents[step].parent_id

    def open_drafts(self, *, finished: bool = False) -> list[PlanSummary]:
        """Those made since the last publication, from which no later plan has gone on."""
        states = ("done",) if finished else ("done", "queued", "running")
        return list(self._line_ends(states, self.publications[:1]))

    def locks_left_behind(self, plan: PlanSummary) -> PlanSummary | None:
        """The newest draft that was never published, and has locks that this plan lacks.

        It counts until a second publication has passed it by, since its planner may have missed
        the first.
        """
        for draft in self._line_ends(("done",), self.publications[1:2]):
            has_more = draft.draft_state.locked - plan.draft_state.locked
            if has_more and any(step.by_hand for step in self._unpublished(draft)):
                return draft
        return None

    def to_open(self, caller: Caller) -> PlanSummary | None:
        """What the day's address shows.

        A planner gets their own work in hand, or else a colleague's edits or locks, which planning
        again from another plan would lose. Other readers get what the trucks drive.
        """
        if not self.listed:
            return None
        drafts, published = self.open_drafts(), self.published
        choices = [published, *drafts, *(p for p in self.listed if p.state != "cancelled")]
        if may(caller, Action.PLAN, self.listed[0].network_id):
            by_hand = [plan for plan in drafts if any(s.by_hand for s in self._unpublished(plan))]
            own = [
                plan
                for plan in (drafts if published else by_hand)
                if any(step.created_by == caller.signature for step in self._unpublished(plan))
                and (
                    plan.parent_id or plan in by_hand
                )  # as all are that a planned day's page makes
            ]
            choices = [*own, *(by_hand if published else ()), *choices]
        return next(filter(None, choices), None)

    def overtaking(self, plan: PlanSummary, caller: Caller) -> Publication | None:
        """The publication in force, if it came after the one that this plan was made from.

        A plan that descends from none is overtaken by what others published after it was begun.
        """
        if not self.publications:
            return None
        latest, line = self.publications[0], list(self.line_of(plan.id))
        once_published = {each.plan_id for each in self.publications}
        if base := next((step for step in line if step in once_published), None):
            return None if base == latest.plan_id else latest
        begun_at = self.descents[line[-1]].created_at if line else plan.created_at
        by_another = latest.published_by != caller.signature
        return latest if by_another and latest.published_at > begun_at else None

    def baseline(self, plan: PlanSummary, caller: Caller) -> str | None:
        """What a page compares a plan with: what is published, since those sheets are out.

        An edit is compared with the step before it, unless it has been overtaken.
        """
        published = self.published
        is_plain_edit = plan.draft_state.step and not self.overtaking(plan, caller)
        if published is None or published.id == plan.id or is_plain_edit:
            return plan.parent_id
        return published.id

    def _line_ends(
        self, states: Container[str], since: Sequence[Publication]
    ) -> Iterator[PlanSummary]:
        """Plans made after these publications, from which no later plan has gone on."""
        continued = set[str]()
        for plan in self.listed:
            if any(plan.created_at <= each.published_at for each in since):
                break
            if plan.state in states and plan.id not in continued:
                yield plan
                continued.update(self.line_of(plan.id))

    def _unpublished(self, plan: PlanSummary) -> Iterator[Descent]:
        """The steps that lead to this plan, back to one that was published."""
        once_published = {each.plan_id for each in self.publications}
        line = takewhile(lambda step: step not in once_published, self.line_of(plan.id))
        return (self.descents[step] for step in line)


def day_plans(context: Context, caller: Caller, network_id: str, date: dt.date) -> DayPlans:
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        return load_day_plans(db, network_id, date)


def load_day_plans(db: Connection, network_id: str, date: dt.date) -> DayPlans:
    """For use cases that have checked access already."""
    listed = plans.summaries(db, network_id, date, None, MOST_NAMED)
    publications = publishing.publications(db, network_id, date)
    return DayPlans(listed, publications, drafts.descents(db, network_id, date))
