//! A Steiner instance beside its image, in which each face holds a ring on spokes.

use crate::check::reduction::steiner::prepared::Prepared;
use crate::check::reduction::steiner::rings::{BLUE, RED, Rings};
use crate::model::graph::{End, Thickened};
use crate::model::reduction::SteinerReduction;
use crate::render::graph::Embedding;
use crate::render::plane::{between, direction, distance, moved};
use crate::render::scene::{Key, Panel, Scene, Xy};
use crate::render::style::{Color, Dot, Stroke, Symbol};
use crate::{Result, Violation};
use std::f64::consts::{PI, TAU};

/// A larger image would be a grey area, and a file of a hundred megabytes.
const MOST_EDGES: usize = 400_000;
/// The most vertices that are each drawn as a dot.
const MOST_DOTS: usize = 20_000;

const EDGE: Stroke = Stroke { color: Color::GREY, width: 1.4, dashed: false };
const RING: Stroke = Stroke { color: Color::GREEN, width: 1.0, dashed: false };
const SPOKE: Stroke = Stroke { color: Color::PURPLE, width: 1.0, dashed: false };
const TERMINAL: Dot = Dot { symbol: Symbol::Square, color: Color::BLUE, radius: 5.5 };
const OTHER: Dot = Dot { symbol: Symbol::Circle, color: Color::RED, radius: 2.6 };

fn tree_stroke(color: &str) -> Stroke {
    if color == BLUE { Stroke::solid(Color::BLUE, 4.0) } else { Stroke::solid(Color::RED, 2.6) }
}

pub(in crate::render) fn scene(body: &SteinerReduction, faults: &[Violation]) -> Result<Scene> {
    let mut scene = Scene::default();
    // A source that is not plane has no picture.
    let Ok(prepared) = Prepared::of(&body.source) else { return Ok(scene) };
    let (Embedding { centres: places, courses: lines }, mut source) =
        Embedding::of(&body.source, "Steiner instance", &Default::default());
    let edges = body.graph.edges.len();
    let is_drawn = edges <= MOST_EDGES && prepared.image_size()[1] == edges.into();
    let rings = is_drawn.then(|| Rings::of(&prepared));
    let is_feasible = faults.iter().all(|fault| fault.code == "length");
    let solution = body.solution.as_ref().filter(|it| it.strands.len() == edges);

    prepared.edges.iter().for_each(|&edge| source.line(lines[edge].clone(), EDGE));
    if let (Some(rings), Some(solution), true) = (&rings, solution, is_feasible) {
        let tree = rings.decode(&prepared, solution);
        tree.into_iter().for_each(|edge| source.line(lines[edge].clone(), tree_stroke(BLUE)));
    }
    for &vertex in &prepared.vertices {
        let dot = if body.source.vertices[vertex].color.is_some() {
            TERMINAL
        } else {
            Dot { color: Color::GREY, ..OTHER }
        };
        source.marker(places[vertex], dot, body.source.name(vertex));
    }
    source.thin_for(prepared.vertices.len());
    scene.panels.push(source);
    scene.legend.push((Key::Dot(TERMINAL), "terminal".into()));
    let Some(rings) = rings else {
        scene.caption.push(format!("The file's graph of {edges} edges is not shown."));
        return Ok(scene);
    };

    scene.panels.push(image(&rings, &positions(&prepared, &rings, &places, &lines), solution));
    scene.legend.push((Key::Dot(OTHER), "red vertex".into()));
    let kinds = [(EDGE, "edge"), (RING, "ring"), (SPOKE, "spoke")];
    let trees = [(tree_stroke(BLUE), "blue tree"), (tree_stroke(RED), "red tree")];
    let keys = kinds.into_iter().chain(trees.into_iter().filter(|_| solution.is_some()));
    scene.legend.extend(keys.map(|(stroke, name)| (Key::Line(stroke), name.into())));
    Ok(scene)
}

fn image(rings: &Rings, places: &[Xy], solution: Option<&Thickened>) -> Panel {
    let graph = &rings.graph;
    let mut panel = Panel::new("its image");
    let line = |edge: usize| vec![places[graph.edges[edge].tail], places[graph.edges[edge].head]];
    let [spokes, ring_edges] = [rings.spoke(End(0)), rings.ring(End(0))];
    for (edges, stroke) in
        [(0..spokes, EDGE), (spokes..ring_edges, SPOKE), (ring_edges..graph.edges.len(), RING)]
    {
        edges.for_each(|edge| panel.line(line(edge), stroke));
    }
    for is_blue in [true, false] {
        for (edge, lanes) in solution.iter().flat_map(|it| it.strands.iter().enumerate()) {
            if let Some(color) = lanes.iter().find(|&color| (color == BLUE) == is_blue) {
                panel.line(line(edge), tree_stroke(color));
            }
        }
    }
    let is_blue = |vertex: &usize| graph.vertices[*vertex].color.as_deref() == Some(BLUE);
    let (blue, red): (Vec<_>, Vec<_>) = (0..places.len()).partition(is_blue);
    for (dot, vertices) in [(OTHER, red), (TERMINAL, blue)] {
        for &vertex in vertices.iter().filter(|_| vertices.len() <= MOST_DOTS) {
            panel.marker(places[vertex], dot, vertex.to_string());
        }
    }
    panel.thin_for(places.len());
    panel
}

fn positions(prepared: &Prepared, rings: &Rings, places: &[Xy], lines: &[Vec<Xy>]) -> Vec<Xy> {
    let mut found: Vec<Xy> = prepared.vertices.iter().map(|&vertex| places[vertex]).collect();
    for &edge in &prepared.edges {
        let parts = rings.halves[edge].len();
        found.extend((1..parts).map(|part| along(&lines[edge], part as f64 / parts as f64)));
    }
    found.resize(rings.graph.vertices.len(), [0.0; 2]);
    // A ring's own face runs along its ring edges alone, in the direction of their darts.
    let is_ring = |face: &Vec<End>| face.iter().all(|end| end.edge() >= rings.ring(End(0)));
    for face in rings.graph.faces().into_iter().filter(is_ring) {
        let darts: Vec<End> = face.iter().map(|end| End(end.edge() - rings.ring(End(0)))).collect();
        place_ring(rings, &darts, &mut found);
    }
    found
}

/// The point at a share of a line's length.
fn along(line: &[Xy], share: f64) -> Xy {
    let length = |step: &[Xy]| distance(step[0], step[1]);
    let mut left = share * line.windows(2).map(length).sum::<f64>();
    for step in line.windows(2) {
        if left < length(step) {
            return between(step[0], step[1], left / length(step));
        }
        left -= length(step);
    }
    line[line.len() - 1]
}

/// Puts the copies of a face on the bisectors of its corners, as far in as its sharpest allows.
fn place_ring(rings: &Rings, darts: &[End], places: &mut [Xy]) {
    let graph = &rings.graph;
    let course = |dart: End| {
        let [from, to] = [dart, dart.opposite()].map(|end| places[graph.vertex_at(end)]);
        (direction(from, to), distance(from, to))
    };
    let mut depth = f64::INFINITY;
    let mut corners = Vec::new();
    for (arriving, &leaving) in darts.iter().zip(darts.iter().cycle().skip(1)) {
        let ((out, length), (back, other)) = (course(leaving), course(arriving.opposite()));
        let half_angle = (TAU - (out - back).rem_euclid(TAU)) / 2.0;
        let sharpness = half_angle.min(PI / 2.0).sin().max(0.05);
        depth = depth.min(length.min(other) * (0.5 * sharpness).min(0.3));
        corners.push((leaving, out + half_angle, sharpness));
    }
    for (dart, bisector, sharpness) in corners {
        places[rings.copy(dart)] =
            moved(places[graph.vertex_at(dart)], bisector, depth / sharpness);
    }
}
