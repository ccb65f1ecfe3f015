"""The recipe of docs/ci.md works as it is written. The argument is the binary."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDER = Path(sys.argv[1]).resolve().parent

manual = (ROOT / "docs/ci.md").read_text()
recipe = manual[: manual.index("## Solution files")]
sessions = "".join(re.findall(r"```console\n(.*?)```", recipe, re.DOTALL))
steps = re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", sessions, re.MULTILINE)
assert len(steps) >= 5, steps

with tempfile.TemporaryDirectory() as scratch:
    shutil.copytree(ROOT / "examples", Path(scratch, "examples"))
    shutil.copytree(ROOT / "fixtures", Path(scratch, "fixtures"))
    environment = {**os.environ, "PATH": f"{FOLDER}{os.pathsep}{os.environ['PATH']}"}
    for command, shown in steps:
        done = subprocess.run(
            ["bash", "-c", f"exec 2>&1; {command}"],
            cwd=scratch,
            env=environment,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == int("INVALID" in shown), (command, done.stdout)
        # Three dots stand for figures and lines that the manual leaves out.
        pattern = ".*".join(re.escape(part.strip()) for part in shown.split("..."))
        assert re.fullmatch(pattern, done.stdout.strip(), re.DOTALL), (command, done.stdout)
