//! From embedded curves whose cuts all have room to thick polygons.

use super::disc::{CORNER_COUNT, corner, corner_after, furthest, steps};
use super::loads::Widths;
use super::sight::{Sight, Sighting};
use super::string::{Peg, Thread};
use crate::exact::{Number, Point, Rounded};
use crate::model::{Curve, TerminalGroup};
use crate::planar::{EmbeddedCurves, SegmentId, Side, VertexId};
use rayon::prelude::*;
use typed_index_collections::TiVec;

/// A thick strand can leave a wrap up to a quarter turn later than the thin one.
const QUARTER: usize = CORNER_COUNT / 4;

/// The significant digits of the way from a terminal to a peg. Whole fifths of the width are exact.
const OFFSET_DIGITS: i32 = 8;

/// Thick curves, as the pegs that hold them.
pub(crate) struct Drawing<'a, 'b> {
    curves: &'b EmbeddedCurves<'a>,
    width: f64,
    polygons: Vec<(Option<String>, Vec<Peg>)>,
}

/// What the terminals ask of the segments.
struct Demands<'a, 'b> {
    curves: &'b EmbeddedCurves<'a>,
    /// Of each wrap.
    depths: TiVec<SegmentId, f64>,
    /// In the order of their segments.
    sightings: Vec<Sighting>,
}

impl<'a, 'b> Drawing<'a, 'b> {
    pub(crate) fn new(
        curves: &'b EmbeddedCurves<'a>,
        terminals: &[TerminalGroup],
        widths: &Widths,
    ) -> Self {
        let demands = Demands::new(curves, widths);
        let polygon = |visits: Vec<_>| (curves.color(terminals, &visits), demands.pegs(visits));
        let polygons = curves.visits().into_par_iter().map(polygon).collect();
        Self { curves, width: widths.width, polygons }
    }

    /// The curves for the true value of the width. With `digits`, each corner is rounded to so many
    /// places below the first of the width, or of its distance from its terminal if that is less.
    pub(crate) fn curves(&self, width: &Number, digits: Option<i32>) -> Vec<Curve> {
        let first = width.magnitude().unwrap_or(0);
        let point = |peg: &Peg| {
            let terminal = self.curves.mesh.sites.point(peg.terminal);
            if peg.side == Side::On {
                return terminal.clone();
            }
            let share = (peg.depth / self.width).max(1e-290);
            let places = share.log10().floor() as i32;
            let moved = |value: &Number, part: f64| {
                let unit = places - OFFSET_DIGITS;
                let units = (part * share / 10f64.powi(unit)).round() as i64;
                let value = value + &(width * &Number::decimal(units, unit));
                let place = digits.map(|digits| first + places.min(0) - digits);
                place.map(|place| Rounded::at(&value, place).value()).unwrap_or(value)
            };
            Point::new(moved(&terminal.x, peg.spoke[0]), moved(&terminal.y, peg.spoke[1]))
        };
        let curve = |(color, pegs): &(Option<String>, Vec<Peg>)| {
            let mut points: Vec<Point> = pegs.par_iter().map(point).collect();
            points.dedup();
            points.truncate(points.len() - usize::from(points.first() == points.last()));
            Curve { color: color.clone(), points }
        };
        self.polygons.iter().map(curve).collect()
    }
}

impl<'a, 'b> Demands<'a, 'b> {
    fn new(curves: &'b EmbeddedCurves<'a>, widths: &Widths) -> Self {
        let look = |(mut wraps, mut sightings): (Vec<_>, Vec<_>), &terminal: &VertexId| {
            let rings = widths.rings(curves, terminal);
            widths.look(curves, terminal, &rings, |sight| {
                if let Sight::Strand(sighting) = sight {
                    sightings.push(sighting);
                }
            });
            wraps.extend(rings.wraps);
            (wraps, sightings)
        };
        let terminals = curves.mesh.present();
        let parts: Vec<_> = terminals.par_iter().fold(Default::default, look).collect();
        let mut depths: TiVec<SegmentId, f64> = vec![0.0; curves.slot_count()].into();
        let mut sightings = Vec::new();
        for (wraps, more) in parts {
            wraps.into_iter().for_each(|(visit, depth)| depths[visit] = depth);
            sightings.extend(more);
        }
        sightings.par_sort_by_key(|sighting| sighting.segment);
        Self { curves, depths, sightings }
    }

    /// A fence is one closed string. A tour or a path is a string from each pin to the next.
    fn pegs(&self, mut visits: Vec<SegmentId>) -> Vec<Peg> {
        let curves = self.curves;
        let is_pin = |visit: &SegmentId| curves[*visit].terminal == Side::On;
        let first_pin = visits.iter().position(is_pin);
        visits.rotate_left(first_pin.unwrap_or(0));
        let pull = |piece: &[SegmentId]| {
            if curves[piece[0]].edge.is_none() {
                return vec![self.pin(piece[0])];
            }
            let mut thread = Thread::default();
            piece.iter().for_each(|&visit| self.follow(visit, &mut thread));
            match first_pin {
                Some(_) => thread.tie(self.pin(curves[piece[piece.len() - 1]].next)),
                None => thread.close(),
            }
            thread.pulled_taut()
        };
        visits.par_chunk_by(|_, next| !is_pin(next)).flat_map_iter(pull).collect()
    }

    /// Leads the string round a visit as the thin curve goes, and adds the pegs up to the next.
    fn follow(&self, visit: SegmentId, thread: &mut Thread) {
        let curves = self.curves;
        if curves[visit].terminal == Side::On {
            thread.tie(self.pin(visit));
        } else {
            let (turn, peg) = self.wrap(visit);
            for step in QUARTER..=turn + 2 * QUARTER {
                if step <= turn + QUARTER {
                    thread.tie(peg(step));
                }
                thread.add(peg(step));
            }
        }
        let first = self.sightings.partition_point(|it| it.segment < visit);
        for it in self.sightings[first..].iter().take_while(|it| it.segment == visit) {
            let direction = |bound| corner_after(curves.mesh.sites.vector(it.terminal, bound));
            let [right, left] = it.bounds.map(direction);
            for index in right..right + steps(right, left) {
                thread.add(self.peg(it.terminal, it.side, it.depth, index));
            }
        }
        if curves[curves[visit].next].terminal != Side::On {
            let (_, peg) = self.wrap(curves[visit].next);
            (0..QUARTER).for_each(|step| thread.add(peg(step)));
        }
    }

    /// The number of sides that a thin wrap follows, and its pegs from a quarter turn before them.
    fn wrap(&self, visit: SegmentId) -> (usize, impl Fn(usize) -> Peg) {
        let (curves, mesh) = (self.curves, &self.curves.mesh);
        let (side, terminal) = (curves[visit].terminal, curves.start(visit));
        let outermost = |segment: SegmentId| {
            let edge = curves[segment].half(side);
            let [x, y] = mesh.sites.vector(mesh.origin(edge), mesh.target(edge));
            furthest([y, -x])
        };
        let [first, last] = [curves[visit].previous, visit].map(outermost);
        let (turn, stride) = match side {
            Side::Left => (steps(first, last), 1),
            _ => (steps(last, first), CORNER_COUNT - 1),
        };
        let index = move |step: usize| first + stride * (step + CORNER_COUNT - QUARTER);
        (turn, move |step| self.peg(terminal, side, self.depths[visit], index(step)))
    }

    fn pin(&self, visit: SegmentId) -> Peg {
        self.peg(self.curves.visited(visit), Side::On, 0.0, 0)
    }

    fn peg(&self, terminal: VertexId, side: Side, depth: f64, index: usize) -> Peg {
        let (center, spoke) = (self.curves.mesh[terminal].xy, corner(index));
        let xy = [0, 1].map(|axis| center[axis] + depth * spoke[axis]);
        Peg { terminal, spoke, depth, xy, side }
    }
}
