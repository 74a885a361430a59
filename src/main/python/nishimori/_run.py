"""Whole runs, and the folders that they leave."""

import html
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from nishimori._command import call, flags
from nishimori._errors import InputError, warn
from nishimori._inputs import FilePath, scratch_folder, toml_file, with_matrix_files
from nishimori._progress import WARNING
from nishimori._table import Table

_REPORT = "report.html"
_REPORT_LINE = "Report: "


class Results:
    """The output folder of a run. `Results("out/scan")` opens one, and needs no Java.

    Each of its CSV files is a `Table` under the file's name, as in `results["excess"]`.
    """

    def __init__(self, folder: FilePath, summary: str = "") -> None:
        self.folder = Path(folder).absolute()
        self.report = self.folder / _REPORT
        self.summary = summary
        """What the run printed, with its warnings. It is empty for a folder that was only opened."""
        if not self.report.is_file():
            raise InputError(
                f"{folder}: there are no results here. Name the output folder of a run, or finish that run with"
                " nishimori.run(folder)."
            )

    @property
    def thresholds(self) -> Table:
        """Every estimate of a threshold. The first row of a model and method is its default estimate."""
        return self["thresholds"]

    @property
    def rates(self) -> Table:
        """The failure rate of each decoder at each point."""
        return self["rates"]

    @property
    def table_names(self) -> list[str]:
        return sorted(file.stem for file in self.folder.glob("*.csv"))

    def __getitem__(self, name: str) -> Table:
        if name not in self.table_names:
            raise KeyError(f"{self.folder} has no table {name!r}. It has {', '.join(self.table_names)}.")
        return Table.read(self.folder / f"{name}.csv")

    def __repr__(self) -> str:
        return f"{self._overview()}\n{self._contents()}"

    def _repr_html_(self) -> str:
        shows_table = not self.summary and "thresholds" in self.table_names
        overview = self.thresholds._repr_html_() if shows_table else f"<pre>{html.escape(self.summary)}</pre>"
        return f"{overview}<pre>{html.escape(self._contents())}</pre>"

    def _overview(self) -> str:
        return self.summary or (repr(self.thresholds) if "thresholds" in self.table_names else "")

    def _contents(self) -> str:
        return f"{_REPORT_LINE}{self.report}\nTables: {', '.join(self.table_names)}"


def run(
    source: FilePath | Mapping[str, Any],
    out: FilePath | None = None,
    *,
    threads: int | None = None,
    progress: bool = True,
) -> Results:
    """Computes, resumes or extends a run, as `nishimori run` does.

    Args:
        source: A run file, an output folder to resume, or a dict with the keys of a run file. In a dict, paths start
            at the current folder, and a model's code may be `{"hx": matrix, "hz": matrix}`, or have a dict of
            matrices by size for each of the two.
        out: The output folder. For the run file `scan.toml` it is `out/scan` by default. A dict needs one.
        threads: By default, every CPU that this process was given.
        progress: Whether to show progress on stderr.

    Raises:
        InputError: If an input is refused.
        NishimoriError: If Java is missing, a decoder fails, or the folder cannot be written.
        KeyboardInterrupt: On Ctrl-C, once the work so far is saved. The same call resumes it.
    """
    with scratch_folder() as scratch:
        if not isinstance(source, Mapping):
            file, text = os.fspath(source), ""
        elif out is None:
            raise InputError('A run that is given as a dict needs a folder. Add one, as in out="out/scan".')
        else:
            file, text = "-", toml_file(with_matrix_files(source, scratch))
        arguments = ["run", *flags(out=None if out is None else os.fspath(out), threads=threads), "--", file]
        output = call(arguments, stdin=text, progress=progress, scratch=scratch).checked().output
    warn(line.removeprefix(WARNING) for line in output.splitlines() if line.startswith(WARNING))
    summary, _, report = output.rpartition(f"\n{_REPORT_LINE}")
    return Results(Path(report.rstrip("\n")).parent if out is None else out, summary.strip())
