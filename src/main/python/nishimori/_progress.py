"""Passes the command's stderr on to `sys.stderr`, which in a notebook is not the process's own."""

import os
import re
import sys
import time
from collections.abc import Callable
from typing import IO

WARNING = "Warning: "
_SECONDS_BETWEEN_REDRAWS = 0.2
_SECONDS_BETWEEN_LOG_LINES = 30
_BAR = re.compile(r"\[[#-]+\] ")


class ProgressRelay:
    """Sorts stderr into a progress bar, warnings and notes.

    The command starts each bar with a carriage return, and ends everything else with a line feed. Notes are held back
    until the next bar, because the last ones before a failure are its message and belong in the exception.
    """

    def __init__(self, *, show: bool, tidy: Callable[[str], str]) -> None:
        self.warnings: list[str] = []
        self._show = show
        self._tidy = tidy
        self._redraws = show and (sys.stderr.isatty() or "ipykernel" in sys.modules)
        self._notes: list[str] = []
        self._unfinished = b""
        self._bar_width = 0
        self._shown_at = time.monotonic()

    def follow(self, stream: IO[bytes]) -> None:
        """Reads to the end of the stream. After an interruption, it may be called again."""
        while chunk := os.read(stream.fileno(), 1 << 16):
            *lines, rest = (self._unfinished + chunk).split(b"\n")
            _, carriage_return, latest = rest.rpartition(b"\r")
            self._unfinished = carriage_return + latest
            for line in lines:
                self._take_line(self._text(line))
            if carriage_return and _BAR.match(bar := self._text(latest)):
                self._take_bar(bar.rstrip())

    def last_words(self) -> str:
        return "\n".join(self._notes).strip()

    def show_notes(self) -> None:
        if self._show and self._notes:
            self.clear_bar()
            print(self.last_words(), file=sys.stderr, flush=True)
        self._notes.clear()

    def clear_bar(self) -> None:
        if self._bar_width:
            print("\r" + " " * self._bar_width, end="\r", file=sys.stderr, flush=True)
            self._bar_width = 0

    def _text(self, line: bytes) -> str:
        return self._tidy(line.rpartition(b"\r")[2].decode(errors="replace"))

    def _take_line(self, line: str) -> None:
        if line.startswith(WARNING):
            self.warnings.append(line.removeprefix(WARNING))
        else:
            self._notes.append(line)

    def _take_bar(self, bar: str) -> None:
        self.show_notes()
        pause = _SECONDS_BETWEEN_REDRAWS if self._redraws else _SECONDS_BETWEEN_LOG_LINES
        if not self._show or time.monotonic() - self._shown_at < pause:
            return
        self._shown_at = time.monotonic()
        if self._redraws:
            print("\r" + bar.ljust(self._bar_width), end="", file=sys.stderr, flush=True)
            self._bar_width = len(bar)
        else:
            print(_BAR.sub("", bar), file=sys.stderr, flush=True)
