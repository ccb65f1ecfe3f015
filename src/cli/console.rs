//! Results go to standard output, messages to standard error.

use crate::text::{one_line, printable};
use crate::{Error, Result, files};
use clap::builder::styling::{AnsiColor, Style};
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

/// Prints a result and a line end.
pub(super) fn print(text: &str) -> Result<()> {
    files::write_standard_output(format!("{}\n", printable(text)).as_bytes())
}

/// Prints a line to standard error, where a failure has nowhere to be reported.
pub(super) fn aside(text: &str) {
    let _ = writeln!(io::stderr(), "{}", printable(text));
}

pub(super) fn note(message: impl Display) {
    labelled("note:", AnsiColor::Cyan, message);
}

pub(super) fn error(error: &Error) {
    labelled("error:", AnsiColor::Red, error);
}

fn labelled(label: &str, color: AnsiColor, message: impl Display) {
    let style = if wants_color() { color.on_default().bold() } else { Style::new() };
    let _ = write!(io::stderr(), "{style}{label}{style:#} ");
    aside(&one_line(&message.to_string()));
}

fn wants_color() -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    io::stderr().is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}
