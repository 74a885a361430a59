from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import nishimori
from client_examples import HAMMING, steane_failure_rate

pytestmark = pytest.mark.usefixtures("here")

SCAN = """
model = { name = "007", noise = "bit-flip" }
sizes = [4, 6, 8]
p = { from = 0.07, to = 0.15, step = 0.02 }
[decoding]
shots = 4000
"""


def test_a_runs_tables_are_those_that_pandas_reads_from_its_files():
    Path("scan.toml").write_text(SCAN)
    results = nishimori.run("scan.toml", threads=1)

    assert results.folder == Path("out/scan").absolute()
    assert {"rates", "thresholds"} <= set(results.table_names)
    for name, table in ("rates", results.rates), ("thresholds", results.thresholds):
        read = pd.read_csv(results.folder / f"{name}.csv", dtype={"model": str})
        read = read.dropna(axis="columns", how="all")
        pd.testing.assert_frame_equal(pd.DataFrame(table)[read.columns], read)
    assert results.rates["shots"].tolist() == [4000] * 15
    assert "mwpm" in repr(results)
    assert "<td>007</td>" in nishimori.Results("out/scan")._repr_html_()


@pytest.mark.filterwarnings("ignore:.*too few sizes")
def test_a_dict_takes_matrices_and_paths_from_the_current_folder_and_can_be_extended():
    Path("flips.toml").write_text('code = "rotated"\nnoise = "bit-flip"\n')
    steane = {"name": "steane", "code": {"hx": {3: HAMMING}, "hz": {3: HAMMING}}, "noise": "bit-flip"}
    run = {"model": [steane, "flips.toml"], "sizes": [3], "p": [0.1], "decoding": {"decoders": ["exact"]}}
    nishimori.run(run, "out")
    rates = nishimori.run({**run, "p": np.array([0.1, 0.2])}, "out").rates

    assert rates["model"].tolist() == ["steane", "steane", "flips", "flips"]
    np.testing.assert_allclose(rates["rate"][:2], [steane_failure_rate(0.1), steane_failure_rate(0.2)])


def test_a_mistake_raises_the_commands_message():
    Path("scan.toml").write_text('model = "rbim"\nsizes = [4]\np = 6\n[decoding]\n')
    with pytest.raises(nishimori.InputError) as refusal:
        nishimori.run("scan.toml")
    assert str(refusal.value) == "scan.toml:3:1: p = 6 is not a probability. For 6%, write 0.06."


def test_a_folder_without_results_is_refused():
    with pytest.raises(nishimori.InputError, match="there are no results here"):
        nishimori.Results(".")


def test_names_come_back_as_they_were_given_and_cannot_steer_a_display():
    Path("t.csv").write_text("model,rate\n'=1+1,\n'tis,0.5\n<i>\x1b,inf\n")
    table = nishimori.Table.read("t.csv")
    assert table["model"].tolist() == ["=1+1", "'tis", "<i>\x1b"]
    np.testing.assert_array_equal(table["rate"], [np.nan, 0.5, np.inf])
    assert "\x1b" not in repr(table)
    assert "<i>" not in table._repr_html_()
    assert list(table[:0].to_pandas().columns) == ["model", "rate"]
