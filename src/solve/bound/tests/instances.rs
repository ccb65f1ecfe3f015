//! Tiny seeded instances of the shapes that strain the argument, and their solutions.

use crate::check::bound::setting::Case;
use crate::check::{Place, arrange};
use crate::exact::Point;
use crate::model::{Problem, TerminalGroup};
use crate::solve::Clock;
use crate::solve::search::{Found, shortest};
use fastrand::Rng;
use std::collections::HashSet;

const SHAPES: u64 = 8;

pub(super) struct Tiny {
    pub problem: Problem,
    pub terminals: Vec<TerminalGroup>,
}

impl Tiny {
    /// Each colour has `least` points or more. With `jitter`, no three are likely to be in line.
    pub(super) fn new(seed: u64, least: usize, jitter: bool) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let (problem, colors) = match rng.u8(..6) {
            0 => (Problem::Tours, 1),
            1 | 2 => (Problem::Tours, 2),
            3 => (Problem::Separation, 2),
            _ => (Problem::Separation, 3),
        };
        let count = rng.usize((colors * least).max(3)..=9);
        Self::with(problem, [colors, least, count], seed % SHAPES, jitter, rng)
    }

    /// Three to five curves, and colours of one point or more.
    pub(super) fn of_many_curves(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let problem = if rng.bool() { Problem::Tours } else { Problem::Separation };
        let colors = rng.usize(3..=5) + usize::from(problem == Problem::Separation);
        Self::with(problem, [colors, rng.usize(1..=2), 12], seed % SHAPES, rng.bool(), rng)
    }

    fn with(
        problem: Problem,
        [colors, least, count]: [usize; 3],
        shape: u64,
        jitter: bool,
        rng: &mut Rng,
    ) -> Self {
        let group =
            |color| TerminalGroup { color: format!("c{color}"), weight: None, points: Vec::new() };
        let (mut terminals, mut taken): (Vec<_>, _) =
            ((0..colors).map(group).collect(), HashSet::new());
        for index in 0..count {
            let color = if index < colors * least { index % colors } else { rng.usize(..colors) };
            let [x, y] = loop {
                let place = place(shape, color as i64, rng);
                if taken.insert(place) {
                    break place
                        .map(|at| if jitter { at * 100_000 + rng.i64(0..10_000) } else { at });
                }
            };
            terminals[color].points.push(Point::new(x, y));
        }
        Self { problem, terminals }
    }

    pub(super) fn solve(&self) -> Found {
        let found = shortest(self.problem, &self.terminals, 0, 0.008, &Clock::default());
        found.unwrap_or_else(|error| {
            panic!("{error}: {:?}", serde_json::to_string(&(self.problem, &self.terminals)))
        })
    }

    pub(super) fn all(&self) -> Vec<usize> {
        (0..self.terminals.iter().map(|group| group.points.len()).sum()).collect()
    }

    /// The case of a solution, read from its polygons.
    pub(super) fn case_of(&self, found: &Found) -> Case {
        let (tours, colors) = (self.problem == Problem::Tours, self.terminals.len());
        let anchors = self.terminals.iter().map(|group| &group.points[0]);
        let arrangement = arrange(&found.curves, true, anchors).ok().unwrap();
        let outer = arrangement.parents.iter().flatten().next().copied();
        let color_at = |place| arrangement.places.iter().position(|&at| at == place).unwrap();
        let (ring, outside) = match (tours, outer) {
            (true, None) => (colors, colors),
            (true, Some(outer)) => (colors, color_at(Place::On(outer))),
            (false, _) => {
                (color_at(outer.map_or(Place::Outside, Place::Inside)), color_at(Place::Outside))
            }
        };
        Case { tours, regions: colors + usize::from(tours), ring, outside }
    }
}

fn place(shape: u64, color: i64, rng: &mut Rng) -> [i64; 2] {
    match shape {
        // Uniform, a lattice, one line, two lines.
        0 => [rng.i64(0..1000), rng.i64(0..1000)],
        1 => [rng.i64(0..4), rng.i64(0..3)],
        2 => {
            let along = rng.i64(0..14);
            [3 * along, 4 * along]
        }
        3 => [rng.i64(0..6), rng.i64(0..2)],
        // Nested squares, some of whose points stray.
        4 | 5 => {
            let radius =
                10 + 15 * if shape == 5 && rng.u8(..4) == 0 { rng.i64(0..3) } else { color };
            let (side, along) =
                (if rng.bool() { radius } else { -radius }, rng.i64(-radius..=radius));
            if rng.bool() { [side, along] } else { [along, side] }
        }
        // Two circles round one centre, each with twelve whole points.
        6 => {
            let ([x, y], radius) =
                ([[3, 4], [4, 3], [5, 0], [0, 5]][rng.usize(..4)], 1 + rng.i64(0..4) / 3);
            [x, y].map(|at| radius * if rng.bool() { at } else { -at })
        }
        // Far apart, with a stray now and then.
        _ => [
            1000 * if rng.u8(..8) == 0 { rng.i64(0..3) } else { color } + rng.i64(0..50),
            rng.i64(0..50),
        ],
    }
}
