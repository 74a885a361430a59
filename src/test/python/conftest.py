"""These tests use the installed package, its jar, and the real Stim, sinter and PyMatching. `.ci/python` runs them."""

from pathlib import Path

import pytest


@pytest.fixture
def here(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """An empty current folder, with an awkward name."""
    folder = tmp_path / "größere Läufe"
    folder.mkdir()
    monkeypatch.chdir(folder)
    return folder
