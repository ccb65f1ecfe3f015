//! The rotation system of a drawing, from one exact sweep that also finds any crossing.

use crate::exact::{Frame, Point, Site, contact};
use crate::model::graph::{End, GraphInstance};
use std::cmp::Ordering;

/// A vertex, or a bend of the edge that leaves from an end.
#[derive(Clone, Copy)]
enum Corner {
    Vertex(usize),
    Bend(End),
}

/// A straight piece of a bundle, between two corners in the order of the sweep.
#[derive(Clone, Copy)]
struct Piece {
    corners: [usize; 2],
    bundle: usize,
    /// Whether the sweep runs along it in the direction of its bundle.
    forwards: bool,
}

struct Sweep<'a> {
    graph: &'a GraphInstance,
    /// Edges that take the same course, each by its end at the start of that course.
    bundles: Vec<Vec<End>>,
    corners: Vec<(Site<'a>, Corner)>,
}

/// The ends round each vertex, or a sentence on why this is no plane drawing. Edges that coincide
/// all along lie side by side, and a loop without bends encloses nothing.
pub(super) fn rotations(graph: &GraphInstance) -> Result<Vec<Vec<End>>, String> {
    let mut points = Vec::new();
    for (index, vertex) in graph.vertices.iter().enumerate() {
        let unplaced = || format!("vertex {:?} has no coordinates", graph.name(index));
        points.push((vertex.position.as_ref().ok_or_else(unplaced)?, Corner::Vertex(index)));
    }
    let mut rotations = vec![Vec::new(); points.len()];
    let mut bundles = Vec::new();
    let mut courses = Vec::new();
    for bundle in bundle_edges(graph) {
        let [from, to] = [bundle[0], bundle[0].opposite()].map(|end| graph.vertex_at(end));
        let first_bend = points.len();
        points.extend(bends(graph, bundle[0]).map(|bend| (bend, Corner::Bend(bundle[0]))));
        if from == to && points.len() == first_bend {
            rotations[from].extend(bundle.iter().flat_map(|&end| [end, end.opposite()]));
        } else {
            courses.push((from, first_bend..points.len(), to));
            bundles.push(bundle);
        }
    }
    let frame = Frame::around(points.iter().map(|&(point, _)| point));
    let corners = points.into_iter().map(|(point, corner)| (frame.site(point), corner)).collect();
    let sweep = Sweep { graph, bundles, corners };
    let mut pieces = Vec::new();
    for (bundle, (mut from, bends, last)) in courses.into_iter().enumerate() {
        for to in bends.chain([last]) {
            let forwards = sweep.order(from, to).is_le();
            let corners = if forwards { [from, to] } else { [to, from] };
            pieces.push(Piece { corners, bundle, forwards });
            from = to;
        }
    }
    sweep.run(&pieces, &mut rotations)?;
    Ok(rotations)
}

/// The bends that a dart passes, in order.
fn bends(graph: &GraphInstance, dart: End) -> impl Iterator<Item = &Point> {
    let bends = &graph.edges[dart.edge()].bends;
    (0..bends.len()).map(move |at| &bends[if dart.is_head() { bends.len() - 1 - at } else { at }])
}

fn bundle_edges(graph: &GraphInstance) -> Vec<Vec<End>> {
    let ends = |dart: End| (graph.vertex_at(dart), graph.vertex_at(dart.opposite()));
    let by_course = |&a: &End, &b: &End| {
        ends(a).cmp(&ends(b)).then_with(|| bends(graph, a).cmp(bends(graph, b)))
    };
    let start = |edge| std::cmp::min_by(End::tail(edge), End::head(edge), by_course);
    let mut darts: Vec<End> = (0..graph.edges.len()).map(start).collect();
    darts.sort_by(by_course);
    darts.chunk_by(|a, b| by_course(a, b).is_eq()).map(<[End]>::to_vec).collect()
}

impl Sweep<'_> {
    fn run(&self, pieces: &[Piece], rotations: &mut [Vec<End>]) -> Result<(), String> {
        let mut starting = vec![Vec::new(); self.corners.len()];
        let mut events = Vec::new();
        for piece in pieces {
            starting[piece.corners[0]].push(piece);
            events.extend(piece.corners);
        }
        events.sort_unstable();
        events.dedup();
        events.sort_by(|&a, &b| self.order(a, b));
        if let Some(pair) = events.windows(2).find(|pair| self.order(pair[0], pair[1]).is_eq()) {
            let (a, b, at) =
                (self.corner_name(pair[0]), self.corner_name(pair[1]), self.point(pair[0]));
            return Err(format!("{a} and {b} meet at {at}"));
        }
        // The pieces under the sweep line, from the bottom up.
        let mut status: Vec<&Piece> = Vec::new();
        for corner in events {
            let low = status.partition_point(|piece| self.side(corner, piece).is_gt());
            let through = status[low..].iter().take_while(|it| self.side(corner, it).is_eq());
            let ending = low..low + through.count();
            if let Some(piece) = status[ending.clone()].iter().find(|it| it.corners[1] != corner) {
                let (a, b) = (self.piece_name(piece), self.corner_name(corner));
                let own = pieces.iter().find(|it| it.corners.contains(&corner));
                let own = own.map_or_else(String::new, |it| self.piece_name(it));
                let at = self.point(corner);
                return Err(match self.corners[corner].1 {
                    Corner::Vertex(_) => format!("{a} runs through {b}, an end of {own}, at {at}"),
                    Corner::Bend(_) => format!("{a} and {b} meet at {at}"),
                });
            }
            let fan = &mut starting[corner];
            fan.sort_by(|a, b| self.side(a.corners[1], b));
            if let Some(pair) = fan.windows(2).find(|it| self.side(it[0].corners[1], it[1]).is_eq())
            {
                let (a, b) = (self.piece_name(pair[0]), self.piece_name(pair[1]));
                return Err(format!("{a} and {b} overlap from {}", self.point(corner)));
            }
            if let Corner::Vertex(vertex) = self.corners[corner].1 {
                let leaving = fan.iter().map(|piece| (piece.bundle, piece.forwards));
                let arriving = status[ending.clone()].iter().rev();
                for (bundle, starts) in leaving.chain(arriving.map(|it| (it.bundle, !it.forwards)))
                {
                    let ends = self.bundles[bundle].iter();
                    if starts {
                        rotations[vertex].extend(ends);
                    } else {
                        rotations[vertex].extend(ends.rev().map(|end| end.opposite()));
                    }
                }
            }
            status.splice(ending, fan.iter().copied());
            for above in
                [low, low + fan.len()].into_iter().filter(|&at| 0 < at && at < status.len())
            {
                self.uncrossed(status[above - 1], status[above])?;
            }
        }
        Ok(())
    }

    fn uncrossed(&self, a: &Piece, b: &Piece) -> Result<(), String> {
        let straddles = |a: &Piece, b: &Piece| {
            let [first, second] = b.corners.map(|corner| self.side(corner, a));
            first.is_ne() && first == second.reverse()
        };
        if !(straddles(a, b) && straddles(b, a)) {
            return Ok(());
        }
        let [first, second] = [a, b].map(|piece| piece.corners.map(|corner| self.point(corner)));
        let near = contact(first, second).map(|point| point.to_f64());
        let place = near.map_or_else(String::new, |[x, y]| format!(" near ({x}, {y})"));
        Err(format!("{} and {} cross{place}", self.piece_name(a), self.piece_name(b)))
    }

    fn order(&self, a: usize, b: usize) -> Ordering {
        self.corners[a].0.order(&self.corners[b].0)
    }

    /// `Greater` if the corner is above the line of the piece.
    fn side(&self, corner: usize, piece: &Piece) -> Ordering {
        if piece.corners.contains(&corner) {
            return Ordering::Equal;
        }
        let [from, to] = piece.corners.map(|end| &self.corners[end].0);
        self.corners[corner].0.side(from, to)
    }

    fn point(&self, corner: usize) -> &Point {
        self.corners[corner].0.point
    }

    fn corner_name(&self, corner: usize) -> String {
        match self.corners[corner].1 {
            Corner::Vertex(vertex) => format!("vertex {:?}", self.graph.name(vertex)),
            Corner::Bend(end) => self.edge_name(end),
        }
    }

    fn piece_name(&self, piece: &Piece) -> String {
        self.edge_name(self.bundles[piece.bundle][0])
    }

    fn edge_name(&self, end: End) -> String {
        let edge = &self.graph.edges[end.edge()];
        format!("edge {:?}–{:?}", self.graph.name(edge.tail), self.graph.name(edge.head))
    }
}
