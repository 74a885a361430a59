"""The command against the real sinter, and the decoders that people use with it."""

import csv
import os
import runpy
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
import sinter
import stim

COMMAND = shlex.split(os.environ.get("NISHIMORI_COMMAND", "nishimori"))
ENVIRONMENT = {**os.environ, "NISHIMORI_PYTHON": sys.executable}
SHOTS = 300


def circuit(task="surface_code:rotated_memory_x", distance=3, p=0.01):
    return stim.Circuit.generated(
        task, distance=distance, rounds=3, after_clifford_depolarization=p, before_measure_flip_probability=p
    )


def mine(name, keys=""):
    return f'{{ name = "{name}", sinter = "outside_decoders:decoders"{keys} }}'


def nishimori(folder, line, *more, exit_code=0):
    done = subprocess.run(
        [*COMMAND, *line.split(), *more], cwd=folder, env=ENVIRONMENT, capture_output=True, text=True, check=False
    )
    assert done.returncode == exit_code, done.stderr
    return done


def decode(folder, decoder, exit_code=0):
    line = "decode --circuit c.stim --in events.b8 --in_format b8 --threads 1 --decoder"
    return nishimori(folder, line, decoder, exit_code=exit_code)


def write_run(folder, *decoders, keys=""):
    (folder / "run.toml").write_text(
        f'model = "c.stim"\nsizes = 3\np = 0.01\n[decoding]\nshots = 2000\ndecoders = [{", ".join(decoders)}]\n{keys}'
    )


def table(path):
    with path.open() as file:
        return {row["decoder"]: row for row in csv.DictReader(file)}


def use_circuit(folder, chosen):
    chosen.to_file(folder / "c.stim")
    events = chosen.compile_detector_sampler(seed=1).sample(SHOTS, bit_packed=True)
    events.tofile(folder / "events.b8")
    return events


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def none_is_running(folder):
    ids = ",".join(file.name.removeprefix("pid-") for file in folder.glob("pid-*"))
    assert ids
    states = subprocess.run(["ps", "-o", "stat=", "-p", ids], capture_output=True, text=True, check=False).stdout
    return all(state.startswith("Z") for state in states.split())


@pytest.fixture
def folder(tmp_path):
    shutil.copy(Path(__file__).with_name("outside_decoders.py"), tmp_path)
    use_circuit(tmp_path, circuit())
    return tmp_path


def test_every_kind_of_sinter_decoder_gets_the_same_shots_and_an_edit_starts_it_afresh(folder):
    built_in = '{ name = "pymatching", sinter = "built-in" }'
    write_run(folder, built_in, mine("files"), mine("chatters"), mine("doubts"), keys="headroom = 20")
    done = nishimori(folder, "run run.toml --out out --threads 1")
    rates = table(folder / "out/rates.csv")
    assert len(rates) == 4
    assert {row["errors"] for row in rates.values()} == {rates["pymatching"]["errors"]}
    assert 0 < int(rates["pymatching"]["errors"]) < 200
    assert len({row["unavoidable"] for row in table(folder / "out/headroom.csv").values()}) == 1
    assert "doubts gave up on" in done.stdout + done.stderr
    assert none_is_running(folder)

    module = folder / "outside_decoders.py"
    module.write_text(module.read_text().replace("Altered(chatter)", "Altered(lambda flips: flips ^ 1)"))
    write_run(folder, mine("chatters"))
    nishimori(folder, "run run.toml --out out --threads 1")
    assert int(table(folder / "out/rates.csv")["chatters"]["errors"]) == 2000 - int(rates["chatters"]["errors"])


def errors_of(dem):
    """The probability of each set of parts."""
    errors = {}
    for error in dem.flattened():
        if error.type == "error":
            parts = frozenset(frozenset(map(str, group)) for group in error.target_groups())
            p, earlier = error.args_copy()[0], errors.get(parts, 0)
            errors[parts] = p + earlier - 2 * p * earlier
    return errors


EXCLUSIVE = """
    R 0 1
    PAULI_CHANNEL_2(0.01, 0, 0, 0, 0.2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0) 0 1
    X_ERROR(0.001) 0
    M 0 1
    DETECTOR(1.5, 2) rec[-1]
    DETECTOR rec[-2]
    OBSERVABLE_INCLUDE(0) rec[-1]
"""


@pytest.mark.parametrize(
    ("chosen", "decomposed"),
    [(circuit(), True), (circuit("color_code:memory_xyz", 5), False), (stim.Circuit(EXCLUSIVE), True)],
    ids=["surface", "colour", "exclusive"],
)
def test_a_decoder_gets_the_model_that_sinter_would_give(folder, chosen, decomposed):
    if not decomposed:
        with pytest.raises(ValueError, match="decompose"):
            chosen.detector_error_model(decompose_errors=True)
    use_circuit(folder, chosen)
    decode(folder, mine("recorder"))
    given = stim.DetectorErrorModel.from_file(folder / "given.dem")
    expected = chosen.detector_error_model(decompose_errors=decomposed, approximate_disjoint_errors=True)
    assert given.get_detector_coordinates() == expected.get_detector_coordinates()
    assert errors_of(given) == pytest.approx(errors_of(expected), rel=1e-9)


@pytest.mark.parametrize(
    ("decoder", "exit_code", "phrases"),
    [
        (mine("throws"), 1, ["last words", "ValueError: out of cheese", "outside_decoders.py"]),
        (mine("aborts"), 1, ["signal 6", "Fatal Python error"]),
        (mine("flat"), 1, ["array of shape (1,)", "array of shape (1, 1)"]),
        (mine("absent"), 2, ['no decoder "absent"', "recorder"]),
        ('{ name = "a", sinter = "absent:decoders" }', 2, ["finds no module absent"]),
    ],
    ids=["throws", "aborts", "flat", "no-decoder", "no-module"],
)
def test_a_failure_is_explained(folder, decoder, exit_code, phrases):
    message = decode(folder, decoder, exit_code).stderr
    assert [phrase for phrase in phrases if phrase not in message] == [], message


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_a_hanging_decoder_and_its_child_end_with_the_run(folder, ending):
    write_run(folder, mine("hangs"))
    with subprocess.Popen(
        [*COMMAND, "run", "run.toml", "--out", "out"],
        cwd=folder,
        env=ENVIRONMENT,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A shell starts its background jobs with SIGINT ignored, and Java would inherit that.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        try:
            wait_until((folder / "hanging").exists)
        finally:
            os.killpg(run.pid, ending)
        message = run.communicate()[1]
    assert ending == signal.SIGKILL or "repeat the command to resume" in message, message
    wait_until(lambda: none_is_running(folder))


# The smallest colour code, with the colours that Chromobius reads from the fourth coordinate.
COLOUR = """
    X_ERROR(0.1) 0 1 2 3 4 5 6
    M 0 1 2 3 4 5 6
    DETECTOR(0, 0, 0, 3) rec[-1] rec[-3] rec[-5] rec[-7]
    DETECTOR(1, 0, 0, 4) rec[-2] rec[-3] rec[-6] rec[-7]
    DETECTOR(2, 0, 0, 5) rec[-4] rec[-5] rec[-6] rec[-7]
    OBSERVABLE_INCLUDE(0) rec[-1] rec[-2] rec[-3]
"""

# Belief propagation is exact on a chain, so neither the order of the errors nor random numbers can matter.
CHAIN = """
    X_ERROR(0.1) 0 1 2
    M 0 1 2
    DETECTOR rec[-1] rec[-2]
    DETECTOR rec[-2] rec[-3]
    OBSERVABLE_INCLUDE(0) rec[-1]
"""


@pytest.mark.parametrize(
    ("module", "function", "name"),
    [
        ("ldpc.sinter_decoders", "lambda: {'bposd': peer.SinterBpOsdDecoder(max_iter=10)}", "bposd"),
        ("tesseract_decoder", "peer.make_tesseract_sinter_decoders_dict", "tesseract"),
        ("relay_bp.stim", "peer.sinter_decoders", "relay-bp"),
        ("chromobius", "peer.sinter_decoders", "chromobius"),
    ],
    ids=["ldpc", "tesseract", "relay", "chromobius"],
)
def test_a_published_decoder_predicts_as_it_does_under_sinter(folder, module, function, name):
    pytest.importorskip(module)
    (folder / "peer.py").write_text(f"import {module} as peer\ndecoders = {function}\n")
    chosen = stim.Circuit(COLOUR if name == "chromobius" else CHAIN)
    flips = sinter.predict_observables_bit_packed(
        dem=chosen.detector_error_model(decompose_errors=True),
        dets_bit_packed=use_circuit(folder, chosen),
        decoder=name,
        custom_decoders=runpy.run_path(str(folder / "peer.py"))["decoders"](),
    )
    expected = "".join(f"{flip}\n" for flip in flips[:, 0])
    assert "1" in expected
    assert decode(folder, f'{{ name = "{name}", sinter = "peer:decoders" }}').stdout == expected


def test_counts_of_sinter_get_their_factor_over_the_optimum(folder):
    write_run(folder, '"optimal"')
    nishimori(folder, "run run.toml --out best --threads 1")
    stats = sinter.TaskStats(
        strong_id="a", decoder="pymatching", json_metadata={"d": 3, "p": 0.01, "r": 3}, shots=10_000, errors=900
    )
    (folder / "stats.csv").write_text(f"{sinter.CSV_HEADER}\n{stats.to_csv_line()}\n")
    nishimori(folder, "analyze stats.csv --reference best --out gap")
    best = float(table(folder / "best/rates.csv")["optimal"]["rate"])
    assert float(table(folder / "gap/excess.csv")["pymatching"]["factor"]) == pytest.approx(0.09 / best, rel=1e-4)
