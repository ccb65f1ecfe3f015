//! Steps for the penalties that suit every scale.
//!
//! An island far from the rest needs one large change of all its penalties, and two close stops
//! need a tiny one. So each cluster of the single-linkage hierarchy moves as a whole, by a share
//! of the width of the empty moat round it.

use crate::check::DisjointSets;
use crate::check::bound::grid::{Segment, separation};

/// The share of its last direction that a cluster keeps.
const INERTIA: f32 = 0.7;

struct Cluster {
    parent: u32,
    width: f32,
    /// The degrees of its stops, less 2 each; then the step of its stops.
    value: f32,
    momentum: f32,
}

/// The stops, then the larger clusters, each after its two parts.
pub(super) struct Clusters(Vec<Cluster>);

impl Clusters {
    /// `edges` hold a least spanning tree of the stops.
    pub(super) fn new(stops: &[Segment], edges: &[[usize; 2]]) -> Self {
        let measured = |&[a, b]: &[usize; 2]| (separation(stops[a], stops[b]), a, b);
        let mut edges: Vec<_> = edges.iter().map(measured).collect();
        edges.sort_unstable();
        let cluster =
            |height: f32| Cluster { parent: 0, width: -height, value: 0.0, momentum: 0.0 };
        let mut clusters: Vec<_> = stops.iter().map(|_| cluster(0.0)).collect();
        let mut sets = DisjointSets::new(stops.len());
        // For the least stop of each set, the cluster that the set is.
        let mut largest: Vec<_> = (0..stops.len()).collect();
        for (length, a, b) in edges {
            let parts = [a, b].map(|stop| largest[sets.find(stop)]);
            if sets.unite(a, b) {
                for part in parts {
                    clusters[part].parent = clusters.len() as u32;
                    clusters[part].width += length as f32;
                }
                largest[sets.find(a)] = clusters.len();
                clusters.push(cluster(length as f32));
            }
        }
        Self(clusters)
    }

    /// Moves the penalties by about this share of the widths, towards degree 2.
    pub(super) fn step(&mut self, excess: &[f32], share: f32, penalties: &mut [f64]) {
        let (clusters, root) = (&mut self.0, 2 * excess.len() - 2);
        for (at, cluster) in clusters.iter_mut().enumerate() {
            cluster.value = excess.get(at).copied().unwrap_or(0.0);
        }
        for at in 0..root {
            let Cluster { parent, value, .. } = clusters[at];
            clusters[parent as usize].value += value;
        }
        clusters[root].value = 0.0;
        for at in (0..root).rev() {
            let inherited = clusters[clusters[at].parent as usize].value;
            let cluster = &mut clusters[at];
            // The last term keeps a fading momentum from becoming a slow subnormal number.
            cluster.momentum = INERTIA * cluster.momentum + (1.0 - INERTIA) * cluster.value + 1e-20;
            cluster.value = inherited + share * cluster.width * cluster.momentum.clamp(-1.0, 1.0);
        }
        for (penalty, cluster) in penalties.iter_mut().zip(clusters) {
            *penalty += f64::from(cluster.value);
        }
    }
}
