//! Files as people save them give the same instance, or a message that settles the matter.

use crate::common::Scratch;
use noncrossing::{
    Coincident, DecimalMark, ErrorKind, Input, Instance, ReadOptions, Source, read_instance,
};

const TABLE: &str = "x,y,color\n1.5,2,grün\n-3,0.1,dark oak\n5,6.25,grün\n";
const WORKBOOK: &[u8] = include_bytes!("plots.xlsx");

fn trees() -> Instance {
    points(&[("1.5", "2", "grün"), ("-3", "0.1", "dark oak"), ("5", "6.25", "grün")])
}

fn points(rows: &[(&str, &str, &str)]) -> Instance {
    Instance::from_points(rows.iter().copied()).unwrap()
}

fn read_with(file: impl AsRef<[u8]>, set: impl Fn(&mut ReadOptions)) -> noncrossing::Result<Input> {
    let mut options = ReadOptions::default();
    set(&mut options);
    read_instance(&Source::new("file", file.as_ref()), &options)
}

fn read(file: impl AsRef<[u8]>) -> noncrossing::Result<Input> {
    read_with(file, |_| {})
}

/// Asserts what was read, and returns the notes.
#[track_caller]
fn assert_is(input: noncrossing::Result<Input>, expected: &Instance) -> String {
    let input = input.unwrap();
    assert_eq!(format!("{:?}", input.instance), format!("{expected:?}"));
    input.notes.join("\n")
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, words: &[&str]) {
    let message = read(file).unwrap_err().to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{message:?} lacks {words:?}");
}

#[test]
fn encodings_delimiters_and_line_ends_combine_freely() {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
        text.encode_utf16().flat_map(order).collect()
    };
    for (delimiter, mark) in [(",", "."), (";", ","), ("\t", ","), (" | ", "."), ("  ", ",")] {
        for end in ["\n", "\r\n", "\r", "\n\n"] {
            let text = TABLE.replace(',', delimiter).replace('.', mark).replace('\n', end);
            let marked = format!("\u{feff}{text}");
            let encodings = [
                text.clone().into_bytes(),
                marked.clone().into_bytes(),
                utf16(&marked, u16::to_le_bytes),
                utf16(&marked, u16::to_be_bytes),
                utf16(&text, u16::to_le_bytes),
                text.chars().map(|letter| letter as u8).collect(),
            ];
            for bytes in encodings {
                assert_is(read(bytes), &trees());
            }
        }
    }
}

#[test]
fn layouts_do_not_change_the_instance() {
    for file in [
        "1.5,2,grün\n-3,0.1,dark oak\n5,6.25,grün",
        "grün,1.5,2\ndark oak,-3,0.1\ngrün,5,6.25\n",
        " X , Y , COLOUR \n 1.5 , 2 , grün \n,,\n-3,1e-1,dark oak,\n+5,25/4,grün\n",
        "Plot 7, 2021\n\nx,y,color\nm,m,\n1.5,2,grün\n-3,0.1,dark oak\n5,6.25,grün\nSource: notes\n",
        "id,Species,Height,y,x\n1,grün,9,2,1.5\n2,dark oak,8,0.1,-3\n3,grün,7,6.25,5\nTotal,,24,8.35,3.5",
        "\"\",\"x\",\"y\",\"class\"\n\"1\",\"1,5\",2,\"grün\"\n\"2\",-3,\"0,1\",dark oak\n\"3\",5,\"6,25\",grün",
        "sep=;\nx;y;color\n1,5;2;grün\n-3;0,1;dark oak\n5;6,25;grün\n",
        "# x y color\n1.5 2 grün\n# a remark\n-3\t0.1\tdark oak\n5 6.25 grün\n",
        "centroid_y,centroid_x,area,kind\n2,1.5,7.5,grün\n0.1,-3,1.5,dark oak\n6.25,5,2.5,grün\n",
        "| x | y | color |\n|---|---|---|\n| 1.5 | 2 | grün |\n| -3 | 0.1 | dark oak |\n| 5 | 6.25 | grün |",
        "x,y,color\n1.5,2,grün\n-3,0.1,dark oak\nx,y,color\n5,6.25,Gru\u{308}n\n",
    ] {
        println!("{file}");
        assert_is(read(file), &trees());
    }
}

#[test]
fn longitude_is_x_and_is_mentioned_once() {
    let file = "Latitude,Longitude,Country\n2,1.5,grün\n0.1,-3,dark oak\n6.25,5,grün\n";
    assert_eq!(assert_is(read(file), &trees()).matches("plane coordinates").count(), 1);
}

#[test]
fn degrees_may_have_their_sign_and_their_side() {
    let file = "lat,lon,type\n2° N,1.5°E,grün\n0.1°,3° W,dark oak\n6.25 °N,5°,grün\n";
    assert_is(read(file), &trees());
    for angle in ["3°30'W", "-3°W", "3°O"] {
        assert_refused(file.replace("3° W", angle), &["line 3", "not a number"]);
    }
}

#[test]
fn a_column_of_wkt_gives_the_positions_unless_other_columns_do() {
    let file = "id,geometry,age,height,species\n1,POINT (1.5 2),7,2.5,grün\n\
                2,\"SRID=4326;POINT(-3 0.1)\",8,3.5,dark oak\n3,Point Z (5 6.25 9),9,4.5,grün\n";
    assert_is(read(file), &trees());
    assert_is(read(file.replace(',', ";")), &trees());
    let named = points(&[("7", "2.5", "grün"), ("8", "3.5", "dark oak"), ("9", "4.5", "grün")]);
    assert_is(read(file.replace("age,height", "x,y")), &named);
    assert_is(
        read("POINT (1 2)\nPOINT (3 4)\n"),
        &points(&[("1", "2", "points"), ("3", "4", "points")]),
    );
    assert_refused(file.replace("POINT (1.5 2)", "POINT EMPTY"), &["line 2", "--skip-incomplete"]);
    assert_refused(file.replace("POINT (1.5 2)", "POLYGON EMPTY"), &["line 2", "a POINT"]);
}

#[test]
fn json_may_have_remarks_and_an_empty_list_for_properties() {
    let point = r#"{"type": "Feature", "properties": [],
        "geometry": {"type": "Point", "coordinates": [1, 2]}}"#;
    for file in [point.into(), format!("// a well\n{point}"), format!("```json\n{point}\n```\n")] {
        assert_is(read(file), &points(&[("1", "2", "points")]));
    }
    assert_refused(format!("// a well\n{point},"), &["line 3"]);
    assert_refused(point.replace("[],", "[1],"), &["`properties`"]);
}

#[test]
fn a_table_of_vertex_colours_takes_the_layouts_of_any_table() {
    let graph = |table: &str| {
        let table = Source::new("colors", table);
        read_with("p edge 3 2\ne 1 2\ne 2 3\n", |it| it.vertex_colors = Some(table.clone()))
    };
    let plain = graph("1,red\n3,blue\n").unwrap().instance;
    for table in
        ["Shops, 2021\n\nColour;Node\nred;1\nblue;3\n", "id,size,class\n1.0,7,red\n3.0,8,blue\n"]
    {
        assert_is(graph(table), &plain);
    }
}

#[test]
fn weights_can_be_left_out() {
    let file = "x,y,color,weight\n0,0,a,7\n1,1,a,7\n";
    let unweighted = read_with(file, |options| options.weight = Some("none".into()));
    assert_is(unweighted, &points(&[("0", "0", "a"), ("1", "1", "a")]));
}

#[test]
fn digits_are_never_rounded() {
    let x = "0.1000000000000000000000001";
    let file = format!("x,y,color\n0.1,0,a\n{x},0,b\n");
    assert_is(read(file), &points(&[("1/10", "0", "a"), (x, "0", "b")]));
}

#[test]
fn a_row_may_hold_a_pair() {
    let pairs = points(&[("0", "0", "a"), ("1", "1", "a"), ("2", "0", "b"), ("3", "3", "b")]);
    let weighted = pairs.with_weight("b", 7).unwrap();
    assert_is(read("net,x1,y1,x2,y2,weight\na,0,0,1,1,1\nb,2,0,3,3,7\n"), &weighted);
    assert_is(read("x,y,color,weight\n0,0,a,\n1,1,a,\n2,0,b,7\n3,3,b,7\n"), &weighted);
    assert_refused("x,y,color,weight\n2,0,b,7\n3,3,b,8\n", &["line 3", "7 and 8"]);
}

#[test]
fn what_is_ambiguous_names_the_line_and_the_flag() {
    assert_refused("x\ty\n1,234\t7\n", &["line 2", "1,234", "--decimal"]);
    assert_refused("a,b,c\n1.5,2.5,3.5\n4.5,5.5,6.5\n", &["line 2", "--x", "--y"]);
    assert_refused("x,y,color\n1,2,a\n3,NA,b\n", &["line 3", "--skip-incomplete"]);
    assert_refused("x,y,color\n1,5,2,5,red\n", &["line 2", "5 cells", "--delimiter"]);
    assert_refused("x,y,group,class\n1,2,a,b\n3,4,b,b\n", &["\"group\"", "\"class\"", "--color"]);
    assert_refused("x\ty\tc\nabout 1\t2\ta\n3\t4\tb\n5\t6\ta\n", &["line 2", "about 1"]);
    assert_refused("x,y,color\n1,2,\"a\n3,4,b\n", &["line 2", "quote"]);
    assert_refused("x,y,color\n", &["no points"]);
    assert_refused(b"\x1f\x8b\x08", &["gzip"]);
    assert_refused("<?xml version=\"1.0\"?>\n<kml>1,2,0</kml>", &["XML", "GeoJSON"]);
}

#[test]
fn flags_settle_it() {
    let grouped = "x;y\n1.234;7\n";
    let notes = assert_is(read(grouped), &points(&[("1.234", "7", "points")]));
    assert!(notes.contains("--decimal comma"));
    let comma = |options: &mut ReadOptions| options.decimal = Some(DecimalMark::Comma);
    assert_is(read_with(grouped, comma), &points(&[("1234", "7", "points")]));

    let named = |options: &mut ReadOptions| {
        (options.x, options.y, options.color) =
            (Some("C".into()), Some("1".into()), Some("b".into()));
        options.skip_incomplete = true;
    };
    let notes = assert_is(read_with("a,b,c\n1,2,3\n,5,6\n", named), &points(&[("3", "1", "2")]));
    assert!(notes.contains("line 3"));
}

#[test]
fn two_colours_at_one_position_are_refused_or_dropped() {
    let file = format!("{TABLE}9,9,grün\n9.0,9,dark oak\n");
    assert_eq!(read(&file).unwrap_err().kind(), ErrorKind::Infeasible);
    assert_refused(&file, &["line 5", "line 6", "--coincident drop"]);
    let dropped = read_with(&file, |options| options.coincident = Coincident::Drop);
    assert!(assert_is(dropped, &trees()).contains("left out 1 position"));
}

#[test]
fn a_workbook_gives_the_sheet_with_the_points() {
    assert_is(read(WORKBOOK), &trees());
    let dates = read_with(WORKBOOK, |options| options.sheet = Some("dates".into()));
    assert!(dates.unwrap_err().to_string().contains("line 3"));
}

#[test]
fn geojson_keeps_its_digits_and_passes_over_heights() {
    let feature = |kind: &str, place: &str, tree: &str| {
        format!(
            r#"{{"geometry": {{"coordinates": {place}, "type": "{kind}"}}, "type": "Feature",
                "properties": {{"tree": "{tree}", "age": null}}}}"#
        )
    };
    let file = |kind| {
        let green = feature("MultiPoint", "[[1.5, 2, 30], [5, 6.25]]", "grün");
        let oak = feature(kind, "[-3, 0.1]", "dark oak");
        format!(
            r#"{{"type": "FeatureCollection", "metadata": {{}}, "features": [{green}, {oak}]}}"#
        )
    };
    assert_is(read(file("Point")), &trees());
    assert_is(read(file("point")), &trees());
    assert_refused(file("Piont"), &["feature 2", "Piont"]);
}

#[test]
fn tsplib_is_read_with_its_quirks() {
    let expected = points(&[("200", "-3", "points"), ("0.5", "4", "points")]);
    let file = "COMMENT: a\nNAME : t\nCOMMENT : b\nDIMENSION: 2\nEDGE_WEIGHT_TYPE : EUC_2D\n\
                NODE_COORD_SECTION \n  1 2.00000e+02 -3\n  2 0.5 4\n\n";
    assert_eq!(assert_is(read(file), &expected), "");
    let display = file.replace("EUC_2D", "EXPLICIT").replace("NODE_COORD", "DISPLAY_DATA");
    assert!(assert_is(read(display + "EOF\n"), &expected).contains("not EXPLICIT"));
    assert_refused(file.replace(": 2", ": 3"), &["DIMENSION is 3", "2 nodes"]);
    assert_refused(file.replace(" 0.5 4", " 0.5"), &["line 8"]);
}

#[test]
fn damaged_files_give_a_result_or_an_error() {
    let mut rng = fastrand::Rng::with_seed(1);
    let letters = b"\",;\t \n\r#-./0e\xc3\xff\0xy";
    let accepted = (0..3000).filter(|_| {
        let mut file = TABLE.as_bytes().to_vec();
        for _ in 0..rng.usize(1..6) {
            let start = rng.usize(..=file.len());
            let end = file.len().min(start + rng.usize(..4));
            file.splice(start..end, [letters[rng.usize(..letters.len())]]);
        }
        read(file).is_ok()
    });
    assert!((1..3000).contains(&accepted.count()));
}

#[test]
fn the_command_reads_standard_input_and_an_encoding() {
    let folder = Scratch::new();
    let table = b"x;y;color\n0;0;\xe8aj\n1;0;k\xe1va\n".to_vec();
    folder.run_with_input("solve separate - --encoding windows-1250 -o c.json", table).exits(0);
    assert_eq!(folder.json("c.json")["terminals"][0]["color"], "čaj");
}
