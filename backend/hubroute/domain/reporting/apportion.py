"""Rounding parts so that they still add up to their whole."""

from collections.abc import Sequence


def rounded_to(total: int, amounts: Sequence[float]) -> list[int]:
    """Whole numbers near the amounts. What rounding loses or gains goes where it distorts least."""
    parts = [round(amount) for amount in amounts]
    if parts and (gap := total - sum(parts)):
        step = 1 if gap > 0 else -1
        each, rest = divmod(abs(gap), len(parts))
        worst_first = sorted(range(len(parts)), key=lambda i: step * (parts[i] - amounts[i]))
        for rank, index in enumerate(worst_first):
            parts[index] += step * (each + (rank < rest))
    return parts


def apportion(total: int, weights: Sequence[float]) -> list[int]:
    """Shares in proportion to the weights, each within one of exact. All zero means equal."""
    if not total:
        return [0] * len(weights)
    whole = sum(weights)
    return rounded_to(total, [total * (w / whole if whole else 1 / len(weights)) for w in weights])
