"""Tables go through `solve`, GeoPandas and back through `certify`, and docs/maps.md works.

Usage: maps.py BINARY [UNITTEST ARGUMENTS]
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import pandas as pd
import pyproj
import shapely

ROOT = Path(__file__).resolve().parent.parent
BINARY = Path(sys.argv[1]).resolve()
GLOBE = pyproj.Geod(ellps="WGS84")
AUTO = ["--project", "auto"]
# The proof of a bound is not the subject here.
QUICK = ["--epsilon", "9"]


def table(x: Any, y: Any, color: Any) -> Any:
    return pd.DataFrame({"x": np.asarray(x), "y": np.asarray(y), "color": np.asarray(color)})


def fixture(name: str, color: str) -> Any:
    rows = pd.read_csv(ROOT / "fixtures" / name)
    return table(rows.iloc[:, 0], rows.iloc[:, 1], rows[color])


def standardised(rows: Any) -> Any:
    x, y = ((rows[axis] - rows[axis].mean()) / rows[axis].std() for axis in "xy")
    return table(x, y, rows.color)


def scattered(centre: tuple[float, float], metres: float, count: int, colors: int) -> Any:
    """Mixed colours in a disc on the globe."""
    rng = np.random.default_rng(count)
    x, y, _ = GLOBE.fwd(
        np.full(count, centre[0]),
        np.full(count, centre[1]),
        360 * rng.random(count),
        metres * np.sqrt(rng.random(count)),
    )
    return table(x, y, [f"c{index % colors}" for index in range(count)])


def grid(xs: Any, ys: Any) -> Any:
    x, y = (axis.ravel() for axis in np.meshgrid(xs, ys))
    return table(x, y, np.random.default_rng(1).choice(["a", "b"], len(x)))


GRID = grid(range(10, 22), range(55, 65))
PENGUINS = fixture("penguins_bill.csv", "color")
WEST = fixture("earthquakes_west.csv", "network")[::5]
WORLD = fixture("earthquakes.csv", "status")[::5]
PACIFIC = WORLD[WORLD.x.abs() > 150].pipe(lambda it: it.assign(color=np.where(it.y > 55, "n", "s")))


class Maps(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_in_folder(self, command: list[str]) -> str:
        path = f"{BINARY.parent}{os.pathsep}{os.environ['PATH']}"
        done = subprocess.run(
            command,
            cwd=self.folder,
            env={**os.environ, "PATH": path},
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual(done.returncode, 0, (command, done.stdout, done.stderr))
        self.assertNotIn("64-bit floats", done.stderr)
        return done.stdout

    def noncrossing(self, *arguments: str) -> str:
        return self.run_in_folder([str(BINARY), *arguments])

    def report(self, *arguments: str) -> Any:
        return json.loads(self.noncrossing(*arguments, "--json"))

    def solve(self, problem: str, rows: Any, flags: list[str]) -> Any:
        rows.to_csv(self.folder / "in.csv", index=False)
        return self.report("solve", problem, "in.csv", "-o", "cert.json", *QUICK, *flags)

    def round_trip(self, problem: str, rows: Any, flags: list[str]) -> Any:
        """Returns the regions, which hold their points and are as good a solution."""
        solved = self.solve(problem, rows, flags)
        self.noncrossing("draw", "cert.json", "-o", "curves.geojson")
        self.noncrossing("draw", "cert.json", "-o", "curves.wkt")
        self.noncrossing("draw", "cert.json", "--regions", "-o", "regions.geojson")
        geopandas.read_file(self.folder / "regions.geojson").to_file(self.folder / "regions.shp")
        for name in ("regions.shp", "regions.geojson"):
            regions = geopandas.read_file(self.folder / name).set_index("color").geometry
            self.assertEqual(sorted(regions.index), sorted(set(rows.color)))
            self.assertTrue(regions.is_valid.all(), regions.is_valid_reason())
            for color, region in regions.items():
                shape = region if problem == "separate" else region.boundary
                holds = shapely.intersects_xy(shape, rows.x, rows.y)
                # The same places by other longitudes.
                holds |= (rows.x.abs() == 180) & shapely.intersects_xy(shape, -rows.x, rows.y)
                holds |= (rows.y == 90) & (shape.bounds[3] == 90)
                if problem == "separate":
                    self.assertEqual(list(rows.index[holds != (rows.color == color)]), [], color)
                else:
                    self.assertTrue(holds[rows.color == color].all(), color)
        for part in shapely.get_parts(regions.values):
            self.assertTrue(part.exterior.is_ccw)
            self.assertFalse(any(hole.is_ccw for hole in part.interiors))
        for name in ("curves.geojson", "curves.wkt", "regions.geojson", "regions.shp"):
            back = self.report("certify", problem, "in.csv", name, *flags)
            self.assertAlmostEqual(back["length"] / solved["length"], 1, delta=1e-5, msg=name)
        return regions

    def test_the_manual(self) -> None:
        shutil.copytree(ROOT / "fixtures", self.folder / "fixtures")
        manual = (ROOT / "docs/maps.md").read_text()
        blocks = re.findall(r"```(sh|python)\n(.*?)```", manual, re.DOTALL)
        self.assertEqual(len(blocks), 3)
        for language, text in blocks:
            self.run_in_folder(
                ["bash", "-ec", text] if language == "sh" else [sys.executable, "-c", text]
            )
        names = re.findall(r'class="name".*\n.*>(.*)</text>', (self.folder / "map.svg").read_text())
        self.assertEqual(sorted(names), sorted(set(WEST.color)))

    def test_real_tables(self) -> None:
        self.round_trip("separate", PENGUINS, [])
        self.round_trip("separate", WEST, [])
        self.round_trip("tours", PENGUINS[PENGUINS.color != "Gentoo"], [])

    def test_standardised_tables(self) -> None:
        for rows in (PENGUINS, WEST, WORLD):
            self.round_trip("separate", standardised(rows), [])

    def test_a_standardised_grid_whose_points_are_almost_collinear(self) -> None:
        self.round_trip("separate", standardised(GRID), [])

    def test_projected_tables(self) -> None:
        self.round_trip("separate", WEST, AUTO)
        self.round_trip("separate", WEST, ["--project", "EPSG:2227"])
        self.round_trip("tours", WEST[WEST.color != "Nevada"], ["--project", "EPSG:3310"])
        self.round_trip("separate", scattered((8.2, 46.8), 9e4, 60, 3), ["--project", "EPSG:2056"])

    def test_a_grid_whose_rows_bend(self) -> None:
        for problem in ("separate", "tours"):
            self.round_trip(problem, GRID, AUTO)

    def test_the_180th_meridian(self) -> None:
        fiji = scattered((180, -17), 3e5, 60, 2)
        for problem, rows in (("separate", PACIFIC), ("separate", fiji), ("tours", fiji)):
            regions = self.round_trip(problem, rows, AUTO)
            self.assertEqual(list(regions.total_bounds[::2]), [-180, 180])
            self.assertIn("MultiPolygon", list(regions.geom_type))
            self.assertFalse(shapely.intersects_xy(regions.values, 0, rows.y.mean()).any())

    def test_places_on_the_border_of_the_map(self) -> None:
        meridian = grid([178, 179, 180, -179, -178], range(-20, -14))
        pole = pd.concat([scattered((0, 90), 1e6, 20, 2), table([30], [90], ["c0"])])
        for rows in (meridian, pole):
            for problem in ("separate", "tours"):
                self.round_trip(problem, rows, AUTO)

    def test_the_poles_and_the_whole_globe(self) -> None:
        for pole in (90, -90):
            rows = scattered((0, pole), 2e6, 50, 2)
            self.round_trip("tours", rows, AUTO)
            regions = self.round_trip("separate", rows, AUTO)
            self.assertEqual(shapely.intersects_xy(regions.values, 0, pole).sum(), 1)
        regions = self.round_trip("separate", WORLD, AUTO)
        self.assertAlmostEqual(shapely.area(regions.values).sum(), 360 * 180, delta=1e-6)

    def test_terminals_and_distortion_are_those_of_pyproj(self) -> None:
        # The last number is what PROJ's choice of another datum shift may come to, in metres.
        for flag, centre, slack in [
            ("auto", (17, 62), 0),
            ("auto", (180, -40), 0),
            ("auto", (0, 90), 0),
            ("EPSG:32633", (15, 50), 0),
            ("EPSG:3035", (10, 52), 0),
            ("EPSG:3857", (10, 60), 0),
            ("EPSG:3413", (0, 89), 0),
            ("EPSG:2154", (2, 47), 0),
            ("EPSG:2193", (173, -41), 0),
            ("EPSG:5070", (-96, 38), 3),
            ("EPSG:2263", (-74, 41), 3),
            ("EPSG:2056", (8.2, 46.8), 3),
            ("EPSG:27700", (-2, 53), 3),
        ]:
            with self.subTest(flag):
                rows = scattered(centre, 1e5 if slack else 5e5, 6, 1)
                report = self.solve("tours", rows, ["--project", flag])
                certificate = json.loads((self.folder / "cert.json").read_text())
                crs = pyproj.CRS(report["input"]["projection"]["to"])
                to_plane = pyproj.Transformer.from_crs(4326, crs, always_xy=True)
                unit = crs.axis_info[0].unit_conversion_factor
                theirs = unit * np.transpose(to_plane.transform(rows.x, rows.y))
                ours = np.array(certificate["terminals"][0]["points"], dtype=float)
                self.assertLessEqual(np.abs(ours - theirs).max(), slack + 5.01e-4)
                self.assertEqual(
                    pyproj.CRS(certificate["meta"]["crs"]).axis_info[0].unit_name, "metre"
                )
                # Steps of 10 m in every direction.
                x, y, azimuths = np.repeat(rows.x, 180), np.repeat(rows.y, 180), range(6 * 180)
                ends = GLOBE.fwd(x, y, list(azimuths), np.full(len(x), 10))[:2]
                steps = np.subtract(to_plane.transform(*ends), to_plane.transform(x, y))
                factors = unit * np.hypot(*steps) / 10
                self.assertAlmostEqual(
                    report["input"]["projection"]["distortion"],
                    max(factors.max(), 1 / factors.min()) - 1,
                    delta=2e-5,
                )

    def test_a_projected_file_keeps_its_system(self) -> None:
        points = geopandas.points_from_xy(WEST.x, WEST.y, crs=4326)
        layer = geopandas.GeoDataFrame({"color": WEST.color}, geometry=points).to_crs(3310)
        layer.to_file(self.folder / "in.gpkg")
        self.noncrossing("solve", "separate", "in.gpkg", "-o", "cert.json", *QUICK)
        self.noncrossing("draw", "cert.json", "--regions", "-o", "regions.geojson")
        regions = geopandas.read_file(self.folder / "regions.geojson")
        self.assertEqual(regions.crs, layer.crs)
        joined = layer.sjoin(regions, predicate="within")
        self.assertEqual(list(joined.color_right), list(WEST.color))


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[2:]])
