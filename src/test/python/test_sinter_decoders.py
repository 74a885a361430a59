"""sinter takes no seed. Its counts are checked against limits that lie more than six standard errors away."""

import subprocess

import numpy as np
import pymatching
import pytest
import sinter
import stim

import nishimori
from client_examples import TWO_OBSERVABLES, joint_probabilities, surface_code


def decode(decoder, dem, events):
    return decoder.compile_decoder_for_dem(dem=dem).decode_shots_bit_packed(bit_packed_detection_event_data=events)


def test_every_built_in_decoder_is_offered_and_explains_a_lone_event():
    decoders = nishimori.sinter_decoders()
    assert {"nishimori-optimal", "nishimori-mwpm", "nishimori-bp-osd", "nishimori-trellis"} <= set(decoders)
    dem = stim.DetectorErrorModel("error(0.1) D0 L0\nerror(0.1) D0 D1\nerror(0.1) D1")
    for name, decoder in decoders.items():
        assert decode(decoder, dem, np.array([[0], [1], [2]], dtype=np.uint8)).tolist() == [[0], [1], [0]], name


def test_exact_predicts_the_likeliest_class_of_every_syndrome():
    predicted = decode(nishimori.sinter_decoder("exact"), TWO_OBSERVABLES, np.arange(8, dtype=np.uint8)[:, None])
    np.testing.assert_array_equal(predicted[:, 0], joint_probabilities(TWO_OBSERVABLES).argmax(axis=1))


def test_matching_agrees_with_pymatching_over_batches_that_overfill_a_pipe():
    circuit = surface_code(5, 0.005)
    dem = circuit.detector_error_model(decompose_errors=True)
    events = circuit.compile_detector_sampler(seed=1).sample(100_000, bit_packed=True)
    compiled = nishimori.sinter_decoder("mwpm").compile_decoder_for_dem(dem=dem)
    batches = events[:0], events[:1], np.asfortranarray(events[1:])
    ours = np.concatenate([compiled.decode_shots_bit_packed(bit_packed_detection_event_data=b) for b in batches])
    theirs = pymatching.Matching(dem).decode_batch(events, bit_packed_shots=True, bit_packed_predictions=True)
    # The two break ties between equally light matchings differently.
    assert np.mean(ours != theirs) < 1e-3 < np.mean(theirs)


def test_sinter_collects_with_several_workers():
    stats = sinter.collect(
        num_workers=2,
        tasks=[sinter.Task(circuit=surface_code())],
        decoders=["nishimori-optimal", "nishimori-uf"],
        custom_decoders=nishimori.sinter_decoders(),
        max_shots=2000,
    )
    assert sorted(stat.decoder for stat in stats) == ["nishimori-optimal", "nishimori-uf"]
    for stat in stats:
        assert (stat.shots, stat.discards) == (2000, 0)
        assert 0 < stat.errors / stat.shots < 0.08


def test_the_sinter_command_finds_the_decoders(here):
    surface_code().to_file("c.stim")
    command = "sinter collect --circuits c.stim --decoders nishimori-mwpm --max_shots 2000 --processes 2 --quiet"
    command += " --custom_decoders_module_function nishimori:sinter_decoders --save_resume_filepath stats.csv"
    subprocess.run(command.split(), check=True, timeout=300)
    (stat,) = sinter.read_stats_from_csv_files("stats.csv")
    assert stat.shots == 2000
    assert 0 < stat.errors / stat.shots < 0.08


def test_a_bad_option_raises_the_commands_message():
    with pytest.raises(nishimori.InputError, match=r"^--decoder.*itrations"):
        nishimori.sinter_decoder("bp", itrations=5).compile_decoder_for_dem(dem=TWO_OBSERVABLES)


def test_bad_shots_are_refused_and_never_answered():
    compiled = nishimori.sinter_decoder("mwpm").compile_decoder_for_dem(dem=stim.DetectorErrorModel("error(.1) D0 D1"))
    for events, words in ([[1, 0]], "bit_packed=True"), ([[1]], "is impossible"), ([[3]], "Compile it again"):
        with pytest.raises(nishimori.NishimoriError, match=words):
            compiled.decode_shots_bit_packed(bit_packed_detection_event_data=np.array(events, dtype=np.uint8))
