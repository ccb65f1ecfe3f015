"""Runs `check` on files that try to demand much work, under caps on memory and CPU time."""

import json
import random
import sys
import tempfile
from collections.abc import Iterator
from decimal import Context
from pathlib import Path

import harness

MEGABYTES, SECONDS = 512, 20
TRIANGLE = [[0, 0], [4, 0], [0, 3]]


def tour(terminals: object, points: object, **claims: str) -> str:
    header = {"format": "noncrossing-certificate", "version": 1, "kind": "tours"}
    groups = [[{"color": "red", "points": each}] for each in (terminals, points)]
    body = {"terminals": groups[0], "curves": groups[1], "claims": claims}
    return json.dumps({**header, **body}, separators=(",", ":"))


def cases() -> Iterator[tuple[str, int, str]]:
    """Each file with the exit code that it must get."""
    draw = random.Random(1)

    def long(whole: int = 0) -> str:
        bottom = draw.randrange(10**9_990)
        return f"{whole * bottom + draw.randrange(bottom) // 4}/{bottom}"

    yield "an exponent of 10⁹", 2, tour([["1e1000000000", 0]], TRIANGLE)
    yield "a number of a million digits", 2, tour([["7" * 10**6, 0]], TRIANGLE)
    yield "100,000 numbers 1e-5000", 2, tour([["1e-5000", 0]] * 10**5, TRIANGLE)
    yield "a million open brackets", 2, tour("DEEP", TRIANGLE).replace('"DEEP"', "[" * 10**6)
    far = long(10**6)
    diagonal = [[at, at] for at in range(10**5)]
    yield (
        "100,000 terminals on a 10,000-digit edge",
        2,
        tour(diagonal, [[0, 0], [far, far], [1, 0]]),
    )
    bow = [[long(x), long(y)] for x, y in ((0, 0), (1, 1), (1, 0), (0, 1))]
    yield "a crossing of 10,000-digit fractions", 1, tour(bow[:1], bow)
    saw = [[f"{3 * at}e400", f"{at % 2 + 1}e-400"] for at in range(20_000)]
    saw += [[saw[-1][0], "0"], ["0", "0"]]
    yield "20,000 points that mix 1e400 and 1e-400", 0, tour(saw, saw)
    teeth = [[at, at % 2] for at in range(10_001)] + [[10_000, -1], [0, -1]]
    precise = Context(prec=9_000)
    close = str(precise.fma(10_000, precise.sqrt(2), 10_002))
    yield "10,000 roots, claimed to 9,000 digits", 2, tour([[0, 0]], teeth, length_at_most=close)


def main() -> None:
    sys.set_int_max_str_digits(0)
    binary = harness.parser(__doc__, data=False).parse_args().binary
    caps = ("prlimit", f"--as={MEGABYTES << 20}", f"--cpu={SECONDS}")
    harness.header("file", "size", "exit", "CPU")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "certificate.json"

        def attempt(name: str, expected: int) -> None:
            run = harness.run(*caps, binary, "check", path)
            size = f"{path.stat().st_size / 1000:,.1f} kB"
            harness.row((name, size, run.exit_code, f"{run.cpu_seconds:.2f} s"))
            if run.exit_code != expected:
                sys.exit(f"expected exit {expected}: {run.stdout[:200]}{run.stderr[:200]}")

        for name, expected, text in cases():
            path.write_text(text)
            attempt(name, expected)
        with path.open("w") as file:
            file.truncate(2 << 30)
        attempt("a file of 2 GiB", 2)


if __name__ == "__main__":
    main()
