"""Tours and trees in plane graphs: quality, gaps, speed, and the planarity test.

The peers are NetworkX's Steiner tree approximation and its planarity test.
"""

import csv
import json
import math
import random
import tempfile
from collections.abc import Callable
from pathlib import Path

import networkx as nx
from harness import Run, header, parser, row, run

Colouring = Callable[[int, int, random.Random], bool]

COLOURINGS: dict[str, Colouring] = {
    "ragged border": lambda x, _, rng: x + rng.gauss(0, 6) < 50,
    "ragged patches": lambda x, y, rng: math.sin(x / 6) + math.sin(y / 7) < rng.gauss(0, 0.4),
    "random colours": lambda _x, _y, rng: rng.random() < 0.5,
}


def grid(path: Path, width: int, height: int, is_red: Colouring) -> Path:
    """Writes a grid of unit edges whose vertices all have a colour."""
    rng = random.Random(1)
    cells = [(y * width + x, x, y) for y in range(height) for x in range(width)]
    nodes = [
        {"id": at, "x": x, "y": y, "color": "red" if is_red(x, y, rng) else "blue"}
        for at, x, y in cells
    ]
    edges = [{"source": at - 1, "target": at} for at, x, _ in cells if x]
    edges += [{"source": at - width, "target": at} for at, _, y in cells if y]
    path.write_text(json.dumps({"nodes": nodes, "edges": edges}))
    return path


def figures(result: Run) -> list[str]:
    """Length, bound, gap and times, or why there are none."""
    times = [f"{result.seconds:.1f}", f"{result.cpu_seconds:.1f}"]
    if result.exit_code == 2:
        return [result.stderr.splitlines()[-1].rsplit(": ", 1)[-1], "", "", *times]
    report = result.report
    lengths = [f"{report[key]:.10g}" for key in ("length", "lower_bound")]
    return [*lengths, f"{report['gap']:.2%}", *times]


FIGURES = ("length", "bound", "proved gap", "seconds", "CPU seconds")


def peer_tree(path: Path) -> float:
    """The weight of NetworkX's Steiner tree."""
    records = [line.split() for line in path.read_text().lower().splitlines() if line.strip()]
    graph = nx.Graph()
    graph.add_weighted_edges_from((it[1], it[2], int(it[3])) for it in records if it[0] == "e")
    terminals = [it[1] for it in records if it[0] == "t"]
    return float(nx.approximation.steiner_tree(graph, terminals).size("weight"))


def steiner(binary: Path, data: Path, _scratch: Path) -> None:
    """One colour, against the published optima."""
    header("file", "optimum", "excess", "NetworkX's excess", *FIGURES)
    with (data / "steiner/optima.csv").open() as table:
        for case in (it for it in csv.DictReader(table) if it["planar"] == "yes"):
            path, optimum = data / "steiner" / case["file"], int(case["optimum"])
            result = run(binary, "solve", "trees", path, "--json")
            if not result.report["lower_bound"] <= optimum <= result.report["length"]:
                raise RuntimeError(f"{path.name} contradicts its published optimum")
            excess = [
                f"{it / optimum - 1:.2%}" for it in (result.report["length"], peer_tree(path))
            ]
            row([path.name, optimum, *excess, *figures(result)])


def grids(binary: Path, _data: Path, scratch: Path) -> None:
    """Two colours on 10,000 and on 100,000 vertices, with the default work."""
    header("grid", "problem", *FIGURES)
    cases = [(100, 100, name) for name in COLOURINGS] + [(317, 316, "ragged patches")]
    for width, height, name in cases:
        path = grid(scratch / "grid.json", width, height, COLOURINGS[name])
        for problem in ("trees", "tours"):
            result = run(binary, "solve", problem, path, "--json")
            row([f"{width} by {height}, {name}", problem, *figures(result)])


def exact(binary: Path, _data: Path, scratch: Path) -> None:
    """How far the dynamic program reaches on randomly coloured grids."""
    header("grid", "problem", *FIGURES)
    for width, height in ((3, 40), (5, 5), (6, 6), (7, 7), (8, 8), (12, 12)):
        path = grid(scratch / "grid.json", width, height, COLOURINGS["random colours"])
        for problem in ("trees", "tours"):
            result = run(binary, "solve", problem, path, "--method", "exact", "--json")
            row([f"{width} by {height}", problem, *figures(result)])


def streets(binary: Path, data: Path, _scratch: Path) -> None:
    """Street networks, with every vertex a terminal."""
    header("file", "problem", *FIGURES)
    for path in sorted(
        it for it in (data / "graphs").iterdir() if it.suffix in (".gr", ".graphml")
    ):
        for problem in ("trees", "tours"):
            row([path.name, problem, *figures(run(binary, "solve", problem, path, "--json"))])


def random_graph(rng: random.Random) -> "nx.Graph[int]":
    """A graph near the border of planarity: sparse, or a thinned lattice with stray edges."""
    if rng.random() < 0.5:
        count = rng.randint(5, 60)
        return nx.gnm_random_graph(count, int(count * rng.uniform(0.9, 1.5)) + 3, seed=rng)
    lattice = nx.triangular_lattice_graph(rng.randint(2, 6), rng.randint(3, 12))
    names = dict(zip(lattice, rng.sample(range(len(lattice)), len(lattice)), strict=True))
    graph, kept = nx.empty_graph(len(names)), rng.uniform(0.5, 1)
    graph.add_edges_from((names[a], names[b]) for a, b in lattice.edges if rng.random() < kept)
    graph.add_edges_from(rng.sample(range(len(names)), 2) for _ in range(rng.randint(0, 2)))
    return graph


def planarity(binary: Path, _data: Path, scratch: Path) -> None:
    """The planarity test beside NetworkX's."""
    rng, path, count = random.Random(1), scratch / "graph.gr", 10_000
    planar = disagreements = 0
    for _ in range(count):
        graph = random_graph(rng)
        edges = "".join(f"E {a + 1} {b + 1} 1\n" for a, b in graph.edges)
        path.write_text(f"SECTION Graph\nNodes {len(graph)}\n{edges}SECTION Terminals\nT 1\n")
        result = run(binary, "solve", "trees", path, "--threads", 1)
        expected = nx.is_planar(graph)
        planar += expected
        disagreements += result.exit_code != 0 or expected == ("not planar" in result.stderr)
    header("graphs", "planar", "disagreements with NetworkX")
    row([count, planar, disagreements])


def main() -> None:
    """Runs the chosen parts."""
    parts = {part.__name__: part for part in (steiner, grids, exact, streets, planarity)}
    command = parser(__doc__)
    command.add_argument("--only", choices=parts, nargs="+", default=list(parts))
    arguments = command.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.only:
            parts[name](arguments.binary, arguments.data, Path(scratch))


if __name__ == "__main__":
    main()
