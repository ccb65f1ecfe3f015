//! The local spacing of the terminals, as a median of medians of edge lengths.

use super::ids::VertexId;
use super::triangulation::Triangulation;
use typed_index_collections::TiVec;

impl Triangulation<'_> {
    /// The terminals that are in the triangulation.
    pub(crate) fn present(&self) -> Vec<VertexId> {
        self.sites.terminals().filter(|&site| !self[site].out.is_none()).collect()
    }

    /// Sets each vertex's spacing from the lengths of the edges at it and at its neighbours.
    pub(crate) fn measure_spacings(&mut self) {
        let present = self.present();
        let inner = |vertex| self.spokes(vertex).filter(|&spoke| !self.target(spoke).is_frame());
        let mut medians: TiVec<VertexId, f64> = vec![0.0; self.vertices.len()].into();
        let mut lengths = Vec::new();
        for &vertex in &present {
            lengths.clear();
            lengths.extend(inner(vertex).map(|spoke| self.length(spoke)));
            lengths.sort_unstable_by(f64::total_cmp);
            medians[vertex] = lengths.get(lengths.len() / 2).copied().unwrap_or(0.0);
        }
        let spacing = |&vertex: &VertexId| {
            lengths.clear();
            lengths.push(medians[vertex]);
            lengths.extend(inner(vertex).map(|spoke| medians[self.target(spoke)]));
            lengths.sort_unstable_by(f64::total_cmp);
            (0.85 * lengths[lengths.len() / 2]) as f32
        };
        let spacings: Vec<f32> = present.iter().map(spacing).collect();
        present.into_iter().zip(spacings).for_each(|(at, spacing)| self.spacings[at] = spacing);
    }

    /// Temperatures are in local spacings, so this heats or cools everything.
    pub(crate) fn scale_spacings(&mut self, factor: f32) {
        self.spacings.iter_mut().for_each(|spacing| *spacing *= factor);
    }
}
