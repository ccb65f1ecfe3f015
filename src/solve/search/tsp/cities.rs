//! The points of a tour, each with the neighbours that a short tour is likely to join it to.

use crate::planar::floats::{Xy, distance};
use crate::planar::{Sites, Triangulation, VertexId};
use rayon::prelude::*;

/// No city.
pub(super) const NONE: u32 = u32::MAX;

pub(super) const MOST_NEIGHBOURS: usize = 10;

/// So many of the neighbours are simply the nearest. The others are Delaunay neighbours, which
/// also reach across the gaps between clusters.
const NEAREST: usize = 5;

/// Neighbours, nearest first.
#[derive(Clone, Copy, Default)]
struct Neighbours {
    cities: [u32; MOST_NEIGHBOURS],
    len: u32,
}

impl FromIterator<u32> for Neighbours {
    fn from_iter<I: IntoIterator<Item = u32>>(cities: I) -> Self {
        let mut list = Self::default();
        for (slot, city) in list.cities.iter_mut().zip(cities) {
            (*slot, list.len) = (city, list.len + 1);
        }
        list
    }
}

pub(super) struct Cities {
    pub xy: Vec<Xy>,
    neighbours: Vec<Neighbours>,
}

/// The cities are the sites after the frame.
pub(super) fn city(site: VertexId) -> u32 {
    (site.index() - Sites::FRAME) as u32
}

impl Cities {
    pub(super) fn of(mesh: &Triangulation) -> Self {
        let adjacent = |vertex: VertexId| {
            mesh.spokes(vertex).map(|spoke| mesh.target(spoke)).filter(|other| !other.is_frame())
        };
        let neighbours = |vertex: VertexId| {
            let direct: Vec<_> = adjacent(vertex).take(64).collect();
            let second = direct.iter().flat_map(|&other| adjacent(other).take(16));
            let others = direct.iter().copied().chain(second).filter(|&other| other != vertex);
            let mut near: Vec<_> =
                others.map(|other| (mesh.distance(vertex, other), other)).collect();
            near.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            near.dedup();
            let ranked = near.into_iter().map(|(_, other)| other).enumerate();
            let chosen = ranked.filter(|(rank, other)| *rank < NEAREST || direct.contains(other));
            chosen.map(|(_, other)| city(other)).collect()
        };
        let xy = mesh.sites.xy.raw[Sites::FRAME..].to_vec();
        let sites = (Sites::FRAME..mesh.sites.all.len()).into_par_iter().map(VertexId::new);
        Self { xy, neighbours: sites.map(neighbours).collect() }
    }

    /// The cities of a path, numbered along it. `place` gives any city's number, or one too large.
    pub(super) fn along(&self, path: &[u32], place: impl Fn(u32) -> u32) -> Self {
        let inside = |&city: &u32| {
            let places = self.neighbours(city).iter().map(|&other| place(other));
            places.filter(|&place| (place as usize) < path.len()).collect()
        };
        let xy = path.iter().map(|&city| self.xy[city as usize]).collect();
        Self { xy, neighbours: path.iter().map(inside).collect() }
    }

    pub(super) fn len(&self) -> usize {
        self.xy.len()
    }

    #[inline]
    pub(super) fn neighbours(&self, city: u32) -> &[u32] {
        let list = &self.neighbours[city as usize];
        &list.cities[..list.len as usize]
    }

    #[inline]
    pub(super) fn distance(&self, a: u32, b: u32) -> f64 {
        distance(self.xy[a as usize], self.xy[b as usize])
    }

    pub(super) fn tour_length(&self, tour: &[u32]) -> f64 {
        tour.iter().zip(tour.iter().cycle().skip(1)).map(|(&a, &b)| self.distance(a, b)).sum()
    }
}

/// For each city, the two that it is joined to.
pub(super) type Links = Vec<[u32; 2]>;

/// The cities met by following links from `first`, which is entered from `previous`. The walk ends
/// where it returns, or at a link to no city.
pub(super) fn walk(links: &[[u32; 2]], first: u32, previous: u32) -> impl Iterator<Item = u32> {
    let step = move |&(previous, city): &(u32, u32)| {
        let [a, b] = links[city as usize];
        let next = if a == previous { b } else { a };
        (next != first && (next as usize) < links.len()).then_some((city, next))
    };
    std::iter::successors(Some((previous, first)), step).map(|(_, city)| city)
}
