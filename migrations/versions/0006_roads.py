"""Road distances and lines"""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

Serial = sa.BigInteger().with_variant(sa.Integer, "sqlite")
Moment = sa.DateTime(timezone=True)


def upgrade():
    op.create_table(
        "road_books",
        sa.Column("network_id", sa.Text, nullable=False),
        sa.Column("fetched_at", Moment, nullable=False),
        sa.Column("refresh_at", Moment),
        sa.Column("places", sa.JSON, nullable=False),
        sa.Column("document", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("network_id", name="pk_road_books"),
        sa.ForeignKeyConstraint(["network_id"], ["networks.id"], name="fk_road_books_network_id"),
    )
    op.create_table(
        "road_tables",
        sa.Column("digest", sa.Text, nullable=False),
        sa.Column("document", sa.Text, nullable=False),
        sa.PrimaryKeyConstraint("digest", name="pk_road_tables"),
    )
    op.create_table(
        "problem_roads",
        sa.Column("problem_id", Serial, nullable=False, autoincrement=False),
        sa.Column("digest", sa.Text, nullable=False),
        sa.Column("roads", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("problem_id", name="pk_problem_roads"),
        sa.ForeignKeyConstraint(
            ["problem_id"], ["problems.id"], name="fk_problem_roads_problem_id"
        ),
        sa.ForeignKeyConstraint(["digest"], ["road_tables.digest"], name="fk_problem_roads_digest"),
    )
    op.create_table(
        "road_lines",
        sa.Column("network_id", sa.Text, nullable=False),
        sa.Column("leg", sa.Text, nullable=False),
        sa.Column("fetched_at", Moment, nullable=False),
        sa.Column("line", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("network_id", "leg", name="pk_road_lines"),
        sa.ForeignKeyConstraint(["network_id"], ["networks.id"], name="fk_road_lines_network_id"),
    )
