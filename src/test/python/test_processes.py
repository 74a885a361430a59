"""The installation, Java, progress and signals, as a script or a notebook meets them."""

import importlib.metadata
import os
import pty
import re
import select
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import nishimori

pytestmark = pytest.mark.usefixtures("here")

PATIENCE_SECONDS = 120
ENDLESS_OPTIMUM = "nishimori.optimum('rbim', size=4, p=0.1, seconds=3600, threads=1)"
ENDLESS_RUN = "nishimori.run({'model': 'rbim', 'sizes': [8], 'p': 0.1, 'decoding': {'shots': 10**9}}, 'out', threads=1)"

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="finds processes in /proc")


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True, timeout=PATIENCE_SECONDS).stdout


def test_the_command_is_on_the_path_and_has_the_packages_version():
    assert output_of("nishimori", "--version") == f"nishimori {importlib.metadata.version('nishimori')}\n"
    assert subprocess.run(["nishimori", "run", "absent.toml"], capture_output=True, check=False).returncode == 2


def test_neither_stim_nor_sinter_nor_pandas_is_needed_for_a_file():
    Path("m.dem").write_text("error(0.25) L0\n")
    script = "import sys; sys.modules.update(stim=None, sinter=None, pandas=None); import nishimori"
    lower = output_of(sys.executable, "-c", f"{script}; print(nishimori.optimum('m.dem', shots=100).lower)")
    assert float(lower) == pytest.approx(0.25)


def test_the_readmes_five_lines_print_a_factor():
    readme = (Path(__file__).parents[3] / "README.md").read_text(encoding="utf-8")
    lines = re.search(r"```python\n(.*?)```", readme, re.DOTALL).group(1)
    assert len(lines.splitlines()) == 5
    assert re.search(r"^mine .* \d\.\d+ \(", output_of(sys.executable, "-c", lines), re.MULTILINE)


@pytest.mark.parametrize(
    ("version", "words"), [(None, "cannot find"), ("1.8.0_392-b08", "is Java 8,"), ("11.0.21+9", "is Java 11,")]
)
def test_a_missing_or_old_java_says_what_to_install(version, words, here, monkeypatch):
    monkeypatch.setenv("JAVA_HOME", str(here))
    if version:
        java = here / "bin" / "java"
        java.parent.mkdir()
        java.write_text(f"#!/bin/sh\necho 'openjdk full version \"{version}\"' >&2\n")
        java.chmod(0o755)
    with pytest.raises(nishimori.NishimoriError, match=f"{words}.*Install a JDK, version 17 or later"):
        nishimori.run("scan.toml")


def state_and_parent(pid):
    try:
        state, parent, *_ = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except (FileNotFoundError, ProcessLookupError):
        return "gone", 0
    return state, int(parent)


class ScriptOnTerminal:
    """A script that has shown progress which matches `progress`, and is still at work."""

    def __init__(self, code, progress):
        self.progress = progress
        self.terminal, its_end = pty.openpty()
        # A shell starts background jobs with Ctrl-C ignored.
        opening = "import nishimori, signal\nsignal.signal(signal.SIGINT, signal.default_int_handler)\n"
        self.python = subprocess.Popen([sys.executable, "-c", opening + code], stdout=subprocess.PIPE, stderr=its_end)
        os.close(its_end)

    def __enter__(self):
        shown = b""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not re.search(self.progress, shown):
            if self.python.poll() is not None or time.monotonic() > deadline:
                self.__exit__()
                pytest.fail(f"The script showed no progress, but only {shown}.")
            if select.select([self.terminal], [], [], 1)[0]:
                shown += os.read(self.terminal, 4096)
        processes = filter(str.isdigit, os.listdir("/proc"))
        (self.java,) = (pid for pid in processes if state_and_parent(pid)[1] == self.python.pid)
        return self

    def __exit__(self, *exception):
        self.python.kill()
        self.python.communicate()
        os.close(self.terminal)

    def press_ctrl_c(self):
        self.python.send_signal(signal.SIGINT)
        return self.python.communicate(timeout=PATIENCE_SECONDS)[0].decode()

    def java_is_running(self):
        return state_and_parent(self.java)[0] not in ("gone", "Z")


@on_linux
def test_ctrl_c_stops_java_and_keeps_the_finished_shots():
    code = f"try: {ENDLESS_OPTIMUM}\nexcept KeyboardInterrupt as stop: print(stop.partial.shots)"
    with ScriptOnTerminal(code, rb"shots, bounds") as script:
        assert int(script.press_ctrl_c()) > 0
        assert not script.java_is_running()


@on_linux
def test_ctrl_c_stops_a_run_and_says_how_to_resume():
    with ScriptOnTerminal(f"try: {ENDLESS_RUN}\nexcept KeyboardInterrupt: print('stopped')", rb"\] ") as script:
        assert script.press_ctrl_c() == "stopped\n"
        assert not script.java_is_running()
        assert b"resume" in os.read(script.terminal, 4096)


@on_linux
def test_java_does_not_outlive_a_python_that_is_killed():
    with ScriptOnTerminal(ENDLESS_OPTIMUM, rb"shots") as script:
        assert script.java_is_running()
    deadline = time.monotonic() + PATIENCE_SECONDS
    while script.java_is_running() and time.monotonic() < deadline:
        time.sleep(0.1)
    assert not script.java_is_running()
