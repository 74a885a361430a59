"""Reads an output folder with h5py and Python's own parsers: check_data.py DIR"""

import csv
import pathlib
import sys
import tomllib
import xml.etree.ElementTree

import h5py
import numpy as np

folder = pathlib.Path(sys.argv[1])


def rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.reader(file))


def check_array(name, node):
    if isinstance(node, h5py.Dataset) and node.ndim > 0:
        assert node[()].shape == node.shape
        assert len(node.attrs["axes"].split(b",")) == node.ndim, name
        assert "units" in node.attrs or "columns" in node.parent.attrs, name


def check_table(name, group):
    header, *body = rows(folder / f"{name}.csv")
    assert header == group.attrs["columns"].decode().split(","), name
    for column, cells in zip(header, zip(*body, strict=True), strict=False):
        stored = group[column][()]
        if stored.dtype.kind == "S":
            assert all(cell in (text.decode(), "'" + text.decode()) for cell, text in zip(cells, stored, strict=True))
        else:
            np.testing.assert_array_equal([float(cell or "nan") for cell in cells], stored)


with h5py.File(folder / "results.h5") as results:
    assert results.attrs["format_version"] == 1 and results.attrs["product_version"]
    assert tomllib.loads(results["run_file"][()].decode())["seed"] == results.attrs["seed"]
    assert {"thermo", "rates", "thresholds"} <= set(results["tables"])
    results.visititems(check_array)
    for name, group in results["tables"].items():
        check_table(name, group)

for path in folder.rglob("*.csv"):
    assert not any(cell.startswith("=") for row in rows(path) for cell in row), f"{path} holds a formula"
for path in folder.glob("figures/*.svg"):
    assert not any(element.tag.endswith(("}b", "}script")) for element in xml.etree.ElementTree.parse(path).iter())
print("results.h5 agrees with the tables, and names stay text")
