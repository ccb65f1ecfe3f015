"""Times the checker that is proved in Lean, on feasibility and length at two sizes."""

import json
import math
import random
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path
from typing import Any

import harness
import shapes

SOLVED = ("tours", "separation", "near-paths", "tangled-paths")


def pairs(count: int, reach: int, scratch: Path) -> Path:
    """A table of pairs in a square, whose ends differ by at most `reach` on each axis."""
    draw, path = random.Random(1).randint, scratch / "pairs.csv"
    colors: dict[tuple[int, int], int] = {}
    while len(colors) < 2 * count:
        x, y = draw(0, 10**6), draw(0, 10**6)
        u, v = (draw(max(0, at - reach), min(10**6, at + reach)) for at in (x, y))
        if (x, y) != (u, v) and (x, y) not in colors and (u, v) not in colors:
            colors[x, y] = colors[u, v] = len(colors)
    path.write_text("x,y,color\n" + "".join(f"{x},{y},p{c}\n" for (x, y), c in colors.items()))
    return path


def solution(name: str, segments: int, binary: Path, scratch: Path) -> Any:
    """Solver output of about so many segments."""
    if name == "near-paths":
        count = segments * 19 // 20
        problem, seconds, table = "paths", 0, pairs(count, 500_000 // math.isqrt(count), scratch)
    elif name == "tangled-paths":
        problem, seconds, table = "paths", 0, pairs(round(segments**0.52 * 1.33), 10**6, scratch)
    else:
        problem, share = ("tours", 0.66) if name == "tours" else ("separate", 1.3)
        points = f"random {round(segments * share)} 1 2"
        seconds, table = segments // 50_000, harness.instance(points, scratch, scratch)
    flags = ("--coincident", "drop", "--time-limit", seconds, "-o", "-")
    solved = harness.run(binary, "solve", problem, table, *flags)
    if solved.exit_code != 0:
        sys.exit(solved.stderr)
    return json.loads(solved.stdout)


def prepare(name: str, segments: int, binary: Path, scratch: Path) -> tuple[Path, int, int]:
    """A certificate that claims only a length, with its numbers of segments and terminals."""
    path = scratch / f"{name}-{segments}.json"
    if path.exists():
        whole = json.loads(path.read_text())
    else:
        if name in SOLVED:
            whole = solution(name, segments, binary, scratch)
        else:
            whole = shapes.certificate(shapes.SHAPES[name](segments))
        whole["claims"] = {"length_at_most": whole["claims"]["length_at_most"]}
        path.write_text(json.dumps(whole))
    sizes = [len(curve["points"]) - (whole["kind"] == "paths") for curve in whole["curves"]]
    return path, sum(sizes), sum(len(group["points"]) for group in whole["terminals"])


def main() -> None:
    parser = harness.parser(__doc__, data=False)
    verify = harness.ROOT / "proofs/lean/.lake/build/bin/verify"
    parser.add_argument("--verify", type=Path, default=verify)
    parser.add_argument("--segments", type=int, nargs="+", default=[100_000, 1_000_000])
    parser.add_argument("--shapes", nargs="+", choices=(*SOLVED, *shapes.SHAPES), default=SOLVED)
    parser.add_argument("--scratch", type=Path, help="keep the generated files in this folder")
    given = parser.parse_args()
    harness.header("shape", "segments", "terminals", "CPU", "for 100,000 segments", "memory")
    with tempfile.TemporaryDirectory() as temporary, ProcessPoolExecutor(1) as apart:
        for name, size in product(given.shapes, given.segments):
            # In a process of its own, since a child's peak memory includes that of its parent.
            job = apart.submit(prepare, name, size, given.binary, given.scratch or Path(temporary))
            path, segments, terminals = job.result()
            run = harness.run(given.verify, path)
            if run.exit_code != 0:
                sys.exit(run.stdout + run.stderr)
            times = (f"{run.cpu_seconds * share:.1f} s" for share in (1, 100_000 / segments))
            harness.row(
                (name, f"{segments:,}", f"{terminals:,}", *times, f"{run.megabytes:.0f} MB")
            )


if __name__ == "__main__":
    main()
