//! Drawn graphs for the tests, and short ways to solve them.

use fastrand::Rng;
use noncrossing::{Input, Method, ReadOptions, Result, SolveOptions, Source, Task, read_instance};
use serde_json::{Value, json};

pub const TASKS: [Task; 2] = [Task::Tours, Task::Trees];

#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub points: Vec<[i64; 2]>,
    pub colors: Vec<Option<usize>>,
    /// Two vertices and a weight.
    pub edges: Vec<(usize, usize, u64)>,
}

impl Graph {
    /// A grid of unit edges.
    pub fn grid(
        width: usize,
        height: usize,
        mut color: impl FnMut(usize, usize) -> Option<usize>,
    ) -> Self {
        let mut graph = Self::default();
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let vertex = graph.points.len();
            graph.points.push([x as i64, y as i64]);
            graph.colors.push(color(x, y));
            graph.edges.extend((x > 0).then(|| (vertex - 1, vertex, 1)));
            graph.edges.extend((y > 0).then(|| (vertex - width, vertex, 1)));
        }
        graph
    }

    /// A connected part of a grid with diagonals, with random weights and colours.
    pub fn random(width: usize, height: usize, edges: usize, rng: &mut Rng) -> Self {
        let blank = rng.f64() * 0.4;
        let mut graph =
            Self::grid(width, height, |_, _| (rng.f64() > blank).then(|| rng.usize(..2)));
        graph.colors[0] = Some(0);
        for corner in (width..width * height).filter(|corner| corner % width > 0) {
            let diagonals = [(corner - width - 1, corner, 1), (corner - width, corner - 1, 1)];
            graph.edges.push(diagonals[rng.usize(..2)]);
        }
        rng.shuffle(&mut graph.edges);
        let mut component: Vec<usize> = (0..width * height).collect();
        let (mut spare, heaviest) = (edges + 1 - component.len(), rng.u64(1..6));
        graph.edges.retain_mut(|(a, b, weight)| {
            *weight = if rng.u8(..16) == 0 { 0 } else { rng.u64(1..=heaviest) };
            let (from, to) = (component[*a], component[*b]);
            component.iter_mut().filter(|it| **it == from).for_each(|it| *it = to);
            from != to || spare.checked_sub(1).map(|left| spare = left).is_some()
        });
        graph
    }

    /// Leaves of alternating colours round an uncoloured centre.
    pub fn star(weights: &[u64]) -> Self {
        let mut graph = Self { points: vec![[0, 0]], colors: vec![None], edges: Vec::new() };
        for (leaf, &weight) in weights.iter().enumerate() {
            let angle = std::f64::consts::TAU * leaf as f64 / weights.len() as f64;
            graph.points.push([angle.cos(), angle.sin()].map(|it| (it * 1e6).round() as i64));
            graph.colors.push(Some(leaf % 2));
            graph.edges.push((0, leaf + 1, weight));
        }
        graph
    }

    pub fn node_link(&self) -> Value {
        let nodes = self.points.iter().zip(&self.colors).enumerate().map(|(id, ([x, y], color))| {
            json!({"id": id, "x": x, "y": y, "color": color.map(|it| ["red", "blue"][it])})
        });
        let edges =
            self.edges.iter().map(|(a, b, w)| json!({"source": a, "target": b, "weight": w}));
        json!({"nodes": nodes.collect::<Value>(), "edges": edges.collect::<Value>()})
    }

    pub fn solve(&self, task: Task, method: Method, epsilon: Option<f64>) -> Answer {
        let answer = solve(&self.node_link().to_string(), task, method, epsilon);
        answer.unwrap_or_else(|error| panic!("{task:?} by {method:?} on {self:?}: {error}"))
    }
}

pub struct Answer {
    pub length: f64,
    pub bound: f64,
    pub certificate: Value,
}

pub fn read(content: impl Into<Vec<u8>>) -> Result<Input> {
    read_instance(&Source::new("graph", content), &ReadOptions::default())
}

pub fn solve(file: &str, task: Task, method: Method, epsilon: Option<f64>) -> Result<Answer> {
    let mut options = SolveOptions::default();
    (options.method, options.epsilon, options.threads) = (method, epsilon, Some(1));
    let solution = noncrossing::solve(task, &read(file)?.instance, &options)?;
    Ok(Answer {
        length: solution.verdict().length().unwrap(),
        bound: solution.verdict().lower_bound().unwrap(),
        certificate: serde_json::from_slice(solution.certificate()).unwrap(),
    })
}
