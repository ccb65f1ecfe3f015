//! Prices every column of the dense program with the completed multipliers of a sparse proof.
//!
//! The equations are numbered as `docs/bound-proofs.md` says, which tests that page too.

use super::flips::flip_row;
use crate::check::bound::setting::{Case, Setting};
use crate::check::bound::sparse::cells::Cells;
use crate::check::bound::sparse::completion::Completion;
use crate::check::bound::sparse::plane::Plane;
use crate::check::bound::sparse::prices::Prices;
use crate::check::bound::sparse::tables::Tables;
use crate::check::bound::triangulation::cuts::Row;
use crate::check::bound::triangulation::program::{Cell, Program};
use crate::model::bound::{Cut, SparseProof};
use std::collections::HashSet;

/// The bound that the first dual gives a case, by weak duality alone.
pub(super) fn sum_over_columns(setting: &Setting, case: Case, proof: &SparseProof) -> i128 {
    let (program, dual) = (Program::new(setting, case, &proof.core).unwrap(), &proof.duals[0]);
    let cells = Cells::new(Plane::new(setting, &proof.core).unwrap()).unwrap();
    let (plane, count) = (&cells.plane, proof.core.len());
    let tables = Tables::new(plane, case);
    let prices = Prices::new(plane, &tables, dual).unwrap();
    let mut completion = Completion::new(&cells, &prices, &dual.edges).unwrap();
    cells.pairs.iter().for_each(|_| _ = completion.advance().unwrap());

    let (mut equations, mut rows) = (vec![0; case.discs().count()], Vec::<(Row, i64)>::new());
    for strands in &dual.strands {
        equations.extend([0].iter().chain(strands));
    }
    equations.push(0);
    for ends in (0..count).flat_map(|low| (low + 1..count).map(move |high| [low, high])) {
        let number = cells.side(ends[0], ends[1]) / 2;
        let (multipliers, slots) = (completion.complete(number, &mut 0).0, tables.slots(ends));
        let mut on_right: Vec<_> = (0..slots.len()).collect();
        on_right.sort_by_key(|&slot| (slots[slot][1], slots[slot][0]));
        equations.extend(&multipliers.sides[0][..slots.len()]);
        equations.extend(on_right.into_iter().map(|slot| multipliers.sides[1][slot]));
        let listed = dual.edges.iter().find(|edge| edge.ends == ends);
        let derived = || (0..slots.len()).map(|slot| (slot, 0, multipliers.flips[slot])).collect();
        let is_counted = |apex: usize| {
            listed.is_some() || ends.iter().all(|&end| cells.side(end, apex) / 2 < number)
        };
        for (slot, threshold, multiplier) in listed.map_or_else(derived, |it| it.flips.clone()) {
            assert!(multiplier >= 0);
            if multiplier > 0 {
                let row = flip_row(&program, plane, ends, slots[slot], threshold, is_counted);
                rows.push((row, multiplier));
            }
        }
    }
    equations.resize(program.equations.len(), 0);
    let mut regions = dual.regions.clone();
    for (cut, multiplier) in &dual.cuts {
        rows.push((program.cut(cut).unwrap(), *multiplier));
        // The dense form takes the region's equation off the row of a large set.
        if let Cut::Euler(members) = cut
            && 2 * HashSet::<&usize>::from_iter(members).len().pow(2) > count.pow(2)
        {
            regions[plane.colors[members[0]]] += multiplier;
        }
    }

    let times = |multiplier: i64, factor: i32| i128::from(multiplier) * i128::from(factor);
    let mut total: i128 =
        (0..case.regions).map(|at| times(regions[at], case.characteristic(at))).sum();
    let mut reduced = Vec::new();
    for cell in &program.cells {
        for (_, state) in program.states(cell) {
            let mut cost = times(cell.length, state.strands() as i32);
            program.entries(cell, state, |row, factor| cost -= times(equations[row], factor));
            let pieces = regions.iter().zip(state.pieces);
            reduced.push(cost - pieces.map(|(&y, n)| times(y, cell.sign() * n)).sum::<i128>());
        }
    }
    for (row, multiplier) in rows {
        total += times(multiplier, row.at_least);
        row.terms
            .iter()
            .for_each(|&(at, factor)| reduced[at as usize] -= times(multiplier, factor));
    }
    let is_infinite = |cell: &&Cell| cell.corners()[1..].contains(&count);
    let (infinite, finite): (Vec<_>, Vec<_>) = program.cells.iter().partition(is_infinite);
    for cell in finite {
        let least = *reduced[program.columns_of(cell)].iter().min().unwrap();
        assert!(cell.corners().len() < 3 || least >= 0);
        total += if cell.corners().len() == 1 { least } else { least.min(0) };
    }
    total + cheapest_outside(&program, &infinite, &reduced, &mut vec![None; count + 1]).unwrap()
}

/// The least cost of these cells in states that agree on the layer at each vertex.
fn cheapest_outside(
    program: &Program,
    cells: &[&Cell],
    reduced: &[i128],
    layers: &mut Vec<Option<usize>>,
) -> Option<i128> {
    let Some((cell, rest)) = cells.split_first() else { return Some(0) };
    let costs = program.states(cell).filter_map(|(column, state)| {
        let before = layers.clone();
        let mut corners = cell.corners().iter().zip(&state.walks);
        let agrees = corners.all(|(&at, walk)| *layers[at].get_or_insert(walk[0]) == walk[0]);
        let rest = agrees.then(|| cheapest_outside(program, rest, reduced, layers)).flatten();
        *layers = before;
        Some(reduced[column] + rest?)
    });
    costs.min()
}
