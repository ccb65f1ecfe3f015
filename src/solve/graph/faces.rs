//! The layers of a plane graph's faces, by breadth-first search of the dual.

use crate::check::graph::bound::rotation_system::RotationSystem;
use crate::model::graph::End;
use std::cmp::Reverse;
use std::collections::VecDeque;

/// The level of the face on the left of each dart in a breadth-first search of the dual, and
/// whether that search crossed each edge. Each component starts from its longest face.
pub(super) fn dual_levels(system: &RotationSystem) -> (Vec<usize>, Vec<bool>) {
    let next = &mut vec![None; system.at.len()];
    for ends in &system.rotation {
        for (&before, end) in ends.iter().zip(ends.iter().cycle().skip(1)) {
            next[end.opposite().0] = Some(before);
        }
    }
    let (mut faces, mut face_of) = (Vec::new(), vec![0; system.at.len()]);
    for start in 0..next.len() {
        let (mut face, mut dart) = (Vec::new(), End(start));
        while let Some(following) = next[dart.0].take() {
            face_of[dart.0] = faces.len();
            face.push(std::mem::replace(&mut dart, following));
        }
        faces.push(face);
    }
    let mut roots: Vec<usize> = (0..faces.len()).collect();
    roots.sort_by_key(|&face| Reverse(faces[face].len()));
    let (mut levels, mut crossed) = (vec![None; faces.len()], vec![false; system.weights.len()]);
    for root in roots {
        let mut queue = VecDeque::from([(root, 0, None::<End>)]);
        while let Some((face, level, entry)) = queue.pop_front() {
            if levels[face].is_none() {
                levels[face] = Some(level);
                entry.into_iter().for_each(|dart| crossed[dart.edge()] = true);
                queue.extend(
                    faces[face].iter().map(|&it| (face_of[it.opposite().0], level + 1, Some(it))),
                );
            }
        }
    }
    (face_of.into_iter().map(|face| levels[face].unwrap_or(0)).collect(), crossed)
}
