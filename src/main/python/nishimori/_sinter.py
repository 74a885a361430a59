"""Our decoders as sinter's. Each compiled decoder is one `nishimori serve`, which stays warm between batches."""

import contextlib
import subprocess
import tempfile
import weakref
from typing import IO

import numpy as np
import sinter
import stim
from numpy.typing import NDArray

from nishimori._command import kill, start
from nishimori._errors import InputError, NishimoriError, failure, warn
from nishimori._progress import WARNING

_SECONDS_TO_EXIT = 5

# The launcher takes this notice out of a pipe, but not out of a file.
_JVM_NOTICE = "WARNING: Using incubator modules"


class ServedDecoder(sinter.Decoder):
    """Holds only the decoder's name or table, so that sinter can send it to its workers."""

    def __init__(self, decoder: str) -> None:
        self.decoder = decoder

    def __repr__(self) -> str:
        return f"<nishimori's decoder {self.decoder}>"

    def compile_decoder_for_dem(self, *, dem: stim.DetectorErrorModel) -> sinter.CompiledDecoder:
        return _Server(self.decoder, dem)


class _Server(sinter.CompiledDecoder):
    def __init__(self, decoder: str, dem: stim.DetectorErrorModel) -> None:
        self._event_bytes = (dem.num_detectors + 7) // 8
        self._flip_bytes = (dem.num_observables + 7) // 8
        # Unlike a pipe, a file never fills up while we wait for a reply.
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._process = start(["serve", f"--decoder={decoder}"], subprocess.PIPE, subprocess.PIPE, self._log)
        self._close = weakref.finalize(self, _close, self._process, self._log)
        text = f"{dem}\n".encode()
        header = f"nishimori-decoder 1\nmodel {dem.num_detectors} {dem.num_observables} {len(text)}"
        self._ask(header, text, "ready", 0)
        warn(line.removeprefix(WARNING) for line in self._logged() if line.startswith(WARNING))

    def decode_shots_bit_packed(self, *, bit_packed_detection_event_data: NDArray[np.uint8]) -> NDArray[np.uint8]:
        events = bit_packed_detection_event_data
        if events.dtype != np.uint8 or events.shape[1:] != (self._event_bytes,):
            raise InputError(
                f"The detection events are {events.dtype} of shape {events.shape}, not uint8 of shape"
                f" (shots, {self._event_bytes}). Sample them from this model, with bit_packed=True."
            )
        shots = len(events)
        size = shots * self._flip_bytes
        flips = self._ask(f"shots {shots}", events.tobytes(), f"predictions {shots} {size}", size)
        return np.frombuffer(bytearray(flips), dtype=np.uint8).reshape(shots, self._flip_bytes)

    def _ask(self, request: str, data: bytes, expected: str, size: int) -> bytes:
        if not self._close.alive:
            raise NishimoriError("This decoder was stopped by an earlier error or by Ctrl-C. Compile it again.")
        requests, replies = self._process.stdin, self._process.stdout
        assert requests is not None
        assert replies is not None
        try:
            # If the process has ended, its own message says why.
            with contextlib.suppress(BrokenPipeError):
                requests.write(f"{request}\n".encode())
                requests.write(data)
                requests.flush()
            line = replies.readline().decode(errors="replace").strip()
            if line and line != expected:
                raise NishimoriError(f"Java printed {line!r} among its answers. Turn off its logging to stdout.")
            answer = replies.read(size)
            if not line or len(answer) < size:
                raise failure(self._process.wait(_SECONDS_TO_EXIT), "\n".join(self._logged()))
        except BaseException:
            # Half a request or reply is under way, so no later one could be trusted.
            self._close()
            raise
        return answer

    def _logged(self) -> list[str]:
        self._log.seek(0)
        return [ln for ln in self._log.read().decode(errors="replace").splitlines() if not ln.startswith(_JVM_NOTICE)]


def _close(process: subprocess.Popen[bytes], log: IO[bytes]) -> None:
    kill(process)
    for stream in process.stdin, process.stdout, log:
        with contextlib.suppress(BrokenPipeError):
            if stream:
                stream.close()
