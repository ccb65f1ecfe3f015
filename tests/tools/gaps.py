"""Shapely reads solutions as doubles, and thick ones also rounded to a tenth of their clearance.

Usage: gaps.py BINARY
"""

import itertools
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy
import pandas
import shapely
from numpy.typing import NDArray

Points = NDArray[numpy.float64]
FIXTURES = Path(__file__).resolve().parents[2] / "fixtures"


def solved(binary: Path, problem: str, table: pandas.DataFrame, *flags: str) -> Any:
    """The certificate of a hurried run."""
    with tempfile.TemporaryDirectory() as folder:
        table.to_csv(f"{folder}/in.csv", index=False)
        command = [str(binary), "solve", problem, "in.csv", "-o", "out.json", "--time-limit", "0"]
        subprocess.run([*command, *flags], cwd=folder, capture_output=True, check=True)
        return json.loads(Path(folder, "out.json").read_text())


def read(part: Any, step: float | None) -> Points:
    """The points of a curve or a colour as doubles, or as multiples of a step."""
    points = numpy.array([[float(Fraction(value)) for value in at] for at in part["points"]])
    return points if step is None else numpy.round(points / step)


def fault(certificate: Any, step: float | None = None, clearance: float = 0) -> str | None:
    """What Shapely finds wrong with the rounded solution, if anything."""
    kind = certificate["kind"]
    shape = shapely.LineString if kind == "paths" else shapely.LinearRing
    curves = [shape(read(curve, step)) for curve in certificate["curves"]]
    groups = [shapely.points(read(group, step)) for group in certificate["terminals"]]
    if not all(curve.is_simple and curve.length > 0 for curve in curves):
        return "a curve is not simple"
    if any(
        a.distance(b) < clearance or a.intersects(b) for a, b in itertools.combinations(curves, 2)
    ):
        return "two curves are too near"
    if kind != "separation":
        return None
    sides: list[tuple[bool, ...]] = []
    for group in groups:
        if any(curve.distance(group).min() < clearance for curve in curves):
            return "a point is too near to a fence"
        if any(curve.intersects(group).any() for curve in curves):
            return "a point is on a fence"
        inside = numpy.array([shapely.Polygon(curve).contains(group) for curve in curves])
        sides.extend({tuple(column) for column in inside.T})
    return None if len(set(sides)) == len(sides) == len(groups) else "a point is misplaced"


def tables() -> Iterator[tuple[str, Points, NDArray[numpy.int64]]]:
    """Distinct points, many of them on common lines, with their colours."""
    rng = numpy.random.default_rng(0)
    lattice = numpy.array(list(itertools.product(range(12), repeat=2)), dtype=float)
    yield "a lattice", lattice, rng.integers(2, size=len(lattice))
    yield "a lattice of 7 colours", lattice, rng.integers(7, size=len(lattice))
    sparse = numpy.unique(rng.integers(40, size=(200, 2)), axis=0).astype(float)
    colors = rng.integers(2, size=len(sparse))
    colors[[20, 70, 120]] = [2, 3, 3]
    yield "colours of one and two points", sparse, colors
    penguins = pandas.read_csv(FIXTURES / "penguins_bill.csv").drop_duplicates(["x", "y"])
    yield "penguins", penguins[["x", "y"]].to_numpy(), pandas.factorize(penguins["color"])[0]


def placings(points: Points) -> Iterator[tuple[str, Points]]:
    """The points as other programs hand them over."""
    turned = points @ numpy.array([[numpy.cos(1), numpy.sin(1)], [-numpy.sin(1), numpy.cos(1)]])
    yield "standardised", (points - points.mean(axis=0)) / points.std(axis=0)
    yield "rotated", turned
    yield "projected", 3 * turned + [450_000, 5_400_000]


def faults(binary: Path) -> Iterator[tuple[str, str | None]]:
    """Each run, with what is wrong with it."""
    for name, original, colors in tables():
        for placing, points in placings(original):
            table = pandas.DataFrame({"x": points[:, 0], "y": points[:, 1], "color": colors})
            distances = numpy.linalg.norm(points[:, None] - points, axis=2)
            clearance = distances[colors[:, None] != colors].min() / 10
            for problem in ("separate", "tours"):
                run = f"{problem} on {name}, {placing}"
                yield run, fault(solved(binary, problem, table))
                thick = solved(binary, problem, table, "--clearance", str(clearance))
                yield f"{run}, thick", fault(thick, clearance=clearance)
                yield f"{run}, thick and rounded", fault(thick, step=clearance / 10)
            pairs = table.sample(24, random_state=0).assign(color=numpy.arange(24) // 2)
            yield f"paths on {name}, {placing}", fault(solved(binary, "paths", pairs))


def main() -> None:
    """Exits with 1 if Shapely finds a fault."""
    runs = list(faults(Path(sys.argv[1]).resolve()))
    failed = [f"{run}: {found}" for run, found in runs if found]
    print(*failed, f"{len(runs) - len(failed)} of {len(runs)} solutions hold in Shapely", sep="\n")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
