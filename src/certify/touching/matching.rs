//! Gives each colour a curve or a region that all its terminals can reach, by augmenting paths.

use super::{Center, Embedding};
use std::collections::{BTreeMap, HashMap, VecDeque};

/// A curve or a region that a terminal can belong to, and where in its disc it then lies.
pub(super) type Offer = (usize, Center);

pub(super) struct Matching {
    /// For each colour. One that no slot suits gets the free one that suits most of its terminals.
    pub slots: Vec<Option<usize>>,
    /// Whether each colour has a slot that suits it, and each slot a colour.
    pub is_perfect: bool,
}

impl Matching {
    /// `offers` is asked about each colour and each node of its terminals.
    pub(super) fn of(
        terminals: &[Vec<usize>],
        slots: usize,
        offers: impl Fn(usize, usize) -> Vec<Offer>,
    ) -> Self {
        let (mut votes, mut suitable) = (Vec::new(), Vec::new());
        for (color, nodes) in terminals.iter().enumerate() {
            let mut counts = BTreeMap::<usize, usize>::new();
            for &node in nodes {
                let mut offered: Vec<_> = offers(color, node).iter().map(|offer| offer.0).collect();
                offered.sort_unstable();
                offered.dedup();
                offered.into_iter().for_each(|slot| *counts.entry(slot).or_default() += 1);
            }
            let unanimous = counts.iter().filter(|(_, count)| **count == nodes.len());
            suitable.push(unanimous.map(|(&slot, _)| slot).collect());
            votes.push(counts);
        }
        let mut holders = vec![None; slots];
        let mut matching = Self { slots: vec![None; terminals.len()], is_perfect: false };
        (0..terminals.len()).for_each(|color| matching.augment(color, &suitable, &mut holders));
        matching.is_perfect = matching.slots.iter().chain(&holders).all(Option::is_some);
        for (color, (slot, votes)) in matching.slots.iter_mut().zip(votes).enumerate() {
            let free = votes.into_iter().filter(|&(slot, _)| holders[slot].is_none());
            if let (None, Some((best, _))) = (*slot, free.max_by_key(|&(_, count)| count)) {
                (*slot, holders[best]) = (Some(best), Some(color));
            }
        }
        matching
    }

    fn augment(&mut self, color: usize, suitable: &[Vec<usize>], holders: &mut [Option<usize>]) {
        let (mut queue, mut claimants) = (VecDeque::from([color]), HashMap::new());
        while let Some(color) = queue.pop_front() {
            for &slot in &suitable[color] {
                if claimants.contains_key(&slot) {
                    continue;
                }
                claimants.insert(slot, color);
                if let Some(holder) = holders[slot] {
                    queue.push_back(holder);
                    continue;
                }
                let mut vacant = Some(slot);
                while let Some(slot) = vacant {
                    holders[slot] = Some(claimants[&slot]);
                    vacant = self.slots[claimants[&slot]].replace(slot);
                }
                return;
            }
        }
    }

    /// For each node that is a terminal, its place in the slot of its colour, or else in another.
    pub(super) fn centers(
        &self,
        embedding: &Embedding,
        offers: impl Fn(usize, usize) -> Vec<Offer>,
    ) -> Vec<Option<Center>> {
        let mut centers = vec![None; embedding.overlay.nodes.len()];
        for (color, nodes) in embedding.overlay.terminals.iter().enumerate() {
            for &node in nodes {
                let is_foreign = |offer: &Offer| Some(offer.0) != self.slots[color];
                centers[node] =
                    offers(color, node).into_iter().min_by_key(is_foreign).map(|it| it.1);
            }
        }
        centers
    }
}
