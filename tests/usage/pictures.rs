//! Every format of `draw`. The page is tried in a browser by `tests/browser/page.py`.

use crate::common::{Scratch, project_file};
use noncrossing::{PictureFormat, draw};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fs;

/// The name and the content of each certificate in a folder of `certs`.
fn certificates(folder: &str) -> BTreeMap<String, Vec<u8>> {
    let paths = fs::read_dir(project_file(&format!("certs/{folder}"))).unwrap();
    let paths = paths.map(|entry| entry.unwrap().path());
    paths.map(|path| (path.display().to_string(), fs::read(path).unwrap())).collect()
}

fn text(certificate: &[u8], format: PictureFormat) -> String {
    String::from_utf8(draw(certificate, format).unwrap().bytes).unwrap()
}

fn tour(color: &str, points: Value) -> Vec<u8> {
    let group = json!([{"color": color, "points": points}]);
    let file = json!({
        "format": "noncrossing-certificate", "version": 1, "kind": "tours",
        "terminals": group, "curves": group,
    });
    file.to_string().into()
}

#[test]
fn every_certificate_is_drawn_with_its_verdict() {
    for (folder, word) in [("valid", "Valid"), ("invalid", "INVALID")] {
        for (name, certificate) in certificates(folder) {
            println!("{name}");
            let svg = text(&certificate, PictureFormat::Svg);
            assert!(svg.contains(word) && !svg.contains("NaN"));
            roxmltree::Document::parse(&svg).unwrap();
            assert!(text(&certificate, PictureFormat::Html).contains(&format!("<h1>{word}")));
            if name.contains("intersection--") {
                assert!(svg.contains("class=\"violation\""));
            }
        }
    }
}

#[test]
fn every_kind_is_drawn_as_png() {
    let kind = |bytes: &[u8]| noncrossing::check(bytes, None).unwrap().kind().to_owned();
    let examples = certificates("valid").into_values().map(|bytes| (kind(&bytes), bytes));
    for certificate in examples.collect::<BTreeMap<_, _>>().into_values() {
        assert!(draw(&certificate, PictureFormat::Png).unwrap().bytes.starts_with(b"\x89PNG"));
    }
}

#[test]
fn names_stay_text() {
    let name = "</text><script>alert('&')</script>";
    let certificate = tour(name, json!([[0, 0], [4, 0], [0, 3]]));
    let svg = text(&certificate, PictureFormat::Svg);
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(document.descendants().any(|node| node.text() == Some(&format!("{name} (3)"))));
    assert!(!text(&certificate, PictureFormat::Html).contains("<script>alert"));
}

#[test]
fn a_picture_is_the_same_at_any_scale_and_place() {
    let shapes = |points| {
        let svg = text(&tour("red", points), PictureFormat::Svg);
        svg.lines().filter(|line| line.starts_with("<path")).collect::<String>()
    };
    let plain = shapes(json!([[0, 0], [4, 0], [0, 3]]));
    assert_eq!(shapes(json!([[0, 0], ["4e-200", 0], [0, "3e-200"]])), plain);
    let [near, far] = ["1e30", "1000000000000000000000000000004"];
    assert_eq!(shapes(json!([[near, 0], [far, 0], [near, 3]])), plain);
}

#[test]
fn maps_get_exact_digits_and_anticlockwise_rings() {
    let x = "4.000000000000000000000000000001";
    let certificate = tour("red", json!([[0, 0], [0, "3/8"], [x, 0]]));
    let wkt = format!("GEOMETRYCOLLECTION (POLYGON ((0 0,{x} 0,0 0.375,0 0)))\n");
    assert_eq!(text(&certificate, PictureFormat::Wkt), wkt);
    let geojson = text(&certificate, PictureFormat::GeoJson);
    assert!(geojson.contains(&format!("[[[0,0],[{x},0],[0,0.375],[0,0]]]")));
    assert_eq!(serde_json::from_str::<Value>(&geojson).unwrap()["verdict"]["valid"], true);

    let third = draw(&tour("red", json!([[0, 0], [1, 0], [0, "1/3"]])), PictureFormat::Wkt);
    assert!(third.unwrap().notes[0].contains("no decimal equals"));
}

#[test]
fn draw_exits_as_check_does_and_keeps_its_input() {
    let folder = Scratch::new();
    folder.copy("certs/invalid/intersection--curves-cross.json", "bad.json");
    folder.run("draw bad.json -o bad.svg").exits(1).says("intersection");
    assert!(folder.read("bad.svg").contains("INVALID"));
    folder.run("draw bad.json -o bad.json").exits(2).says("overwrite");
    folder.run("draw bad.json -o bad.pdf").exits(2).says(".svg");
    folder.run("draw bad.json --format wkt -o -").exits(1).says("POLYGON");
}

#[test]
fn a_graph_with_a_long_outer_face_is_drawn_evenly_and_without_crossings() {
    let mut rng = fastrand::Rng::with_seed(1);
    let tree: Vec<_> = (2..=50).map(|vertex| [vertex, rng.usize(1..vertex)]).collect();
    let rungs = (1..60).step_by(2).map(|vertex| [vertex, vertex + 1]);
    let ladder: Vec<_> = (1..=58).map(|vertex| [vertex, vertex + 2]).chain(rungs).collect();
    for (vertices, edges) in [(50, tree), (60, ladder)] {
        let lines: String = edges.iter().map(|[a, b]| format!("e {a} {b}\n")).collect();
        let folder = Scratch::new();
        folder.write("g.gr", format!("p edge {vertices} {}\n{lines}", edges.len()));
        let svg = folder.run("solve trees g.gr --picture -").exits(0).stdout;
        // The grey shapes are a band for each edge, and then a disc for each vertex.
        let document = roxmltree::Document::parse(&svg).unwrap();
        let grey = document.descendants().filter(|it| it.attribute("fill") == Some("#e6e6e6"));
        let centre = |disc: roxmltree::Node| {
            let words = disc.attribute("d").unwrap().split(['M', 'L', 'Z', ' ']);
            let values: Vec<f64> = words.filter_map(|word| word.parse().ok()).collect();
            let sum = |axis| values.iter().skip(axis).step_by(2).sum::<f64>();
            [0, 1].map(|axis| 2.0 * sum(axis) / values.len() as f64)
        };
        let centres: Vec<_> = grey.skip(edges.len()).map(centre).collect();
        let drawn = |edge: &[usize; 2]| edge.map(|vertex| centres[vertex - 1]);
        let lengths = edges.iter().map(drawn).map(|[a, b]| (a[0] - b[0]).hypot(a[1] - b[1]));
        // With all vertices on a circle, the longest would be about 16 times the shortest.
        assert!(lengths.clone().fold(0.0, f64::max) < 6.0 * lengths.fold(f64::MAX, f64::min));
        let straddles = |[a, b]: [[f64; 2]; 2], ends: [[f64; 2]; 2]| {
            let turn = |c: [f64; 2]| (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
            turn(ends[0]) * turn(ends[1]) < 0.0
        };
        for a in edges.iter().map(drawn) {
            assert!(!edges.iter().map(drawn).any(|b| straddles(a, b) && straddles(b, a)));
        }
    }
}
