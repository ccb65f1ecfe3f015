//! The search's solutions, written as columns, meet every row that the checker can derive.

use super::flips::{apexes, flip_row, make_delaunay};
use super::instances::Tiny;
use crate::check::bound::setting::Setting;
use crate::check::bound::sparse::{plane::Plane, tables::Tables};
use crate::check::bound::triangulation::cuts::Row;
use crate::check::bound::triangulation::program::{Cell, Program};
use crate::model::bound::{Cut, Sight};
use crate::solve::search::Found;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// The edges of a triangulation, each with its number of strands.
pub(super) type Edges = BTreeMap<[usize; 2], usize>;

/// The constrained Delaunay triangulation of a solution.
pub(super) fn strands(tiny: &Tiny, found: &Found, program: &Program) -> Edges {
    let number = |(group, place): (usize, usize)| {
        place + tiny.terminals[..group].iter().map(|group| group.points.len()).sum::<usize>()
    };
    let mut edges = BTreeMap::new();
    for curve in &found.touched {
        for (&from, &to) in curve.iter().zip(curve.iter().cycle().skip(1)) {
            let (a, b) = (number(from), number(to));
            *edges.entry([a.min(b), a.max(b)]).or_insert(0) += 1;
        }
    }
    let parts = |[a, b]: [usize; 2], [c, d]: [usize; 2]| {
        let left = program.order.left(a, b);
        ![a, b].contains(&c) && ![a, b].contains(&d) && left.contains(c) != left.contains(d)
    };
    for cell in program.dimensions()[1].0 {
        let edge = [cell.corners()[0], cell.corners()[1]];
        let is_finite = |edge: [usize; 2]| edge[1] < program.infinity();
        let crosses =
            |&other: &[usize; 2]| is_finite(other) && parts(edge, other) && parts(other, edge);
        if !is_finite(edge) || !edges.keys().any(crosses) {
            edges.entry(edge).or_insert(0);
        }
    }
    let points: Vec<_> = tiny.terminals.iter().flat_map(|group| &group.points).collect();
    make_delaunay(program, &points, &mut edges);
    edges
}

/// The cells of that triangulation, each soon after its neighbours.
fn cells<'a>(program: &'a Program, edges: &Edges) -> Vec<&'a Cell> {
    let is_used = |cell: &&Cell| {
        let corners = cell.corners();
        corners.iter().all(|&a| corners.iter().all(|&b| a >= b || edges.contains_key(&[a, b])))
    };
    let mut cells: Vec<_> = program.cells.iter().filter(is_used).collect();
    cells.sort_by_key(|cell| {
        (
            cell.corners().iter().min().copied(),
            cell.corners().len() == 1,
            cell.corners().iter().sum::<usize>(),
        )
    });
    cells
}

/// The number of a column, and its equations with their coefficients.
type Column = (usize, Vec<(usize, i32)>);

/// A backtracking search for a state of each cell that meets the equations.
struct Layouts<'a> {
    /// For each cell, its possible columns.
    options: Vec<Vec<Column>>,
    /// For each cell, the equations that no later cell touches.
    finished: Vec<Vec<usize>>,
    missing: Vec<i32>,
    chosen: Vec<bool>,
    accept: &'a dyn Fn(&[bool]) -> bool,
}

impl Layouts<'_> {
    fn complete(&mut self, cell: usize) -> bool {
        let Some(options) = self.options.get(cell).cloned() else {
            return self.missing.iter().all(|&left| left == 0) && (self.accept)(&self.chosen);
        };
        options.into_iter().any(|(column, entries)| {
            entries.iter().for_each(|&(row, factor)| self.missing[row] -= factor);
            self.chosen[column] = true;
            let fits = self.finished[cell].iter().all(|&row| self.missing[row] == 0);
            let found = fits && self.complete(cell + 1);
            self.chosen[column] = false;
            entries.iter().for_each(|&(row, factor)| self.missing[row] += factor);
            found
        })
    }
}

fn every_cut(program: &Program) -> Vec<Cut> {
    let (infinity, mut cuts) = (program.infinity(), Vec::new());
    for bits in 1..2usize << infinity {
        let members: Vec<_> = (0..=infinity).filter(|at| bits >> at & 1 == 1).collect();
        for color in 0..3 {
            if let Some(first) =
                members.iter().position(|&at| program.colors.get(at) == Some(&color))
            {
                let mut members = members.clone();
                members.swap(0, first);
                cuts.extend([Cut::Euler(members.clone()), Cut::Connection(members)]);
            }
        }
    }
    for (from, past) in (0..infinity).flat_map(|from| (0..infinity).map(move |past| (from, past))) {
        let sights = (1..4).map(|strand| Sight { from, strand, past });
        cuts.extend(sights.flat_map(|sight| [Cut::Wrap(sight), Cut::Taut(sight)]));
    }
    cuts
}

/// The flip cuts on the edges of a triangulation, at every threshold that counts one of its faces
/// for the first or the last time.
fn every_flip_cut(program: &Program, plane: &Plane, edges: &Edges) -> Vec<Row> {
    let (tables, mut rows) = (Tables::new(plane, program.case), Vec::new());
    for &ends in edges.keys().filter(|ends| ends[1] < program.infinity()) {
        let cotangent = |apex| i32::try_from(plane.cotangent_above(apex, ends[0], ends[1])).ok();
        let cotangents = apexes(program, edges, ends).into_iter().filter_map(cotangent);
        for threshold in cotangents.flat_map(|cotangent| [cotangent, -cotangent]) {
            let row = |&slot| flip_row(program, plane, ends, slot, threshold, |_| true);
            rows.extend(tables.slots(ends).iter().map(row));
        }
    }
    rows
}

#[test]
fn solutions_meet_every_equation_and_every_cut() {
    (0..700).into_par_iter().for_each(|seed| {
        let tiny = Tiny::new(seed, 2, true);
        let found = tiny.solve();
        let setting = Setting::new(tiny.problem, &tiny.terminals, 0).ok().unwrap();
        let program = Program::new(&setting, tiny.case_of(&found), &tiny.all()).ok().unwrap();
        let edges = strands(&tiny, &found, &program);
        let (mut options, mut last) = (Vec::new(), vec![0; program.equations.len()]);
        for (place, cell) in cells(&program, &edges).into_iter().enumerate() {
            let strands = <[usize; 2]>::try_from(cell.corners()).ok().map(|edge| edges[&edge]);
            let states = program
                .states(cell)
                .filter(|(_, state)| strands.is_none_or(|n| n == state.strands()));
            let option = |(column, state)| {
                let mut entries = Vec::new();
                program.entries(cell, state, |row, factor| entries.push((row, factor)));
                entries.iter().for_each(|&(row, _)| last[row] = place);
                (column, entries)
            };
            options.push(states.map(option).collect());
        }
        let mut finished = vec![Vec::new(); options.len()];
        last.into_iter().enumerate().for_each(|(row, place)| finished[place].push(row));
        let mut rows: Vec<_> =
            every_cut(&program).iter().flat_map(|cut| program.cut(cut)).collect();
        assert!(rows.len() >= 1 << program.infinity());
        rows.extend(every_flip_cut(&program, &Plane::new(&setting, &tiny.all()).unwrap(), &edges));
        let accept = &|chosen: &[bool]| {
            rows.iter().all(|row| {
                let used = row.terms.iter().filter(|term| chosen[term.0 as usize]);
                used.map(|term| term.1).sum::<i32>() >= row.at_least
            })
        };
        let (missing, chosen) = (program.equations.clone(), vec![false; program.columns]);
        assert!(Layouts { options, finished, missing, chosen, accept }.complete(0), "seed {seed}");
    });
}
