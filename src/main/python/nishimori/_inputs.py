"""Turns Python's objects into the files and the TOML that the command reads. The command checks their content."""

from __future__ import annotations

import contextlib
import json
import numbers
import os
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from nishimori._errors import InputError

if TYPE_CHECKING:
    import stim

FilePath: TypeAlias = str | os.PathLike[str]
StimModel: TypeAlias = "stim.Circuit | stim.DetectorErrorModel | FilePath"

_CHECK_MATRICES = ("hx", "hz")


@contextlib.contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="nishimori-") as folder:
        yield Path(folder)


def stim_flag(model: StimModel, scratch: Path) -> str:
    """The flag that gives the command a circuit or an error model."""
    if isinstance(model, str | os.PathLike):
        name = os.fspath(model)
        if "\n" in name:
            raise InputError("The model is text, not a path. Give stim.Circuit(text) or stim.DetectorErrorModel(text).")
        kind = {".stim": "circuit", ".dem": "dem"}.get(Path(name.lower().removesuffix(".gz")).suffix)
        if kind is None:
            raise InputError(
                f"{name}: the name of a circuit's file must end in .stim, and that of an error model in .dem."
                " A built-in model or a model file goes to optimum, with size and p."
            )
        return f"--{kind}={name}"
    # Whoever holds one of Stim's objects has imported it.
    stim = sys.modules.get("stim")
    if stim and isinstance(model, stim.Circuit):
        flag, file = "--circuit", scratch / "circuit.stim"
    elif stim and isinstance(model, stim.DetectorErrorModel):
        flag, file = "--dem", scratch / "model.dem"
    else:
        raise TypeError(f"The model must be a stim.Circuit, a stim.DetectorErrorModel or a path, not {type(model)}.")
    file.write_text(f"{model}\n", encoding="utf-8")
    return f"{flag}={file}"


def toml_file(settings: Mapping[str, object]) -> str:
    return "".join(f"{pair}\n" for pair in _pairs(settings))


def toml_value(value: object) -> str:
    """One value, on one line."""
    if hasattr(value, "tolist"):  # NumPy's arrays and scalars
        value = value.tolist()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, numbers.Real):
        return repr(int(value) if isinstance(value, numbers.Integral) else float(value))
    if isinstance(value, str | os.PathLike):
        return json.dumps(os.fspath(value), ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, Mapping):
        return "{ " + ", ".join(_pairs(value)) + " }"
    if isinstance(value, list | tuple | range):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    raise TypeError(
        f"Settings can hold numbers, text, paths, lists and dicts, but not {type(value)}. In a run, give a circuit as"
        ' its file, and your own decoder as {"name": "mine", "sinter": "my_module:decoders"}.'
    )


def _pairs(settings: Mapping[Any, object]) -> Iterable[str]:
    for key, value in settings.items():
        if value is not None:
            bare = str(key).isascii() and str(key).replace("_", "").isalnum()
            yield f"{key if bare else toml_value(str(key))} = {toml_value(value)}"


def with_matrix_files(settings: Any, scratch: Path, prefix: str = "") -> Any:
    """The same settings, with a file in place of each check matrix. A dict of matrices goes by size."""
    if isinstance(settings, list | tuple):
        return [with_matrix_files(item, scratch, f"{prefix}{i}-") for i, item in enumerate(settings, 1)]
    if not isinstance(settings, Mapping):
        return settings
    result = {}
    for key, value in settings.items():
        if key not in _CHECK_MATRICES or value is None or isinstance(value, str | os.PathLike):
            result[key] = with_matrix_files(value, scratch, prefix)
        elif isinstance(value, Mapping) and not hasattr(value, "tocoo"):  # One of SciPy's formats is a dict.
            for size, matrix in value.items():
                _write_matrix(key, matrix, scratch / f"{prefix}{key}_{size}.mtx")
            result[key] = scratch / f"{prefix}{key}_{{size}}.mtx"
        else:
            result[key] = scratch / f"{prefix}{key}.mtx"
            _write_matrix(key, value, result[key])
    return result


def _write_matrix(name: str, matrix: Any, file: Path) -> None:
    """Writes Matrix Market, in one order, so that equal matrices give equal files whatever holds them."""
    import numpy

    sparse = hasattr(matrix, "tocoo")
    matrix = matrix.tocoo(copy=True) if sparse else numpy.asarray(matrix)
    if matrix.ndim != 2:
        raise InputError(f"{name} has the shape {matrix.shape}. Give a row for each check and a column for each qubit.")
    if sparse:
        matrix.sum_duplicates()
        rows, columns, values = matrix.row, matrix.col, matrix.data
    else:
        rows, columns = numpy.nonzero(matrix)
        values = matrix[rows, columns]
    lines = []
    for row, column, value in sorted(zip(rows.tolist(), columns.tolist(), values.tolist(), strict=True)):
        if value not in (0, 1):
            raise InputError(f"{name}[{row}, {column}] is {value!r}, not 0 or 1. If it is a sum, take it modulo 2.")
        if value:
            lines.append(f"{row + 1} {column + 1} 1\n")
    header = f"%%MatrixMarket matrix coordinate integer general\n{matrix.shape[0]} {matrix.shape[1]} {len(lines)}\n"
    file.write_text(header + "".join(lines), encoding="ascii")
