//! The courses to keep, as an independent set in the graph of their crossings: greedily, by least
//! degree.

use super::contacts::Contact;
use crate::io::graph::courses::Course;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(super) struct CrossingGraph<'a> {
    pub courses: &'a [Course],
    /// For each course, the others that it meets.
    pub crossed: Vec<Vec<usize>>,
}

impl<'a> CrossingGraph<'a> {
    pub(super) fn new(courses: &'a [Course], contacts: &[Contact]) -> Self {
        let mut crossed = vec![Vec::new(); courses.len()];
        for [a, b] in contacts.iter().map(|contact| contact.segments.map(|it| it.course)) {
            if a != b {
                crossed[a].push(b);
                crossed[b].push(a);
            }
        }
        for others in &mut crossed {
            others.sort_unstable();
            others.dedup();
        }
        Self { courses, crossed }
    }

    /// The edges of those courses that cross this one and are `counted`.
    pub(super) fn edges_across(&self, course: usize, counted: &[bool]) -> usize {
        let others = self.crossed[course].iter().filter(|&&other| counted[other]);
        others.map(|&other| self.courses[other].darts.len()).sum()
    }

    /// Adds courses until each other crosses a kept one. The one that rules out the fewest edges
    /// for each of its own goes first, and then the one of the least `rank`.
    pub(super) fn extend<R: Ord>(&self, kept: &mut [bool], rank: impl Fn(usize) -> R) {
        let is_open = |course: usize| !kept[course] && self.edges_across(course, kept) == 0;
        let mut open: Vec<bool> = (0..kept.len()).map(is_open).collect();
        let mut degrees: Vec<_> = (0..kept.len()).map(|it| self.edges_across(it, &open)).collect();
        let entry = |course: usize, degree: usize| {
            let per_edge = 60 * degree as u64 / self.courses[course].darts.len() as u64;
            Reverse((per_edge, rank(course), course))
        };
        let mut queue: BinaryHeap<_> =
            (0..kept.len()).filter(|&it| open[it]).map(|it| entry(it, degrees[it])).collect();
        while let Some(Reverse((.., course))) = queue.pop() {
            if !std::mem::take(&mut open[course]) {
                continue;
            }
            kept[course] = true;
            for &dropped in &self.crossed[course] {
                if std::mem::take(&mut open[dropped]) {
                    for &relieved in self.crossed[dropped].iter().filter(|&&it| open[it]) {
                        degrees[relieved] -= self.courses[dropped].darts.len();
                        queue.push(entry(relieved, degrees[relieved]));
                    }
                }
            }
        }
    }
}
