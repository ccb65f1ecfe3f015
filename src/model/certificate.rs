//! The certificate file: a header, and a body that depends on the kind.

use super::graph::GraphSolution;
use super::patching::Patching;
use super::reduction::{Max2SatReduction, SteinerReduction};
use super::{Geometric, Problem};
use serde::Serialize;
use std::io::{self, Write};

pub(crate) const FORMAT: &str = "noncrossing-certificate";
pub(crate) const VERSION: u32 = 1;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum Certificate {
    Tours(Geometric),
    Separation(Geometric),
    Paths(Geometric),
    Patching(Patching),
    GraphTours(GraphSolution),
    GraphTrees(GraphSolution),
    #[serde(rename = "max2sat-reduction")]
    Max2SatReduction(Max2SatReduction),
    SteinerReduction(SteinerReduction),
}

impl Certificate {
    pub(crate) fn geometric(problem: Problem, body: Geometric) -> Self {
        match problem {
            Problem::Tours => Self::Tours(body),
            Problem::Separation => Self::Separation(body),
            Problem::Paths => Self::Paths(body),
        }
    }

    /// The value of the `kind` field.
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Tours(_) => "tours",
            Self::Separation(_) => "separation",
            Self::Paths(_) => "paths",
            Self::Patching(_) => "patching",
            Self::GraphTours(_) => "graph-tours",
            Self::GraphTrees(_) => "graph-trees",
            Self::Max2SatReduction(_) => "max2sat-reduction",
            Self::SteinerReduction(_) => "steiner-reduction",
        }
    }

    /// The file's bytes; `meta` becomes its free top-level object.
    pub(crate) fn to_json(&self, meta: Option<&serde_json::Value>) -> Vec<u8> {
        let file = File { format: FORMAT, version: VERSION, meta, body: self };
        let mut writer = serde_json::Serializer::with_formatter(Vec::new(), Layout::default());
        file.serialize(&mut writer).expect("a certificate has only string keys");
        let mut bytes = writer.into_inner();
        bytes.push(b'\n');
        bytes
    }
}

#[derive(Serialize)]
struct File<'a> {
    format: &'static str,
    version: u32,
    #[serde(flatten)]
    body: &'a Certificate,
    #[serde(skip_serializing_if = "Option::is_none")]
    meta: Option<&'a serde_json::Value>,
}

/// Compact JSON with a line for each top-level field and for each item of its list.
#[derive(Default)]
struct Layout {
    depth: usize,
}

impl Layout {
    fn separate<W: ?Sized + Write>(&self, out: &mut W, first: bool) -> io::Result<()> {
        out.write_all(if first { b"" } else { b"," })?;
        out.write_all(match self.depth {
            1 => b"\n ",
            2 => b"\n  ",
            _ => b"",
        })
    }
}

impl serde_json::ser::Formatter for Layout {
    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.begin_array_value(out, first)
    }

    fn end_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.end_array_value(out)
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.depth += 1;
        self.separate(out, first)
    }

    fn end_array_value<W: ?Sized + Write>(&mut self, _: &mut W) -> io::Result<()> {
        self.depth -= 1;
        Ok(())
    }
}
