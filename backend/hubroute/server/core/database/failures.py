"""Why the database cannot be used just now."""


class DatabaseUnavailable(Exception):
    """Trying again may work. Its text is the driver's, which is for logs and commands.

    `cause` and `advice` are for any caller, so they name no host or path. Neither says that
    nothing was stored: a request may have committed one transaction before its next failed.
    """

    cause = "The database cannot be reached."
    advice = "Try again."

    @property
    def explained(self) -> str:
        """For whoever runs the service."""
        return f"{self.cause.removesuffix('.')}: {str(self).removesuffix('.')}."


class DatabaseLocked(DatabaseUnavailable):
    cause = "The database is locked by another process."


class DatabaseBusy(DatabaseUnavailable):
    cause = "The database is busy."


class DatabaseFull(DatabaseUnavailable):
    cause = "The database's disk is full."
    advice = "Try again when room has been made."


class DatabaseReadOnly(DatabaseUnavailable):
    cause = "The database can only be read."


class CommitUnknown(DatabaseUnavailable):
    cause = "The database failed during the commit, so the change may or may not be stored."
    advice = "Check before you send it again."
