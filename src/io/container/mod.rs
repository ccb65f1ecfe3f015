//! Binary files that hold tables.

mod workbook;

use super::table::Row;
use super::{Ledger, ReadOptions, Source};
use crate::Result;

/// One table of a container. A geometry is given as WKT.
pub(super) struct Sheet {
    pub rows: Vec<Row>,
    /// Whether the format has a schema: then the first row has the names, and each other one is a
    /// record, even if it is empty.
    pub has_schema: bool,
}

pub(super) fn detect(source: &Source) -> bool {
    workbook::detect(source)
}

/// The table that was asked for, or else the only one that could be meant.
pub(super) fn sheet(
    source: &Source,
    options: &ReadOptions,
    is_record: &dyn Fn(&Row) -> bool,
    is_header: &dyn Fn(&Row) -> bool,
    ledger: &mut Ledger,
) -> Result<Sheet> {
    ledger.set_format("xlsx");
    Ok(Sheet { rows: workbook::rows(source, options, is_record, is_header)?, has_schema: false })
}
