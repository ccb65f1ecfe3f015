//! Rows of cells.

use super::{ReadOptions, Source};
use crate::Result;

pub(crate) struct Table {
    pub header: Option<Vec<String>>,
    pub rows: Vec<Row>,
}

pub(crate) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Table {
    pub(crate) fn read(source: &Source, _: &ReadOptions) -> Result<Self> {
        let row = |(line, text): (usize, &str)| Row {
            line,
            cells: text.split(',').map(String::from).collect(),
        };
        let mut rows = (1..).zip(source.text().lines()).map(row);
        Ok(Self { header: rows.next().map(|row| row.cells), rows: rows.collect() })
    }
}
