//! One reader for each input format.

pub(crate) mod curves;
pub(crate) mod formula;
pub(crate) mod graph;
mod options;
mod source;
pub(crate) mod table;

pub(crate) mod api {
    pub use super::options::{Coincident, DecimalMark, InputFormat, ReadOptions};
    pub use super::source::Source;
    pub use super::{Input, read_instance};
}

pub(crate) use options::{Coincident, DecimalMark, InputFormat, ReadOptions};
pub(crate) use source::Source;

use crate::model::Content;
use crate::{Error, Instance, Result};

/// An instance, and what the user should know of how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The points, graph or formula.
    pub instance: Instance,
    /// One sentence for each thing that the reader assumed or left out.
    pub notes: Vec<String>,
}

/// Reads coloured points, a graph or a formula, whichever the source holds.
pub fn read_instance(source: &Source, options: &ReadOptions) -> Result<Input> {
    let mut notes = Vec::new();
    let content = if graph::detect(source) {
        graph::read(source, options, &mut notes).map(Content::Graph)
    } else if formula::detect(source) {
        formula::read(source).map(Content::Formula)
    } else {
        Err(Error::input("this release cannot read points"))
    };
    Ok(Input { instance: Instance(content.map_err(|error| error.at(source.name()))?), notes })
}
