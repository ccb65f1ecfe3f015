//! Why a job could not be done. A false claim is no error: it is a verdict.

use crate::text;
use std::fmt::Display;

/// The result of every fallible function of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A job that could not be done. The message is one line, and names the place and the way out.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The cause of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file or an option cannot be read or understood, or a file cannot be written.
    Input,
    /// The instance has no feasible solution.
    Infeasible,
    /// A stated limit on size, precision or work was passed.
    Limit,
    /// A fault of this crate, such as a solution that its own checker rejects.
    Internal,
}

impl Error {
    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    fn new(kind: ErrorKind, message: impl Display) -> Self {
        let message = text::one_line(&message.to_string());
        Self { kind, message }
    }

    pub(crate) fn input(message: impl Display) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    #[cfg(feature = "full")]
    pub(crate) fn infeasible(message: impl Display) -> Self {
        Self::new(ErrorKind::Infeasible, message)
    }

    pub(crate) fn limit(message: impl Display) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub(crate) fn internal(message: impl Display) -> Self {
        let advice = "this is a fault in noncrossing; please report it with the input";
        Self::new(ErrorKind::Internal, format!("{message} ({advice})"))
    }

    /// Puts a file name, a line or a field in front of the message.
    pub(crate) fn at(self, place: impl Display) -> Self {
        Self::new(self.kind, format!("{place}: {}", self.message))
    }

    #[cfg(feature = "full")]
    pub(crate) fn reworded(self, reword: impl FnOnce(&str) -> String) -> Self {
        Self::new(self.kind, reword(&self.message))
    }

    #[cfg(feature = "full")]
    pub(crate) fn at_line(self, line: usize) -> Self {
        self.at(format_args!("line {line}"))
    }
}
