//! The order in which terminals join a triangulation: a biased randomised insertion order (Amenta,
//! Choi and Rote).

use super::ids::VertexId;
use super::sites::Sites;
use fastrand::Rng;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A curve that holds this many terminals cannot shrink to a point.
pub(crate) const ANCHORS: usize = 2;

/// So many terminals at the start stay in random order, since a walk to any of them is short.
const UNSORTED: usize = 256;

/// The terminals in an order of which every long prefix is a random sample, and in which
/// successive terminals are mostly near each other. Each colour's anchors come first.
pub(crate) fn insertion_order(sites: &Sites, rng: &mut Rng) -> Vec<VertexId> {
    let mut order: Vec<VertexId> = sites.terminals().collect();
    rng.shuffle(&mut order);
    let anchored = anchor(sites, &mut order);
    let mut end = order.len();
    while end > UNSORTED.max(2 * anchored) {
        sort_by_nearness(sites, &mut order[end / 2..end]);
        end /= 2;
    }
    order
}

/// Swaps the first terminals of each colour to the front, and returns their number.
fn anchor(sites: &Sites, order: &mut [VertexId]) -> usize {
    let mut places: Vec<BinaryHeap<Reverse<usize>>> = Vec::new();
    for (place, &site) in order.iter().enumerate().filter(|(_, site)| !sites.is_free(**site)) {
        places.resize_with(places.len().max(sites.color(site) + 1), BinaryHeap::new);
        places[sites.color(site)].push(Reverse(place));
    }
    let mut anchored = 0;
    for color in (0..places.len()).flat_map(|color| [color; ANCHORS]) {
        let Some(Reverse(place)) = places[color].pop() else { continue };
        let displaced = places.get_mut(sites.color(order[anchored])).filter(|_| place > anchored);
        if let Some(mut first) = displaced.and_then(BinaryHeap::peek_mut) {
            *first = Reverse(place);
        }
        order.swap(anchored, place);
        anchored += 1;
    }
    anchored
}

/// Sorts into the order of the leaves of a k-d tree.
fn sort_by_nearness(sites: &Sites, order: &mut [VertexId]) {
    if order.len() <= 4 {
        return;
    }
    let at = |site: VertexId, axis: usize| sites.xy[site][axis];
    let spread = |axis| {
        let values = order.iter().step_by(order.len() / 32 + 1).map(|&site| at(site, axis));
        values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
    };
    let (axis, middle) = (usize::from(spread(1) > spread(0)), order.len() / 2);
    order.select_nth_unstable_by(middle, |&a, &b| {
        at(a, axis).total_cmp(&at(b, axis)).then(a.cmp(&b))
    });
    let (low, high) = order.split_at_mut(middle);
    sort_by_nearness(sites, low);
    sort_by_nearness(sites, high);
}
