"""Measures `solve tours` and `solve separate` against known lengths and beside LKH.

The data folder holds reference.csv, points/ and tsplib/. The `lkh` part needs the elkai package.
"""

import csv
import math
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from harness import Run, header, instance, parser, row, run

LKH_LARGEST = 2392


@dataclass
class Bench:
    """The binary, and where its inputs are."""

    binary: Path
    data: Path
    scratch: Path

    def solve(self, problem: str, name: str, *flags: object) -> Run:
        """Solves, and writes the certificate as a user would."""
        path = instance(name, self.data, self.scratch)
        output = self.scratch / "certificate.json"
        return run(self.binary, "solve", problem, path, "-o", output, "--json", *flags)

    def table(self, name: str) -> list[dict[str, str]]:
        """The rows of a CSV file."""
        with instance(name, self.data, self.scratch).open(encoding="utf-8") as file:
            return list(csv.DictReader(file))


def excess(done: Run, reference: float) -> str:
    """By how much a result is longer than a reference."""
    return f"{100 * (done.report['length'] / reference - 1):+.3f}%"


def optima(bench: Bench) -> None:
    """Small instances with default flags."""
    header("problem", "instance", "reference", "relative excess", "seconds")
    for known in bench.table("reference.csv"):
        if known["status"] != "prototype":
            done = bench.solve(known["problem"], known["instance"])
            above = f"{done.report['length'] / float(known['length']) - 1:.0e}"
            row(
                [known["problem"], known["instance"], known["status"], above, f"{done.seconds:.1f}"]
            )


def prototype(bench: Bench) -> None:
    """The reference lengths of a one-thread annealer, in a fifth of its time and in all of it."""
    header("problem", "instance", "reference", "its seconds", "in a fifth", "in the same time")
    for known in bench.table("reference.csv"):
        if known["status"] == "prototype":
            problem, name, length = known["problem"], known["instance"], float(known["length"])
            limits = [float(known["seconds"]) / 5, float(known["seconds"])]
            runs = [bench.solve(problem, name, "--time-limit", limit) for limit in limits]
            cells = [f"{excess(done, length)} ({done.seconds:.1f} s)" for done in runs]
            row([problem, name, f"{length:.8g}", known["seconds"], *cells])


def plane_points(bench: Bench, name: str) -> list[tuple[float, float]]:
    """The points of a TSPLIB file or of a random instance."""
    if name.startswith("random "):
        return [(float(point["x"]), float(point["y"])) for point in bench.table(name)]
    body = (bench.data / name).read_text().split("NODE_COORD_SECTION")[1]
    rows = (line.split() for line in body.splitlines())
    return [(float(words[1]), float(words[2])) for words in rows if len(words) == 3]


def run_lkh(points: list[tuple[float, float]]) -> tuple[float, float]:
    """The true length of the tour from one run of LKH, and its seconds."""
    import elkai  # type: ignore[import-untyped, import-not-found, unused-ignore]

    # LKH rounds distances to whole numbers, so the points are scaled up as far as it allows.
    low, high = (extreme(value for point in points for value in point) for extreme in (min, max))
    scale = 1e6 / (high - low)
    cities = {str(i): ((x - low) * scale, (y - low) * scale) for i, (x, y) in enumerate(points)}
    start = time.perf_counter()
    tour = [points[int(city)] for city in elkai.Coordinates2D(cities).solve_tsp(runs=1)]
    return sum(map(math.dist, tour, tour[1:])), time.perf_counter() - start


def lkh(bench: Bench) -> None:
    """One colour, in the time that one run of LKH takes."""
    header("instance", "LKH length", "LKH seconds", "excess over LKH", "seconds")
    files = bench.table("tsplib/optima.csv")
    planar = [file for file in files if file["edge_weight_type"].endswith("_2D")]
    names = [f"tsplib/{file['file']}" for file in planar if int(file["n"]) <= LKH_LARGEST]
    for name in [*names, "random 1000 1 1"]:
        length, seconds = run_lkh(plane_points(bench, name))
        done = bench.solve("tours", name, "--time-limit", seconds)
        row([name, f"{length:.8g}", f"{seconds:.2f}", excess(done, length), f"{done.seconds:.2f}"])


def long_tours(bench: Bench) -> None:
    """One colour, against published optima. Those round each edge to a whole length."""
    header("instance", "published optimum", "excess", "seconds")
    for file in bench.table("tsplib/optima.csv"):
        if int(file["n"]) > LKH_LARGEST:
            done = bench.solve("tours", f"tsplib/{file['file']}")
            above = excess(done, float(file["optimum"]))
            row([file["file"], file["optimum"], above, f"{done.seconds:.0f}"])


def real(bench: Bench) -> None:
    """Every table of points with default flags, in both problems where its colours allow."""
    header("instance", "points", "problem", "length", "seconds")
    for path in sorted((bench.data / "points").glob("*.csv")):
        name = f"points/{path.name}"
        points = bench.table(name)
        colours = len({point.get("color") for point in points})
        for problem, allowed in [("tours", [2]), ("separate", [2, 3])]:
            if colours in allowed:
                done = bench.solve(problem, name, "--coincident", "drop")
                length = f"{done.report['length']:.8g}"
                row([path.stem, len(points), problem, length, f"{done.seconds:.1f}"])


def scale(bench: Bench) -> None:
    """Mixed random points with default flags, up to a million."""
    header("problem", "points", "length / √points", "seconds", "peak MB")
    for problem, colours in [("tours", 2), ("separate", 3)]:
        for count in [10_000, 100_000, 1_000_000]:
            done = bench.solve(problem, f"random {count} 1 {colours}", "--coincident", "drop")
            relative = f"{done.report['length'] / 1e6 / math.sqrt(count):.4f}"
            row([problem, count, relative, f"{done.seconds:.0f}", f"{done.megabytes:.0f}"])


PARTS: dict[str, Callable[[Bench], None]] = {
    part.__name__: part for part in [optima, prototype, lkh, long_tours, real, scale]
}


def main() -> None:
    """Prints one Markdown table for each part."""
    arguments = parser(__doc__)
    arguments.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    given = arguments.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name in given.only:
            PARTS[name](Bench(given.binary, given.data, Path(scratch)))


if __name__ == "__main__":
    main()
