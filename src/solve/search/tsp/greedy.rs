//! A first tour: the shortest edges that fit, then the fragments from each to the nearest.

use super::cities::{Cities, NONE, walk};
use crate::check::DisjointSets;
use fastrand::Rng;
use rstar::{RTree, primitives::GeomWithData};

/// Each edge counts as up to `noise` times its length longer, so that tours differ.
pub(super) fn tour(cities: &Cities, noise: f64, rng: &mut Rng) -> Vec<u32> {
    let all = 0..cities.len() as u32;
    let mut edges = Vec::new();
    for a in all.clone() {
        for &b in cities.neighbours(a).iter().filter(|&&b| a < b) {
            edges.push(((cities.distance(a, b) * (1.0 + noise * rng.f64())) as f32, a, b));
        }
    }
    edges.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut links = vec![[NONE; 2]; cities.len()];
    let mut fragments = DisjointSets::new(cities.len());
    for (_, a, b) in edges {
        if links[a as usize][1] == NONE
            && links[b as usize][1] == NONE
            && fragments.unite(a as usize, b as usize)
        {
            links[a as usize] = [b, links[a as usize][0]];
            links[b as usize] = [a, links[b as usize][0]];
        }
    }
    let entry = |city: u32| GeomWithData::new(cities.xy[city as usize], city);
    let mut ends =
        RTree::bulk_load(all.filter(|&c| links[c as usize][1] == NONE).map(entry).collect());
    let mut tour = Vec::with_capacity(cities.len());
    let mut here = cities.xy[rng.usize(..cities.len())];
    while let Some(start) = ends.pop_nearest_neighbor(here) {
        tour.extend(walk(&links, start.data, NONE));
        let end = entry(tour[tour.len() - 1]);
        ends.remove(&end);
        here = *end.geom();
    }
    tour
}
