//! The sites and their triangulation, for a solver that keeps its curves in another way.

use super::TerminalId;
use super::board::Board;
use super::flat::remove_flat_faces;
use super::mesh::{Mesh, NONE};
use super::sites::{FRAME, Sites, distinct};
use crate::exact::Point;
use crate::model::TerminalGroup;
use crate::solve::floats::Xy;
use crate::{Error, Result};
use fastrand::Rng;
use std::cmp::Ordering;

/// The distinct terminals, within a square frame.
pub(crate) struct Plane(Sites);

impl Plane {
    pub(crate) fn new(terminals: &[TerminalGroup]) -> Result<Self> {
        Ok(Self(Sites::framed(distinct(terminals)?)))
    }

    /// The corners of each face of a nearly Delaunay triangulation, strictly counterclockwise.
    pub(crate) fn triangles(&self) -> Result<Vec<[u32; 3]>> {
        let rng = &mut Rng::with_seed(0);
        let mesh = Mesh::whole(&self.0, rng);
        let mut board = Board::new(mesh, Vec::new());
        remove_flat_faces(&mut board).ok_or_else(|| Error::internal("a face has no area"))?;
        let mesh = &board.mesh;
        let face = |edge: u32| {
            let [second, third] = (mesh.next(edge) != NONE).then(|| mesh.other_sides(edge))?;
            (edge < second.min(third)).then(|| [edge, second, third].map(|side| mesh.origin(side)))
        };
        Ok((0..mesh.edges.len() as u32).filter_map(face).collect())
    }

    /// The position of each site, where the terminals lie within ±1.
    #[inline]
    pub(crate) fn xy(&self) -> &[Xy] {
        &self.0.xy
    }

    /// The true length of one unit of [`xy`](Self::xy).
    pub(crate) fn scale(&self) -> f64 {
        self.0.scale.to_f64()
    }

    pub(crate) fn point(&self, site: u32) -> &Point {
        self.0.point(site)
    }

    /// None for a corner of the frame.
    pub(crate) fn terminal(&self, site: u32) -> Option<TerminalId> {
        (site >= FRAME).then(|| self.0.all[site as usize].terminal)
    }

    /// The exact orientation of three sites: `Greater` for a left turn.
    pub(crate) fn orientation(&self, sites: [u32; 3]) -> Ordering {
        self.0.orientation(sites)
    }
}
