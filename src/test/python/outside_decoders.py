"""Sinter decoders for test_outside_decoders.py, which copies this file beside its run files."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import sinter

MATCHING = sinter.BUILT_IN_DECODERS["pymatching"]


class Altered(sinter.Decoder):
    """PyMatching, with a function between its predictions and the caller. It leaves its model and its id in files."""

    def __init__(self, alter):
        self.alter = alter

    def compile_decoder_for_dem(self, *, dem):
        Path(f"pid-{os.getpid()}").touch()
        self.matching = MATCHING.compile_decoder_for_dem(dem=dem)
        return self

    def decode_shots_bit_packed(self, *, bit_packed_detection_event_data):
        return self.alter(
            self.matching.decode_shots_bit_packed(bit_packed_detection_event_data=bit_packed_detection_event_data)
        )


class OnlyFiles(sinter.Decoder):
    def decode_via_files(self, **arguments):
        MATCHING.decode_via_files(**arguments)


class Recorder(sinter.Decoder):
    def compile_decoder_for_dem(self, *, dem):
        dem.to_file("given.dem")
        return sinter.BUILT_IN_DECODERS["vacuous"].compile_decoder_for_dem(dem=dem)


def chatter(predictions):
    print("from Python")
    os.write(1, b"from native code\n")
    return predictions


def throw(predictions):
    print("last words")
    raise ValueError("out of cheese")


def hang(predictions):
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(300)"])
    Path(f"pid-{child.pid}").touch()
    print("last words")
    Path("hanging").touch()
    child.wait()


def decoders():
    return {
        "files": OnlyFiles(),
        "recorder": Recorder(),
        "chatters": Altered(chatter),
        "doubts": Altered(lambda flips: np.hstack([flips, flips])),
        "throws": Altered(throw),
        "aborts": Altered(lambda flips: os.abort()),
        "flat": Altered(lambda flips: flips.ravel()),
        "hangs": Altered(hang),
    }
