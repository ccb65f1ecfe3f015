//! Un-snapping: makes curves that serve snapped terminals serve the true ones.
//!
//! For each terminal, the curves between it and its stand-in are patched to a portal just beyond
//! it. A fence then has both on one side, and a tour has room to reach out to it.

use super::rings::{Node, Rings};
use super::strip::{Pass, Slots, Strip, clearance, power_of_ten_within_half};
use crate::check::patching::Frame;
use crate::exact::{Number, Point, edges, line_at, orientation};
use crate::{Error, Result};
use fastrand::Rng;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use std::collections::BTreeMap;

/// The edges that may be looked at: a fixed number, and more for each terminal.
const FIXED_WORK: usize = 200_000;
const WORK_PER_TERMINAL: usize = 100;
/// The directions tried for one terminal of a tour.
const AIMS: usize = 8;

/// A terminal, and the point a few units away that the curves serve in its place.
pub(crate) struct Move {
    pub terminal: Point,
    pub stand_in: Point,
    /// The tour that has the stand-in as a vertex; none for fences.
    pub tour: Option<usize>,
}

type Index = RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>;

fn entry(a: &Point, b: &Point, number: usize) -> GeomWithData<Rectangle<[f64; 2]>, usize> {
    GeomWithData::new(Rectangle::from_corners(a.to_f64(), b.to_f64()), number)
}

/// The curves for the true terminals, or `None` if some points happen to lie on a line.
/// `bystanders` are further points that have to keep their sides.
pub(crate) fn restore(
    curves: &[Vec<Point>],
    moves: &[Move],
    bystanders: &[Point],
    rng: &mut Rng,
) -> Result<Option<Vec<Vec<Point>>>> {
    let rings = Rings::new(curves.iter().cloned());
    let points = moves.iter().flat_map(|m| [&m.terminal, &m.stand_in]).chain(bystanders);
    let points: Vec<&Point> = points.collect();
    let edge = |node| entry(rings.edge(node).0, rings.edge(node).1, node);
    let mut restorer = Restorer {
        edges: RTree::bulk_load((0..rings.points.len()).map(edge).collect()),
        obstacles: RTree::bulk_load(points.iter().zip(0..).map(|(p, i)| entry(p, p, i)).collect()),
        rings,
        points,
        work: 0,
    };
    let onward: BTreeMap<&Point, &Point> =
        curves.iter().flat_map(|curve| edges(curve)).map(|[a, b]| (a, b)).collect();
    for Move { terminal, stand_in, tour } in moves {
        let done = match onward.get(stand_in).filter(|_| tour.is_some()) {
            _ if terminal == stand_in => true,
            None => restorer.clear([stand_in.clone(), terminal.clone()], None).is_some(),
            Some(next) => (0..AIMS).any(|_| {
                let start = beyond_edge([stand_in, next], terminal, rng);
                restorer.clear([start, terminal.clone()], *tour).is_some()
            }),
        };
        if restorer.work > FIXED_WORK + WORK_PER_TERMINAL * moves.len() {
            return Err(Error::limit(
                "too many terminals crowd into single cells of the grid to be un-snapped; use \
                 --method search",
            ));
        }
        if !done {
            return Ok(None);
        }
    }
    let rings = restorer.rings;
    let polygon = |curve| rings.nodes(curve).map(|node| rings.points[node].clone()).collect();
    Ok(Some((0..curves.len()).map(polygon).collect()))
}

/// A short decimal point from which the way to the terminal crosses an edge near its first end.
fn beyond_edge([a, b]: [&Point; 2], terminal: &Point, rng: &mut Rng) -> Point {
    let length = &(&b.x - &a.x).abs() + &(&b.y - &a.y).abs();
    let reach = length.clone().min(Number::ratio(1, 4));
    let share =
        &power_of_ten_within_half(&(&reach / &length)) * &Number::decimal(rng.u32(100..999), -3);
    let beyond = terminal.towards(&a.towards(b, &share), &2.into());
    let step = power_of_ten_within_half(&(&reach * &Number::decimal(1, -5)));
    Point { x: beyond.x.floor_to(&step), y: beyond.y.floor_to(&step) }
}

struct Restorer<'a> {
    rings: Rings,
    /// An edge only ever gets shorter, so its first box stays good.
    edges: Index,
    points: Vec<&'a Point>,
    obstacles: Index,
    work: usize,
}

impl Restorer<'_> {
    /// Clears the way to the terminal: from the start or, for a tour, from its last crossing, which
    /// is then pulled to the terminal. `None` means that nothing was changed, as it cannot be done.
    fn clear(&mut self, way: [Point; 2], tour: Option<usize>) -> Option<()> {
        let (frame, one) = (Frame::new(&way).ok()?, Number::from(1));
        let [a, b] = way.each_ref().map(Point::to_f64);
        let room = 0.1 * (a[0] - b[0]).hypot(a[1] - b[1]) + 1e-5;
        let corner = |pick: fn(f64, f64) -> f64, room: f64| [0, 1].map(|i| pick(a[i], b[i]) + room);
        let window = AABB::from_corners(corner(f64::min, -room), corner(f64::max, room));
        let near = |index: &Index| -> Vec<usize> {
            index.locate_in_envelope_intersecting(window).map(|found| found.data).collect()
        };
        let nodes = near(&self.edges);
        self.work += nodes.len();
        let keeps_off = |&node: &Node| {
            let (p, q) = self.rings.edge(node);
            let apart = |[a, b]: [&Point; 2], p, q| {
                orientation(a, b, p) as i8 * orientation(a, b, q) as i8 == 1
            };
            apart(way.each_ref(), p, q) || apart([p, q], &way[0], &way[1])
        };
        if nodes.iter().all(keeps_off) {
            return tour.is_none().then_some(());
        }
        let local = |&node: &Node| <[_; 2]>::from(self.rings.edge(node)).map(|p| frame.local(p));
        let edges: Vec<[Point; 2]> = nodes.iter().map(local).collect();
        let obstacles = near(&self.obstacles).into_iter().map(|i| frame.local(self.points[i]));
        let obstacles: Vec<Point> = obstacles.collect();
        let through = edges.iter().zip(nodes).filter(|([a, b], _)| a.y.sign() != b.y.sign());
        let mut crossings: Vec<_> = through
            .map(|(edge @ [a, b], node)| (line_at(a, b, 1, &0.into()).x, node, edge))
            .collect();
        crossings.sort_by(|a, b| a.0.cmp(&b.0));

        let end = crossings.partition_point(|(t, ..)| t <= &one);
        let mut start = crossings.partition_point(|(t, ..)| t.sign().is_le());
        let mut from = Number::default();
        if let Some(tour) = tour {
            start = (start..end).rfind(|&index| self.rings.curve[crossings[index].1] == tour)?;
            if crossings[start].0 == one {
                return Some(());
            }
            let earlier =
                start.checked_sub(1).map_or(&from, |index| (&crossings[index].0).max(&from));
            from = &(earlier + &crossings[start].0) / &2.into();
        }
        let free = crossings.get(end).map(|(t, ..)| t - &one).into_iter();
        let gap =
            power_of_ten_within_half(&(&free.fold(Number::ratio(1, 10), Number::min) / &2.into()));
        let (middle, to) = (&one + &gap, &(&one + &gap) + &gap);
        let in_line = |p: &Point| p.y.is_zero() && p.x > from && p.x <= to;
        if edges.iter().flatten().chain(obstacles.iter().filter(|p| p.x != one)).any(in_line) {
            return None;
        }
        let clear = |sides| clearance(edges.iter().map(|[a, b]| (a, b)), &obstacles, sides, &gap);
        let half_height =
            power_of_ten_within_half(&clear([&from, &middle]).min(clear([&middle, &to])));

        let (fresh, place) = (self.rings.points.len(), |t: &Number, h: &Number| frame.world(t, h));
        let heights = [half_height.clone(), -&half_height];
        let mut open = |&(_, node, [a, b]): &(Number, Node, &[Point; 2])| {
            let ends = heights.each_ref().map(|height| line_at(a, b, 1, height).x);
            let downward = a.y > b.y;
            let cuts = if downward { [0, 1] } else { [1, 0] }.map(|i| place(&ends[i], &heights[i]));
            Pass { ends, downward, gap: self.rings.open(node, self.rings.next[node], cuts) }
        };
        let mut passes: Vec<Pass> = crossings[start..end].iter().map(&mut open).collect();
        if tour.is_some() {
            // The finger keeps nearer to the middle line than any strand that is patched.
            let Pass { ends, downward, gap } = passes.remove(0);
            let [top, bottom] = [0, 1].map(|i| place(&ends[i], &(&heights[i] / &100.into())));
            let [first, last] = if downward { [top, bottom] } else { [bottom, top] };
            self.rings.link(gap.entry, [first, way[1].clone(), last], gap.exit);
        }
        let step = &gap * &Number::decimal(1, -1);
        let slots = Slots { first: &middle + &step, step };
        Strip { half_height, place: &place }.redraw(&mut self.rings, &passes, Some(&slots));
        for node in fresh..self.rings.points.len() {
            self.edges.insert(entry(self.rings.edge(node).0, self.rings.edge(node).1, node));
        }
        Some(())
    }
}
