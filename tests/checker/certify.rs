//! `noncrossing certify` and `noncrossing schema`.

use crate::common::{Run, Scratch, project_file};
use serde_json::json;

const NESTED: &str = "x,y,color\n5,5,red\n3,3,green\n0,0,blue\n";
const TSPLIB: &str = "NAME: five\nTYPE: TSP\nDIMENSION: 5\nEDGE_WEIGHT_TYPE: EUC_2D\n\
                      NODE_COORD_SECTION\n1 0 0\n2 4 3\n3 4 0\n4 0 3\n5 4 0\nEOF\n";

fn certify(problem: &str, instance: &str, curves: &str) -> (Scratch, Run) {
    let scratch = Scratch::new();
    scratch.write("instance", instance).write("curves", curves);
    let run = scratch.run(&format!("certify {problem} instance curves -o out.json --json"));
    assert_eq!(scratch.path("out.json").exists(), run.code == Some(0), "{run:?}");
    (scratch, run)
}

#[track_caller]
fn assert_certifies(problem: &str, instance: &str, curves: &str, length: f64) {
    let (scratch, run) = certify(problem, instance, curves);
    assert_eq!(run.exits(0).report()["length"], length);
    scratch.run("check out.json --instance instance").exits(0).says("length is at most");
}

#[test]
fn fences_certify_in_every_spelling() {
    let (outer, inner) = ("(2 2, 8 2, 8 8, 2 8, 2 2)", "(4 4, 4 6, 6 6, 6 4, 4 4)");
    let rings = json!([[[2, 2], [8, 2], [8, 8], [2, 8], [2, 2]], [[4, 4], [4, 6], [6, 6], [6, 4]]]);
    let polygon = json!({"coordinates": rings, "type": "Polygon"});
    let feature = |geometry| json!({"type": "Feature", "properties": null, "geometry": geometry});
    let point = json!({"type": "Point", "coordinates": [5, 5]});
    let features = [feature(polygon.clone()), feature(point), feature(json!(null))];
    for curves in [
        format!("POLYGON ({outer}, {inner})"),
        format!("LINESTRING{outer}\r\nlinearring {inner}\r\n"),
        format!("SRID=4326;MULTIPOLYGON (({outer}, {inner}), ((6 6, 4 6, 4 4, 6 4, 6 6)))"),
        format!(
            "GEOMETRYCOLLECTION (POINT (5 5), POLYGON EMPTY, MULTILINESTRING ({outer}, {inner}))"
        ),
        format!("POLYGON Z ((2 2 0, 8 2 0, 8 2 0, 8 8 0, 2 8 0, 2 2 0))\nPOLYGON ({inner})"),
        format!("WKT,name\n\"POLYGON ({outer})\",wide\n\"POLYGON ({inner})\",narrow\n"),
        polygon.to_string(),
        json!({"type": "FeatureCollection", "features": features}).to_string(),
    ] {
        assert_certifies("separate", NESTED, &curves, 32.0);
    }
}

#[test]
fn a_list_of_nodes_certifies_even_where_two_nodes_coincide() {
    assert_certifies("tours", TSPLIB, "TYPE : TOUR\nTOUR_SECTION\n1 3 5\n2\n4\n-1\nEOF\n", 14.0);
    assert_certifies("tours", TSPLIB, "TOUR_SECTION\n1 3 2 4 1", 14.0);
    assert_certifies("tours", TSPLIB, "5\n0 2 4 1 3\n", 14.0);
    certify("tours", TSPLIB, "TOUR_SECTION\n1 2 3 4 -1").1.exits(1).says("at (2, 1.5)");
    certify("tours", TSPLIB, "TOUR_SECTION\n1 3 2 -1").1.exits(1).says("terminal (0, 3)");
    certify("tours", TSPLIB, "TOUR_SECTION\n1 3\n6").1.exits(2).says("line 3: 6 is not a node");
}

#[test]
fn a_certificate_may_name_the_one_colour_of_a_file_that_has_none() {
    let (scratch, _) = certify("tours", TSPLIB, "POLYGON ((0 0, 4 0, 4 3, 0 3))");
    let renamed = scratch.read("out.json").replace(r#""color":"points""#, r#""color":"red""#);
    scratch.write("red.json", renamed).run("check red.json --instance instance").exits(0);
    scratch.write("blue.csv", "x,y,color\n0,0,blue\n4,0,blue\n4,3,blue\n0,3,blue\n");
    scratch.run("check red.json --instance blue.csv").exits(1);
}

#[test]
fn curves_take_the_colour_of_their_label_or_of_their_terminals() {
    let pairs = "x,y,color,weight\n0,0,a,2\n3,4,a,2\n9,0,b,1\n9,1,b,1\n";
    assert_certifies("paths", pairs, "MULTILINESTRING ((9 1, 9 0), (0 0, 3 4))", 11.0);
    let labelled = |first, second| {
        let line = |color, points| {
            json!({"type": "Feature", "properties": {"color": color},
                   "geometry": {"type": "LineString", "coordinates": points}})
        };
        format!("{}\n{}", line(first, [[9, 1], [9, 0]]), line(second, [[0, 0], [3, 4]]))
    };
    assert_certifies("paths", pairs, &labelled("b", "a"), 11.0);
    assert_certifies("paths", pairs, &labelled("#00f", "#f00"), 11.0);
    certify("paths", pairs, &labelled("a", "b")).1.exits(1).says("uncovered");
}

#[test]
fn coordinates_are_read_exactly() {
    let points = "x,y\n0,0\n0.1,0.3\n";
    certify("tours", points, "POLYGON ((0 0, 0.3 0.9, 0 1, 0 0))").1.exits(0);
    let moved = "[[0, 0], [0.3, 0.90000000000000000001], [0, 1]]";
    let moved = format!(r#"{{"type": "LineString", "coordinates": {moved}}}"#);
    certify("tours", points, &moved).1.exits(1).says("terminal (0.1, 0.3)");
}

#[test]
fn unreadable_curves_are_explained() {
    for (curves, words) in [
        ("", "empty"),
        ("POLYGON ((0 0, 1 0,\n0 x))", "line 2: \"x\" is not a number"),
        ("POLYGON ((0 0, 1 0, 0 1)", "the file ends"),
        ("CIRCULARSTRING (0 0, 1 1, 2 0)", "straight segments"),
        (&"GEOMETRYCOLLECTION (".repeat(10_000), "nested"),
        (r#"{"type": "Polygon"}"#, "coordinates"),
        ("TOUR_SECTION 1 2 3", "one colour"),
    ] {
        certify("separate", NESTED, curves).1.exits(2).says("curves: ").says(words);
    }
}

#[test]
fn the_published_schema_is_that_of_the_types() {
    let published = std::fs::read_to_string(project_file("docs/certificate.schema.json")).unwrap();
    let fresh = Scratch::new().run("schema").exits(0).stdout;
    assert!(published == fresh, "run `noncrossing schema > docs/certificate.schema.json`");
}
