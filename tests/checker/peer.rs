//! Verdicts against those of another program. See `docs/trust.md`.

use crate::brute::Kind;
use crate::common::Scratch;
use crate::grids::{DISGUISES, case, certificate, code, judge};
use std::{env, process::Command};

#[test]
#[ignore = "needs the path of a CGAL driver in CGAL_DRIVER"]
fn disjointness_agrees_with_cgal_on_degenerate_cases() {
    let driver = env::var("CGAL_DRIVER").expect("CGAL_DRIVER names the driver");
    let (mut rng, scratch, mut disjoint) = (fastrand::Rng::with_seed(5), Scratch::new(), 0);
    for round in 0..100_000 {
        // The driver reads no exponents.
        let disguise = DISGUISES[[0, 1, 3, 4, 5][round % 5]];
        let case = case(&mut rng, Kind::Tours);
        let mut input = format!("{}\n", case.curves.len());
        for curve in &case.curves {
            input += &format!("{}\n", curve.len());
            input.extend(curve.iter().map(|&point| disguise(point).join(" ") + "\n"));
        }
        scratch.write("case.txt", &input);
        let theirs = Command::new(&driver).arg(scratch.path("case.txt")).output().unwrap();
        let meet = code(&judge(&certificate(&case, disguise))) == "intersection";
        assert_eq!(theirs.status.code(), Some(meet.into()), "{input}");
        disjoint += usize::from(!meet);
    }
    println!("{disjoint} of the 100000 cases are disjoint");
}
