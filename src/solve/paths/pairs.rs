//! The instance as the solver sees it.

use crate::model::TerminalGroup;
use crate::solve::floats::{Xy, distance};
use crate::solve::search::Plane;
use crate::{Error, Result};

/// Lighter pairs than this, beside the heaviest, count as this light, so that ratios are finite.
const LEAST_WEIGHT: f64 = 1e-100;

pub(super) struct Pairs {
    pub plane: Plane,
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
        let plane = Plane::new(groups)?;
        let mut ends = vec![[0; 2]; groups.len()];
        for site in 0..plane.xy().len() as u32 {
            if let Some((pair, place)) = plane.terminal(site) {
                ends[pair][usize::from(place > 0)] = site;
            }
        }
        let weights: Vec<_> =
            groups.iter().map(|it| it.weight.clone().unwrap_or(1.into())).collect();
        let heaviest = weights.iter().max().cloned().unwrap_or(1.into());
        let weights =
            weights.iter().map(|it| (it / &heaviest).to_f64().max(LEAST_WEIGHT)).collect();
        Ok(Self { scale: plane.scale() * heaviest.to_f64(), plane, ends, weights })
    }

    pub(super) fn count(&self) -> usize {
        self.ends.len()
    }

    /// The pair of a site that is a terminal.
    pub(super) fn owner(&self, site: u32) -> usize {
        self.plane.terminal(site).map_or(0, |(pair, _)| pair)
    }

    #[inline]
    pub(super) fn xy(&self, site: u32) -> Xy {
        self.plane.xy()[site as usize]
    }

    /// The distance between a pair's terminals.
    pub(super) fn straight(&self, pair: usize) -> f64 {
        let [from, to] = self.ends[pair];
        distance(self.xy(from), self.xy(to))
    }
}
