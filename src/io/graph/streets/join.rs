//! Planarization: each point at which courses meet becomes a vertex of all of them.

use super::changes::Crossings;
use super::contacts::{Contact, contacts};
use crate::Result;
use crate::author::power_of_ten_below;
use crate::exact::{Number, Point, contact};
use crate::io::graph::courses::{Course, Courses};
use crate::model::graph::{Edge, GraphInstance, Vertex};
use std::collections::{BTreeMap, BTreeSet, HashSet};

/// The parts of a weight are rounded to this many digits after its first.
const DIGITS: i32 = 6;

/// A graph whose drawing is plane, but for the edges of weight 0 that link vertices at one position.
/// It has no rotations yet.
pub(super) fn join(
    graph: &GraphInstance,
    courses: &Courses,
    in_degrees: bool,
) -> Result<(GraphInstance, Crossings)> {
    // For each course, the points to cut at, by the number of their segment.
    let mut cuts = BTreeMap::<usize, Vec<(usize, Point)>>::new();
    let mut met = BTreeSet::new();
    for Contact { segments, corners } in contacts(courses)? {
        let [a, b] = segments.map(|it| it.corners.map(|corner| &*courses.points[corner]));
        let crossing = corners.is_empty().then(|| contact(a, b)).flatten();
        let touchings = corners.iter().map(|&corner| Point::clone(&courses.points[corner]));
        for point in touchings.chain(crossing) {
            for segment in segments {
                cuts.entry(segment.course).or_default().push((segment.place, point.clone()));
            }
        }
        met.extend(corners.into_iter().filter(|&corner| corner < graph.vertices.len()));
    }

    let mut joined = graph.clone();
    let (mut vertex_at, mut added_edges) = (BTreeMap::new(), Vec::new());
    for vertex in met {
        // The first of several at one position takes all their edges. The others keep their names
        // and colours, as its leaves.
        let first = *vertex_at.entry(Point::clone(&courses.points[vertex])).or_insert(vertex);
        added_edges.extend((first != vertex).then(|| Edge {
            tail: first,
            head: vertex,
            ..Edge::default()
        }));
    }
    let mut changes = Crossings { links_added: added_edges.len(), ..Crossings::default() };
    let taken: HashSet<String> = (0..graph.vertices.len()).map(|it| graph.name(it)).collect();
    let mut names = (1_usize..).map(|it| format!("crossing{it}")).filter(|it| !taken.contains(it));
    for (course, cuts) in cuts {
        let course = &courses.all[course];
        let lines = cut(courses, course, cuts);
        let [from, to] = course
            .vertices()
            .map(|vertex| vertex_at.get(&*courses.points[vertex]).copied().unwrap_or(vertex));
        let inner = lines[1..].iter().map(|line| {
            *vertex_at.entry(line[0].clone()).or_insert_with(|| {
                let (id, position) = (names.next(), Some(line[0].clone()));
                joined.vertices.push(Vertex { id, position, ..Vertex::default() });
                joined.vertices.len() - 1
            })
        });
        let vertices: Vec<usize> = [from].into_iter().chain(inner).chain([to]).collect();
        let lengths: Vec<f64> = lines.iter().map(|line| length(line, in_degrees)).collect();
        for dart in &course.darts {
            let weights = apportion(&graph.edges[dart.edge()].weight, &lengths);
            for (part, (line, weight)) in lines.iter().zip(weights).enumerate() {
                let bends = line.get(1..line.len() - 1).unwrap_or_default().to_vec();
                let edge = Edge { tail: vertices[part], head: vertices[part + 1], weight, bends };
                if part == 0 { joined.edges[dart.edge()] = edge } else { added_edges.push(edge) }
            }
            changes.edges_split += usize::from(lines.len() > 1);
        }
    }
    joined.edges.append(&mut added_edges);
    changes.crossings = vertex_at.len();
    changes.vertices_added = joined.vertices.len() - graph.vertices.len();
    Ok((joined, changes))
}

/// The parts of a course between these points, each with both its ends and no point repeated.
fn cut(courses: &Courses, course: &Course, mut cuts: Vec<(usize, Point)>) -> Vec<Vec<Point>> {
    let corner = |place: usize| &*courses.points[course.corners[place]];
    cuts.sort_by(|(i, a), (j, b)| {
        i.cmp(j).then_with(|| if corner(*i) < corner(i + 1) { a.cmp(b) } else { b.cmp(a) })
    });
    let (mut cuts, mut points) = (cuts.into_iter().peekable(), Vec::new());
    for place in 0..course.corners.len() {
        points.push((corner(place).clone(), false));
        points
            .extend(std::iter::from_fn(|| cuts.next_if(|it| it.0 == place)).map(|it| (it.1, true)));
    }
    points.dedup_by(|(point, is_cut), (before, is_cut_before)| {
        let is_repeated = point == before;
        *is_cut_before |= is_repeated && *is_cut;
        is_repeated
    });
    let (mut lines, mut line, inner) = (Vec::new(), Vec::new(), 1..points.len() - 1);
    for (place, (point, is_cut)) in points.into_iter().enumerate() {
        line.push(point.clone());
        if is_cut && inner.contains(&place) {
            lines.push(std::mem::replace(&mut line, vec![point]));
        }
    }
    lines.push(line);
    lines
}

/// In operations that IEEE 754 defines to the last bit, so that every machine gets the same weights.
fn length(line: &[Point], in_degrees: bool) -> f64 {
    let step = |pair: &[Point]| {
        let ([ax, ay], [bx, by]) = (pair[0].to_f64(), pair[1].to_f64());
        // Bhaskara's approximation of the cosine of the latitude.
        let shrink =
            if in_degrees { (32_400.0 - 4.0 * ay * ay) / (32_400.0 + ay * ay) } else { 1.0 };
        let [dx, dy] = [(bx - ax) * shrink, by - ay];
        (dx * dx + dy * dy).sqrt()
    };
    line.windows(2).map(step).sum()
}

/// Parts that add up to the weight exactly, in proportion to the lengths. They are rounded, since
/// exact shares would give the weights a huge common denominator.
fn apportion(weight: &Number, lengths: &[f64]) -> Vec<Number> {
    let (step, total) = (power_of_ten_below(weight, -DIGITS), lengths.iter().sum::<f64>());
    let (steps, mut covered) = ((weight / &step).to_f64(), 0.0);
    let mut marks = vec![Number::default()];
    for length in &lengths[..lengths.len() - 1] {
        covered += length;
        let mark = &Number::from((steps * (covered / total)).round() as i64) * &step;
        marks.push(mark.min(weight.clone()));
    }
    marks.push(weight.clone());
    marks.windows(2).map(|pair| &pair[1] - &pair[0]).collect()
}
