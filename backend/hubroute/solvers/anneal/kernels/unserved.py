"""The kilograms that a plan leaves out, by level of priority. Level 0 is the day's highest."""

from hubroute.solvers.anneal.kernels.jit import inline
from hubroute.solvers.anneal.kernels.layout import ProblemData, Records, SearchState


@inline
def book_unserved(data: ProblemData, s: SearchState, visit: int, sign: int) -> None:
    """Count a visit as unserved, or with sign −1 as served again."""
    node = data.nodes[visit]
    s.totals.unserved_kg[node.level] += sign * node.weight_kg


@inline
def more_unserved_kg(one_kg: Records, other_kg: Records, levels: int) -> float:
    """One less the other, at the first of this many levels where they differ; else 0."""
    for level in range(levels):
        if one_kg[level] != other_kg[level]:
            return float(one_kg[level] - other_kg[level])
    return 0.0
