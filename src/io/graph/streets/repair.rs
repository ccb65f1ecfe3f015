//! The steps in their order, and the notes on each. Stray pieces go first, so that they cost the
//! network no edge and are not joined to it.

use super::changes::{Changes, Crossings, StrayPieces};
use super::components::{components, restrict, retain};
use super::crossing_graph::CrossingGraph;
use super::{join::join, perturb::perturb, reconnect::reconnect};
use crate::io::graph::courses::{Courses, set_rotations};
use crate::io::graph::names::quoted;
use crate::io::{Flag, Ledger, Overpasses, ReadOptions, crs, listed};
use crate::model::graph::GraphInstance;
use crate::text::count;
use crate::{Error, Result};
use std::cmp::Reverse;

const CHANGED: &str = "the result and its bound are for the changed graph, not for the one in the \
                       file; `check --instance` and `certify` need the same flags";

pub(in crate::io::graph) struct Repair {
    overpasses: Option<Overpasses>,
    /// For each edge, whether it is a bridge or a tunnel.
    off_ground: Vec<bool>,
    changes: Changes,
}

impl Repair {
    pub(in crate::io::graph) fn new(options: &ReadOptions, off_ground: Vec<bool>) -> Self {
        let changes = Changes {
            largest_component: options.largest_component.then(StrayPieces::default),
            overpasses: options.overpasses.map(|_| Crossings::default()),
        };
        Self { overpasses: options.overpasses, off_ground, changes }
    }

    /// Keeps the component with the most vertices, if that is asked for.
    pub(in crate::io::graph) fn drop_stray_pieces(
        &mut self,
        graph: &mut GraphInstance,
        ledger: &mut Ledger,
    ) -> Result<()> {
        self.keep_one_component(graph, |[vertices, terminals]| [vertices, terminals], ledger)
    }

    /// Changes a drawing that is not plane and gives it its rotations, if that is asked for and
    /// every vertex has a position. Tells whether it did.
    pub(in crate::io::graph) fn make_plane(
        &mut self,
        graph: &mut GraphInstance,
        ledger: &mut Ledger,
    ) -> Result<bool> {
        let Some(action) = self.overpasses else { return Ok(false) };
        if graph.vertices.iter().any(|vertex| vertex.position.is_none()) {
            return Ok(false);
        }
        ledger.heed(Flag::Overpasses);
        match action {
            Overpasses::Join => self.changes.overpasses = Some(join_edges(graph, ledger)?),
            Overpasses::Drop => {
                self.changes.overpasses = Some(self.drop_edges(graph, ledger)?);
                self.keep_one_component(
                    graph,
                    |[vertices, terminals]| [terminals, vertices],
                    ledger,
                )?;
            }
        }
        Ok(true)
    }

    pub(in crate::io::graph) fn report(self, ledger: &mut Ledger) {
        ledger.notes(self.changes.clauses().next().map(|_| CHANGED.into()));
        ledger.changes = self.changes;
    }

    /// `size` ranks a component by its numbers of vertices and of terminals. Ties go to the first.
    fn keep_one_component(
        &mut self,
        graph: &mut GraphInstance,
        size: impl Fn([usize; 2]) -> [usize; 2],
        ledger: &mut Ledger,
    ) -> Result<()> {
        let Some(strays) = &mut self.changes.largest_component else { return Ok(()) };
        let ends = graph.edges.iter().map(|edge| [edge.tail, edge.head]);
        let component = components(graph.vertices.len(), ends);
        let mut counts = vec![[0; 2]; component.len()];
        for (vertex, &component) in graph.vertices.iter().zip(&component) {
            counts[component][0] += 1;
            counts[component][1] += usize::from(vertex.color.is_some());
        }
        let others = counts.iter().filter(|[vertices, _]| *vertices > 0).count() - 1;
        if others == 0 {
            return Ok(());
        }
        let largest = (0..counts.len()).min_by_key(|&it| Reverse(size(counts[it]))).unwrap_or(0);
        let vertices: Vec<bool> = component.iter().map(|&it| it == largest).collect();
        let edges: Vec<bool> = graph.edges.iter().map(|edge| vertices[edge.tail]).collect();
        for (color, all) in graph.terminals() {
            let lost: Vec<usize> = all.iter().copied().filter(|&it| !vertices[it]).collect();
            if counts[largest][1] == 0 {
                return Err(Error::input(
                    "the largest component has no terminal; leave out --largest-component, or let \
                     --vertex-colors TABLE choose other terminals",
                ));
            } else if !lost.is_empty() {
                ledger.note(format!(
                    "--largest-component leaves out {} of the {} terminals of {}: {}",
                    lost.len(),
                    all.len(),
                    quoted(color),
                    names(graph, &lost)
                ));
            }
            strays.terminals_dropped += lost.len();
        }
        ledger.heed(Flag::LargestComponent);
        strays.components_dropped += others;
        strays.vertices_dropped += dropped(&vertices);
        strays.edges_dropped += dropped(&edges);
        restrict(graph, &vertices, &edges);
        retain(&mut self.off_ground, &edges);
        Ok(())
    }

    fn drop_edges(&mut self, graph: &mut GraphInstance, ledger: &mut Ledger) -> Result<Crossings> {
        let mut courses = Courses::of(graph).map_err(Error::input)?;
        let (contacts, touches) = perturb(&mut courses)?;
        let crossings = CrossingGraph::new(&courses.all, &contacts);
        let rank = |course: usize| {
            let edge = courses.all[course].darts[0].edge();
            (self.off_ground[edge], &graph.edges[edge].weight)
        };
        let mut kept: Vec<bool> = crossings.crossed.iter().map(Vec::is_empty).collect();
        crossings.extend(&mut kept, rank);
        let cut_off = reconnect(graph, &crossings, &mut kept);
        crossings.extend(&mut kept, rank);

        let mut edges = vec![true; graph.edges.len()];
        for (course, kept) in courses.all.iter().zip(kept) {
            course.darts.iter().for_each(|dart| edges[dart.edge()] = kept);
        }
        let of_two = contacts.iter().filter(|it| it.segments[0].course != it.segments[1].course);
        let changes = Crossings {
            crossings: of_two.count(),
            edges_dropped: dropped(&edges),
            ..Default::default()
        };
        if changes.edges_dropped > 0 {
            let left_out = graph.edges.iter().zip(&edges).filter(|(_, kept)| !**kept);
            let name = |vertex: usize| quoted(&graph.name(vertex));
            let left_out = left_out.map(|(it, _)| format!("{}–{}", name(it.tail), name(it.head)));
            ledger.note(format!("--overpasses drop {}: {}", changes.clause(), listed(left_out)));
        }
        if touches || changes.crossings < contacts.len() {
            ledger.note(
                "edges that only touch or overlap others, or cross only themselves, are kept",
            );
        }
        if !cut_off.is_empty() {
            ledger.note(format!(
                "no choice of edges was found that keeps each colour connected, as --overpasses \
                 join does; it cuts off {}: {}",
                count(cut_off.len(), "terminal"),
                names(graph, &cut_off)
            ));
        }
        // Cutting the curls out of a course leaves its ends as they are, so these are plane.
        let rotations = courses.rotations();
        set_rotations(graph, rotations);
        restrict(graph, &vec![true; graph.vertices.len()], &edges);
        retain(&mut self.off_ground, &edges);
        Ok(changes)
    }
}

fn join_edges(graph: &mut GraphInstance, ledger: &mut Ledger) -> Result<Crossings> {
    let in_degrees = ledger.crs.as_deref().is_some_and(|it| crs::are_same(it, "EPSG:4326"));
    let changes;
    (*graph, changes) = join(graph, &Courses::of(graph).map_err(Error::input)?, in_degrees)?;
    let rotations = Courses::of(graph).map_err(Error::input)?.rotations();
    set_rotations(graph, rotations);
    if changes.crossings > 0 {
        ledger.note(format!(
            "--overpasses join {}; a route may turn there, where no street does",
            changes.clause()
        ));
    }
    if changes.links_added > 0 {
        let links = count(changes.links_added, "edge");
        ledger.note(format!("vertices at one position are linked by {links} of weight 0"));
    }
    Ok(changes)
}

fn dropped(kept: &[bool]) -> usize {
    kept.iter().filter(|&&kept| !kept).count()
}

fn names(graph: &GraphInstance, vertices: &[usize]) -> String {
    listed(vertices.iter().map(|&vertex| quoted(&graph.name(vertex))))
}
