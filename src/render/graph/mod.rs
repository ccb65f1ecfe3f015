//! Pictures of tours and trees in a plane graph.

mod disc;
mod layout;
mod surface;
mod unfold;

use super::scene::{Key, MAX_LEGEND_COLORS, Panel, Scene, Xy};
use super::style::{Palette, Stroke};
use crate::check::{self, Stop};
use crate::model::Coordinates;
use crate::model::graph::{Edge, GraphInstance, GraphSolution};
use crate::{Result, Violation};
use surface::Surface;

/// Where a graph is drawn.
pub(super) struct Embedding {
    pub centres: Vec<Xy>,
    /// The line of each edge, from the centre of its tail to that of its head.
    pub courses: Vec<Vec<Xy>>,
}

impl Embedding {
    /// Places a well-formed graph in a new panel, at its own positions if it has them.
    pub(super) fn of(
        graph: &GraphInstance,
        title: &str,
        coordinates: &Coordinates,
    ) -> (Self, Panel) {
        let given: Option<Vec<_>> = graph.vertices.iter().map(|it| it.position.as_ref()).collect();
        let panel = Panel::measured(title, given.iter().flatten().copied(), coordinates);
        let (centres, bends) = match given {
            Some(given) => {
                let bends = graph.edges.iter().map(|edge| panel.place_all(&edge.bends)).collect();
                (panel.place_all(given), bends)
            }
            None => layout::layout(graph),
        };
        let course = |(edge, bends): (&Edge, Vec<Xy>)| {
            [vec![centres[edge.tail]], bends, vec![centres[edge.head]]].concat()
        };
        let courses = graph.edges.iter().zip(bends).map(course).collect();
        (Self { centres, courses }, panel)
    }
}

/// A solution that need not be valid. The legend calls each colour's part of it a `shape`.
pub(super) fn scene(
    body: &GraphSolution,
    faults: &[Violation],
    shape: &str,
    coordinates: &Coordinates,
) -> Result<Scene> {
    let GraphSolution { graph, solution, .. } = body;
    if let Err(Stop::Refused(error)) = check::graph::plane(graph) {
        return Err(error);
    }
    let mut scene = Scene::default();
    let (embedding, mut panel) = Embedding::of(graph, "", coordinates);
    if graph.vertices.iter().all(|vertex| vertex.position.is_some()) {
        panel.mark_faults(faults);
    } else {
        let centres = faults.iter().filter_map(|fault| embedding.centres.get(fault.vertex?));
        centres.for_each(|&centre| panel.mark_fault_at(centre));
        let caption = "The graph has no coordinates: drawn lengths are not its weights.";
        scene.caption.push(caption.into());
    }
    let terminals = graph.terminals();
    let palette = Palette::new(terminals.keys().copied());
    let fits = solution.strands.len() == graph.edges.len()
        && solution.blocks.len() == graph.vertices.len();
    Surface::new(graph, embedding).draw(&mut panel, fits.then_some(solution), &palette);
    scene.panels.push(panel);
    for (color, all) in terminals.iter().take(MAX_LEGEND_COLORS) {
        scene.legend.extend([
            (Key::Dot(palette.dot(color, 4.0)), format!("{color} ({})", all.len())),
            (Key::Line(Stroke::solid(palette.color(color), 2.0)), format!("its {shape}")),
        ]);
    }
    Ok(scene)
}
