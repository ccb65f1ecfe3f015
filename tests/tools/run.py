"""Writes files with the real pandas, GeoPandas, NetworkX, PySAT and tsplib95, and reads them back.

Usage: run.py BINARY
"""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import containers
import formulas
import networks
import points
from case import Case


def follow(report: Any, path: str) -> object:
    """The value at a dotted path, or None."""
    for key in path.split("."):
        if isinstance(report, list):
            report = report[int(key)] if int(key) < len(report) else None
        elif isinstance(report, dict):
            report = report.get(key)
    return report


def agrees(found: object, expected: object) -> bool:
    """Numbers may differ by what pulling curves apart adds."""
    if isinstance(found, float) and isinstance(expected, int | float):
        return math.isclose(found, expected, rel_tol=1e-6, abs_tol=1e-6)
    return found == expected


def fault(binary: Path, folder: Path, case: Case) -> str | None:
    """What is wrong with the run, if anything."""
    command = [str(binary), *case.arguments, "--json"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    output = done.stdout + done.stderr
    if done.returncode != case.exit_code or case.says not in output:
        return f"expected exit {case.exit_code} and {case.says!r}, not {done.returncode}: {output}"
    for path, expected in case.expect.items():
        found = follow(json.loads(done.stdout), path)
        if not agrees(found, expected):
            return f"{path} is {found!r}, not {expected!r}: {output}"
    return None


def main() -> None:
    """Exits with 1 if any file is misread."""
    binary, count, faults = Path(sys.argv[1]).resolve(), 0, 0
    for writer in (points.cases, containers.cases, networks.cases, formulas.cases):
        with tempfile.TemporaryDirectory() as folder:
            for case in writer(Path(folder)):
                count += 1
                if found := fault(binary, Path(folder), case):
                    faults += 1
                    print(f"{case.name}: {found}")
    print(f"{count - faults} of {count} files were read as they should be")
    sys.exit(1 if faults or not count else 0)


if __name__ == "__main__":
    main()
