"""Patching: random segments over solver outputs, many crossings, and the growth against r."""

import json
import random
import statistics
import tempfile
from fractions import Fraction
from pathlib import Path

from harness import Run, header, parser, row, run

PATTERNS = ("uniform", "clustered", "lattice", "spiral")
PROBLEMS = (("tours", 1), ("tours", 2), ("separate", 2), ("separate", 3))


def done(*command: object) -> Run:
    """Runs a command that has to succeed."""
    result = run(*command)
    if result.exit_code:
        raise RuntimeError(f"{command}: exit {result.exit_code}: {result.stderr}{result.stdout}")
    return result


def solved(binary: Path, scratch: Path, pattern: str, count: int, task: tuple[str, int]) -> Path:
    """The solver's certificate for a generated instance."""
    problem, colours = task
    points, certificate = scratch / "points.csv", scratch / f"{pattern}-{count}-{problem}{colours}"
    done(binary, "generate", pattern, "-n", count, "--colors", colours, "-o", points)
    done(binary, "solve", problem, points, "--time-limit", 1 + count / 500, "-o", certificate)
    return certificate


def random_segment(certificate: Path, rng: random.Random) -> list[str]:
    """The flags for a segment whose ends are vertices, on edges or anywhere, a third each."""
    curves = json.loads(certificate.read_text())["curves"]

    def between(a: list[Fraction], b: list[Fraction]) -> list[Fraction]:
        share = Fraction(rng.randrange(1, 100), 100)
        return [p + share * (q - p) for p, q in zip(a, b, strict=True)]

    def end() -> list[Fraction]:
        points = rng.choice(curves)["points"]
        place = rng.randrange(len(points))
        picks = (points[place], points[place - 1], rng.choice(points))
        vertex, neighbour, other = ([Fraction(value) for value in point] for point in picks)
        return rng.choice((vertex, between(vertex, neighbour), between(vertex, other)))

    a, b = end(), end()
    flags = ["--segment", ",".join(map(str, a + b))]
    return flags + rng.choice(([], ["--portal", ",".join(map(str, between(a, b)))]))


def segments(binary: Path, scratch: Path, count: int) -> None:
    """Patches until `count` segments have been accepted, and checks every file again."""
    rng = random.Random(0)
    header("instance", "segments", "valid", "crossings before", "after", "added / |S|")
    for pattern in PATTERNS:
        sources = [solved(binary, scratch, pattern, 150, task) for task in PROBLEMS]
        files: list[Path] = []
        while len(files) < count // len(PATTERNS):
            source, file = rng.choice(sources), scratch / f"patch{len(files)}.json"
            result = run(binary, "patch", source, *random_segment(source, rng), "-o", file)
            if result.exit_code == 0:
                files.append(file)
            elif not any(cause in result.stderr for cause in ("on the segment;", "both ends")):
                raise RuntimeError(result.stderr)
        lines = done(binary, "check", *files, "--json").stdout.splitlines()
        reports = [json.loads(line) for line in lines]
        keys = ("crossings_before", "crossings", "added_length_ratio")
        most = (f"≤ {max(report[key] or 0 for report in reports):.3g}" for key in keys)
        row((pattern, len(files), sum(report["valid"] for report in reports), *most))


def crossings(binary: Path, scratch: Path) -> None:
    """Times the whole command, with its two checks, on many crossings."""
    header("crossings", "segment", "seconds", "CPU seconds")
    snake, out = scratch / "snake.json", scratch / "out.json"
    for count in (1_000, 10_000, 100_000):
        done(binary, "generate", "crossings", "-m", count, "-o", snake)
        level = ("--segment", f"0,0,{count + 1},0", "--portal", "77,0")
        slanted = ("--segment", f"0.123,-0.3171,{count}.77,0.4713")
        for name, flags in (("level, with a portal", level), ("slanted", slanted)):
            result = done(binary, "patch", snake, *flags, "-o", out)
            row((count, name, f"{result.seconds:.2f}", f"{result.cpu_seconds:.2f}"))


def growth(binary: Path, scratch: Path, count: int, shifts: int) -> None:
    """The mean growth over random shifts, and the mean time to patch and check."""
    sources = [solved(binary, scratch, "uniform", count, task) for task in PROBLEMS[1::2]]
    columns = [(source, scope) for source in sources for scope in ("dissection", "quadtree")]
    titles = (f"{source.name.split('-')[-1][:-1]}, {scope}" for source, scope in columns)
    header(f"r (n = {count})", *titles)
    for r in (2, 8, 25, 41, 100, 400):
        cells = []
        for source, scope in columns:
            flags = ("--r", r, "--scope", scope, "--json", "-o", scratch / "out.json")
            runs = [done(binary, "patch", source, *flags, "--seed", s) for s in range(shifts)]
            mean = statistics.mean(result.report["growth"] for result in runs)
            seconds = statistics.mean(result.cpu_seconds for result in runs)
            cells.append(f"{mean:.3f} ({seconds:.1f} s)")
        row((r, *cells))


def main() -> None:
    arguments = parser(__doc__, data=False)
    arguments.add_argument("--only", choices=("segments", "crossings", "growth"))
    arguments.add_argument("--segments", type=int, default=1000)
    arguments.add_argument("--points", type=int, default=200)
    arguments.add_argument("--shifts", type=int, default=3)
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        if args.only in (None, "segments"):
            segments(args.binary, scratch, args.segments)
        if args.only in (None, "crossings"):
            crossings(args.binary, scratch)
        if args.only in (None, "growth"):
            growth(args.binary, scratch, args.points, args.shifts)


if __name__ == "__main__":
    main()
