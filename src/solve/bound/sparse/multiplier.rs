//! A multiplier with momentum.
//!
//! A round is close to one step of the proximal point method, and some multipliers drift the same
//! way for dozens of rounds. So each round starts a little ahead, as in Nesterov's acceleration.

#[derive(Clone, Copy, Default)]
pub(super) struct Multiplier {
    pub value: f32,
    lead: f32,
    /// The rounds since it was last positive.
    pub idle: u8,
}

impl Multiplier {
    pub(super) fn new(value: f32) -> Self {
        Self { value, ..Self::default() }
    }

    /// Where the next round starts.
    pub(super) fn ahead(&self) -> f32 {
        self.value + self.lead
    }

    pub(super) fn move_to(&mut self, value: f32, momentum: f32) {
        let idle = if value > 0.0 { 0 } else { self.idle.saturating_add(1) };
        *self = Self { value, lead: momentum * (value - self.value), idle };
    }
}
