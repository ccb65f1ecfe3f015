//! `--project`. `tests/maps.py` compares it with pyproj, and tries the way back in GeoPandas.

use crate::common::Scratch;
use serde_json::{Value, json};

const FIJI: &str =
    "lon,lat,color\n179.5,-17,a\n-179.5,-17.2,a\n179.9,-16,a\n178,-18,b\n-178,-15,b\n";

#[test]
fn the_fitted_projection_gives_these_terminals_on_every_platform() {
    let folder = Scratch::new();
    let report =
        folder.write("p.csv", FIJI).run("inspect p.csv --project auto --json").exits(0).report();
    assert_eq!(
        report["input"]["projection"]["to"],
        "+proj=stere +lat_0=-16.5 +lon_0=-180 +k=0.9997733 +datum=WGS84 +units=m"
    );
    let rows =
        report["first_rows"].as_array().unwrap().iter().map(|row| json!([row["x"], row["y"]]));
    // pyproj gives the same millimetres.
    assert_eq!(
        Value::from_iter(rows),
        json!([
            ["-53232.956", "-55388.058"],
            ["53177.478", "-77518.459"],
            ["-10701.049", "55315.414"],
            ["-211824.195", "-167073.676"],
            ["215095.927", "164939.305"]
        ])
    );
}

#[test]
fn every_command_takes_the_flag_and_its_own_exports() {
    let folder = Scratch::new();
    folder.write("p.csv", FIJI);
    for problem in ["separate", "tours"] {
        let run =
            |command: String| folder.run(&format!("{command} --project auto --json")).exits(0);
        let solved = run(format!("solve {problem} p.csv -o c.json --picture c.geojson"));
        assert!(solved.stderr.is_empty() && folder.read("c.geojson").contains("MultiPolygon"));
        assert!(folder.read("c.geojson").contains("[[179.5,-17],[-179.5,-17.2],[179.9,-16]]"));
        run("check c.json --instance p.csv".into());
        folder.run("check c.json --instance p.csv").exits(1).says("instance-mismatch");
        let length = |report: Value| report["length"].as_f64().unwrap();
        for command in [
            "certify @ p.csv c.geojson",
            "certify @ p.csv c.json",
            "solve @ p.csv --start c.geojson",
        ] {
            let back = length(run(command.replace('@', problem)).report());
            assert!((back / length(solved.report()) - 1.0).abs() < 1e-5, "{command}");
        }
    }
}

#[test]
fn a_patch_keeps_the_way_back() {
    let folder = Scratch::new();
    folder.write("p.csv", FIJI).run("solve tours p.csv --project auto -o c.json").exits(0);
    folder
        .run("patch c.json --segment 1000,-900000,1000,900000 -o d.json --picture d.geojson")
        .exits(0);
    assert!(folder.read("d.geojson").contains("[-179.5,-17.2]"));
}

#[test]
fn an_edge_gains_the_vertices_that_keep_a_point_on_its_side() {
    // The straight line from (0, 60) to (1, 60) bends 105 m to the north, round the third point.
    let folder = Scratch::new();
    folder.write("p.csv", "lon,lat,color\n0,60,a\n1,60,a\n0.5,60.0005,b\n0.5,59,b\n");
    let run = folder.run("solve paths p.csv --project auto --picture p.geojson --json").exits(0);
    assert!(!run.stderr.contains("floats"));
    let line = folder.json("p.geojson")["features"][0]["geometry"]["coordinates"].clone();
    assert!(line.as_array().unwrap().len() == 3 && line[1][1].as_f64() > Some(60.0009), "{line}");

    // In degrees this edge passes south of that point, and straight in the plane it would not.
    folder.write("p.csv", "lon,lat,color\n0.5,60.0005,a\n0.5,59,b\n");
    folder.write("f.wkt", "POLYGON ((0 60, 1 60, 0.5 61, 0 60))");
    folder.run("certify separate p.csv f.wkt --project auto").exits(0).says("further vertices");
}

#[test]
fn the_way_back_is_checked_as_floats() {
    // The last two places round to one terminal, and the tour passes only one of them.
    let folder = Scratch::new();
    folder.write("p.csv", "lon,lat\n1,1\n2,1\n1,2\n1.00000000001,2\n");
    let run = folder.run("solve tours p.csv --project auto --picture t.wkt").exits(0);
    run.says("misses its point at longitude 1.00000000001, latitude 2");
}

#[test]
fn what_cannot_be_projected_is_refused_with_the_way_out() {
    let in_utm =
        r#"{"type":"MultiPoint","coordinates":[[1,2]],"crs":{"properties":{"name":"EPSG:32633"}}}"#;
    let folder = Scratch::new();
    for (file, flags, words) in [
        ("x,y\n1,2\n500000,5600000\n", "auto", "line 3: (500000, 5600000) is no longitude"),
        ("x,y\n45,120\n", "auto", "exchange them with --x and --y"),
        ("lon,lat\n10,50\n", "auto --x lat --y lon", "exchange --x and --y"),
        (in_utm, "auto", "projected already, in EPSG:32633"),
        ("NAME: a\nNODE_COORD_SECTION\n1 38.24 20.42\n", "auto", "TSPLIB"),
        (FIJI, "utm", "such as EPSG:25832"),
        (FIJI, "EPSG:99999", "not a known system"),
        (FIJI, "epsg:4326", "not a projected system"),
        (FIJI, "EPSG:26710", "datum grid"),
        ("lon,lat\n10,50\n0,-90\n", "EPSG:3413", "line 3: (0, -90) is beyond the map"),
        ("lon,lat,color\n180,5,a\n-180,5,b\n", "auto", "--coincident drop"),
        ("lon,lat,color\n0,90,a\n70,90,b\n", "auto", "--coincident drop"),
    ] {
        folder.write("in", file).run(&format!("inspect in --project {flags}")).exits(2).says(words);
    }
}

#[test]
fn notes_tell_of_distortion() {
    let folder = Scratch::new();
    let inspect = |file: &str, flags: &str| {
        folder.write("in", file).run(&format!("inspect in {flags}")).exits(0)
    };
    assert!(!inspect("lon,lat\n10,24\n11,-24\n", "").stdout.contains("--project"));
    assert!(!inspect("x,y\n10,60\n11,60\n", "").stdout.contains("--project"));
    inspect("lon,lat\n10,24\n11,-26\n", "").says("by 11% at latitude 26; --project auto");
    inspect(FIJI, "").says("both sides of the meridian");
    inspect(FIJI, "--project EPSG:3857").says("torn at longitude 180");
    assert!(!inspect(FIJI, "--project EPSG:3460").stdout.contains("torn"));
    inspect("lon,lat\n10,60\n", "--project EPSG:3857").says("distorts lengths by up to 100%");
    inspect("p edge 2 1\ne 1 2\n", "--project auto").says("--project has no effect on a graph");
}
