//! The order in which the sweep visits the sites: by x, then y, then number.
//!
//! That order is total, so threads cannot change it.

use super::drawing::Id;
use crate::exact::Site;
use crate::parallel::both;
use std::hint::black_box;

/// So many points stay in the fastest cache.
const BATCH: usize = 128;

/// A site's place in the order.
#[derive(Clone, Copy)]
pub(super) struct Event {
    pub id: Id,
    /// While sorting, the site's band. After it, 0 if the site lies on the one before.
    key: u32,
}

/// The events at each position in turn.
pub(super) fn positions(events: &[Event]) -> impl DoubleEndedIterator<Item = &[Event]> {
    events.chunk_by(|_, next| next.key == 0)
}

/// Splits near the middle, between two positions.
pub(super) fn halves(events: &[Event]) -> (&[Event], &[Event]) {
    let middle = (events.len() / 2..events.len()).find(|&at| events[at].key != 0);
    events.split_at(middle.unwrap_or(events.len()))
}

/// Sorts by bands, which are machine integers, and exactly only where those leave a doubt.
pub(super) fn sorted(sites: &[Site]) -> Vec<Event> {
    let event = |(site, id): (&Site, Id)| Event { id, key: site.band(0) };
    let mut events: Vec<_> = sites.iter().zip(0..Id::MAX).map(event).collect();
    let (count, middle) = (events.len(), events.len() / 2);
    if count > 0 {
        let (low, _, high) = events.select_nth_unstable_by_key(middle, |event| event.key);
        let by_band = |part: &mut [Event]| part.sort_unstable_by_key(|event| event.key);
        both(count, || by_band(low), || by_band(high));
    }
    let (low, high) = split_at_gap(&mut events, middle);
    both(count, || settle_in_batches(low, sites), || settle_in_batches(high, sites));
    events
}

fn in_doubt(event: &Event, next: &Event) -> bool {
    next.key - event.key <= 1
}

/// Splits after `least` at the first place that is not in doubt.
fn split_at_gap(events: &mut [Event], least: usize) -> (&mut [Event], &mut [Event]) {
    let gap = (least + 1..events.len()).find(|&at| !in_doubt(&events[at - 1], &events[at]));
    events.split_at_mut(gap.unwrap_or(events.len()))
}

/// The points lie all over memory. Fetching a batch in a loop of its own overlaps the waits.
fn settle_in_batches(mut events: &mut [Event], sites: &[Site]) {
    while !events.is_empty() {
        let (batch, rest) = split_at_gap(events, BATCH);
        let points: Vec<_> = batch.iter().map(|event| sites[event.id as usize].point).collect();
        black_box(points.iter().filter(|point| point.x.sign() == point.y.sign()).count());
        for run in batch.chunk_by_mut(in_doubt) {
            settle_run(run, sites);
        }
        events = rest;
    }
}

/// A long run is mostly a vertical line, whose order the bands of y nearly give.
fn settle_run(run: &mut [Event], sites: &[Site]) {
    let x = |event: &Event| &sites[event.id as usize].point.x;
    if run.len() > 2 && run.iter().all(|event| x(event) == x(&run[0])) {
        run.iter_mut().for_each(|event| event.key = sites[event.id as usize].band(1));
        run.sort_unstable_by_key(|event| event.key);
        run.chunk_by_mut(in_doubt).for_each(|run| sort_exactly(run, sites));
    } else {
        sort_exactly(run, sites);
    }
}

fn sort_exactly(run: &mut [Event], sites: &[Site]) {
    let order = |a: &Event, b: &Event| sites[a.id as usize].order(&sites[b.id as usize]);
    run.sort_unstable_by(|a, b| order(a, b).then(a.id.cmp(&b.id)));
    for at in 0..run.len() {
        run[at].key = u32::from(at == 0 || order(&run[at - 1], &run[at]).is_ne());
    }
}
