//! Curves for a larger sample of the terminals: by cheapest insertion, or as strands along a tour.
//!
//! An insertion pushes all curves in its way, and so doubles them there. Among many mixed colours
//! that feeds on itself, while strands along a tour are never longer than their number times the tour.

use super::tsp;
use crate::planar::floats::distance;
use crate::planar::{ANCHORS, EmbeddedCurves, Layout, Sites, Triangulation, VertexId, sides};
use crate::solve::Clock;
use fastrand::Rng;

/// Insertion is taken without a comparison if the curves grow by no more than this factor, or end
/// up no longer than so many tours.
const SLOW_GROWTH: f64 = 1.2;
const FEW_TOURS: f64 = 3.0;

/// The effort for the tour, from so many terminals on. Annealing cannot make good what a long one lacks.
const TOUR_EFFORT: f64 = 0.06;
const LEAST_IMPROVED: usize = 2000;

/// `sample` begins an insertion order. `before` has curves for so many of its first terminals.
pub(in crate::solve) fn extended<'a>(
    sites: &'a Sites,
    layout: &Layout,
    before: Option<(EmbeddedCurves<'a>, usize)>,
    sample: &[VertexId],
    clock: &Clock,
    rng: &mut Rng,
) -> Option<EmbeddedCurves<'a>> {
    let inserted = |before: Option<(EmbeddedCurves<'a>, usize)>, most: f64, rng: &mut Rng| {
        let Some((mut curves, done)) = before else {
            return EmbeddedCurves::construct(sites, layout, sample, most, rng);
        };
        curves.grow_within(&sample[done..], most, rng).map(|()| curves)
    };
    if layout.nesting.len() <= FEW_TOURS as usize {
        return inserted(before, f64::INFINITY, rng);
    }
    let slow = before.as_ref().map(|(curves, _)| SLOW_GROWTH * curves.length);
    slow.and_then(|most| inserted(before.clone(), most, rng)).or_else(|| {
        let (border, inland) = border_and_inland(sites, sample, ANCHORS * layout.wanted.len(), rng);
        let effort = if border.len() < LEAST_IMPROVED { 0.0 } else { TOUR_EFFORT };
        let tour = tsp::through(sites, &border, effort, &clock.share(TOUR_EFFORT).muted(), rng);
        let once: f64 = sides(&tour).map(|(from, to)| distance(sites.xy[from], sites.xy[to])).sum();
        inserted(before.clone(), FEW_TOURS * once, rng).or_else(|| {
            let mut parallel =
                EmbeddedCurves::along_tour(Triangulation::of(sites, &border, rng), tour, layout)?;
            parallel.grow(&inland, rng)?;
            let work = parallel.work + before.as_ref().map_or(0, |(curves, _)| curves.work);
            let mut shorter = inserted(before, parallel.length, rng).unwrap_or(parallel);
            shorter.work = shorter.work.max(work);
            Some(shorter)
        })
    })
}

/// The anchors and the terminals next to another colour, and the others.
fn border_and_inland(
    sites: &Sites,
    sample: &[VertexId],
    anchors: usize,
    rng: &mut Rng,
) -> (Vec<VertexId>, Vec<VertexId>) {
    let (mesh, (anchors, rest)) = (Triangulation::of(sites, sample, rng), sample.split_at(anchors));
    let (border, inland): (Vec<_>, _) = rest.iter().partition(|&&site| mesh.is_at_border(site));
    ([anchors, &border].concat(), inland)
}
