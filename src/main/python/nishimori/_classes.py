"""The probability of each logical class, given a shot's detection events."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from nishimori._command import call, flags
from nishimori._errors import InputError
from nishimori._inputs import StimModel, scratch_folder, stim_flag, toml_value

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

_MOST_PROBABILITIES = 1 << 28

# For each shot, its classes as digits from L0 on, each with its probability. The likeliest is first.
_Listing = list[list[tuple[str, float]]]


class LikeliestClasses(NamedTuple):
    flips: NDArray[np.bool_]
    """Of shape (shots, count, observables). `flips[:, 0]` is the optimal prediction."""
    probabilities: NDArray[np.float64]
    """Of shape (shots, count), and falling along each row. Where a shot has fewer classes, the rest are 0."""


def class_probabilities(
    model: StimModel, events: ArrayLike, *, decoder: str = "optimal", threads: int | None = None, **options: object
) -> NDArray[np.float64]:
    """The probability of every class, in an array of shape (shots, 2**observables).

    Column c is the class that flips observable i if bit i of c is set.

    Args:
        model: A `stim.Circuit`, a `stim.DetectorErrorModel`, or the path of one.
        events: Zeros and ones of shape (shots, detectors), as Stim's samplers give them without `bit_packed`.
        decoder: `"optimal"`, `"trellis"`, or for a small model `"exact"`.
        threads: By default, every CPU that this process was given.
        options: Those of the decoder, such as `effort=4`.
    """
    import numpy as np

    listing = _list_classes(model, events, {"name": decoder, **options}, threads)
    observables = _observables(listing)
    if len(listing) << observables > _MOST_PROBABILITIES:
        raise InputError(
            f"{len(listing)} shots with 2^{observables} classes each are too many for one array. Use likeliest_classes."
        )
    probabilities = np.zeros((len(listing), 1 << observables))
    for shot, classes in enumerate(listing):
        for digits, probability in classes:
            probabilities[shot, int(digits[::-1] or "0", 2)] = probability
    return probabilities


def likeliest_classes(
    model: StimModel,
    events: ArrayLike,
    count: int = 2,
    *,
    decoder: str = "optimal",
    threads: int | None = None,
    **options: object,
) -> LikeliestClasses:
    """The `count` likeliest classes of each shot, for any number of observables. See `class_probabilities`."""
    import numpy as np

    if count < 1:
        raise InputError(f"count = {count} asks for no classes. Give 1 or more.")
    listing = _list_classes(model, events, {"name": decoder, **options}, threads)
    flips = np.zeros((len(listing), count, _observables(listing)), dtype=np.bool_)
    probabilities = np.zeros((len(listing), count))
    for shot, classes in enumerate(listing):
        for rank, (digits, probability) in enumerate(classes[:count]):
            flips[shot, rank] = [digit == "1" for digit in digits]
            probabilities[shot, rank] = probability
    return LikeliestClasses(flips, probabilities)


def _list_classes(model: StimModel, events: ArrayLike, decoder: dict[str, object], threads: int | None) -> _Listing:
    with scratch_folder() as scratch:
        shots, classes = scratch / "events", scratch / "classes"
        shots.write_bytes(_as_lines(events))
        arguments = ["decode", stim_flag(model, scratch), f"--in={shots}", f"--out={scratch / 'predictions'}"]
        arguments += flags(decoder=toml_value(decoder), probabilities_out=classes, threads=threads)
        call(arguments, scratch=scratch).checked()
        with classes.open(encoding="ascii") as lines:
            entries = ([entry.split(":") for entry in line.split()] for line in lines)
            return [[(digits, float(probability)) for digits, probability in shot] for shot in entries]


def _as_lines(events: ArrayLike) -> bytes:
    """Stim's format 01, in which the command can tell that a shot has the wrong number of detectors."""
    import numpy as np

    bits = np.asarray(events)
    if bits.ndim != 2 or len(bits) == 0:
        raise InputError(f"The events have the shape {bits.shape}. Give one or more rows, one for each shot.")
    if bits.dtype != np.bool_ and not ((bits == 0) | (bits == 1)).all():
        raise InputError("The events hold values other than 0 and 1. Sample them without bit_packed=True.")
    lines = np.full((len(bits), bits.shape[1] + 1), ord("\n"), dtype=np.uint8)
    lines[:, :-1] = bits.astype(np.uint8) + ord("0")
    return lines.tobytes()


def _observables(listing: _Listing) -> int:
    return len(listing[0][0][0])
