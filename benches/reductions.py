"""Reduces every Max-2SAT and Steiner file with a witness, and checks the result."""

import random
import tempfile
from pathlib import Path

from harness import Run, header, parser, row, run

# The weight, or None for a hard clause, and the literals.
Clause = tuple[int | None, list[int]]


def clauses_of(path: Path) -> list[Clause]:
    """Reads a file with one clause on each line, and no top weight."""
    clauses: list[Clause] = []
    for words in map(str.split, path.read_text().splitlines()):
        if words and words[0][0] not in "cp":
            weight = words.pop(0) if path.suffix == ".wcnf" else "1"
            literals = [int(word) for word in words[: words.index("0")]]
            clauses.append((None if weight == "h" else int(weight), literals))
    return clauses


def good_assignment(clauses: list[Clause]) -> tuple[set[int], int]:
    """True literals that no single flip improves, and the weight that they leave unsatisfied."""
    hard = sum(weight or 0 for weight, _ in clauses) + 1

    def cost(true: set[int]) -> int:
        return sum(weight or hard for weight, literals in clauses if true.isdisjoint(literals))

    variables = sorted({abs(literal) for _, literals in clauses for literal in literals})
    true = {-variable for variable in variables}
    least, before = cost(true), None
    order = random.Random(0)
    while least != before:
        before = least
        for variable in order.sample(variables, len(variables)):
            flipped = true ^ {variable, -variable}
            if cost(flipped) < least:
                true, least = flipped, cost(flipped)
    return true, least


def figures(built: Run, certificate: Path, binary: Path) -> list[str]:
    """The file's size, and what it takes to build it and to check it."""
    checked = run(binary, "check", certificate)
    if built.exit_code or checked.exit_code:
        raise RuntimeError(built.stdout + built.stderr + checked.stdout + checked.stderr)
    times = [f"{it.seconds:.1f} ({it.cpu_seconds:.1f})" for it in (built, checked)]
    memory = max(built.megabytes, checked.megabytes)
    return [f"{certificate.stat().st_size / 1e6:.1f}", *times, f"{memory:.0f}"]


def main() -> None:
    """Prints a table for each reduction."""
    arguments = parser(__doc__).parse_args()
    binary, data = arguments.binary, arguments.data
    titles = ("file MB", "reduce s (CPU)", "check s (CPU)", "peak MB")
    with tempfile.TemporaryDirectory() as folder:
        witness, certificate = Path(folder, "witness"), Path(folder, "certificate.json")
        output = ("-o", certificate, "--json")
        header("formula", "unsatisfied", "pairs", *titles)
        for path in sorted(data.glob("maxsat/*cnf")):
            true, cost = good_assignment(clauses_of(path))
            witness.write_text(f"v {' '.join(map(str, true))} 0\n")
            flags = ("--unsatisfied", cost, "--assignment", witness)
            built = run(binary, "reduce", "max2sat", path, *flags, *output)
            row([path.name, cost, built.report["pairs"], *figures(built, certificate, binary)])

        header("graph", "budget", "vertices", "edges", *titles)
        refusals = []
        for path in sorted([*data.glob("steiner/*.stp"), *data.glob("steiner/*.gr")]):
            bare = run(binary, "reduce", "steiner", path, "--budget", 0)
            if bare.exit_code:
                reason = bare.stderr.splitlines()[-1].partition(f"{path}: ")[2]
                refusals.append([path.name, f"{bare.seconds:.2f}", reason])
                continue
            tree = run(binary, "solve", "trees", path, "--time-limit", 1, "-o", witness, "--json")
            budget = round(tree.report["length"])
            flags = ("--budget", budget, "--tree", witness)
            built = run(binary, "reduce", "steiner", path, *flags, *output)
            sizes = [built.report["vertices"], built.report["edges"]]
            row([path.name, budget, *sizes, *figures(built, certificate, binary)])
        header("refused", "s", "reason")
        for refusal in refusals:
            row(refusal)


if __name__ == "__main__":
    main()
