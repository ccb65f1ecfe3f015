//! SteinLib's STP, and the PACE 2018 format, which is STP without its first line.

use super::colors::ONE_COLOR;
use super::listing::Listing;
use super::records::{as_announced, each_record, first_record};
use crate::io::{Ledger, ReadOptions, Source};
use crate::{Error, Result};

pub(super) fn detect(source: &Source) -> bool {
    let first = first_record(source.text());
    ["33d32945", "section graph", "section comment"].iter().any(|start| first.starts_with(start))
}

pub(super) fn read(source: &Source, _: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    let mut listing = Listing::default();
    let mut section = String::new();
    let (mut edges, mut terminals, mut listed_terminals) = (None::<usize>, None, 0);
    let mut is_spatial = false;
    each_record(source.text(), ledger, |keyword, words| {
        let count = listing.vertices.len();
        match (section.as_str(), keyword) {
            (_, "section") => {
                section = words.word("the name of the section")?.to_ascii_lowercase();
                listing.colored |= section == "terminals";
            }
            (_, "end" | "eof") => section.clear(),
            ("graph", "nodes") if count == 0 => {
                listing.vertices = Listing::numbered(words.count()?)?.vertices;
            }
            ("graph", "edges" | "arcs") => {
                edges = Some(words.count()?.saturating_add(edges.unwrap_or(0)));
            }
            ("graph", "e" | "a") => {
                let ends = [words.vertex(count)?, words.vertex(count)?];
                listing.add(ends, words.number("the weight")?, Vec::new(), keyword == "a")?;
            }
            ("terminals", "terminals") => terminals = Some(words.count()?),
            ("terminals", "t" | "root") => {
                listed_terminals += usize::from(keyword == "t");
                listing.vertices[words.vertex(count)?].color = Some(ONE_COLOR.into());
            }
            ("coordinates", "dd") => {
                let vertex = words.vertex(count)?;
                listing.vertices[vertex].position = Some(words.point()?);
            }
            ("coordinates", _) => is_spatial = true,
            ("graph" | "terminals", _) if keyword != "obstacles" => {
                return Err(Error::input(format!(
                    "`{keyword:.40}` is not part of a plain Steiner tree problem's {section} section"
                )));
            }
            _ => {}
        }
        Ok(())
    })?;
    as_announced("edges", edges, listing.edge_count())?;
    as_announced("terminals", terminals, listed_terminals)?;
    if is_spatial {
        ledger.note("coordinates that are not two-dimensional are left out");
    }
    Ok(listing)
}
