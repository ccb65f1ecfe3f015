//! Writing a certificate as JSON.

use crate::model::graph::{GraphSolution, Shape};
use crate::model::{Certificate, Coordinates, FORMAT, Geometric, Problem, VERSION};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Map, Value, json, value::RawValue};
use std::collections::BTreeMap;
use std::io::{self, Write};

impl Certificate {
    pub(crate) fn geometric(problem: Problem, body: Geometric) -> Self {
        match problem {
            Problem::Tours => Self::Tours(body),
            Problem::Separation => Self::Separation(body),
            Problem::Paths => Self::Paths(body),
        }
    }

    pub(crate) fn graph(shape: Shape, body: GraphSolution) -> Self {
        match shape {
            Shape::Tours => Self::GraphTours(body),
            Shape::Trees => Self::GraphTrees(body),
        }
    }

    /// The file's bytes; `meta` becomes its free top-level object.
    pub(crate) fn to_json(&self, meta: Option<&Value>) -> Vec<u8> {
        let file = File { format: FORMAT, version: VERSION, meta, body: self };
        let mut writer = serde_json::Serializer::with_formatter(Vec::new(), Layout::default());
        file.serialize(&mut writer).expect("a certificate has only string keys");
        let mut bytes = writer.into_inner();
        bytes.push(b'\n');
        bytes
    }
}

/// A certificate's `meta`: these members, and what is known of its coordinates.
pub(crate) fn meta(
    coordinates: &Coordinates,
    members: impl IntoIterator<Item = (String, Value)>,
) -> Option<Value> {
    let mut all = if let Value::Object(all) = json!(coordinates) { all } else { Map::new() };
    all.retain(|_, value| !matches!(value, Value::Null | Value::Bool(false)));
    all.extend(members);
    (!all.is_empty()).then(|| all.into())
}

impl Coordinates {
    /// What [`meta`] has written. Anyone may write there, so a member of another form is passed over.
    pub(crate) fn of_certificate(bytes: &[u8]) -> Self {
        #[derive(Deserialize)]
        struct File<'a> {
            #[serde(borrow)]
            meta: Members<'a>,
        }
        type Members<'a> = BTreeMap<String, &'a RawValue>;
        fn member<T: DeserializeOwned>(meta: &Members, name: &str) -> Option<T> {
            serde_json::from_str(meta.get(name)?.get()).ok()
        }
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let meta = serde_json::from_slice(bytes).map(|file: File| file.meta).unwrap_or_default();
        Self {
            crs: member(&meta, "crs"),
            axes: member(&meta, "axes"),
            degrees: member(&meta, "degrees").unwrap_or(false),
            projection: member(&meta, "projection"),
        }
    }
}

#[derive(Serialize)]
struct File<'a> {
    format: &'static str,
    version: u32,
    #[serde(flatten)]
    body: &'a Certificate,
    #[serde(skip_serializing_if = "Option::is_none")]
    meta: Option<&'a Value>,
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
