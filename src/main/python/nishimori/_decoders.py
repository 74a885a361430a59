"""Decoders in both directions: ours for sinter, and the user's for the command."""

from __future__ import annotations

import functools
import importlib.util
import os
import pickle
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from nishimori._command import call
from nishimori._errors import InputError
from nishimori._inputs import toml_value

if TYPE_CHECKING:
    import sinter

Decoder: TypeAlias = "str | Mapping[str, Any] | sinter.Decoder"
Decoders: TypeAlias = "Decoder | Iterable[Decoder] | Mapping[str, Decoder]"

_PICKLE_VARIABLE = "NISHIMORI_PICKLED_DECODERS"


def decoder_names() -> list[str]:
    """The names of nishimori's own decoders, and of those on `NISHIMORI_CLASSPATH`."""
    return list(_names_with(os.environ.get("NISHIMORI_CLASSPATH")))


@functools.cache
def _names_with(class_path: str | None) -> tuple[str, ...]:
    return tuple(call(["decoders"]).checked().output.splitlines())


def sinter_decoder(name: str, **options: object) -> sinter.Decoder:
    """One of nishimori's decoders for sinter, with options: `sinter_decoder("bp-osd", order=0)`."""
    if importlib.util.find_spec("sinter") is None:
        raise ModuleNotFoundError("This needs sinter. Install it with: pip install sinter", name="sinter")
    from nishimori._sinter import ServedDecoder

    return ServedDecoder(toml_value({"name": name, **options}) if options else name)


def sinter_decoders() -> dict[str, sinter.Decoder]:
    """All of nishimori's decoders for sinter's `custom_decoders`, under names such as `nishimori-optimal`."""
    return {f"nishimori-{name}": sinter_decoder(name) for name in decoder_names()}


def decoder_flags(decoders: Decoders, scratch: Path) -> tuple[list[str], dict[str, str]]:
    """The flags that name these decoders, and the variables that the command then needs in its environment."""
    flags = []
    objects: dict[str, object] = {}
    for label, decoder in _labelled(decoders):
        if _is_sinter_decoder(decoder):
            label = label or type(decoder).__name__
            if label in objects:
                raise InputError(f'Two decoders are called {label}. Name them, as in {{"old": one, "new": another}}.')
            objects[label] = decoder
            decoder = {"name": label, "sinter": f"{__name__}:unpickled", "python": sys.executable}
        elif label is not None or not isinstance(decoder, str | Mapping):
            raise TypeError(
                f"{label or 'A decoder'} is {decoder!r}. Give an instance of sinter.Decoder. A list of decoders may"
                ' also hold names such as "bp-osd", and dicts such as {"name": "bp", "iterations": 50}.'
            )
        elif isinstance(decoder, str) and _is_built_into_sinter(decoder):
            decoder = {"name": decoder, "sinter": "built-in"}
        flags.append(f"--decoders={decoder if isinstance(decoder, str) else toml_value(decoder)}")
    return flags, {_PICKLE_VARIABLE: str(_pickled(objects, scratch))} if objects else {}


def _labelled(decoders: Any) -> list[tuple[str | None, Any]]:
    if isinstance(decoders, Mapping) and not isinstance(decoders.get("name"), str):
        return list(decoders.items())
    if isinstance(decoders, str | Mapping) or not isinstance(decoders, Iterable):
        return [(None, decoders)]
    return [pair for item in decoders for pair in _labelled(item)]


def _is_sinter_decoder(decoder: object) -> bool:
    methods = ("compile_decoder_for_dem", "decode_via_files")
    return not isinstance(decoder, type) and any(hasattr(decoder, method) for method in methods)


def _is_built_into_sinter(name: str) -> bool:
    if name in decoder_names() or importlib.util.find_spec("sinter") is None:
        return False
    import sinter

    return name in sinter.BUILT_IN_DECODERS


def _pickled(objects: Mapping[str, object], scratch: Path) -> Path:
    """Unlike pickle, cloudpickle carries the code of a class that was defined in a notebook or a script."""
    import cloudpickle

    pickles = {}
    for name, decoder in objects.items():
        try:
            pickles[name] = cloudpickle.dumps(decoder)
        except (pickle.PicklingError, TypeError) as error:
            raise InputError(
                f"The decoder {name} cannot be copied to another process ({error}). Let it hold only its settings,"
                " and build the rest in compile_decoder_for_dem, as sinter asks too."
            ) from error
    file = scratch / "decoders.pickle"
    file.write_bytes(pickle.dumps((sys.path, pickles)))
    return file


def unpickled() -> dict[str, object]:
    """The user's decoders. The command calls this in each process that it starts for them."""
    search_path, pickles = pickle.loads(Path(os.environ[_PICKLE_VARIABLE]).read_bytes())
    sys.path[:0] = search_path
    return {name: pickle.loads(data) for name, data in pickles.items()}
