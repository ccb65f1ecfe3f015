//! Makes a solution r-simple, by patching the boundaries of a dissection from the root down.

use super::rings::{Node, Rings};
use super::strip::{Pass, Slots, Strip, clearance, power_of_ten_within_half};
use super::sweep::MOST_STRANDS;
use crate::check::simplicity::{Boundary, Cell, Dissection, halve, on_grid_line};
use crate::exact::{Number, Point, coordinate, line_at, on_axis};
use crate::model::{Curve, Geometric};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The patched curves, or `None` if a terminal is on a grid line, a vertex on a boundary, or a
/// curve at an end of one. Then another origin will do.
pub(super) fn simplify(dissection: &Dissection, body: &Geometric) -> Option<Vec<Curve>> {
    let Patcher { rings, joints, .. } = patched(dissection, body)?;
    let curve = |(index, old): (usize, &Curve)| {
        let corners = rings.nodes(index).filter(|node| !joints.contains_key(node));
        let points = corners.map(|node| dissection.world(&rings.points[node])).collect();
        Curve { color: old.color.clone(), points }
    };
    Some(body.curves.iter().enumerate().map(curve).collect())
}

/// Where a curve crosses a boundary.
pub(crate) struct Passage {
    pub boundary: Boundary,
    pub offset: Number,
    /// The side that it enters: 1 above or to the right, else 0.
    pub side: usize,
}

/// The passages of each curve of [`simplify`], in order along it.
pub(crate) fn route(dissection: &Dissection, body: &Geometric) -> Option<Vec<Vec<Passage>>> {
    let Patcher { rings, joints, .. } = patched(dissection, body)?;
    let passage = |node: Node| {
        let &(boundary, side) = joints.get(&node)?;
        let offset = coordinate(&rings.points[node], boundary.axis) - &boundary.start.into();
        Some(Passage { boundary, offset, side })
    };
    Some((0..body.curves.len()).map(|c| rings.nodes(c).filter_map(passage).collect()).collect())
}

fn patched<'a>(dissection: &'a Dissection, body: &Geometric) -> Option<Patcher<'a>> {
    let local = |points: &[Point]| points.iter().map(|p| dissection.local(p)).collect::<Vec<_>>();
    let terminals = body.terminals.iter().flat_map(|group| local(&group.points));
    let terminals: Vec<_> = terminals.filter(|point| dissection.holds(point)).collect();
    if terminals.iter().any(on_grid_line) {
        return None;
    }
    let rings = Rings::new(body.curves.iter().map(|curve| local(&curve.points)));
    let edges = (0..rings.points.len()).collect();
    let mut patcher = Patcher { dissection, rings, joints: FxHashMap::default() };
    patcher.descend(dissection.root, edges, terminals)?;
    Some(patcher)
}

struct Patcher<'a> {
    dissection: &'a Dissection,
    rings: Rings,
    /// The nodes that only cut an edge so that each part lies in one cell, each with its boundary
    /// and the side that the edge enters.
    joints: FxHashMap<Node, (Boundary, usize)>,
}

/// An edge that crosses a boundary, and how far from the boundary's start.
struct Crossing {
    edge: Node,
    offset: Number,
}

/// Crossings that go to one portal, and the part of the boundary that they and the portal span.
struct Group {
    crossings: Range<usize>,
    span: [Number; 2],
    portal: Number,
}

impl Patcher<'_> {
    fn descend(&mut self, cell: Cell, edges: Vec<Node>, terminals: Vec<Point>) -> Option<()> {
        if edges.is_empty() || !self.dissection.quarters(cell, &terminals) {
            return Some(());
        }
        let level = [0, 1].map(|half| (cell.boundary(0, half), half));
        let rows = self.divide(&level, edges, &terminals)?;
        let terminals = halve(terminals, 1, cell.centre(1));
        for (row, (edges, terminals)) in rows.into_iter().zip(terminals).enumerate() {
            let columns = self.divide(&[(cell.boundary(1, row), row)], edges, &terminals)?;
            let terminals = halve(terminals, 0, cell.centre(0));
            for (column, (edges, terminals)) in columns.into_iter().zip(terminals).enumerate() {
                self.descend(cell.quarter(column, row), edges, terminals)?;
            }
        }
        Some(())
    }

    /// Patches boundaries that lie on one line, each given with its outer end, and then sorts the
    /// edges to the two sides of that line.
    fn divide(
        &mut self,
        boundaries: &[(Boundary, usize)],
        mut edges: Vec<Node>,
        terminals: &[Point],
    ) -> Option<[Vec<Node>; 2]> {
        let (across, line) = (1 - boundaries[0].0.axis, Number::from(boundaries[0].0.line));
        let above = |point: &Point| coordinate(point, across) > &line;
        let touches =
            |(a, b): (&Point, &Point)| [a, b].iter().any(|p| coordinate(p, across) == &line);
        if edges.iter().any(|&edge| touches(self.rings.edge(edge))) {
            return None;
        }
        let meeting = |rings: &Rings, edge: Node| {
            let (a, b) = rings.edge(edge);
            (above(a) != above(b)).then(|| (edge, line_at(a, b, across, &line)))
        };
        let mut met: Vec<_> = edges.iter().filter_map(|&e| meeting(&self.rings, e)).collect();
        for &(boundary, outer) in boundaries {
            let fresh = self.rings.points.len();
            self.settle(boundary, outer, &crossings(boundary, &met)?, &edges, terminals);
            if self.rings.points.len() > fresh {
                edges.extend(fresh..self.rings.points.len());
                met.retain(|&(edge, _)| self.rings.next[edge] < fresh);
                met.extend(
                    (fresh..self.rings.points.len()).filter_map(|e| meeting(&self.rings, e)),
                );
            }
        }
        let mut sides = [Vec::new(), Vec::new()];
        for edge in edges {
            sides[usize::from(above(&self.rings.points[edge]))].push(edge);
        }
        for (edge, point) in met {
            let side = usize::from(above(self.rings.edge(edge).1));
            let (first, last) = (boundaries[0].0, boundaries[boundaries.len() - 1].0);
            let is_first = coordinate(&point, last.axis) < &last.start.into();
            let joint = self.rings.insert_after(edge, point);
            self.joints.insert(joint, (if is_first { first } else { last }, side));
            sides[side].push(joint);
        }
        Some(sides)
    }

    /// Patches one boundary, unless it passes as it is.
    fn settle(
        &mut self,
        boundary: Boundary,
        outer: usize,
        crossings: &[Crossing],
        edges: &[Node],
        terminals: &[Point],
    ) {
        let portals = &self.dissection.portals;
        let offsets: Vec<Number> = crossings.iter().map(|c| c.offset.clone()).collect();
        if offsets.is_empty() || portals.admit(boundary.length, &offsets, &mut 0).is_some() {
            return;
        }
        let groups = self.groups(boundary.length, outer, &offsets);
        let (half_height, ends) = self.strip(boundary, crossings, &groups, edges, terminals);
        let (start, line) = (Number::from(boundary.start), Number::from(boundary.line));
        let place = |t: &Number, h: &Number| on_axis(boundary.axis, &start + t, &line + h);
        let strip = Strip { half_height, place: &place };
        let heights = [strip.half_height.clone(), -&strip.half_height];
        let step = power_of_ten_within_half(&(&portals.width / &10.into()));
        for Group { crossings: members, portal, .. } in groups {
            let end = &portal + &portals.width;
            let in_portal = offsets[members.start] > portal && offsets[members.end - 1] < end;
            if in_portal && members.len() <= MOST_STRANDS {
                continue;
            }
            let open = |index: usize| {
                let (edge, ends) = (crossings[index].edge, ends[index].clone());
                let downward = coordinate(&self.rings.points[edge], 1 - boundary.axis) > &line;
                let sides = if downward { [0, 1] } else { [1, 0] };
                let cuts = sides.map(|side| place(&ends[side], &heights[side]));
                Pass { ends, downward, gap: self.rings.open(edge, self.rings.next[edge], cuts) }
            };
            let passes: Vec<Pass> = members.map(open).collect();
            let quarter = &portal + &(&portals.width / &4.into());
            let first = &quarter.floor_to(&step) + &step;
            strip.redraw(&mut self.rings, &passes, Some(&Slots { first, step: step.clone() }));
        }
    }

    /// The paper's sparsity-sensitive rule: the more chains of close crossings, the fewer portals.
    fn groups(&self, length: i64, outer: usize, offsets: &[Number]) -> Vec<Group> {
        let portals = &self.dissection.portals;
        let outer_portal = portals.start(length, 2, outer as u64);
        let outer_end = &outer_portal + &portals.width;
        let is_outer = |offset: &Number| offset > &outer_portal && offset < &outer_end;
        let gap = Number::ratio(length, 2 * portals.r);
        let chains = offsets.chunk_by(|a, b| is_outer(a) == is_outer(b) && b - a <= gap);
        let count = chains.clone().filter(|chain| !is_outer(&chain[0])).count() as u64;
        let coarse = (portals.r * portals.r / (MOST_STRANDS as u64 * (count + 1))).max(2);
        let grid = if count <= 1 { portals.fine } else { coarse };
        let mut groups: Vec<Group> = Vec::new();
        for chain in chains {
            let nearest = (chain[0].to_f64() / length as f64 * (grid - 1) as f64).round() as u64;
            let portal = portals.start(length, grid, nearest);
            let share = |quarters| &portal + &(&portals.width * &Number::ratio(quarters, 4));
            let span =
                [share(1).min(chain[0].clone()), share(3).max(chain[chain.len() - 1].clone())];
            let start = groups.last().map_or(0, |group| group.crossings.end);
            let mut group = Group { crossings: start..start + chain.len(), span, portal };
            while let Some(earlier) = groups.pop_if(|earlier| earlier.span[1] >= group.span[0]) {
                let ([a, b], [c, d]) = (earlier.span, group.span);
                let crossings = earlier.crossings.start..group.crossings.end;
                group = Group { crossings, span: [a.min(c), b.max(d)], portal: earlier.portal };
            }
            groups.push(group);
        }
        groups
    }

    /// The half height of a strip that only the crossings enter and in which the groups keep
    /// apart, and where each crossing meets its top and bottom side.
    fn strip(
        &self,
        boundary: Boundary,
        crossings: &[Crossing],
        groups: &[Group],
        edges: &[Node],
        terminals: &[Point],
    ) -> (Number, Vec<[Number; 2]>) {
        let (start, line) = (Number::from(boundary.start), Number::from(boundary.line));
        let (along, across) = (boundary.axis, 1 - boundary.axis);
        let turn =
            |p: &Point| Point::new(coordinate(p, along) - &start, coordinate(p, across) - &line);
        let turned = |edge: Node| <[_; 2]>::from(self.rings.edge(edge)).map(turn);
        let width = &self.dissection.portals.width;
        let (low, high) = (&line - width, &line + width);
        let near = |a: &Point, b: &Point| {
            let (a, b) = (coordinate(a, across), coordinate(b, across));
            a.min(b) < &high && a.max(b) > &low
        };
        let edges = edges.iter().filter(|&&e| near(self.rings.edge(e).0, self.rings.edge(e).1));
        let edges: Vec<[Point; 2]> = edges.map(|&edge| turned(edge)).collect();
        let terminals: Vec<Point> = terminals.iter().filter(|p| near(p, p)).map(turn).collect();
        let sides = [&Number::default(), &boundary.length.into()];
        let mut room = clearance(edges.iter().map(|[a, b]| (a, b)), &terminals, sides, width);
        let passes: Vec<[Point; 2]> = crossings.iter().map(|c| turned(c.edge)).collect();
        loop {
            let height = power_of_ten_within_half(&room);
            let meet = |[a, b]: &[Point; 2]| [&height, &-&height].map(|h| line_at(a, b, 1, h).x);
            let ends: Vec<[Number; 2]> = passes.iter().map(meet).collect();
            let apart = |pair: &[Group]| {
                let right = ends[pair[0].crossings.end - 1].iter().chain([&pair[0].span[1]]);
                right.max() < ends[pair[1].crossings.start].iter().chain([&pair[1].span[0]]).min()
            };
            if groups.windows(2).all(apart) {
                return (height, ends);
            }
            room = &height * &Number::decimal(1, -2);
        }
    }
}

/// The meetings with a line that lie on this boundary, in order; `None` if one is at an end.
fn crossings(boundary: Boundary, met: &[(Node, Point)]) -> Option<Vec<Crossing>> {
    let (start, end) =
        (Number::from(boundary.start), Number::from(boundary.start + boundary.length));
    let mut crossings = Vec::new();
    for (edge, point) in met {
        let along = coordinate(point, boundary.axis);
        if along == &start || along == &end {
            return None;
        }
        if along > &start && along < &end {
            crossings.push(Crossing { edge: *edge, offset: along - &start });
        }
    }
    crossings.sort_by(|a, b| a.offset.cmp(&b.offset));
    Some(crossings)
}
