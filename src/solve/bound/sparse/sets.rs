//! Separation of Euler cuts and connection cuts: sets grow greedily from random terminals.

use super::cutting::FAINT;
use super::geometry::Geometry;
use super::relaxation::Relaxation;
use crate::check::bound::setting::{Case, Region};
use crate::check::bound::sparse::plane::Plane;
use crate::check::bound::sparse::prices::holds;
use crate::model::bound::Cut;
use fastrand::Rng;

const LEAST_VIOLATION: f32 = 0.05;
/// A small set costs less in every step, so each member has to earn this much, up to a point.
const MEMBER_COST: f32 = 0.002;
const MOST_COST: f32 = 0.2;
/// The size to which a set grows, and that for a share of them.
const USUAL_SET: usize = 60;
const LARGE_SET: usize = 300;
const LARGE_SHARE: f32 = 0.05;
/// No set grows from a terminal that so many new ones hold.
const MOST_COVERS: u32 = 4;

/// The left side of a family of cuts, as a sum over the cells within a set.
pub(super) struct Weights<'a> {
    plane: &'a Plane<'a>,
    cases: &'a [Case],
    region: Region,
    is_euler: bool,
    vertices: Vec<f32>,
    /// At each vertex, the other corners of its edges and of its faces.
    edges: Vec<Vec<(u16, f32)>>,
    faces: Vec<Vec<([u16; 2], f32)>>,
    /// The share of each own terminal that no strand touches; empty if it plays no part.
    untouched: Vec<f32>,
}

/// A set, with the sum over its cells and the change that flipping each vertex in would make.
struct Growth {
    members: Vec<usize>,
    inside: Vec<bool>,
    sum: f32,
    gains: Vec<f32>,
    /// The vertices that have been in or next to the set, and a random bias for each.
    near: Vec<(usize, f32)>,
    is_near: Vec<bool>,
    work: usize,
}

impl<'a> Weights<'a> {
    pub(super) fn new(
        core: &'a Geometry,
        relaxation: &'a Relaxation,
        region: Region,
        is_euler: bool,
    ) -> Self {
        let (plane, listing, tables) =
            (&core.cells.plane, &relaxation.listing, &*relaxation.tables);
        let (count, tours) = (plane.len(), tables.case.tours);
        let mut weights = Self {
            plane,
            cases: &relaxation.cases,
            region,
            is_euler,
            vertices: vec![0.0; count],
            edges: vec![Vec::new(); count],
            faces: vec![Vec::new(); count],
            untouched: vec![0.0; if is_euler && !tours { count } else { 0 }],
        };
        for (vertex, values) in relaxation.vertex_values.iter().enumerate() {
            for (state, &value) in tables.vertex(vertex).iter().zip(values) {
                let factor = if is_euler {
                    state.pieces[region]
                } else {
                    i32::from(tours) * state.borders(region)
                };
                weights.vertices[vertex] += value * factor as f32;
                if is_euler && state.strands() == 0 && plane.colors[vertex] == region {
                    weights.untouched[vertex] = value;
                }
            }
        }
        for edge in &listing.edges {
            let states = tables.edge(edge.ends).iter().zip(&listing.values[edge.columns.clone()]);
            let counts = states.map(|(state, value)| {
                value
                    * f32::from(if is_euler || !tours {
                        state.pieces[region]
                    } else {
                        state.borders[region]
                    })
            });
            let (mut weight, [a, b]) = (counts.sum::<f32>(), edge.ends);
            if !is_euler && !tours {
                edge.ends.iter().for_each(|&end| weights.vertices[end] += weight);
                weight *= 2.0;
            }
            if weight > FAINT {
                weights.edges[a].push((b as u16, -weight));
                weights.edges[b].push((a as u16, -weight));
            }
        }
        for face in listing.faces.iter().filter(|_| is_euler) {
            let states = tables.face(face.corners()).iter().zip(&listing.values[face.columns()]);
            let weight: f32 =
                states.filter(|it| usize::from(it.0.region) == region).map(|it| it.1).sum();
            if weight > FAINT {
                let [a, b, c] = face.corners;
                for (at, others) in [(a, [b, c]), (b, [a, c]), (c, [a, b])] {
                    weights.faces[usize::from(at)].push((others, weight));
                }
            }
        }
        for (place, values) in
            relaxation.hull_values.iter().enumerate().filter(|_| !is_euler && !tours)
        {
            let vertex = plane.hull[place];
            for ((_, [here, _]), value) in relaxation.outer_states(core, place).zip(values) {
                weights.vertices[vertex] +=
                    value * f32::from(tables.layers(vertex).regions[here] == region);
            }
        }
        weights
    }

    /// Violated cuts, and the steps that it took to find them.
    pub(super) fn cuts(&self, rng: &mut Rng) -> (Vec<Cut>, usize) {
        let count = self.plane.len();
        let mut anchors: Vec<_> =
            (0..count).filter(|&at| self.plane.colors[at] == self.region).collect();
        rng.shuffle(&mut anchors);
        let mut growth = Growth {
            members: Vec::new(),
            inside: vec![false; count],
            sum: 0.0,
            gains: self.vertices.clone(),
            near: Vec::new(),
            is_near: vec![false; count],
            work: 0,
        };
        let (mut found, mut covers) = (Vec::new(), vec![0; count]);
        for anchor in anchors {
            if covers[anchor] < MOST_COVERS {
                let most = if rng.f32() < LARGE_SHARE { LARGE_SET } else { USUAL_SET };
                if let Some(mut members) = self.grow(&mut growth, anchor, most, rng) {
                    members.iter().for_each(|&member| covers[member] += 1);
                    members.sort_unstable();
                    let first = members.iter().position(|&at| self.plane.colors[at] == self.region);
                    members[..=first.unwrap_or(0)].rotate_right(1);
                    found.push(if self.is_euler {
                        Cut::Euler(members)
                    } else {
                        Cut::Connection(members)
                    });
                }
                for (vertex, _) in growth.near.drain(..) {
                    (growth.inside[vertex], growth.is_near[vertex]) = (false, false);
                    growth.gains[vertex] = self.vertices[vertex];
                }
                growth.members.clear();
                growth.sum = 0.0;
            }
        }
        (found, growth.work)
    }

    fn flip(&self, growth: &mut Growth, vertex: usize, mut bias: impl FnMut(usize) -> f32) {
        let sign = if growth.inside[vertex] { -1.0 } else { 1.0 };
        growth.inside[vertex] ^= true;
        growth.sum += sign * growth.gains[vertex];
        for &(other, weight) in &self.edges[vertex] {
            let other = usize::from(other);
            growth.gains[other] += sign * weight;
            if !std::mem::replace(&mut growth.is_near[other], true) {
                growth.near.push((other, bias(other)));
            }
        }
        for &(others, weight) in &self.faces[vertex] {
            let [a, b] = others.map(usize::from);
            let [is_a, is_b] = [a, b].map(|at| growth.is_near[at]);
            growth.gains[a] += sign * weight * f32::from(growth.inside[b] & is_a);
            growth.gains[b] += sign * weight * f32::from(growth.inside[a] & is_b);
        }
        growth.work += self.edges[vertex].len() + 2 * self.faces[vertex].len() + growth.near.len();
    }

    /// Adds the cheapest neighbour again and again. Returns the best violated set on the way.
    fn grow(
        &self,
        growth: &mut Growth,
        anchor: usize,
        most: usize,
        rng: &mut Rng,
    ) -> Option<Vec<usize>> {
        // Sets vary by noise, and by how much they prefer a terminal that could make a hole.
        let (noise, caution) = (0.08 * f32::from(rng.u8(..3)), 0.5 * f32::from(rng.u8(..3)));
        let mut bias =
            |at: usize| noise * rng.f32() - caution * self.untouched.get(at).unwrap_or(&0.0);
        let (mut next, mut best, mut size) = (Some(anchor), 1.0 - LEAST_VIOLATION, 0);
        growth.near.push((anchor, 0.0));
        growth.is_near[anchor] = true;
        while let Some(vertex) = next.filter(|_| growth.members.len() < most) {
            self.flip(growth, vertex, &mut bias);
            growth.members.push(vertex);
            let mut value = growth.sum + (MEMBER_COST * growth.members.len() as f32).min(MOST_COST);
            if value < best && !self.untouched.is_empty() {
                value += self.holes(&self.plane.enclosed(&growth.members));
                growth.work += 50 * growth.members.len();
            }
            if value < best {
                (best, size) = (value, growth.members.len());
            } else if size > 0 && growth.sum > best + 1.0 {
                break;
            }
            let mut cheapest = (f32::MAX, None);
            for &(at, bias) in &growth.near {
                if growth.gains[at] + bias < cheapest.0 && !growth.inside[at] {
                    cheapest = (growth.gains[at] + bias, Some(at));
                }
            }
            next = cheapest.1;
        }
        if size == 0 {
            return None;
        }
        let mut members = growth.members[..size].to_vec();
        if self.untouched.is_empty() {
            (size..growth.members.len())
                .for_each(|at| self.flip(growth, growth.members[at], |_| 0.0));
            members = self.polish(growth, anchor, 2 * most);
        }
        self.has_a_cut(&members).then_some(members)
    }

    /// Flips single vertices while that helps, and returns the members.
    fn polish(&self, growth: &mut Growth, anchor: usize, most: usize) -> Vec<usize> {
        for _ in 0..most {
            let helps = |&at: &usize| match growth.inside[at] {
                true => growth.gains[at] > -0.01 && at != anchor,
                false => growth.gains[at] < -0.02,
            };
            let Some(vertex) = growth.near.iter().map(|near| near.0).find(helps) else { break };
            self.flip(growth, vertex, |_| 0.0);
        }
        growth.near.iter().map(|near| near.0).filter(|&at| growth.inside[at]).collect()
    }

    fn holes(&self, enclosed: &[usize]) -> f32 {
        enclosed.iter().map(|&at| self.untouched[at]).sum()
    }

    /// Whether the checker derives a right-hand side of 1 from the set, in every case.
    fn has_a_cut(&self, members: &[usize]) -> bool {
        if !self.is_euler {
            return !holds(self.plane, self.region, members);
        }
        let enclosed = self.plane.enclosed(members);
        let encloses = |region| holds(self.plane, region, members.iter().chain(&enclosed));
        self.cases.iter().all(|case| case.least_characteristic(self.region, encloses) == 1)
    }
}
