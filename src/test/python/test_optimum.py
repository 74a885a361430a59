"""The statistical checks are seeded, and allow four standard errors: a false alarm in 16,000 each."""

import math
import re
import threading
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import sinter
import stim

import nishimori
from client_examples import HAMMING, TWO_OBSERVABLES, joint_probabilities, steane_failure_rate, surface_code

pytestmark = pytest.mark.usefixtures("here")


def test_the_bounds_agree_with_enumeration():
    exact = 1 - joint_probabilities(TWO_OBSERVABLES).max(axis=1).sum()
    best = nishimori.optimum(TWO_OBSERVABLES, shots=10_000, seed=1)
    assert best.shots == 10_000
    assert best.bounds_met
    assert best.low < best.lower <= best.upper < best.high
    assert abs(best.lower - exact) < 4 * best.lower_err < 0.01
    assert abs(best.upper - exact) < 4 * best.upper_err < 0.01
    printed = re.search(r"best possible +\S+ to \S+ +(\S+) to (\S+)", repr(best)).groups()
    assert [float(end) for end in printed] == pytest.approx([best.low, best.high], abs=5e-4)
    assert pd.DataFrame(best.rates).loc[0, "model"] == "model.dem"


@pytest.mark.filterwarnings("ignore::nishimori.NishimoriWarning")
def test_a_circuit_and_its_file_give_the_same_numbers():
    surface_code().to_file("-c.stim")
    given, read = (nishimori.optimum(model, shots=300) for model in (surface_code(), Path("-c.stim")))
    assert 0 < given.lower == read.lower


@pytest.mark.filterwarnings("ignore:.*found no correction")
def test_a_decoder_that_exists_only_here_is_measured_on_the_same_shots():
    class NeverFlips(sinter.Decoder, sinter.CompiledDecoder):
        def compile_decoder_for_dem(self, *, dem):
            return self

        def decode_shots_bit_packed(self, *, bit_packed_detection_event_data):
            return np.zeros((len(bit_packed_detection_event_data), 1), dtype=np.uint8)

    decoders = ["mwpm", "pymatching", {"name": "bp", "iterations": 5}, {"lazy": NeverFlips()}]
    best = nishimori.optimum(TWO_OBSERVABLES, shots=5000, decoders=decoders, threads=1)

    assert list(best.decoders) == ["mwpm", "pymatching", "bp(iterations=5)", "lazy"]
    assert best.decoders["mwpm"].errors == best.decoders["pymatching"].errors
    lazy = best.decoders["lazy"]
    flipped = 1 - 0.89 * 0.93
    assert abs(lazy.rate - flipped) < 4 * math.sqrt(flipped * (1 - flipped) / 5000)
    assert 1 < lazy.factor_low < lazy.factor < lazy.factor_high
    for shown in repr(best), best._repr_html_():
        assert re.search(rf"lazy.*{lazy.factor:.3g} \(", shown)


def test_a_decoder_that_throws_gives_an_exception_with_its_words():
    class Broken(sinter.Decoder):
        def compile_decoder_for_dem(self, *, dem):
            raise RuntimeError("the weights are missing")

    with pytest.raises(nishimori.NishimoriError, match=r"(?s)Broken.*the weights are missing"):
        nishimori.optimum(TWO_OBSERVABLES, shots=10, decoders=Broken(), threads=1)


def test_what_cannot_be_a_decoder_is_refused_with_a_remedy():
    holds_a_lock = sinter.Decoder()
    holds_a_lock.lock = threading.Lock()
    with pytest.raises(nishimori.InputError, match="build the rest in compile_decoder_for_dem"):
        nishimori.optimum(TWO_OBSERVABLES, decoders={"mine": holds_a_lock})
    with pytest.raises(TypeError, match=r"Give an instance of sinter\.Decoder"):
        nishimori.optimum(TWO_OBSERVABLES, decoders={"mine": sinter.Decoder})
    with pytest.raises(nishimori.InputError, match="Two decoders are called Decoder"):
        nishimori.optimum(TWO_OBSERVABLES, decoders=[sinter.Decoder(), sinter.Decoder()])


def test_dense_and_sparse_matrices_give_the_steane_codes_rate():
    def steane(matrix):
        return nishimori.optimum({"code": {"hx": matrix, "hz": matrix}, "noise": "bit-flip"}, p=0.1, shots=10_000)

    dense, sparse = steane(HAMMING.astype(bool)), steane(scipy.sparse.csc_array(HAMMING.astype(float)))
    assert dense.upper == sparse.upper
    assert abs(dense.upper - steane_failure_rate(0.1)) < 4 * dense.upper_err < 0.01


def test_a_matrix_that_is_not_binary_is_refused_with_the_entry():
    with pytest.raises(nishimori.InputError, match=re.escape("hz[0, 3] is 2, not 0 or 1")):
        nishimori.optimum({"code": {"hx": HAMMING, "hz": 2 * HAMMING}, "noise": "bit-flip"}, p=0.1)


def test_too_few_failures_give_a_warning_at_the_callers_line():
    with pytest.warns(nishimori.NishimoriWarning, match="too few failures") as caught:
        best = nishimori.optimum("rbim", size=6, p=1e-4, shots=10, decoders="uf")
    assert caught[0].filename == __file__
    assert best.warnings == (str(caught[0].message),)
    assert math.isnan(best.decoders["uf"].factor)


@pytest.mark.parametrize(
    ("model", "options", "words"),
    [
        (stim.DetectorErrorModel("error(0.1) D0"), {}, r"^model\.dem: there is no observable"),
        ("absent.stim", {}, r"^absent\.stim: "),
        ("circuit.txt", {}, r"must end in \.stim"),
        (TWO_OBSERVABLES, {"decoders": "mwmp"}, r'^"mwmp" is not a decoder.*mwpm'),
    ],
)
def test_bad_input_raises_the_commands_message_and_prints_nothing(model, options, words, capfd):
    with pytest.raises(nishimori.InputError, match=words):
        nishimori.optimum(model, shots=10, **options)
    assert capfd.readouterr() == ("", "")
