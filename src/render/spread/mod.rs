use super::scene::{Shape, Xy};

pub(super) struct LaneWidths {
    pub first: f64,
    pub next: f64,
}

pub(super) fn spread(_: &mut [Shape], _: &[Xy], _: LaneWidths) {}
