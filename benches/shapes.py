"""Large families of disjoint polygons that are hard for a checker in different ways."""

import math
import random
from collections.abc import Callable
from itertools import pairwise
from typing import Any

Point = tuple[str, str]
Curve = list[Point]


def snake(segments: int) -> list[tuple[int, int]]:
    """A polygon of unit edges that fills a square, row by row."""
    side = 2 * max(1, math.isqrt(segments) // 2)
    rows = [(x if y % 2 == 0 else side - x, y) for y in range(side) for x in range(1, side)]
    return rows + [(0, y) for y in reversed(range(side))]


def fractions(segments: int) -> list[Curve]:
    """Short edges whose coordinates are p/q with unrelated denominators."""
    draw = random.Random(1).randrange

    def near(whole: int) -> str:
        bottom = draw(1_000, 1_000_000)
        return f"{whole * bottom + draw(bottom // 4)}/{bottom}"

    return [[(near(x), near(y)) for x, y in snake(segments)]]


def lattice(segments: int) -> list[Curve]:
    """Unit edges, with straight angles and equal coordinates everywhere."""
    return [[(str(x), str(y)) for x, y in snake(segments)]]


def comb(segments: int) -> list[Curve]:
    """Long slanted teeth whose bounding boxes all overlap."""
    teeth, reach = segments // 2 - 1, 4 * segments
    points = [p for t in range(teeth) for p in ((2 * t, 0), (2 * t + 1 + reach, reach))]
    return [[(str(x), str(y)) for x, y in [*points, (2 * teeth, 0), (teeth, -1)]]]


def spiral(segments: int) -> list[Curve]:
    """A thin strip wound round the origin, seven edges to a turn."""

    def point(step: int, offset: int) -> Point:
        radius, angle = 100 + step + offset, 2 * math.pi * step / 7
        return f"{radius * math.cos(angle):.3f}", f"{radius * math.sin(angle):.3f}"

    steps = range(segments // 2)
    return [[point(step, 0) for step in steps] + [point(step, 3) for step in reversed(steps)]]


def nested(segments: int) -> list[Curve]:
    """Diamonds, each inside the next."""
    sizes = range(1, segments // 4 + 1)
    return [[(f"{r}", "0"), ("0", f"{r}"), (f"{-r}", "0"), ("0", f"{-r}")] for r in sizes]


def digits(segments: int) -> list[Curve]:
    """The lattice, with each coordinate moved in the last half of its 1,000 digits."""
    draw = random.Random(1).randrange
    return [
        [(f"{x}.{draw(10**500):01000}", f"{y}.{draw(10**500):01000}") for x, y in snake(segments)]
    ]


SHAPES: dict[str, Callable[[int], list[Curve]]] = {
    shape.__name__: shape for shape in (fractions, comb, lattice, spiral, nested, digits)
}


def certificate(curves: list[Curve]) -> dict[str, Any]:
    """Tours on which every vertex is a terminal, with a length claim that is tight to 1e-9."""

    def value(number: str) -> float:
        top, _, bottom = number.partition("/")
        return float(top) / float(bottom or 1)

    def length(curve: Curve) -> float:
        ring = [(value(x), value(y)) for x, y in curve + curve[:1]]
        return math.fsum(math.dist(a, b) for a, b in pairwise(ring))

    groups = [{"color": str(index), "points": curve} for index, curve in enumerate(curves)]
    claims = {"length_at_most": repr(math.fsum(map(length, curves)) * (1 + 1e-9))}
    header = {"format": "noncrossing-certificate", "version": 1, "kind": "tours"}
    return {**header, "terminals": groups, "curves": groups, "claims": claims}


def driver_input(curves: list[Curve]) -> str:
    """The curves as the CGAL driver reads them."""
    blocks = (f"{len(curve)}\n" + "".join(f"{x} {y}\n" for x, y in curve) for curve in curves)
    return f"{len(curves)}\n" + "".join(blocks)
