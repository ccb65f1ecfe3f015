//! The colours of a graph's vertices: from a table, from the file, or one for all.

use super::color_table;
use super::listing::Listing;
use super::names::quoted;
use crate::Result;
use crate::io::table::numbers::is_missing;
use crate::io::{Flag, Ledger, ReadOptions, Role, colors, listed};
use crate::model::graph::Vertex;
use std::collections::{BTreeSet, HashMap, HashSet};

pub(super) use color_table::{ONE_COLOR, VERTEX_NAMES};

pub(super) fn settle(
    listing: &mut Listing,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<()> {
    if let Some(table) = &options.vertex_colors {
        let mut account = Ledger::default();
        let applied = color_table::apply(listing, table, options, &mut account, ledger);
        applied.map_err(|error| error.at(table.name()))?;
        ledger.attach(table.name(), account);
        ledger.heed(Flag::VertexColors);
        ledger.roles.insert(Role::Color, table.name().to_owned());
    } else if !listing.colored {
        listing.vertices.iter_mut().for_each(|vertex| vertex.color = Some(ONE_COLOR.into()));
        if options.color.as_deref() != Some("none") {
            let advice = "--vertex-colors TABLE or --color ATTRIBUTE gives others";
            ledger.note(format!("the file has no colours, so all vertices have one; {advice}"));
        }
    }
    drop_missing(&mut listing.vertices, ledger);
    drop_denials(listing, options, ledger);
    merge_spellings(&mut listing.vertices, options, ledger);
    Ok(())
}

/// Some words for a missing value could also be meant as names, so they get a note.
fn drop_missing(vertices: &mut [Vertex], ledger: &mut Ledger) {
    let dropped =
        vertices.iter_mut().filter_map(|vertex| vertex.color.take_if(|it| is_missing(it)));
    let is_doubtful = |word: &String| (1..=2).contains(&word.len()) || word.starts_with('#');
    let doubtful: BTreeSet<String> = dropped.filter(is_doubtful).collect();
    if !doubtful.is_empty() {
        let words = listed(doubtful.iter().map(|word| quoted(word)));
        ledger.note(format!("the vertices marked {words} have no colour, and are no terminals"));
    }
}

/// Truth values say whether a vertex is a terminal. So do 0 and 1, under a name that says so.
fn drop_denials(listing: &mut Listing, options: &ReadOptions, ledger: &mut Ledger) {
    let name = listing.color_name.as_deref().unwrap_or_default().to_lowercase();
    let is_mark = name.contains("terminal") || name.contains("required");
    let truth = |color: &str| match color.to_lowercase().as_str() {
        "true" | "yes" => Some(true),
        "false" | "no" => Some(false),
        "1" | "1.0" | "t" | "y" if is_mark => Some(true),
        "0" | "0.0" | "f" | "n" if is_mark => Some(false),
        _ => None,
    };
    let mut colors = listing.vertices.iter().filter_map(|vertex| vertex.color.as_deref());
    let denial = colors.clone().find(|color| truth(color) == Some(false)).map(quoted);
    let Some(denial) = denial.filter(|_| colors.all(|color| truth(color).is_some())) else {
        return;
    };
    ledger.heed(Flag::ExactColors);
    if !options.exact_colors {
        for vertex in &mut listing.vertices {
            vertex.color.take_if(|color| truth(color) == Some(false));
        }
        ledger.note(format!(
            "the vertices marked {denial} are no terminals; --exact-colors makes that a colour"
        ));
    }
}

/// Gives the vertices of `Red` and `red` the spelling that comes first.
fn merge_spellings(vertices: &mut [Vertex], options: &ReadOptions, ledger: &mut Ledger) {
    let mut seen = HashSet::new();
    let names = vertices.iter().filter_map(|vertex| vertex.color.as_deref());
    let names: Vec<&str> = names.filter(|&name| seen.insert(name)).collect();
    let targets = names.iter().zip(colors::merge_spellings(&names, options, ledger));
    let merged: HashMap<_, _> =
        targets.map(|(&name, target)| (name.to_owned(), names[target].to_owned())).collect();
    for color in vertices.iter_mut().filter_map(|vertex| vertex.color.as_mut()) {
        color.clone_from(&merged[color]);
    }
}
