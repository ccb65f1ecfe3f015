"""A small solver in floats: a fence between two colours. It needs only the standard library.

python3 examples/fence.py points.csv > fence.csv

The fence is the convex hull of one colour, with a slit along a spanning tree to each point of the
other colour within. So it passes through points of both, and runs twice along each slit.
"""

import csv
import math
import sys
from collections import defaultdict
from pathlib import Path

Point = tuple[float, float]


def turn(a: Point, b: Point, c: Point) -> float:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def sides(ring: list[Point]) -> list[tuple[Point, Point]]:
    return list(zip(ring, ring[1:] + ring[:1], strict=True))


def hull(points: list[Point]) -> list[Point]:
    """Counterclockwise, by Andrew's monotone chain."""
    ring: list[Point] = []
    for ordered in (sorted(points), sorted(points, reverse=True)):
        chain: list[Point] = []
        for point in ordered:
            while len(chain) > 1 and turn(chain[-2], chain[-1], point) <= 0:
                chain.pop()
            chain.append(point)
        ring += chain[:-1]
    return ring


def fence(inside: list[Point], outside: list[Point]) -> list[Point]:
    ring = hull(inside)
    neighbours: dict[Point, list[Point]] = defaultdict(list)
    for a, b in sides(ring):
        neighbours[a].append(b)
        neighbours[b].append(a)
    strays = {point for point in outside if all(turn(a, b, point) > 0 for a, b in sides(ring))}
    while strays:
        _, a, b = min((math.dist(a, b), a, b) for a in neighbours for b in strays)
        neighbours[a].append(b)
        neighbours[b].append(a)
        strays.remove(b)

    # Walk round the face within the hull, always taking the sharpest left turn.
    walk = ring[:2]
    while len(walk) == 2 or walk[-2:] != ring[:2]:
        x, y = walk[-1]
        around = sorted(neighbours[x, y], key=lambda to: math.atan2(to[1] - y, to[0] - x))
        walk.append(around[around.index(walk[-2]) - 1])
    return walk[:-2]


if __name__ == "__main__":
    colors: dict[str, list[Point]] = defaultdict(list)
    for x, y, color in list(csv.reader(Path(sys.argv[1]).read_text().splitlines()))[1:]:
        colors[color].append((float(x), float(y)))
    first, second = colors.values()
    fences = [fence(first, second), fence(second, first)]
    print("x,y")
    for vertex in min(fences, key=lambda ring: sum(math.dist(a, b) for a, b in sides(ring))):
        print(f"{vertex[0]:.17g},{vertex[1]:.17g}")
