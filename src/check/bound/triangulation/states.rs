//! The layers round a vertex, and the ways in which curves can divide a vertex, an edge or a face.

use crate::check::bound::setting::{Case, Region};

/// The regions round a vertex, by layer. Strand `d` is the inner boundary of layer `d`.
#[derive(Clone)]
pub(crate) struct Layers {
    pub regions: Vec<Region>,
    /// Whether the layers nest; else each lies directly on layer 0, and at most one exists.
    nested: bool,
    /// Whether strand 1 is a tour's visit.
    pub pinned: bool,
}

impl Layers {
    pub(crate) fn of_terminal(case: Case, color: Region) -> Self {
        let mut regions = vec![color];
        if color == case.ring {
            regions.extend(case.discs());
        } else {
            regions.push(case.ring);
            regions.extend(case.discs().filter(|&d| d != color).flat_map(|d| [d, case.ring]));
        }
        Self { regions, nested: color != case.ring, pinned: case.tours }
    }

    pub(super) fn of_infinity(case: Case) -> Self {
        Self { regions: vec![case.outside], nested: true, pinned: false }
    }

    /// Whether the way out to `layer` leads through the layer `inner`, or ends there.
    pub(crate) fn beyond(&self, layer: usize, inner: usize) -> bool {
        inner == 0 || inner == layer || (self.nested && inner < layer)
    }

    /// The layers from `outer` to `inner`, both included.
    fn inwards(&self, outer: usize, inner: usize) -> Vec<usize> {
        (inner..=outer).rev().filter(|&layer| self.beyond(outer, layer)).collect()
    }

    /// The layers that a cell with so many corners can meet at this one, in order.
    fn walks(&self, corners: usize) -> Vec<Vec<usize>> {
        let layers = 0..self.regions.len();
        match corners {
            1 => layers.skip(self.pinned.into()).map(|outer| self.inwards(outer, 0)).collect(),
            2 => self.walks_across_an_edge(),
            _ => layers.map(|layer| vec![layer]).collect(),
        }
    }

    fn walks_across_an_edge(&self) -> Vec<Vec<usize>> {
        let mut walks = Vec::new();
        let outwards = |inner, outer| self.inwards(outer, inner).into_iter().rev();
        for left in 0..self.regions.len() {
            for right in 0..self.regions.len() {
                if self.beyond(left, right) {
                    walks.push(self.inwards(left, right));
                } else if self.beyond(right, left) {
                    walks.push(outwards(left, right).collect());
                } else {
                    continue;
                }
                if left > 0 && right > 0 {
                    walks.push(
                        self.inwards(left, 0).into_iter().chain(outwards(1, right)).collect(),
                    );
                }
            }
        }
        walks.extend(self.pinned.then(|| vec![0, 1, 0]));
        walks
    }
}

/// One way to divide a cell into pieces.
pub(crate) struct State {
    /// The region of each piece: from the outermost at a vertex, from the left along an edge.
    pub word: Vec<Region>,
    /// At each corner, the layer of each piece.
    pub walks: Vec<Vec<usize>>,
    /// The number of pieces in each region.
    pub pieces: [i32; 3],
}

impl State {
    pub(crate) fn strands(&self) -> usize {
        self.word.len() - 1
    }

    /// The number of strands that bound a region.
    pub(crate) fn borders(&self, region: Region) -> i32 {
        self.word.windows(2).filter(|pair| pair.contains(&region)).count() as i32
    }

    /// Whether two strands of an edge join each other at both its ends.
    fn closes_a_curve(&self) -> bool {
        let turns = |piece: usize| self.walks.iter().all(|walk| walk[piece - 1] == walk[piece + 1]);
        (1..self.strands()).any(turns)
    }
}

/// Every choice of a walk at each corner in which all spell the same word of regions.
/// `pair` tells whether the corners are all the terminals of a colour.
pub(crate) fn states(corners: &[&Layers], pair: bool) -> Vec<State> {
    let spell = |at: &Layers, walk: &[usize]| -> Vec<Region> {
        walk.iter().map(|&layer| at.regions[layer]).collect()
    };
    let mut choices: Vec<Vec<Vec<usize>>> = vec![Vec::new()];
    for corner in corners {
        let walks = corner.walks(corners.len());
        let mut longer = Vec::new();
        for chosen in &choices {
            let word = chosen.first().map(|first| spell(corners[0], first));
            let fits = |walk: &&Vec<usize>| word.iter().all(|word| *word == spell(corner, walk));
            let extended = |walk: &Vec<usize>| chosen.iter().chain([walk]).cloned().collect();
            longer.extend(walks.iter().filter(fits).map(extended));
        }
        choices = longer;
    }
    let state = |walks: Vec<Vec<usize>>| {
        let word = spell(corners[0], &walks[0]);
        let pieces = [0, 1, 2].map(|region| word.iter().filter(|&&r| r == region).count() as i32);
        State { word, walks, pieces }
    };
    choices.into_iter().map(state).filter(|state| pair || !state.closes_a_curve()).collect()
}
