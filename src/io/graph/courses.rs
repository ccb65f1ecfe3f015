//! A drawing as polylines through numbered corners, and its rotations by an exact angular sort.

use crate::exact::{Frame, Point, Site, orientation};
use crate::model::graph::{End, GraphInstance};
use std::borrow::Cow;

/// The ends round each vertex, counterclockwise.
pub(super) type Rotations = Vec<Vec<End>>;

/// The polyline of one edge, or of several that coincide all along and so lie side by side.
pub(super) struct Course {
    /// Its edges, each by its end at the start.
    pub darts: Vec<End>,
    /// Two or more, with a vertex first and last.
    pub corners: Vec<usize>,
}

pub(super) struct Courses<'a> {
    /// The position of each corner: first the vertices, then the bends.
    pub points: Vec<Cow<'a, Point>>,
    pub all: Vec<Course>,
    /// At each vertex, the loops without bends. They have no course, and enclose nothing.
    pub empty_loops: Rotations,
}

impl Course {
    pub(super) fn vertices(&self) -> [usize; 2] {
        [self.corners[0], self.corners[self.corners.len() - 1]]
    }

    /// Adds its ends at the start, or else at the finish, to a rotation.
    pub(super) fn add_ends(&self, at_start: bool, rotation: &mut Vec<End>) {
        if at_start {
            rotation.extend(&self.darts);
        } else {
            rotation.extend(self.darts.iter().rev().map(|dart| dart.opposite()));
        }
    }
}

impl<'a> Courses<'a> {
    /// The error is a sentence on a vertex without coordinates.
    pub(super) fn of(graph: &'a GraphInstance) -> Result<Self, String> {
        let mut points = Vec::new();
        for (index, vertex) in graph.vertices.iter().enumerate() {
            let unplaced = || format!("vertex {:?} has no coordinates", graph.name(index));
            points.push(Cow::Borrowed(vertex.position.as_ref().ok_or_else(unplaced)?));
        }
        let (mut all, mut empty_loops) = (Vec::new(), vec![Vec::new(); points.len()]);
        for darts in bundle_edges(graph) {
            let [from, to] = [darts[0], darts[0].opposite()].map(|end| graph.vertex_at(end));
            let first_bend = points.len();
            points.extend(bends(graph, darts[0]).map(Cow::Borrowed));
            if from == to && points.len() == first_bend {
                empty_loops[from].extend(darts.iter().flat_map(|&end| [end, end.opposite()]));
            } else {
                let corners = [from].into_iter().chain(first_bend..points.len()).chain([to]);
                all.push(Course { darts, corners: corners.collect() });
            }
        }
        Ok(Self { points, all, empty_loops })
    }

    pub(super) fn frame(&self) -> Frame {
        Frame::around(self.points.iter().map(Cow::as_ref))
    }

    /// The corners, ready for the filtered predicates.
    pub(super) fn sites(&self) -> Vec<Site<'_>> {
        let frame = self.frame();
        self.points.iter().map(|point| frame.site(point)).collect()
    }

    /// The ends by the direction in which their courses leave, whether or not those cross.
    pub(super) fn rotations(&self) -> Rotations {
        let mut fans = vec![Vec::new(); self.empty_loops.len()];
        for course in &self.all {
            let ([from, to], corners) = (course.vertices(), &course.corners);
            fans[from].push((&*self.points[corners[1]], course, true));
            fans[to].push((&*self.points[corners[corners.len() - 2]], course, false));
        }
        let mut rotations = self.empty_loops.clone();
        for ((mut fan, centre), rotation) in fans.into_iter().zip(&self.points).zip(&mut rotations)
        {
            let half_plane = |towards: &Point| towards.cmp(centre);
            fan.sort_by(|(a, ..), (b, ..)| {
                half_plane(a).cmp(&half_plane(b)).then_with(|| orientation(centre, b, a))
            });
            fan.into_iter().for_each(|(_, course, at_start)| course.add_ends(at_start, rotation));
        }
        rotations
    }
}

/// The bends that a dart passes, in order.
fn bends(graph: &GraphInstance, dart: End) -> impl Iterator<Item = &Point> {
    let bends = &graph.edges[dart.edge()].bends;
    (0..bends.len()).map(move |at| &bends[if dart.is_head() { bends.len() - 1 - at } else { at }])
}

fn bundle_edges(graph: &GraphInstance) -> Vec<Vec<End>> {
    let ends = |dart: End| (graph.vertex_at(dart), graph.vertex_at(dart.opposite()));
    let by_course = |&a: &End, &b: &End| {
        ends(a).cmp(&ends(b)).then_with(|| bends(graph, a).cmp(bends(graph, b)))
    };
    let start = |edge| std::cmp::min_by(End::tail(edge), End::head(edge), by_course);
    let mut darts: Vec<End> = (0..graph.edges.len()).map(start).collect();
    darts.sort_by(by_course);
    darts.chunk_by(|a, b| by_course(a, b).is_eq()).map(<[End]>::to_vec).collect()
}

pub(super) fn set_rotations(graph: &mut GraphInstance, rotations: Rotations) {
    for (vertex, rotation) in graph.vertices.iter_mut().zip(rotations) {
        vertex.rotation = rotation;
    }
}
