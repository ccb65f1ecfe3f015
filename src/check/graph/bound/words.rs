//! The alphabet of the dynamic program: what lies on one edge in a shortest solution with the
//! fewest strands.

use crate::model::graph::Shape;

/// One strand, or two of a tour side by side. Two such strands share their blocks at both ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub color: usize,
    pub strands: u64,
}

/// At most three runs of alternating colours, in counterclockwise order round an end of the edge.
pub(crate) struct Word {
    pub runs: Vec<Run>,
    pub strands: u64,
    /// The number of the word that the other end sees.
    pub(super) reversed: u8,
    /// For each colour, the number of the word that stands for it in a problem of that colour alone.
    pub(super) alone: [u8; 2],
}

/// All words, numbered from the empty one. With one colour, word `n` has `n` strands.
pub(crate) fn alphabet(shape: Shape, colors: usize) -> Vec<Word> {
    let thickest = if shape == Shape::Tours { 2 } else { 1 };
    let mut all = vec![Vec::<Run>::new()];
    let mut extended = 0;
    while let Some(word) = all.get(extended).cloned() {
        extended += 1;
        // A tour lies on one side of the other, so it never has a single strand between the other's.
        if word.len() < 2 || (word.len() == 2 && word[1].strands == thickest) {
            for color in (0..colors).filter(|&it| word.last().is_none_or(|run| run.color != it)) {
                all.extend(
                    (1..=thickest).map(|strands| [&word[..], &[Run { color, strands }]].concat()),
                );
            }
        }
    }
    let word = |runs: &Vec<Run>| {
        let of = |color| runs.iter().filter(|run| run.color == color).map(|run| run.strands).sum();
        let strands: [u64; 2] = [of(0), of(1)];
        let reversed = all.iter().position(|other| other.iter().eq(runs.iter().rev()));
        Word {
            runs: runs.clone(),
            strands: strands[0] + strands[1],
            reversed: reversed.expect("the rules are symmetric") as u8,
            alone: strands
                .map(|count| if count == 0 { 0 } else { ((count - 1) % thickest + 1) as u8 }),
        }
    };
    all.iter().map(word).collect()
}

/// Whether a closed curve can meet two disjoint tours in this cyclic order. It must leave the side
/// of one tour that faces away from the other before it meets the other.
pub(crate) fn can_meet_tours<'a>(runs: impl Iterator<Item = &'a Run> + Clone) -> bool {
    [None, Some(0), Some(1)].into_iter().any(|start| {
        let cross = |behind: Option<usize>, run: &Run| match behind {
            Some(color) if color != run.color => None,
            _ if run.strands == 2 => Some(behind),
            _ => Some(behind.xor(Some(run.color))),
        };
        runs.clone().try_fold(start, cross) == Some(start)
    })
}
