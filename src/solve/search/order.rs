//! The order in which terminals join a mesh.

use super::sites::Sites;
use fastrand::Rng;

/// A curve that holds this many terminals cannot shrink to a point.
pub(super) const ANCHORS: usize = 2;

/// So many terminals at the start stay in random order, since a walk to any of them is short.
const UNSORTED: usize = 256;

/// The terminals in an order of which every long prefix is a random sample, and in which
/// successive terminals are mostly near each other. Each colour's anchors come first.
pub(super) fn insertion_order(sites: &Sites, rng: &mut Rng) -> Vec<u32> {
    let mut order: Vec<u32> = sites.terminals().collect();
    rng.shuffle(&mut order);
    let mut anchored = 0;
    for colour in 0..3 {
        for _ in 0..ANCHORS {
            if let Some(place) = order[anchored..].iter().position(|&s| sites.colour(s) == colour) {
                order.swap(anchored, anchored + place);
                anchored += 1;
            }
        }
    }
    let mut end = order.len();
    while end > UNSORTED {
        sort_by_nearness(sites, &mut order[end / 2..end]);
        end /= 2;
    }
    order
}

/// Sorts into the order of the leaves of a k-d tree.
fn sort_by_nearness(sites: &Sites, order: &mut [u32]) {
    if order.len() <= 4 {
        return;
    }
    let at = |site: u32, axis: usize| sites.xy[site as usize][axis];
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
