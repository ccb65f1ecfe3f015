"""Prints a certificate for a fence that a Python program found. It needs only the standard library.

python examples/write_certificate.py | noncrossing check -
"""

import json
import math
from fractions import Fraction

Point = tuple[float | Fraction, float | Fraction]


def exact(points: list[Point]) -> list[list[str]]:
    """A fraction becomes p/q, and a float the shortest decimal that gives it back."""
    return [[str(x), str(y)] for x, y in points]


def certificate(terminals: dict[str, list[Point]], fences: list[list[Point]]) -> str:
    edges = ((fence[at - 1], fence[at]) for fence in fences for at in range(len(fence)))
    length = math.fsum(math.dist(a, b) for a, b in edges)
    return json.dumps(
        {
            "format": "noncrossing-certificate",
            "version": 1,
            "kind": "separation",
            "terminals": [{"color": color, "points": exact(p)} for color, p in terminals.items()],
            "curves": [{"points": exact(fence)} for fence in fences],
            # The float sum may be a little too low, so leave it room.
            "claims": {"length_at_most": str(length * (1 + 1e-9))},
        }
    )


if __name__ == "__main__":
    terminals: dict[str, list[Point]] = {"red": [(1, 1), (Fraction(1, 3), 2)], "blue": [(4, 3)]}
    print(certificate(terminals, fences=[[(0, 0), (4.5, 0), (0, 3.1)]]))
