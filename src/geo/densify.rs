//! Adaptive densification. An edge that is straight in the plane is bent in degrees, and its two
//! versions enclose a lens. An edge is halved while the lens is thick, and is split beside each
//! terminal or vertex that lies in the lens, since that point would change sides.

use super::antimeridian::eastwards;
use super::scale::degree;
use super::transport::{Direction, ROUNDING, Transport, Vertex, between_places, ends};
use crate::plane::{Vector, Xy};
use rstar::{AABB, RTree, SelectionFunction, primitives::GeomWithData};
use std::collections::HashSet;

/// The thickness that a lens may have, over its length.
const BEND: f64 = 2e-3;
/// On the way back more is allowed, so that an export's own edges are not halved again.
const BEND_OF_IMPORTS: f64 = 5.0 * BEND;
/// The metres that a few last bits of a longitude come to.
const NOISE: f64 = 1e-8;
/// Halving an edge that passes close to a pole takes up to about 50.
const MOST_ROUNDS: usize = 100;
/// Curves that cross could make each other split without end.
const MOST_GROWTH: usize = 32;
const FREE_VERTICES: usize = 200_000;

/// A terminal or a vertex by its position in the plane, with its place, and whether it is a
/// terminal that no curve has as a vertex.
type Site = GeomWithData<Xy, (Xy, bool)>;

/// A vertex, and the edge that leaves it.
struct Node {
    vertex: Vertex,
    /// A bound on the thickness of the lens, once the edge has passed all sites but the newest.
    reach: Option<f64>,
}

pub(super) fn densified(
    transport: &Transport,
    lines: Vec<Vec<Vertex>>,
    closed: bool,
) -> Vec<Vec<Vertex>> {
    let site = |vertex: &Vertex, is_loose| Site::new(vertex.plane, (vertex.place, is_loose));
    let key = |vertex: &Vertex| vertex.plane.map(f64::to_bits);
    let visited: HashSet<_> = lines.iter().flatten().map(key).collect();
    let terminals = transport.anchors.iter().map(|anchor| &anchor.data.0);
    let loose = terminals.filter(|it| !visited.contains(&key(it))).map(|it| site(it, true));
    let mut all =
        RTree::bulk_load(lines.iter().flatten().map(|it| site(it, false)).chain(loose).collect());
    let (mut newest, most_sites) = (RTree::new(), MOST_GROWTH * all.size() + FREE_VERTICES);

    let node = |vertex| Node { vertex, reach: None };
    let mut lines: Vec<Vec<Node>> =
        lines.into_iter().map(|it| it.into_iter().map(node).collect()).collect();
    for _ in 0..MOST_ROUNDS {
        let mut added = Vec::new();
        for line in &mut lines {
            let old = std::mem::take(line);
            for (index, &Node { vertex, reach }) in old.iter().enumerate() {
                let Some(next) = old.get(index + 1).or(old.first().filter(|_| closed)) else {
                    line.push(node(vertex));
                    break;
                };
                let edge = Edge { transport, ends: ends([vertex, next.vertex]) };
                let (sites, reach) = reach.map_or_else(|| (&all, edge.reach()), |it| (&newest, it));
                match edge.split(reach, sites).filter(|it| !edge.ends.contains(it)) {
                    Some(middle) => {
                        line.extend([vertex, middle].map(node));
                        added.push(site(&middle, false));
                    }
                    None => line.push(Node { vertex, reach: Some(reach) }),
                }
            }
        }
        if added.is_empty() || all.size() > most_sites {
            break;
        }
        added.iter().for_each(|&site| all.insert(site));
        newest = RTree::bulk_load(added);
    }
    lines.into_iter().map(|line| line.into_iter().map(|node| node.vertex).collect()).collect()
}

struct Edge<'a> {
    transport: &'a Transport,
    ends: [Vertex; 2],
}

impl Edge<'_> {
    /// Twice the thickness of the lens at its thirds, where one that is shaped like an S has some too.
    fn reach(&self) -> f64 {
        let [a, b] = self.ends.map(|end| end.place);
        let image = |place| self.transport.projector.forward(place).map(Vector::from);
        let thickness = || {
            let chord = [image(a)?, image(b)?];
            let at = |share| Some(image(between_places(a, b, share))?.offset(chord).length());
            Some(at(1.0 / 3.0)?.max(at(2.0 / 3.0)?))
        };
        2.0 * thickness().unwrap_or(f64::MAX)
    }

    /// The vertex that the edge needs most, if it needs any.
    fn split(&self, reach: f64, sites: &RTree<Site>) -> Option<Vertex> {
        let chord = self.ends.map(|end| Vector::from(end.plane));
        let length = (chord[1] - chord[0]).length();
        let is_export = self.transport.direction == Direction::ToDegrees;
        let bend = if is_export { BEND } else { BEND_OF_IMPORTS };
        if length < 4.0 * NOISE {
            return None;
        } else if reach > 2.0 * (bend * length).max(NOISE) {
            return self.transport.on_edge(self.ends, 0.5);
        }
        let near =
            sites.locate_with_selection_function(Near { chord, reach: reach + 2.0 * ROUNDING });
        let misplaced = near.filter_map(|site| {
            let (vertex, is_loose) =
                (Vertex { plane: *site.geom(), place: site.data.0 }, site.data.1);
            let share = Vector::from(vertex.plane).foot(chord);
            if share.min(1.0 - share) * length < NOISE {
                return None;
            }
            let [plane, degrees] = self.heights(vertex);
            let given = if is_export { plane } else { degrees };
            if given.abs() < NOISE / 4.0 {
                // A tour may pass through a terminal without a corner.
                return is_loose.then_some((share, Some(vertex)));
            }
            (plane * degrees <= 0.0).then_some((share, None))
        });
        let (share, terminal) =
            misplaced.min_by(|a, b| (a.0 - 0.5).abs().total_cmp(&(b.0 - 0.5).abs()))?;
        terminal.or_else(|| self.transport.on_edge(self.ends, share))
    }

    /// About how many metres a point lies to the left of the edge, in the plane and in degrees.
    fn heights(&self, point: Vertex) -> [f64; 2] {
        let [start, end] = self.ends;
        let [east, north] = degree(start.place[1]);
        let in_plane = |to: Vertex| Vector::from(to.plane) - start.plane.into();
        let in_degrees = |Vertex { place: [x, y], .. }: Vertex| Vector {
            x: east * eastwards(start.place[0], x),
            y: north * (y - start.place[1]),
        };
        [[end, point].map(in_plane), [end, point].map(in_degrees)]
            .map(|[along, to]| along.unit().left().dot(to))
    }
}

/// Selects the sites within a distance of a segment.
struct Near {
    chord: [Vector; 2],
    reach: f64,
}

impl SelectionFunction<Site> for Near {
    fn should_unpack_parent(&self, envelope: &AABB<Xy>) -> bool {
        let [low, high] = [envelope.lower(), envelope.upper()].map(Vector::from);
        let gap = low.towards(high, 0.5).offset(self.chord);
        // The box's extent towards the segment.
        let (towards, half) = (gap.unit(), (high - low) * 0.5);
        gap.length()
            <= self.reach + (towards.x * half.x).abs() + (towards.y * half.y).abs() + ROUNDING
    }

    fn should_unpack_leaf(&self, site: &Site) -> bool {
        Vector::from(*site.geom()).offset(self.chord).length() <= self.reach
    }
}
