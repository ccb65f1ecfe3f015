//! The labels of a best-first search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone)]
pub(super) struct Queue<T> {
    labels: Vec<T>,
    heap: BinaryHeap<Reverse<(i64, u32)>>,
}

impl<T: Copy> Queue<T> {
    pub(super) fn new() -> Self {
        Self { labels: Vec::new(), heap: BinaryHeap::new() }
    }

    pub(super) fn clear(&mut self) {
        self.labels.clear();
        self.heap.clear();
    }

    /// The number of labels since it was cleared.
    pub(super) fn pushed(&self) -> usize {
        self.labels.len()
    }

    pub(super) fn push(&mut self, key: f64, label: T) {
        self.heap.push(Reverse((ordered(key), self.labels.len() as u32)));
        self.labels.push(label);
    }

    /// The label with the least key, if that is below the bound.
    pub(super) fn pop_below(&mut self, bound: f64) -> Option<T> {
        let Reverse((key, label)) = self.heap.pop()?;
        (key < ordered(bound)).then(|| self.labels[label as usize])
    }
}

/// Integers in the order of the floats.
fn ordered(value: f64) -> i64 {
    let bits = value.to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
}
