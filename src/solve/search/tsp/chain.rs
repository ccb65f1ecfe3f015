//! Lin–Kernighan chains, with Or-opt as a first step.
//!
//! A chain opens the tour into a path from a fixed root, and reverses tails of that path. It is
//! tried on a short list of stretches of the tour, and only a winning chain touches the array.

use super::cities::{Cities, MOST_NEIGHBOURS};
use super::order::Order;
use std::collections::VecDeque;

/// The most reversals in a chain.
const DEPTH: usize = 12;

/// How many neighbours are followed up at each of the first steps; later, one.
const BREADTH: [usize; 2] = [5, 3];

/// Gains below this may be rounding errors, and could make the search go in circles.
const LEAST_GAIN: f64 = 1e-14;

/// A path, as stretches of the tour. Their ends are counted in steps from the root.
#[derive(Clone, Copy)]
struct Path {
    stretches: [[u32; 2]; DEPTH + 1],
    /// The first city of each tail that was reversed.
    turns: [u32; DEPTH],
    turn_count: usize,
    len: usize,
}

impl Path {
    /// The stretch that holds a step.
    #[inline]
    fn find(&self, step: u32) -> usize {
        let holds = |&[a, b]: &[u32; 2]| a.min(b) <= step && step <= a.max(b);
        self.stretches[..self.len].iter().position(holds).unwrap_or(0)
    }

    /// The step that follows this one, which is not the last, unless a new edge lies between them.
    #[inline]
    fn after(&self, step: u32) -> Option<u32> {
        let [a, b] = self.stretches[self.find(step)];
        (step != b).then(|| if a < b { step + 1 } else { step - 1 })
    }

    #[inline]
    fn reverse_from(&mut self, step: u32, city: u32) {
        let mut index = self.find(step);
        let [a, b] = self.stretches[index];
        if step != a {
            self.stretches.copy_within(index..self.len, index + 1);
            self.stretches[index][1] = if a < b { step - 1 } else { step + 1 };
            self.stretches[index + 1][0] = step;
            (index, self.len) = (index + 1, self.len + 1);
        }
        self.stretches[index..self.len].as_flattened_mut().reverse();
        self.turns[self.turn_count] = city;
        self.turn_count += 1;
    }
}

pub(super) struct Descent<'a> {
    cities: &'a Cities,
    pub order: Order,
    /// An edge that must stay.
    fixed: Option<[u32; 2]>,
    awake: VecDeque<u32>,
    is_awake: Vec<bool>,
    root: u32,
    forwards: bool,
    best_gain: f64,
    best_turns: Vec<u32>,
}

impl<'a> Descent<'a> {
    pub(super) fn new(cities: &'a Cities, tour: Vec<u32>, fixed: Option<[u32; 2]>) -> Self {
        Self {
            cities,
            order: Order::new(tour),
            fixed,
            awake: VecDeque::new(),
            is_awake: vec![false; cities.len()],
            root: 0,
            forwards: true,
            best_gain: 0.0,
            best_turns: Vec::new(),
        }
    }

    /// Has the search look at this city again.
    pub(super) fn wake(&mut self, city: u32) {
        if !std::mem::replace(&mut self.is_awake[city as usize], true) {
            self.awake.push_back(city);
        }
    }

    /// The gain from removing an edge of the tour.
    #[inline]
    pub(super) fn removal(&self, a: u32, b: u32) -> f64 {
        let is_fixed = self.fixed == Some([a.min(b), a.max(b)]);
        if is_fixed { f64::NEG_INFINITY } else { self.cities.distance(a, b) }
    }

    /// Applies winning chains until all cities sleep or `stop` says so, and returns the gain.
    pub(super) fn descend(&mut self, stop: impl Fn() -> bool) -> f64 {
        let mut gain = 0.0;
        for count in 1u64.. {
            let Some(city) = self.awake.pop_front().filter(|_| count % 256 != 0 || !stop()) else {
                break;
            };
            self.is_awake[city as usize] = false;
            if let Some(won) = self.improve(city, true).or_else(|| self.improve(city, false)) {
                gain += won;
            }
        }
        gain
    }

    fn improve(&mut self, mut end: u32, forwards: bool) -> Option<f64> {
        (self.root, self.forwards) = (self.order.step(end, 1, forwards), forwards);
        self.best_gain = LEAST_GAIN;
        self.best_turns.clear();
        let stretches = [[0, self.order.len() as u32 - 1]; DEPTH + 1];
        let path = Path { stretches, turns: [0; DEPTH], turn_count: 0, len: 1 };
        let gain = self.removal(end, self.root);
        self.extend(&path, end, gain);
        if self.best_turns.is_empty() {
            self.move_stretch(&path, end, gain);
        }
        self.best_turns.first()?;
        self.wake(self.root);
        for index in 0..self.best_turns.len() {
            let turn = self.best_turns[index];
            for city in [end, turn, self.order.step(turn, 1, true), self.order.step(turn, 1, false)]
            {
                self.wake(city);
            }
            self.order.reverse(turn, end, self.root);
            end = turn;
        }
        Some(self.best_gain)
    }

    #[inline]
    fn step_of(&self, city: u32) -> u32 {
        self.order.steps_between(self.root, city, self.forwards) as u32
    }

    #[inline]
    fn city_at(&self, step: u32) -> u32 {
        self.order.step(self.root, step as usize, self.forwards)
    }

    /// Notes the tour that closing the path gives, and goes on from its end.
    fn extend(&mut self, path: &Path, end: u32, gain: f64) {
        let closed = gain - self.cities.distance(end, self.root);
        if closed > self.best_gain && path.turn_count > 0 {
            self.best_gain = closed;
            self.best_turns.clear();
            self.best_turns.extend(&path.turns[..path.turn_count]);
        }
        if path.turn_count == DEPTH {
            return;
        }
        let mut options = [(0.0, 0, 0); MOST_NEIGHBOURS];
        let mut count = 0;
        for &joined in self.cities.neighbours(end) {
            let left = gain - self.cities.distance(end, joined);
            if left <= self.best_gain {
                break;
            }
            self.order.work += 1;
            let Some(step) = path.after(self.step_of(joined)) else { continue };
            let freed = self.city_at(step);
            if freed != end && joined != self.root {
                options[count] = (left + self.removal(joined, freed), step, freed);
                count += 1;
            }
        }
        let options = &mut options[..count];
        options.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        for &(gain, step, freed) in options.iter().take(*BREADTH.get(path.turn_count).unwrap_or(&1))
        {
            let mut path = *path;
            path.reverse_from(step, freed);
            self.order.work += 2;
            self.extend(&path, freed, gain);
            if !self.best_turns.is_empty() {
                return;
            }
        }
    }

    /// The first steps that single reversals miss: close the path's tail into a cycle, and open
    /// that cycle elsewhere.
    fn move_stretch(&mut self, path: &Path, end: u32, gain: f64) {
        let cities = self.cities;
        let cheap = |from: u32, gain: f64| {
            let left = move |&to: &u32| (to, gain - cities.distance(from, to));
            cities
                .neighbours(from)
                .iter()
                .take(BREADTH[0])
                .map(left)
                .take_while(|&(_, left)| left > 0.0)
        };
        let last = self.order.len() as u32 - 1;
        for (joined, gain) in cheap(end, gain) {
            let head = self.step_of(joined);
            if head < 2 || head + 1 == last {
                continue;
            }
            let before = self.city_at(head - 1);
            for (entry, gain) in cheap(before, gain + self.removal(joined, before)) {
                let step = self.step_of(entry);
                if step <= head {
                    continue;
                }
                let back = [step, head, step - 1];
                let ahead = [step + 1, head, step, step + 1];
                for turns in [&back[..], &ahead[..]].into_iter().filter(|turns| turns[0] <= last) {
                    let mut path = *path;
                    turns.iter().for_each(|&step| path.reverse_from(step, self.city_at(step)));
                    let freed = path.turns[turns.len() - 1];
                    self.order.work += 4;
                    self.extend(&path, freed, gain + self.removal(entry, freed));
                    if !self.best_turns.is_empty() {
                        return;
                    }
                }
            }
        }
    }
}
