"""The exceptions and the warning, which carry the command's own words."""

import os
import sys
import warnings
from collections.abc import Iterable
from types import FrameType

_BAD_INPUT = 2


class NishimoriError(RuntimeError):
    """The work could not be done: Java is missing, a decoder failed, a folder is in use, or the like."""

    __module__ = "nishimori"


class InputError(NishimoriError, ValueError):
    """An input was refused. The message names the place, the value and a remedy."""

    __module__ = "nishimori"


class NishimoriWarning(UserWarning):
    """There is a result, but it needs care."""

    __module__ = "nishimori"


def failure(exit_code: int, message: str) -> NishimoriError:
    if exit_code == _BAD_INPUT:
        return InputError(message)
    if exit_code < 0:
        message += f"\nJava was ended by signal {-exit_code}. If you did not send it, the machine may lack memory."
    return NishimoriError(message.strip() or f"Java ended with code {exit_code}, and gave no reason.")


def warn(messages: Iterable[str]) -> None:
    """Issues warnings at the line of the user's code that called this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, NishimoriWarning, stacklevel=level)
