"""What the client raises and warns with."""


class TailfitError(Exception):
    """Tailfit gave no answer. Where the tool gave a reason, that is the message."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status
        """The HTTP status, if a service refused the request."""


class TailfitWarning(UserWarning):
    """A warning of the tool, such as that rows were left out."""
