//! Work is counted as `docs/` says, and sizes that no small file reaches are refused.

use super::certificate;
use crate::ErrorKind;
use crate::check::Stop;
use crate::check::bound::setting::Setting;
use crate::check::bound::triangulation::{MAX_WORK, bound, program::Program};
use crate::check::graph::bound::{
    MOST_STEPS, StepCounter, moats, program, rotation_system::RotationSystem,
};
use crate::check::simplicity::Portals;
use crate::exact::{Number, Point};
use crate::model::bound::BoundProof;
use crate::model::graph::{self, End, GraphInstance, Shape, Vertex};
use crate::model::{Certificate, Problem, TerminalGroup};

#[test]
fn the_cases_share_a_limit_on_work() {
    let Certificate::Tours(body) = certificate("valid/tours-bound-by-program") else {
        panic!("no tours")
    };
    let Some(BoundProof::ClosedCurves(proof)) = body.claims.optimum_proof else {
        panic!("no proof")
    };
    let setting = Setting::new(Problem::Tours, &body.terminals, proof.unit_exponent).unwrap();
    let after =
        |mut work| bound(&setting, setting.cases()[0], &proof.cases[0], &mut work).map(|_| work);
    let work = after(0).unwrap();
    assert_eq!(after(MAX_WORK - work).unwrap(), MAX_WORK);
    assert!(matches!(after(MAX_WORK - work + 1), Err(Stop::Refused(_))));
    assert!(matches!(after(MAX_WORK), Err(Stop::Refused(_))));
}

#[test]
fn a_core_of_too_many_terminals_or_columns_is_refused() {
    let group = |color: i64| {
        let points = (0..80).map(|at| 3 * at + color).map(|x| Point::new(x, x * x)).collect();
        TerminalGroup { color: color.to_string(), weight: None, points }
    };
    let terminals = [0, 1, 2].map(group);
    let setting = Setting::new(Problem::Separation, &terminals, 0).unwrap();
    let program = Program::new(&setting, setting.cases()[0], &(0..239).collect::<Vec<_>>());
    assert!(matches!(program, Err(Stop::Refused(_))));
    // The size is judged before the repeats.
    let is_refused = |size| {
        matches!(Program::new(&setting, setting.cases()[0], &vec![0; size]), Err(Stop::Refused(_)))
    };
    assert_eq!([255, 256, 999].map(is_refused), [false, true, true]);
}

#[test]
fn a_core_of_long_numbers_on_one_line_is_refused() {
    let long = |x| &Number::from(x) + &Number::decimal(1, -1000);
    let points = (0..80).map(|x| Point::new(long(x), long(x))).collect();
    let terminals = [TerminalGroup { color: "red".into(), weight: None, points }];
    let setting = Setting::new(Problem::Tours, &terminals, 0).unwrap();
    let program = Program::new(&setting, setting.cases()[0], &(0..80).collect::<Vec<_>>());
    assert!(matches!(program, Err(Stop::Refused(_))));
}

#[test]
fn a_potential_is_charged_for_the_edges_at_its_vertices() {
    let Certificate::GraphTrees(body) = certificate("tight/graph-trees-slit") else {
        panic!("no trees")
    };
    let system = RotationSystem::of(&body.graph, &1.into()).unwrap();
    let moats = graph::Moats { root: 3, hills: vec![vec![(1, 1)]] };
    let within =
        |steps| moats::evaluate(&system, &[1, 3], &moats, &mut StepCounter::new(steps, &|| false));
    assert!(within(8).is_ok() && within(7).is_err());
}

#[test]
fn graphs_whose_lengths_could_overflow_are_refused() {
    let lone =
        |count| GraphInstance { vertices: vec![Vertex::default(); count], ..Default::default() };
    assert_eq!(
        RotationSystem::of(&lone((1 << 22) + 1), &1.into()).unwrap_err().kind(),
        ErrorKind::Limit
    );
    let (system, run) =
        (RotationSystem::of(&lone((1 << 20) + 1), &1.into()).unwrap(), graph::Program::default());
    let least = program::least(
        Shape::Trees,
        &system,
        &run,
        &mut StepCounter::new(MOST_STEPS, &|| false),
        |_| {},
    );
    assert_eq!(least.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn grids_that_the_filter_rules_out_are_charged_too() {
    // Just short of the last portal, which on a unit boundary only grids past r² could hold.
    let (portals, mut work) = (Portals::new(256, 2, 10), 0);
    assert!(portals.admit(1, &[Number::ratio(149_999, 150_000)], &mut work).is_none());
    assert_eq!(work, 256 * 256 / 1024);
}

#[test]
fn a_set_may_be_left_by_16_edges_or_with_two_colors_by_10() {
    let is_run = |colors: usize, width: usize| {
        // A cycle, whose even vertices are joined first.
        let rotation =
            (0..width).map(|at| vec![End::tail(at), End::head((at + width - 1) % width)]);
        let system = RotationSystem {
            rotation: rotation.collect(),
            at: (0..width).flat_map(|edge| [edge, (edge + 1) % width]).collect(),
            weights: vec![1; width],
            is_plane: true,
            terminals: (0..colors).map(|color| vec![2 * color, 2 * color + 1]).collect(),
        };
        let later = (2..width).step_by(2).chain((1..width).step_by(2));
        let joins = [0].into_iter().chain(width..).zip(later).map(<[usize; 2]>::from).collect();
        let run = graph::Program { ceiling: 1, joins, ..Default::default() };
        program::least(
            Shape::Trees,
            &system,
            &run,
            &mut StepCounter::new(MOST_STEPS, &|| false),
            |_| {},
        )
        .is_ok()
    };
    assert_eq!(
        [is_run(1, 16), is_run(1, 18), is_run(2, 10), is_run(2, 12)],
        [true, false, true, false]
    );
}
