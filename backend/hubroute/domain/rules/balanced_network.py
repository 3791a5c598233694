"""Rule 7: in a balanced network, every hub gets back as many trucks as it sent out."""

from collections.abc import Iterator

from hubroute.domain.plan import HubDay, Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule


def must_balance(problem: Problem) -> bool:
    return problem.settings.network == "balanced"


class BalancedNetwork(Rule):
    name = "balanced_network"
    number = 7
    phrase = "a balanced network"
    needs_whole_plan = True

    def applies(self, problem: Problem) -> bool:
        return must_balance(problem)

    def check_hub(self, problem: Problem, hub: HubDay) -> Iterator[Violation]:
        if self.applies(problem) and hub.trucks_out != hub.trucks_in:
            yield self.violation(
                f"Hub {hub.id} sends out {hub.trucks_out} and gets back {hub.trucks_in}, "
                "but a balanced network returns as many trucks as it sends."
            )
