//! A greedy search for sets of vertices whose Euler cut or connection cut is violated.

use super::support::{FAINT, LEAST_VIOLATION, Support};
use crate::check::bound::setting::Region;
use crate::check::bound::triangulation::order::Set;
use crate::check::bound::triangulation::program::Program;
use crate::model::bound::Cut;
use rustc_hash::FxHashSet;

/// The left side of a family of cuts, as a sum over the cells within a set.
pub(super) struct Weights<'a> {
    program: &'a Program,
    region: Region,
    is_euler: bool,
    vertices: Vec<f64>,
    /// At each vertex, the other corners of its edges and of its faces.
    edges: Vec<Vec<(usize, f64)>>,
    faces: Vec<Vec<([usize; 2], f64)>>,
    /// The share of each own terminal that no strand touches.
    untouched: Vec<(usize, f64)>,
}

/// A set, with the sum over its cells and the change that flipping each vertex in would make.
#[derive(Clone)]
struct Growth {
    inside: Vec<bool>,
    sum: f64,
    gains: Vec<f64>,
}

impl<'a> Weights<'a> {
    fn empty(program: &'a Program, region: Region, is_euler: bool) -> Self {
        let count = program.infinity() + 1;
        let (edges, faces) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        Self {
            program,
            region,
            is_euler,
            vertices: vec![0.0; count],
            edges,
            faces,
            untouched: Vec::new(),
        }
    }

    pub(super) fn euler(support: &Support<'a>, region: Region) -> Self {
        let mut weights = Self::empty(support.program, region, true);
        for cell in &support.cells {
            weights.add(
                cell.corners(),
                support.mean(cell, |state| cell.sign() * state.pieces[region]),
            );
        }
        let untouched = |vertex: usize| {
            (
                vertex,
                support.mean(&support.program.cells[vertex], |state| (state.strands() == 0).into()),
            )
        };
        let own = support.program.of_color(region);
        weights.untouched = own.map(untouched).filter(|share| share.1 > 0.0).collect();
        weights
    }

    pub(super) fn connection(support: &Support<'a>, region: Region) -> Self {
        let mut weights = Self::empty(support.program, region, false);
        for cell in support.cells.iter().filter(|cell| cell.corners().len() == 2) {
            let strands = match support.program.case.tours {
                true => support.mean(cell, |state| state.borders(region)) / 2.0,
                false => support.mean(cell, |state| state.pieces[region]),
            };
            weights.add(cell.corners(), -2.0 * strands);
            cell.corners().iter().for_each(|&end| weights.add(&[end], strands));
        }
        weights
    }

    fn add(&mut self, corners: &[usize], weight: f64) {
        match *corners {
            _ if weight == 0.0 => {}
            [a, b] => {
                [(a, b), (b, a)].into_iter().for_each(|(at, to)| self.edges[at].push((to, weight)))
            }
            [a, b, c] => {
                for (at, others) in [(a, [b, c]), (b, [a, c]), (c, [a, b])] {
                    self.faces[at].push((others, weight));
                }
            }
            _ => self.vertices[corners[0]] += weight,
        }
    }

    /// Violated cuts, each with an estimate of its worth.
    pub(super) fn cuts(&self, cut: fn(Vec<usize>) -> Cut) -> Vec<(f64, Cut)> {
        let (program, infinity) = (self.program, self.program.infinity());
        let anchors: Vec<_> = program.of_color(self.region).collect();
        let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
        let unbounded =
            self.region == program.case.outside && (self.is_euler || !program.case.tours);
        for (&anchor, infinite) in anchors.iter().flat_map(|at| [(at, false), (at, true)]) {
            if infinite && !unbounded {
                continue;
            }
            for mut growth in self.grow(anchor, infinite, &anchors) {
                let violation = self.polish(&mut growth, anchor, &anchors);
                // Either side names the same connection cut, and the smaller has the shorter row.
                let is_large = 2 * growth.inside.iter().filter(|&&is| is).count() > infinity;
                let side = self.is_euler || !is_large;
                let mut members: Vec<_> =
                    (0..=infinity).filter(|&at| growth.inside[at] == side).collect();
                // No tour runs to infinity, so it would only give one cut two names.
                members.pop_if(|last| *last == infinity && program.case.tours && !self.is_euler);
                if seen.insert(members.clone()) {
                    let first = members.iter().position(|at| anchors.contains(at)).unwrap_or(0);
                    members.swap(0, first);
                    // A short row costs less in every step.
                    let size = members.len().min(infinity + 2 - members.len()) as f64;
                    found.push((violation / size.sqrt().sqrt(), cut(members)));
                }
            }
        }
        found
    }

    fn flip(&self, growth: &mut Growth, vertex: usize) {
        let sign = if growth.inside[vertex] { -1.0 } else { 1.0 };
        growth.inside[vertex] ^= true;
        growth.sum += sign * growth.gains[vertex];
        self.edges[vertex].iter().for_each(|&(other, weight)| growth.gains[other] += sign * weight);
        for &([a, b], weight) in &self.faces[vertex] {
            growth.gains[a] += sign * weight * f64::from(growth.inside[b]);
            growth.gains[b] += sign * weight * f64::from(growth.inside[a]);
        }
    }

    /// Adds the cheapest vertex again and again. Returns the first set that is violated more than
    /// its neighbours in this sequence, and the one that is violated most.
    fn grow(&self, anchor: usize, infinite: bool, anchors: &[usize]) -> Vec<Growth> {
        let infinity = self.program.infinity();
        let mut growth =
            Growth { inside: vec![false; infinity + 1], sum: 0.0, gains: self.vertices.clone() };
        if infinite {
            self.flip(&mut growth, infinity);
        }
        let (mut next, mut most, mut found) = (Some(anchor), LEAST_VIOLATION, Vec::new());
        let mut is_rising = false;
        while let Some(vertex) = next {
            self.flip(&mut growth, vertex);
            let violation = self.violation(&growth, anchors, most);
            if violation > most {
                if is_rising || found.len() == 2 {
                    found.pop();
                }
                found.push(growth.clone());
            }
            (is_rising, most) = (violation > most, most.max(violation));
            let outside = (0..infinity).filter(|&at| !growth.inside[at]);
            let key = |&at: &usize| {
                // Ties go to the vertex that is best joined to the set. One that the region does
                // not reach changes nothing, and would only lengthen the row.
                let (gain, alone) = (growth.gains[at], self.vertices[at]);
                if alone < FAINT { f64::MAX } else { gain + 0.01 * (gain - alone) }
            };
            next = outside
                .map(|at| (key(&at), at))
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|least| least.1);
        }
        found
    }

    /// Flips single vertices while that helps, and returns the violation.
    fn polish(&self, growth: &mut Growth, anchor: usize, anchors: &[usize]) -> f64 {
        let mut most = self.violation(growth, anchors, 0.0);
        for vertex in (0..self.program.infinity()).filter(|&at| at != anchor) {
            let change =
                if growth.inside[vertex] { -growth.gains[vertex] } else { growth.gains[vertex] };
            if change < -FAINT {
                self.flip(growth, vertex);
                match self.violation(growth, anchors, most) {
                    violation if violation > most => most = violation,
                    _ => self.flip(growth, vertex),
                }
            }
        }
        most
    }

    /// The violation of the cut of a set, or some number up to `floor` if it is no more than that.
    fn violation(&self, growth: &Growth, anchors: &[usize], floor: f64) -> f64 {
        let (program, inside) = (self.program, &growth.inside);
        if 1.0 - growth.sum <= floor {
            return floor;
        }
        if !self.is_euler {
            return if anchors.iter().all(|&at| inside[at]) { floor } else { 1.0 - growth.sum };
        }
        let set: Set = (0..inside.len()).filter(|&at| inside[at]).collect();
        let mut violation = f64::from(program.least_characteristic(self.region, &set)) - growth.sum;
        for &(vertex, share) in self.untouched.iter().filter(|share| !inside[share.0]) {
            if violation > floor && program.encloses(&set, vertex) {
                violation -= share;
            }
        }
        violation
    }
}
