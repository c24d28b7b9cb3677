"""The errors that a user can cause, and mend."""


class LadarError(ValueError):
    """Bad input. The message is in plain sentences, fit to show as it is."""


class FileError(LadarError):
    """A file that cannot be read, with the line at fault where there is one."""

    def __init__(self, name: str, line: int | None, cause: str) -> None:
        super().__init__(name, line, cause)
        self.name, self.line, self.cause = name, line, cause

    def __str__(self) -> str:
        place = self.name if self.line is None else f"{self.name}, line {self.line}"
        return f"{place}: {self.cause}"
