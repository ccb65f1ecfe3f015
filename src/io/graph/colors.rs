//! The colours of a graph's vertices: from a table, from the file, or one for all.

use super::listing::Listing;
use crate::io::table::numbers::is_missing;
use crate::io::table::plain_rows;
use crate::io::{ReadOptions, Source};
use crate::{Error, Result};
use std::collections::{BTreeSet, HashMap};

/// The colour of terminals that have none of their own.
pub(super) const ONE_COLOR: &str = "terminal";

const VERTEX_NAMES: [&str; 5] = ["vertex", "node", "id", "osmid", "name"];
const COLOR_NAMES: [&str; 5] = ["color", "colour", "class", "group", "label"];

pub(super) fn settle(
    listing: &mut Listing,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<()> {
    if let Some(table) = &options.vertex_colors {
        from_table(listing, table, options).map_err(|error| error.at(table.name()))?;
    } else if !listing.colored {
        listing.vertices.iter_mut().for_each(|vertex| vertex.color = Some(ONE_COLOR.into()));
        if options.color.as_deref() != Some("none") {
            let advice = "--vertex-colors TABLE or --color ATTRIBUTE gives others";
            notes.push(format!("the file has no colours, so all vertices have one; {advice}"));
        }
    }
    if !options.exact_colors {
        let (mut spellings, mut merged) = (HashMap::new(), BTreeSet::new());
        for color in listing.vertices.iter_mut().filter_map(|vertex| vertex.color.as_mut()) {
            let first = spellings.entry(color.to_lowercase()).or_insert_with(|| color.clone());
            if first != color {
                merged.insert(format!(
                    "{color:?} is read as {first:?}; --exact-colors keeps them apart"
                ));
                color.clone_from(first);
            }
        }
        notes.extend(merged.into_iter().take(5));
    }
    Ok(())
}

/// Replaces all colours by those of a table. A table of one column lists terminals of one colour.
fn from_table(listing: &mut Listing, source: &Source, options: &ReadOptions) -> Result<()> {
    let ids = listing.vertices.iter().map(|vertex| vertex.id.as_deref().unwrap_or_default());
    let index: HashMap<&str, usize> = ids.zip(0..).collect();
    let rows = plain_rows(source, options)?;
    let first = &rows.first().ok_or_else(|| Error::input("it has no `vertex,color` rows"))?.cells;
    let column = |names: &[&str]| {
        names.iter().find_map(|name| first.iter().position(|it| it.eq_ignore_ascii_case(name)))
    };
    let is_header = column(&COLOR_NAMES).is_some()
        || (column(&VERTEX_NAMES).is_some() && !index.contains_key(first[0].as_str()));
    let vertex_column = column(&VERTEX_NAMES).filter(|_| is_header).unwrap_or(0);
    let color_column = column(&COLOR_NAMES).unwrap_or(usize::from(vertex_column == 0));
    let only_names = rows.iter().all(|row| row.cells.len() == 1);
    let mut colors = vec![None; index.len()];
    for row in &rows[usize::from(is_header)..] {
        let id = row.cell(vertex_column);
        let color = if only_names { ONE_COLOR } else { row.cell(color_column) };
        let fault = |what: &str| Error::input(format!("line {}: vertex {id:?} {what}", row.line));
        let tight: String = id.split_whitespace().collect();
        let vertex = index.get(id).or_else(|| index.get(tight.as_str()));
        let vertex =
            *vertex.ok_or_else(|| fault("is not in the graph; rows are `vertex,color`"))?;
        if !is_missing(color) && colors[vertex].replace(color).is_some_and(|old| old != color) {
            return Err(fault("already has another colour"));
        }
    }
    for (vertex, color) in listing.vertices.iter_mut().zip(colors) {
        vertex.color = color.map(str::to_owned);
    }
    Ok(())
}
