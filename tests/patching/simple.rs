//! `patch --r`.

use crate::common::Scratch;
use crate::report;
use noncrossing::{
    Crossings, ErrorKind, Scope, SimplifyOptions, check, generate_crossings, make_r_simple,
};
use serde_json::Value;

fn options(seed: u64, scope: Scope, grid: u32) -> SimplifyOptions {
    let mut options = SimplifyOptions::default();
    (options.seed, options.scope, options.grid) = (seed, scope, Some(grid));
    options
}

fn snake(seed: u64) -> Vec<u8> {
    let crossings = Crossings::random(40, 2 - usize::from(seed.is_multiple_of(5)), seed);
    generate_crossings(&if seed.is_multiple_of(2) { crossings } else { crossings.as_fences() })
        .unwrap()
}

#[test]
fn every_r_scope_and_grid_gives_an_r_simple_solution() {
    let mut seed = 0;
    for scope in [Scope::Dissection, Scope::Quadtree] {
        for r in [1, 2, 3, 8, 25, 41, 1024] {
            for grid in [4, 8, 32] {
                seed += 1;
                let simple = make_r_simple(&snake(seed), r, &options(seed, scope, grid)).unwrap();
                let report = report(&check(&simple.certificate, None).unwrap());
                assert_eq!(report["r_simple"]["r"], r);
                assert!(report["r_simple"]["most_in_a_portal"].as_u64().unwrap() <= 6);
            }
        }
    }
}

#[test]
fn the_growth_falls_as_r_rises() {
    let mean = |r| {
        let simple = |seed| make_r_simple(&snake(1), r, &options(seed, Scope::Dissection, 32));
        (0..4).map(|seed| simple(seed).unwrap().growth).sum::<f64>() / 4.0
    };
    let [coarse, middle, fine] = [4, 41, 400].map(mean);
    assert!(coarse > middle && middle > fine && fine < 1.05, "{coarse} {middle} {fine}");
}

#[test]
fn a_claim_does_not_survive_another_shift_or_a_smaller_r() {
    let simple = make_r_simple(&snake(2), 41, &options(0, Scope::Dissection, 32)).unwrap();
    let file: Value = serde_json::from_slice(&simple.certificate).unwrap();
    let shift: i64 = file["claims"]["r_simple"]["shift"][0].as_str().unwrap().parse().unwrap();
    for (field, value) in [("/r", 5), ("/shift/0", shift % 32 + 1), ("/crossings_per_portal", 1)] {
        let mut file = file.clone();
        *file["claims"]["r_simple"].pointer_mut(field).unwrap() = value.into();
        let verdict = check(file.to_string().as_bytes(), None).unwrap();
        let violation = verdict.violation().unwrap();
        assert_eq!(violation.code(), "portals");
        assert!(
            violation.message().contains("the boundary from")
                && violation.message().contains("m = ")
        );
    }
}

#[test]
fn settings_past_the_limits_are_refused() {
    let refusal = |r, grid| make_r_simple(&snake(1), r, &options(0, Scope::Dissection, grid));
    for (r, grid) in [(0, 32), (1025, 32), (5, 48), (5, 2)] {
        assert_eq!(refusal(r, grid).unwrap_err().kind(), ErrorKind::Input);
    }
    assert_eq!(refusal(5, 1 << 30).unwrap_err().kind(), ErrorKind::Limit);
    make_r_simple(&snake(1), 5, &options(0, Scope::Quadtree, 1 << 30)).unwrap();
}

#[test]
fn the_command_reports_the_growth_and_draws_the_portals() {
    let scratch = Scratch::new();
    scratch.copy("certs/valid/separation.json", "fences.json");
    let run = scratch.run("patch fences.json --r 8 --seed 5 -o a.json --picture a.svg --json");
    assert!(run.exits(0).report()["growth"].as_f64().unwrap() > 1.0);
    assert!(scratch.read("a.svg").contains("portal in use"));
    scratch.run("patch fences.json --r 8 --seed 5 -o b.json").exits(0).says("8-simple");
    assert_eq!(scratch.read("a.json"), scratch.read("b.json"));
}
