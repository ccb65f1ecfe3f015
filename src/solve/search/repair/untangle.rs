//! Makes tours disjoint by taking the terminals round their crossings off them.

use crate::planar::{Triangulation, VertexId};

/// By colour.
pub(super) type Tours = Vec<Vec<VertexId>>;

/// A tour that is left with fewer terminals is no polygon, and loses them all.
const LEAST_CORNERS: usize = 3;

const MOST_PASSES: usize = 40;

/// Which of two tours that cross gives way, by the numbers of their colours.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Yielding {
    Both,
    Earlier,
    Later,
}

/// The largest share of the terminals that may be next to another colour, and that may have to
/// leave their tour. A colour among many has more neighbours.
pub(super) fn most_at_border(colors: usize) -> f64 {
    0.25 * (colors - 1).min(3) as f64
}

/// Nothing if too many terminals, or half of the tours, are lost on the way.
pub(super) fn untangle(mesh: &Triangulation, mut tours: Tours, who: Yielding) -> Option<Tours> {
    let fewest = (1.0 - most_at_border(tours.len())) * mesh.sites.terminals().len() as f64;
    let mut scratch = mesh.clone();
    for pass in 0..MOST_PASSES {
        tours.iter_mut().filter(|tour| tour.len() < LEAST_CORNERS).for_each(Vec::clear);
        let lost = tours.iter().filter(|tour| tour.is_empty()).count();
        if 2 * lost >= tours.len() || (tours.iter().map(Vec::len).sum::<usize>() as f64) < fewest {
            return None;
        }
        tours.iter_mut().for_each(|tour| scratch.uncross_tour(tour));
        let crossings = mesh.crossings(&tours);
        if crossings.is_empty() {
            return Some(tours);
        }
        // A whole island may have to go, so the reach grows.
        let reach = 1 + pass * pass / 16;
        let mut stays = vec![true; mesh.vertices.len()];
        for [one, other] in crossings {
            let earlier = (who != Yielding::Later).then_some(one.min(other));
            let later = (who != Yielding::Earlier).then_some(one.max(other));
            for (color, place) in earlier.into_iter().chain(later) {
                let (tour, count) = (&tours[color], tours[color].len());
                for step in 0..reach.min(count) {
                    stays[tour[(place + count - step) % count].index()] = false;
                    stays[tour[(place + 1 + step) % count].index()] = false;
                }
            }
        }
        tours.iter_mut().for_each(|tour| tour.retain(|site| stays[site.index()]));
    }
    None
}
