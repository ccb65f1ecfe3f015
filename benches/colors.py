"""Measures tours and fences of many colours, with default flags unless a row says otherwise.

Without a data folder it leaves out the tables of countries.
"""

import math
import random
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from harness import Run, header, parser, row, run

PROBLEMS = ["separate", "tours"]
COUNTRIES = ["dk_fi_ee_lv_lt", "central_america", "balkans"]


@dataclass
class Bench:
    """The binary, and where its inputs are."""

    binary: Path
    data: Path | None
    scratch: Path
    seeds: int
    colors: list[int]

    def solve(self, problem: str, path: Path, *flags: object) -> Run:
        """Solves, and writes the certificate as a user would."""
        output = self.scratch / "certificate.json"
        return run(self.binary, "solve", problem, path, "-o", output, "--json", *flags)

    def generate(self, pattern: str, points: int, colors: int) -> Path:
        """A table of `noncrossing generate`."""
        path = self.scratch / f"{pattern}.csv"
        run(self.binary, "generate", pattern, "--points", points, "--colors", colors, "-o", path)
        return path

    def write(self, points: list[tuple[float, float, int]]) -> Path:
        """A table of these points."""
        path = self.scratch / "points.csv"
        path.write_text("x,y,color\n" + "".join(f"{x:.6f},{y:.6f},c{c}\n" for x, y, c in points))
        return path


def show(name: str, problem: str, done: Run) -> None:
    """One row of results."""
    length, gap = f"{done.report['length']:.8g}", f"{100 * done.report['gap']:.3g}%"
    row([name, problem, length, gap, f"{done.seconds:.1f}", f"{done.megabytes:.0f}"])


def begin() -> None:
    """Starts a table for `show`."""
    header("instance", "problem", "length", "proven", "seconds", "MB")


def countries(bench: Bench) -> None:
    """Places of five, seven and ten countries."""
    if bench.data is None:
        return
    begin()
    for name in COUNTRIES:
        for problem in PROBLEMS:
            path = bench.data / f"points/cities_{name}_pop5000.csv"
            show(name, problem, bench.solve(problem, path))


def polar(draw: random.Random, low: float, high: float) -> tuple[float, float]:
    """A point of a ring round the origin."""
    radius, angle = draw.uniform(low, high), draw.uniform(0, math.tau)
    return radius * math.cos(angle), radius * math.sin(angle)


def apart(bench: Bench) -> None:
    """Discs side by side and nested rings, where the hulls give the optimum."""
    begin()
    draw = random.Random(1)
    discs = [(polar(draw, 0, 2 + c % 3), c) for c in range(30) for _ in range(100)]
    placed = [(x + 10 * (c % 6), y + 10 * (c // 6), c) for (x, y), c in discs]
    show("30 discs", "separate", bench.solve("separate", bench.write(placed)))
    rings = [(*polar(draw, c + 1, c + 1.5), c) for c in range(12) for _ in range(250)]
    show("12 rings", "separate", bench.solve("separate", bench.write(rings)))


def mixed(bench: Bench) -> None:
    """How far the seeds differ on 1,000 mixed points."""
    header("colours", "problem", "shortest", "longest is more by", "proven", "most seconds")
    for colors in bench.colors:
        path = bench.generate("uniform", 1000, colors)
        for problem in PROBLEMS:
            runs = [bench.solve(problem, path, "--seed", seed) for seed in range(bench.seeds)]
            lengths = [done.report["length"] for done in runs]
            spread = f"{100 * (max(lengths) / min(lengths) - 1):.2f}%"
            gap = f"{100 * max(done.report['gap'] for done in runs):.0f}%"
            seconds = f"{max(done.seconds for done in runs):.1f}"
            row([colors, problem, f"{min(lengths):.6g}", spread, gap, seconds])


def blobs(bench: Bench) -> None:
    """100,000 points in 50 normal clusters, one for each colour, some of which overlap."""
    begin()
    draw = random.Random(1)
    centres = [(draw.uniform(0, 100), draw.uniform(0, 100)) for _ in range(50)]
    each = [(x, y, color) for color, (x, y) in enumerate(centres) for _ in range(2000)]
    path = bench.write([(draw.gauss(x, 1.5), draw.gauss(y, 1.5), color) for x, y, color in each])
    for problem in PROBLEMS:
        show("50 clusters", problem, bench.solve(problem, path))


def strays(bench: Bench) -> None:
    """The same number in four clusters a colour, with 5% of the points astray."""
    begin()
    path = bench.generate("clustered", 100_000, 50)
    for problem in PROBLEMS:
        show("200 clusters with strays", problem, bench.solve(problem, path))


PARTS: dict[str, Callable[[Bench], None]] = {
    part.__name__: part for part in [countries, apart, mixed, blobs, strays]
}


def main() -> None:
    """Prints one Markdown table for each part."""
    arguments = parser(__doc__, data=False)
    arguments.add_argument("data", type=Path, nargs="?", help="the folder of benchmark inputs")
    arguments.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    arguments.add_argument("--seeds", type=int, default=5)
    arguments.add_argument("--colors", type=int, nargs="+", default=[3, 5, 8])
    given = arguments.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(given.binary, given.data, Path(scratch), given.seeds, given.colors)
        for name in given.only:
            PARTS[name](bench)


if __name__ == "__main__":
    main()
