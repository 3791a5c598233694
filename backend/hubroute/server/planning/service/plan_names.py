"""What pages and sheets call a day's plans."""

from collections.abc import Callable, Iterable, Sequence

from hubroute.server.planning.store.plans import PlanSummary

MOST_NAMED = 1000


def plan_names(newest_first: Sequence[PlanSummary]) -> Callable[[PlanSummary], str]:
    """A day's solves count from 1, and "2.3" is the third edit of the second. Names never shift."""
    solves = (each for each in reversed(newest_first) if not each.draft_state.step)
    numbers = solve_numbers((each.id, each.solve_number) for each in solves)

    def name(summary: PlanSummary) -> str:
        draft_state = summary.draft_state
        number = numbers.get(draft_state.origin_id or summary.id, "?")
        return f"{number}.{draft_state.step}" if draft_state.step else str(number)

    return name


def solve_numbers(oldest_first: Iterable[tuple[str, int | None]]) -> dict[str, int]:
    """By plan id. Each has the number that was stored for it, or else the next."""
    numbers, number = {}, 0
    for plan_id, stored in oldest_first:
        numbers[plan_id] = number = stored or number + 1
    return numbers
