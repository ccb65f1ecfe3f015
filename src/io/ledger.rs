//! The account that every reader keeps.
//!
//! A reader *opens* an entry for each part that it finds in a file, before it looks at what the
//! part is. It *settles* those that it uses or knows to be irrelevant. Each flag that was given is
//! open from the start. Whatever is still open at the end is reported, so a part that a reader's
//! author never thought of is named, and not dropped.

use super::{Flag, ReadOptions, listed};
use crate::{Error, Result};
use serde::Serialize;
use std::collections::{BTreeMap, HashMap};
use std::fmt;

/// A kind of thing that a file has several of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Part {
    Column,
    /// Of a GeoJSON feature.
    Property,
    NodeAttribute,
    EdgeAttribute,
    GraphAttribute,
    Sheet,
    Layer,
    Section,
    /// What begins a line in a section or a header.
    Keyword,
    /// Of a JSON object.
    Member,
    /// Of XML.
    Element,
    /// Its name is its number.
    Line,
}

impl Part {
    /// The noun for one, and for several.
    fn nouns(self) -> [&'static str; 2] {
        match self {
            Self::Column => ["column", "columns"],
            Self::Property => ["property", "properties"],
            Self::NodeAttribute => ["node attribute", "node attributes"],
            Self::EdgeAttribute => ["edge attribute", "edge attributes"],
            Self::GraphAttribute => ["graph attribute", "graph attributes"],
            Self::Sheet => ["sheet", "sheets"],
            Self::Layer => ["layer", "layers"],
            Self::Section => ["section", "sections"],
            Self::Keyword => ["keyword", "keywords"],
            Self::Member => ["member", "members"],
            Self::Element => ["element", "elements"],
            Self::Line => ["line", "lines"],
        }
    }

    /// Most files have further fields, so the summary lists them, and no note.
    fn is_field(self) -> bool {
        self <= Self::GraphAttribute
    }

    fn phrase(self, names: &[String]) -> String {
        let is_number = |name: &str| name.bytes().all(|byte| byte.is_ascii_digit());
        let shown = |name: &String| match self {
            Self::Line | Self::Column if is_number(name) => name.clone(),
            _ => format!("{:?}", name.chars().take(60).collect::<String>()),
        };
        let noun = self.nouns()[usize::from(names.len() > 1)];
        format!("{noun} {}", listed(names.iter().map(shown)))
    }
}

/// What a column, a property or an attribute is used as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Role {
    X,
    Y,
    /// The second point of a pair.
    X2,
    Y2,
    /// Both coordinates, or the course of a curve or an edge.
    Geometry,
    Source,
    Target,
    Color,
    Weight,
    Id,
    Embedding,
}

impl fmt::Display for Role {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&format!("{self:?}").to_lowercase().replace("color", "colour"))
    }
}

/// A projection, and the greatest share by which it distorts a length at any of the points.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Distortion {
    pub to: String,
    pub distortion: f64,
}

impl Distortion {
    /// Rounded up, to two digits or a whole percent.
    pub(super) fn percent(share: f64) -> String {
        let places = (-1.0 - share.log10().floor()).clamp(0.0, 4.0);
        let steps = 10f64.powf(places);
        format!("{:.*}%", places as usize, (100.0 * share * steps).ceil() / steps)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Ledger {
    pub(super) format: String,
    pub(super) roles: BTreeMap<Role, String>,
    /// The coordinate reference system, as `EPSG:2056` where it has such a code.
    pub(super) crs: Option<String>,
    /// What the flags for street networks changed in a graph.
    pub(super) changes: super::graph::Changes,
    pub(super) projection: Option<Distortion>,
    /// Why the points had better be projected.
    pub(super) advice: Option<String>,
    /// For each part its place in the file's order, or nothing once it is settled.
    parts: HashMap<(Part, String), Option<usize>>,
    open_flags: Vec<Flag>,
    heeded: Vec<Flag>,
    has_heights: bool,
    notes: Vec<String>,
}

/// What a ledger has to report.
pub(super) struct Balance {
    /// The fields that were not used, as a phrase for each kind.
    pub unused: Vec<String>,
    pub notes: Vec<String>,
}

impl Ledger {
    /// The account of a reading with these options.
    pub(crate) fn new(options: &ReadOptions) -> Self {
        Self { open_flags: options.flags(), ..Self::default() }
    }

    /// Names the format, such as `CSV` or `GraphML`.
    pub(crate) fn set_format(&mut self, name: impl Into<String>) {
        self.format = name.into();
    }

    /// Takes the reference system that a part of the file names. All parts have to agree.
    pub(super) fn set_crs(&mut self, crs: String) -> Result<()> {
        match self.crs.get_or_insert_with(|| crs.clone()) {
            known if super::crs::are_same(known, &crs) => Ok(()),
            known => Err(Error::input(format!(
                "it mixes the reference systems {known:.40} and {crs:.40}; project all to one"
            ))),
        }
    }

    /// Some geometry has more than two coordinates.
    pub(super) fn note_heights(&mut self) {
        if !std::mem::replace(&mut self.has_heights, true) {
            self.note("heights and measures after x and y are left out");
        }
    }

    /// Enters parts of the file. One that is entered or settled already stays as it is.
    pub(crate) fn open(&mut self, part: Part, names: impl IntoIterator<Item = impl Into<String>>) {
        for name in names {
            let place = self.parts.len();
            self.parts.entry((part, name.into())).or_insert(Some(place));
        }
    }

    /// These parts are used, are known to be irrelevant, or have a note of their own.
    pub(crate) fn settle(
        &mut self,
        part: Part,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) {
        self.parts.extend(names.into_iter().map(|name| ((part, name.into()), None)));
    }

    /// Settles a part, and has the summary say what it is used as.
    pub(crate) fn assign(&mut self, role: Role, part: Part, name: &str) {
        self.settle(part, [name]);
        self.roles.insert(role, name.to_owned());
    }

    /// What the file calls its coordinates.
    pub(super) fn axes(&self) -> Option<[String; 2]> {
        let name = |role| {
            let name = self.roles.get(&role)?;
            Some(if name.parse::<usize>().is_ok() {
                format!("column {name}")
            } else {
                name.clone()
            })
        };
        Some([name(Role::X)?, name(Role::Y)?])
    }

    /// The flag, if it was given, decides something about this file.
    pub(crate) fn heed(&mut self, flag: Flag) {
        if !self.heeded.contains(&flag) {
            self.heeded.push(flag);
        }
    }

    /// Tells of an assumption, and of the flag that changes it.
    pub(crate) fn note(&mut self, sentence: impl Into<String>) {
        self.notes.push(sentence.into());
    }

    pub(crate) fn notes(&mut self, sentences: impl IntoIterator<Item = String>) {
        self.notes.extend(sentences);
    }

    /// Takes over the account of a further file, such as a table of colours.
    pub(crate) fn attach(&mut self, file: &str, mut other: Self) {
        std::mem::take(&mut other.heeded).into_iter().for_each(|flag| self.heed(flag));
        self.notes.extend(other.into_notes(file));
    }

    /// All that there is to report of a file that gets no summary, each with the file's name.
    pub(crate) fn into_notes(self, file: &str) -> Vec<String> {
        let Balance { unused, mut notes } = self.balance();
        notes.extend((!unused.is_empty()).then(|| format!("not used: {}", unused.join("; "))));
        notes.iter().map(|note| format!("{file}: {note}")).collect()
    }

    pub(super) fn balance(&self) -> Balance {
        let mut open: Vec<_> = self
            .parts
            .iter()
            .filter_map(|((part, name), at)| Some((*part, (*at)?, name)))
            .collect();
        open.sort_unstable();
        let (mut unused, mut notes) = (Vec::new(), self.notes.clone());
        for group in open.chunk_by(|a, b| a.0 == b.0) {
            let (part, names) = (group[0].0, Vec::from_iter(group.iter().map(|it| it.2.clone())));
            match part {
                _ if part.is_field() => unused.push(part.phrase(&names)),
                Part::Sheet | Part::Layer => notes
                    .push(format!("passed over {}; --sheet chooses another", part.phrase(&names))),
                _ => notes.push(format!("passed over {}", part.phrase(&names))),
            }
        }
        let idle = self.open_flags.iter().filter(|flag| !self.heeded.contains(flag));
        notes.extend(idle.map(|flag| format!("{flag} has no effect on this file")));
        Balance { unused, notes }
    }
}
