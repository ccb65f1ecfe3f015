//! Tours of two colours that lie mostly apart: each is found as if it were alone, and only where
//! they meet does the search for two colours take over.

use super::board::Board;
use super::budget::Budget;
use super::insert::Inserter;
use super::lane::Side;
use super::mesh::{Mesh, NONE};
use super::samples::FIELD_SIZE;
use super::sites::{FRAME, Site, Sites};
use super::{layout, race, single};
use crate::solve::Clock;
use fastrand::Rng;
use rayon::prelude::*;

/// A tour that is left with fewer terminals is no polygon.
const LEAST_CORNERS: usize = 3;

/// The largest share of the terminals that may be next to the other colour, and that may have to
/// leave their tour.
const MOST_AT_BORDER: f64 = 0.25;

/// The shares of the effort for the single tours, and for joining them.
pub(super) const LONE_EFFORT: f64 = 0.5;
pub(super) const JOINING_EFFORT: f64 = 0.15;

/// Away from the border the tours are better than annealing makes them, so they stay cold.
const INLAND_HEAT: f32 = 0.05;

/// The border is this many edges wide.
const BORDER_WIDTH: usize = 3;

const MOST_TRIES: usize = 9;
const MOST_UNTANGLING_PASSES: usize = 40;

type Tours = [Vec<u32>; 2];

/// Gives up early if the colours do not lie apart.
pub(super) fn search<'a>(
    sites: &'a Sites,
    effort: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Option<Board<'a>> {
    if clock.expired() {
        return None;
    }
    let mesh = Mesh::whole(sites, rng);
    let is_foreign = |site, other| other >= FRAME && sites.colour(other) != sites.colour(site);
    let is_at_border = |&site: &u32| mesh.spokes(site).any(|s| is_foreign(site, mesh.target(s)));
    let border: Vec<u32> = sites.terminals().filter(is_at_border).collect();
    if border.len() as f64 > MOST_AT_BORDER * sites.terminals().len() as f64 {
        return None;
    }
    let rough = untangle(&mesh, lone_tours(sites, 0.0, clock, rng), [true; 2])?;
    let share = LONE_EFFORT / (LONE_EFFORT + JOINING_EFFORT);
    let fine = lone_tours(sites, effort * LONE_EFFORT, &clock.share(share), rng);

    // Which tour gives way decides the way that an island is reached, so all three are tried.
    let tries = (FIELD_SIZE / sites.all.len()).clamp(1, MOST_TRIES);
    let yielding = [[true, true], [true, false], [false, true]].into_par_iter().take(tries);
    let mut starts: Vec<_> =
        yielding.filter_map(|who| untangle(&mesh, fine.clone(), who)).collect();
    starts.extend(starts.is_empty().then_some(rough));
    let jobs: Vec<_> = starts.iter().cycle().take(tries).map(|tours| (tours, rng.fork())).collect();
    let join =
        |(tours, mut rng): (&Tours, Rng)| join(mesh.clone(), tours.clone(), &border, &mut rng);
    let mut field: Vec<Board> = jobs.into_par_iter().filter_map(join).collect();

    let mut budget = Budget::new(race::work(field.first()?.size(), effort * JOINING_EFFORT), clock);
    let scale = sites.scale.to_f64();
    let report = |done: f64, length: f64| clock.report("joining", done, Some(length * scale));
    for share in [0.5, 1.0] {
        let stint = budget.stint(share, field.len());
        budget.spend(race::run_heat(&mut field, &stint, rng, report));
        field.truncate(1);
    }
    field.pop()
}

/// A board with these disjoint tours, and the terminals that they left out put back.
fn join<'a>(mesh: Mesh<'a>, tours: Tours, border: &[u32], rng: &mut Rng) -> Option<Board<'a>> {
    let (mut board, mut left_out) = lay(mesh, tours)?;
    rng.shuffle(&mut left_out);
    let mut inserter = Inserter::default();
    for &site in &left_out {
        inserter.insert(&mut board, site, f64::INFINITY, 0.0, rng)?;
        board.commit();
    }
    board.measure_units();
    chill_inland(&mut board.mesh, [border, &left_out].concat());
    Some(board)
}

fn lone_tours(sites: &Sites, effort: f64, clock: &Clock, rng: &mut Rng) -> Tours {
    [0, 1].map(|colour| {
        let own: Vec<u32> = sites.terminals().filter(|&s| sites.colour(s) == colour).collect();
        if own.len() < single::LEAST_POINTS {
            return own;
        }
        let alone =
            Sites::framed(own.iter().map(|&s| Site::free(sites.point(s).clone())).collect());
        let mesh = Mesh::whole(&alone, rng);
        let share = if colour == 0 { own.len() as f64 / sites.all.len() as f64 } else { 1.0 };
        let tour = single::tour(&mesh, effort, &clock.share(share), rng);
        tour.into_iter().map(|site| own[(site - FRAME) as usize]).collect()
    })
}

/// Takes the terminals round each crossing off the tours that yield, until there is no crossing.
fn untangle(mesh: &Mesh, mut tours: Tours, yields: [bool; 2]) -> Option<Tours> {
    let fewest = (1.0 - MOST_AT_BORDER) * mesh.sites.terminals().len() as f64;
    for pass in 0..MOST_UNTANGLING_PASSES {
        let counts = tours.each_ref().map(Vec::len);
        if counts[0].min(counts[1]) < LEAST_CORNERS || ((counts[0] + counts[1]) as f64) < fewest {
            return None;
        }
        let barriers = tours.each_mut().map(|tour| {
            let mut barrier = mesh.clone();
            barrier.keep_tour(tour);
            barrier
        });
        // A whole island may have to go, so the reach grows.
        let reach = 1 + pass * pass / 16;
        for colour in (0..2).filter(|&colour| yields[colour]) {
            let (tour, other) = (&mut tours[colour], &barriers[1 - colour]);
            let count = tour.len();
            let mut stays = vec![true; count];
            for place in (0..count).filter(|&i| other.is_barred(tour[i], tour[(i + 1) % count])) {
                for step in 0..reach.min(count) {
                    stays[(place + count - step) % count] = false;
                    stays[(place + 1 + step) % count] = false;
                }
            }
            *tour =
                tour.iter().zip(stays).filter_map(|(&site, stays)| stays.then_some(site)).collect();
        }
        if counts == tours.each_ref().map(Vec::len) {
            return Some(tours);
        }
    }
    None
}

/// A board with these disjoint tours, and the terminals that are on neither. The tours may touch in
/// true geometry, so only the mesh can tell how they nest and which way they run.
fn lay(mut mesh: Mesh, mut tours: Tours) -> Option<(Board, Vec<u32>)> {
    tours.iter().try_for_each(|tour| mesh.keep_polygon(tour))?;
    let depths = face_depths(&mesh);
    let flanks = |tour: &[u32]| {
        let edge = mesh.edge_between(tour[0], tour[1])?;
        Some([edge, edge ^ 1].map(|half| depths[half as usize]))
    };
    // Only the inner one of two nested tours has a face of depth 2 beside it.
    if flanks(&tours[1])?.contains(&2) {
        tours.reverse();
    }
    let is_nested = flanks(&tours[0])?.contains(&2);
    for (curve, tour) in (0..).zip(&mut tours) {
        let [left, right] = flanks(tour)?;
        if Side::left_if(left > right) != layout::inside(curve, is_nested) {
            tour.reverse();
        }
    }
    let sites = mesh.sites;
    let mut board = Board::along(mesh, &tours)?;
    let left_out: Vec<u32> = sites.terminals().filter(|&s| board.mesh.vertex(s).loose).collect();
    board.spread_levels();
    for &site in &left_out {
        let curve = u8::from(sites.colour(site) != sites.colour(tours[0][0]));
        board.mesh.vertex_mut(site).wanted = Side::On.level(curve);
    }
    Some((board, left_out))
}

/// For each half-edge, the number of kept polygons round its face.
fn face_depths(mesh: &Mesh) -> Vec<u8> {
    let mut depths = vec![u8::MAX; mesh.edges.len()];
    let mut queue = std::collections::VecDeque::from([(0, 0)]);
    while let Some((edge, depth)) = queue.pop_front() {
        if depths[edge as usize] == u8::MAX && mesh.next(edge) != NONE {
            depths[edge as usize] = depth;
            queue.push_front((mesh.next(edge), depth));
            if mesh.outer_lane(edge) == NONE {
                queue.push_front((edge ^ 1, depth));
            } else {
                queue.push_back((edge ^ 1, depth + 1));
            }
        }
    }
    depths
}

fn chill_inland(mesh: &mut Mesh, mut frontier: Vec<u32>) {
    let mut is_inland = vec![true; mesh.vertices.len()];
    for _ in 0..BORDER_WIDTH {
        frontier.retain(|&v| v >= FRAME && std::mem::take(&mut is_inland[v as usize]));
        let spokes = frontier.iter().flat_map(|&vertex| mesh.spokes(vertex));
        frontier = spokes.map(|spoke| mesh.target(spoke)).collect();
    }
    for (vertex, _) in mesh.vertices.iter_mut().zip(is_inland).filter(|(_, is_inland)| *is_inland) {
        vertex.unit *= INLAND_HEAT;
    }
}
