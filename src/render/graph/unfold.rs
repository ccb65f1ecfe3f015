//! Evens out a plane drawing, and never lets a point pass over a link.
//!
//! Each point is pulled to where its distances to the others are those in the graph, and is pushed
//! off the links near it. Of the gap between a point and a link, each takes at most a third.

use crate::render::plane::{Extent, Vector};
use std::collections::VecDeque;

/// The longest step, in usual lengths of a link.
const STRIDE: f64 = 0.3;
/// The gap that a point wants to each link, in the same unit.
const ROOM: f64 = 0.6;

/// A connected graph with straight links that do not cross.
pub(super) struct Linkage {
    pub points: Vec<Vector>,
    pub links: Vec<[usize; 2]>,
}

/// A point near a link that does not end in it.
struct Encounter {
    point: usize,
    ends: [usize; 2],
    /// How far along the link its nearest point is, and the way from there.
    share: f64,
    gap: Vector,
}

impl Linkage {
    /// The pairs of a point and a link that one round looks at.
    pub(super) fn work(&self) -> usize {
        self.points.len() * self.links.len()
    }

    /// The result lies in a square of side 1 round the origin.
    pub(super) fn unfold(&mut self, rounds: usize) {
        let hops = self.hops();
        for round in 0..rounds {
            let (unit, heat) = (self.unit(&hops), 1.0 - round as f64 / rounds as f64);
            let encounters = self.encounters(3.0 * STRIDE * unit);
            let mut steps = self.pulls(&hops, unit);
            for &Encounter { point, ends, share, gap } in &encounters {
                let lack = (ROOM * unit / gap.length() - 1.0).clamp(0.0, 10.0);
                let push = gap.unit() * (0.15 * lack * unit);
                steps[point] = steps[point] + push;
                for (end, share) in ends.into_iter().zip([1.0 - share, share]) {
                    steps[end] = steps[end] - push * share;
                }
            }
            steps.iter_mut().for_each(|step| *step = step.at_most(STRIDE * unit * heat));
            restrain(&mut steps, &encounters);
            self.points.iter_mut().zip(steps).for_each(|(point, step)| *point = *point + step);
        }
        let Extent { low, high } = Extent::of(self.points.iter().copied());
        let (middle, side) = (low.towards(high, 0.5), (high.x - low.x).max(high.y - low.y));
        self.points.iter_mut().for_each(|point| *point = (*point - middle) * (1.0 / side));
    }

    /// The number of links between each two points.
    fn hops(&self) -> Vec<Vec<f64>> {
        let mut neighbours = vec![Vec::new(); self.points.len()];
        for &[a, b] in &self.links {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let from = |start: usize| {
            let mut hops = vec![f64::INFINITY; neighbours.len()];
            let mut queue = VecDeque::from([(start, 0.0)]);
            while let Some((point, count)) = queue.pop_front() {
                if hops[point].is_infinite() {
                    hops[point] = count;
                    queue.extend(neighbours[point].iter().map(|&next| (next, count + 1.0)));
                }
            }
            hops
        };
        (0..neighbours.len()).map(from).collect()
    }

    /// The usual length of a link: the mean, over all pairs, of their distance for each hop.
    fn unit(&self, hops: &[Vec<f64>]) -> f64 {
        let count = self.points.len();
        let pairs = (0..count).flat_map(|a| (0..a).map(move |b| (a, b)));
        let sum: f64 =
            pairs.map(|(a, b)| (self.points[a] - self.points[b]).length() / hops[a][b]).sum();
        sum / (count * (count - 1) / 2) as f64
    }

    /// For each point the mean of the steps that would each set one distance right. Near points
    /// count more.
    fn pulls(&self, hops: &[Vec<f64>], unit: f64) -> Vec<Vector> {
        let pull = |(&at, hops): (&Vector, &Vec<f64>)| {
            let (mut sum, mut total) = (Vector::default(), 0.0);
            for (&other, &count) in self.points.iter().zip(hops).filter(|(_, count)| **count > 0.0)
            {
                let (way, weight) = (other - at, 1.0 / (count * count));
                sum = sum + (way - way.unit() * (count * unit)) * weight;
                total += weight;
            }
            sum * (1.0 / total)
        };
        self.points.iter().zip(hops).map(pull).collect()
    }

    fn encounters(&self, reach: f64) -> Vec<Encounter> {
        let mut found = Vec::new();
        for &ends in &self.links {
            let link @ [a, b] = ends.map(|end| self.points[end]);
            for (point, &at) in self.points.iter().enumerate() {
                let share = at.foot(link);
                let gap = at - a.towards(b, share);
                if gap.dot(gap) <= reach * reach && !ends.contains(&point) {
                    found.push(Encounter { point, ends, share, gap });
                }
            }
        }
        found
    }
}

/// Turns the steps along the links in their way, and then shortens those that are still too long.
fn restrain(steps: &mut [Vector], encounters: &[Encounter]) {
    for slides in [true, false] {
        for &Encounter { point, ends: [a, b], gap, .. } in encounters {
            let (outwards, allowed) = (gap.unit(), gap.length() / 3.0);
            for (mover, closing) in [(point, outwards * -1.0), (a, outwards), (b, outwards)] {
                let (step, taken) = (steps[mover], steps[mover].dot(closing));
                if taken > allowed {
                    steps[mover] = if slides {
                        step - closing * (taken - allowed)
                    } else {
                        step * (allowed / taken)
                    };
                }
            }
        }
    }
}
