"""Starts and stops the command. Only its launcher knows how to find Java, and which flags Java needs."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from nishimori._errors import NishimoriError, failure, warn
from nishimori._progress import ProgressRelay

Stream = int | IO[bytes]


def launcher() -> list[str]:
    bash = shutil.which("bash") or shutil.which("bash", path=os.defpath)
    if os.name != "posix" or bash is None:
        raise NishimoriError("nishimori needs bash, on Linux or macOS. On Windows, install it inside WSL.")
    package = Path(__file__).resolve().parent
    in_wheel = package / "_product" / "nishimori"
    in_clone = package.parent.parent.parent.parent / "nishimori"
    for script in in_wheel, in_clone:
        if script.is_file():
            return [bash, str(script)]
    raise NishimoriError(f"{in_wheel} is missing. Install the package again, with pip install --force-reinstall.")


def environment() -> dict[str, str]:
    """Decoders that are written in Python run in this interpreter, unless the user has named another."""
    return {"NISHIMORI_PYTHON": sys.executable, **os.environ}


def flags(**values: object) -> list[str]:
    """The flags for those values that are given."""
    return [f"--{name}={value}" for name, value in values.items() if value is not None]


def start(
    arguments: Sequence[str], stdin: Stream, stdout: Stream, stderr: Stream, variables: Mapping[str, str] | None = None
) -> subprocess.Popen[bytes]:
    """Starts the command in a session of its own, so that Ctrl-C reaches it only through us.

    It watches this process, and stops if that is killed, as sinter's workers and a notebook's kernel are.
    """
    env = {**environment(), **(variables or {})}
    ours = f"-Dnishimori.client={os.getpid()} -Dnishimori.terminal=true"
    env["NISHIMORI_JAVA_OPTS"] = f"{env.get('NISHIMORI_JAVA_OPTS', '')} {ours}"
    return subprocess.Popen(
        [*launcher(), *arguments], stdin=stdin, stdout=stdout, stderr=stderr, env=env, start_new_session=True
    )


def kill(process: subprocess.Popen[bytes]) -> None:
    """Ends the command at once, with any decoders that it has started."""
    if process.poll() is None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


@dataclass(frozen=True)
class Outcome:
    """How a command ended. Its `message` is what it wrote on stderr after its last sign of progress."""

    exit_code: int
    output: str
    message: str
    warnings: tuple[str, ...]
    interrupted: bool

    def checked(self) -> "Outcome":
        if self.interrupted:
            print(self.message, file=sys.stderr)
            raise KeyboardInterrupt
        if self.exit_code != 0:
            raise failure(self.exit_code, self.message)
        warn(self.warnings)
        return self


def call(
    arguments: Sequence[str],
    *,
    stdin: str = "",
    progress: bool = False,
    scratch: Path | None = None,
    variables: Mapping[str, str] | None = None,
) -> Outcome:
    """Runs the command to its end. The first Ctrl-C lets it save its work, and the second kills it.

    Files in `scratch` go by their bare names in what it says, since that folder is gone by the time anyone reads it.
    """

    def tidy(text: str) -> str:
        return text.replace(f"{scratch}{os.sep}", "") if scratch else text

    relay = ProgressRelay(show=progress, tidy=tidy)
    interrupted = False
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as output:
        given.write(stdin.encode())
        given.seek(0)
        with start(arguments, given, output, subprocess.PIPE, variables) as process:
            assert process.stderr is not None
            try:
                try:
                    relay.follow(process.stderr)
                except KeyboardInterrupt:
                    interrupted = True
                    process.terminate()
                    relay.follow(process.stderr)
                process.wait()
            finally:
                kill(process)
                relay.clear_bar()
        output.seek(0)
        text = tidy(output.read().decode(errors="replace"))
    if process.returncode == 0:
        relay.show_notes()
    return Outcome(process.returncode, text, relay.last_words(), tuple(relay.warnings), interrupted)
