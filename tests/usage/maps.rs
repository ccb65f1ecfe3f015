//! Exports for map programs, and what pictures say of colours and scale. `tests/maps.py` tries the
//! exports in GeoPandas.

use crate::common::Scratch;
use noncrossing::{PictureFormat, draw, draw_regions};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

fn square([x, y]: [i64; 2], radius: i64) -> Value {
    json!([[-1, -1], [1, -1], [1, 1], [-1, 1]].map(|[a, b]| [x + radius * a, y + radius * b]))
}

fn certificate(kind: &str, terminals: Value, curves: Value, meta: Value) -> Vec<u8> {
    let file = json!({
        "format": "noncrossing-certificate", "version": 1, "kind": kind,
        "terminals": terminals, "curves": curves, "meta": meta,
    });
    file.to_string().into()
}

/// Each colour has one point, and a square fence or none.
fn fences(points: &[(String, [i64; 2])], squares: &[Value], meta: Value) -> Vec<u8> {
    let terminals = points.iter().map(|(color, at)| json!({"color": color, "points": [at]}));
    let curves = squares.iter().map(|points| json!({"points": points}));
    certificate("separation", terminals.collect(), curves.collect(), meta)
}

/// `a` is in `b`, which lies beside `c` in `d`.
fn nested(meta: Value) -> Vec<u8> {
    let points = [("a", 0), ("b", 3), ("c", 20), ("d", 10)].map(|(it, x)| (it.into(), [x, 0]));
    fences(&points, &[square([0, 0], 1), square([20, 0], 5), square([0, 0], 5)], meta)
}

fn text(certificate: &[u8], format: PictureFormat) -> String {
    String::from_utf8(draw(certificate, format).unwrap().bytes).unwrap()
}

fn features(bytes: &[u8]) -> Vec<Value> {
    serde_json::from_slice::<Value>(bytes).unwrap()["features"].as_array().unwrap().clone()
}

/// Twice the signed area of each ring.
fn areas(feature: &Value) -> Vec<f64> {
    let rings: Vec<Vec<[f64; 2]>> =
        serde_json::from_value(feature["geometry"]["coordinates"].clone()).unwrap();
    let area = |ring: &Vec<[f64; 2]>| {
        ring.windows(2).map(|it| it[0][0] * it[1][1] - it[0][1] * it[1][0]).sum()
    };
    rings.iter().map(area).collect()
}

#[test]
fn regions_have_holes_and_fences_have_sides() {
    let certificate = nested(json!({"crs": "EPSG:2056"}));
    let regions = draw_regions(&certificate, PictureFormat::GeoJson).unwrap();
    assert!(
        regions.notes.is_empty() && String::from_utf8_lossy(&regions.bytes).contains("EPSG::2056")
    );
    let regions = features(&regions.bytes);
    assert_eq!(
        Value::from_iter(regions.iter().map(|it| it["properties"]["color"].clone())),
        json!(["a", "b", "c", "d"])
    );
    let expected = [vec![8.0], vec![200.0, -8.0], vec![200.0], vec![858.0, -200.0, -200.0]];
    assert_eq!(Vec::from_iter(regions.iter().map(areas)), expected);

    let curves = features(text(&certificate, PictureFormat::GeoJson).as_bytes());
    assert_eq!(
        curves[0]["properties"],
        json!({"curve": 0, "color": null, "inside": "a", "outside": "b"})
    );
    assert_eq!(curves[1]["properties"]["outside"], "d");
}

#[test]
fn regions_come_back_as_the_same_solution() {
    let tours = [("a", 1), ("b", 5)]
        .map(|(color, radius)| json!({"color": color, "points": square([0, 0], radius)}));
    let corners = "x,y,color\n1,1,a\n-1,-1,a\n5,5,b\n-5,-5,b\n";
    let folder = Scratch::new();
    folder
        .write("separate.json", nested(json!({})))
        .write("separate.csv", "x,y,color\n0,0,a\n3,0,b\n20,0,c\n10,0,d\n");
    folder
        .write("tours.json", certificate("tours", json!(tours), json!(tours), json!({})))
        .write("tours.csv", corners);
    for (problem, length) in [("separate", 88.0), ("tours", 48.0)] {
        for name in ["r.geojson", "r.wkt"] {
            folder.run(&format!("draw {problem}.json --regions -o {name}")).exits(0);
            let back = folder.run(&format!("certify {problem} {problem}.csv {name} --json"));
            assert_eq!(back.exits(0).report()["length"], length);
        }
    }
    assert_eq!(areas(&features(folder.read("r.geojson").as_bytes())[1]), [200.0, -8.0]);
}

#[test]
fn what_has_no_regions_says_so() {
    let pair = json!([{"color": "a", "points": [[0, 0], [1, 1]]}]);
    let folder = Scratch::new();
    folder.write("paths.json", certificate("paths", pair.clone(), pair, json!({})));
    folder.write("fences.json", nested(json!({})));
    folder.copy("certs/invalid/intersection--curves-cross.json", "bad.json");
    folder.run("draw paths.json --regions -o r.geojson").exits(2).says("only fences and tours");
    folder.run("draw fences.json --regions -o r.svg").exits(2).says(".geojson or .wkt");
    folder.run("draw fences.json -o r.csv").exits(2).says("of a graph");
    folder.run("draw fences.json --regions -o -").exits(0).says("FeatureCollection");
    folder.run("draw bad.json --regions -o r.geojson").exits(1).says("no regions");
}

#[test]
fn an_export_that_floats_cannot_hold_says_where() {
    let notes = |right: &str| {
        let points = [("in".into(), [1, 2]), ("out".into(), [9, 9])];
        let fence = json!([[0, 0], [right, 0], [right, 4], [0, 4]]);
        let certificate = fences(&points, &[fence], json!({}));
        let exports = [draw, draw_regions].map(|draw| {
            [PictureFormat::GeoJson, PictureFormat::Wkt].map(|it| draw(&certificate, it))
        });
        let notes =
            BTreeSet::from_iter(exports.into_iter().flatten().map(|it| it.unwrap().notes.concat()));
        assert_eq!(notes.len(), 1);
        String::from_iter(notes)
    };
    // Halfway from 1 to the next float is 1.000000000000000111.
    assert_eq!(notes("1.000000000000000112"), "");
    let note = notes("1.000000000000000110");
    assert!(
        note.contains("on a fence")
            && note.contains("at (1.0, 2.0)")
            && note.contains("solve --clearance D")
    );

    let huge = json!([{"color": "a", "points": [[0, 0], ["1e400", 0], [0, 1]]}]);
    let picture = draw(&certificate("tours", huge.clone(), huge, json!({})), PictureFormat::Wkt);
    assert!(picture.unwrap().notes[0].contains("too large"));
}

fn path_graph(with_positions: bool) -> String {
    let node = |(id, x, color): (&str, i32, Option<&str>)| match with_positions {
        true => json!({"id": id, "x": x, "y": 0, "color": color}),
        false => json!({"id": id, "color": color}),
    };
    let nodes = [("west, end", 0, Some("red")), ("m", 1, None), ("east", 3, Some("red"))].map(node);
    let bent = json!({"source": "east", "target": "m", "geometry": "LINESTRING (3 0, 2 1, 1 0)"});
    let links = json!([{"source": "west, end", "target": "m"}, bent]);
    json!({"directed": false, "graph": {"crs": "epsg:32633"}, "nodes": nodes, "links": links})
        .to_string()
}

#[test]
fn routes_are_lines_and_lists_of_names() {
    let folder = Scratch::new();
    folder.write("g.json", path_graph(true));
    let walk = "vertex,color\n\"west, end\",red\nm,red\neast,red\nm,red\n\"west, end\",red\n";
    for (problem, list, line) in [
        ("tours", walk, "LINESTRING (0 0,1 0,2 1,3 0,2 1,1 0,0 0)"),
        (
            "trees",
            "u,v,color\n\"west, end\",m,red\nm,east,red\n",
            "MULTILINESTRING ((0 0,1 0),(1 0,2 1,3 0))",
        ),
    ] {
        folder.run(&format!("solve {problem} g.json -o c.json --picture r.csv")).exits(0);
        assert_eq!(folder.read("r.csv"), list);
        folder.run(&format!("certify {problem} g.json r.csv")).exits(0);
        folder.run("draw c.json --format wkt -o -").exits(0).says(line);
        folder
            .run("draw c.json --format geojson -o -")
            .exits(0)
            .says("EPSG::32633")
            .says("MultiPoint");
    }
}

#[test]
fn the_walks_of_two_colours_come_back_without_a_crossing() {
    let mut rng = fastrand::Rng::with_seed(1);
    let node = |at| json!({"id": at, "x": at % 6, "y": at / 6, "color": rng.choice([Some("a"), Some("b"), None]).unwrap()});
    let nodes = Vec::from_iter((0..36).map(node));
    let across = (0..36).filter(|at| at % 6 < 5).map(|at| [at, at + 1]);
    let links = across
        .chain((0..30).map(|at| [at, at + 6]))
        .map(|[a, b]| json!({"source": a, "target": b}));
    let folder = Scratch::new();
    folder.write("g.json", json!({"nodes": nodes, "links": Vec::from_iter(links)}).to_string());
    let solved = folder.run("solve tours g.json --picture r.csv --json").exits(0).report();
    assert_eq!(
        folder.run("certify tours g.json r.csv --json").exits(0).report()["length"],
        solved["length"]
    );
}

#[test]
fn a_picture_that_cannot_be_made_is_refused_before_the_work() {
    let folder = Scratch::new();
    folder.write("g.json", path_graph(false)).write("p.csv", "x,y\n0,0\n1,0\n0,1\n");
    for (command, words) in [
        ("solve tours g.json --picture r.geojson", "need coordinates"),
        ("solve tours p.csv --picture r.csv", "of a graph"),
        ("reduce steiner g.json --budget 2 --picture r.wkt", "no curves"),
    ] {
        let run = folder.run(&format!("{command} -o c.json")).exits(2).says(words);
        assert!(run.stdout.is_empty() && !folder.path("c.json").exists());
    }
}

#[test]
fn fifty_regions_are_named_inside_and_differ_from_their_neighbours() {
    let mut points =
        Vec::from_iter((0..49).map(|at| (format!("r{at}"), [at % 7 * 100, at / 7 * 100])));
    let squares = Vec::from_iter(points.iter().map(|it| square(it.1, 49)));
    points.push(("sea".into(), [800, 300]));
    let svg = text(&fences(&points, &squares, json!({})), PictureFormat::Svg);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let names = document.descendants().filter(|it| it.attribute("class") == Some("name"));
    let names = names.map(|it| it.first_element_child().unwrap());
    let names: BTreeMap<_, _> = names.map(|it| (it.text().unwrap(), it)).collect();
    assert!(names.len() == 50 && svg.contains("50 colours, each named"));
    let color = |at: usize| names[&*points[at].0].attribute("fill");
    let fences = document.descendants().filter(|it| it.attribute("stroke") == Some("#222222"));
    for (at, fence) in fences.enumerate() {
        let numbers = fence.attribute("d").unwrap().split(['M', 'L', 'Z', ' ']);
        let numbers: Vec<f64> = numbers.filter_map(|it| it.parse().ok()).collect();
        for (axis, name) in ["x", "y"].into_iter().enumerate() {
            let value: f64 = names[&*points[at].0].attribute(name).unwrap().parse().unwrap();
            let sides = || numbers.iter().skip(axis).step_by(2);
            assert!(sides().any(|&it| it < value - 10.0) && sides().any(|&it| it > value + 10.0));
        }
        let beside = [(at % 7 < 6).then_some(at + 1), (at < 42).then_some(at + 7), Some(49)];
        assert!(beside.into_iter().flatten().all(|other| color(other) != color(at)), "{at}");
    }
}

#[test]
fn maps_get_true_proportions_and_a_scale_bar_and_tables_get_axes() {
    let folder = Scratch::new();
    let picture = |header: &str, flags: &str| {
        folder.write("p.csv", format!("{header}\n10,59.5\n12,59.5\n12,60.5\n10,60.5\n"));
        folder.run(&format!("solve tours p.csv --picture - {flags}")).exits(0).stdout
    };
    let height = |svg: &str| {
        let document = roxmltree::Document::parse(svg).unwrap();
        document.root_element().attribute("height").unwrap().parse::<f64>().unwrap()
    };
    // At latitude 60 these two degrees by one are a square.
    for svg in [picture("lon,lat", ""), picture("lon,lat", "--project EPSG:3857")] {
        assert!(svg.contains(">20 km<") && !svg.contains(">lon<") && height(&svg) > 850.0, "{svg}");
    }
    let svg = picture("<b>,R&D", "--x 1 --y 2");
    assert!(
        [">&lt;b&gt;<", ">R&amp;D<", ">11.4<", ">60.2<"].iter().all(|it| svg.contains(it))
            && height(&svg) < 700.0
    );
}

#[test]
fn a_meta_of_any_form_does_no_harm() {
    let plain = text(&nested(json!({})), PictureFormat::Wkt);
    for meta in [
        json!({"axes": 5, "degrees": "no", "projection": "UTM"}),
        json!({"axes": ["</script>", "\u{0}"], "crs": "EPSG:99999"}),
    ] {
        assert_eq!(text(&nested(meta.clone()), PictureFormat::Wkt), plain);
        roxmltree::Document::parse(&text(&nested(meta.clone()), PictureFormat::Svg)).unwrap();
        assert!(!text(&nested(meta), PictureFormat::Html).contains("\"</script>"));
    }
    for (to, count) in [("EPSG:3857", 4), ("EPSG:3857", 3), ("+proj=merc", 4)] {
        let meta = json!({"projection": {"to": to, "from": null, "places": vec![[1, 1]; count]}});
        let error = draw(&nested(meta), PictureFormat::GeoJson).unwrap_err();
        assert!(error.to_string().contains("meta.projection"));
    }
}
