//! The instance as the solver sees it.

use crate::exact::Point;
use crate::model::TerminalGroup;
use crate::planar::floats::{Xy, distance};
use crate::planar::{Sites, TerminalId, Triangulation, VertexId};
use crate::{Error, Result};
use fastrand::Rng;
use std::cmp::Ordering;

/// Lighter pairs than this, beside the heaviest, count as this light, so that ratios are finite.
const LEAST_WEIGHT: f64 = 1e-100;

pub(super) struct Pairs {
    sites: Sites,
    /// The two sites of each pair.
    pub ends: Vec<[u32; 2]>,
    /// The heaviest is 1.
    pub weights: Vec<f64>,
    /// The true weighted length of one unit.
    pub scale: f64,
}

impl Pairs {
    pub(super) fn new(groups: &[TerminalGroup]) -> Result<Self> {
        for TerminalGroup { color, points, .. } in groups {
            let count = points.iter().collect::<std::collections::BTreeSet<_>>().len();
            if count != 2 {
                return Err(Error::input(format!(
                    "`solve paths` needs exactly two different points of each colour, but {color:?} \
                     has {count}; name the column of the pairs with --color, or use `solve tours`"
                )));
            }
        }
        let sites = Sites::of(groups)?;
        let mut ends = vec![[0; 2]; groups.len()];
        for site in sites.terminals() {
            let (pair, place) = sites.all[site].terminal;
            ends[pair][usize::from(place > 0)] = site.index() as u32;
        }
        let weights: Vec<_> =
            groups.iter().map(|it| it.weight.clone().unwrap_or(1.into())).collect();
        let heaviest = weights.iter().max().cloned().unwrap_or(1.into());
        let weights =
            weights.iter().map(|it| (it / &heaviest).to_f64().max(LEAST_WEIGHT)).collect();
        Ok(Self { scale: sites.scale.to_f64() * heaviest.to_f64(), sites, ends, weights })
    }

    pub(super) fn count(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn site_count(&self) -> usize {
        self.sites.all.len()
    }

    /// The corners of each face of a nearly Delaunay triangulation, strictly counterclockwise.
    pub(super) fn triangles(&self) -> Vec<[u32; 3]> {
        let faces = Triangulation::delaunay(&self.sites, &mut Rng::with_seed(0)).into_triangles();
        faces.into_iter().map(|face| face.map(|corner| corner.index() as u32)).collect()
    }

    pub(super) fn point(&self, site: u32) -> &Point {
        self.sites.point(id(site))
    }

    /// None for a corner of the frame.
    pub(super) fn terminal(&self, site: u32) -> Option<TerminalId> {
        (!id(site).is_frame()).then(|| self.sites.all[id(site)].terminal)
    }

    /// The exact orientation of three sites: `Greater` for a left turn.
    pub(super) fn orientation(&self, sites: [u32; 3]) -> Ordering {
        self.sites.orientation(sites.map(id))
    }

    /// The pair of a site that is a terminal.
    pub(super) fn owner(&self, site: u32) -> usize {
        self.terminal(site).map_or(0, |(pair, _)| pair)
    }

    #[inline]
    pub(super) fn xy(&self, site: u32) -> Xy {
        self.sites.xy[id(site)]
    }

    /// The distance between a pair's terminals.
    pub(super) fn straight(&self, pair: usize) -> f64 {
        let [from, to] = self.ends[pair];
        distance(self.xy(from), self.xy(to))
    }
}

#[inline]
fn id(site: u32) -> VertexId {
    VertexId::new(site as usize)
}
