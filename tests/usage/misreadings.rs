//! Files that common tools write with their defaults, and that invite a wrong reading.

use crate::common::{Run, Scratch, project_file};
use serde_json::{Value, json};

/// A folder with all the files of `points/`.
fn folder() -> Scratch {
    let folder = Scratch::new();
    for file in std::fs::read_dir(project_file("tests/usage/points")).unwrap() {
        let file = file.unwrap();
        folder.write(&file.file_name().to_string_lossy(), std::fs::read(file.path()).unwrap());
    }
    folder
}

#[track_caller]
fn inspect(folder: &Scratch, arguments: &str) -> Value {
    folder.run(&format!("inspect --json {arguments}")).exits(0).report()["input"].take()
}

#[track_caller]
fn of_text(text: &str, flags: &str) -> Value {
    inspect(Scratch::new().write("file", text), &format!("file {flags}"))
}

fn is_noted(input: &Value, words: &str) -> bool {
    input["notes"].as_array().unwrap().iter().any(|note| note.as_str().unwrap().contains(words))
}

fn colors(input: &Value) -> Vec<(&str, u64)> {
    let all = input["colors"].as_array().unwrap().iter();
    all.map(|it| (it["color"].as_str().unwrap(), it["count"].as_u64().unwrap())).collect()
}

#[track_caller]
fn assert_length(run: &Run, expected: f64) {
    let length = run.report()["length"].as_f64().unwrap();
    assert!((length - expected).abs() < 0.005, "{run:#?}");
}

#[test]
fn a_header_of_numbers_is_no_point() {
    let folder = folder();
    for file in ["pandas_array.csv", "pandas_noindex.csv", "pandas_label.csv"] {
        let input = inspect(&folder, file);
        assert!(input["points"] == 6 && is_noted(&input, "--no-header"), "{input}");
    }
    assert_eq!(colors(&inspect(&folder, "pandas_label.csv")), [("oak", 3), ("elm", 3)]);
    assert_eq!(colors(&inspect(&folder, "years.csv")), [("A", 2), ("B", 2)]);
    assert_eq!(inspect(&folder, "pandas_noindex.csv --no-header")["points"], 7);
    for text in [",0,1\n0,5,6\n1,7,3\n", "0,1,2\n5,6,a\n7,3,b\n", "0,1,2\n.5,1.5,0\n2.5,3.5,1\n"] {
        assert_eq!(of_text(text, "")["points"], 2, "{text}");
    }
}

#[test]
fn a_first_row_that_may_be_either_is_a_point_with_a_note() {
    let whole = "0,1\n5,6\n7,3\n";
    let input = of_text(whole, "");
    assert!(input["points"] == 3 && is_noted(&input, "--header"), "{input}");
    assert_eq!(of_text(whole, "--header")["points"], 2);
    for text in ["3 2\n5 6\n7 3\n1 1\n", "9,1,type\n5,6,a\n7,3,a\n"] {
        assert!(is_noted(&of_text(text, ""), "--header makes it a header"), "{text}");
    }
    assert_eq!(of_text("0,1,red\n2.5,3.5,red\n4.5,1.5,blue\n", "")["points"], 3);
}

#[test]
fn a_header_in_a_comment_may_have_units_and_a_delimiter_of_its_own() {
    assert_eq!(inspect(&folder(), "units_header.txt")["columns"]["x"], "lon [deg]");
    for header in ["# lat,lon", "# columns: lat lon", "lat (deg N) lon (deg E)", "lat;lon"] {
        let input = of_text(&format!("{header}\n47.5 8.5\n47.25 8.75\n"), "");
        assert!(input["columns"]["x"].as_str().unwrap().starts_with("lon"), "{input}");
    }
    assert!(is_noted(&of_text("# lat and lon of wells\n47.5 8.5\n47.2 8.7\n", ""), "--x"));
}

#[test]
fn accidental_names_lose_to_real_coordinates() {
    let folder = folder();
    assert_eq!(inspect(&folder, "r_rownames.csv")["columns"]["x"], "lon");
    let merged = inspect(&folder, "geopandas_merge.csv");
    assert_eq!(merged["columns"]["geometry"], "geometry");
    assert_eq!(merged["unused"], json!([r#"columns "count_x", "count_y""#]));
    assert_eq!(of_text("X,x,y\n4,0.5,1\n9,2,3\n", "")["columns"]["x"], "x");
    assert!(is_noted(&of_text("x,y,lon,lat\n.5,1,8,47\n2,3.5,9,48\n", ""), "\"lon\" and \"lat\""));
    folder.write("r.csv", "X,a,b,y\n1,0.5,2.5,0\n2,1.5,3.5,1\n3,4.5,1.5,1\n");
    folder.run("inspect r.csv").exits(2).says("--x");
}

#[test]
fn no_row_is_lost_or_added_in_silence() {
    let folder = folder();
    for flags in ["--color rating", ""] {
        let input = inspect(&folder, &format!("average_class.csv {flags}"));
        assert_eq!(colors(&input), [("Good", 2), ("Poor", 2), ("Average", 2)]);
    }
    let input = inspect(&folder, "mean_std.csv");
    assert!(input["points"] == 4 && is_noted(&input, "line 6, 7"), "{input}");
    assert_eq!(inspect(&folder, "mean_std.csv --footer 0")["points"], 6);
    let input = inspect(&folder, "total_row.xlsx");
    assert!(input["points"] == 6 && is_noted(&input, "line 8"), "{input}");
    folder.run("inspect last_gap.csv").exits(2).says("line 6").says("--skip-incomplete");

    let people = "name,x,y\nAda,0,0\nBo,4,0\nCy,0,3\nMax,1,1\n";
    assert!(of_text(people, "")["points"] == 4 && is_noted(&of_text(people, ""), "\"Max\""));
    let summed = "x,y\n1,2\n4,0\n0,3\n5,5\n";
    assert!(of_text(summed, "")["points"] == 4 && is_noted(&of_text(summed, ""), "--footer 1"));
    let named = "kind,x,y\noak,0,0\noak,4,0\nTotal,7,9\n";
    assert_eq!(of_text(named, "--color kind")["points"], 3);
}

#[test]
fn comments_and_null_markers_are_no_colours() {
    let folder = folder();
    assert_eq!(colors(&inspect(&folder, "comment.csv")), [("red", 3), ("blue", 3)]);
    folder.run("inspect pandas_na.csv").exits(2).says("line 4").says("--skip-incomplete");
    for marker in ["#DIV/0!", "#WERT!", "NA", "nan", "NULL", "\\N"] {
        let text = format!("x,y,color\n0,0,red\n1,1,{marker}\n");
        assert_eq!(colors(&of_text(&text, "--skip-incomplete")), [("red", 1)], "{marker}");
        assert_eq!(colors(&of_text(&text, "--exact-colors")).len(), 2, "{marker}");
    }
    for text in ["0 0 red # a b\n1 1 red\n", "x,y,c\n0,0,red # a, b\n1,1,red#c\n2,2,red\n"] {
        assert_eq!(colors(&of_text(text, "")).len(), 1, "{text}");
    }
    let names = "x,y,color\n0,0,plot # 1\n1,1,plot # 2\n2,2,C#\n3,3,#ff0000\n4,4,\"a # b\"\n";
    let input = of_text(names, "");
    let found: Vec<_> = colors(&input).into_iter().map(|(name, _)| name).collect();
    assert_eq!(found, ["plot # 1", "plot # 2", "C#", "#ff0000", "a # b"]);
    assert_eq!(of_text("x,y,country\n0,0,NA\n1,1,ZA\n", "")["points"], 2);
}

#[test]
fn geometries_of_any_spelling_give_points() {
    let folder = folder();
    for file in ["wkb.csv", "geometry.xlsx"] {
        let run = folder.run(&format!("inspect {file}")).exits(0);
        run.says("\"oak\" 3, \"elm\" 3").says("x 2.5, y 3.5");
    }
    assert!(is_noted(&inspect(&folder, "qgis_pointz.tsv"), "heights"));
    assert_eq!(of_text("MULTIPOINT (\n  (1 2),\n  (3 4)\n)\nPOINT (5 6)\n", "")["points"], 3);
    let input = of_text("place\n\"SRID=2056;MULTIPOINT ((1 2), (3 4))\"\npoint zm (5 6 7 8)\n", "");
    assert!(input["points"] == 3 && input["crs"] == "EPSG:2056", "{input}");
}

#[test]
fn codes_are_not_counted_as_exponents() {
    let table = |cells: fn(usize) -> String| {
        format!("flight,x,y\n{}", String::from_iter((0..450).map(cells)))
    };
    assert_eq!(of_text(&table(|at| format!("6E{},{at},1\n", 4500 + at)), "")["points"], 450);
    let huge = table(|at| format!("a,6E{},1\n", 4500 + at));
    Scratch::new().write("huge.csv", huge).run("inspect huge.csv").exits(2).says("exponents");
}

#[test]
fn a_refusal_names_the_cause() {
    let folder = folder();
    folder.run("inspect euc3d.tsp").exits(2).says("3D").says("EUC_2D");
    folder.write("frame.json", r#"{"x": {"0": 1}, "y": {"0": 2}}"#);
    folder.run("inspect frame.json").exits(2).says("to_csv");
    folder.run("certify tours five.tsp two_tours.tour").exits(2).says("2 tours");
}

#[test]
fn a_lost_comma_is_no_height() {
    let folder = folder();
    folder.run("certify separate two_points.csv missing_comma.wkt").exits(2).says("mixed");
    folder.run("certify separate two_points.csv with_comma.wkt").exits(1);
    let ring = r#"{"type": "Polygon", "coordinates": [[[0,0], [6,0], [6,6,2,-3], [0,6], [0,0]]]}"#;
    folder.write("ring.json", ring).run("certify separate two_points.csv ring.json").exits(2);
    folder.write("z.wkt", "POLYGON Z ((0 0 1, 6 0 1, 0 6 1, 0 0 1))");
    folder.run("certify separate two_points.csv z.wkt").exits(0).says("heights");
}

#[test]
fn tours_go_by_ids() {
    let folder = folder();
    folder.run("certify tours zero.tsp zero.tour").exits(0);
    assert_length(&folder.run("certify tours ids.csv in_order.tour --json").exits(0), 23.47);
    assert_length(&folder.run("certify tours ids_swapped.csv in_order.tour --json").exits(0), 47.2);
    folder.run("certify tours ids.csv in_order.tour --id none").exits(1);

    folder.write("towns.csv", "name,x,y\nOld Town,0,0\nb,4,4\nc,4,0\nd,0,4\n");
    folder.write("names.txt", "Old Town\nc\nb\nd\n");
    assert_length(&folder.run("certify tours towns.csv names.txt --json").exits(0), 16.0);
    folder.write("two.csv", "id,x,y,c\n7,0,0,a\n8,9,0,b\n3,4,0,a\n4,9,4,b\n5,0,3,a\n6,12,0,b\n");
    folder.write("two.tour", "TOUR_SECTION\n7 3 5 -1\n8 4 6 -1\n");
    assert_length(&folder.run("certify tours two.csv two.tour --json").exits(0), 24.0);
}

#[test]
fn messages_name_ids_and_rows() {
    let folder = folder();
    folder.write("short.tour", "TOUR_SECTION\n1 2 3 5\n");
    folder.run("certify tours ids.csv short.tour").exits(1).says("is id 4 (line 6)");
    folder.write("wrong.tour", "TOUR_SECTION\n1 2 3 5 9\n");
    folder.run("certify tours ids.csv wrong.tour").exits(2).says("line 2: 9 is not a node");
    folder.run("certify tours ids.csv in_order.tour -o tour.json").exits(0);
    folder.write("more.csv", "x,y\n6,4\n0,0\n-1,5\n4,0\n2,8\n1,1\n");
    folder.run("check tour.json --instance more.csv").exits(1).says("is line 7");
}

#[test]
fn one_tour_has_many_spellings() {
    let folder = folder();
    folder.write("list.txt", "[0, 1, 2, 3, 4, 0]").write("concorde.sol", "5\n4 0 1 2 3\n");
    folder.write("numpy.txt", "1.0e+00\n2.0e+00\n3.0e+00\n4.0e+00\n5.0e+00\n");
    folder.write("mixed.wkt", "MULTILINESTRING ((6 4, 4 0), (-1 5, 0 0, 4 0), (6 4, 2 8, -1 5))");
    folder.write("legs.csv", "x1,y1,x2,y2\n0,0,4,0\n4,0,6,4\n6,4,2,8\n2,8,-1,5\n-1,5,0,0\n");
    let files =
        "legs.wkt plain_list.txt linkern.txt list.txt concorde.sol numpy.txt mixed.wkt legs.csv";
    for file in files.split(' ') {
        assert_length(
            &folder.run(&format!("certify tours five.tsp {file} --json")).exits(0),
            23.47,
        );
    }
    folder.write("square.csv", "x,y\n0,0\n4,0\n4,4\n0,4\n");
    assert_length(
        &folder.run("certify tours square.csv st_astext_curve.csv --json").exits(0),
        16.0,
    );
}

#[test]
fn the_reference_system_reaches_every_export() {
    let folder = folder();
    let run = folder.run("solve separate projected.geojson -o a.json --picture a.geojson").exits(0);
    assert!(!run.says("EPSG:2056").stderr.contains("longitude"));
    folder.run("certify separate projected.geojson a.geojson -o b.json").exits(0);
    folder.run("patch b.json --r 9 -o c.json").exits(0);
    folder.run("draw c.json -o c.geojson").exits(0);
    for file in ["a.geojson", "c.geojson"] {
        assert_eq!(folder.json(file)["crs"], folder.json("projected.geojson")["crs"]);
    }
    folder.write("other.geojson", folder.read("a.geojson").replace("::2056", "::3857"));
    folder.run("certify separate projected.geojson other.geojson").says("nothing is projected");
}

#[test]
fn every_command_says_what_it_read() {
    let folder = folder();
    let line = "read ids.csv as CSV; x = \"x\", y = \"y\", id = \"id\"; 5 points of 1 colour";
    let expected = inspect(&folder, "ids.csv");
    for command in [
        "solve tours ids.csv -o a.json",
        "certify tours ids.csv a.json",
        "check a.json --instance ids.csv",
    ] {
        folder.run(command).exits(0).says(line);
        assert_eq!(folder.run(&format!("{command} --json")).report()["input"], expected);
    }
    folder.run("inspect ids.csv").says(line).says("line 2, id \"3\", x 6, y 4");
    folder.run("check a.json --color kind").exits(0).says("--color has no effect");
    folder.write("odd.csv", "x,y,\"a\nb: valid\"\n0,0,\"c\nd: valid\"\n");
    assert_eq!(folder.run("inspect odd.csv").exits(0).stdout.lines().count(), 2);
}
