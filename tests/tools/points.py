"""Points and tours as pandas, NumPy, GeoPandas, Shapely and tsplib95 write them."""

from collections.abc import Iterator
from pathlib import Path

import geopandas
import numpy
import pandas
import shapely
import tsplib95
from case import Case

# In convex position, and in the order of their shortest tour.
XY = [(0.5, 1.5), (8.5, 1.5), (11.5, 5.5), (8.5, 9.5), (0.5, 9.5), (-3.5, 5.5)]
LENGTH = shapely.LinearRing(XY).length
KINDS = ["oak", "elm", "elm", "elm", "oak", "oak"]
COLORS = [{"color": "oak", "count": 3}, {"color": "elm", "count": 3}]


def toured(file: str, says: str = "") -> Case:
    """The file has the six points, and no others."""
    arguments = ["solve", "tours", file, "--color", "none"]
    return Case(file, arguments, {"length": LENGTH, "input.points": 6}, says)


def colored(file: str) -> Case:
    """The file has the six points with their kinds, and x is x."""
    expect = {"input.colors": COLORS, "first_rows.0.x": "0.5", "first_rows.0.y": "1.5"}
    return Case(file, ["inspect", file], dict(expect))


def certified(instance: str, solution: str) -> Case:
    """The solution is the shortest tour."""
    return Case(solution, ["certify", "tours", instance, solution], {"length": LENGTH})


def tables(folder: Path) -> Iterator[Case]:
    """Text from pandas and NumPy."""
    bare, named = pandas.DataFrame(XY), pandas.DataFrame(XY, columns=["x", "y"])
    for index in (True, False):
        for name, frame in {"bare": bare, "named": named}.items():
            for separator in ",;\t ":
                file = f"{name}-{index}-{ord(separator)}.csv"
                frame.to_csv(folder / file, index=index, sep=separator)
                yield toured(file)
            frame.assign(label=KINDS).to_csv(folder / f"{name}-{index}.csv", index=index)
            yield colored(f"{name}-{index}.csv")
    (folder / "printed.txt").write_text(named.assign(kind=KINDS).to_string())
    yield colored("printed.txt")
    pandas.concat([named, named.agg(["mean", "std"])]).to_csv(folder / "mean.csv")
    yield toured("mean.csv", says="--footer")
    pandas.concat([named, named.describe()]).to_csv(folder / "described.csv")
    yield toured("described.csv", says="--footer")
    gaps = named.assign(kind=pandas.array([*KINDS[:5], None], dtype="string"))
    gaps.astype(object).map(str).to_csv(folder / "gaps.csv")
    yield Case("gaps.csv", ["inspect", "gaps.csv"], says="--skip-incomplete", exit_code=2)
    named.to_json(folder / "frame.json")
    yield Case("frame.json", ["inspect", "frame.json"], says="to_csv", exit_code=2)
    for number, header in enumerate(["lat lon", "lat,lon", "lat [deg]  lon [deg]"]):
        numpy.savetxt(folder / f"saved{number}.txt", numpy.array(XY)[:, ::-1], header=header)
        yield Case(header, ["inspect", f"saved{number}.txt"], {"first_rows.0.x": "0.5"})


def geometries(folder: Path) -> Iterator[Case]:
    """Text from GeoPandas and Shapely."""
    frame = geopandas.GeoDataFrame({"kind": KINDS}, geometry=shapely.points(XY), crs="EPSG:2056")
    frame.to_file(folder / "points.geojson")
    (folder / "points.json").write_text(frame.to_json())
    frame.to_csv(folder / "wkt.csv")
    frame.set_geometry(frame.force_3d(400)).to_csv(folder / "heights.csv")
    frame.to_wkb(hex=True).to_csv(folder / "hex.csv")
    frame.to_wkb().to_csv(folder / "bytes.csv")
    counts = pandas.DataFrame({"count": [5, 9, 2, 7, 4, 8]})
    merged = frame.join(counts).merge(counts * 3, left_index=True, right_index=True)
    merged.to_csv(folder / "merged.csv")
    for file in ("points.geojson", "points.json"):
        yield colored(file)
        yield Case(file, ["inspect", file], {"input.crs": "EPSG:2056"})
    for file in ("wkt.csv", "heights.csv", "hex.csv", "bytes.csv", "merged.csv"):
        yield colored(file)

    arguments = ["solve", "separate", "points.geojson", "--picture", "fence.geojson"]
    yield Case("export", arguments)
    assert geopandas.read_file(folder / "fence.geojson").crs == frame.crs

    pandas.DataFrame(XY, columns=["x", "y"]).to_csv(folder / "nodes.csv")
    legs = shapely.linestrings([[XY[at - 1], XY[at]] for at in range(6)])
    (folder / "legs.wkt").write_text(shapely.multilinestrings(legs).wkt)
    geopandas.GeoDataFrame(geometry=legs, crs=frame.crs).to_file(folder / "legs.geojson")
    geopandas.GeoSeries([shapely.Polygon(XY)]).to_csv(folder / "ring.csv")
    for file in ("legs.wkt", "legs.geojson", "ring.csv"):
        yield certified("nodes.csv", file)


def tours(folder: Path) -> Iterator[Case]:
    """Lists of nodes, which go by ids that are not the order of the rows."""
    for first in (0, 1, 101):
        ids = [first + offset for offset in (3, 0, 5, 1, 4, 2)]
        nodes = dict(zip(ids, XY, strict=True))
        problem = tsplib95.models.StandardProblem(
            name="six", type="TSP", dimension=6, edge_weight_type="EUC_2D", node_coords=nodes
        )
        problem.save(folder / "six.tsp")
        table = pandas.DataFrame(XY, columns=["x", "y"]).assign(id=ids).sort_values("y")
        table.to_csv(folder / "six.csv", index=False)
        tour = tsplib95.models.StandardProblem(name="six", type="TOUR", dimension=6, tours=[ids])
        tour.save(folder / "six.tour")
        (folder / "printed.txt").write_text(str(ids))
        numpy.savetxt(folder / "saved.txt", ids)
        pandas.Series(ids, name="id").to_csv(folder / "series.csv", index=False)
        yield toured("six.tsp")
        for instance in ("six.tsp", "six.csv"):
            for solution in ("six.tour", "printed.txt", "saved.txt", "series.csv"):
                yield certified(instance, solution)


def cases(folder: Path) -> Iterator[Case]:
    """Each case is run before the next one's files are written."""
    yield from tables(folder)
    yield from geometries(folder)
    yield from tours(folder)
