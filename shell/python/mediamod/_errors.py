"""What a command raises, and how it warns."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._result import Result

INTERRUPTED = 130


class MediaModWarning(UserWarning):
    """A reason to doubt a result, or a value that has no effect."""


class MediaModError(Exception):
    """A command failed. Each of its `problems` is one line of the message."""

    #: What the command computed all the same, such as the frames of an incomplete message.
    result: Result | None = None

    @property
    def problems(self) -> list[str]:
        return list(self.args)

    def __str__(self) -> str:
        return "\n".join(self.problems)


class NoSolutionError(MediaModError):
    """A target is out of reach, a solver has failed, or a message is incomplete."""


class BadInputError(MediaModError, ValueError):
    """A key, a value or a file cannot be used."""


class ConditionError(MediaModError):
    """A condition of the model fails. With `allow_violations=True` this becomes a warning."""


class Interrupted(KeyboardInterrupt):
    """An interrupt stopped a command, and `result` holds what it had by then."""

    result: Result | None = None


def error_for(status: int, problems: list[str]) -> MediaModError | Interrupted:
    """The exception that stands for an exit status of the command line."""
    kinds: dict[int, type[MediaModError | Interrupted]] = {
        1: NoSolutionError,
        2: BadInputError,
        3: ConditionError,
        INTERRUPTED: Interrupted,
    }
    return kinds.get(status, MediaModError)(*problems)
