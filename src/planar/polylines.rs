//! Embeds feasible paths, and pulls them taut within their homotopy class.
//!
//! A path is a cycle with an *end*: a pinned visit whose segment lies on no edge.

use super::constrained::sides;
use super::curves::EmbeddedCurves;
use super::ids::{CurveId, SegmentId, VertexId};
use super::nesting::{Layout, Location};
use super::segment::{Segment, Side};
use super::sites::{Site, Sites};
use super::triangulation::Triangulation;
use crate::model::{Curve, Problem, TerminalGroup};
use fastrand::Rng;
use std::collections::HashMap;

/// Feasible paths, with their corners as the sites.
pub(crate) struct Polylines {
    sites: Sites,
    paths: Vec<Vec<VertexId>>,
}

impl Polylines {
    /// Locations tell no more curves apart.
    pub(crate) const MOST: usize = 30_000;

    pub(crate) fn of(terminals: &[TerminalGroup], curves: &[Curve]) -> Option<Self> {
        let groups: HashMap<_, _> = terminals.iter().map(|it| &it.color).zip(0..).collect();
        let (mut sites, mut paths) = (Vec::new(), Vec::new());
        for Curve { color, points } in (curves.len() <= Self::MOST).then_some(curves)? {
            let (group, first) = (*groups.get(color.as_ref()?)?, Sites::FRAME + sites.len());
            sites.extend(points.iter().map(|point| {
                match terminals[group].points.iter().position(|end| end == point) {
                    Some(place) => Site { point: point.clone(), terminal: (group, place) },
                    None => Site::free(point.clone()),
                }
            }));
            paths.push((first..first + points.len()).map(VertexId::new).collect());
        }
        Some(Self { sites: Sites::framed(sites), paths })
    }

    pub(crate) fn tightened(&self) -> Option<EmbeddedCurves<'_>> {
        let (sites, count) = (&self.sites, self.paths.len());
        let mut mesh = Triangulation::delaunay(sites, &mut Rng::with_seed(0));
        let mut legs = self.paths.iter().flat_map(|path| path.windows(2));
        legs.try_for_each(|leg| mesh.constrain_polygon(leg))?;
        let layout = Layout::new(Problem::Tours, &Vec::from_iter(0..count), &vec![None; count]);
        let mut curves = EmbeddedCurves::new(mesh, layout.nesting);
        for (curve, path) in (0..).map(CurveId::new).zip(&self.paths) {
            curves.lay_path(curve, path)?;
        }
        for corner in sites.terminals().filter(|&site| sites.is_free(site)) {
            curves.loosen(corner);
            curves.tighten()?;
            curves.commit();
        }
        curves.measure();
        Some(curves)
    }
}

impl EmbeddedCurves<'_> {
    fn lay_path(&mut self, curve: CurveId, path: &[VertexId]) -> Option<()> {
        let mut cycle = Vec::with_capacity(path.len());
        for leg in path.windows(2) {
            let edge = self.mesh.edge_between(leg[0], leg[1])?;
            self.mesh.set_constrained(edge, false);
            cycle.push(self.lay(edge, edge, curve, Side::On));
        }
        cycle.push(self.segments.push_and_get_key(Segment { curve, ..Segment::UNUSED }));
        sides(&cycle).for_each(|(first, second)| self.link(first, second));
        for &corner in path {
            let corner = &mut self.mesh[corner];
            (corner.loose, corner.wanted) = (false, Location::on(curve));
        }
        self.forget();
        Some(())
    }

    /// The vertex of a visit, which may be the end of a path.
    pub(super) fn visited(&self, visit: SegmentId) -> VertexId {
        match self[visit].edge.get() {
            Some(edge) => self.mesh.origin(edge),
            None => self.mesh.target(self[self[visit].previous].edge),
        }
    }

    /// The visits of each curve in order, a path's from its start to its end.
    pub(super) fn visits(&self) -> Vec<Vec<SegmentId>> {
        let mut cycles = self.cycles();
        for cycle in &mut cycles {
            let end = cycle.iter().position(|&visit| self[visit].edge.is_none());
            cycle.rotate_left(end.map_or(0, |end| end + 1));
        }
        cycles
    }

    /// The colour of the terminals that a curve with these visits is pinned to.
    pub(super) fn color(
        &self,
        terminals: &[TerminalGroup],
        visits: &[SegmentId],
    ) -> Option<String> {
        let pin = visits.iter().find(|&&visit| self[visit].terminal == Side::On)?;
        Some(terminals[self.mesh.sites.color(self.visited(*pin))].color.clone())
    }
}
