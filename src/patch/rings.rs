//! Closed curves as linked lists, so that a patch costs no more than the pieces it changes.

use crate::exact::Point;
use rustc_hash::FxHashMap;

/// A vertex, and with it the edge that leaves it.
pub(super) type Node = usize;

pub(super) struct Rings {
    pub points: Vec<Point>,
    pub next: Vec<Node>,
    /// The curve of each node.
    pub curve: Vec<usize>,
    /// A node on each curve.
    pub starts: Vec<Node>,
}

/// The nodes at which a curve enters and leaves the part that is to be redrawn.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub entry: Node,
    pub exit: Node,
}

impl Rings {
    /// Numbers the vertices of the polygons one after the other.
    pub(super) fn new(polygons: impl IntoIterator<Item = Vec<Point>>) -> Self {
        let mut rings = Self { points: vec![], next: vec![], curve: vec![], starts: vec![] };
        for (curve, points) in polygons.into_iter().enumerate() {
            let (start, end) = (rings.points.len(), rings.points.len() + points.len());
            rings.next.extend((start + 1..end).chain([start]));
            rings.curve.resize(end, curve);
            rings.points.extend(points);
            rings.starts.push(start);
        }
        rings
    }

    pub(super) fn edge(&self, node: Node) -> (&Point, &Point) {
        (&self.points[node], &self.points[self.next[node]])
    }

    pub(super) fn insert_after(&mut self, node: Node, point: Point) -> Node {
        let new = self.points.len();
        self.points.push(point);
        self.next.push(self.next[node]);
        self.curve.push(self.curve[node]);
        self.next[node] = new;
        new
    }

    /// Replaces all that lies between two nodes by two new ones.
    pub(super) fn open(&mut self, from: Node, to: Node, [entry, exit]: [Point; 2]) -> Gap {
        self.next[from] = to;
        let entry = self.insert_after(from, entry);
        Gap { entry, exit: self.insert_after(entry, exit) }
    }

    /// Leads the curve from one node through these points to another.
    pub(super) fn link(&mut self, from: Node, path: impl IntoIterator<Item = Point>, to: Node) {
        self.next[from] = to;
        path.into_iter().fold(from, |node, point| self.insert_after(node, point));
    }

    /// For each gap, the one that its curve comes to next. All arcs are followed in step, and
    /// the last of each curve is found by elimination, so the longest is never walked.
    pub(super) fn successors(&self, gaps: &[Gap]) -> Vec<usize> {
        let mut unreached: FxHashMap<Node, usize> =
            gaps.iter().enumerate().map(|(index, gap)| (gap.entry, index)).collect();
        let mut by_curve = FxHashMap::<usize, Vec<(usize, Node)>>::default();
        for (index, gap) in gaps.iter().enumerate() {
            by_curve.entry(self.curve[gap.exit]).or_default().push((index, gap.exit));
        }
        let mut successors = vec![0; gaps.len()];
        for walkers in by_curve.values_mut() {
            while walkers.len() > 1 {
                walkers.retain_mut(|(index, node)| {
                    *node = self.next[*node];
                    unreached.remove(node).map(|reached| successors[*index] = reached).is_none()
                });
            }
        }
        for (entry, reached) in unreached {
            successors[by_curve[&self.curve[entry]][0].0] = reached;
        }
        successors
    }

    /// The nodes of a curve, in order.
    pub(super) fn nodes(&self, curve: usize) -> impl Iterator<Item = Node> {
        let start = self.starts[curve];
        std::iter::successors(Some(start), move |&node| {
            Some(self.next[node]).filter(|&n| n != start)
        })
    }
}
