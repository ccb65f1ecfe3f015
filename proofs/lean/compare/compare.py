"""Compares the verified checker with `noncrossing check`.

The theorem says that an acceptance is right. This tests what it leaves open: that the file is read
rightly, that the printed numbers are the file's, and that true claims are not rejected.
"""

import argparse
import json
import math
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import Any

import text_cases
from grid_cases import KINDS, Certificate, bound_case, grid_case

LEAN = Path(__file__).resolve().parent.parent
CERTS = LEAN.parent.parent / "certs"
EXIT_CODES = {"proved": 0, "rejected:": 1, "not": 2}


@dataclass
class Outcome:
    """What both checkers made of a file."""

    file: Path
    code: int
    words: str
    report: dict[str, Any]

    @property
    def rust_code(self) -> int:
        return 0 if self.report["valid"] else 2 if "error" in self.report else 1

    @property
    def unchecked(self) -> list[str]:
        return re.findall(r"^  unchecked: (\w+)$", self.words, re.MULTILINE)

    @property
    def ratio(self) -> Fraction | None:
        found = re.search(r"at most ([\d.]+) times", self.words)
        return Fraction(found[1]) if found else None

    def number(self, after: str) -> Fraction | None:
        found = re.search(after + r" ([-\d./]+)$", self.words, re.MULTILINE)
        return Fraction(found[1]) if found else None

    def demand(self, holds: bool, fault: str) -> None:
        if not holds:
            sys.exit(f"{fault}\n{self.file}: {self.words}\n{self.report}")


def load(file: Path) -> Any:
    return json.loads(file.read_bytes(), parse_float=str)


def exact(number: str | int | None) -> Fraction | None:
    return None if number is None else Fraction(number)


class Checkers:
    def __init__(self, rust: Path, lean: Path, scratch: Path) -> None:
        self.rust, self.lean, self.scratch, self.written = rust, lean, scratch, 0

    def write(self, content: bytes | Certificate) -> Path:
        self.written += 1
        file = self.scratch / f"{self.written}.json"
        if not isinstance(content, bytes):
            content = json.dumps(content, default=str).encode()
        file.write_bytes(content)
        return file

    def run(self, files: list[Path], batch: int = 500) -> list[Outcome]:
        outcomes = []
        for start in range(0, len(files), batch):
            some = files[start : start + batch]
            lean = subprocess.run([self.lean, *some], capture_output=True, check=False)
            rust = subprocess.run(
                [self.rust, "check", "--json", *some], capture_output=True, check=False
            )
            verdicts = re.split(r"\n(?! )", lean.stdout.decode())[:-1]
            if lean.stderr or len(verdicts) != len(some):
                sys.exit(
                    f"verify failed after {len(verdicts)} files from {some[0]}: {lean.stderr!r}"
                )
            for file, verdict, line in zip(some, verdicts, rust.stdout.splitlines(), strict=True):
                words = verdict.removeprefix(f"{file}: ")
                outcomes.append(
                    Outcome(file, EXIT_CODES[words.split()[0]], words, json.loads(line))
                )
            worst = max(outcome.code for outcome in outcomes[start:])
            outcomes[-1].demand(lean.returncode == worst, f"the exit code is {lean.returncode}")
        for outcome in outcomes:
            if outcome.code == 0:
                states_the_claims(outcome)
        return outcomes

    def agree(self, contents: Iterable[bytes | Certificate]) -> list[Outcome]:
        outcomes = self.run([self.write(content) for content in contents])
        for outcome in outcomes:
            outcome.demand(outcome.code == outcome.rust_code, "the verdicts differ")
        return outcomes


def states_the_claims(outcome: Outcome) -> None:
    """Each claim is printed exactly, or is named as unchecked."""
    claims = load(outcome.file).get("claims", {})
    length, bound = outcome.number("length is at most"), outcome.number("shorter than")
    outcome.demand(length == exact(claims.get("length_at_most")), "another length is printed")
    rest = set(claims) - {"length_at_most", "optimum_proof"}
    if bound == exact(claims.get("optimum_at_least")):
        rest.discard("optimum_at_least")
    outcome.demand(rest == set(outcome.unchecked), "the unchecked claims are not those named")
    if bound and bound > 0 and outcome.report.get("length"):
        ratio = Fraction(outcome.report["length"]) / bound
        is_close = abs((outcome.ratio or 0) - ratio) <= 2e-6 * ratio
        outcome.demand(is_close, "the ratio is not the length over the bound")


def tally(name: str, outcomes: list[Outcome], least: int = 0) -> None:
    """Prints the counts. A comparison says little unless it has both verdicts often."""
    codes = Counter(outcome.code for outcome in outcomes)
    print(f"{name}: {codes[0]} proved, {codes[1]} rejected, {codes[2]} refused", flush=True)
    if min(codes[0], codes[1]) < least:
        sys.exit(f"{name}: fewer than {least} of one verdict")


def released(checkers: Checkers) -> None:
    outcomes = checkers.run(sorted(CERTS.glob("*/*.json")), batch=1)
    for outcome in outcomes:
        if outcome.code == outcome.rust_code:
            continue
        whole = load(outcome.file)
        if whole["kind"] not in KINDS:
            outcome.demand(outcome.code == 2, "a verdict on a kind that is not covered")
            continue
        # The fault has to be in an unchecked claim: without those, the file is valid.
        dropped = outcome.unchecked
        if "optimum_at_least" in dropped:
            dropped.append("optimum_proof")
        elif outcome.code == 0 and has_flawed_proof(outcome):
            dropped += ["optimum_at_least", "optimum_proof"]
        outcome.demand(bool(dropped), "the verdicts differ")
        claims = {name: claim for name, claim in whole["claims"].items() if name not in dropped}
        checkers.agree([{**whole, "claims": claims}])
    tally("certs/", outcomes, least=10)


def has_flawed_proof(outcome: Outcome) -> bool:
    """Rust objects to the form of the proof, whose trees may still show the claim."""
    fault = outcome.report.get("violation", {})
    is_too_high = re.search("shows only|above the length", fault.get("message", ""))
    return outcome.rust_code == 2 or (fault.get("code") == "lower-bound" and not is_too_high)


def reading(checkers: Checkers) -> None:
    tally("changed texts", checkers.agree(text_cases.texts()), least=20)
    files = [checkers.write(text_cases.with_claims(claims)) for claims in text_cases.CLAIMS]
    for outcome, expected in zip(checkers.run(files), text_cases.CLAIMS.values(), strict=True):
        wanted = (2, []) if expected is None else (0, expected)
        outcome.demand((outcome.code, outcome.unchecked) == wanted, f"expected {wanted}")


def grids(checkers: Checkers, rng: Random, count: int) -> None:
    for kind in KINDS:
        outcomes = checkers.agree(grid_case(rng, kind) for _ in range(count))
        tally(f"grids, {kind}", outcomes, least=count // 5)


def held_karp(whole: Certificate) -> Fraction:
    """The sum of the trees of a proof, straight from docs/bound-proofs.md."""
    proof = whole["claims"]["optimum_proof"]["closed-curves"]
    unit, total = Fraction(2) ** int(proof["unit_exponent"]), 0
    points = {group["color"]: group["points"] for group in whole["terminals"]}
    for tree in proof["trees"]:
        spots = sorted({(x // unit, y // unit) for x, y in points[tree["color"]]})
        stops = list(zip(spots[:: tree["skip"] + 1], tree["penalties"], strict=True))
        if len(stops) < 2:
            continue
        weights = [
            [math.isqrt((x - u) ** 2 + (y - v) ** 2) + p + q for (u, v), q in stops]
            for (x, y), p in stops
        ]
        first = sorted(weights[0][1:])
        units = sum((first * 2)[:2]) - sum(2 * penalty + 2 for penalty in tree["penalties"])
        keys = {at: weights[1][at] for at in range(2, len(stops))}
        while keys:
            nearest = min(keys, key=keys.__getitem__)
            units += keys.pop(nearest)
            keys = {at: min(key, weights[nearest][at]) for at, key in keys.items()}
        total += max(0, units)
    return total * unit


def bounds(checkers: Checkers, rng: Random, count: int) -> None:
    """A claim that is too high gets the bound that its proof shows, and Rust confirms that."""
    for kind in ("tours", "paths"):
        cases, restated = [bound_case(rng, kind) for _ in range(count)], []
        outcomes = checkers.run([checkers.write(case) for case in cases])
        for case, outcome in zip(cases, outcomes, strict=True):
            bound = outcome.number("shorter than") or 0
            if outcome.code == 0 and kind == "tours":
                outcome.demand(bound == held_karp(case), "the trees give another bound")
            if bound and (kind == "paths" or len(case["terminals"]) <= 2):
                restated.append({**case, "claims": {**case["claims"], "optimum_at_least": bound}})
        for outcome in checkers.agree(restated):
            outcome.demand(not outcome.unchecked, "a bound is not proved again")
        print(f"bounds, {kind}: {len(restated)} confirmed", flush=True)
        if len(restated) < count // 3:
            sys.exit("too few bounds were proved")


def solved(checkers: Checkers, rng: Random) -> None:
    """Fresh solver output, and the same with one point moved on to a vertex."""

    def solve(problem: str, table: bytes, *flags: str) -> Any:
        command = ["solve", problem, "-", "-o", "-", *flags]
        done = subprocess.run(
            [checkers.rust, *command], input=table, capture_output=True, check=False
        )
        if done.returncode != 0:
            sys.exit(f"solve {problem}: {done.stderr.decode()}")
        return json.loads(done.stdout)

    def generate(shape: str, points: int, colors: int) -> bytes:
        flags = ["--points", str(points), "--colors", str(colors), "--seed", str(rng.randrange(99))]
        return subprocess.check_output([checkers.rust, "generate", shape, *flags])

    rows = (f"{rng.random() + 3 * (i % 2)},{rng.random()},c{i % 2}\n" for i in range(600))
    solutions = [
        solve("tours", ("x,y,color\n" + "".join(rows)).encode(), "--epsilon", "0.03"),
        solve("paths", generate("uniform", 120, 60), "--time-limit", "0.3"),
    ] + [
        solve(problem, generate(shape, 400, colors), "--time-limit", "0.3")
        for shape in ("uniform", "lattice", "spiral")
        for problem, colors in (("tours", 2), ("separate", 2), ("separate", 3))
    ]
    outcomes = checkers.agree(solutions)
    for outcome in outcomes:
        outcome.demand(outcome.code == 0, "solver output is not proved")
    apart, paths, *_ = outcomes
    apart.demand(
        1 <= (apart.ratio or 0) <= 1.031, "tours that lie apart are not proved to be short"
    )
    paths.demand(paths.ratio is not None and not paths.unchecked, "straight lines are not proved")

    def moved(whole: Certificate) -> Certificate:
        copy: Certificate = json.loads(json.dumps({**whole, "claims": {}}))
        points = rng.choice(copy["curves"] + copy["terminals"])["points"]
        at = rng.randrange(len(points))
        near = rng.choice((points[at - 1], rng.choice(rng.choice(copy["curves"])["points"])))
        share = rng.choice((1, Fraction(1, 2), Fraction(1, 10**12)))
        ends = zip(map(Fraction, points[at]), map(Fraction, near), strict=True)
        points[at] = [start + share * (end - start) for start, end in ends]
        return copy

    outcomes += checkers.agree(moved(whole) for whole in solutions * 10)
    tally("solver output", outcomes, least=20)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("noncrossing", type=Path, help="the Rust binary")
    parser.add_argument("--verify", type=Path, default=LEAN / ".lake/build/bin/verify")
    parser.add_argument("--grids", type=int, default=1500, help="how many of each kind")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    # The folder stays behind after a failure, with the file that the message names.
    scratch = Path(tempfile.mkdtemp(prefix="compare-"))
    checkers = Checkers(given.noncrossing.resolve(), given.verify.resolve(), scratch)
    released(checkers)
    reading(checkers)
    grids(checkers, Random(given.seed), given.grids)
    bounds(checkers, Random(given.seed), given.grids // 3)
    solved(checkers, Random(given.seed))
    shutil.rmtree(scratch)


if __name__ == "__main__":
    main()
