//! The counts of what was changed, for the summary and the JSON report.

use crate::text::count;
use serde::Serialize;

/// Each is there if its flag was given.
#[derive(Clone, Debug, Default, Serialize)]
pub(in crate::io) struct Changes {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) largest_component: Option<StrayPieces>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) overpasses: Option<Crossings>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub(super) struct StrayPieces {
    pub components_dropped: usize,
    pub vertices_dropped: usize,
    pub edges_dropped: usize,
    pub terminals_dropped: usize,
}

#[derive(Clone, Debug, Default, Serialize)]
pub(super) struct Crossings {
    pub crossings: usize,
    pub edges_dropped: usize,
    pub edges_split: usize,
    pub vertices_added: usize,
    /// Those of weight 0, between vertices at one position.
    pub links_added: usize,
}

impl Changes {
    /// One for each flag that changed something.
    pub(in crate::io) fn clauses(&self) -> impl Iterator<Item = String> {
        let pieces = self.largest_component.iter().filter(|it| it.components_dropped > 0);
        let crossings = self.overpasses.iter().filter(|it| it.crossings > 0);
        pieces.map(StrayPieces::clause).chain(crossings.map(Crossings::clause))
    }
}

impl StrayPieces {
    fn clause(&self) -> String {
        format!(
            "left out {} with {}, {} and {}",
            count(self.components_dropped, "stray piece"),
            vertices(self.vertices_dropped),
            count(self.edges_dropped, "edge"),
            count(self.terminals_dropped, "terminal"),
        )
    }
}

impl Crossings {
    pub(super) fn clause(&self) -> String {
        let crossings = count(self.crossings, "crossing");
        if self.edges_dropped > 0 {
            return format!("left out {} at {crossings}", count(self.edges_dropped, "edge"));
        }
        let (split, added) = (count(self.edges_split, "edge"), vertices(self.vertices_added));
        format!("joined {crossings}, splitting {split} and adding {added}")
    }
}

fn vertices(number: usize) -> String {
    format!("{number} {}", if number == 1 { "vertex" } else { "vertices" })
}
