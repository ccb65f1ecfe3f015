"""How `certify --touching` scales, on solver output that is snapped to its terminals."""

import json
import tempfile
from fractions import Fraction
from pathlib import Path

from harness import header, parser, row, run

# The problem, the pattern, the points and the colours.
CASES = [
    ("tours", "uniform", 10_000, 2),
    ("tours", "uniform", 100_000, 2),
    ("tours", "lattice", 10_000, 2),
    ("tours", "lattice", 100_000, 2),
    ("separate", "uniform", 10_000, 3),
    ("separate", "uniform", 100_000, 3),
    ("paths", "uniform", 400, 200),
    ("paths", "uniform", 2_000, 1_000),
]
TURNS = [100, 1_000, 10_000]


def snapped(certificate: Path) -> str:
    """Generated terminals are whole points, so rounding snaps. The colours are left out."""
    rows = ["x,y,curve"]
    for number, curve in enumerate(json.loads(certificate.read_text())["curves"]):
        points = [f"{round(Fraction(x))},{round(Fraction(y))},{number}" for x, y in curve["points"]]
        rows += [it for at, it in enumerate(points) if at == 0 or it != points[at - 1]]
    return "\n".join(rows) + "\n"


def spiral(turns: int) -> str:
    """Round a triangle and back again: each expansion takes only two strands off a full pipe."""
    way = ["0,0", "4,0", "0,3"] * turns
    return "\n".join(["x,y", *way, *way[-2:0:-1]]) + "\n"


def main() -> None:
    arguments = parser(__doc__, data=False)
    arguments.add_argument("--solver", type=Path, help="another binary, to make the solutions")
    options = arguments.parse_args()
    header("solution", "points", "segments", "CPU seconds", "µs a segment")
    with tempfile.TemporaryDirectory() as folder:
        points, solved, curves = (Path(folder, name) for name in ("points", "solved", "curves"))

        def measure(name: str, problem: str, count: int, text: str) -> None:
            curves.write_text(text)
            flags = ("--touching", "--threads", 1, "--json")
            done = run(options.binary, "certify", problem, points, curves, *flags)
            assert done.report["valid"], done.report
            size, seconds = text.count("\n") - 1, done.cpu_seconds
            figures = f"{seconds:.2f}", f"{1e6 * seconds / size:.0f}"
            row([name, f"{count:,}", f"{size:,}", *figures])

        solver = options.solver or options.binary
        for problem, pattern, count, colors in CASES:
            run(solver, "generate", pattern, "--points", count, "--colors", colors, "-o", points)
            run(solver, "solve", problem, points, "--time-limit", 0, "--threads", 1, "-o", solved)
            measure(f"{problem}, {pattern}", problem, count, snapped(solved))
        points.write_text("x,y\n0,0\n4,0\n0,3\n")
        for turns in TURNS:
            measure(f"a spiral of {turns:,} turns", "tours", 3, spiral(turns))


if __name__ == "__main__":
    main()
