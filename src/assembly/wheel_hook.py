"""Builds the jar and puts it into the Python wheel, beside the launcher that starts it."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return  # The package then uses the clone's launcher, which keeps its own jar up to date.
        # Without Maven, the launcher would settle for a jar that is older than the sources.
        if not (shutil.which("mvn") and shutil.which("bash")):
            raise SystemExit(
                "Building nishimori needs bash, a JDK (17 or later) and Maven, as from"
                ' "apt install default-jdk maven" or "conda install -c conda-forge openjdk maven".'
                " A wheel that was built elsewhere needs no Maven."
            )
        root = Path(self.root)
        if subprocess.run(["bash", root / "nishimori", "--version"], check=False).returncode != 0:
            raise SystemExit("The jar of nishimori could not be built, for the reason above.")
        build_data["force_include"][str(root / "nishimori")] = "nishimori/_product/nishimori"
        build_data["force_include"][str(root / "target" / "nishimori.jar")] = "nishimori/_product/lib/nishimori.jar"
