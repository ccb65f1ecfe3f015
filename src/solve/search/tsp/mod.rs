//! The tour of one colour: the classical travelling salesman problem.

mod chain;
mod cities;
mod crossover;
mod evolve;
mod greedy;
mod kick;
mod order;

use crate::planar::{EmbeddedCurves, Site, Sites, Triangulation, VertexId};
use crate::solve::{Clock, WorkLimit};
use cities::Cities;
use fastrand::Rng;

/// Fewer points leave no room for the moves here, and are annealed like any other curves.
pub(super) const LEAST_POINTS: usize = 8;

/// A shorter tour is cut into paths with too little room for kicks.
pub(super) const LEAST_KICKED: usize = 100;

/// Up to this size a population of tours converges in the default amount of work.
const MOST_EVOLVED: usize = 5000;

pub(super) fn search<'a>(
    sites: &'a Sites,
    effort: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Option<EmbeddedCurves<'a>> {
    let mesh = Triangulation::delaunay(sites, rng);
    let tour = tour(&mesh, effort, clock, rng);
    EmbeddedCurves::lone_tour(mesh, tour)
}

/// A short tour of some sites, which may cross itself.
pub(super) fn through(
    sites: &Sites,
    some: &[VertexId],
    effort: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Vec<VertexId> {
    if some.len() < LEAST_POINTS {
        return some.to_vec();
    }
    let alone = Sites::framed(some.iter().map(|&at| Site::free(sites.point(at).clone())).collect());
    let tour = tour(&Triangulation::delaunay(&alone, rng), effort, clock, rng);
    tour.into_iter().map(|site| some[cities::city(site) as usize]).collect()
}

/// A short tour of the mesh's terminals, which may cross itself. With no effort, a local optimum.
fn tour(mesh: &Triangulation, effort: f64, clock: &Clock, rng: &mut Rng) -> Vec<VertexId> {
    improve(mesh, Vec::new(), effort, clock, rng)
}

/// The same by local kicks from a tour, unless that is empty.
pub(super) fn improve(
    mesh: &Triangulation,
    start: Vec<VertexId>,
    effort: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Vec<VertexId> {
    let cities = Cities::of(mesh);
    let scale = mesh.sites.scale.to_f64();
    let work_limit = WorkLimit::new(work(cities.len(), effort).max(1.0), clock.clone());
    let report = |done: f64, length: f64| clock.report("searching", done, Some(length * scale));
    let tour = if !start.is_empty() {
        let start = start.into_iter().map(cities::city).collect();
        kick::improve(&cities, start, &work_limit, rng, report)
    } else if cities.len() <= MOST_EVOLVED && effort > 0.0 {
        evolve::evolve(&cities, &work_limit, rng, report)
    } else {
        kick::improve(&cities, greedy::tour(&cities, 0.0, rng), &work_limit, rng, report)
    };
    tour.into_iter().map(|city| VertexId::new(city as usize + Sites::FRAME)).collect()
}

/// The factor on the effort with which many tours take no more work than two of the same total size.
pub(super) fn share_of_effort(classes: &[Vec<VertexId>]) -> f64 {
    let total: usize = classes.iter().map(Vec::len).sum();
    let all: f64 = classes.iter().map(|class| work(class.len(), 1.0)).sum();
    if classes.len() > 2 { (2.0 * work(total / 2, 1.0) / all).min(1.0) } else { 1.0 }
}

fn work(cities: usize, effort: f64) -> f64 {
    let cities = cities as f64;
    (cities * cities * 200.0).min(2e6 * cities.powf(0.62)) * effort.min(cities / 10.0)
}
