//! Whatever a file of points or curves holds, and whatever flag is given, is used or reported.

use noncrossing::{
    Coincident, DecimalMark, Dialect, Instance, ReadOptions, Source, Task, certify, read_instance,
};

const CSV: &str = "x,y,color\n0,0,red\n4,0,red\n0,3,red\n";
const BLANKS: &str = "0 0\n4 0\n0 3\n";
const WKT: &str = "geometry;color\nPOINT (0 0);red\nPOINT (4 0);red\nPOINT (0 3);red\n";
const TSPLIB: &str = "NAME: t\nDIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n2 4 0\n3 0 3\nEOF\n";
const GEOJSON: &str = r#"{"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {"color": "red"},
     "geometry": {"type": "MultiPoint", "coordinates": [[0, 0], [4, 0], [0, 3]]}}]}"#;

const TOUR: &str = "NAME: t\nTOUR_SECTION\n1 2 3\n-1\nEOF\n";
const RING: &str = "POLYGON ((0 0, 4 0,\n0 3, 0 0))\n";
const RING_TABLE: &str = "wkt;color\nPOLYGON ((0 0, 4 0, 0 3, 0 0));red\n";
const RING_GEOJSON: &str = r#"{"type": "Feature", "properties": {"color": "red"},
    "geometry": {"type": "LineString", "coordinates": [[0, 0], [4, 0], [0, 3]]}}"#;

/// The text with one more line, column, keyword, section or member, and the words that name it.
fn with_stray(text: &str, rng: &mut fastrand::Rng) -> (String, [String; 2]) {
    let name = String::from_iter((0..8).map(|_| rng.char('G'..='Z')));
    if text.starts_with('{') {
        let places: Vec<_> = text.match_indices('{').collect();
        let (before, after) = text.split_at(rng.choice(places).unwrap().0 + 1);
        let value = rng.choice(["7", "\"a\"", "[[1, 2]]", "{\"type\": \"Point\"}"]).unwrap();
        return (format!("{before}\"{name}\": {value}, {after}"), [name.clone(), name]);
    }
    let mut lines: Vec<String> = text.lines().map(String::from).collect();
    let delimiter = [';', ','].into_iter().find(|&it| text != RING && lines[0].contains(it));
    if let Some(delimiter) = delimiter.filter(|_| rng.bool()) {
        for (at, line) in lines.iter_mut().enumerate() {
            let cell = if at == 0 { name.clone() } else { format!("{}.5", rng.u8(..)) };
            *line += &format!("{delimiter}{cell}");
        }
        return (lines.join("\n"), [name.clone(), name]);
    }
    let at = rng.usize(..=lines.len());
    let tails = ["", " and more", ": 7", "_SECTION\n7 7 7"];
    lines.insert(at, format!("{name}{}", rng.choice(tails).unwrap()));
    (lines.join("\n"), [name, format!("line {}", at + 1)])
}

/// `report` gives all that is said of a text, or nothing if the text is refused.
fn assert_strays_are_named(texts: &[&str], report: impl Fn(&str) -> Option<String>) {
    let mut rng = fastrand::Rng::with_seed(16);
    let mut accepted = 0;
    for text in texts {
        assert!(report(text).is_some(), "{text}");
        for _ in 0..200 {
            let (changed, names) = with_stray(text, &mut rng);
            if let Some(report) = report(&changed).map(|it| it.replace("lines", "line")) {
                assert!(names.iter().any(|name| report.contains(name)), "{changed}\n{report}");
                accepted += 1;
            }
        }
    }
    assert!(accepted > 100 * texts.len(), "{accepted}");
}

#[test]
fn a_stray_part_of_an_instance_is_named() {
    assert_strays_are_named(&[CSV, BLANKS, WKT, TSPLIB, GEOJSON], |text| {
        let input = read_instance(&Source::new("file", text), &ReadOptions::default()).ok()?;
        Some(format!("{}\n{}", input.reading, input.notes.join("\n")))
    });
}

#[test]
fn a_stray_part_of_a_solution_is_named() {
    let instance = Instance::from_points([(0, 0, "red"), (4, 0, "red"), (0, 3, "red")]).unwrap();
    assert_strays_are_named(&[CSV, TOUR, RING, RING_TABLE, RING_GEOJSON], |text| {
        Some(certify(Task::Tours, &instance, &Source::new("file", text)).ok()?.notes.join("\n"))
    });
}

#[test]
fn a_flag_that_changes_nothing_is_noted() {
    type Setter = fn(&mut ReadOptions);
    let flags: [(&str, Setter); 14] = [
        ("--weight", |it| it.weight = Some("none".into())),
        ("--coincident", |it| it.coincident = Coincident::Drop),
        ("--skip-incomplete", |it| it.skip_incomplete = true),
        ("--exact-colors", |it| it.exact_colors = true),
        ("--sheet", |it| it.sheet = Some("2".into())),
        ("--graph", |it| it.graph = Some(1)),
        ("--ignore-coordinates", |it| it.ignore_coordinates = true),
        ("--dialect", |it| it.dialect = Some(Dialect::Wcnf)),
        ("--geometry", |it| it.geometry = Some("stray".into())),
        ("--x", |it| it.x = Some("stray".into())),
        ("--color", |it| it.color = Some("stray".into())),
        ("--id", |it| it.id = Some("stray".into())),
        ("--delimiter", |it| it.delimiter = Some(b'!')),
        ("--footer", |it| it.footer = Some(1)),
    ];
    for text in [CSV, WKT, TSPLIB, GEOJSON] {
        let read = |options: &ReadOptions| read_instance(&Source::new("file", text), options);
        let plain = format!("{:?}", read(&ReadOptions::default()).unwrap().instance);
        for (flag, set) in flags {
            let mut options = ReadOptions::default();
            set(&mut options);
            if let Ok(input) = read(&options) {
                let is_noted = input.notes.contains(&format!("{flag} has no effect on this file"));
                assert_eq!(is_noted, format!("{:?}", input.instance) == plain, "{flag} {text}");
            }
        }
    }
    let mut options = ReadOptions::default();
    (options.decimal, options.header) = (Some(DecimalMark::Comma), Some(false));
    let source = Source::new("file", format!("\u{feff}{TSPLIB}")).with_encoding("latin1").unwrap();
    let notes = read_instance(&source, &options).unwrap().notes.join("\n");
    assert!(
        ["--decimal", "--no-header", "--encoding"].iter().all(|it| notes.contains(it)),
        "{notes}"
    );
}
