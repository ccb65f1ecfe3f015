//! The two programs that the checker builds for itself are part of the certificate format: proofs
//! name their rows by number, and count on their work. So they must not change unnoticed.
//!
//! That they are sound is tested against real solutions, in `solve::bound::tests` and `tests/graphs`.

use super::certificate;
use crate::check::bound::setting::Setting;
use crate::check::bound::triangulation::program::Program;
use crate::check::graph::bound::{
    MOST_STEPS, StepCounter, program, rotation_system::RotationSystem,
};
use crate::exact::Point;
use crate::model::bound::{Cut, Question, Sight};
use crate::model::graph::{self, End, Shape};
use crate::model::{Certificate, Problem, TerminalGroup};
use std::collections::{BTreeMap, BTreeSet};

/// A hash that is the same on every machine and with every compiler.
#[derive(Default)]
struct Fingerprint(u64);

impl Fingerprint {
    fn add<const N: usize>(&mut self, numbers: [i64; N]) {
        for number in numbers {
            self.0 = (self.0.rotate_left(23) ^ number as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
    }
}

/// Dealt to the colours in turn. Several triples lie on one line, one of them upright.
const PLACES: [[i64; 2]; 7] = [[40, 40], [0, 0], [80, 80], [90, 10], [40, 95], [40, 15], [-20, 55]];

fn dealt(places: &[[i64; 2]], colors: usize) -> Vec<TerminalGroup> {
    let group = |color: usize| {
        let own = places.iter().skip(color).step_by(colors);
        let points = own.map(|&[x, y]| Point::new(x, y)).collect();
        TerminalGroup { color: color.to_string(), weight: None, points }
    };
    (0..colors).map(group).collect()
}

/// Every cut on these few vertices, and some that name a vertex or a strand that does not exist.
fn cuts(infinity: usize) -> Vec<Cut> {
    let mut cuts = vec![Cut::Euler(vec![0, infinity + 1]), Cut::Connection(vec![0, infinity + 1])];
    for bits in 0..2usize << infinity {
        let mut members: Vec<_> = (0..=infinity).filter(|at| bits >> at & 1 == 1).collect();
        for _ in 0..2 {
            cuts.extend([Cut::Euler(members.clone()), Cut::Connection(members.clone())]);
            members.reverse();
        }
    }
    for from in 0..=infinity {
        for (past, strand) in (0..=infinity).flat_map(|past| (0..5).map(move |it| (past, it))) {
            let sight = Sight { from, strand, past };
            cuts.extend([Cut::Wrap(sight), Cut::Taut(sight)]);
        }
    }
    cuts
}

fn add_program(print: &mut Fingerprint, program: &Program, cuts: &[Cut]) {
    print.add([program.leaf_work() as i64, program.cheapest_cells(&vec![1; program.columns])]);
    program.equations.iter().for_each(|&side| print.add([side.into()]));
    let mut rows: Vec<_> = cuts.iter().map(|cut| program.cut(cut)).collect();
    for cell in &program.cells {
        for (column, state) in program.states(cell) {
            print.add([column as i64, cell.length * state.strands() as i64]);
            program.entries(cell, state, |row, factor| print.add([row as i64, factor.into()]));
        }
    }
    for (at, strands) in [(vec![1], 1), (vec![0, 2], 2), (vec![2, 0], 1)] {
        let question = Question { at, strands };
        rows.extend([false, true].map(|yes| program.answer(&question, yes)));
    }
    for row in rows {
        let Ok(row) = row else {
            print.add([-1]);
            continue;
        };
        print.add([row.at_least.into(), program.row_work(&row) as i64]);
        row.terms.iter().for_each(|&(column, factor)| print.add([column.into(), factor.into()]));
    }
}

fn triangulation_print(problem: Problem, colors: usize, places: &[[i64; 2]], cuts: &[Cut]) -> u64 {
    let (terminals, mut print) = (dealt(places, colors), Fingerprint::default());
    let setting = Setting::new(problem, &terminals, 0).unwrap();
    for case in setting.cases() {
        let core: Vec<_> = (0..places.len()).collect();
        add_program(&mut print, &Program::new(&setting, case, &core).unwrap(), cuts);
    }
    print.0
}

#[test]
fn the_triangulation_program_is_the_released_one() {
    let problems = [
        (Problem::Tours, 1),
        (Problem::Tours, 2),
        (Problem::Separation, 2),
        (Problem::Separation, 3),
    ];
    let cuts = cuts(PLACES.len());
    let prints =
        problems.map(|(problem, colors)| triangulation_print(problem, colors, &PLACES, &cuts));
    assert_eq!(
        prints,
        [4772934202677358182, 12348088033304530375, 9931444402343906435, 12920606798330945081]
    );
}

#[test]
fn so_is_that_of_a_core_whose_sets_take_several_words() {
    let places: Vec<_> = (0..70).map(|at| [at, at * at % 71]).collect();
    let cuts = [Cut::Euler((20..69).collect()), Cut::Connection((60..71).collect())];
    assert_eq!(triangulation_print(Problem::Separation, 2, &places, &cuts), 14471123234787801339);
}

/// Always joins the two sets whose union is left by the fewest edges.
fn joins(system: &RotationSystem) -> Vec<[usize; 2]> {
    let edges = |ends: &Vec<End>| ends.iter().map(|end| end.edge()).collect::<BTreeSet<_>>();
    let mut rims: BTreeMap<_, _> = system.rotation.iter().map(edges).enumerate().collect();
    let mut joins = Vec::new();
    loop {
        let pairs = rims.keys().flat_map(|&a| rims.range(..a).map(move |(&b, _)| [b, a]));
        let Some([a, b]) = pairs.min_by_key(|[a, b]| (&rims[a] ^ &rims[b]).len()) else {
            return joins;
        };
        let union = &rims.remove(&a).unwrap() ^ &rims.remove(&b).unwrap();
        rims.insert(system.rotation.len() + joins.len(), union);
        joins.push([a, b]);
    }
}

/// For the graph of a tight proof: the least length, the steps, and a fingerprint of all tables.
/// The ceiling lies above the optimum, so that the program has to find that.
fn run(name: &str, ceiling: u64, slit_a_face: bool) -> (Option<u64>, u64, u64) {
    let (shape, body) = match certificate(&format!("tight/graph-{name}")) {
        Certificate::GraphTours(body) => (Shape::Tours, body),
        Certificate::GraphTrees(body) => (Shape::Trees, body),
        _ => panic!("no graph"),
    };
    let proof = body.claims.optimum_proof.unwrap();
    let face = body.graph.faces().swap_remove(0);
    let slit: Vec<_> = face.iter().filter(|_| slit_a_face).map(|dart| dart.edge()).collect();
    let system = RotationSystem::of(&body.graph, &proof.unit).unwrap();
    let system = program::prepare(shape, &system, proof.moats.values().next(), ceiling).unwrap();
    let system = system.slit(&slit).unwrap();
    let run = graph::Program { ceiling, slit, joins: joins(&system) };
    let (mut counter, mut print) =
        (StepCounter::new(MOST_STEPS, &|| false), Fingerprint::default());
    let least = program::least(shape, &system, &run, &mut counter, |table| {
        print.add([table.groups.len() as i64]);
        for state in &table.states {
            print.add([state.cost as i64]);
            print.add(state.pieces.map(i64::from));
        }
    });
    (least.unwrap(), MOST_STEPS - counter.left, print.0)
}

#[test]
fn the_dynamic_program_for_trees_is_the_released_one() {
    assert_eq!(run("trees-program", 65, false), (Some(58), 761224, 11173548724090794774));
    assert_eq!(run("trees-program", 27, true), (Some(25), 490380, 17119107544577477446));
    assert_eq!(
        run("trees-program-high-degree", 48, false),
        (Some(43), 203685, 8247867497807384080)
    );
    assert_eq!(run("trees-moats-one-colour", 22, false), (Some(20), 8531, 2259323071881412835));
}

#[test]
fn the_dynamic_program_for_tours_is_the_released_one() {
    assert_eq!(
        run("tours-program", 1_080_000, false),
        (Some(960000), 1429824, 8185194404526675077)
    );
    assert_eq!(
        run("tours-program-high-degree", 416_250, false),
        (Some(370000), 422575, 3661733117683962180)
    );
}
