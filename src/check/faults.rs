//! The collector of violations, which decides whether a check goes on after one.

use super::{Checked, Stop, Violation};

/// The most violations that a verdict lists.
pub(crate) const MOST_VIOLATIONS: usize = 1000;

/// The violations that a check has gone on from. The default has no room, so the first violation
/// ends the check. With room, `Ok` from a rule means only that the check can go on.
#[derive(Default)]
pub(crate) struct Faults {
    pub(super) found: Vec<Violation>,
    room: usize,
}

impl Faults {
    pub(crate) fn listing() -> Self {
        Self { found: Vec::new(), room: MOST_VIOLATIONS }
    }

    pub(crate) fn count(&self) -> usize {
        self.found.len()
    }

    /// Keeps the violation, or ends the check with it if there is no room.
    pub(super) fn add(&mut self, violation: Violation) -> Checked {
        if self.count() >= self.room {
            return Err(violation.into());
        }
        self.found.push(violation);
        Ok(())
    }

    pub(super) fn extend(&mut self, violations: impl IntoIterator<Item = Violation>) -> Checked {
        violations.into_iter().try_for_each(|violation| self.add(violation))
    }

    /// The result of a rule that holds; [adds](Self::add) the violation of one that does not.
    pub(super) fn note<T>(&mut self, checked: Checked<T>) -> Checked<Option<T>> {
        match checked {
            Err(Stop::Violated(violation)) => self.add(*violation).map(|()| None),
            other => other.map(Some),
        }
    }

    /// Whether a rule adds no violation. What presumes the rule may run only if so.
    pub(super) fn holds(&mut self, rule: impl FnOnce(&mut Self) -> Checked) -> Checked<bool> {
        let before = self.count();
        rule(self)?;
        Ok(self.count() == before)
    }
}
