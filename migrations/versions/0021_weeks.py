"""Weeks, their empty runs, and orders that wait"""

import sqlalchemy as sa
from alembic import op

revision = "0021"
down_revision = "0020"


def upgrade() -> None:
    op.create_table(
        "empty_runs",
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("truck", sa.Text(), nullable=False),
        sa.Column("origin", sa.Text(), nullable=False),
        sa.Column("destination", sa.Text(), nullable=False),
        sa.Column("trucks", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["network_id"], ["networks.id"], name=op.f("fk_empty_runs_network_id")
        ),
        sa.PrimaryKeyConstraint(
            "network_id", "date", "truck", "origin", "destination", name=op.f("pk_empty_runs")
        ),
    )
    op.create_table(
        "weeks",
        sa.Column("number", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("first", sa.Date(), nullable=False),
        sa.Column("last", sa.Date(), nullable=False),
        sa.Column("job_id", sa.Text(), nullable=False),
        sa.Column(
            "problem_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False
        ),
        sa.Column("terms", sa.Text(), nullable=False),
        sa.Column("digests", sa.JSON(), nullable=False),
        sa.Column("result", sa.Text(), nullable=True),
        sa.Column("total_cost", sa.Double(), nullable=True),
        sa.Column("currency", sa.Text(), nullable=True),
        sa.Column("booked_by", sa.Text(), nullable=True),
        sa.Column("booked_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("replaced_by", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["job_id"], ["jobs.id"], name=op.f("fk_weeks_job_id")),
        sa.ForeignKeyConstraint(["network_id"], ["networks.id"], name=op.f("fk_weeks_network_id")),
        sa.ForeignKeyConstraint(["problem_id"], ["problems.id"], name=op.f("fk_weeks_problem_id")),
        sa.PrimaryKeyConstraint("number", name=op.f("pk_weeks")),
        sa.UniqueConstraint("id", name=op.f("uq_weeks_id")),
        sa.UniqueConstraint("job_id", name=op.f("uq_weeks_job_id")),
    )
    with op.batch_alter_table("weeks", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_weeks_network_id_last"), ["network_id", "last"], unique=False
        )

    op.create_table(
        "week_drafts",
        sa.Column("week_id", sa.Text(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("plan_id", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["plan_id"], ["plans.id"], name=op.f("fk_week_drafts_plan_id")),
        sa.ForeignKeyConstraint(["week_id"], ["weeks.id"], name=op.f("fk_week_drafts_week_id")),
        sa.PrimaryKeyConstraint("week_id", "date", name=op.f("pk_week_drafts")),
    )
    with op.batch_alter_table("week_drafts", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_week_drafts_plan_id"), ["plan_id"], unique=False)

    with op.batch_alter_table("current_orders", schema=None) as batch_op:
        batch_op.add_column(sa.Column("ordered_for", sa.Date(), nullable=True))
        batch_op.create_index(
            batch_op.f("ix_current_orders_ordered_for"),
            ["ordered_for"],
            unique=False,
            sqlite_where=sa.text("ordered_for IS NOT NULL"),
            postgresql_where=sa.text("ordered_for IS NOT NULL"),
        )

    with op.batch_alter_table("order_revisions", schema=None) as batch_op:
        batch_op.add_column(sa.Column("ordered_for", sa.Date(), nullable=True))
