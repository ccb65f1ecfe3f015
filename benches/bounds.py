"""The gaps that the lower bounds prove, and the time to find and to check them.

A run that asks for an epsilon stops as soon as it is proved. The CPU time of finding is that of
the whole run, less that of a run which accepts any bound.
"""

import csv
import math
import random
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import harness

BORDER = "ragged border"


@dataclass
class Job:
    """One run, with the gap that it has to prove and the seconds that it may take."""

    problem: str
    instance: str
    epsilon: float | None = None
    seconds: float | None = None
    optimum: float | None = None


def points(*names: str) -> list[str]:
    """The paths of point files in the data folder."""
    return [f"points/{name}.csv" for name in names]


def ragged_border(scratch: Path) -> Path:
    """100,000 random places of two countries that mingle along a winding border."""
    rng, path, rows = random.Random(1), scratch / "border.csv", ["x,y,color"]
    for _ in range(100_000):
        x, y = rng.randrange(10**7), rng.randrange(10**7)
        is_east = x + rng.gauss(0, 60_000) + 600_000 * math.sin(y / 400_000) > 5_000_000
        rows.append(f"{x},{y},{'east' if is_east else 'west'}")
    path.write_text("\n".join(rows))
    return path


def known_optima(data: Path) -> list[Job]:
    """The instances whose optimum another program has computed."""
    with (data / "reference.csv").open() as table:
        rows = [row for row in csv.DictReader(table) if row["status"] == "optimum"]
    return [Job(row["problem"], row["instance"], 1e-4, 60, float(row["length"])) for row in rows]


def suites(data: Path) -> dict[str, list[Job]]:
    """The runs, by the name of their table."""
    apart = points("penguins_adelie_gentoo", "cities_cz_sk_pop15000", "cities_es_pt_pop15000")
    ragged = points("penguins_bill", "cities_ee_lv_lt_pop5000", "cities_es_pt_pop1000")
    amacrine, urkiola, lansing = points("amacrine", "urkiola", "lansing3")
    countries = points(
        "cities_cz_sk_pop15000",
        "cities_es_pt_pop15000",
        "cities_es_pt_pop1000",
        "cities_fr_de_pop500",
    )
    return {
        "optima": known_optima(data),
        "mixed": [
            Job("tours", "random 50 1 2", 0.02, 120),
            Job("tours", "random 50 2 2", 0.02, 120),
            Job("tours", "random 100 1 2", 0.005, 15),
            Job("tours", amacrine, 0.005, 60),
            Job("separate", amacrine, 0.005, 60),
            Job("separate", "random 300 1 3", 0.01, 180),
            Job("tours", "random 10000 1 2", 0.3, 60),
        ],
        "thousands": [
            Job("tours", "random 1000 1 2", 0.01, 300),
            Job("separate", "random 1000 1 2", 0.02, 300),
            Job("separate", urkiola, 0.02, 300),
            Job("tours", urkiola, 0.02, 300),
            Job("separate", lansing, 0.03, 1200),
            Job("tours", "random 3000 1 2", 0.02, 1800),
        ],
        "border": [Job("separate", BORDER, 0.02, 600)],
        "countries": [Job("tours", name, 0.03, 60) for name in countries],
        "fences": [Job("separate", name, 1e-4, 10) for name in apart]
        + [Job("separate", name, 0.02, 120) for name in ragged],
        "default": [
            Job("tours", "tsplib/pr1002.tsp"),
            Job("tours", "random 100 1 2"),
            Job("tours", amacrine),
            Job("tours", "random 1000 1 2"),
            Job("tours", "random 10000 1 2"),
            Job("separate", "random 1000 1 3"),
            Job("separate", "points/cities_es_pt_pop1000.csv"),
        ],
    }


def measure(job: Job, binary: Path, data: Path, scratch: Path, *, timed: bool) -> bool:
    """Prints the row of a job, and returns whether it met its target."""
    is_border, certificate = job.instance == BORDER, scratch / "out.json"
    source = ragged_border(scratch) if is_border else harness.instance(job.instance, data, scratch)
    command = [binary, "solve", job.problem, source, "--json", "-o", certificate]
    search = harness.run(*command, "--epsilon", 1e9).cpu_seconds if timed else None
    solved = harness.run(*command, *(["--epsilon", job.epsilon] if job.epsilon else []))
    checked = harness.run(binary, "check", certificate, "--instance", source, "--json")
    report = checked.report
    if job.optimum is not None and report["lower_bound"] > job.optimum + 1e-4:
        sys.exit(f"{job.instance}: the bound {report['lower_bound']} is above the optimum")
    met = solved.exit_code == 0 and solved.seconds <= (job.seconds or solved.seconds)
    harness.row(
        [
            job.problem,
            Path(job.instance).stem,
            f"{100 * job.epsilon:g}% in {job.seconds:g} s" if job.epsilon else "",
            f"{100 * report['gap']:.2g}%",
            f"{solved.seconds:.1f}",
            f"{solved.cpu_seconds:.1f}",
            "" if search is None else f"{max(solved.cpu_seconds - search, 0):.1f}",
            f"{checked.cpu_seconds:.2f}",
            f"{solved.megabytes:.0f}",
            "" if met else "missed",
        ]
    )
    return met


def main() -> None:
    """Prints a table for each suite, and exits with 1 if a target is missed."""
    parser = harness.parser(__doc__)
    parser.add_argument("--suite", action="append", help="run only this table")
    parser.add_argument("--split", action="store_true", help="time the search alone as well")
    arguments = parser.parse_args()
    every, met = suites(arguments.data), []
    if unknown := set(arguments.suite or []) - set(every):
        parser.error(f"no suite {min(unknown)}; choose from {', '.join(every)}")
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.suite or every:
            times = ("wall s", "CPU s", "finding CPU s", "checking CPU s")
            harness.header(name, "instance", "target", "proven gap", *times, "MB", "")
            met += [
                measure(job, arguments.binary, arguments.data, Path(scratch), timed=arguments.split)
                for job in every[name]
            ]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
