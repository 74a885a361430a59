"""The best possible failure rate of one model, and other decoders against it."""

from __future__ import annotations

import html
import math
import os
import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from nishimori._command import Outcome, call, flags
from nishimori._decoders import Decoders, decoder_flags
from nishimori._errors import warn
from nishimori._inputs import StimModel, scratch_folder, stim_flag, toml_value, with_matrix_files
from nishimori._progress import WARNING
from nishimori._table import Row, Table


@dataclass(frozen=True)
class DecoderRate:
    """One decoder on the same shots as the optimum. Each `low` and `high` are the ends of a 95% interval."""

    errors: int
    rate: float
    low: float
    high: float
    factor: float
    """How many times as often as the optimum it fails. This and its interval are NaN if the optimum never failed."""
    factor_low: float
    factor_high: float
    seconds_per_shot: float


@dataclass(frozen=True, repr=False)
class Optimum:
    """The failure rate per shot of the best possible decoder."""

    lower: float
    """No decoder fails less often than this, up to the standard error `lower_err`."""
    lower_err: float
    upper: float
    """One decoder reaches this, up to the standard error `upper_err`."""
    upper_err: float
    low: float
    """With `high`, a 95% interval that spans both bounds and their errors. It is the one to quote."""
    high: float
    bounds_met: bool
    shots: int
    method: str
    decoders: dict[str, DecoderRate]
    rates: Table
    """The columns of a run's `rates.csv`, with the optimum first. Its interval there is that of counted failures."""
    warnings: tuple[str, ...]
    summary: str

    def __repr__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        title, printed, meaning = self.summary.rsplit("\n\n", 2)
        columns, *rows = (re.split(" {2,}", line) for line in printed.splitlines())
        table = Table(columns, [dict(zip(columns, row, strict=True)) for row in rows])
        notes = (meaning, *(WARNING + warning for warning in self.warnings))
        return f"<p>{html.escape(title)}</p>{table._repr_html_()}" + "".join(f"<p>{html.escape(n)}</p>" for n in notes)


class OptimumInterrupted(KeyboardInterrupt):
    """Ctrl-C stopped `optimum`. The shots that were finished by then are in `partial`."""

    __module__ = "nishimori"

    def __init__(self, partial: Optimum) -> None:
        super().__init__(f"stopped after {partial.shots} shots")
        self.partial = partial


def optimum(
    model: StimModel | Mapping[str, Any],
    *,
    shots: int | None = None,
    seconds: float | None = None,
    decoders: Decoders = (),
    seed: int | None = None,
    size: int | None = None,
    p: float | None = None,
    rounds: int | None = None,
    effort: float | None = None,
    budget: int | None = None,
    method: Literal["trellis", "worm"] | None = None,
    threads: int | None = None,
    progress: bool = True,
) -> Optimum:
    """Bounds the failure rate of the best possible decoder, and measures other decoders on the same shots.

    Args:
        model: A `stim.Circuit`, a `stim.DetectorErrorModel`, or the path of one. With `p`, it is instead the name of
            a built-in model, the path of a model file, or a dict with the keys of one, in which the code may be
            `{"hx": matrix, "hz": matrix}`.
        shots: How many shots to take. Without it, shots are taken for `seconds`, by default 10.
        decoders: A dict of `sinter.Decoder` objects by name, or a list that may also hold the names of nishimori's
            and sinter's decoders, and dicts such as `{"name": "bp", "iterations": 50}`.
        seed: The same seed and `shots` give the same numbers on any number of threads. The default is 0.
        size: The size of the code of a model that is not Stim's.
        p: Its noise strength.
        rounds: Its rounds of noisy measurement, by default as many as its size.
        effort: Raise this from 1 to bring the bounds closer together.
        budget: The most work that is spent on one shot.
        method: How the errors are weighed. By default it is chosen from the model.
        threads: By default, every CPU that this process was given.
        progress: Whether to show progress on stderr.

    Raises:
        InputError: If an input is refused.
        NishimoriError: If Java is missing, or a decoder fails.
        OptimumInterrupted: On Ctrl-C, with the result so far. It is a `KeyboardInterrupt`.
    """
    with scratch_folder() as scratch:
        rates, excess = scratch / "rates.csv", scratch / "excess.csv"
        others, variables = decoder_flags(decoders, scratch)
        arguments = [
            "optimum",
            _model_flag(model, scratch, has_point=p is not None),
            *flags(size=size, p=p, rounds=rounds, shots=shots, seconds=seconds, seed=seed, threads=threads),
            *flags(effort=effort, budget=budget, method=method, rates_out=rates, excess_out=excess),
            *others,
        ]
        outcome = call(arguments, progress=progress, scratch=scratch, variables=variables)
        if outcome.interrupted and outcome.output:
            print(outcome.output, file=sys.stderr)
            warn(outcome.warnings)
            raise OptimumInterrupted(_read(outcome, scratch))
        return _read(outcome.checked(), scratch)


def _model_flag(model: StimModel | Mapping[str, Any], scratch: Path, *, has_point: bool) -> str:
    if isinstance(model, Mapping):
        return f"--model={toml_value(with_matrix_files(model, scratch))}"
    if has_point and isinstance(model, str | os.PathLike):
        return f"--model={os.fspath(model)}"
    return stim_flag(model, scratch)


def _read(outcome: Outcome, scratch: Path) -> Optimum:
    rates = Table.read(scratch / "rates.csv")
    for row in rates:
        row["model"] = row["model"].removeprefix(f"{scratch}{os.sep}")
    factors = {row["decoder"]: row for row in Table.read(scratch / "excess.csv")}
    best = rates[0]
    return Optimum(
        lower=float(best["lower_bound"]),
        lower_err=float(best["lower_bound_err"]),
        upper=float(best["upper_bound"]),
        upper_err=float(best["upper_bound_err"]),
        low=float(factors[best["decoder"]]["low"]),
        high=float(factors[best["decoder"]]["high"]),
        bounds_met=best["bounds_met"] == 1,
        shots=best["shots"],
        method=best["method"],
        decoders={row["decoder"]: _decoder_rate(row, factors.get(row["decoder"], {})) for row in rates[1:]},
        rates=rates,
        warnings=outcome.warnings,
        summary=outcome.output.strip(),
    )


def _decoder_rate(rate: Row, excess: Row) -> DecoderRate:
    return DecoderRate(
        errors=rate["errors"],
        **{name: float(rate[name]) for name in ("rate", "low", "high", "seconds_per_shot")},
        **{name: float(excess.get(name, math.nan)) for name in ("factor", "factor_low", "factor_high")},
    )
