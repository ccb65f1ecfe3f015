//! Tours and trees in a graph, as lines along its edges and as lists of its vertices.

use super::{Feature, Geometry};
use crate::check::{self, Stop};
use crate::exact::Point;
use crate::model::TerminalGroup;
use crate::model::graph::{End, GraphInstance, GraphSolution};
use crate::{Error, Result};
use serde_json::json;
use std::collections::{BTreeMap, HashMap};

/// A run along an edge: the end that it leaves from, and its lane.
type Run = (End, usize);

/// Each colour's first terminal, and the edges that it runs along, as darts in order.
pub(in crate::render) struct Routes<'a> {
    graph: &'a GraphInstance,
    are_walks: bool,
    by_color: BTreeMap<&'a str, (usize, Vec<End>)>,
}

/// Refuses a graph that cannot be put on a map.
pub(in crate::render) fn admit(graph: &GraphInstance) -> Result<()> {
    match graph.vertices.iter().position(|vertex| vertex.position.is_none()) {
        None => Ok(()),
        Some(vertex) => Err(Error::input(format!(
            "GeoJSON and WKT need coordinates, and vertex {:?} has none that are used; .csv lists \
             the route's vertices, and .svg draws it",
            graph.name(vertex)
        ))),
    }
}

impl<'a> Routes<'a> {
    /// A closed walk for each colour, or else its edges in the order of a depth-first search.
    pub(in crate::render) fn of(body: &'a GraphSolution, are_walks: bool) -> Result<Self> {
        let GraphSolution { graph, solution, .. } = body;
        if let Err(Stop::Refused(error)) = check::graph::plane(graph) {
            return Err(error);
        }
        let mut leaving = HashMap::<_, Vec<Run>>::new();
        for (edge, lanes) in solution.strands.iter().enumerate().take(graph.edges.len()).rev() {
            for (lane, color) in lanes.iter().enumerate() {
                for end in [End::head(edge), End::tail(edge)] {
                    leaving
                        .entry((color.as_str(), graph.vertex_at(end)))
                        .or_default()
                        .push((end, lane));
                }
            }
        }
        let partners = if are_walks { partners(body) } else { HashMap::new() };
        let mut is_used: Vec<_> = solution.strands.iter().map(|it| vec![false; it.len()]).collect();
        let mut by_color = BTreeMap::new();
        for (color, terminals) in graph.terminals() {
            // Hierholzer's algorithm: the darts leave the stack as an Euler tour, backwards.
            let (mut stack, mut entered, mut left) = (Vec::<Run>::new(), Vec::new(), Vec::new());
            let mut roots = terminals.iter().copied().peekable();
            while let Some(&root) = roots.peek() {
                let arrival = stack.last().map(|&(end, lane)| (end.opposite(), lane));
                let vertex = arrival.map_or(root, |(end, _)| graph.vertex_at(end));
                let partner = arrival.and_then(|arrival| partners.get(&arrival).copied());
                let others = std::iter::from_fn(|| leaving.get_mut(&(color, vertex))?.pop());
                let mut take =
                    |&(end, lane): &Run| !std::mem::replace(&mut is_used[end.edge()][lane], true);
                match partner.into_iter().chain(others).find(&mut take) {
                    Some(run) => {
                        stack.push(run);
                        entered.push(run.0);
                    }
                    None if stack.is_empty() => drop(roots.next()),
                    None => left.extend(stack.pop().map(|(end, _)| end)),
                }
            }
            left.reverse();
            by_color.insert(color, (terminals[0], if are_walks { left } else { entered }));
        }
        Ok(Self { graph, are_walks, by_color })
    }

    /// Rows of `vertex,color` for walks, which end where they begin, or else of `u,v,color`.
    pub(in crate::render) fn csv(&self) -> String {
        let name = |vertex| cell(&self.graph.name(vertex));
        let mut table = String::from(if self.are_walks { "vertex,color\n" } else { "u,v,color\n" });
        for (color, (start, darts)) in &self.by_color {
            let color = cell(color);
            if self.are_walks {
                table += &format!("{},{color}\n", name(*start));
            }
            for &dart in darts {
                let [from, to] = [dart, dart.opposite()].map(|end| name(self.graph.vertex_at(end)));
                let vertices = if self.are_walks { to } else { format!("{from},{to}") };
                table += &format!("{vertices},{color}\n");
            }
        }
        table
    }

    /// The route of each colour that has more than one terminal, and then the terminals.
    pub(in crate::render) fn features(&self) -> Result<Vec<Feature>> {
        admit(self.graph)?;
        let mut features = Vec::new();
        for (color, (_, darts)) in self.by_color.iter().filter(|(_, (_, darts))| !darts.is_empty())
        {
            let courses = darts.iter().map(|&dart| self.course(dart));
            let geometry = if self.are_walks {
                let mut line: Vec<_> = courses.flatten().collect();
                line.dedup();
                Geometry::Line(vec![line])
            } else {
                Geometry::Lines(courses.collect())
            };
            let properties = json!({"curve": features.len(), "color": color});
            features.push(Feature { properties, geometry });
        }
        features.extend(self.graph.terminals().into_iter().map(|(color, vertices)| {
            let points = vertices.iter().filter_map(|&it| self.graph.vertices[it].position.clone());
            Feature::of_terminals(&TerminalGroup {
                color: color.into(),
                weight: None,
                points: points.collect(),
            })
        }));
        Ok(features)
    }

    fn course(&self, dart: End) -> Vec<Point> {
        let edge = &self.graph.edges[dart.edge()];
        let [tail, head] = [edge.tail, edge.head].map(|it| &self.graph.vertices[it].position);
        let mut course: Vec<_> = tail.iter().chain(&edge.bends).chain(head).cloned().collect();
        if dart.is_head() {
            course.reverse();
        }
        course
    }
}

/// For each end of a strand in a valid tour, the one that a block joins it to.
fn partners(GraphSolution { graph, solution, .. }: &GraphSolution) -> HashMap<Run, Run> {
    let mut partners = HashMap::new();
    for (vertex, blocks) in graph.vertices.iter().zip(&solution.blocks) {
        let mut round = Vec::new();
        for &end in &vertex.rotation {
            let count = solution.strands[end.edge()].len();
            round.extend(
                (0..count).map(|at| (end, if end.is_head() { count - 1 - at } else { at })),
            );
        }
        for block in blocks {
            if let [a, b] =
                Vec::from_iter(block.ends.iter().filter_map(|&at| round.get(at).copied()))[..]
            {
                partners.extend([(a, b), (b, a)]);
            }
        }
    }
    partners
}

/// A cell of RFC 4180.
fn cell(text: &str) -> String {
    let is_plain = !text.contains([',', ';', '"', '#', '\t', '\n', '\r']) && text.trim() == text;
    if is_plain { text.into() } else { format!("\"{}\"", text.replace('"', "\"\"")) }
}
