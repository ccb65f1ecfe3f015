//! No part of a graph's file and no flag is passed over in silence.

use fastrand::Rng;
use noncrossing::{
    Coincident, DecimalMark, Dialect, InputFormat, Overpasses, ReadOptions, Source, read_instance,
};

macro_rules! file {
    ($name:literal) => {
        ($name, include_str!(concat!("files/", $name)))
    };
}

type File = (&'static str, &'static str);

const TREE: File = ("tree.json", r#"{"id": 0, "children": [{"id": 1}, {"id": 2, "color": "a"}]}"#);
const PLANTRI: File = ("plantri.txt", "3 bc,ca,ab\n");
const MULTILINE: File = ("g.multiline_adjlist", "1 1\n2 {'weight': 3}\n2 0\n");

/// Everything that a reading gives: the instance and the notes, or the error.
fn outcome(
    name: &str,
    content: impl Into<Vec<u8>>,
    options: &ReadOptions,
) -> Result<String, String> {
    let mut options = options.clone();
    options.format = Some(InputFormat::Graph);
    let input = read_instance(&Source::new(name, content), &options);
    input.map(|input| format!("{input:?}")).map_err(|error| error.to_string())
}

#[test]
fn a_stray_part_is_refused_or_named() {
    // Each stray goes after some occurrence of its anchor, and `@` is its name.
    let json = &[("{", r#""@": 7, "#)][..];
    let graphml = &[
        ("</node>", "<@/>"),
        ("</data>", "<@/>"),
        ("</data>", r#"<data key="@">7</data>"#),
        ("</node>", r#"<data key="@">7</data>"#),
        ("</graph>", r#"<data key="@">7</data>"#),
        ("</graph>", "<@/>"),
        ("<edge ", r#"@="7" "#),
        ("<node ", r#"@="7" "#),
    ][..];
    let gexf = &[
        ("</node>", "<@/>"),
        ("</nodes>", "<@/>"),
        ("</graph>", "<@/>"),
        ("</attvalues>", "<@/>"),
        ("<attvalues>", "<@/>"),
        ("<attvalues>", r#"<attvalue for="@" value="7"/>"#),
        ("<edge ", r#"@="7" "#),
        ("<graph ", r#"@="7" "#),
    ][..];
    let line = ("\n", "@ 7\n");
    let cases: [(File, &[(&str, &str)]); 15] = [
        (file!("grid.graphml"), graphml),
        (file!("nx.gexf"), gexf),
        (file!("nx.gml"), &[line, ("\n", "@ [ inner 7 ]\n")]),
        (file!("planar_embedding.json"), &[("{\"", r#"@": 7, ""#)]),
        (file!("adj.json"), json),
        (file!("cy.json"), json),
        (TREE, json),
        (file!("drawn.stp"), &[line, ("END\n", "SECTION @\nX 7\nEND\n")]),
        (file!("presolve.stp"), &[line]),
        (file!("weighted.gr"), &[line]),
        (file!("nx.edgelist"), &[("{", "'@': 7, "), ("\n", "@\n")]),
        (file!("pandas_edges.csv"), &[("weight", ",@\n0,8,9,7"), ("\n", "@\n")]),
        (file!("nx.g6"), &[line]),
        (PLANTRI, &[line]),
        (MULTILINE, &[line, ("{", "'@': 7, ")]),
    ];
    let (rng, options) = (&mut Rng::with_seed(16), &ReadOptions::default());
    for ((file, content), strays) in cases {
        outcome(file, content, options).unwrap();
        for (anchor, stray) in strays.iter().cycle().take(40) {
            let name = format!("q{}", (0..6).map(|_| rng.lowercase()).collect::<String>());
            let places: Vec<_> = content.match_indices(anchor).collect();
            let (before, after) = content.split_at(rng.choice(places).unwrap().0 + anchor.len());
            let changed = format!("{before}{}{after}", stray.replace('@', &name));
            let line = format!("line {}", before.matches('\n').count() + 1);
            if let Ok(told) = outcome(file, &*changed, options) {
                assert!(told.contains(&name) || told.contains(&line), "{changed}\n{told}");
            }
        }
    }
}

const FILES: [File; 16] = [
    file!("grid.graphml"),
    file!("yed.graphml"),
    file!("nx.gexf"),
    file!("nx.gml"),
    file!("planar_embedding.json"),
    file!("adj.json"),
    file!("cy.json"),
    TREE,
    file!("drawn.stp"),
    file!("weighted.gr"),
    file!("nx.edgelist"),
    file!("nx_plain.edgelist"),
    file!("pandas_edges.csv"),
    file!("nx.g6"),
    PLANTRI,
    MULTILINE,
];

#[test]
fn a_flag_changes_the_instance_or_is_noted() {
    type Setter = fn(&mut ReadOptions);
    let flags: [(&str, Setter); 24] = [
        ("--x", |it| it.x = Some("y".into())),
        ("--y", |it| it.y = Some("x".into())),
        ("--color", |it| it.color = Some("none".into())),
        ("--color", |it| it.color = Some("x".into())),
        ("--weight", |it| it.weight = Some("none".into())),
        ("--weight", |it| it.weight = Some("toll".into())),
        ("--coincident", |it| it.coincident = Coincident::Drop),
        ("--skip-incomplete", |it| it.skip_incomplete = true),
        ("--exact-colors", |it| it.exact_colors = true),
        ("--delimiter", |it| it.delimiter = Some(b';')),
        ("--decimal", |it| it.decimal = Some(DecimalMark::Comma)),
        ("--sheet", |it| it.sheet = Some("2".into())),
        ("--graph", |it| it.graph = Some(2)),
        ("--vertex-colors", |it| it.vertex_colors = Some(Source::new("c.csv", "1,a\n2,b\n"))),
        ("--ignore-coordinates", |it| it.ignore_coordinates = true),
        ("--overpasses", |it| it.overpasses = Some(Overpasses::Drop)),
        ("--overpasses", |it| it.overpasses = Some(Overpasses::Join)),
        ("--largest-component", |it| it.largest_component = true),
        ("--coordinates", |it| {
            it.coordinates = Some(Source::new("c", "v 1 0 0\nv 2 1 0\nv 3 1 1"))
        }),
        ("--no-header", |it| it.header = Some(false)),
        ("--id", |it| it.id = Some("tag".into())),
        ("--source", |it| it.source = Some("weight".into())),
        ("--target", |it| it.target = Some("weight".into())),
        ("--dialect", |it| it.dialect = Some(Dialect::Wcnf)),
    ];
    for (file, content) in FILES {
        let read = |options: &ReadOptions| read_instance(&Source::new(file, content), options);
        let plain = format!("{:?}", read(&ReadOptions::default()).unwrap().instance);
        for (flag, set) in flags {
            let mut options = ReadOptions::default();
            set(&mut options);
            let Ok(input) = read(&options) else { continue };
            let is_noted = input.notes.contains(&format!("{flag} has no effect on this file"));
            // A drawing that crosses is given up anyway, and the flag spares the note on that.
            let is_noted = is_noted || (file, flag) == ("drawn.stp", "--ignore-coordinates");
            assert_eq!(is_noted, format!("{:?}", input.instance) == plain, "{file} {flag}");
        }
    }
}

#[test]
fn no_weights_means_weight_one_in_every_format() {
    let mut options = ReadOptions::default();
    options.weight = Some("none".into());
    for (file, content) in FILES {
        let instance = read_instance(&Source::new(file, content), &options).unwrap().instance;
        let told = format!("{instance:?}");
        let weights = told.split("weight: ").skip(1).map(|rest| rest.split("bends").next());
        assert_eq!(weights.collect::<std::collections::HashSet<_>>().len(), 1, "{file}");
    }
    crate::formats::gives(2, "weighted.gr --weight none", &[]);
}

#[test]
fn damaged_files_cause_no_panic() {
    let rng = &mut Rng::with_seed(7);
    for (file, content) in FILES {
        for _ in 0..300 {
            let mut bytes = content.as_bytes().to_vec();
            for _ in 0..rng.usize(1..4) {
                let start = rng.usize(..=bytes.len());
                let end = bytes.len().min(start + rng.usize(..12));
                let letters = b"[]{}()\"',:#& \n\t-019~?\xc3";
                let inserted: Vec<u8> =
                    (0..rng.usize(..3)).map(|_| *rng.choice(letters).unwrap()).collect();
                bytes.splice(start..end, inserted);
            }
            let _ = outcome(file, bytes, &ReadOptions::default());
        }
    }
}
