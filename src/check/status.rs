//! The segments under the sweep line, bottom to top: a linked list, and a splay tree over it.
//!
//! Neighbours and removal take constant time; searching and insertion take O(log n) amortised.

use std::ops::{Index, IndexMut};

/// A place in the list. It stays valid until it is removed.
pub(crate) type Slot = u32;

/// The slot that lies below all others. It holds no segment, and is never removed.
pub(crate) const FLOOR: Slot = 1;
/// No slot. Links are written to it freely and never read from it.
const NONE: Slot = 0;

/// Pairs are indexed by direction.
const DOWN: usize = 0;
const UP: usize = 1;

#[derive(Clone, Copy, Default)]
struct Node<T> {
    value: T,
    parent: Slot,
    children: [Slot; 2],
    neighbours: [Slot; 2],
}

pub(crate) struct Status<T> {
    nodes: Vec<Node<T>>,
    free: Vec<Slot>,
    root: Slot,
}

impl<T: Copy + Default> Status<T> {
    pub(crate) fn new() -> Self {
        Self { nodes: vec![Node::default(); 2], free: Vec::new(), root: FLOOR }
    }

    pub(crate) fn below(&self, slot: Slot) -> Slot {
        self.node(slot).neighbours[DOWN]
    }

    pub(crate) fn above(&self, slot: Slot) -> Option<Slot> {
        Some(self.node(slot).neighbours[UP]).filter(|&above| above != NONE)
    }

    /// The highest slot whose value passes the test, which holds for a bottom part of the list.
    pub(crate) fn highest(&mut self, mut passes: impl FnMut(&T) -> bool) -> Slot {
        let (mut found, mut last, mut next) = (FLOOR, self.root, self.root);
        while next != NONE {
            last = next;
            let go_up = last == FLOOR || passes(&self[last]);
            found = if go_up { last } else { found };
            next = self.node(last).children[usize::from(go_up)];
        }
        self.splay(last);
        found
    }

    pub(crate) fn insert_above(&mut self, below: Slot, value: T) -> Slot {
        let slot = self.free.pop().unwrap_or_else(|| {
            self.nodes.push(Node::default());
            (self.nodes.len() - 1) as Slot
        });
        self.splay(below);
        let Node { children: [_, higher], neighbours: [_, above], .. } = *self.node(below);
        *self.node_mut(slot) = Node { value, ..Node::default() };
        self.adopt(below, UP, NONE);
        self.adopt(slot, DOWN, below);
        self.adopt(slot, UP, higher);
        self.root = slot;
        self.link(below, slot);
        self.link(slot, above);
        slot
    }

    pub(crate) fn remove(&mut self, slot: Slot) {
        let Node { children: [lower, higher], neighbours: [below, above], .. } = *self.node(slot);
        if higher == NONE {
            self.replace(slot, lower);
        } else {
            // The next slot is the lowest of the higher subtree, so it has no lower child.
            self.replace(above, self.node(above).children[UP]);
            self.adopt(above, DOWN, lower);
            self.adopt(above, UP, self.node(slot).children[UP]);
            self.replace(slot, above);
        }
        self.link(below, above);
        self.free.push(slot);
    }

    fn splay(&mut self, slot: Slot) {
        while slot != self.root {
            let parent = self.node(slot).parent;
            if parent != self.root {
                self.rotate(if self.side(slot) == self.side(parent) { parent } else { slot });
            }
            self.rotate(slot);
        }
    }

    /// Lifts a slot over its parent.
    fn rotate(&mut self, slot: Slot) {
        let (parent, side) = (self.node(slot).parent, self.side(slot));
        self.replace(parent, slot);
        self.adopt(parent, side, self.node(slot).children[1 - side]);
        self.adopt(slot, 1 - side, parent);
    }

    /// Hangs `new` where `old` hangs in the tree.
    fn replace(&mut self, old: Slot, new: Slot) {
        if old == self.root {
            self.root = new;
        } else {
            self.adopt(self.node(old).parent, self.side(old), new);
        }
    }

    fn side(&self, slot: Slot) -> usize {
        usize::from(self.node(self.node(slot).parent).children[UP] == slot)
    }

    fn adopt(&mut self, parent: Slot, side: usize, child: Slot) {
        self.node_mut(parent).children[side] = child;
        self.node_mut(child).parent = parent;
    }

    fn link(&mut self, below: Slot, above: Slot) {
        self.node_mut(below).neighbours[UP] = above;
        self.node_mut(above).neighbours[DOWN] = below;
    }

    fn node(&self, slot: Slot) -> &Node<T> {
        &self.nodes[slot as usize]
    }

    fn node_mut(&mut self, slot: Slot) -> &mut Node<T> {
        &mut self.nodes[slot as usize]
    }
}

impl<T> Index<Slot> for Status<T> {
    type Output = T;

    fn index(&self, slot: Slot) -> &T {
        &self.nodes[slot as usize].value
    }
}

impl<T> IndexMut<Slot> for Status<T> {
    fn index_mut(&mut self, slot: Slot) -> &mut T {
        &mut self.nodes[slot as usize].value
    }
}
