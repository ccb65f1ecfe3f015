//! Runs the checker's dynamic program, and traces a shortest solution back through its tables.

use super::drawing::{Drawing, Segment};
use crate::Error;
use crate::check::Stop;
use crate::check::graph::bound::rotation_system::RotationSystem;
use crate::check::graph::bound::table::Table;
use crate::check::graph::bound::words::alphabet;
use crate::check::graph::bound::{StepCounter, program};
use crate::model::graph::{Program, Shape};
use crate::solve::Clock;
use std::rc::Rc;

pub(super) enum Outcome {
    /// A shortest solution, which is below the ceiling.
    Shorter(Drawing),
    NoneShorter,
    TooWide,
    TooLong,
    /// The clock has expired.
    Stopped,
}

pub(super) fn run(
    shape: Shape,
    system: &RotationSystem,
    program: &Program,
    steps: u64,
    clock: &Clock,
) -> Outcome {
    clock.report("tables", 0.0, None);
    let count = system.rotation.len();
    let (mut leaves, mut halves) = (Vec::<Rc<Table>>::new(), Vec::<Vec<[u32; 2]>>::new());
    let record = |table: &Rc<Table>| {
        if leaves.len() < count {
            leaves.push(table.clone());
        } else {
            halves.push(table.states.iter().map(|state| state.halves).collect());
        }
    };
    let expired = || clock.expired();
    match program::least(shape, system, program, &mut StepCounter::new(steps, &expired), record) {
        Ok(Some(_)) => {}
        Ok(None) => return Outcome::NoneShorter,
        Err(_) if clock.expired() => return Outcome::Stopped,
        Err(_) => return Outcome::TooLong,
    }
    let mut chosen = vec![0; count + program.joins.len()];
    for (index, join) in program.joins.iter().enumerate().rev() {
        let states = halves[index][chosen[count + index]];
        (0..2).for_each(|half| chosen[join[half]] = states[half] as usize);
    }
    let alphabet = alphabet(shape, system.terminals.len());
    let mut drawing = Drawing { segments: vec![Vec::new(); system.weights.len()], blocks: 0 };
    for ((darts, table), state) in system.rotation.iter().zip(&leaves).zip(chosen) {
        let (words, _) = table.groups[table.groups.partition_point(|(_, all)| all.end <= state)];
        let (first_block, mut pieces) = (drawing.blocks, table.states[state].pieces.into_iter());
        for (&dart, word) in darts.iter().zip(words) {
            let runs = &alphabet[usize::from(word)].runs;
            drawing.segments[dart.edge()]
                .resize(runs.len(), Segment { color: 0, strands: 0, blocks: [0; 2] });
            for ((run, place), piece) in runs.iter().zip(drawing.places(dart)).zip(&mut pieces) {
                let segment = &mut drawing.segments[dart.edge()][place];
                (segment.color, segment.strands) = (run.color, run.strands);
                segment.blocks[usize::from(dart.is_head())] = first_block + usize::from(piece);
            }
            drawing.blocks += runs.len();
        }
    }
    Outcome::Shorter(drawing)
}

/// The solver calls parts of the checker only with proofs that it has made itself.
pub(super) fn own_fault(stop: Stop) -> Error {
    match stop {
        Stop::Violated(violation) => Error::internal(violation.message),
        Stop::Refused(error) => error,
    }
}
