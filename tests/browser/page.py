"""Uses the pages of `noncrossing draw` in headless Chromium, with real mouse events.

Usage: python3 tests/browser/page.py PATH-TO-NONCROSSING
"""

import json
import random
import re
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from pathlib import Path
from typing import Any

from chromium import Chromium

CERTS = Path(__file__).resolve().parents[2] / "certs"
HOSTILE_NAME = "</script><img src=x onerror=alert(1)>&amp;"
Position = tuple[Fraction | int, Fraction | int]

# The colours of the canvas's middle row, from left to right.
MIDDLE_ROW = """(() => {
  const canvas = document.querySelector("canvas");
  const row = canvas.getContext("2d").getImageData(0, canvas.height >> 1, canvas.width, 1).data;
  return Array.from({length: canvas.width}, (_, x) => [...row.slice(4 * x, 4 * x + 3)]);
})()"""
# Counts what the page paints afresh, as opposed to stretching its last picture.
COUNT_FILLS = """(() => {
  const { fill } = CanvasRenderingContext2D.prototype;
  window.fills = 0;
  CanvasRenderingContext2D.prototype.fill = function () { window.fills++; fill.call(this); };
})()"""
# Zooms in and out for 60 frames; gives the milliseconds of each, and the fills meanwhile.
WHEEL_FRAMES = """(async () => {
  const [canvas, times] = [document.querySelector("canvas"), []];
  for (let frame = 0; frame < 60; frame++) {
    const [deltaY, started] = [frame < 30 ? -5 : 5, performance.now()];
    canvas.dispatchEvent(new WheelEvent("wheel", { deltaY, clientX: 600, clientY: 400 }));
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - started);
  }
  return [times.sort((a, b) => a - b), window.fills];
})()"""


def certificate(
    kind: str, terminals: dict[str, Sequence[Position]], curves: list[dict[str, Any]]
) -> str:
    groups = [{"color": color, "points": points} for color, points in terminals.items()]
    head = {"format": "noncrossing-certificate", "version": 1, "kind": kind}
    return json.dumps({**head, "terminals": groups, "curves": curves}, default=str)


def nested_fences(gap: Fraction) -> str:
    """Three colours, with two square fences round the terminal in the middle of the picture."""
    x, y = Fraction(1, 3), Fraction(7, 10)
    corners = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
    fences = [{"points": [(x + k * a * gap, y + k * b * gap) for a, b in corners]} for k in (1, 3)]
    terminals: dict[str, Sequence[Position]] = {
        HOSTILE_NAME: [(x, y)],
        "ring": [(x, y + 2 * gap)],
        "outside": [(x - 5, y - 3), (x + 5, y + 3)],
    }
    return certificate("separation", terminals, fences)


class Page(unittest.TestCase):
    program: str
    browser: Chromium

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Chromium()
        cls.addClassCleanup(cls.browser.close)

    def show(self, text: str) -> None:
        page = Path(self.enterContext(tempfile.TemporaryDirectory())) / "page.html"
        command = [self.program, "draw", "-", "-o", str(page)]
        drawn = subprocess.run(command, input=text, text=True, capture_output=True, check=False)
        self.assertIn(drawn.returncode, [0, 1], drawn.stderr)
        self.browser.open(page)
        requests = self.browser.events_of("Network.requestWillBeSent")
        self.assertEqual([request["request"]["url"] for request in requests], [page.as_uri()])
        self.assert_no_errors()

    def tearDown(self) -> None:
        self.assert_no_errors()

    def assert_no_errors(self) -> None:
        self.assertEqual(self.browser.events_of("Runtime.exceptionThrown"), [])
        self.assertEqual(self.browser.events_of("Log.entryAdded"), [])

    def zoom(self) -> float:
        return float(re.findall(r"zoom (\S+)", self.browser.text_of("output"))[0])

    def lines_crossed(self) -> int:
        """How many fences the middle row of the picture crosses."""
        is_ink = [max(color) < 150 for color in self.browser.evaluate(MIDDLE_ROW)]
        return sum(ink for ink, _ in groupby(is_ink))

    def test_every_kind_is_shown_with_its_verdict(self) -> None:
        examples = {json.loads(text)["kind"]: text for text in map(Path.read_text, valid_files())}
        for kind, text in examples.items():
            with self.subTest(kind):
                self.show(text)
                self.assertIn(f"Valid {kind}", self.browser.text_of("h1"))
                self.assertEqual(self.zoom(), 1)

    def test_true_gaps_are_seen_beyond_the_precision_of_floats(self) -> None:
        self.show(nested_fences(Fraction(1, 10**40)))
        self.browser.click(*self.browser.centre_of("button[name=gap]"))
        self.assertGreater(self.zoom(), 1e38)
        self.assertIn("true positions", self.browser.text_of("output"))
        self.assertIn(self.lines_crossed(), [2, 4])
        self.browser.click(*self.browser.centre_of("button[name=all]"))
        self.assertEqual(self.zoom(), 1)

    def test_the_wheel_holds_a_terminal_and_dragging_moves_it(self) -> None:
        self.show(nested_fences(Fraction(1, 10**20)))
        x, y = self.browser.centre_of("canvas")
        while self.zoom() < 1e18:
            self.browser.mouse("Wheel", x, y, deltaX=0, deltaY=-2000)
            self.browser.settle()
        self.assertGreaterEqual(self.lines_crossed(), 2)
        self.browser.mouse("Pressed", x, y, button="left", clickCount=1)
        self.browser.mouse("Moved", x + 200, y + 100, button="left")
        self.browser.mouse("Released", x + 200, y + 100, button="left", clickCount=1)
        self.browser.settle()
        self.browser.mouse("Moved", x + 201, y + 100)
        self.assertIn("x = 1/3", self.browser.text_of("#tip"))

    def test_a_long_segment_is_placed_exactly_in_its_middle(self) -> None:
        third, gap = Fraction(1, 3), Fraction(1, 10**30)
        fence = [(-1, -7), (1, 7), (-1, 7)]
        inside = [(third - gap, 7 * third), (third - 3 * gap, 7 * third)]
        outside: list[Position] = [(third + gap, 7 * third), (1, -7)]
        stray = (third + 2 * gap, 7 * third)
        self.show(
            certificate("separation", {"a": [*inside, stray], "b": outside}, [{"points": fence}])
        )
        self.browser.click(*self.browser.centre_of("button[name=fault]"))
        x, y = self.browser.centre_of("canvas")
        while self.zoom() < 1e31:
            self.browser.mouse("Wheel", x, y, deltaX=0, deltaY=-500)
            self.browser.settle()
        self.assertEqual(self.lines_crossed(), 1)

    def test_names_stay_text_and_hover_shows_a_terminal(self) -> None:
        terminals: dict[str, Sequence[Position]] = {HOSTILE_NAME: [(0, 0)]}
        tour = {"color": HOSTILE_NAME, "points": [(-2, -2), (2, 2), (-2, 2)]}
        self.show(certificate("tours", terminals, [tour]))
        self.browser.mouse("Moved", *self.browser.centre_of("canvas"))
        self.assertEqual(
            self.browser.text_of("#tip"), f"{HOSTILE_NAME}\nterminal 1 of 1\nx = 0\ny = 0"
        )
        self.assertIn(HOSTILE_NAME, self.browser.text_of(".legend"))
        self.assertEqual(self.browser.evaluate("document.images.length"), 0)

    def test_a_button_jumps_to_the_violation(self) -> None:
        self.show((CERTS / "invalid/intersection--curves-cross.json").read_text())
        self.assertIn("INVALID", self.browser.text_of("h1"))
        self.assertIn("intersection", self.browser.text_of("header p"))
        self.browser.click(*self.browser.centre_of("button[name=fault]"))
        row = self.browser.evaluate(MIDDLE_ROW)
        for seen, marked in zip(row[len(row) // 2], [0xE0, 0x00, 0x6A], strict=True):
            self.assertAlmostEqual(seen, marked, delta=4)

    def test_the_button_goes_through_all_violations(self) -> None:
        self.show((CERTS / "invalid/intersection--curves-cross.json").read_text())
        self.assertIn("2 violations", self.browser.text_of("h1"))
        views = []
        for _ in range(3):
            self.browser.click(*self.browser.centre_of("button[name=fault]"))
            views.append(self.browser.evaluate("document.querySelector('canvas').toDataURL()"))
        self.assertNotEqual(views[0], views[1])
        self.assertEqual(views[0], views[2])

    def test_50000_points_are_not_repainted_while_the_view_moves(self) -> None:
        rng = random.Random(1)
        rows = [(range(250) if y % 2 == 0 else range(249, -1, -1), y) for y in range(200)]
        points = [(10 * x, 10 * y + rng.randrange(9)) for row, y in rows for x in row]
        tour = {"color": "a", "points": [*points, (-20, 2000), (-20, 0)]}
        self.show(certificate("tours", {"a": points}, [tour]))
        self.assertIn("Valid", self.browser.text_of("h1"))
        self.browser.evaluate(COUNT_FILLS)
        times, fills = self.browser.evaluate(WHEEL_FRAMES)
        print(f"50,000 points: median frame {times[30]:.1f} ms, 90% under {times[54]:.1f} ms")
        self.browser.click(*self.browser.centre_of("button[name=all]"))
        fills_a_painting = self.browser.evaluate("window.fills") - fills
        self.assertLess(fills, 20 * fills_a_painting)


def valid_files() -> list[Path]:
    return sorted((CERTS / "valid").glob("*.json"))


if __name__ == "__main__":
    Page.program = str(Path(sys.argv.pop(1)).resolve())
    unittest.main()
