//! SteinLib's STP, and the PACE 2018 format, which is STP without its first line.

use super::colors::ONE_COLOR;
use super::listing::Listing;
use super::records::{Words, as_announced, each_record, first_record, place};
use crate::io::{Ledger, Part, ReadOptions, Source};
use crate::{Error, Result};

const MAGIC: &str = "33d32945";

/// The sections that are read, or that have no bearing on the problem.
const SECTIONS: [&str; 8] = [
    "comment",
    "comments",
    "graph",
    "terminals",
    "coordinates",
    "presolve",
    "nodeweights",
    "tree decomposition",
];

/// What a presolver records besides the fixed cost: bounds, and the way back to the first graph.
const PRESOLVE_RECORDS: [&str; 10] =
    ["date", "lower", "upper", "time", "orgnodes", "orgedges", "ea", "ec", "ed", "es"];

pub(super) fn detect(source: &Source) -> bool {
    let first = first_record(source.text());
    [MAGIC, "section graph", "section comment"].iter().any(|start| first.starts_with(start))
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    let has_magic = first_record(source.text()).starts_with(MAGIC);
    ledger.set_format(if has_magic { "STP" } else { "PACE" });
    let mut file = File::default();
    each_record(source.text(), ledger, |keyword, words, ledger| match keyword {
        "nodes" if file.section == "graph" && file.listing.vertices.is_empty() => {
            let vertices = Listing::numbered(1, words.count()?, source, options)?;
            file.listing = vertices;
            Ok(())
        }
        _ => file.record(keyword, words, ledger),
    })?;
    as_announced("edges", file.edges, file.listing.edge_count())?;
    as_announced("terminals", file.terminals, file.listed_terminals)?;
    if !file.section.is_empty() || !(file.has_eof || file.has_terminals) {
        let lacking = if file.section.is_empty() { "terminals" } else { "the END of a section" };
        return Err(Error::input(format!(
            "the file is cut short: it lacks {lacking} and EOF; if it is whole, end it with EOF"
        )));
    }
    if !file.has_eof {
        ledger.note("the file has no EOF, so further sections may have been cut off");
    }
    if file.is_spatial {
        ledger.note("coordinates that are not two-dimensional are left out");
    }
    file.listing.colored = file.has_terminals;
    Ok(file.listing)
}

#[derive(Default)]
struct File {
    listing: Listing,
    /// In lower case; empty between two.
    section: String,
    /// The numbers that are announced.
    edges: Option<usize>,
    terminals: Option<usize>,
    listed_terminals: usize,
    has_terminals: bool,
    has_eof: bool,
    is_spatial: bool,
}

impl File {
    fn record(&mut self, keyword: &str, words: &mut Words, ledger: &mut Ledger) -> Result<()> {
        let count = self.listing.vertices.len();
        match (self.section.as_str(), keyword) {
            (_, "section") => self.begin(&words.rest(), ledger)?,
            (_, "end" | "eof") => {
                words.rest();
                self.has_eof |= keyword == "eof";
                self.section.clear();
            }
            ("graph", "edges" | "arcs") => {
                self.edges = Some(words.count()?.saturating_add(self.edges.unwrap_or(0)));
            }
            ("graph", "e" | "a") => {
                let ends = [words.vertex(count)?, words.vertex(count)?];
                self.listing.add(ends, words.number("the weight")?, Vec::new(), keyword == "a")?;
            }
            ("terminals", "terminals") => self.terminals = Some(words.count()?),
            ("terminals", "t" | "root") => {
                self.listed_terminals += usize::from(keyword == "t");
                self.listing.vertices[words.vertex(count)?].color = Some(ONE_COLOR.into());
            }
            (section @ ("graph" | "terminals"), _) if keyword != "obstacles" => {
                return Err(Error::input(format!(
                    "`{keyword:.40}` is not part of a plain Steiner tree problem's {section} section"
                )));
            }
            ("coordinates", "dd") => place(&mut self.listing.vertices, words)?,
            ("coordinates", _) if keyword.bytes().all(|letter| letter == b'd') => {
                words.rest();
                self.is_spatial = true;
            }
            ("presolve", "fixed") => {
                let cost = words.number("the fixed cost")?;
                ledger.notes((!cost.is_zero()).then(|| {
                    format!("lengths leave out the Fixed cost of the Presolve section; add {cost}")
                }));
            }
            ("nodeweights", "nw") if !words.number("the weight")?.is_zero() => {
                return Err(Error::input(
                    "the NodeWeights section gives vertices weights, but only edges can have them; \
                     remove it to solve the problem without them",
                ));
            }
            ("presolve", _) if PRESOLVE_RECORDS.contains(&keyword) => drop(words.rest()),
            ("", MAGIC) => drop(words.rest()),
            // These lines stay open in the ledger, unless a guard above has read them.
            ("" | "graph" | "terminals" | "coordinates" | "presolve" | "nodeweights", _) => {}
            // The other sections are irrelevant, or are reported as a whole.
            _ => drop(words.rest()),
        }
        Ok(())
    }

    fn begin(&mut self, name: &[&str], ledger: &mut Ledger) -> Result<()> {
        let whole = name.join(" ");
        ledger.open(Part::Section, [&whole]);
        let first = name.first().ok_or_else(|| Error::input("the section has no name"))?;
        self.section = first.to_ascii_lowercase();
        if [&self.section, &whole.to_ascii_lowercase()].iter().any(|it| SECTIONS.contains(&&***it))
        {
            ledger.settle(Part::Section, [whole]);
        } else if self.section == "maximumdegrees" {
            ledger.note("a tree may pass the limits of the MaximumDegrees section");
        }
        self.has_terminals |= self.section == "terminals";
        Ok(())
    }
}
