"""The tests run against the installed package, and the command that came with it."""

import subprocess
import sysconfig
from pathlib import Path

INSTANCES = Path(__file__).resolve().parents[2] / "instances"
THREE = INSTANCES / "three.txt"
COURTYARD = INSTANCES / "courtyard.wkt"
DAGP = Path(sysconfig.get_path("scripts")) / "dagp"


def run(*words: object, stdin: str = "") -> subprocess.CompletedProcess[str]:
    command = [DAGP, *map(str, words)]
    return subprocess.run(command, input=stdin, capture_output=True, text=True, timeout=120)
