"""Brackets the optimum of the circuits that come with the Tesseract decoder, beside its published counts.

    python3 analysis/tesseract/regenerate.py FOLDER

FOLDER holds the circuits, and published.csv with the columns circuit, shots and errors. This writes rates.csv,
headroom.csv and room.csv beside itself. Finished circuits are kept in out/tesseract, so it resumes.
"""

import csv
import math
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
TOP = HERE.parent.parent
SCRATCH = TOP / "out" / "tesseract"
NISHIMORI = os.environ.get("NISHIMORI", str(TOP / "nishimori"))
Z95 = 1.96

# The shots of each family and size at p = 0.001 and 0.002, as many as about 15 minutes of one core allow.
SHOTS = {
    "surface_code 3": (150_000, 100_000),
    "surface_code 5": (100_000, 80_000),
    "surface_code 7": (10_000, 25_000),
    "surface_code 9": (1_000, 1_000),
    "surface_code 11": (500, 500),
    "surface_code_trans_cx 5": (5_000, 0),
    "superdense_color_code 3": (150_000, 100_000),
    "superdense_color_code 5": (80_000, 50_000),
    "superdense_color_code 7": (40_000, 12_000),
    "superdense_color_code 9": (1_000, 5_000),
    "superdense_color_code 11": (500, 500),
    "midout_color_code 7": (0, 5_000),
    "bivariate_bicycle 72": (60_000, 60_000),
    "bivariate_bicycle 90": (2_000, 1_000),
    "bivariate_bicycle 108": (2_000, 300),
    "bivariate_bicycle 144": (500, 200),
}

# Where matching applies, it finds rare failures far sooner, and their headroom gives the lower bound.
HEADROOM_RUN = """
sizes = [7, 9, 11]
p = [0.001, 0.002]
[model]
name = "surface_code"
files = '{folder}/r={{rounds}},d={{size}},p={{p}},noise=si1000,c=surface_code_X,q=*,gates=cz.stim'
[decoding]
decoders = ["mwpm-correlated"]
shots = 1000000
max_errors = 200
headroom = 200
"""

Row = dict[str, str]


def read(file: Path) -> list[Row]:
    with file.open(newline="") as text:
        return list(csv.DictReader(text))


def write(file: Path, rows: list[Row]) -> None:
    with file.open("w", newline="") as text:
        table = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
        table.writeheader()
        table.writerows(rows)


def describe(circuit: Path) -> Row:
    """The family, size and p in a file's name. The size of a bicycle code is its number of qubits."""
    keys = dict(re.findall(r"(\w+)=\[*([^,]+)", circuit.name))
    return {"model": keys["c"].removesuffix("_X"), "size": keys.get("nkd", keys["d"]), "p": keys["p"]}


def bracket(circuit: Path) -> Row:
    """The circuit's row of rates.csv."""
    point = describe(circuit)
    saved = SCRATCH / ("-".join(point.values()) + ".csv")
    if not saved.exists():
        shots = SHOTS[f"{point['model']} {point['size']}"][point["p"] == "0.002"]
        command = [NISHIMORI, "optimum", "--circuit", str(circuit), "--shots", str(shots), "--format", "csv"]
        saved.write_bytes(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    return read(saved)[0] | point


def headroom(folder: Path) -> list[Row]:
    run = SCRATCH / "headroom.toml"
    run.write_text(HEADROOM_RUN.format(folder=folder))
    subprocess.run([NISHIMORI, "run", str(run), "--out", str(SCRATCH / "headroom")], check=True)
    shutil.copy(SCRATCH / "headroom" / "headroom.csv", HERE)
    return read(HERE / "headroom.csv")


def room(rate: Row, shares: list[Row], published: Row) -> Row:
    """How many times the lower bound Tesseract's rate is, with the 95% upper limit of that factor."""
    point = {key: rate[key] for key in ("model", "size", "p")}
    candidates = [rate] + [row for row in shares if point.items() <= row.items()]
    best = max(candidates, key=lambda row: float(row["lower_bound"]) - Z95 * float(row["lower_bound_err"]))
    lower, error = float(best["lower_bound"]), float(best["lower_bound_err"])
    errors = int(published["errors"])
    tesseract = errors / int(published["shots"])
    resolved = lower > Z95 * error
    most = tesseract * (1 + Z95 / math.sqrt(errors)) / (lower - Z95 * error) if resolved else math.inf
    return point | {
        "lower_bound": f"{lower:.3g}",
        "lower_bound_err": f"{error:.2g}",
        "lower_bound_from": "optimum" if best is rate else "headroom",
        "upper_bound": f"{float(rate['upper_bound']):.3g}",
        "upper_bound_err": f"{float(rate['upper_bound_err']):.2g}",
        "tesseract": f"{tesseract:.3g}",
        "tesseract_err": f"{tesseract / math.sqrt(errors):.2g}",
        "factor": f"{tesseract / lower:.2f}" if resolved else "",
        "factor_high": f"{most:.2f}" if resolved else "",
    }


def main(folder: Path) -> None:
    SCRATCH.mkdir(parents=True, exist_ok=True)
    published = {row["circuit"]: row for row in read(folder / "published.csv")}
    circuits = sorted(folder.glob("*.stim"), key=lambda file: order(describe(file)))
    rates = [bracket(circuit) for circuit in circuits]
    write(HERE / "rates.csv", rates)
    shares = headroom(folder)
    rooms = [
        room(rate, shares, published[circuit.name])
        for circuit, rate in zip(circuits, rates, strict=True)
        if circuit.name in published
    ]
    write(HERE / "room.csv", rooms)


def order(point: Row) -> tuple[str, int, str]:
    return point["model"], int(point["size"]), point["p"]


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
