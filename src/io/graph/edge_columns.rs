//! Which columns of an edge table hold the ends and the weight.

use super::attributes::END_NAMES;
use super::edge_rows::{EdgeRows, same};
use super::names::quoted;
use crate::io::table::Row;
use crate::io::table::numbers::{is_missing, is_number};
use crate::io::{Flag, Ledger, Part, ReadOptions, Role, listed};
use crate::{Error, Result};
use std::collections::HashSet;

const WEIGHT_NAMES: [&str; 7] = ["weight", "weights", "length", "cost", "distance", "dist", "w"];
const END_FLAGS: &str = "--source and --target";

/// The column that a flag gives by its name or its number.
fn given(table: &EdgeRows, wanted: &str) -> Option<usize> {
    let named =
        table.header.as_ref().and_then(|it| it.cells.iter().position(|it| same(it, wanted)));
    named.or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < table.width()))
}

/// The columns of the two ends.
pub(super) fn ends(
    table: &EdgeRows,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<[usize; 2]> {
    let both = |[u, v]: [&str; 2]| Some([table.column(&[u])?, table.column(&[v])?]);
    let named = END_NAMES.into_iter().find_map(both);
    let margin =
        table.rows.iter().map(|row| row.cells.iter().take_while(|it| it.is_empty()).count());
    let first = margin.min().unwrap_or(0).max(usize::from(table.has_index()));
    let mut ends = named.unwrap_or([first, first + 1]);
    let flags = [(Flag::Source, &options.source), (Flag::Target, &options.target)];
    for (end, (flag, wanted)) in ends.iter_mut().zip(flags) {
        let Some(wanted) = wanted else { continue };
        *end = given(table, wanted).ok_or_else(|| {
            let columns = listed((0..table.width()).map(|at| quoted(&table.name(at))));
            Error::input(format!("{flag} {wanted}: it is none of the columns {columns}"))
        })?;
        ledger.heed(flag);
    }
    if ends[0] == ends[1] {
        return Err(Error::input(format!("{END_FLAGS} must name two different columns")));
    }
    let [source, target] = ends.map(|end| table.name(end));
    if named.is_none() && (options.source.is_none() || options.target.is_none()) {
        refuse_other_tables(table)?;
        if table.header.is_some() {
            let [source, target] = [&source, &target].map(|name| quoted(name));
            ledger.note(format!(
                "the ends of an edge are columns {source} and {target}; {END_FLAGS} choose others"
            ));
        }
    }
    ledger.assign(Role::Source, Part::Column, &source);
    ledger.assign(Role::Target, Part::Column, &target);
    Ok(ends)
}

/// Refuses what would pass for edges in the first two columns, and is something else.
fn refuse_other_tables(table: &EdgeRows) -> Result<()> {
    let rows = &table.rows;
    let labels = usize::from(table.has_index());
    let is_labelled =
        |header: &Row| rows.iter().zip(1..).all(|(row, at)| row.cell(0) == header.cell(at));
    let is_square = rows.len() + labels == table.width() && rows.len() > 2;
    let has_labels =
        labels == 1 && rows.len() > 3 && table.header.as_ref().is_some_and(is_labelled);
    if is_square && (table.has_zero_diagonal() || has_labels) {
        return Err(Error::input(format!(
            "it is an adjacency matrix; convert it in Python: \
             nx.write_graphml(nx.from_numpy_array(A), OUT); if its rows are edges, give {END_FLAGS}"
        )));
    }
    if table.header.is_some() || table.width() != 3 {
        return Ok(());
    }
    let has_loop = |at: usize| rows.iter().any(|row| row.cell(at) == row.cell(at + 1));
    let is_counter = rows.iter().enumerate().all(|(at, row)| row.cell(0).parse() == Ok(at));
    if rows.len() > 2 && is_counter && has_loop(0) && !has_loop(1) {
        let fault =
            format!("column 1 may number the rows; say with {END_FLAGS} which are the ends");
        return Err(Error::input(fault));
    }
    let mut heads = HashSet::new();
    let names: HashSet<&str> = rows.iter().flat_map(|row| [row.cell(0), row.cell(1)]).collect();
    let may_be_neighbours = rows.iter().any(|row| row.cells.len() == 2)
        && rows.iter().all(|row| heads.insert(row.cell(0)))
        && rows.iter().filter_map(|row| row.cells.get(2)).all(|it| names.contains(it.as_str()));
    if may_be_neighbours {
        return Err(Error::input(
            "a third number in a line may be a weight or a further neighbour; give --source 1 \
             --target 2 for edges, or end the file's name with .adjlist",
        ));
    }
    Ok(())
}

/// The column of the weights. Without one, they may still be in dictionaries.
pub(super) fn weight(
    table: &EdgeRows,
    ends: [usize; 2],
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Option<usize>> {
    let is_plain = |cell: &str| !cell.is_empty() && !cell.starts_with('{');
    let mut filled = vec![None; table.width()];
    for row in &table.rows {
        let plain = filled.iter_mut().zip(&row.cells).filter(|(_, cell)| is_plain(cell));
        plain.for_each(|(first, _)| *first = first.or(Some(row)));
    }
    let is_further = |at: &usize| !ends.contains(at) && (*at > 0 || !table.has_index());
    let further: Vec<usize> =
        (0..filled.len()).filter(is_further).filter(|&at| filled[at].is_some()).collect();
    let is_numeric = |at: usize| {
        table.rows.iter().all(|row| is_missing(row.cell(at)) || is_number(row.cell(at)))
    };
    let is_nameless = further.iter().all(|&at| is_number(&table.name(at)));
    let named = WEIGHT_NAMES.iter().find_map(|name| table.column(&[name]));
    let usual = match further[..] {
        _ if !is_nameless => named.filter(|at| further.contains(at)),
        [only] if is_numeric(only) && (only > ends[0].min(ends[1])) => Some(only),
        _ => None,
    };
    match options.weight.as_deref() {
        Some("none") if given(table, "none").is_none() => {
            usual.inspect(|_| ledger.heed(Flag::Weight));
            Ok(None)
        }
        Some(wanted) => Ok(given(table, wanted).filter(|at| further.contains(at))),
        None if usual.is_none() && is_nameless && further.iter().any(|&at| at > ends[0]) => {
            let row = further.last().and_then(|&at| filled[at]).map_or(0, |row| row.line);
            Err(Error::input(
                "expected two vertices and perhaps a weight; if names hold blanks, separate the \
                 cells with tabs or commas, and else give --weight COLUMN or --weight none",
            )
            .at_line(row))
        }
        None => Ok(usual),
    }
}
