"""Races the whole `check` process against the intersection tests of CGAL and GEOS.

The CGAL driver is a program that takes a file (the number of curves; then for each curve its
vertex count and one `x y` line a vertex) and prints `valid` or `invalid` and the CPU seconds of
its test alone. GEOS runs through shapely, on coordinates rounded to doubles.
"""

import argparse
import importlib
import json
import multiprocessing
import signal
import sys
import tempfile
import time
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

import harness
import shapes

GEOS_TIME_LIMIT = 20


def write_files(shape: str, segments: int, binary: Path, stem: Path) -> None:
    """Writes one shape as a certificate and as the driver's input."""
    if shape == "solver":
        points = harness.instance(f"random {segments * 13 // 20} 1 2", stem.parent, stem.parent)
        solve = ("solve", "tours", points, "--time-limit", 20, "-o", stem.with_suffix(".json"))
        if (solved := harness.run(binary, *solve)).exit_code != 0:
            sys.exit(solved.stderr)
        certificate = json.loads(stem.with_suffix(".json").read_text())
        certificate["claims"] = {"length_at_most": certificate["claims"]["length_at_most"]}
    else:
        certificate = shapes.certificate(shapes.SHAPES[shape](segments))
    stem.with_suffix(".json").write_text(json.dumps(certificate, separators=(",", ":")))
    curves = [curve["points"] for curve in certificate["curves"]]
    stem.with_suffix(".txt").write_text(shapes.driver_input(curves))


def time_geos(stem: Path) -> None:
    """Writes the verdict and the CPU seconds of GEOS's simplicity test."""
    shapely = importlib.import_module("shapely")

    rings = []
    for curve in json.loads(stem.with_suffix(".json").read_text())["curves"]:
        ring = [[float(Fraction(number)) for number in point] for point in curve["points"]]
        rings.append(ring + ring[:1])
    lines = shapely.MultiLineString(rings)
    stem.with_suffix(".geos").write_text(f"over {GEOS_TIME_LIMIT} s")
    signal.setitimer(signal.ITIMER_VIRTUAL, GEOS_TIME_LIMIT)
    start = time.process_time()
    verdict = "" if lines.is_simple else ", wrong verdict"
    stem.with_suffix(".geos").write_text(f"{time.process_time() - start:.2f} s{verdict}")


def apart(job: Callable[..., None], *arguments: object) -> None:
    """Runs a job in its own process: a child's peak memory includes that of its parent."""
    process = multiprocessing.Process(target=job, args=arguments)
    process.start()
    process.join()


def prepare(options: argparse.Namespace, shape: str, segments: int) -> Path:
    stem: Path = options.scratch / f"{shape}-{segments}"
    if not stem.with_suffix(".txt").exists():
        apart(write_files, shape, segments, options.binary, stem)
    return stem


def fastest_check(options: argparse.Namespace, stem: Path) -> harness.Run:
    runs = [harness.run(options.binary, "check", stem.with_suffix(".json")) for _ in range(3)]
    if any(run.exit_code != 0 for run in runs):
        sys.exit(f"{stem.name}: {runs[0].stdout}{runs[0].stderr}")
    return min(runs, key=lambda run: run.seconds)


def race(options: argparse.Namespace) -> None:
    harness.header(
        *("shape", "segments", "check, wall", "check, CPU", "CGAL test, CPU", "CGAL / check"),
        *("check, memory", "CGAL, memory", "GEOS test, CPU"),
    )
    for shape in options.shapes or ("solver", "fractions", "comb"):
        stem = prepare(options, shape, options.segments)
        ours = fastest_check(options, stem)
        cgal = harness.run(options.cgal, stem.with_suffix(".txt"))
        verdict, seconds = cgal.stdout.split()[:2]
        if verdict != "valid":
            sys.exit(f"{shape}: CGAL says {verdict}")
        apart(time_geos, stem)
        with stem.with_suffix(".txt").open() as lines:
            segments = sum(" " in line for line in lines)
        times = (f"{t:.2f} s" for t in (ours.seconds, ours.cpu_seconds, float(seconds)))
        memory = (f"{run.megabytes:.0f} MB" for run in (ours, cgal))
        ratio, geos = float(seconds) / ours.seconds, stem.with_suffix(".geos").read_text()
        harness.row((shape, f"{segments:,}", *times, f"{ratio:.1f}", *memory, geos))


def scaling(options: argparse.Namespace) -> None:
    harness.header("shape", "size", "CPU at a tenth", "CPU", "ratio")
    for shape in options.shapes or ("solver", *shapes.SHAPES):
        size = options.segments // (50 if shape == "digits" else 1)
        stems = (prepare(options, shape, segments) for segments in (size // 10, size))
        small, large = (fastest_check(options, stem).cpu_seconds for stem in stems)
        harness.row(
            (shape, f"{size:,}", f"{small:.3f} s", f"{large:.3f} s", f"{large / small:.1f}")
        )


def main() -> None:
    parser = harness.parser(__doc__, data=False)
    parser.add_argument("--cgal", type=Path, help="the driver; without it, only measure scaling")
    parser.add_argument("--segments", type=int, default=1_000_000)
    parser.add_argument("--shapes", nargs="+", choices=("solver", *shapes.SHAPES))
    parser.add_argument("--scratch", type=Path, help="keep the generated files in this folder")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        options.scratch = options.scratch or Path(temporary)
        if options.cgal:
            race(options)
        scaling(options)


if __name__ == "__main__":
    main()
