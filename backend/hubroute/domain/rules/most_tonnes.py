"""Rule 8, first half: the best plan serves the most tonnes. `domain/ranking.py` compares plans."""

from hubroute.domain.rules.rule import Rule


class MostTonnes(Rule):
    name = "most_tonnes"
    number = 8
    phrase = "serving the most tonnes"
