"""The targets, and the arithmetic that holds results against them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean

from benchmarks.routing.runs import Result

PROOF_LIMIT_S = {"open": 20, "closed": 20, "balanced": 60}
PAPER_MEAN_GAP_PERCENT = 0.5
PAPER_WORST_GAP_PERCENT = 2.0
SHARE_OF_PYVRP_GAP = 0.2
SHARE_OF_HGS_GAP = 0.4
FAMILY_POINTS_ABOVE_PYVRP = 0.1
RICH_SHARE_OF_PYVRP_GAP = 0.35
RICH_FAMILY_SHARE_OF_PYVRP_GAP = 0.6
RICH_POINTS_ABOVE_PYVRP = 0.2
GROCER_SAVING_PERCENT = {"grocer-30": 0.0, "grocer-120": 2.0, "grocer-500": 2.0}  # on PyVRP
ONE_SECOND_GAP_PERCENT = 12.0
SAVING_ON_ORTOOLS_PERCENT = 5.0
WINDOWS_COST = 3102.0
PEAK_MIB = 2048.0
TWO_THREADS_GAP_PERCENT = 0.3
AUTO_GAP_PERCENT = 0.5
COMMAND_S = {"solve": 3.0, "--help": 0.5}
DETHLOFF_GAP_PERCENT = 1.0

# The optima are listed to three decimals.
OPTIMUM_TOLERANCE = 0.001
# Equal plans may differ by this much through the order of a sum.
_NOISE = 1e-9


@dataclass(frozen=True, slots=True)
class Verdict:
    target: str
    figure: str
    met: bool | None  # None where there was nothing to measure


def at_most(target: str, value: float | None, limit: float, unit: str = "%") -> Verdict:
    if value is None:
        return Verdict(target, "nothing to compare", None)
    return Verdict(target, figure(value, unit), value <= limit + _NOISE)


def share_verdict(
    target: str, own: dict[str, float], peer: dict[str, float], share: float, remark: str = ""
) -> Verdict:
    """Compare mean gaps where the peer has a full plan. A failure of hubroute's counts anywhere."""
    if math.inf in own.values():
        return Verdict(target, figure(math.inf), False)
    if not peer:
        return at_most(target, None, 0)
    ours, theirs = fmean(own[name] for name in peer), fmean(peer.values())
    measured = f"{ours:z.3f}% against {theirs:z.3f}%" + f" ({remark})" * bool(remark)
    return Verdict(target, measured, ours <= share * theirs + _NOISE)


def figure(value: float | None, unit: str = "") -> str:
    if value is None:
        return "–"
    return f"{value:z,.2f}{unit}" if math.isfinite(value) else "no full plan"


def public_limit_s(customers: int) -> float:
    return max(1, customers / 40)


def allowed_s(limit_s: float) -> float:
    return limit_s + max(0.1 * limit_s, 1)


def gap_percent(cost: float, reference: float) -> float:
    return 100 * (cost / reference - 1)


def mean(values: Iterable[float]) -> float | None:
    listed = list(values)
    return fmean(listed) if listed else None


def own_cost(results: Sequence[Result]) -> float:
    """hubroute's mean cost. One broken or partial plan makes it infinite, and misses any target."""
    return fmean(r.cost if r.complete and r.cost is not None else math.inf for r in results)


def peer_cost(results: Sequence[Result]) -> float | None:
    """A peer's mean over the seeds on which it served everyone within the rules."""
    return mean(r.cost for r in results if r.complete and r.cost is not None)


def excess_percent(results: Sequence[Result], rivals: Iterable[Sequence[Result]]) -> float | None:
    """How much dearer than the best rival, where serving more tonnes counts before any cost."""

    def rank(seeds: Sequence[Result]) -> tuple[float, float]:
        return fmean(r.unserved_kg for r in seeds), fmean(r.cost or 0 for r in seeds)

    if not all(result.valid for result in results):
        return math.inf
    ranks = [rank(seeds) for seeds in rivals if seeds and all(r.valid for r in seeds)]
    if not ranks:
        return None
    (unserved_kg, cost), (best_unserved_kg, best_cost) = rank(results), min(ranks)
    if unserved_kg != best_unserved_kg:
        return math.inf if unserved_kg > best_unserved_kg else 0.0
    return gap_percent(cost, best_cost)


def answers(result: Result, cost: float, served_kg: int) -> bool:
    right = result.cost is not None and abs(result.cost - cost) <= OPTIMUM_TOLERANCE
    return result.valid and right and result.served_kg == served_kg


def proves(result: Result, optimum: float) -> bool:
    right = result.cost is not None and abs(result.cost - optimum) <= OPTIMUM_TOLERANCE
    return result.complete and result.optimal and right
