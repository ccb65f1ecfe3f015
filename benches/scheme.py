"""The approximation scheme: its ratio and time by instance, by budget and by size."""

import csv
import statistics
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from harness import header, instance, parser, row, run
from matplotlib.figure import Figure

PROBLEMS = {"tours": 2, "separate": 3}
BUDGETS = ((1, 4), (1, 6), (2, 4), (3, 4))
LENGTHS = {
    "table_length": "in the tables",
    "length_before_taut": "un-snapped",
    "length_after_taut": "pulled taut",
}


@dataclass
class Bench:
    """The binary, the reference lengths, and a folder for instances."""

    binary: Path
    data: Path
    scratch: Path

    def solve(self, problem: str, name: str, *flags: object) -> dict[str, Any]:
        """The scheme's own report, with the time of the whole command; empty if it found nothing."""
        points = instance(name, self.data, self.scratch)
        result = run(self.binary, "solve", problem, points, "--method", "scheme", "--json", *flags)
        if "no solution keeps to this budget" in result.stderr:
            return {}
        return {**result.report["scheme"], "wall": result.seconds, "cpu": result.cpu_seconds}

    def references(self, *sizes: int) -> list[tuple[str, str, float]]:
        """The problem, name and reference length of the random instances of these sizes."""
        with (self.data / "reference.csv").open() as file:
            rows = [line for line in csv.DictReader(file) if line["instance"].startswith("random")]
        chosen = (line for line in rows if int(line["n"]) in sizes)
        return [(line["problem"], line["instance"], float(line["length"])) for line in chosen]


def defaults(bench: Bench) -> None:
    """What a user gets with no flags."""
    header("problem", "instance", "budget", "shifts", *LENGTHS.values(), "seconds", "CPU seconds")
    for problem, name, reference in bench.references(10, 12, 100, 1000):
        found = bench.solve(problem, name)
        budget = f"seeded, r = {found['r']}" if found["seeded"] else f"{found['portals']} portals"
        ratios = (f"{found[key] / reference:.4f}" for key in LENGTHS)
        times = (f"{found[key]:.1f}" for key in ("wall", "cpu"))
        row((problem, name, budget, found["shifts"], *ratios, *times))


def budgets(bench: Bench, figure: Figure, shifts: int) -> None:
    """Means over the instances of 10 points, each the best of some shifts."""
    ratio, time = figure.axes[:2]
    labels = [f"{portals}, {crossings}" for portals, crossings in BUDGETS]
    header("problem", "portals, crossings", *LENGTHS.values(), "CPU seconds a shift")
    for colour, problem in enumerate(PROBLEMS):
        cases = [case for case in bench.references(10) if case[0] == problem]
        means = []
        for label, (portals, crossings) in zip(labels, BUDGETS, strict=True):
            flags = ("--portals", portals, "--crossings", crossings, "--shifts", shifts)
            runs = [(bench.solve(problem, name, *flags), best) for _, name, best in cases]
            mean = [statistics.mean(found[key] / best for found, best in runs) for key in LENGTHS]
            means.append([*mean, statistics.mean(found["cpu"] for found, _ in runs) / shifts])
            row((problem, label, *(f"{value:.3f}" for value in means[-1])))
        tables, _, taut, seconds = zip(*means, strict=True)
        ratio.plot(labels, tables, f"C{colour}s--", label=f"{problem}, in the tables")
        ratio.plot(labels, taut, f"C{colour}o-", label=f"{problem}, pulled taut")
        time.plot(labels, seconds, f"C{colour}o-", label=problem)
    across = "portals a boundary, crossings a cell"
    ratio.set(title=f"n = 10, shifts: {shifts}", xlabel=across, ylabel="length / optimum")
    time.set(title="n = 10", xlabel=across, ylabel="CPU seconds a shift", yscale="log")


def sizes(bench: Bench, figure: Figure) -> None:
    """The time of two shifts at a fixed budget."""
    full = ("--portals", 1, "--crossings", 4)
    seeded = ("--seeding", "always", "--r", 64)
    header("tours", "n", "CPU seconds")
    for label, flags, counts in (
        ("1 portal, 4 crossings", full, (10, 30, 100, 300)),
        ("seeded, r = 64", seeded, (10, 100, 300, 1000)),
    ):
        runs = {n: bench.solve("tours", f"random {n} 1 2", *flags, "--shifts", 2) for n in counts}
        seconds = {n: found["cpu"] for n, found in runs.items() if found}
        for n in counts:
            row((label, n, f"{seconds[n]:.2f}" if n in seconds else "no solution"))
        figure.axes[2].loglog(list(seconds), list(seconds.values()), "o-", label=label)
    figure.axes[2].set(title="tours, 2 shifts", xlabel="points", ylabel="CPU seconds")


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--only", choices=("defaults", "plot"))
    arguments.add_argument("--plot", type=Path, default=Path("scheme.svg"))
    arguments.add_argument("--shifts", type=int, default=1)
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(args.binary, args.data, Path(scratch))
        if args.only != "plot":
            defaults(bench)
        if args.only != "defaults":
            figure = Figure(figsize=(12, 3.8), layout="constrained")
            figure.subplots(1, 3)
            budgets(bench, figure, args.shifts)
            sizes(bench, figure)
            for axes in figure.axes:
                axes.legend(frameon=False, fontsize=8)
                axes.grid(alpha=0.3)
            figure.savefig(args.plot, metadata={"Date": None})


if __name__ == "__main__":
    main()
