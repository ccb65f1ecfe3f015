//! The dynamic program over a carving decomposition: the least length in a graph of degree at most
//! 3, if it is below a ceiling.

use super::join::{Cut, CutUnion, Joiner};
use super::rotation_system::{FAR, RotationSystem};
use super::table::{MOST_WIDTH, Table};
use super::words::alphabet;
use super::{MOST_STEPS, StepCounter, moats};
use crate::check::Checked;
use crate::model::graph::{Moats, Program, Shape};
use crate::{Error, Result};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// With this many vertices no length overflows.
pub(crate) const MOST_VERTICES: usize = 1 << 20;

/// The graph of degree 3 whose optimum is that of the given one, or at least the ceiling if that
/// is. Where one colour forms a tree, its moats rule out edges.
pub(crate) fn prepare(
    shape: Shape,
    system: &RotationSystem,
    moats: Option<&Moats>,
    ceiling: u64,
) -> Checked<RotationSystem> {
    let mut kept = system.clone();
    match (shape, &system.terminals[..], moats) {
        (Shape::Trees, [terminals], Some(moats)) if terminals.contains(&moats.root) => {
            let dual = moats::evaluate(
                system,
                terminals,
                moats,
                &mut StepCounter::new(MOST_STEPS, &|| false),
            )?;
            let (bounds, step) =
                (dual.bounds_with_edge(system, terminals), system.step(shape).into());
            kept.keep(|edge| bounds[edge].next_multiple_of(step) < u128::from(ceiling));
        }
        _ => kept.keep(|_| true),
    }
    Ok(kept.split(3))
}

/// A set of vertices, and all that a solution can do in it.
#[derive(Clone)]
struct Part {
    cut: Cut,
    table: Rc<Table>,
}

/// The least length, or none if it is not below the ceiling. `seen` is shown the table of each set.
pub(crate) fn least(
    shape: Shape,
    system: &RotationSystem,
    program: &Program,
    counter: &mut StepCounter,
    mut seen: impl FnMut(&Rc<Table>),
) -> Result<Option<u64>> {
    well_formed(system, &program.joins)?;
    let colors: Vec<&[usize]> = system.terminals.iter().map(Vec::as_slice).collect();
    let mut completions = Vec::new();
    for terminals in colors.iter().filter(|_| colors.len() == 2) {
        completions.push(completion_bounds(shape, system, terminals, program, counter)?);
    }
    let (joiner, leaves) = start(shape, system, &colors, program, true);
    leaves.iter().for_each(|leaf| seen(&leaf.table));
    let mut parts: Vec<_> = leaves.into_iter().map(Some).collect();
    for (index, join) in program.joins.iter().enumerate() {
        let [a, b] = join.map(|set| parts[set].take().expect("each set is joined once"));
        let union = CutUnion::new([&a.cut, &b.cut], colors.len())?;
        let beyond: Vec<&[u64]> = completions.iter().map(|all| &all[index][..]).collect();
        let table = Rc::new(joiner.join(&union, [&a.table, &b.table], &beyond, counter)?);
        seen(&table);
        parts.push(Some(Part { cut: union.cut, table }));
    }
    let whole = parts.pop().flatten().and_then(|part| part.table.states.first().map(|it| it.cost));
    Ok(whole.filter(|&cost| cost < program.ceiling))
}

fn well_formed(system: &RotationSystem, joins: &[[usize; 2]]) -> Result<()> {
    let count = system.rotation.len();
    if system.terminals.len() > 2 || count > MOST_VERTICES {
        let message = format!("the dynamic program takes two colours and {MOST_VERTICES} vertices");
        return Err(Error::limit(message));
    }
    let mut unused = vec![true; count];
    let each_once = joins.iter().all(|join| {
        let known = join.iter().all(|&set| unused.get_mut(set).is_some_and(std::mem::take));
        unused.push(true);
        known
    });
    if each_once && joins.len() + 1 == count {
        return Ok(());
    }
    Err(Error::input(format!(
        "the `joins` must unite {count} vertices, using each earlier set once"
    )))
}

/// The rules for these colours, and the part of each vertex.
fn start<'a>(
    shape: Shape,
    system: &'a RotationSystem,
    colors: &[&[usize]],
    program: &Program,
    trimmed: bool,
) -> (Joiner<'a>, Vec<Part>) {
    let alphabet = alphabet(shape, colors.len());
    let mut tables = FxHashMap::default();
    let leaf = |(vertex, darts): (usize, &Vec<_>)| {
        let needed = colors.iter().position(|all| all.binary_search(&vertex).is_ok());
        let degree = darts.len();
        let make = || Rc::new(Table::of_vertex(shape, &alphabet, degree, needed, trimmed));
        let table = tables.entry((degree, needed)).or_insert_with(make).clone();
        let next = (0..degree).map(|at| (at + 1) % degree).collect();
        let terminals = [0, 1].map(|color| usize::from(needed == Some(color)));
        Part { cut: Cut { darts: darts.clone(), next, terminals }, table }
    };
    let leaves = system.rotation.iter().enumerate().map(leaf).collect();
    let terminals = [0, 1].map(|color| colors.get(color).map_or(0, |all| all.len()));
    (
        Joiner {
            shape,
            is_plane: system.is_plane,
            alphabet,
            weights: &system.weights,
            terminals,
            ceiling: program.ceiling,
        },
        leaves,
    )
}

/// For each join, the least that one colour alone costs outside the union, by the words on its cut.
fn completion_bounds(
    shape: Shape,
    system: &RotationSystem,
    terminals: &[usize],
    program: &Program,
    counter: &mut StepCounter,
) -> Result<Vec<Vec<u64>>> {
    // A colour that avoids another may have dead ends when it is seen alone.
    let (joiner, mut inside) = start(shape, system, &[terminals], program, false);
    let join = |a: &Part, b: &Part, counter: &mut StepCounter| -> Result<Part> {
        let union = CutUnion::new([&a.cut, &b.cut], 2)?;
        let table = joiner.join(&union, [&a.table, &b.table], &[], counter)?;
        Ok(Part { cut: union.cut, table: Rc::new(table) })
    };
    for &[a, b] in &program.joins {
        inside.push(join(&inside[a], &inside[b], counter)?);
    }
    let count = system.rotation.len();
    let table = Rc::new(Table::of_vertex(shape, &joiner.alphabet, 0, None, false));
    let mut outside = FxHashMap::default();
    outside.insert(inside.len() - 1, Part { cut: Cut::default(), table });
    let mut completions = vec![Vec::new(); program.joins.len()];
    for (index, &[a, b]) in program.joins.iter().enumerate().rev() {
        let rest = outside.remove(&(count + index)).expect("a later join has used this set");
        for (half, other) in [(a, b), (b, a)].into_iter().filter(|&(half, _)| half >= count) {
            outside.insert(half, join(&rest, &inside[other], counter)?);
        }
        let position = |words: &[u8]| {
            let places = 0..rest.cut.darts.len();
            places.map(|place| joiner.digit(words[place], place, 0)).sum::<usize>()
        };
        let size = 1 + position(&[joiner.alphabet.len() as u8 - 1; MOST_WIDTH[1]]);
        counter.spend(8 * size)?;
        completions[index] = vec![FAR; size];
        for (words, states) in &rest.table.groups {
            completions[index][position(words)] = rest.table.states[states.start].cost;
        }
    }
    Ok(completions)
}
