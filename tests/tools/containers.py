"""Workbooks, shapefiles, GeoPackage and Parquet, as the real libraries write them."""

import math
import pickle
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

import geopandas
import numpy
import openpyxl
import pandas
import xlsxwriter
from case import Case

OAKS = [(2.5, 3.5), (6.5, 3.25), (4.5, 7.5)]
ELMS = [(12.5, 4.5), (15.5, 3.5), (14.5, 8.5)]
ROWS = [(x, y, kind) for kind, trees in [("oak", OAKS), ("elm", ELMS)] for x, y in trees]
# The two triangles lie apart, so they are the shortest tours.
LENGTH = sum(math.dist(trees[i - 1], trees[i]) for trees in [OAKS, ELMS] for i in range(3))
# Enough for many pages, and for a b-tree of three levels.
MANY = 100_000


def table() -> "pandas.DataFrame":
    return pandas.DataFrame(ROWS, columns=["x", "y", "kind"])


def layer(frame: "pandas.DataFrame", crs: str = "EPSG:2056") -> "geopandas.GeoDataFrame":
    points = geopandas.points_from_xy(frame.x, frame.y)
    return geopandas.GeoDataFrame(frame[["kind"]], geometry=points, crs=crs)


def solved(file: str, *flags: str, says: str = "", crs: str | None = None) -> Case:
    expect: dict[str, object] = {"length": LENGTH, "input.points": len(ROWS)}
    if crs:
        expect["input.crs"] = crs
    return Case(" ".join([file, *flags]), ["solve", "tours", file, *flags], expect, says)


def refused(file: str, says: str) -> Case:
    return Case(file, ["solve", "tours", file], says=says, exit_code=2)


def workbooks(folder: Path) -> Iterator[Case]:
    for engine, extension in [("xlsxwriter", "xlsx"), ("openpyxl", "xlsx"), ("odf", "ods")]:
        plain, merged, two, remark = (
            f"{name}_{engine}.{extension}" for name in ["plain", "merged", "two", "remark"]
        )
        table().to_excel(folder / plain, engine=engine)
        yield solved(plain)
        table().reset_index().set_index(["kind", "index"]).to_excel(folder / merged, engine=engine)
        yield solved(merged, says="merged cells")
        with pandas.ExcelWriter(folder / two, engine=engine) as writer:
            table().groupby("kind").mean().to_excel(writer, sheet_name="centres")
            table().to_excel(writer, sheet_name="trees")
        yield refused(two, "--sheet")
        yield solved(two, "--sheet", "trees")
        with pandas.ExcelWriter(folder / remark, engine=engine) as writer:
            pandas.DataFrame({"about": ["two plots"]}).to_excel(writer, sheet_name="about")
            table().to_excel(writer, sheet_name="trees")
        yield solved(remark, says="passed over sheet")
    layer(table()).to_excel(folder / "geometry.xlsx")
    yield solved("geometry.xlsx")


def formulas(folder: Path) -> Iterator[Case]:
    """Neither library calculates a formula."""
    lines = list(enumerate(ROWS, start=2))
    header: list[object] = ["x", "y", "kind", "double"]
    sheets: dict[str, list[list[object]]] = {
        "used": [[x, f"=D{line}/2", kind, 2 * y] for line, (x, y, kind) in lines],
        "unused": [[x, y, kind, f"=B{line}*2"] for line, (x, y, kind) in lines],
        "totals": [*(list(row) for row in ROWS), ["=AVERAGE(A2:A7)", "=AVERAGE(B2:B7)"]],
    }
    for name, rows in sheets.items():
        files = [f"{name}_xlsxwriter.xlsx", f"{name}_openpyxl.xlsx"]
        first, second = xlsxwriter.Workbook(folder / files[0]), openpyxl.Workbook()
        sheet = first.add_worksheet()
        for number, row in enumerate([header, *rows]):
            sheet.write_row(number, 0, row)
            second.active.append(row)
        first.close()
        second.save(folder / files[1])
        for file in files:
            yield refused(file, "=D2/2") if name == "used" else solved(file)


def layers(folder: Path) -> Iterator[Case]:
    trees = layer(table())
    for file in ["layer.shp", "layer.shp.zip", "layer.gpkg"]:
        trees.to_file(folder / file)
        yield solved(file, crs="EPSG:2056")
    for code in [4326, 3857, 25832, 32733]:
        layer(table(), f"EPSG:{code}").to_file(folder / f"epsg{code}.shp")
        yield solved(f"epsg{code}.shp", crs=f"EPSG:{code}")
    trees.set_geometry(trees.force_3d(9)).to_file(folder / "heights.shp")
    yield solved("heights.shp")

    trees.to_file(folder / "crowns.gpkg", layer="trees")
    trees.set_geometry(trees.buffer(1)).to_file(folder / "crowns.gpkg", layer="crowns")
    yield solved("crowns.gpkg", says="passed over layer")
    trees.to_file(folder / "years.gpkg", layer="now")
    trees.iloc[1:].to_file(folder / "years.gpkg", layer="then")
    yield refused("years.gpkg", "--sheet")
    yield solved("years.gpkg", "--sheet", "now")

    trees.to_file(folder / "added.gpkg")
    with closing(sqlite3.connect(folder / "added.gpkg")) as database:
        table().to_sql("extra", database)
    yield solved("added.gpkg", says="extra")
    yield solved("added.gpkg", "--sheet", "extra")

    trees.to_file(folder / "edited.gpkg")
    with closing(sqlite3.connect(folder / "edited.gpkg")) as database:
        database.executescript("pragma journal_mode = wal; delete from edited where fid = 1")
        for suffix in ["", "-wal"]:
            shutil.copy(folder / f"edited.gpkg{suffix}", folder / f"live.gpkg{suffix}")
    yield refused("live.gpkg", "-wal")


def parquet(folder: Path) -> Iterator[Case]:
    for codec in ["snappy", "zstd", "gzip"]:
        table().to_parquet(folder / f"{codec}.parquet", compression=codec)
        yield solved(f"{codec}.parquet")
    table().to_parquet(folder / "brotli.parquet", compression="brotli")
    yield refused("brotli.parquet", "Brotli")
    table().astype({"x": "float32", "kind": "category"}).to_parquet(folder / "narrow.parquet")
    yield solved("narrow.parquet")
    layer(table()).to_parquet(folder / "geo.parquet")
    yield solved("geo.parquet", crs="EPSG:2056")
    layer(table()).to_parquet(folder / "geoarrow.parquet", geometry_encoding="geoarrow")
    yield solved("geoarrow.parquet", crs="EPSG:2056")
    layer(table()).to_wkb().to_parquet(folder / "wkb.parquet")
    yield solved("wkb.parquet")


def large(folder: Path) -> Iterator[Case]:
    random = numpy.random.default_rng(1)
    x, y = random.random((2, MANY))
    frame = pandas.DataFrame({"x": x, "y": y, "kind": random.choice(["oak", "elm"], MANY)})
    frame.to_parquet(folder / "large.parquet", row_group_size=30_000)
    layer(frame).to_parquet(folder / "large_geo.parquet")
    layer(frame).to_file(folder / "large.gpkg")
    layer(frame).to_file(folder / "large.shp")
    for file in ["large.parquet", "large_geo.parquet", "large.gpkg", "large.shp"]:
        yield Case(file, ["inspect", file], {"input.points": MANY})


def foreign(folder: Path) -> Iterator[Case]:
    table().to_csv(folder / "table.csv.gz")
    table().to_csv(folder / "table.csv.zip")
    table().to_feather(folder / "table.feather")
    table().to_stata(folder / "table.dta")
    (folder / "table.bin").write_bytes(pickle.dumps(table()))
    numpy.save(folder / "array.npy", OAKS)
    numpy.savez(folder / "arrays.npz", OAKS)
    numpy.array(OAKS).tofile(folder / "array.raw")
    layer(table()).to_file(folder / "layer.fgb")
    with closing(sqlite3.connect(folder / "table.db")) as database:
        table().to_sql("trees", database)
    for file, words in {
        "table.csv.gz": "gzip",
        "table.csv.zip": "unpack",
        "table.feather": "Feather",
        "table.dta": "Stata",
        "table.bin": "pickle",
        "array.npy": "NumPy",
        "arrays.npz": "npz",
        "array.raw": "binary",
        "layer.fgb": "FlatGeobuf",
        "table.db": "SQLite",
    }.items():
        yield refused(file, words)


def cases(folder: Path) -> Iterator[Case]:
    for family in [workbooks, formulas, layers, parquet, large, foreign]:
        yield from family(folder)
