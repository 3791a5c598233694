"""Comparisons, frontiers and scenarios"""

revision = "0007"
down_revision = "0006"


def upgrade():
    pass
