//! Edge assembly crossover (Nagata and Kobayashi): a child is its first parent with one cycle of
//! edges exchanged for the second parent's, and the resulting subtours joined up.

use super::cities::{Cities, Links, NONE, walk};
use super::order::places_of;
use fastrand::Rng;

pub(super) type Edge = [u32; 2];

#[derive(Clone)]
pub(super) struct Individual {
    pub tour: Vec<u32>,
    places: Vec<u32>,
    links: Links,
    pub length: f64,
}

impl Individual {
    pub(super) fn new(tour: Vec<u32>, length: f64) -> Self {
        let mut links = vec![[NONE; 2]; tour.len()];
        for (&a, &b) in tour.iter().zip(tour.iter().cycle().skip(1)) {
            (links[a as usize][1], links[b as usize][0]) = (b, a);
        }
        Self { places: places_of(&tour), tour, links, length }
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> {
        (0..).zip(&self.links).map(|(city, links)| [city, links[1]])
    }

    pub(super) fn become_child(&mut self, child: &Child) {
        for &(city, old, new) in &child.relinks {
            relink(&mut self.links, city, old, new);
        }
        let tour = walk(&self.links, 0, self.links[0][0]).collect();
        *self = Self::new(tour, self.length - child.gain);
    }
}

/// How a child differs from its first parent.
#[derive(Clone, Default)]
pub(super) struct Child {
    /// A city, a neighbour that it loses, and the one that it gets instead.
    pub relinks: Vec<(u32, u32, u32)>,
    pub gain: f64,
}

fn relink(links: &mut Links, city: u32, old: u32, new: u32) {
    let links = &mut links[city as usize];
    links[usize::from(links[0] != old)] = new;
}

/// The edges that only one parent has, split at random into cycles that alternate between the
/// parents. Each is a list of cities, and starts with an edge of the first parent.
pub(super) fn alternating_cycles(parents: [&Individual; 2], rng: &mut Rng) -> Vec<Vec<u32>> {
    let only = |own: &Individual, other: &Individual| -> Links {
        let unshared = |(own, other): (&[u32; 2], &[u32; 2])| {
            own.map(|c| if other.contains(&c) { NONE } else { c })
        };
        own.links.iter().zip(&other.links).map(unshared).collect()
    };
    let mut unused = [only(parents[0], parents[1]), only(parents[1], parents[0])];
    let count = parents[0].tour.len();
    // For each parity, where on the trail a city stands.
    let mut seen = vec![[NONE; 2]; count];
    let (mut cycles, mut trail) = (Vec::new(), Vec::new());
    let offset = rng.usize(..count);
    for start in (offset..count).chain(0..offset) {
        if unused[0][start] == [NONE; 2] {
            continue;
        }
        trail.push(start as u32);
        seen[start][0] = 0;
        loop {
            let (city, parent) = (trail[trail.len() - 1], (trail.len() - 1) % 2);
            let [a, b] = unused[parent][city as usize];
            let next = if a == NONE || (b != NONE && rng.bool()) { b } else { a };
            if next == NONE {
                break;
            }
            relink(&mut unused[parent], city, next, NONE);
            relink(&mut unused[parent], next, city, NONE);
            let earlier = seen[next as usize][1 - parent] as usize;
            if earlier < trail.len() && trail[earlier] == next {
                let mut cycle = trail[earlier..].to_vec();
                cycle.rotate_left(earlier % 2);
                cycles.push(cycle);
                trail.truncate(earlier + 1);
            } else {
                seen[next as usize][1 - parent] = trail.len() as u32;
                trail.push(next);
            }
        }
        trail.clear();
    }
    cycles
}

/// Makes children of one first parent.
pub(super) struct Breeder<'a> {
    cities: &'a Cities,
    parent: &'a Individual,
    links: Links,
    child: Child,
    /// The places after which the parent's tour is cut, sorted, and the subtour of the stretch that
    /// ends at each.
    cuts: Vec<u32>,
    subtour_of: Vec<usize>,
    is_member: Vec<bool>,
    pub work: u64,
}

/// The size of a subtour, and one of its cities. A subtour that was joined to another has size 0.
type Subtour = (usize, u32);

impl<'a> Breeder<'a> {
    pub(super) fn new(cities: &'a Cities, parent: &'a Individual) -> Self {
        let (links, is_member) = (parent.links.clone(), vec![false; cities.len()]);
        let (child, cuts, subtour_of) = Default::default();
        Self { cities, parent, links, child, cuts, subtour_of, is_member, work: 0 }
    }

    pub(super) fn breed(&mut self, cycle: &[u32]) -> Option<&Child> {
        while let Some((city, old, new)) = self.child.relinks.pop() {
            relink(&mut self.links, city, new, old);
        }
        self.child.gain = 0.0;
        self.exchange(cycle);
        let mut subtours = self.subtours(cycle);
        for _ in 1..subtours.len() {
            let left = (0..subtours.len()).filter(|&subtour| subtours[subtour].0 > 0);
            let smallest = left.min_by_key(|&subtour| subtours[subtour].0)?;
            let join = self.cheapest_join(subtours[smallest].1)?;
            let other = self.subtour_of[self.stretch_of(join[2])];
            self.exchange(&join);
            subtours[other].0 += std::mem::take(&mut subtours[smallest].0);
            self.subtour_of.iter_mut().filter(|s| **s == smallest).for_each(|s| *s = other);
        }
        Some(&self.child)
    }

    /// Removes the first, third, ... edge of a cycle, and adds the others.
    fn exchange(&mut self, cycle: &[u32]) {
        for (index, &city) in cycle.iter().enumerate() {
            let added = (index + if index % 2 == 0 { cycle.len() - 1 } else { 1 }) % cycle.len();
            let (old, new) = (cycle[index ^ 1], cycle[added]);
            relink(&mut self.links, city, old, new);
            self.child.relinks.push((city, old, new));
            self.child.gain +=
                (self.cities.distance(city, old) - self.cities.distance(city, new)) / 2.0;
        }
        self.work += 6 * cycle.len() as u64;
    }

    fn stretch_of(&self, city: u32) -> usize {
        self.cuts.partition_point(|&cut| cut < self.parent.places[city as usize]) % self.cuts.len()
    }

    /// Follows whole stretches of the parent, so that the time depends on the cycle alone.
    fn subtours(&mut self, cycle: &[u32]) -> Vec<Subtour> {
        let (parent, count) = (self.parent, self.cities.len());
        let first = |edge: &[u32]| edge[usize::from(parent.links[edge[0] as usize][1] != edge[1])];
        self.cuts.clear();
        self.cuts.extend(cycle.chunks(2).map(|edge| parent.places[first(edge) as usize]));
        self.cuts.sort_unstable();
        self.subtour_of = vec![usize::MAX; self.cuts.len()];
        let mut subtours = Vec::new();
        while let Some(mut stretch) = self.subtour_of.iter().position(|&s| s == usize::MAX) {
            let start = parent.tour[self.cuts[stretch] as usize];
            let (mut city, mut previous, mut size) = (start, NONE, 0);
            while self.subtour_of[stretch] == usize::MAX {
                self.subtour_of[stretch] = subtours.len();
                let high = self.cuts[stretch] as usize;
                let low = (self.cuts[(stretch + self.cuts.len() - 1) % self.cuts.len()] as usize
                    + 1)
                    % count;
                size += (high + count - low) % count + 1;
                let is_forwards = parent.tour[low] == city;
                let exit = parent.tour[if is_forwards { high } else { low }];
                let inner = if low == high {
                    previous
                } else {
                    parent.links[exit as usize][usize::from(!is_forwards)]
                };
                let [a, b] = self.links[exit as usize];
                (previous, city) = (exit, if a == inner { b } else { a });
                stretch = self.stretch_of(city);
            }
            subtours.push((size, start));
        }
        subtours
    }

    /// The cheapest exchange of two edges that joins the subtour of a city to another.
    fn cheapest_join(&mut self, city: u32) -> Option<[u32; 4]> {
        let members: Vec<u32> = walk(&self.links, city, self.links[city as usize][0]).collect();
        members.iter().for_each(|&member| self.is_member[member as usize] = true);
        let distance = |a, b| self.cities.distance(a, b);
        let mut best = (f64::INFINITY, None);
        for &a in &members {
            for &c in self.cities.neighbours(a).iter().filter(|&&c| !self.is_member[c as usize]) {
                for b in self.links[a as usize] {
                    for d in self.links[c as usize] {
                        let cost =
                            distance(a, c) + distance(b, d) - distance(a, b) - distance(c, d);
                        if cost < best.0 {
                            best = (cost, Some([b, a, c, d]));
                        }
                    }
                }
                self.work += 2;
            }
        }
        members.iter().for_each(|&member| self.is_member[member as usize] = false);
        self.work += 2 * members.len() as u64;
        best.1
    }
}
