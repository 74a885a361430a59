"""The command's CSV files, as rows of numbers and text."""

from __future__ import annotations

import csv
import html
import math
import os
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, overload

if TYPE_CHECKING:
    import pandas
    from numpy.typing import NDArray

Row = dict[str, Any]

_MOST_ROWS_SHOWN = 40

# These hold names, which stay text even if they look like numbers.
_TEXT_COLUMNS = frozenset({"model", "decoder", "method", "estimator", "status", "reference", "strong_id"})

# The command guards text that a spreadsheet would run as a formula.
_GUARD = re.compile(r"^'(?=\s*[=+\-@]|[\t\r])")


class Table(Sequence[Row]):
    """A list of rows, each a dict. `table["rate"]` is a column, and `pandas.DataFrame(table)` works.

    A number that has no value is NaN.
    """

    def __init__(self, columns: Sequence[str], rows: Sequence[Row]) -> None:
        self.columns = tuple(columns)
        self._rows = list(rows)

    @classmethod
    def read(cls, file: str | os.PathLike[str]) -> Table:
        """Reads a CSV file that nishimori wrote."""
        with open(file, encoding="utf-8", newline="") as lines:
            header, *records = csv.reader(lines)
        columns = [_typed(name, [record[i] for record in records]) for i, name in enumerate(header)]
        return cls(header, [dict(zip(header, cells, strict=True)) for cells in zip(*columns, strict=True)])

    def to_pandas(self) -> pandas.DataFrame:
        """Unlike `pandas.DataFrame(table)`, this keeps the columns of a table that has no rows."""
        import pandas

        return pandas.DataFrame(self._rows, columns=list(self.columns))

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, key: int) -> Row: ...
    @overload
    def __getitem__(self, key: slice) -> Table: ...
    @overload
    def __getitem__(self, key: str) -> NDArray[Any]: ...
    def __getitem__(self, key: int | slice | str) -> Row | Table | NDArray[Any]:
        if isinstance(key, slice):
            return Table(self.columns, self._rows[key])
        if not isinstance(key, str):
            return self._rows[key]
        if key not in self.columns:
            raise KeyError(f"There is no column {key!r}. The columns are {', '.join(self.columns)}.")
        import numpy

        return numpy.array([row[key] for row in self._rows])

    def __repr__(self) -> str:
        lines = [list(self.columns), *self._shown()]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        text = "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
        return f"{text}\n{self._left_out()}".rstrip()

    def _repr_html_(self) -> str:
        head = "".join(f"<th>{html.escape(name)}</th>" for name in self.columns)
        rows = ("".join(f"<td>{html.escape(cell)}</td>" for cell in row) for row in self._shown())
        body = "".join(f"<tr>{row}</tr>" for row in rows)
        return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{self._left_out()}"

    def _shown(self) -> list[list[str]]:
        return [[_brief(row[name]) for name in self.columns] for row in self._rows[:_MOST_ROWS_SHOWN]]

    def _left_out(self) -> str:
        return f"The first {_MOST_ROWS_SHOWN} of {len(self)} rows." if len(self) > _MOST_ROWS_SHOWN else ""


def _typed(name: str, cells: list[str]) -> Sequence[object]:
    if name not in _TEXT_COLUMNS:
        try:
            if all(re.fullmatch(r"-?\d+", cell) for cell in cells):
                return [int(cell) for cell in cells]
            return [float(cell or "nan") for cell in cells]
        except ValueError:
            pass
    return [_GUARD.sub("", cell) for cell in cells]


def _brief(value: object) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.4g}"
    return "".join(c if c.isprintable() else f"\\u{ord(c):04x}" for c in str(value))
