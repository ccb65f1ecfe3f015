//! The rows of a format that has a schema, and stored values as the text of cells.

use super::Extract;
use crate::io::table::{CellBudget, Row};
use crate::io::{DecimalMark, wkb};
use crate::{Error, Result};
use std::collections::HashSet;
use std::fmt::Display;

const GEOMETRY: &str = "geometry";
/// A few bytes can describe any number of equal rows.
const MAX_ROWS: usize = 1 << 23;

pub(super) struct Records {
    extract: Extract,
    width: usize,
    budget: CellBudget,
}

impl Records {
    /// The column of the layer's geometry is renamed, and so is any other that has its new name.
    pub(super) fn new(mut names: Vec<String>, geometry: Option<usize>) -> Self {
        if let Some(geometry) = geometry {
            let taken: HashSet<String> = names.iter().map(|name| name.to_lowercase()).collect();
            let mut spare =
                (1..).map(|n| format!("{GEOMETRY}_{n}")).filter(|it| !taken.contains(it));
            for (column, name) in names.iter_mut().enumerate() {
                if column == geometry {
                    *name = GEOMETRY.into();
                } else if name.trim().eq_ignore_ascii_case(GEOMETRY) {
                    *name = spare.next().unwrap_or_default();
                }
            }
        }
        let (width, rows) = (names.len(), vec![Row::new(0, names)]);
        let extract = Extract { rows, has_schema: true, geometry, ..Extract::default() };
        Self { extract, width, budget: CellBudget::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.extract.rows.len() - 1
    }

    /// Refuses a number of further rows that would pass the limits.
    pub(super) fn expect(&self, rows: usize) -> Result<()> {
        let rows = rows.saturating_add(self.len());
        if rows > MAX_ROWS || rows.saturating_mul(self.width) > 4 * MAX_ROWS {
            return Err(Error::limit(format!(
                "its table passes the limit of {MAX_ROWS} rows or {} cells; export a part of it",
                4 * MAX_ROWS
            )));
        }
        Ok(())
    }

    pub(super) fn push(
        &mut self,
        line: usize,
        texts: impl IntoIterator<Item = Result<String>>,
    ) -> Result<()> {
        self.expect(1)?;
        let mut cells = Vec::with_capacity(self.width);
        for (column, text) in texts.into_iter().enumerate() {
            let text = text.map_err(|error| error.at(format!("record {line}")))?;
            self.budget.put(&mut cells, column, text)?;
        }
        self.extract.rows.push(Row::new(line, cells));
        Ok(())
    }

    pub(super) fn finish(self) -> Extract {
        self.extract
    }
}

/// The shortest decimal that gives the stored float, which is the one that was typed.
pub(super) fn decimal(value: impl Display, mark: Option<DecimalMark>) -> String {
    let text = value.to_string();
    if mark == Some(DecimalMark::Comma) { text.replace('.', ",") } else { text }
}

/// Bytes of no stated type: a geometry, text, or else their start in hexadecimal.
pub(super) fn blob(bytes: &[u8]) -> String {
    const SHOWN_BYTES: usize = 32;
    if let Some(Ok(wkt)) = wkb::detect(bytes).then(|| wkb::to_wkt(bytes)) {
        return wkt;
    }
    match str::from_utf8(bytes) {
        Ok(text) if !text.contains(|it: char| it.is_control() && !it.is_whitespace()) => {
            text.into()
        }
        _ => {
            let digits = bytes.iter().take(SHOWN_BYTES).map(|byte| format!("{byte:02x}"));
            let end = if bytes.len() > SHOWN_BYTES { "…" } else { "" };
            format!("0x{}{end}", digits.collect::<String>())
        }
    }
}
