//! The states of vertices, edges and triangles by the colours of their corners, in compact form.

use super::plane::Plane;
use crate::check::bound::setting::{Case, Region};
use crate::check::bound::triangulation::states::{Layers, State, states};

/// A *slot* of an edge is a layer at each end, both of one region. No edge has more than these.
pub(crate) const SLOTS: usize = 6;

pub(crate) struct EdgeState {
    pub strands: i8,
    /// For each region its pieces, and the strands that bound it.
    pub pieces: [i8; 3],
    pub borders: [i8; 3],
    /// At the lower and the higher vertex, how often each of its strands ends on the edge.
    pub ends: [[i8; 3]; 2],
    /// The slots of its leftmost and its rightmost piece.
    pub slots: [u8; 2],
}

pub(crate) struct FaceState {
    pub region: u8,
    /// The layer at each corner, and the slot on the side from that corner to the next.
    pub layers: [u8; 3],
    pub slots: [u8; 3],
}

pub(crate) struct Tables {
    /// Any case with these layers.
    pub case: Case,
    colors: Vec<Region>,
    layers: Vec<Layers>,
    vertices: Vec<Vec<State>>,
    /// By the colours of the lower and the higher end.
    slots: [[Vec<[usize; 2]>; 3]; 3],
    edges: [[Vec<EdgeState>; 3]; 3],
    /// By the colours of the corners, and by which sides descend.
    faces: Vec<Vec<FaceState>>,
}

impl Tables {
    pub(crate) fn new(plane: &Plane, case: Case) -> Self {
        let colors = 0..case.regions - usize::from(case.tours);
        let layers: Vec<_> = colors.clone().map(|color| Layers::of_terminal(case, color)).collect();
        let mut tables = Self {
            case,
            colors: plane.colors.clone(),
            vertices: layers.iter().map(|layers| states(&[layers], false)).collect(),
            layers,
            slots: Default::default(),
            edges: Default::default(),
            faces: (0..27 * 8).map(|_| Vec::new()).collect(),
        };
        let pairs = colors.clone().flat_map(|a| colors.clone().map(move |b| [a, b]));
        pairs.clone().for_each(|[a, b]| tables.add_edge([a, b], a == b && plane.counts[a] == 2));
        pairs.for_each(|[a, b]| colors.clone().for_each(|c| tables.add_face([a, b, c])));
        tables
    }

    fn add_edge(&mut self, [a, b]: [Region; 2], is_whole_color: bool) {
        let [low, high] = [&self.layers[a], &self.layers[b]];
        for (from, region) in low.regions.iter().enumerate() {
            let alike = (0..high.regions.len()).filter(|&to| high.regions[to] == *region);
            self.slots[a][b].extend(alike.map(|to| [from, to]));
        }
        let compact = |state: &State| {
            let ends = |walk: &[usize]| {
                let crosses = |step: &&[usize], strand| step[0].max(step[1]) == strand;
                [1, 2, 3].map(|d| walk.windows(2).filter(|step| crosses(step, d)).count() as i8)
            };
            let slot = |piece| self.slot([a, b], [0, 1].map(|end| state.walks[end][piece]));
            EdgeState {
                strands: state.strands() as i8,
                pieces: state.pieces.map(|count| count as i8),
                borders: [0, 1, 2].map(|region| state.borders(region) as i8),
                ends: [0, 1].map(|end| ends(&state.walks[end])),
                slots: [0, state.strands()].map(slot),
            }
        };
        self.edges[a][b] = states(&[low, high], is_whole_color).iter().map(compact).collect();
    }

    fn add_face(&mut self, colors: [Region; 3]) {
        for state in states(&colors.map(|color| &self.layers[color]), false) {
            let layers = [0, 1, 2].map(|corner| state.walks[corner][0]);
            for descents in 0..8 {
                let slot = |corner: usize| {
                    let next = (corner + 1) % 3;
                    let ends =
                        if descents >> corner & 1 == 0 { [corner, next] } else { [next, corner] };
                    self.slot(ends.map(|end| colors[end]), ends.map(|end| layers[end]))
                };
                let (region, slots) = (state.word[0] as u8, [0, 1, 2].map(slot));
                let state = FaceState { region, layers: layers.map(|layer| layer as u8), slots };
                self.faces[face_index(colors, descents)].push(state);
            }
        }
    }

    fn slot(&self, [a, b]: [Region; 2], layers: [usize; 2]) -> u8 {
        self.slots[a][b].iter().take_while(|&&slot| slot != layers).count() as u8
    }

    pub(crate) fn layers(&self, vertex: usize) -> &Layers {
        &self.layers[self.colors[vertex]]
    }

    pub(crate) fn vertex(&self, vertex: usize) -> &[State] {
        &self.vertices[self.colors[vertex]]
    }

    /// For each slot of an edge, the layers at its lower and its higher end.
    pub(crate) fn slots(&self, [low, high]: [usize; 2]) -> &[[usize; 2]] {
        &self.slots[self.colors[low]][self.colors[high]]
    }

    /// The slots of an edge, each with the layers at `from` and at `to`.
    pub(crate) fn directed_slots(
        &self,
        from: usize,
        to: usize,
    ) -> impl Iterator<Item = (usize, [usize; 2])> {
        let directed = move |&[a, b]: &[usize; 2]| if from < to { [a, b] } else { [b, a] };
        self.slots([from.min(to), from.max(to)]).iter().map(directed).enumerate()
    }

    pub(crate) fn edge(&self, [low, high]: [usize; 2]) -> &[EdgeState] {
        &self.edges[self.colors[low]][self.colors[high]]
    }

    #[inline]
    pub(crate) fn face(&self, [a, b, c]: [usize; 3]) -> &[FaceState] {
        let descents = usize::from(a > b) | usize::from(b > c) << 1 | usize::from(c > a) << 2;
        &self.faces[face_index([a, b, c].map(|corner| self.colors[corner]), descents)]
    }
}

fn face_index([a, b, c]: [Region; 3], descents: usize) -> usize {
    8 * (9 * a + 3 * b + c) + descents
}
