//! Chords of a closed curve: range queries for those that interleave, and their order as the curve
//! is reconnected.

/// Two places along a curve, the lower first.
pub(super) type Chord = [u32; 2];

const EMPTY: (f32, u32) = (f32::INFINITY, u32::MAX);

/// A segment tree over the starts of chords, which finds the least cost in a range.
pub(super) struct ChordTree {
    nodes: Vec<(f32, u32)>,
    last: u32,
}

impl ChordTree {
    /// For places up to `last`.
    pub(super) fn new(last: usize) -> Self {
        Self { nodes: vec![EMPTY; 2 * (last + 1)], last: last as u32 }
    }

    /// Pairs each chord with the cheapest that interleaves with it at its end, and with the cheapest
    /// at its start, where the two costs sum to less than zero.
    pub(super) fn pair<T: Copy>(&mut self, chords: Vec<(Chord, f64, T)>, pairs: &mut Vec<[T; 2]>) {
        if chords.len() > 1 {
            let mirror =
                |&([a, b], cost, it): &(Chord, f64, T)| ([self.last - b, self.last - a], cost, it);
            let mirrored = chords.iter().map(mirror).collect();
            self.pair_with_later(chords, pairs);
            self.pair_with_later(mirrored, pairs);
        }
    }

    /// A sweep by falling ends: the tree holds the chords that end later.
    fn pair_with_later<T: Copy>(
        &mut self,
        mut chords: Vec<(Chord, f64, T)>,
        pairs: &mut Vec<[T; 2]>,
    ) {
        chords.sort_by_key(|&([_, end], ..)| std::cmp::Reverse(end));
        let (leaves, tree) = (self.nodes.len() / 2, &mut self.nodes);
        let mut entered = 0;
        for &([start, end], cost, item) in &chords {
            while chords[entered].0[1] > end {
                let ([start, _], later, _) = chords[entered];
                let mut node = leaves + start as usize;
                while node > 0 && (later as f32) < tree[node].0 {
                    tree[node] = (later as f32, entered as u32);
                    node /= 2;
                }
                entered += 1;
            }
            let mut best = (-cost as f32, EMPTY.1);
            let (mut low, mut high) = (leaves + start as usize + 1, leaves + end as usize);
            while low < high {
                for node in [low, high - 1] {
                    if tree[node].0 < best.0 {
                        best = tree[node];
                    }
                }
                (low, high) = (low.div_ceil(2), high / 2);
            }
            pairs.extend(chords.get(best.1 as usize).map(|later| [item, later.2]));
        }
        for &([start, _], ..) in &chords[..entered] {
            let mut node = leaves + start as usize;
            while node > 0 && std::mem::replace(&mut tree[node], EMPTY) != EMPTY {
                node /= 2;
            }
        }
    }
}

/// The present order along a curve of some of its old places.
pub(super) struct Order {
    /// The old places, sorted. A place is known by its index here.
    places: Vec<u32>,
    rank: Vec<usize>,
    at_rank: Vec<usize>,
}

impl Order {
    pub(super) fn new(mut places: Vec<u32>) -> Self {
        places.sort_unstable();
        places.dedup();
        let rank: Vec<usize> = (0..places.len()).collect();
        Self { places, at_rank: rank.clone(), rank }
    }

    /// The sorted ranks of the ends of two chords, if they interleave.
    pub(super) fn interleaving(&self, one: Chord, other: Chord) -> Option<[usize; 4]> {
        let ranks = |chord: Chord| {
            let [a, b] = chord.map(|place| self.rank[self.places.partition_point(|&p| p < place)]);
            [a.min(b), a.max(b)]
        };
        let ([a, c], [b, d]) = (ranks(one).min(ranks(other)), ranks(one).max(ranks(other)));
        (a < b && b < c && c < d).then_some([a, b, c, d])
    }

    /// After both exchanges, the first and the last of the three stretches between the cuts have
    /// changed places.
    pub(super) fn reconnect(&mut self, [a, b, c, d]: [usize; 4]) {
        self.at_rank[a..d].rotate_left(c - a);
        self.at_rank[a + d - c..d].rotate_left(b - a);
        for rank in a..d {
            self.rank[self.at_rank[rank]] = rank;
        }
    }
}
