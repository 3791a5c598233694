"""Why a use case refuses. Bad input is the domain's `InputError`."""


class ServiceError(Exception):
    """A refusal whose text is written for the caller. `status` is its HTTP status."""

    status: int


class NotSignedIn(ServiceError):
    status = 401


class Forbidden(ServiceError):
    status = 403


class NotFound(ServiceError):
    status = 404


class Conflict(ServiceError):
    """The thing exists, but its state does not allow this."""

    status = 409


class Outdated(ServiceError):
    """The caller's change was made to a version that is no longer the current one."""

    status = 412


class TooLarge(ServiceError):
    status = 413


class TooMany(ServiceError):
    """A limit that waiting will lift."""

    status = 429

    def __init__(self, message: str, retry_after_s: int) -> None:
        super().__init__(message)
        self.retry_after_s = retry_after_s


UNKNOWN_KEY = "This key is not known here, or it has been revoked."
