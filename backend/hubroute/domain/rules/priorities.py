"""Rule 8: the most tonnes of priority 9 come first, then of 8, and so on."""

from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule


class Priorities(Rule):
    name = "priorities"
    number = 8
    phrase = "priorities"

    def applies(self, problem: Problem) -> bool:
        return len({visit.priority for visit in problem.visits}) > 1
