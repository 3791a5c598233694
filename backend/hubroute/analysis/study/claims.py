"""The paper's claims, each judged from the runs by a rule that is stated with it."""

import math
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import Literal, NamedTuple

from hubroute.analysis.study.design import NETWORKS, PUBLISHED, RANDOM, SEARCHES
from hubroute.analysis.study.published import MIP_LIMIT_S
from hubroute.analysis.study.results import Figure, Results, Sample, percent

Verdict = Literal["holds", "partly", "does not hold", "not measured"]

RULES = (
    'A rule that says "every" holds if all its cases agree, and partly if at least half do. One '
    'that says "most" holds if more than half agree, and partly if at least a quarter do. A tie '
    'counts as "lowest", but a scenario in which all three heuristics tie says nothing of SA and '
    "is no case. Only the paper's methods are judged, by their means, and they are compared with "
    "each other in the Physical Internet. On total cost, serving everyone in more runs counts "
    "first. The thresholds are ours. A verdict is about our reading of the methods on our days, "
    "and cannot show that the paper's own figures are wrong."
)
TIE = 0.005  # half a cent, or five grams
SA_GAP_PERCENT = 21
STEADY_PERCENT = 5
TEN = range(1, 11)


class Claim(NamedTuple):
    text: str
    rule: str
    measured: str
    verdict: Verdict


# For each scenario, whether each of its cases agrees with the claim.
Cases = Mapping[str, Sequence[bool]]


def judge(results: Results) -> list[Claim]:
    random = [scenario.name for scenario in RANDOM]
    limit = f"{results.design.time_limit_s:,g} s"
    hurried = results.design.time_limit_s < MIP_LIMIT_S
    longer = f" The paper allowed {MIP_LIMIT_S:,} s, so"
    may_win = f"{longer} an exception shows only that it needs longer than we gave it." * hurried
    may_finish = f"{longer} agreement here is weak evidence." * hurried
    return [
        _every(
            "The MIP gives the lowest cost on small and medium days.",
            f"Given {limit}, it is the lowest of MIP, RLS, SA and insertion in every scenario from "
            f"1 to 6.{may_win}",
            _lowest(results, range(1, 7), "paper-mip", PUBLISHED),
        ),
        _every(
            "The MIP cannot finish large days.",
            f"It proves no optimum within {limit}, in every scenario from 7 to 10 and both "
            f"networks.{may_finish}",
            {
                name: [not results.sample(name, "paper-mip", rule).proven for rule in NETWORKS]
                for name in results.among(range(7, 11))
            },
        ),
        _most(
            "SA is the best heuristic on large days.",
            "It costs the least of RLS, SA and insertion in most scenarios from 8 to 10, as in "
            "the paper's Table 3.",
            _lowest(results, range(8, 11), "paper-sa", SEARCHES),
        ),
        _most(
            "Of the heuristics, SA has the least holding cost.",
            "It is the lowest of the three in most scenarios from 1 to 10.",
            _lowest(results, TEN, "paper-sa", SEARCHES, "holding_cost"),
        ),
        _annealing_gap(results),
        _most(
            "The heuristics' replications vary little.",
            f"The dearest is within {STEADY_PERCENT}% of the cheapest, for most pairs of a "
            "heuristic and a scenario from 1 to 10.",
            {name: [_steady(results, name, m) for m in SEARCHES] for name in results.among(TEN)},
        ),
        _every(
            "On the random days the MIP is still the cheapest.",
            f"Given {limit}, it is the lowest of the four in every scenario from R1 to R3."
            + may_win,
            _lowest(results, random, "paper-mip", PUBLISHED),
        ),
        _most(
            "On the random days SA beats the other heuristics.",
            "It is the lowest of the three in most scenarios from R1 to R3.",
            _lowest(results, random, "paper-sa", SEARCHES),
        ),
        _every(
            "The heuristics answer in under a second.",
            "True of every heuristic in every scenario from 1 to 10. The numbers of iterations "
            "are ours, and we use Python where the paper used Java.",
            {
                name: [results.sample(name, method).seconds < 1 for method in SEARCHES]
                for name in results.among(TEN)
            },
        ),
        _most(
            "The Physical Internet mostly costs less than the classical network.",
            "True of most pairs of a method and a scenario from 1 to 10.",
            _falls(results, "total_cost"),
        ),
        _most(
            "The Physical Internet mostly emits less CO2.",
            "True of most pairs of a method and a scenario from 1 to 10.",
            _falls(results, "co2_kg"),
        ),
        _most(
            "SA emits the least CO2 of the heuristics.",
            "It is the lowest of the three in most scenarios from 1 to 10. By this rule, the "
            "paper's own Table 6 agrees only partly.",
            _lowest(results, TEN, "paper-sa", SEARCHES, "co2_kg"),
        ),
    ]


def _every(text: str, rule: str, cases: Cases) -> Claim:
    agree, count, measured = _tally(cases)
    return Claim(text, rule, measured, _verdict(count, agree == count, 2 * agree >= count))


def _most(text: str, rule: str, cases: Cases) -> Claim:
    agree, count, measured = _tally(cases)
    return Claim(text, rule, measured, _verdict(count, 2 * agree > count, 4 * agree >= count))


def _verdict(count: int, holds: bool, partly: bool) -> Verdict:
    if not count:
        return "not measured"
    return "holds" if holds else "partly" if partly else "does not hold"


def _tally(cases: Cases) -> tuple[int, int, str]:
    agree, count = sum(map(sum, cases.values())), sum(map(len, cases.values()))
    against = [name for name, outcomes in cases.items() if not all(outcomes)]
    measured = f"{agree} of {count}" if count else "No case"
    if against:
        measured += f"; exceptions in scenario{'s' * (len(against) > 1)} {', '.join(against)}"
    return agree, count, measured


def _lowest(
    results: Results,
    scenarios: Sequence[object],
    method: str,
    rivals: Sequence[str],
    figure: Figure = "total_cost",
) -> Cases:
    def wins(scenario: str) -> list[bool]:
        own = results.sample(scenario, method)
        leads = [_lead(own, results.sample(scenario, rival), figure) for rival in rivals]
        if method in SEARCHES and all(abs(lead) <= TIE for lead in leads):
            return []
        return [bool(own.complete) and min(leads) >= -TIE]

    return {scenario: wins(scenario) for scenario in results.among(scenarios)}


def _lead(own: Sample, rival: Sample, figure: Figure) -> float:
    """How much lower its mean is. Means leave out failed runs, so failing must not pay."""
    mean, rival_mean = own.mean(figure), rival.mean(figure)
    surer = len(own.complete) / len(own.runs) - len(rival.complete) / len(rival.runs)
    if mean is None or rival_mean is None or (surer and figure == "total_cost"):
        return math.copysign(math.inf, surer) if surer else 0.0
    return rival_mean - mean


def _falls(results: Results, figure: Figure) -> Cases:
    """Only pairs with a plan for both networks are cases."""
    return {
        scenario: [
            change < -1e-6
            for method in PUBLISHED
            if (change := results.change(scenario, method, figure)) is not None
        ]
        for scenario in results.among(TEN)
    }


def _steady(results: Results, scenario: str, method: str) -> bool:
    sample = results.sample(scenario, method)
    if len(sample.complete) < len(sample.runs):
        return False
    costs = [run.total_cost for run in sample.runs]
    return (percent(max(costs), min(costs)) or 0) <= STEADY_PERCENT


def _annealing_gap(results: Results) -> Claim:
    found = (results.gap(scenario, "paper-sa") for scenario in results.among(range(1, 8)))
    gaps = [gap for gap in found if gap is not None]
    mean = fmean(gaps or [0.0])
    return Claim(
        f"SA comes within about {SA_GAP_PERCENT}% of the MIP's cost on average.",
        f"Its mean gap to the best plan over scenarios 1 to 7 is at most {SA_GAP_PERCENT}%; "
        "partly, if at most twice that.",
        f"{mean:z.1f}% over {len(gaps)} of the 7" if gaps else "No case",
        _verdict(len(gaps), mean <= SA_GAP_PERCENT, mean <= 2 * SA_GAP_PERCENT),
    )
