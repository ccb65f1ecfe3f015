//! The claim that curves are r-simple. The argument is in `proofs/simplicity.md`.

mod dissection;
mod frame;
mod portals;

pub(crate) use dissection::{Boundary, Cell, Dissection};
#[cfg(feature = "full")]
pub(crate) use dissection::{MAX_GRID, MAX_R};
pub(super) use frame::r_at_most;
pub(crate) use portals::{Portals, Usage};

use super::work::afford_transform;
use super::{Checked, Faults, Proved, Violation};
use crate::Error;
use crate::exact::{Number, Point, Rounded, coordinate, edges, line_at};
use crate::model::simplicity::{RSimple, Scope};
use crate::model::{Curve, Geometric, Problem, TerminalGroup};
use serde_json::json;
use std::cmp::Ordering::{Equal, Greater, Less};

/// The work allowed, in crossings and exact tests: a fixed amount, and more for each vertex.
const FIXED_WORK: u64 = 2_000_000;
const WORK_PER_VERTEX: u64 = 64;
/// The cost of a point of 1,024 bits.
const SHORT_COST: u64 = 256;

/// The part of an edge that lies in a closed cell. It has positive length.
type Piece = [Point; 2];

/// Verifies the claim for feasible curves.
pub(crate) fn verify(
    problem: Problem,
    body: &Geometric,
    claim: &RSimple,
    proved: &mut Proved,
    faults: &mut Faults,
) -> Checked {
    if problem == Problem::Paths {
        return Err(Error::input("r_simple is defined for tours and separations only").into());
    }
    let dissection = Dissection::new(claim).map_err(|error| error.at("claims.r_simple"))?;
    let lists =
        body.curves.iter().map(|c| &c.points).chain(body.terminals.iter().map(|t| &t.points));
    afford_transform(&[&claim.origin, &Point::new(claim.scale.clone(), 0)], lists.flatten())?;
    let (mut boundaries, mut crossings, mut fullest) = (0, 0, 0);
    let mut tally = |_, usage: Usage| {
        boundaries += usize::from(!usage.portals.is_empty());
        crossings += usage.crossings();
        fullest = usage.fullest().max(fullest);
    };
    if !faults
        .holds(|faults| survey(&dissection, &body.terminals, &body.curves, &mut tally, faults))?
    {
        return Ok(());
    }
    let scope = if claim.scope == Scope::Quadtree { "quadtree" } else { "dissection" };
    let (r, grid) = (dissection.portals.r, dissection.root.side / 2);
    proved.statements.push(format!(
        "the curves are {r}-simple for the shifted {scope} with L = {grid}: {crossings} crossings \
         of {boundaries} boundaries, at most {fullest} in a portal"
    ));
    let RSimple { origin, scale, shift: shift @ [a, b], .. } = claim;
    let each = dissection.portals.crossings_each;
    proved.conditions.push(format!(
        "{r}-simple in the {scope} with L = {grid}, scale {scale}, origin {origin}, shift ({a}, {b}) \
         and at most {each} in a portal"
    ));
    proved.warnings.extend(frame::warnings(body, claim, &dissection, crossings));
    let figures = json!({
        "r": r, "grid": grid, "scope": scope, "boundaries_crossed": boundaries,
        "crossings": crossings, "most_in_a_portal": fullest, "crossings_per_portal": each,
        "origin": origin, "scale": scale, "shift": shift,
        "cells_spanned": Rounded::short(&frame::span(body, claim)).to_f64(),
    });
    proved.details.insert("r_simple".into(), figures);
    Ok(())
}

/// Checks every boundary of the cells that the curves enter, and shows `visit` those that pass.
pub(crate) fn survey(
    dissection: &Dissection,
    terminals: &[TerminalGroup],
    curves: &[Curve],
    visit: &mut dyn FnMut(Boundary, Usage),
    faults: &mut Faults,
) -> Checked {
    let (mut pieces, start) = (Vec::new(), faults.count());
    for curve in curves {
        let points: Vec<Point> = curve.points.iter().map(|point| dissection.local(point)).collect();
        for (vertex, _) in curve.points.iter().zip(&points).filter(|(_, at)| !dissection.holds(at))
        {
            let message = format!("the vertex {vertex} is not strictly inside the root cell");
            faults.add(Violation::new("outside-root", message).at(vertex))?;
        }
        pieces.extend(edges(&points).map(|edge| edge.map(Point::clone)));
    }
    if faults.count() > start {
        return Ok(());
    }
    let terminals = terminals.iter().flat_map(|group| &group.points);
    let terminals = terminals.map(|point| dissection.local(point));
    let terminals = terminals.filter(|point| dissection.holds(point)).collect::<Vec<_>>();
    for terminal in terminals.iter().filter(|point| on_grid_line(point)) {
        let terminal = dissection.world(terminal);
        let message = format!("the terminal {terminal} lies on a grid line");
        faults.add(Violation::new("terminal-on-grid", message).at(&terminal))?;
    }
    // A crossing of an edge with long numbers is dearer in proportion to their cost.
    let dearest = pieces.iter().flatten().map(Point::cost).max().unwrap_or(0);
    let allowance = FIXED_WORK + WORK_PER_VERTEX * pieces.len() as u64;
    let limit = allowance / (dearest / SHORT_COST).max(1);
    let mut walk = Walk { dissection, visit, faults, work: 0, limit };
    if dissection.scope == Scope::Dissection {
        // Each crossing costs at least 2, so a file that is far too heavy is refused at once.
        walk.afford(pieces.iter().map(lines_crossed).sum::<u64>().saturating_mul(2))?;
    }
    walk.descend(dissection.root, pieces, terminals)
}

/// Whether a point, in local coordinates, lies on a line of the finest grid.
pub(crate) fn on_grid_line(point: &Point) -> bool {
    point.x.is_integer() || point.y.is_integer()
}

/// A lower bound on the grid lines that a piece crosses.
fn lines_crossed([a, b]: &Piece) -> u64 {
    let ([ax, ay], [bx, by]) = (a.to_f64(), b.to_f64());
    ((ax - bx).abs() as u64 + (ay - by).abs() as u64).saturating_sub(2)
}

struct Walk<'a> {
    dissection: &'a Dissection,
    visit: &'a mut dyn FnMut(Boundary, Usage),
    faults: &'a mut Faults,
    work: u64,
    limit: u64,
}

impl Walk<'_> {
    fn afford(&self, work: u64) -> Checked {
        if work <= self.limit {
            return Ok(());
        }
        let message = format!(
            "r_simple needs more than {} crossings and portal tests; use a smaller grid or r, or \
             the scope quadtree",
            self.limit
        );
        Err(Error::limit(message).into())
    }

    fn descend(&mut self, cell: Cell, pieces: Vec<Piece>, terminals: Vec<Point>) -> Checked {
        if pieces.is_empty() || !self.dissection.quarters(cell, &terminals) {
            return Ok(());
        }
        let (rows, mut met) = self.cut(cell.centre(1), 1, pieces)?;
        met.sort();
        let right = met.split_off(met.partition_point(|x| x < &cell.centre(0).into()));
        self.judge(cell.boundary(0, 0), met)?;
        self.judge(cell.boundary(0, 1), right)?;
        let terminals = halve(terminals, 1, cell.centre(1));
        for (row, (pieces, terminals)) in rows.into_iter().zip(terminals).enumerate() {
            let (columns, met) = self.cut(cell.centre(0), 0, pieces)?;
            self.judge(cell.boundary(1, row), met)?;
            let terminals = halve(terminals, 0, cell.centre(0));
            for (column, (pieces, terminals)) in columns.into_iter().zip(terminals).enumerate() {
                self.descend(cell.quarter(column, row), pieces, terminals)?;
            }
        }
        Ok(())
    }

    /// The pieces below and above a coordinate, and the other coordinate wherever they have it.
    fn cut(
        &mut self,
        line: i64,
        axis: usize,
        pieces: Vec<Piece>,
    ) -> Checked<([Vec<Piece>; 2], Vec<Number>)> {
        let line = Number::from(line);
        let (mut halves, mut met) = ([Vec::new(), Vec::new()], Vec::new());
        for [a, b] in pieces {
            let sides = [&a, &b].map(|end| coordinate(end, axis).cmp(&line));
            match sides {
                [Equal, Equal] => {
                    let [a, b] = [a, b].map(|end| self.dissection.world(&end));
                    let message = format!("a curve runs along a boundary from {a} to {b}");
                    self.faults.add(Violation::new("boundary-overlap", message).at(&a))?;
                }
                [Less, Greater] | [Greater, Less] => {
                    let middle = line_at(&a, &b, axis, &line);
                    met.push(coordinate(&middle, 1 - axis).clone());
                    halves[usize::from(sides[0] == Greater)].push([a, middle.clone()]);
                    halves[usize::from(sides[1] == Greater)].push([middle, b]);
                }
                _ => {
                    let touching = [&a, &b].into_iter().zip(sides).find(|(_, side)| side.is_eq());
                    met.extend(touching.map(|(end, _)| coordinate(end, 1 - axis).clone()));
                    halves[usize::from(sides.contains(&Greater))].push([a, b]);
                }
            }
        }
        Ok((halves, met))
    }

    /// Judges the common points of the curves with the closure of a boundary.
    fn judge(&mut self, boundary: Boundary, met: Vec<Number>) -> Checked {
        let (start, length) = (Number::from(boundary.start), Number::from(boundary.length));
        let mut offsets: Vec<Number> = met.iter().map(|value| value - &start).collect();
        offsets.sort();
        offsets.dedup();
        self.work += met.len() as u64;
        let dissection = self.dissection;
        let fault = |code, offset: &Number, complaint: String| {
            let [a, b] = boundary.ends().map(|end| dissection.world(&end));
            let violation =
                Violation::new(code, format!("the boundary from {a} to {b} {complaint}"));
            Err(violation.at(&dissection.world(&boundary.at(offset))).along([[a, b]]).into())
        };
        let portals = &dissection.portals;
        let end = offsets.iter().find(|&offset| offset.is_zero() || offset == &length);
        let usage = match (end, offsets.first()) {
            (Some(end), _) => {
                fault("boundary-end", end, "has a curve through one of its ends".into())
            }
            (None, None) => Ok(Usage { grid: 2, portals: Vec::new() }),
            (None, Some(first)) => match portals.admit(boundary.length, &offsets, &mut self.work) {
                Some(usage) => Ok(usage),
                None => fault("portals", first, portals.objection(boundary.length, &offsets)),
            },
        };
        if let Some(usage) = self.faults.note(usage)? {
            (self.visit)(boundary, usage);
        }
        self.afford(self.work)
    }
}

/// The points below a coordinate, and the others.
pub(crate) fn halve(points: Vec<Point>, axis: usize, line: i64) -> [Vec<Point>; 2] {
    let line = Number::from(line);
    let (low, high) = points.into_iter().partition(|point| coordinate(point, axis) < &line);
    [low, high]
}
