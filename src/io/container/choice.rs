//! Which sheet or layer of a file is meant.

use super::{Entry, Extract};
use crate::io::table::Row;
use crate::io::{Ledger, Part, ReadOptions, listed};
use crate::{Error, Result};

/// The rows by which a table is judged.
const SAMPLE_ROWS: usize = 2000;
/// Among more tables than this the user has to choose, since each sample may take long.
const MAX_SAMPLED: usize = 1000;

pub(super) struct Judge<'a> {
    pub options: &'a ReadOptions,
    pub is_record: &'a dyn Fn(&Row) -> bool,
    pub is_header: &'a dyn Fn(&Row) -> bool,
}

/// What the first rows of a table show.
#[derive(Clone, Copy)]
struct Traits {
    is_known: bool,
    rows: usize,
    records: usize,
    has_header: bool,
    /// For a layer with geometries, whether they are of the kind that is looked for.
    geometry_fits: Option<bool>,
}

impl Traits {
    /// A table that cannot be read might hold anything.
    const UNKNOWN: Self = Self {
        is_known: false,
        rows: SAMPLE_ROWS,
        records: SAMPLE_ROWS,
        has_header: false,
        geometry_fits: None,
    };

    /// A remark with two numbers in it does not make a table.
    fn is_table(self) -> bool {
        (self.has_header && self.records > 0) || (self.records > 1 && 2 * self.records >= self.rows)
    }

    fn merit(self) -> (bool, bool, bool) {
        (self.is_table(), self.records > 0, self.has_header)
    }
}

pub(super) fn noun(part: Part) -> &'static str {
    if part == Part::Layer { "layer" } else { "sheet" }
}

fn names<'a, 'b: 'a>(entries: impl IntoIterator<Item = &'a Entry<'b>>) -> String {
    listed(entries.into_iter().map(|entry| format!("{:?}", entry.name)))
}

impl Judge<'_> {
    /// Opens every entry that holds anything. Nothing is chosen if all are empty.
    pub(super) fn choose<'a, 'b>(
        &self,
        entries: &'a [Entry<'b>],
        part: Part,
        ledger: &mut Ledger,
    ) -> Result<Option<&'a Entry<'b>>> {
        let (noun, wanted) = (noun(part), self.options.sheet.as_deref());
        let rows = if wanted.is_some() { 1 } else { SAMPLE_ROWS };
        let traits = |entry: &Entry| match entries.len() {
            2..=MAX_SAMPLED => (entry.read)(rows).map_or(Traits::UNKNOWN, |it| self.traits(&it)),
            _ => Traits::UNKNOWN,
        };
        let mut filled: Vec<_> = entries.iter().map(|entry| (entry, traits(entry))).collect();
        filled.retain(|(_, traits)| traits.rows > 0);
        ledger.open(part, filled.iter().map(|(entry, _)| &entry.name));
        if let Some(wanted) = wanted {
            let unknown =
                || Error::input(format!("--sheet {wanted}: the {noun}s are {}", names(entries)));
            return named(entries, wanted).map(Some).ok_or_else(unknown);
        }
        let (mut hidden, shown): (Vec<_>, Vec<_>) = filled.iter().partition(|it| it.0.is_hidden);
        hidden.retain(|(_, traits)| traits.is_table());
        if !hidden.is_empty() && !shown.iter().any(|(_, it)| it.records > 0 || it.has_header) {
            return Err(Error::input(format!(
                "its only tables are in hidden {noun}s, {}; choose one with --sheet",
                names(hidden.iter().map(|it| it.0))
            )));
        }
        match self.rivals(shown)[..] {
            [] => Ok(None),
            [only] => Ok(Some(only)),
            ref several => Err(Error::input(format!(
                "the {noun}s {} hold tables; choose one with --sheet",
                names(several.iter().copied())
            ))),
        }
    }

    /// Those that could be meant. A header decides only if it has the columns that flags name.
    fn rivals<T>(&self, mut tables: Vec<(T, Traits)>) -> Vec<T> {
        let mut prefer = |suits: &dyn Fn(Traits) -> bool| {
            if tables.iter().any(|(_, traits)| suits(*traits)) {
                tables.retain(|(_, traits)| suits(*traits));
            }
        };
        let is_name = |flag: &Option<String>| {
            flag.as_ref().is_some_and(|column| column.parse::<usize>().is_err())
        };
        if is_name(&self.options.x) || is_name(&self.options.y) {
            prefer(&|it| it.has_header && it.is_table());
        }
        // Nearly every layer has two numbers among its attributes.
        if tables.iter().any(|(_, it)| it.geometry_fits == Some(true)) {
            tables.retain(|(_, it)| it.geometry_fits.unwrap_or(it.has_header || !it.is_known));
        }
        let best = tables.iter().map(|(_, traits)| traits.merit()).max();
        tables.retain(|(_, traits)| traits.is_table() || Some(traits.merit()) == best);
        tables.into_iter().map(|(table, _)| table).collect()
    }

    fn traits(&self, extract: &Extract) -> Traits {
        let (header, body) = extract.rows.split_at(usize::from(extract.has_schema));
        let fits = |at: usize| {
            body.iter().any(|row| (self.is_record)(&Row::new(row.line, vec![row.cell(at).into()])))
        };
        Traits {
            is_known: true,
            rows: if body.is_empty() { 0 } else { extract.rows.len() },
            records: body.iter().filter(|row| (self.is_record)(row)).count(),
            has_header: if extract.has_schema { header } else { body }.iter().any(self.is_header),
            geometry_fits: extract.geometry.map(fits),
        }
    }
}

/// The entry with this name, or else with this number from 1.
fn named<'a, 'b>(entries: &'a [Entry<'b>], wanted: &str) -> Option<&'a Entry<'b>> {
    let exact = entries.iter().find(|entry| entry.name == wanted);
    exact
        .or_else(|| entries.iter().find(|entry| entry.name.eq_ignore_ascii_case(wanted)))
        .or_else(|| entries.get(wanted.parse::<usize>().ok()?.checked_sub(1)?))
}
