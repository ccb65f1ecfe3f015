//! The limits on the time, the work and the memory of the tables.

use crate::solve::Clock;

/// The clock is read after this many steps.
const STEPS_PER_TICK: u64 = 1 << 16;

/// Why the tables were left unfinished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Time,
    Work,
    Memory,
}

/// Counts the work and the states, and holds both to their limits.
pub(crate) struct Meter<'a> {
    clock: &'a Clock,
    most_steps: u64,
    most_states: usize,
    steps: u64,
    /// In the tables that are alive.
    pub(super) states: usize,
    /// The most that have been alive at once.
    pub peak: usize,
}

impl<'a> Meter<'a> {
    pub(in crate::solve) fn new(clock: &'a Clock, most_steps: u64, most_states: usize) -> Self {
        Self { clock, most_steps, most_states, steps: 0, states: 0, peak: 0 }
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Halt> {
        let tick = self.steps / STEPS_PER_TICK;
        self.steps += steps as u64;
        match self.steps / STEPS_PER_TICK > tick {
            true if self.clock.expired() => Err(Halt::Time),
            true if self.steps > self.most_steps => Err(Halt::Work),
            _ => Ok(()),
        }
    }

    /// The states that may still be added.
    pub(super) fn room(&self) -> usize {
        self.most_states.saturating_sub(self.states)
    }

    pub(super) fn find_room(&mut self, states: usize) -> Result<(), Halt> {
        self.peak = self.peak.max(self.states + states);
        if self.peak > self.most_states { Err(Halt::Memory) } else { Ok(()) }
    }
}
