"""Joins the tables of the league's runs in the folder league beside this file, and draws accuracy against time.

Usage: python3 analysis/league.py out/surface out/colour out/bicycle
"""

import csv
import math
import sys
import tomllib
from pathlib import Path

import matplotlib.pyplot as plt

TARGET = Path(__file__).with_name("league")
MARKERS = "osD^v<>PX*hp"


def join(folders, name):
    """Copies one table of every run into one file, and returns its rows."""
    tables = [(folder / name).read_text().splitlines(keepends=True) for folder in folders]
    lines = tables[0][:1] + [line for table in tables for line in table[1:]]
    (TARGET / name).write_text("".join(lines))
    return list(csv.DictReader(lines))


def outside_decoders(folder):
    decoders = tomllib.loads((folder / "resolved.toml").read_text())["decoding"]["decoders"]
    return {decoder["name"] for decoder in decoders if "sinter" in decoder}


def draw(axes, rates, excesses, outside):
    seconds = {row["decoder"]: float(row["seconds_per_shot"]) for row in rates}
    ceiling = 3 * max(float(row["factor"]) for row in excesses)
    for row, marker in zip(excesses, MARKERS, strict=False):
        name = row["decoder"]
        factor, low, high = (float(row[column] or math.inf) for column in ("factor", "factor_low", "factor_high"))
        axes.errorbar(
            seconds[name],
            factor,
            [[factor - low], [min(high, 2 * ceiling) - factor]],
            fmt=marker,
            color="tab:orange" if name in outside else "tab:blue",
            elinewidth=0.8,
            label=name,
        )
    axes.axhline(1, color="grey", linestyle="--", linewidth=0.8)
    axes.set(xscale="log", yscale="log", ylim=(0.5, ceiling), xlabel="seconds per shot", title=rates[0]["model"])
    ticks = [tick for tick in (0.5, 1, 2, 5, 10, 20, 50, 100) if tick <= ceiling]
    axes.set_yticks(ticks, map(str, ticks))
    axes.set_yticks([], minor=True)
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.16), ncols=2, fontsize="small", frameon=False)


def main(folders):
    TARGET.mkdir(exist_ok=True)
    rates, excesses = join(folders, "rates.csv"), join(folders, "excess.csv")
    models = dict.fromkeys(row["model"] for row in rates)
    figure, panels = plt.subplots(1, len(models), figsize=(4.2 * len(models), 5), layout="constrained", squeeze=False)
    for axes, model, folder in zip(panels[0], models, folders, strict=True):
        own_rates, own_excesses = ([row for row in rows if row["model"] == model] for rows in (rates, excesses))
        draw(axes, own_rates, own_excesses, outside_decoders(folder))
    panels[0][0].set_ylabel("failure rate over the optimum, with 95% interval")
    figure.suptitle("Built-in decoders (blue) and outside ones (orange)")
    figure.savefig(TARGET / "league.png", dpi=110)


if __name__ == "__main__":
    main([Path(argument) for argument in sys.argv[1:]])
