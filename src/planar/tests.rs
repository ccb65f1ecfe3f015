//! The invariants after random edits, on small lattices, where many points are in line.

use super::nesting::Location;
use super::*;
use crate::exact::Point;
use crate::model::{Problem, TerminalGroup};
use fastrand::Rng;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::strategy::ValueTree;
use proptest::test_runner::RngSeed;

#[derive(Clone, Debug)]
enum Edit {
    /// Loosens these terminals, and inserts them again.
    Reinsert(Vec<Index>),
    /// Slides bundles over their faces, which changes no homotopy class.
    Slide(Vec<Index>),
    Flip(Index),
    /// Reinserts terminals in each window.
    Windows(Vec<Index>),
    Commit,
    RollBack,
}

fn edit() -> impl Strategy<Value = Edit> {
    let some = || prop::collection::vec(any::<Index>(), 1..6);
    prop_oneof![
        some().prop_map(Edit::Reinsert),
        some().prop_map(Edit::Slide),
        any::<Index>().prop_map(Edit::Flip),
        some().prop_map(Edit::Windows),
        Just(Edit::Commit),
        Just(Edit::RollBack),
    ]
}

/// Terminals, and a layout in which each curve lies in an earlier one or in none.
fn instance(
    problem: Problem,
    cells: &[(i64, Index)],
    parents: &[Option<Index>],
) -> (Vec<TerminalGroup>, Layout) {
    let colors = parents.len() + usize::from(problem == Problem::Separation);
    let group =
        |color: usize| TerminalGroup { color: color.to_string(), weight: None, points: vec![] };
    let mut groups: Vec<_> = (0..colors).map(group).collect();
    for (index, (cell, color)) in cells.iter().enumerate() {
        let color = if index < colors { index } else { color.index(colors) };
        groups[color].points.push(Point::new(cell % 9, cell / 9));
    }
    let parent =
        |(at, parent): (usize, &Option<Index>)| parent.filter(|_| at > 0).map(|it| it.index(at));
    let parents: Vec<_> = parents.iter().enumerate().map(parent).collect();
    (groups, Layout::new(problem, &Vec::from_iter(0..parents.len()), &parents))
}

fn reinsert(curves: &mut EmbeddedCurves, picks: &[Index], rng: &mut Rng) {
    let movable: Vec<_> = curves.mesh.vertices.keys().filter(|&at| curves.is_movable(at)).collect();
    let picks = picks.iter().take(movable.len());
    let (vertices, before) =
        (Vec::from_iter(picks.map(|it| *it.get(&movable))), curves.savepoint());
    vertices.iter().for_each(|&vertex| curves.loosen(vertex));
    let mut inserter = Inserter::default();
    let done = curves.tighten().and_then(|()| {
        vertices.iter().try_for_each(|&at| inserter.insert(curves, at, f64::INFINITY, 0.2, rng))
    });
    vertices.iter().for_each(|&vertex| curves.mesh[vertex].loose = false);
    if done.is_none() {
        curves.roll_back_to(&before);
    }
}

fn apply(curves: &mut EmbeddedCurves, edit: &Edit, rng: &mut Rng) {
    let (edges, length) = (curves.mesh.edges.len(), curves.length);
    match edit {
        Edit::Reinsert(picks) => reinsert(curves, picks, rng),
        Edit::Slide(picks) => {
            for edge in picks.iter().map(|pick| HalfEdgeId::new(pick.index(edges))) {
                if curves.mesh.has_face(edge) {
                    curves.slide_all(edge).unwrap();
                }
            }
            curves.tighten().unwrap();
            assert!((curves.length - length).abs() < 1e-9, "a taut curve is unique in its class");
        }
        Edit::Flip(pick) => {
            let (edge, mesh) = (HalfEdgeId::new(pick.index(edges)), &curves.mesh);
            let is_inner = mesh.has_face(edge) && mesh.has_face(edge.twin());
            if is_inner && !mesh.has_segments(edge) && mesh.can_flip(edge) {
                curves.flip(edge);
            }
        }
        Edit::Windows(picks) => {
            curves.commit();
            for mut window in window::split(curves, 1, rng) {
                reinsert(&mut window.curves, picks, rng);
                window.curves.commit();
                window.write_back(curves);
            }
            curves.measure();
        }
        Edit::Commit => curves.commit(),
        Edit::RollBack => curves.roll_back(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 600,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn edits_keep_the_invariants_and_the_checker_agrees(
        problem in prop::sample::select(&[Problem::Tours, Problem::Separation][..]),
        cells in prop::collection::btree_map(0..81i64, any::<Index>(), 8..70),
        parents in prop::collection::vec(prop::option::of(any::<Index>()), 1..7),
        edits in prop::collection::vec(edit(), 0..25),
        is_parallel in any::<bool>(),
        seed in 0..100u64,
    ) {
        let rng = &mut Rng::with_seed(seed);
        let mut cells = Vec::from_iter(cells);
        rng.shuffle(&mut cells);
        let (terminals, layout) = instance(problem, &cells, &parents);
        let sites = Sites::for_closed_curves(problem, &terminals).unwrap();
        let order = insertion_order(&sites, rng);
        let mut curves = if is_parallel && parents.len() > 2 {
            EmbeddedCurves::along_tour(Triangulation::of(&sites, &order, rng), order, &layout)
        } else {
            EmbeddedCurves::construct(&sites, &layout, &order, f64::INFINITY, rng)
        }.unwrap();
        prop_assert_eq!(curves.check_invariants(), Ok(()));
        for edit in &edits {
            apply(&mut curves, edit, rng);
            prop_assert_eq!(curves.check_invariants(), Ok(()), "after {:?}", edit);
        }
        curves.commit();
        prop_assert!(Spreader::new(curves).unwrap().pulled_apart(problem, &terminals).is_ok());
    }
}

#[test]
fn each_kind_of_damage_is_found() {
    let rng = &mut Rng::with_seed(1);
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    let mut index = || any::<Index>().new_tree(&mut runner).unwrap().current();
    let cells: Vec<_> = (0..60).map(|cell| (cell, index())).collect();
    let (terminals, layout) = instance(Problem::Separation, &cells, &[None, Some(index()), None]);
    let sites = Sites::of(&terminals).unwrap();
    let order = insertion_order(&sites, rng);
    let sound = EmbeddedCurves::construct(&sites, &layout, &order, f64::INFINITY, rng).unwrap();
    assert_eq!(sound.check_invariants(), Ok(()));
    let segment = sound.live_segments().next().unwrap();
    let (vertex, edge) = (sound.start(segment), sound[segment].edge);
    type Damage<'d> = &'d dyn Fn(&mut EmbeddedCurves);
    let damages: [(Damage, &str); 6] = [
        (&|it| it.mesh[vertex].out = edge.twin(), "a vertex is lost"),
        (&|it| it.length += 1e-6, "the length is off"),
        (&|it| it.edit(segment).terminal = sound[segment].terminal.opposite(), "a visit is slack"),
        (&|it| it.edit(segment).curve = CurveId::new(3), "two curves are joined"),
        (&|it| it.set_location(vertex, Location::on(sound[segment].curve)), "location is wrong"),
        (
            &|it| it.nesting = Layout::new(Problem::Tours, &[0, 1, 2], &[None; 3]).nesting,
            "do not fit",
        ),
    ];
    for (damage, message) in damages {
        let mut curves = sound.clone();
        damage(&mut curves);
        let found = curves.check_invariants().unwrap_err();
        assert!(found.contains(message), "{found}");
    }
}
