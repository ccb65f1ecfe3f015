//! Pulls embedded curves apart into polygons. A wrap moves out, and a pin stays on its terminal.

use super::curves::EmbeddedCurves;
use super::doubles::{exactly, hold_as_doubles, least_gap};
use super::floats::{determinant, distance};
use super::ids::{HalfEdgeId, SegmentId, VertexId};
use super::segment::Side;
use super::wraps::{GAPS_PER_DEPTH, LENGTH_PER_ALLOWANCE, pulled_apart, wrap_corners};
use crate::Result;
use crate::author::power_of_ten_below;
use crate::check::{Length, feasible};
use crate::exact::{Number, Point};
use crate::model::{Curve, Problem, TerminalGroup};
use rayon::prelude::*;
use typed_index_collections::TiVec;

/// A face is thin if it is lower than so many gaps for each level of the deepest wrap.
const GAPS_PER_HEIGHT: i64 = 16;

/// Rounding cannot spoil curves with no thin face and so many times the least gap.
const PLAIN_MARGIN: i64 = 4;

/// Each gap that is tried for doubles is so many times narrower than the one before.
const NARROWING: i64 = 100;
const MOST_GAPS: usize = 4;

/// What pulling apart may cost.
pub(crate) struct Allowance {
    /// Any gap up to this one is affordable.
    pub gap: Number,
    /// So is a wider gap, if the curves then turn out no longer than this.
    pub length: Number,
}

impl Allowance {
    /// The length may grow by just under 1e-7 of itself, and by no more than `most`. It is `length`
    /// times `unit`.
    pub(crate) fn new(gap: Number, length: f64, unit: &Number, most: Option<Number>) -> Self {
        let length = &exactly(length).unwrap_or_default() * unit;
        let growth = most.into_iter().fold(&length * &Number::decimal(9, -8), Ord::min);
        Self { gap, length: &length + &growth }
    }

    pub(crate) fn admits(
        &self,
        problem: Problem,
        terminals: &[TerminalGroup],
        curves: &[Curve],
    ) -> bool {
        Length::of(problem, terminals, curves).high <= self.length
    }
}

pub(crate) struct Spreader<'a> {
    curves: EmbeddedCurves<'a>,
    /// For each segment, the number of wraps from its terminal out to its visit.
    depths: TiVec<SegmentId, u32>,
}

impl<'a> Spreader<'a> {
    pub(crate) fn new(mut curves: EmbeddedCurves<'a>) -> Option<Self> {
        curves.remove_flat_faces()?;
        curves.forget();
        let depths = depths(&curves);
        Some(Self { curves, depths })
    }

    /// Feasible closed curves, which hold as doubles too if there is room for that.
    pub(crate) fn pulled_apart(
        mut self,
        problem: Problem,
        terminals: &[TerminalGroup],
    ) -> Result<Vec<Curve>> {
        let (length, scale) = (self.curves.length, &self.curves.mesh.sites.scale);
        let allowance = Allowance::new(self.affordable_gap(), length, scale, None);
        if let Some(curves) = self.with_wide_gaps(problem, terminals, &allowance) {
            return Ok(curves);
        }
        let gap = self.narrow_gap().min(allowance.gap);
        pulled_apart(problem, terminals, &gap, |gap| self.draw(terminals, &self.depths, gap))
    }

    /// Feasible curves with the widest gap at which they hold as doubles, or else with the widest
    /// at which they are feasible. Near-collinear terminals do not narrow it.
    pub(crate) fn with_wide_gaps(
        &mut self,
        problem: Problem,
        terminals: &[TerminalGroup],
        allowance: &Allowance,
    ) -> Option<Vec<Curve>> {
        let sites = self.curves.mesh.sites;
        let least = least_gap(self.curves.touched().into_iter().map(|at| sites.point(at)))?;
        let narrower = |gap: &Number| Some(gap / &NARROWING.into());
        let gaps = std::iter::successors(Some(allowance.gap.clone()), narrower);
        let mut gaps: Vec<_> = gaps.take(MOST_GAPS).take_while(|gap| *gap > least).collect();
        gaps.push(least.clone());
        // Such a gap does not hold as doubles, but no thin face narrows it.
        gaps.extend((allowance.gap < least).then(|| allowance.gap.clone()));
        let mut feasible_curves = None;
        for gap in gaps {
            let Some((curves, is_roomy)) = self.bent(terminals, &gap) else { continue };
            let is_affordable =
                gap <= allowance.gap || allowance.admits(problem, terminals, &curves);
            if !is_affordable || feasible(problem, terminals, &curves).is_err() {
                continue;
            }
            let is_plain = is_roomy && gap >= &least * &PLAIN_MARGIN.into();
            if is_plain || (gap >= least && hold_as_doubles(problem, terminals, &curves)) {
                return Some(curves);
            }
            feasible_curves.get_or_insert(curves);
        }
        feasible_curves
    }

    /// The curves for a gap, bent round the terminals that they come close to, and whether all faces
    /// have room for it.
    fn bent(&mut self, terminals: &[TerminalGroup], gap: &Number) -> Option<(Vec<Curve>, bool)> {
        let height = &(gap * &self.gaps_per_face()) / &self.curves.mesh.sites.scale;
        let drawn = self.curves.remove_thin_faces(height.to_f64()).map(|is_roomy| {
            let deeper = (!self.curves.removed().is_empty()).then(|| depths(&self.curves));
            (self.draw(terminals, deeper.as_ref().unwrap_or(&self.depths), gap), is_roomy)
        });
        self.curves.roll_back();
        drawn
    }

    fn gaps_per_face(&self) -> Number {
        (GAPS_PER_HEIGHT * i64::from(self.depths.iter().copied().fold(1, Ord::max))).into()
    }

    /// A power of ten that is small beside the length.
    fn affordable_gap(&self) -> Number {
        let (curves, sites) = (&self.curves, self.curves.mesh.sites);
        let ends = |at: SegmentId| [curves.start(at), curves.start(curves[at].next)];
        let spans = || curves.live_segments().map(ends).map(|[a, b]| self.span(a, b));
        // Solutions can be as short as one likes if the curves pass nothing but companions.
        let is_dot = |[a, b]: [VertexId; 2]| sites.all[a].terminal == sites.all[b].terminal;
        if curves.live_segments().map(ends).all(is_dot) {
            return power_of_ten_below(&spans().min().unwrap_or_default(), -2);
        }
        let length = if curves.length > 1e-9 {
            &Number::dyadic((curves.length * 2f64.powi(40)) as i128, -40) * &sites.scale
        } else {
            // Floats cannot see curves this small.
            spans().max().unwrap_or_default()
        };
        let all_depths: i64 = self.depths.iter().map(|&depth| i64::from(depth)).sum();
        let added = GAPS_PER_DEPTH * all_depths.max(1);
        power_of_ten_below(&(&length / &(added * LENGTH_PER_ALLOWANCE).into()), 0)
    }

    /// A power of ten that is small beside the thinnest face.
    fn narrow_gap(&self) -> Number {
        let mesh = &self.curves.mesh;
        let edges = (0..mesh.edges.len()).into_par_iter().map(HalfEdgeId::new);
        let heights = edges.filter_map(|edge| mesh.face(edge)).map(|face| self.height(face));
        power_of_ten_below(&(&heights.min().unwrap_or_default() / &self.gaps_per_face()), 0)
    }

    fn span(&self, from: VertexId, to: VertexId) -> Number {
        self.curves.mesh.sites.point(from).span(self.curves.mesh.sites.point(to))
    }

    /// Roughly the least height of a face.
    fn height(&self, corners: [VertexId; 3]) -> Number {
        let sites = self.curves.mesh.sites;
        let [a, b, c] = corners.map(|corner| sites.xy[corner]);
        let height = determinant(a, b, c) / distance(a, b).max(distance(b, c)).max(distance(c, a));
        if height > 1e-13 {
            return &Number::decimal(1, height.log10().floor() as i32) * &sites.scale;
        }
        let [a, b, c] = corners.map(|corner| sites.point(corner));
        let area = &(&(&b.x - &a.x) * &(&c.y - &a.y)) - &(&(&b.y - &a.y) * &(&c.x - &a.x));
        let width = &self.span(corners[0], corners[1]) + &self.span(corners[1], corners[2]);
        power_of_ten_below(&(&area / &width), 0)
    }

    fn draw(
        &self,
        terminals: &[TerminalGroup],
        depths: &TiVec<SegmentId, u32>,
        gap: &Number,
    ) -> Vec<Curve> {
        let corners = |&visit: &SegmentId| self.corners(visit, depths[visit], gap);
        let curve = |visits: Vec<SegmentId>| Curve {
            color: self.curves.color(terminals, &visits),
            points: visits.par_iter().flat_map_iter(corners).collect(),
        };
        self.curves.visits().into_iter().map(curve).collect()
    }

    /// The one to three points that stand for a visit.
    fn corners(&self, segment: SegmentId, depth: u32, gap: &Number) -> impl Iterator<Item = Point> {
        let (curves, visit) = (&self.curves, &self.curves[segment]);
        let way = [visit.previous, segment, visit.next].map(|at| curves.visited(at));
        let sign = match visit.terminal {
            Side::Left => 1,
            Side::Right => -1,
            Side::On => 0,
        };
        wrap_corners(way.map(|site| curves.mesh.sites.point(site)), sign * i64::from(depth), gap)
    }
}

fn depths(curves: &EmbeddedCurves) -> TiVec<SegmentId, u32> {
    let mut depths: TiVec<SegmentId, u32> = vec![0; curves.slot_count()].into();
    let mut nest = Vec::new();
    for segment in curves.live_segments().filter(|&at| curves[at].terminal != Side::On) {
        let mut wrap = Some(segment);
        while let Some(unknown) = wrap.filter(|&wrap| depths[wrap] == 0) {
            nest.push(unknown);
            wrap = next_wrap_inside(curves, unknown);
        }
        let inner = wrap.map_or(0, |known| depths[known]);
        (inner + 1..).zip(nest.drain(..).rev()).for_each(|(depth, wrap)| depths[wrap] = depth);
    }
    depths
}

/// The nearest visit that runs between this wrap and its terminal.
fn next_wrap_inside(curves: &EmbeddedCurves, segment: SegmentId) -> Option<SegmentId> {
    let (mesh, wrap) = (&curves.mesh, &curves[segment]);
    let vertex = mesh.origin(wrap.edge);
    // Between two straight wraps, a U-turn is seen from one end only.
    [segment, wrap.previous].into_iter().find_map(|end| {
        // The half-edge whose face is further on, as we circle the vertex towards the terminal.
        let mut ahead = curves[end].half(wrap.terminal);
        let mut met = curves[end].towards(ahead);
        while met.is_none() {
            let is_outward = mesh.origin(ahead) == vertex;
            ahead = if is_outward { mesh.turn(ahead) } else { mesh.next(ahead).twin() };
            met = mesh.outer_segment(ahead.twin());
        }
        let visit = if curves.start(met) == vertex { met } else { curves[met].next };
        (curves[visit].terminal == curves[met].side_of(ahead)).then_some(visit)
    })
}
