"""What the benchmarks share: arguments, timed runs of the binary, and Markdown tables."""

import argparse
import json
import os
import random
import subprocess
import tempfile
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


@dataclass
class Run:
    """One finished process."""

    exit_code: int
    stdout: str
    stderr: str
    seconds: float
    cpu_seconds: float
    megabytes: float

    @property
    def report(self) -> dict[str, Any]:
        """The first line of `--json` output."""
        if not self.stdout:
            raise RuntimeError(f"exit {self.exit_code}: {self.stderr}")
        report: dict[str, Any] = json.loads(self.stdout.splitlines()[0])
        return report


def parser(description: str | None, *, data: bool = True) -> argparse.ArgumentParser:
    """The arguments that every benchmark takes."""
    arguments = argparse.ArgumentParser(description=description)
    if data:
        arguments.add_argument("data", type=Path, help="the folder of benchmark inputs")
    arguments.add_argument("--binary", type=Path, default=ROOT / "target/release/noncrossing")
    return arguments


def run(*command: object) -> Run:
    """Runs a command, and measures its wall time, CPU time and peak memory."""
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdout=out, stderr=err)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        cpu = usage.ru_utime + usage.ru_stime
        return Run(process.returncode, out.read(), err.read(), seconds, cpu, usage.ru_maxrss / 1024)


def instance(name: str, data: Path, scratch: Path) -> Path:
    """The file for a path under `data`, or for `random N SEED COLOURS` of reference.csv."""
    if not name.startswith("random "):
        return data / name
    count, seed, colours = (int(word) for word in name.split()[1:])
    draw = random.Random(seed).randrange
    names = ("red", "blue", "green")[:colours]
    rows = (f"{draw(1_000_000)},{draw(1_000_000)},{names[i % colours]}\n" for i in range(count))
    path = scratch / f"{name.replace(' ', '-')}.csv"
    path.write_text("x,y,color\n" + "".join(rows))
    return path


def header(*titles: str) -> None:
    """Starts a Markdown table."""
    print()
    row(titles)
    row("---" for _ in titles)


def row(cells: Iterable[object]) -> None:
    """Prints one row of a Markdown table."""
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)
