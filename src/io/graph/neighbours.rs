//! The clockwise neighbours of each vertex, from attributes that give an embedding.

use super::node_link;
use serde_json::value::RawValue;
use std::collections::HashMap;

/// Reads each node's `rotation`, which lists its neighbours counterclockwise. Drawing programs use
/// that name for an angle, which names no neighbours.
pub(super) fn from_rotations<'a>(
    rotations: impl Iterator<Item = &'a str>,
    index: &HashMap<&str, usize>,
) -> Option<Vec<Vec<usize>>> {
    let neighbours = |text: &str| {
        let ids: Vec<String> = match serde_json::from_str::<Vec<&RawValue>>(text) {
            Ok(list) => list.into_iter().map(node_link::name).collect(),
            Err(_) => text.split_whitespace().map(str::to_owned).collect(),
        };
        ids.iter().rev().map(|id| index.get(id.as_str()).copied()).collect()
    };
    let lists: Vec<Vec<usize>> = rotations.map(neighbours).collect::<Option<_>>()?;
    lists.iter().any(|list| list.len() > 1).then_some(lists)
}

/// Follows the `cw` attributes of a NetworkX `PlanarEmbedding` round each vertex.
pub(super) fn from_successors(
    mut following: HashMap<[usize; 2], usize>,
    count: usize,
) -> Vec<Vec<usize>> {
    let mut lists = vec![Vec::new(); count];
    let mut arcs: Vec<_> = following.keys().copied().collect();
    arcs.sort_unstable();
    arcs.dedup_by_key(|arc| arc[0]);
    for [from, mut to] in arcs {
        while let Some(next) = following.remove(&[from, to]) {
            lists[from].push(to);
            to = next;
        }
    }
    lists
}
