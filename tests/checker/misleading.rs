//! Files whose claims are all true, and from which a reader or a script could believe a false one.

use crate::common::{Run, Scratch, project_file};
use serde_json::{Value, json};

fn folder() -> Scratch {
    let scratch = Scratch::new();
    for entry in std::fs::read_dir(project_file("tests/checker/misleading")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        scratch.copy(&format!("tests/checker/misleading/{name}"), &name);
    }
    scratch
}

/// Without the readers there is no `--instance`.
fn check(scratch: &Scratch, file: &str, instance: &str, flags: &str) -> Run {
    let instance = if cfg!(feature = "full") { &format!("--instance {instance}") } else { "" };
    scratch.run(&format!("check {file} {instance} {flags}"))
}

fn headline(run: &Run) -> &str {
    run.stdout.lines().next().unwrap()
}

fn warnings(report: &Value) -> usize {
    report["warnings"].as_array().map_or(0, Vec::len)
}

#[test]
fn a_file_without_a_short_solution_stays_valid_and_fails_the_gate() {
    let scratch = folder();
    for (file, instance, kind, words) in [
        ("no-curves.json", "square.csv", "kind", "with nothing drawn"),
        ("null-length.json", "square.csv", "length", "length 2e400"),
        ("no-witness.json", "edge.json", "kind", "without a witness"),
        ("no-paths.json", "pairs.csv", "kind", "without a witness"),
    ] {
        let run = |flags| check(&scratch, file, instance, flags);
        assert!(headline(&run("").exits(0).says("\n  warning: ")).ends_with(words), "{file}");
        for (flags, code) in [
            ("--json --kind tours --length-at-most 7600", kind),
            ("--json --length-at-most 7600", "length"),
            ("--json --gap-at-most 9", "gap"),
            ("--json --deny-warnings", "warning"),
        ] {
            assert_eq!(run(flags).exits(1).report()["violation"]["code"], code, "{file} {flags}");
        }
    }
    assert_eq!(scratch.run("check null-length.json --json").report()["length_decimal"], "2e400");
}

#[test]
fn the_frame_of_an_r_simple_claim_is_shown() {
    let scratch = folder();
    let run = |flags| check(&scratch, "r-simple-any.json", "uniform60.csv", flags);
    assert!(
        headline(&run("").exits(0).says("is empty")).contains("scale 1000000000, origin (0, 0)")
    );
    let frame = &run("--json").report()["r_simple"];
    assert_eq!((&frame["scale"], &frame["shift"]), (&json!("1000000000"), &json!(["1", "1"])));
    run("--r-at-most 1").exits(1).says("r-simple:");
}

/// A spike makes the curve span the frame and cross a boundary, while all else is in one cell.
#[test]
fn a_frame_that_resolves_no_terminals_meets_no_demand() {
    let terminals = [0.1, 0.2, 0.3, 0.4, 0.5].map(|x| [3.0 + x, 0.5]);
    let curve = [&terminals[..], &[[4.0, 0.03], [4.5, 0.01], [4.0, 0.02]]].concat();
    let file = json!({
        "format": "noncrossing-certificate", "version": 1, "kind": "tours",
        "terminals": [{"color": "red", "points": terminals}],
        "curves": [{"color": "red", "points": curve}],
        "claims": {"r_simple": {
            "r": 2, "grid": 4, "origin": [0.5, 0.5], "scale": 1, "shift": [1, 1],
            "scope": "quadtree", "crossings_per_portal": 2,
        }},
    });
    let scratch = Scratch::new();
    scratch.write("spike.json", file.to_string());
    let report = scratch.run("check spike.json --json").exits(0).report();
    assert_eq!((warnings(&report), &report["r_simple"]["crossings"]), (1, &json!(2)));
    scratch.run("check spike.json --r-at-most 2").exits(1).says("5 terminals lie in only 1");
}

#[test]
fn the_rectangle_and_the_portal_of_a_patch_are_shown() {
    let scratch = folder();
    let run = scratch.run("check tall-patch.json").exits(0).says("is not on S").says("is empty");
    assert!(["rectangle 1000·|S|", "portal (99, 99)"].iter().all(|it| headline(&run).contains(it)));
    let report = scratch.run("check tall-patch.json --json").report();
    assert_eq!(report["rectangle"]["corners"][2], json!(["4", "4000"]));
    assert_eq!(report["portal"], json!({"point": ["99", "99"], "radius": "99"}));
    assert_eq!(warnings(&report), 3);
    scratch.run("check tall-patch.json --added-length-at-most 20").exits(1).says("reaches 1000");

    let mut aside = scratch.json("tall-patch.json");
    (aside["segment"], aside["curves"]) = (json!([[50, 0], [54, 0]]), aside["before"].clone());
    (aside["half_height"], aside["claims"]) = (json!(1), json!({"crossings_at_most": 0}));
    scratch.write("aside.json", aside.to_string());
    scratch.run("check aside.json --deny-warnings").exits(1).says("nothing to patch");
}

#[test]
#[cfg(feature = "full")]
fn an_embedding_that_the_author_chose_is_named_and_proves_no_gap() {
    let scratch = folder();
    for (file, gate) in [("bad-embedding.json", 1), ("good-embedding.json", 0)] {
        let run = |flags| check(&scratch, file, "star.json", flags);
        assert!(
            headline(&run("").exits(0)).ends_with("in the embedding that the certificate holds")
        );
        let report = run("--json").report();
        assert_eq!((&report["embedding"], warnings(&report)), (&json!("certificate"), 1));
        run("--gap-at-most 0").exits(gate);
    }

    // The same bound counts once the reader chooses that embedding or its mirror image,
    let (mut star, flags) = (scratch.json("star.json"), "--gap-at-most 0 --json");
    star["links"].as_array_mut().unwrap().swap(1, 2);
    for _ in 0..2 {
        star["links"].as_array_mut().unwrap().reverse();
        scratch.write("listed.json", star.to_string());
        check(&scratch, "bad-embedding.json", "listed.json", flags).exits(0);
    }
    // and without a warning once the instance fixes it.
    for (node, [x, y]) in [[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]].into_iter().enumerate() {
        (star["nodes"][node]["x"], star["nodes"][node]["y"]) = (json!(x), json!(y));
    }
    scratch.write("drawn.json", star.to_string());
    let report = check(&scratch, "bad-embedding.json", "drawn.json", flags).exits(0).report();
    assert_eq!((&report["embedding"], warnings(&report)), (&json!("instance"), 0));
}

#[test]
fn a_length_is_not_shown_below_its_bound() {
    let run = folder().run("check length-below-bound.json").exits(0);
    assert!(headline(&run).contains("length 16.5, lower bound 16.5,"));
}

#[test]
fn a_field_of_a_file_cannot_begin_a_line() {
    let run = folder().run("check newline.json").exits(2);
    assert_eq!((run.stdout.as_str(), run.stderr.lines().count()), ("", 1));
}

#[test]
#[cfg(feature = "full")]
fn our_own_patches_get_no_warning() {
    let scratch = folder();
    for call in [
        "generate crossings -m 14 --seed 4 -o snake.json",
        "patch snake.json --segment 0,0,15,0 --portal 5.5,0 -o patch.json",
        "check patch.json --crossings-at-most 6 --added-length-at-most 12 --deny-warnings",
        "patch r-simple-any.json --r 41 -o simple.json",
        "check simple.json --r-at-most 41 --deny-warnings",
    ] {
        scratch.run(call).exits(0);
    }
}
