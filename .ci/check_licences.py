"""Checks the runnable jar against its dependencies: check_licences.py JAR CLASSPATH."""

import os
import re
import sys
from pathlib import Path
from zipfile import ZipFile

LEGAL = re.compile(r"(?i)(licen[cs]e|notice|copying)[^/]*(?<!\.class)$")

product = ZipFile(sys.argv[1])
listed = product.read("META-INF/THIRD-PARTY.txt").decode()
for dependency in map(Path, sys.argv[2].split(os.pathsep)):
    artifact = dependency.parent.parent.name
    assert re.search(rf":{re.escape(artifact)}\s", listed), f"THIRD-PARTY.txt lacks {artifact}"
    jar = ZipFile(dependency)
    for name in filter(LEGAL.search, jar.namelist()):
        assert jar.read(name) in product.read(name), f"the jar lost {name} of {artifact}"
    assert "META-INF/services/org.slf4j.spi.SLF4JServiceProvider" not in jar.namelist(), (
        f"{artifact} would take over the logs of those who use the library"
    )
