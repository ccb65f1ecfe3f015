//! The thickened graph: a disc for each vertex, a band for each edge, and the strands in them.

use super::Embedding;
use super::disc::Disc;
use crate::model::graph::{End, GraphInstance, Thickened, Vertex};
use crate::render::plane::{direction, distance, moved};
use crate::render::scene::{Align, Panel, Xy};
use crate::render::style::{Color, Palette, Stroke};
use std::f64::consts::TAU;

const SURFACE: Color = Color([0xe6, 0xe6, 0xe6]);
/// Up to this many vertices are labelled.
const MOST_LABELS: usize = 40;

pub(super) struct Surface<'a> {
    graph: &'a GraphInstance,
    discs: Vec<Disc>,
    /// The middle line of each edge, from centre to centre, and half its width.
    bands: Vec<(Vec<Xy>, f64)>,
}

impl<'a> Surface<'a> {
    pub(super) fn new(
        graph: &'a GraphInstance,
        Embedding { centres, mut courses }: Embedding,
    ) -> Self {
        let reach =
            |course: &Vec<Xy>| course.iter().map(|&it| distance(course[0], it)).fold(0.0, f64::max);
        let mut reaches: Vec<f64> = courses.iter().map(reach).filter(|&it| it > 0.0).collect();
        reaches.sort_by(f64::total_cmp);
        let usual = reaches.get(reaches.len() / 2).map_or(0.2, |median| median.min(0.2));
        let disc = |(vertex, &centre): (&Vertex, &Xy)| {
            let near = vertex
                .rotation
                .iter()
                .map(|end| reach(&courses[end.edge()]))
                .filter(|&it| it > 0.0);
            Disc { centre, radius: near.map(|it| 0.42 * it).fold(0.3 * usual, f64::min) }
        };
        let discs: Vec<Disc> = graph.vertices.iter().zip(&centres).map(disc).collect();
        for (course, edge) in courses.iter_mut().zip(&graph.edges) {
            let bends = course.drain(1..course.len() - 1);
            let outside = bends
                .filter(|&it| [edge.tail, edge.head].iter().all(|&end| !discs[end].covers(it)));
            let outside: Vec<Xy> = outside.collect();
            course.splice(1..1, outside);
        }
        let mut surface =
            Self { graph, discs, bands: courses.into_iter().map(|it| (it, usual)).collect() };
        (0..graph.vertices.len()).for_each(|vertex| surface.fan_out(vertex));
        (0..graph.vertices.len()).for_each(|vertex| surface.narrow(vertex));
        surface
    }

    fn heading(&self, end: End) -> f64 {
        let course = &self.bands[end.edge()].0;
        let (from, to) = if end.is_head() { (course.len() - 1, course.len() - 2) } else { (0, 1) };
        direction(course[from], course[to])
    }

    /// Bends apart the straight edges that coincide, and gives a loop that has no course a small one.
    fn fan_out(&mut self, vertex: usize) {
        let (graph, Disc { centre, radius }) = (self.graph, self.discs[vertex]);
        let (rotation, far) =
            (&graph.vertices[vertex].rotation, |end: &End| graph.vertex_at(end.opposite()));
        let straight: Vec<End> =
            rotation.iter().copied().filter(|it| self.bands[it.edge()].0.len() == 2).collect();
        for bundle in straight.chunk_by(|a, b| far(a) == far(b)).filter(|bundle| bundle.len() > 1) {
            let others = rotation.iter().find(|end| far(end) != vertex);
            let loop_side = others.map_or(0.0, |&end| self.heading(end)) - 0.7;
            for (place, &end) in bundle.iter().enumerate() {
                let share = (place as f64 + 0.5) / bundle.len() as f64 - 0.5;
                let (target, course) =
                    (self.discs[far(&end)].centre, &mut self.bands[end.edge()].0);
                let bend = if far(&end) == vertex {
                    moved(centre, loop_side + share, 2.2 * radius)
                } else {
                    moved(
                        centre,
                        direction(centre, target) + share,
                        0.53 * distance(centre, target),
                    )
                };
                course.insert(if end.is_head() { course.len() - 1 } else { 1 }, bend);
            }
        }
    }

    /// Makes the bands at a vertex narrow enough to leave its disc side by side.
    fn narrow(&mut self, vertex: usize) {
        let rotation = &self.graph.vertices[vertex].rotation;
        for (&end, &next) in rotation.iter().zip(rotation.iter().cycle().skip(1)) {
            let apart = if end == next {
                TAU
            } else {
                (self.heading(next) - self.heading(end)).rem_euclid(TAU)
            };
            let most = self.discs[vertex].radius * (0.42 * apart).clamp(0.02, 0.62).sin();
            for edge in [end.edge(), next.edge()] {
                self.bands[edge].1 = self.bands[edge].1.min(most);
            }
        }
    }

    /// The line from rim to rim that lies this share of half the band's width left of its middle.
    fn along(&self, edge: usize, share: f64) -> Vec<Xy> {
        let (course, offset) = (&self.bands[edge].0, share * self.bands[edge].1);
        let rim = |end: End, left: f64| {
            let Disc { centre, radius } = self.discs[self.graph.vertex_at(end)];
            moved(centre, self.heading(end) + (left / radius).asin(), radius)
        };
        let corners = course.windows(3).map(|it| {
            let before = direction(it[0], it[1]);
            let turn = (direction(it[1], it[2]) - before + TAU / 2.0).rem_euclid(TAU) - TAU / 2.0;
            moved(it[1], before + turn / 2.0 + TAU / 4.0, offset / (turn / 2.0).cos().max(0.4))
        });
        [rim(End::tail(edge), offset)]
            .into_iter()
            .chain(corners)
            .chain([rim(End::head(edge), -offset)])
            .collect()
    }

    pub(super) fn draw(&self, panel: &mut Panel, drawing: Option<&Thickened>, palette: &Palette) {
        let count = self.discs.len();
        let detail = (40_000 / count.max(1)).clamp(1, 8);
        panel.thin_for(count);
        // A finer picture of a large graph would not be seen, and would be slow to show.
        for (edge, (course, _)) in self.bands.iter().enumerate() {
            if detail == 1 {
                panel.line(course.clone(), Stroke::solid(SURFACE, 1.0));
            } else {
                let outline = self
                    .along(edge, -1.0)
                    .into_iter()
                    .chain(self.along(edge, 1.0).into_iter().rev());
                panel.polygon(outline.collect(), None, Some((SURFACE, 1.0)));
            }
        }
        for disc in self.discs.iter().filter(|_| detail > 1) {
            panel.polygon(disc.outline(4 + 4 * detail), None, Some((SURFACE, 1.0)));
        }
        let mut marks: Vec<Xy> = self.discs.iter().map(|disc| disc.centre).collect();
        let size = (12.0 / (count as f64).sqrt()).clamp(0.6, 1.2);
        if let Some(drawing) = drawing {
            let stroke = |color: &str| Stroke::solid(palette.color(color), 2.0 * size);
            self.draw_solution(panel, drawing, stroke, detail, &mut marks);
        }
        for (index, (vertex, disc)) in self.graph.vertices.iter().zip(&self.discs).enumerate() {
            if let Some(color) = &vertex.color {
                let info = format!("{}: {color}", self.graph.name(index));
                panel.marker(marks[index], palette.dot(color, 3.6 * size), info);
            }
            if count <= MOST_LABELS {
                let at = moved(disc.centre, self.open_side(index), 1.5 * disc.radius);
                panel.label(at, self.graph.name(index), Align::Middle, [0.0, -4.0]);
            }
        }
    }

    /// The middle of the widest angle between the edges at a vertex.
    fn open_side(&self, vertex: usize) -> f64 {
        let mut headings: Vec<f64> =
            self.graph.vertices[vertex].rotation.iter().map(|&it| self.heading(it)).collect();
        headings.sort_by(f64::total_cmp);
        headings.extend(headings.first().map(|first| first + TAU));
        let widest = headings.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
        widest.map_or(0.0, |pair| pair[0].midpoint(pair[1]))
    }

    /// Also moves each terminal's mark onto its block.
    fn draw_solution(
        &self,
        panel: &mut Panel,
        drawing: &Thickened,
        stroke: impl Fn(&str) -> Stroke,
        detail: usize,
        marks: &mut [Xy],
    ) {
        let line = |edge: usize, lane: usize| {
            self.along(edge, (2 * lane + 1) as f64 / drawing.strands[edge].len() as f64 - 1.0)
        };
        for (edge, colors) in drawing.strands.iter().enumerate() {
            colors
                .iter()
                .enumerate()
                .for_each(|(lane, color)| panel.line(line(edge, lane), stroke(color)));
        }
        for (vertex, blocks) in drawing.blocks.iter().enumerate() {
            let mut rim = Vec::new();
            for end in &self.graph.vertices[vertex].rotation {
                let lanes =
                    (0..drawing.strands[end.edge()].len()).map(|lane| line(end.edge(), lane));
                if end.is_head() {
                    rim.extend(lanes.rev().map(|line| line[line.len() - 1]));
                } else {
                    rim.extend(lanes.map(|line| line[0]));
                }
            }
            for (block, (hub, lines)) in
                blocks.iter().zip(self.discs[vertex].blocks(&rim, blocks, detail))
            {
                lines.into_iter().for_each(|line| panel.line(line, stroke(&block.color)));
                if block.marked {
                    marks[vertex] = hub;
                }
            }
        }
    }
}
