//! A second search, in the layout that puts the fewest curves between close colours. For fences that
//! is a minimum spanning tree of the colours, by Kruskal's algorithm.

use super::room::mixed_edges;
use crate::check::DisjointSets;
use crate::check::patching::Rectangle;
use crate::model::{Curve, Problem, TerminalGroup};
use crate::planar::{Layout, Sites, Spreader, insertion_order};
use crate::solve::{Clock, search};
use fastrand::Rng;

/// The share of the work of the first search, which had to choose among layouts too.
const EFFORT: f64 = 0.3;

/// So many of the widest colours are tried in the outer region.
const ROOTS: usize = 4;

/// None if no layout has fewer curves between any two colours than another.
pub(super) fn roomiest(
    problem: Problem,
    terminals: &[TerminalGroup],
    seed: u64,
    clock: &Clock,
) -> Option<Vec<Curve>> {
    let count = terminals.len();
    if problem == Problem::Paths || count < 3 {
        return None;
    }
    let sites = Sites::for_closed_curves(problem, terminals).ok()?;
    let layouts = match problem {
        Problem::Tours => {
            vec![Layout::new(problem, &Vec::from_iter(0..count), &vec![None; count])]
        }
        _ => {
            let (tree, mut roots) = (spanning_tree(&sites, count), Vec::from_iter(0..count));
            roots.sort_by_cached_key(|&color| Rectangle::span_of(terminals[color].points.iter()));
            roots.into_iter().rev().take(ROOTS).map(|root| rooted(&tree, root)).collect()
        }
    };
    let rng = &mut Rng::with_seed(seed);
    let order = insertion_order(&sites, rng);
    let built =
        layouts.iter().filter_map(|it| search::extended(&sites, it, None, &order, clock, rng));
    let first = built.min_by(|a, b| a.length.total_cmp(&b.length))?;
    let first = Spreader::new(first)?.pulled_apart(problem, terminals).ok()?;
    Some(search::improved(problem, terminals, &first, seed, EFFORT, clock).ok()?.curves)
}

/// The neighbours of each colour.
fn spanning_tree(sites: &Sites, count: usize) -> Vec<Vec<usize>> {
    let (mut sets, mut neighbors) = (DisjointSets::new(count), vec![Vec::new(); count]);
    for [a, b] in mixed_edges(sites).into_iter().map(|ends| ends.map(|end| sites.color(end))) {
        if sets.unite(a, b) {
            neighbors[a].push(b);
            neighbors[b].push(a);
        }
    }
    neighbors
}

/// The fences of a tree whose root has the outer region.
fn rooted(neighbors: &[Vec<usize>], root: usize) -> Layout {
    let count = neighbors.len();
    let place = |color: usize| (color != root).then(|| color - usize::from(color > root));
    let (mut parents, mut open) = (vec![None; count], vec![(root, root)]);
    while let Some((color, parent)) = open.pop() {
        parents[color] = place(parent);
        open.extend(neighbors[color].iter().filter(|&&it| it != parent).map(|&it| (it, color)));
    }
    parents.remove(root);
    let colors: Vec<_> = (0..count).filter(|&color| color != root).collect();
    Layout::new(Problem::Separation, &colors, &parents)
}
