//! Reading a certificate: first the header, which says how to read the rest.

use super::{Certificate, FORMAT, KINDS, VERSION, json};
use crate::exact::{Number, limit_exponents};
use crate::{Error, Result};
use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use std::fmt;

impl Certificate {
    pub(crate) fn from_json(bytes: &[u8]) -> Result<Self> {
        let text = std::str::from_utf8(bytes)
            .map_err(|error| Error::input(format!("not a certificate, which is UTF-8: {error}")))?;
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        limit_exponents(text)?;
        Ok(match kind(text)?.as_str() {
            "tours" => Self::Tours(body(text)?),
            "separation" => Self::Separation(body(text)?),
            "paths" => Self::Paths(body(text)?),
            "patching" => Self::Patching(body(text)?),
            "graph-tours" => Self::GraphTours(body(text)?),
            "graph-trees" => Self::GraphTrees(body(text)?),
            "max2sat-reduction" => Self::Max2SatReduction(body(text)?),
            "steiner-reduction" => Self::SteinerReduction(body(text)?),
            other => {
                let [known @ .., last] = KINDS;
                return Err(Error::input(format!(
                    "unknown kind {other:?}; this release checks {} and {last}",
                    known.join(", ")
                )));
            }
        })
    }
}

/// The kind of a file of the known format and version.
fn kind(text: &str) -> Result<String> {
    let mut header = Header::default();
    // The reader objects if it is left in the middle of the object; `body` reads the whole.
    let outcome = serde_json::Deserializer::from_str(text).deserialize_map(&mut header);
    let problem = match (header, outcome) {
        (Header { format: Some(format), .. }, _) if format != FORMAT => {
            format!("not a certificate: `format` is {format:?}, not {FORMAT:?}")
        }
        (Header { version: Some(version), .. }, _) if version != i64::from(VERSION).into() => {
            format!("this release reads version {VERSION} only, not version {version}")
        }
        (Header { format: Some(_), version: Some(_), kind: Some(kind) }, _) => return Ok(kind),
        (_, Err(error)) => format!("not a certificate: {error}"),
        (_, Ok(())) => "not a certificate: it needs `format`, `version` and `kind`".into(),
    };
    Err(Error::input(problem))
}

#[derive(Default)]
struct Header {
    format: Option<String>,
    version: Option<Number>,
    kind: Option<String>,
}

impl<'de> Visitor<'de> for &mut Header {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while self.format.is_none() || self.version.is_none() || self.kind.is_none() {
            match map.next_key::<String>()?.as_deref() {
                Some("format") => self.format = Some(map.next_value()?),
                Some("version") => {
                    let version = Number::from_json(map.next_value::<&RawValue>()?.get());
                    self.version = Some(version.map_err(serde::de::Error::custom)?);
                }
                Some("kind") => self.kind = Some(map.next_value()?),
                Some(_) => drop(map.next_value::<IgnoredAny>()?),
                None => break,
            }
        }
        Ok(())
    }
}

/// Reads all of the file but the header and `meta`.
fn body<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T> {
    json::read(text, &["format", "version", "kind", "meta"])
}
