"""What pages and sheets call a day's plans."""

from collections.abc import Callable, Sequence

from hubroute.server.planning.store.plans import PlanSummary

MOST_NAMED = 1000


def plan_names(newest_first: Sequence[PlanSummary]) -> Callable[[PlanSummary], str]:
    """A day's solves count from 1, and "2.3" is the third edit of the second. Names never shift."""
    solved = [summary.id for summary in reversed(newest_first) if not summary.draft_state.step]
    numbers = {plan_id: str(number) for number, plan_id in enumerate(solved, 1)}

    def name(summary: PlanSummary) -> str:
        draft_state = summary.draft_state
        number = numbers.get(draft_state.origin_id or summary.id, "?")
        return f"{number}.{draft_state.step}" if draft_state.step else number

    return name
