"""Solves random pairs, beside the baseline that routes all pairs along one short tour."""

import json
import math
import random
import tempfile
from fractions import Fraction
from itertools import accumulate, pairwise
from pathlib import Path

from harness import header, parser, row, run

Point = tuple[int, int]
SIDE = 1_000_000


def along_one_tour(binary: Path, table: Path, points: list[Point]) -> float:
    """Each pair takes the shorter way round a tour through all points, in a lane of its own."""
    tour = run(binary, "solve", "tours", table, "--color", "none", "--time-limit", 3, "-o", "-")
    corners = json.loads(tour.stdout)["curves"][0]["points"]
    ring = [(Fraction(x), Fraction(y)) for x, y in [*corners, corners[0]]]
    reaches = list(accumulate((math.dist(a, b) for a, b in pairwise(ring)), initial=0.0))
    places = dict(zip(ring, reaches, strict=True))
    at = [places[Fraction(x), Fraction(y)] for x, y in points]
    ways = (abs(start - end) for start, end in zip(at[::2], at[1::2], strict=True))
    return sum(min(way, reaches[-1] - way) for way in ways)


def main() -> None:
    """Prints one row for each size and seed. Lengths are in sides of the square."""
    arguments = parser(__doc__, data=False)
    arguments.add_argument("--pairs", type=int, nargs="+", default=[10, 30, 100, 300, 1000])
    arguments.add_argument("--seeds", type=int, nargs="+", default=[1, 2])
    given = arguments.parse_args()
    header("pairs", "seed", "straight", "solve paths", "along one tour", "ratio", "s (CPU)", "MB")
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "pairs.csv")
        for pairs, seed in ((pairs, seed) for pairs in given.pairs for seed in given.seeds):
            draw = random.Random(seed).randrange
            points = [(draw(SIDE), draw(SIDE)) for _ in range(2 * pairs)]
            rows = (f"{x},{y},p{index // 2}\n" for index, (x, y) in enumerate(points))
            table.write_text("x,y,color\n" + "".join(rows))
            solved = run(given.binary, "solve", "paths", table, "--json")
            baseline = along_one_tour(given.binary, table, points)
            length, bound = solved.report["length"], solved.report["lower_bound"]
            lengths = (f"{value / SIDE:.1f}" for value in (bound, length, baseline))
            time = f"{solved.seconds:.1f} ({solved.cpu_seconds:.1f})"
            row([pairs, seed, *lengths, f"{length / baseline:.2f}", time, round(solved.megabytes)])


if __name__ == "__main__":
    main()
