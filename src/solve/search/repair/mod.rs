//! Tours by colour with repair, for colours that lie mostly apart: each tour is found as if it were
//! alone, and only where they meet does the search for noncrossing curves take over.

mod untangle;

use super::budget::WorkBudget;
use super::multilevel::POPULATION_SIZE;
use super::{halving, tsp};
use crate::planar::{EmbeddedCurves, Inserter, Sites, Triangulation, VertexId, insertion_order};
use crate::solve::Clock;
use fastrand::Rng;
use rayon::prelude::*;
use untangle::{Tours, Yielding, most_at_border, untangle};

/// The shares of the effort for the single tours, and for joining them.
pub(super) const LONE_EFFORT: f64 = 0.5;
pub(super) const JOINING_EFFORT: f64 = 0.15;

/// Away from the border the tours are better than annealing makes them, so they stay cold.
const INLAND_TEMPERATURE: f32 = 0.05;

/// The border is this many edges wide.
const BORDER_WIDTH: usize = 3;

const MOST_TRIES: usize = 9;

/// Gives up early if the colours do not lie apart.
pub(super) fn search<'a>(
    sites: &'a Sites,
    effort: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Option<EmbeddedCurves<'a>> {
    if clock.expired() {
        return None;
    }
    let (mesh, classes) = (Triangulation::delaunay(sites, rng), sites.by_color());
    let border: Vec<_> = sites.terminals().filter(|&site| mesh.is_at_border(site)).collect();
    if border.len() as f64 > most_at_border(classes.len()) * sites.terminals().len() as f64 {
        return None;
    }
    let rough = untangle(&mesh, lone_tours(sites, &classes, 0.0, clock, rng), Yielding::Both)?;
    let share = LONE_EFFORT / (LONE_EFFORT + JOINING_EFFORT);
    let lone_effort = effort * LONE_EFFORT * tsp::share_of_effort(&classes);
    let fine = lone_tours(sites, &classes, lone_effort, &clock.share(share), rng);

    // Which tour gives way decides the way that an island is reached, so all three are tried.
    let tries = (POPULATION_SIZE / sites.all.len()).clamp(1, MOST_TRIES);
    let yielding = [Yielding::Both, Yielding::Earlier, Yielding::Later].into_par_iter().take(tries);
    let mut starts: Vec<_> =
        yielding.filter_map(|who| untangle(&mesh, fine.clone(), who)).collect();
    starts.extend(starts.is_empty().then_some(rough));
    let jobs: Vec<_> = starts.iter().cycle().take(tries).map(|tours| (tours, rng.fork())).collect();
    let join =
        |(tours, mut rng): (&Tours, Rng)| join(&mesh, &classes, tours.clone(), &border, &mut rng);
    let mut population: Vec<_> = jobs.into_par_iter().filter_map(join).collect();

    let work = halving::work_on(population.first()?, effort * JOINING_EFFORT);
    let (mut budget, scale) = (WorkBudget::new(work, clock), sites.scale.to_f64());
    let report = |done: f64, length: f64| clock.report("joining", done, Some(length * scale));
    for share in [0.5, 1.0] {
        let work_limit = budget.work_limit(share, population.len());
        budget.spend(halving::run_stage(&mut population, &work_limit, rng, report));
        population.truncate(1);
    }
    population.pop()
}

/// Embeds these disjoint tours, and puts back the terminals that they left out.
fn join<'a>(
    mesh: &Triangulation<'a>,
    classes: &[Vec<VertexId>],
    tours: Tours,
    border: &[VertexId],
    rng: &mut Rng,
) -> Option<EmbeddedCurves<'a>> {
    let sites = mesh.sites;
    let lost: Vec<_> =
        classes.iter().zip(&tours).filter(|it| it.1.is_empty()).map(|it| it.0).collect();
    let mesh = if lost.is_empty() {
        mesh.clone()
    } else {
        let mut order = insertion_order(sites, rng);
        order.retain(|&site| !tours[sites.color(site)].is_empty());
        Triangulation::of(sites, &order, rng)
    };
    let mut curves = EmbeddedCurves::disjoint_tours(mesh, tours, |color| classes[color][0])?;
    let is_left_out =
        |&site: &VertexId| curves.mesh[site].loose && !curves.mesh[site].out.is_none();
    let mut left_out: Vec<_> = sites.terminals().filter(is_left_out).collect();
    rng.shuffle(&mut left_out);
    let mut inserter = Inserter::default();
    for &site in &left_out {
        inserter.insert(&mut curves, site, f64::INFINITY, 0.0, rng)?;
        curves.commit();
    }
    for class in lost {
        let (&anchors, rest) = class.split_first_chunk()?;
        curves.add_curve(curves.mesh[anchors[0]].wanted.curve()?, anchors, rng)?;
        curves.grow(rest, rng)?;
        left_out.extend(class);
    }
    curves.mesh.measure_spacings();
    chill_inland(&mut curves.mesh, [border, &left_out].concat());
    Some(curves)
}

fn lone_tours(
    sites: &Sites,
    classes: &[Vec<VertexId>],
    effort: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Tours {
    let mut left = sites.terminals().len();
    let tour = |own: &Vec<VertexId>| {
        let clock = clock.share(own.len() as f64 / left as f64);
        left -= own.len();
        tsp::through(sites, own, effort, &clock, rng)
    };
    classes.iter().map(tour).collect()
}

fn chill_inland(mesh: &mut Triangulation, mut frontier: Vec<VertexId>) {
    let mut is_inland = vec![true; mesh.vertices.len()];
    for _ in 0..BORDER_WIDTH {
        frontier.retain(|v| !v.is_frame() && std::mem::take(&mut is_inland[v.index()]));
        let spokes = frontier.iter().flat_map(|&vertex| mesh.spokes(vertex));
        frontier = spokes.map(|spoke| mesh.target(spoke)).collect();
    }
    for (spacing, _) in mesh.spacings.iter_mut().zip(is_inland).filter(|(_, is_inland)| *is_inland)
    {
        *spacing *= INLAND_TEMPERATURE;
    }
}
