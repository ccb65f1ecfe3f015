//! Pulls embedded curves apart into polygons. A wrap moves out, and a pin stays on its terminal.

use super::curves::EmbeddedCurves;
use super::floats::{determinant, distance};
use super::ids::{HalfEdgeId, SegmentId, VertexId};
use super::segment::Side;
use super::wraps::{GAPS_PER_DEPTH, LENGTH_PER_ALLOWANCE, wrap_corners};
use crate::author::power_of_ten_below;
use crate::exact::{Number, Point};
use rayon::prelude::*;
use typed_index_collections::TiVec;

pub(crate) struct Spreader<'a> {
    curves: EmbeddedCurves<'a>,
    /// For each segment, the number of wraps from its terminal out to its visit.
    depths: TiVec<SegmentId, u32>,
}

impl<'a> Spreader<'a> {
    pub(crate) fn new(mut curves: EmbeddedCurves<'a>) -> Option<Self> {
        curves.remove_flat_faces()?;
        let depths = depths(&curves);
        Some(Self { curves, depths })
    }

    /// A power of ten that is small beside the length and beside the thinnest face.
    pub(crate) fn gap(&self) -> Number {
        let (curves, mesh) = (&self.curves, &self.curves.mesh);
        let edges = (0..mesh.edges.len()).into_par_iter().map(HalfEdgeId::new);
        let heights = edges.filter_map(|edge| mesh.face(edge)).map(|face| self.height(face));
        let thinnest = heights.min().unwrap_or_default();
        let deepest = self.depths.iter().copied().max().unwrap_or(0).max(1);
        let all_depths: i64 = self.depths.iter().map(|&depth| i64::from(depth)).sum();
        let length = if curves.length > 1e-9 {
            &Number::dyadic((curves.length * 2f64.powi(40)) as i128, -40) * &mesh.sites.scale
        } else {
            // Floats cannot see curves this small.
            let span = |at| self.span(curves.start(at), curves.start(curves[at].next));
            curves.live_segments().map(span).max().unwrap_or_default()
        };
        let added = GAPS_PER_DEPTH * all_depths.max(1);
        let affordable = &length / &(added * LENGTH_PER_ALLOWANCE).into();
        power_of_ten_below(&affordable.min(&thinnest / &(16 * i64::from(deepest)).into()), 0)
    }

    /// The larger of the differences in x and in y.
    fn span(&self, from: VertexId, to: VertexId) -> Number {
        let [a, b] = [from, to].map(|end| self.curves.mesh.sites.point(end));
        (&a.x - &b.x).abs().max((&a.y - &b.y).abs())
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

    pub(crate) fn polygons(&self, gap: &Number) -> Vec<Vec<Point>> {
        let polygon = |cycle: Vec<SegmentId>| {
            cycle.into_par_iter().flat_map_iter(|segment| self.corners(segment, gap)).collect()
        };
        self.curves.cycles().into_iter().map(polygon).collect()
    }

    /// The one to three points that stand for a visit.
    fn corners(&self, segment: SegmentId, gap: &Number) -> impl Iterator<Item = Point> {
        let (curves, visit) = (&self.curves, &self.curves[segment]);
        let way = [visit.previous, segment, visit.next].map(|at| curves.start(at));
        let sign = match visit.terminal {
            Side::Left => 1,
            Side::Right => -1,
            Side::On => 0,
        };
        let radius = sign * i64::from(self.depths[segment]);
        wrap_corners(way.map(|site| curves.mesh.sites.point(site)), radius, gap)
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
