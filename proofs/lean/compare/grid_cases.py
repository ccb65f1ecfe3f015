"""Random certificates on small grids, where contacts, straight angles and ties are the rule."""

import decimal
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from random import Random
from typing import Any

Point = tuple[int, int]
Curve = list[Point]
Certificate = dict[str, Any]
Placement = Callable[[int, int], tuple[Fraction | int, Fraction | int]]

KINDS = ("tours", "separation", "paths")
# Affine maps keep every contact. The last two put the points beyond the reach of a filter.
PLACEMENTS: tuple[Placement, ...] = (
    lambda x, y: (x, y),
    lambda x, y: (-y, x),
    lambda x, y: (3 * x - 4 * y, 4 * x + 3 * y),
    lambda x, y: (x + 50 * y, y),
    lambda x, y: (Fraction(x, 3), Fraction(y - 5, 7)),
    lambda x, y: (Fraction(x, 10**40), Fraction(y, 10**40)),
    lambda x, y: (10**30 + x, y - 10**30),
    lambda x, y: (x, x + Fraction(y, 10**17)),
    lambda x, y: (x, x + Fraction(y, 10**25)),
)


def certificate(kind: str, terminals: list[Any], curves: list[Any], **claims: Any) -> Certificate:
    header = {"format": "noncrossing-certificate", "version": 1, "kind": kind}
    return {**header, "terminals": terminals, "curves": curves, "claims": claims}


def scribbles(rng: Random, count: int) -> list[Curve]:
    """A few points each, in boxes that may overlap."""
    side, shift = rng.randint(2, 4), rng.randint(0, 5)
    return [
        [(shift * k + rng.randint(0, side), rng.randint(0, side)) for _ in range(rng.randint(2, 5))]
        for k in range(min(count, 3))
    ]


def bands(rng: Random, count: int) -> list[Curve]:
    """Jagged strips, one above the other."""
    xs = range(rng.randint(2, max(3, 40 // count)))
    return [
        [(x, 4 * k + rng.randint(0, 1)) for x in xs]
        + [(x, 4 * k + rng.randint(2, 3)) for x in reversed(xs)]
        for k in range(count)
    ]


def rings(rng: Random, count: int) -> list[Curve]:
    """Nested squares with dents."""

    def ring(radius: int) -> Curve:
        side = [(radius, -radius)]
        inner = range(2 - radius, radius - 1)
        heights = sorted(rng.sample(inner, min(len(inner), rng.randint(0, 20 // count))))
        side += [(radius - rng.randint(0, 1), y) for y in heights]
        return [p for a, b in ((1, 0), (0, 1), (-1, 0), (0, -1)) for p in turned(side, a, b)]

    def turned(side: Curve, cos: int, sin: int) -> Curve:
        return [(cos * x - sin * y, sin * x + cos * y) for x, y in side]

    return [ring(2 * k + 2) for k in range(count)]


def edges(curve: list[Any], closed: bool) -> list[tuple[Any, Any]]:
    return list(pairwise(curve + curve[:1] if closed else curve))


def regions(rng: Random, fences: list[Curve]) -> list[Curve]:
    """Points of the grid that lie on no fence, grouped by the fences round them."""
    xs, ys = (sorted(point[axis] for fence in fences for point in fence) for axis in (0, 1))
    points = [(x + rng.choice((-1, 1)), y + 1) for fence in fences for x, y in fence[:2] * 2]
    points += [(x + 1, y + dy) for (x, y), *_ in fences for dy in (1, 3)]
    for _ in range(rng.choice((5, 60))):
        points.append((rng.randint(xs[0] - 1, xs[-1] + 1), rng.randint(ys[0] - 1, ys[-1] + 1)))
    sides = [(k, a, b) for k, fence in enumerate(fences) for a, b in edges(fence, True)]
    found: dict[int, Curve] = {}
    for x, y in [*points, (xs[0] - 1, ys[0])]:
        inside = 0
        for k, (ax, ay), (bx, by) in sides:
            turn = (bx - ax) * (y - ay) - (by - ay) * (x - ax)
            if turn == 0 and (ax - x) * (bx - x) + (ay - y) * (by - y) <= 0:
                break
            if (ay <= y < by and turn > 0) or (by <= y < ay and turn < 0):
                inside ^= 1 << k
        else:
            found.setdefault(inside, []).append((x, y))
    return list(found.values())


def terminals_of(rng: Random, kind: str, curves: list[Curve]) -> list[Curve]:
    if kind == "separation":
        return regions(rng, curves)
    if kind == "paths":
        return [rng.sample([curve[0], curve[-1]] * 2, rng.choice((3, 4))) for curve in curves]
    groups = []
    for curve in curves:
        middles = [((ax + bx) // 2, (ay + by) // 2) for (ax, ay), (bx, by) in edges(curve, True)]
        groups.append(rng.choices(curve + middles, k=rng.randint(1, 2 * len(curve))))
    return groups


def damage(rng: Random, groups: list[Any], curves: list[Any]) -> None:
    """One small change, which may or may not be a fault."""
    group, curve, other = rng.choice(groups), rng.choice(curves), rng.choice(curves)
    points = rng.choice((group, curve))["points"]
    at = rng.randrange(len(points))
    match rng.randrange(12):
        case 0:
            curves.remove(curve)
        case 1:
            curves.append({**curve, "points": [(x - 999, y) for x, y in curve["points"]]})
        case 2:
            group["color"] = rng.choice(groups)["color"] + rng.choice(("", "'"))
        case 3:
            rng.choice(groups)["points"].append(rng.choice(group["points"]))
        case 4:
            del points[at]
        case 5:
            points[at] = rng.choice(other["points"])
        case 6:
            (ax, ay), (bx, by) = rng.choice(edges(other["points"], True))
            points[at] = ((ax + bx) // 2, (ay + by) // 2)
        case _:
            points[at] = (points[at][0] + rng.randint(-3, 3), points[at][1] + rng.randint(-3, 3))


def length_claim(rng: Random, closed: bool, groups: list[Any], curves: list[Any]) -> str:
    """The length to 60 digits, which is a tie if it is rational, or that times 1 ± 1e-30."""
    weights = {group["color"]: group.get("weight", 1) for group in groups}
    with decimal.localcontext(decimal.Context(prec=60)):
        total = decimal.Decimal(0)
        for curve in curves:
            for (ax, ay), (bx, by) in edges(curve["points"], closed):
                square = (bx - ax) ** 2 + (by - ay) ** 2
                root = (decimal.Decimal(square.numerator) / square.denominator).sqrt()
                total += weights.get(curve.get("color"), 1) * root
        return str(total * (1 + decimal.Decimal(rng.choice((-1, 0, 1, 1, 1))).scaleb(-30)))


def solution(rng: Random, kind: str, count: int) -> tuple[list[Any], list[Any]]:
    """The groups and curves of a certificate that is often feasible."""
    # Even coordinates leave room for terminals between the vertices.
    shapes = rng.choice((scribbles, bands, rings))(rng, count)
    shapes = [[(2 * x, 2 * y) for x, y in shape] for shape in shapes]
    groups: list[Any] = [
        {"color": f"c{k}", "points": points}
        | ({"weight": rng.choice((1, 7, 10**20))} if kind == "paths" and k % 2 else {})
        for k, points in enumerate(terminals_of(rng, kind, shapes))
    ]
    curves = [
        {"points": shape[:: rng.choice((1, -1))]}
        | ({} if kind == "separation" else {"color": f"c{k}"})
        for k, shape in enumerate(shapes)
    ]
    rng.shuffle(curves)
    return groups, curves


def grid_case(rng: Random, kind: str) -> Certificate:
    count = 70 if rng.random() < 0.01 else rng.choice((1, 1, 2, 2, 3, 6))
    groups, curves = solution(rng, kind, count)
    if rng.random() < 0.5:
        damage(rng, groups, curves)
    place = rng.choice(PLACEMENTS)
    for item in groups + curves:
        item["points"] = [place(*point) for point in item["points"]]
    claims = {"length_at_most": length_claim(rng, kind != "paths", groups, curves)}
    return certificate(kind, groups, curves, **(claims if rng.random() < 0.7 else {}))


def bound_case(rng: Random, kind: str) -> Certificate:
    """A well-formed proof with random multipliers, and a claim far above what it shows."""
    groups, curves = solution(rng, kind, 60 if rng.random() < 0.02 else rng.randint(1, 2))
    exponent, trees = rng.randint(-12, -3), []
    for group in groups:
        skip, stops, size = rng.choice((0, 0, 1)), len(set(group["points"])), 2**-exponent
        penalties = [rng.randint(-size, size) for _ in range(0, stops, skip + 1)]
        if stops > 1:
            trees.append({"color": group["color"], "skip": skip, "penalties": penalties})
    closed = {"closed-curves": {"unit_exponent": exponent, "trees": trees}}
    proof = "straight-lines" if kind == "paths" else closed
    return certificate(kind, groups, curves, optimum_at_least="1e30", optimum_proof=proof)
