//! The geometry of the sparse form against all triples, and its limits.

use super::certificate;
use crate::ErrorKind;
use crate::check::Stop;
use crate::check::bound::setting::Setting;
use crate::check::bound::sparse::bounds;
use crate::check::bound::sparse::cells::Cells;
use crate::check::bound::sparse::completion::MOST_STATES;
use crate::check::bound::sparse::plane::{MAX_CORE, Plane};
use crate::check::bound::sparse::prices::{MAX_CUTS, MAX_SIGHTS, MAX_WEIGHT};
use crate::check::bound::sparse::tables::{SLOTS, Tables};
use crate::check::bound::triangulation::program::Program;
use crate::exact::{Number, Point};
use crate::model::bound::{BoundProof, CaseName, Cut, Dual, Sight, SparseProof};
use crate::model::{Certificate, Problem, TerminalGroup};
use fastrand::Rng;
use std::collections::BTreeSet;

fn dealt(points: &[Point], colors: usize) -> Vec<TerminalGroup> {
    let group = |color: usize| {
        let points = points.iter().skip(color).step_by(colors).cloned().collect();
        TerminalGroup { color: color.to_string(), weight: None, points }
    };
    (0..colors).map(group).collect()
}

/// Distinct points in random order, on a lattice of thirds that is often thin.
fn lattice(rng: &mut Rng) -> Vec<Point> {
    let height = rng.i64(1..7);
    let mut all: Vec<_> = (0..8).flat_map(|x| (0..height).map(move |y| [x, y])).collect();
    rng.shuffle(&mut all);
    all.truncate(rng.usize(3..16));
    all.into_iter().map(|place| place.map(|at| Number::ratio(at, 3)).into()).collect()
}

#[test]
fn the_cells_and_the_hulls_are_those_of_the_dense_form() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..300 {
        let groups = dealt(&lattice(rng), 1);
        let core: Vec<_> = (0..groups[0].points.len()).collect();
        let setting = Setting::new(Problem::Tours, &groups, rng.i16(-9..2)).unwrap();
        let program = Program::new(&setting, setting.cases()[0], &core).unwrap();
        let cells = Cells::new(Plane::new(&setting, &core).unwrap()).unwrap();
        let from_least = |mut corners: Vec<usize>| {
            let least = (0..3).min_by_key(|&at| corners[at]).unwrap();
            corners.rotate_left(least);
            corners
        };
        let mut faces = Vec::new();
        for side in 0..2 * cells.pairs.len() {
            for &[next, last] in cells.filed(side) {
                assert!((next.max(last) as usize) < side - side % 2);
                let sides = [side, next as usize, last as usize];
                faces.push(from_least(sides.map(|side| cells.ends(side)[0]).into()));
            }
        }
        for [_, from, to] in (0..cells.plane.hull.len()).map(|at| cells.plane.around(at)) {
            faces.push(from_least(vec![to, from, core.len()]));
        }
        faces.sort();
        let dense = program.dimensions()[2].0.iter().map(|it| from_least(it.corners().into()));
        assert_eq!(faces, Vec::from_iter(BTreeSet::from_iter(dense)));

        let members: Vec<_> =
            core.iter().copied().filter(|&at| at == 1 || rng.u8(..3) == 0).collect();
        let set = members.iter().copied().collect();
        let enclosed =
            core.iter().filter(|&&at| !members.contains(&at) && program.encloses(&set, at));
        assert_eq!(BTreeSet::from_iter(&cells.plane.enclosed(&members)), enclosed.collect());
    }
}

#[test]
fn a_cotangent_is_strictly_above_the_true_one_and_close_on_a_fine_grid() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..3000 {
        let groups = dealt(&lattice(rng)[..3], 1);
        let [c, a, b] = [0, 1, 2].map(|at| &groups[0].points[at]);
        let [[ux, uy], [vx, vy]] = [a, b].map(|end| [&end.x - &c.x, &end.y - &c.y]);
        let product = &(&(&ux * &vx) + &(&uy * &vy)) * &1024.into();
        let area = (&(&ux * &vy) - &(&uy * &vx)).abs();
        for unit in [-40, -6, -3, -1, 0, 1] {
            let setting = Setting::new(Problem::Tours, &groups, unit).unwrap();
            let above = Plane::new(&setting, &[0, 1, 2]).unwrap().cotangent_above(0, 1, 2);
            assert!(above == i64::MAX || product < &Number::from(above) * &area);
            assert!(unit > -40 || area.is_zero() || product > &Number::from(above - 2) * &area);
        }
    }
}

#[test]
fn the_tables_have_room_for_every_slot_and_state() {
    let points: Vec<_> = (0..6).map(|at| Point::new(at, at * at)).collect();
    for (problem, colors) in [(Problem::Tours, 2), (Problem::Separation, 3)] {
        let groups = dealt(&points, colors);
        let setting = Setting::new(problem, &groups, 0).unwrap();
        let plane = Plane::new(&setting, &[0, 1, 2, 3, 4, 5]).unwrap();
        for tables in setting.cases().into_iter().map(|case| Tables::new(&plane, case)) {
            for ends in (0..6).flat_map(|a| (0..6).map(move |b| [a, b])) {
                assert!(
                    tables.slots(ends).len() <= SLOTS && tables.edge(ends).len() <= MOST_STATES
                );
            }
        }
    }
}

fn refusal<T>(outcome: Result<T, Stop>) -> String {
    match outcome {
        Err(Stop::Refused(error)) if error.kind() == ErrorKind::Limit => error.to_string(),
        _ => panic!("no limit is passed"),
    }
}

#[test]
fn a_core_past_a_limit_is_refused() {
    let refused = |points: Vec<Point>| {
        let (groups, core) = (dealt(&points, 1), Vec::from_iter(0..points.len()));
        let setting = Setting::new(Problem::Tours, &groups, 0).unwrap();
        refusal(Plane::new(&setting, &core).and_then(Cells::new))
    };
    let parabola = |count: usize| (0..count as i64).map(|at| Point::new(at, at * at)).collect();
    assert!(refused(parabola(MAX_CORE + 1)).contains("4096 terminals"));
    assert!(refused(parabola(662)).contains("empty triangles"));
    let with = |point: Point| vec![Point::new(0, 0), Point::new(0, 1), point];
    assert!(refused(with(Point::new((1 << 50) + 1, 0))).contains("spans"));
    assert!(refused(with(Point::new(0, (1 << 50) + 1))).contains("spans"));
    assert!(refused(with(Point::new(Number::dyadic(1, -4200), 0))).contains("bits"));
    let step = Number::dyadic(1, -2000);
    let line = (0..200).map(|at| &step * &at.into()).map(|at| Point::new(at.clone(), at));
    assert!(refused(line.collect()).contains("long numbers"));
}

#[test]
fn a_dual_past_a_limit_is_refused() {
    let Certificate::Tours(body) = certificate("valid/tours-bound-by-sparse-program") else {
        panic!("no tours")
    };
    let Some(BoundProof::ClosedCurves(proof)) = &body.claims.optimum_proof else {
        panic!("no proof")
    };
    let setting = Setting::new(Problem::Tours, &body.terminals, proof.unit_exponent).unwrap();
    let changed = |change: &dyn Fn(&mut Dual)| {
        let mut sparse = proof.sparse.clone();
        change(&mut sparse[0].duals[0]);
        bounds(&setting, &sparse, &mut 0, |_, _| ())
    };
    let sights = |count| vec![(Cut::Wrap(Sight { from: 0, strand: 2, past: 1 }), 1); count];
    assert!(changed(&|dual| dual.cuts = sights(MAX_SIGHTS)).is_ok());
    assert!(refusal(changed(&|dual| dual.cuts = sights(MAX_SIGHTS + 1))).contains("a vertex has"));
    assert!(refusal(changed(&|dual| dual.cuts = sights(MAX_CUTS + 1))).contains("a dual has"));
    for huge in [MAX_WEIGHT, i64::MIN] {
        assert!(refusal(changed(&|dual| dual.regions[0] = huge)).contains("add up"));
        assert!(refusal(changed(&|dual| dual.strands[0][0] = huge)).contains("add up"));
        assert!(refusal(changed(&|dual| dual.cuts[0].1 = huge)).contains("add up"));
        assert!(refusal(changed(&|dual| dual.edges[0].sides[1][0] = huge)).contains("add up"));
        assert!(
            refusal(changed(&|dual| dual.edges[0].flips.push((0, 0, huge)))).contains("add up")
        );
    }

    // Too many steps, from a core whose triangles would pass their own limit first if listed.
    let groups = dealt(&Vec::from_iter((0..4096).map(|at| Point::new(at, at * at))), 2);
    let (core, mut dual) = (Vec::from_iter(0..4096), proof.sparse[0].duals[0].clone());
    dual.cases = vec![CaseName { ring: None, outside: None }];
    dual.cuts = vec![(Cut::Euler(core.clone()), 1); 4800];
    let (setting, duals) = (Setting::new(Problem::Tours, &groups, 0).unwrap(), vec![dual]);
    assert!(
        refusal(bounds(&setting, &[SparseProof { core, duals }], &mut 0, |_, _| ()))
            .contains("steps")
    );
}
