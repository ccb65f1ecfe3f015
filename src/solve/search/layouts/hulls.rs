//! The convex hulls of the colours, which tell which colour surrounds which.

use crate::planar::floats::{Xy, convex_hull, determinant, distance};
use crate::planar::{Sites, VertexId, sides};
use rayon::prelude::*;

/// So many terminals of a colour stand for all when they are looked for in other hulls.
const PROBES: usize = 64;

pub(super) struct Hulls {
    pub corners: Vec<Vec<Xy>>,
    /// For each colour, the others whose hulls hold some of its terminals, and their share.
    hosts: Vec<Vec<(usize, f64)>>,
}

impl Hulls {
    /// `order` has the terminals in random order.
    pub(super) fn of(sites: &Sites, order: &[VertexId], colors: usize) -> Self {
        let classes = points_by_color(sites, order, colors);
        let corners: Vec<_> = classes.par_iter().cloned().map(convex_hull).collect();
        let hosts = |(color, points): (usize, &Vec<Xy>)| {
            let probes = &points[..points.len().min(PROBES)];
            let share = |hull: &[Xy]| {
                probes.iter().filter(|&&at| holds(hull, at)).count() as f64 / probes.len() as f64
            };
            let shares = corners.iter().map(|hull| share(hull)).enumerate();
            shares.filter(|&(host, share)| host != color && share > 0.0).collect()
        };
        let hosts = classes.par_iter().enumerate().map(hosts).collect();
        Self { corners, hosts }
    }

    /// The colours, from the longest hull to the shortest.
    pub(super) fn by_size(&self) -> Vec<usize> {
        let sizes: Vec<f64> = self.corners.iter().map(|hull| perimeter(hull)).collect();
        let mut colors = Vec::from_iter(0..sizes.len());
        colors.sort_by(|&a, &b| sizes[b].total_cmp(&sizes[a]));
        colors
    }

    /// The colours whose hulls hold more than this share of a colour's terminals.
    pub(super) fn hosts(&self, color: usize, share: f64) -> impl Iterator<Item = usize> {
        self.hosts[color].iter().filter(move |host| host.1 > share).map(|host| host.0)
    }
}

pub(super) fn points_by_color(
    sites: &Sites,
    terminals: &[VertexId],
    colors: usize,
) -> Vec<Vec<Xy>> {
    let mut classes = vec![Vec::new(); colors];
    terminals.iter().for_each(|&site| classes[sites.color(site)].push(sites.xy[site]));
    classes
}

pub(super) fn perimeter(hull: &[Xy]) -> f64 {
    sides(hull).map(|(from, to)| distance(from, to)).sum()
}

fn holds(hull: &[Xy], point: Xy) -> bool {
    hull.len() > 2 && sides(hull).all(|(from, to)| determinant(from, to, point) > 0.0)
}
