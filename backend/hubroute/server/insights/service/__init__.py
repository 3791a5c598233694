"""Use cases: functions of a context and a caller. They own transactions and check access."""
