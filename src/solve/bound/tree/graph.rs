//! A sparse graph on the stops, whose least 1-tree stands in for the one over all pairs.

use crate::check::bound::grid::{Segment, separation};
use crate::solve::bound::delaunay::delaunay;
use spade::Triangulation;

#[derive(Clone, Copy)]
struct Edge {
    ends: [u32; 2],
    length: f32,
}

/// An edge between two components.
#[derive(Clone, Copy)]
struct Link {
    ends: [u32; 2],
    /// The weight in an order-preserving code, then the number of the edge.
    key: u64,
}

#[derive(Default)]
pub(super) struct Graph {
    /// Sorted by their ends, so those of stop 0 come first.
    edges: Vec<Edge>,
    links: Vec<Link>,
}

impl Graph {
    /// The Delaunay edges of the midpoints, and the other diagonal of each.
    pub(super) fn near(stops: &[Segment]) -> Self {
        let mesh = delaunay(stops.iter().map(|[a, b]| [0, 1].map(|k| a[k].midpoint(b[k]))));
        let mut pairs = Vec::with_capacity(6 * stops.len());
        for edge in mesh.undirected_edges() {
            let ends = edge.vertices().map(|vertex| vertex.data().number as usize);
            pairs.push(ends);
            let sides = [edge.as_directed(), edge.as_directed().rev()];
            if let [Some(left), Some(right)] = sides.map(|side| side.opposite_vertex()) {
                pairs.push([left, right].map(|vertex| vertex.data().number as usize));
            }
        }
        let mut graph = Self::default();
        graph.add(stops, &pairs);
        graph
    }

    /// Returns whether any of the edges is new.
    pub(super) fn add(&mut self, stops: &[Segment], pairs: &[[usize; 2]]) -> bool {
        let known = self.edges.len();
        for &[a, b] in pairs {
            let ends = [a.min(b) as u32, a.max(b) as u32];
            if self.edges[..known].binary_search_by_key(&ends, |edge| edge.ends).is_err() {
                self.edges.push(Edge { ends, length: separation(stops[a], stops[b]) as f32 });
            }
        }
        self.edges.sort_by_key(|edge| edge.ends);
        self.edges.dedup_by_key(|edge| edge.ends);
        self.edges.len() > known
    }

    /// Writes each stop's degree in the least 1-tree, less 2, and returns the bound that it gives.
    pub(super) fn one_tree(&mut self, penalties: &[f64], excess: &mut [f32]) -> f64 {
        let Self { edges, links } = self;
        let weight = |edge: &Edge| {
            f64::from(edge.length)
                + penalties[edge.ends[0] as usize]
                + penalties[edge.ends[1] as usize]
        };
        let link = |(number, edge): (usize, &Edge)| {
            let bits = (weight(edge) as f32).to_bits();
            let ordered = bits ^ ((bits as i32 >> 31) as u32 | 1 << 31);
            Link { ends: edge.ends, key: u64::from(ordered) << 32 | number as u64 }
        };
        links.clear();
        links.extend(edges.iter().enumerate().map(link));
        excess.fill(-2.0);
        let mut total = -2.0 * penalties.iter().sum::<f64>();
        let mut take = |key: u64| {
            let edge = &edges[key as u32 as usize];
            total += weight(edge);
            edge.ends.iter().for_each(|&end| excess[end as usize] += 1.0);
        };
        let first = edges.partition_point(|edge| edge.ends[0] == 0);
        links[..first].sort_unstable_by_key(|link| link.key);
        links[..first].iter().take(2).for_each(|link| take(link.key));
        let (mut links, mut components) = (&mut links[first..], penalties.len());
        while !links.is_empty() {
            let left;
            (left, components) = contract(links, components, &mut take);
            links = &mut links[..left];
        }
        total
    }
}

/// A round of Borůvka's algorithm. Returns the numbers of links and of components that are left.
fn contract(links: &mut [Link], components: usize, take: &mut impl FnMut(u64)) -> (usize, usize) {
    const PLACE: u64 = u32::MAX as u64;
    let mut lightest = vec![u64::MAX; components];
    for (place, link) in links.iter().enumerate() {
        let key = link.key & !PLACE | place as u64;
        for end in link.ends {
            lightest[end as usize] = lightest[end as usize].min(key);
        }
    }
    let (mut parent, mut label, mut roots) = (vec![0; components], vec![0; components], 0);
    for (component, &key) in lightest.iter().enumerate() {
        parent[component] = component as u32;
        if let Some(link) = links.get((key & PLACE) as usize) {
            let other = link.ends[0] ^ link.ends[1] ^ component as u32;
            if lightest[other as usize] != key || other < component as u32 {
                parent[component] = other;
                take(link.key);
            } else {
                label[component] = roots;
                roots += 1;
            }
        }
    }
    for component in 0..components {
        let mut at = component;
        while parent[at] as usize != at {
            parent[at] = parent[parent[at] as usize];
            at = parent[at] as usize;
        }
        label[component] = label[at];
    }
    let mut left = 0;
    for place in 0..links.len() {
        let [a, b] = links[place].ends;
        let ends = [label[a as usize], label[b as usize]];
        links[left] = Link { ends, key: links[place].key };
        left += usize::from(ends[0] != ends[1]);
    }
    (left, roots as usize)
}
