//! The rotation system of a drawing, from one exact sweep that also finds any crossing.

use super::courses::{Course, Courses, Rotations};
use crate::exact::{Point, Site, contact};
use crate::model::graph::{End, GraphInstance};
use std::cmp::Ordering;

/// A straight piece of a course, between two corners in the order of the sweep.
#[derive(Clone, Copy)]
struct Piece<'a> {
    corners: [usize; 2],
    course: &'a Course,
    /// Whether the sweep runs along it in the direction of its course.
    forwards: bool,
}

struct Sweep<'a> {
    graph: &'a GraphInstance,
    courses: &'a [Course],
    corners: Vec<Site<'a>>,
}

/// The ends round each vertex, or a sentence on why this is no plane drawing.
pub(super) fn rotations(graph: &GraphInstance) -> Result<Rotations, String> {
    let courses = Courses::of(graph)?;
    let sweep = Sweep { graph, courses: &courses.all, corners: courses.sites() };
    let mut pieces = Vec::new();
    for course in &courses.all {
        for (&from, &to) in course.corners.iter().zip(&course.corners[1..]) {
            let forwards = sweep.order(from, to).is_le();
            let corners = if forwards { [from, to] } else { [to, from] };
            pieces.push(Piece { corners, course, forwards });
        }
    }
    let mut rotations = courses.empty_loops.clone();
    sweep.run(&pieces, &mut rotations)?;
    Ok(rotations)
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
                return Err(match self.is_vertex(corner) {
                    true => format!("{a} runs through {b}, an end of {own}, at {at}"),
                    false => format!("{a} and {b} meet at {at}"),
                });
            }
            let fan = &mut starting[corner];
            fan.sort_by(|a, b| self.side(a.corners[1], b));
            if let Some(pair) = fan.windows(2).find(|it| self.side(it[0].corners[1], it[1]).is_eq())
            {
                let (a, b) = (self.piece_name(pair[0]), self.piece_name(pair[1]));
                return Err(format!("{a} and {b} overlap from {}", self.point(corner)));
            }
            if self.is_vertex(corner) {
                let leaving = fan.iter().map(|piece| (piece.course, piece.forwards));
                let arriving = status[ending.clone()].iter().rev();
                for (course, starts) in leaving.chain(arriving.map(|it| (it.course, !it.forwards)))
                {
                    course.add_ends(starts, &mut rotations[corner]);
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
        self.corners[a].order(&self.corners[b])
    }

    /// `Greater` if the corner is above the line of the piece.
    fn side(&self, corner: usize, piece: &Piece) -> Ordering {
        if piece.corners.contains(&corner) {
            return Ordering::Equal;
        }
        let [from, to] = piece.corners.map(|end| &self.corners[end]);
        self.corners[corner].side(from, to)
    }

    fn point(&self, corner: usize) -> &Point {
        self.corners[corner].point
    }

    fn corner_name(&self, corner: usize) -> String {
        let bends_there = |course: &&Course| course.corners.contains(&corner);
        match self.courses.iter().find(bends_there).filter(|_| !self.is_vertex(corner)) {
            Some(course) => self.edge_name(course.darts[0]),
            None => format!("vertex {:?}", self.graph.name(corner)),
        }
    }

    fn is_vertex(&self, corner: usize) -> bool {
        corner < self.graph.vertices.len()
    }

    fn piece_name(&self, piece: &Piece) -> String {
        self.edge_name(piece.course.darts[0])
    }

    fn edge_name(&self, end: End) -> String {
        let edge = &self.graph.edges[end.edge()];
        format!("edge {:?}–{:?}", self.graph.name(edge.tail), self.graph.name(edge.head))
    }
}
