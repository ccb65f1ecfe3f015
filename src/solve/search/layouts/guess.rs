//! First guesses at a layout of many curves.

use super::forest::{Forest, SURROUNDED};
use super::hulls::Hulls;
use crate::model::Problem;
use crate::planar::{Sites, Triangulation, VertexId};
use fastrand::Rng;

/// The other shares of a colour's terminals from which a hull is taken to surround it.
const THRESHOLDS: [f64; 3] = [0.9, 0.1, 1.0];

/// The pairs of colours that the search for the order of a chain may look at.
const ORDERING_WORK: usize = 20_000_000;

/// The best guess comes first.
pub(super) fn guesses(
    problem: Problem,
    sites: &Sites,
    hulls: &Hulls,
    sample: &[VertexId],
    rng: &mut Rng,
) -> Vec<Forest> {
    let by_size = hulls.by_size();
    let forest = |parents, outer: usize| {
        let mut forest = Forest { parents, outer: None };
        if problem == Problem::Separation {
            forest.set_outer(outer);
        }
        forest
    };
    let thresholds = [SURROUNDED].into_iter().chain(THRESHOLDS);
    let mut guesses: Vec<_> =
        thresholds.map(|share| forest(surrounding(hulls, &by_size, share), by_size[0])).collect();
    // Where colours are mixed, curves side by side block each other. Nested ones run as a bundle.
    let mut order = seriation(&contacts(sites, sample, by_size.len(), rng), by_size, rng);
    for _ in 0..2 {
        let mut parents = vec![None; order.len()];
        order.windows(2).for_each(|pair| parents[pair[1]] = Some(pair[0]));
        guesses.insert(1, forest(parents, order[0]));
        order.reverse();
    }
    guesses
}

/// Colours lie side by side, unless a larger one surrounds them. The smallest such is the parent.
fn surrounding(hulls: &Hulls, by_size: &[usize], share: f64) -> Vec<Option<usize>> {
    let mut ranks = vec![0; by_size.len()];
    by_size.iter().enumerate().for_each(|(rank, &color)| ranks[color] = rank);
    let parent = |color: usize| {
        let larger = hulls.hosts(color, share).filter(|&host| ranks[host] < ranks[color]);
        larger.max_by_key(|&host| ranks[host])
    };
    (0..ranks.len()).map(parent).collect()
}

/// For pairs of colours, the length of the Delaunay edges between them.
fn contacts(
    sites: &Sites,
    sample: &[VertexId],
    colors: usize,
    rng: &mut Rng,
) -> Vec<([usize; 2], f64)> {
    let mesh = Triangulation::of(sites, sample, rng);
    let mut lengths = vec![0.0; colors * colors];
    for edge in mesh.edges.keys() {
        let ends = [mesh.origin(edge), mesh.target(edge)];
        let [a, b] = ends.map(|end| sites.color(end));
        if a < b && !ends[1].is_frame() {
            lengths[a * colors + b] += mesh.length(edge);
        }
    }
    let pairs = lengths.into_iter().enumerate().filter(|pair| pair.1 > 0.0);
    pairs.map(|(pair, length)| ([pair / colors, pair % colors], length)).collect()
}

/// A minimum linear arrangement by hill climbing: as many curves run between two neighbouring
/// terminals as their colours are places apart.
fn seriation(contacts: &[([usize; 2], f64)], mut order: Vec<usize>, rng: &mut Rng) -> Vec<usize> {
    let (count, mut places) = (order.len(), vec![0; order.len()]);
    let mut cost = |order: &[usize]| -> f64 {
        order.iter().enumerate().for_each(|(place, &color)| places[color] = place);
        contacts.iter().map(|&([a, b], length)| length * places[a].abs_diff(places[b]) as f64).sum()
    };
    let mut least = cost(&order);
    for _ in 0..(ORDERING_WORK / (contacts.len() + count)).min(8 * count * count) {
        let (from, to) = (rng.usize(..count), rng.usize(..count));
        let mut next = order.clone();
        let color = next.remove(from);
        next.insert(to, color);
        let new = cost(&next);
        if new < least {
            (least, order) = (new, next);
        }
    }
    order
}
