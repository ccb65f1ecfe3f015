//! Positions for a plane graph that has none, true to its rotations.
//!
//! The faces are filled with triangles, the longest face is pinned to a circle, and every other
//! point goes to a weighted mean of its neighbours. By Tutte's theorem nothing then crosses, for
//! any positive weights. Stiffening the large triangles, again and again, evens out the areas.
//! A graph with a long outer face is then freed from the circle and [unfolded](super::unfold).

use super::unfold::Linkage;
use crate::check::DisjointSets;
use crate::model::graph::{End, GraphInstance};
use crate::render::plane::{Vector, moved};
use crate::render::scene::Xy;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::f64::consts::TAU;

/// The springs that all steps of the equation solver may visit together.
const WORK: usize = 400_000_000;
const MOST_ROUNDS: usize = 40;
/// The pairs of a point and a link that unfolding may look at, and the rounds that are of use.
const UNFOLDING_WORK: usize = 80_000_000;
const UNFOLDING_ROUNDS: [usize; 2] = [60, 600];
/// Within an outer face up to this length, the circle gives the more regular picture.
const LONGEST_KEPT_ROUND: usize = 12;
/// Within a longer lining the graph would shrivel, so its outer vertices go on the circle themselves.
const LONGEST_LINED: usize = 40;

/// The position of each vertex, and the bends of each edge from its tail on.
pub(super) fn layout(graph: &GraphInstance) -> (Vec<Xy>, Vec<Vec<Xy>>) {
    let (mut count, mut pairs) = (graph.vertices.len(), HashSet::new());
    let mut components = DisjointSets::new(count);
    let mut bends = Vec::new();
    for edge in &graph.edges {
        components.unite(edge.tail, edge.head);
        let is_first = pairs.insert((edge.tail.min(edge.head), edge.tail.max(edge.head)));
        let corners = if edge.tail == edge.head { 2 } else { usize::from(!is_first) };
        bends.push(count..count + corners);
        count += corners;
    }
    let mut faces = BTreeMap::<_, Vec<_>>::new();
    for vertex in 0..graph.vertices.len() {
        faces.entry(components.find(vertex)).or_default();
    }
    for face in graph.faces() {
        let corners = |&dart: &End| {
            let mut inner: Vec<usize> = bends[dart.edge()].clone().collect();
            if dart.is_head() {
                inner.reverse();
            }
            [graph.vertex_at(dart)].into_iter().chain(inner)
        };
        let component = components.find(graph.vertex_at(face[0]));
        faces.entry(component).or_default().push(face.iter().flat_map(corners).collect::<Vec<_>>());
    }
    let mut net =
        Net { points: vec![[0.0; 2]; count], pinned: vec![false; count], triangles: Vec::new() };
    let columns = (faces.len() as f64).sqrt().ceil() as usize;
    let mut parts = Vec::new();
    for (index, (first, faces)) in faces.into_iter().enumerate() {
        let centre = [(index % columns) as f64 * 1.2, (index / columns) as f64 * -1.2];
        net.points[first] = centre;
        parts.push((faces.clone(), centre));
        net.fill(faces, centre);
    }
    net.relax();
    unfold(&mut net.points, &parts);
    let bends = bends.into_iter().map(|range| net.points[range].to_vec()).collect();
    (net.points[..graph.vertices.len()].to_vec(), bends)
}

/// Unfolds each component, which is given by its faces and its centre, if the work allows.
fn unfold(points: &mut [Xy], components: &[(Vec<Vec<usize>>, Xy)]) {
    let linkage = |faces: &[Vec<usize>]| {
        let members = Vec::from_iter(BTreeSet::from_iter(faces.concat()));
        let local = |corner: &usize| members.partition_point(|member| member < corner);
        let sides = faces.iter().flat_map(|face| face.iter().zip(face.iter().cycle().skip(1)));
        let links = sides.filter(|(a, b)| a < b).map(|(a, b)| [local(a), local(b)]).collect();
        (Linkage { points: members.iter().map(|&at| points[at].into()).collect(), links }, members)
    };
    let is_long = |face: &Vec<usize>| face.len() > LONGEST_KEPT_ROUND;
    let sprawling = components.iter().filter(|(faces, _)| faces.iter().any(is_long));
    let parts: Vec<_> = sprawling.map(|(faces, centre)| (linkage(faces), *centre)).collect();
    let work: usize = parts.iter().map(|((linkage, _), _)| linkage.work()).sum();
    let ([fewest, most], affordable) = (UNFOLDING_ROUNDS, UNFOLDING_WORK / work.max(1));
    if affordable < fewest {
        return;
    }
    for ((mut linkage, members), centre) in parts {
        linkage.unfold(affordable.min(most));
        for (member, point) in members.into_iter().zip(linkage.points) {
            points[member] = (Vector::from(centre) + point).into();
        }
    }
}

struct Net {
    points: Vec<Xy>,
    pinned: Vec<bool>,
    /// The corners of each triangle, and its stiffness.
    triangles: Vec<([usize; 3], f64)>,
}

impl Net {
    fn add_point(&mut self) -> usize {
        self.points.push([0.0; 2]);
        self.pinned.push(false);
        self.points.len() - 1
    }

    /// Triangulates one component.
    fn fill(&mut self, mut faces: Vec<Vec<usize>>, centre: Xy) {
        let is_simple = |face: &Vec<usize>| face.iter().collect::<HashSet<_>>().len() == face.len();
        faces.sort_by_key(Vec::len);
        let outer = faces.len().wrapping_sub(1);
        for (index, mut face) in faces.into_iter().enumerate() {
            if index == outer && face.len() > LONGEST_LINED {
                let mut seen = HashSet::new();
                face.retain(|&corner| seen.insert(corner));
            } else if !is_simple(&face) {
                face = self.lining(&face);
            }
            if index == outer {
                // This face lies on the left of its darts and outside, so they run clockwise.
                for (at, &corner) in face.iter().enumerate() {
                    let angle = TAU * (0.25 - at as f64 / face.len() as f64);
                    (self.points[corner], self.pinned[corner]) = (moved(centre, angle, 0.5), true);
                }
            } else if let [a, b, c] = face[..] {
                self.triangles.push(([a, b, c], 1.0));
            } else {
                let middle = self.add_point();
                let sides = face.iter().zip(face.iter().cycle().skip(1));
                self.triangles.extend(sides.map(|(&a, &b)| ([a, b, middle], 1.0)));
            }
        }
    }

    /// Lines a face that meets a vertex twice with a ring of new points, which it returns.
    fn lining(&mut self, face: &[usize]) -> Vec<usize> {
        let ring: Vec<usize> = face.iter().map(|_| self.add_point()).collect();
        for at in 0..face.len() {
            let next = (at + 1) % face.len();
            self.triangles.push(([face[at], face[next], ring[at]], 1.0));
            self.triangles.push(([face[next], ring[next], ring[at]], 1.0));
        }
        ring
    }

    fn relax(&mut self) {
        let steps = 30 + 6 * (self.points.len() as f64).sqrt() as usize;
        let rounds = (WORK / (6 * steps * self.triangles.len()).max(1)).clamp(1, MOST_ROUNDS);
        for round in 0..rounds {
            if round > 0 {
                self.stiffen();
            }
            (0..2).for_each(|axis| self.balance(axis, steps));
        }
    }

    fn stiffen(&mut self) {
        let size = |&(corners, _): &([usize; 3], f64)| {
            let [a, b, c] = corners.map(|corner| self.points[corner]);
            ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).abs()
        };
        let sizes: Vec<f64> = self.triangles.iter().map(size).collect();
        let mean = sizes.iter().sum::<f64>() / sizes.len() as f64;
        for ((_, stiffness), size) in self.triangles.iter_mut().zip(sizes) {
            *stiffness = (*stiffness * (size / mean).clamp(0.2, 5.0).powf(0.3)).clamp(1e-3, 1e3);
        }
    }

    /// The pull of the springs on each point that is not pinned.
    fn pull(&self, values: &[f64]) -> Vec<f64> {
        let mut pull = vec![0.0; values.len()];
        for &(corners, stiffness) in &self.triangles {
            let sum: f64 = corners.iter().map(|&corner| values[corner]).sum();
            corners.into_iter().for_each(|it| pull[it] += stiffness * (sum - 3.0 * values[it]));
        }
        pull.iter_mut()
            .zip(&self.pinned)
            .filter(|(_, pinned)| **pinned)
            .for_each(|(it, _)| *it = 0.0);
        pull
    }

    /// Brings one coordinate to rest, by conjugate gradients scaled with each point's stiffness.
    fn balance(&mut self, axis: usize, steps: usize) {
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let mut diagonal = vec![f64::MIN_POSITIVE; self.points.len()];
        for &(corners, stiffness) in &self.triangles {
            corners.into_iter().for_each(|corner| diagonal[corner] += stiffness);
        }
        let mut residual =
            self.pull(&self.points.iter().map(|point| point[axis]).collect::<Vec<_>>());
        let (mut direction, mut last) = (vec![0.0; residual.len()], 1.0);
        for _ in 0..steps {
            let scaled: Vec<f64> = residual.iter().zip(&diagonal).map(|(it, by)| it / by).collect();
            let size = dot(&residual, &scaled);
            if size < 1e-22 {
                break;
            }
            direction.iter_mut().zip(scaled).for_each(|(old, new)| *old = new + size / last * *old);
            let pull = self.pull(&direction);
            let stride = -size / dot(&direction, &pull);
            self.points
                .iter_mut()
                .zip(&direction)
                .for_each(|(point, by)| point[axis] += stride * by);
            residual.iter_mut().zip(pull).for_each(|(residual, by)| *residual += stride * by);
            last = size;
        }
    }
}
