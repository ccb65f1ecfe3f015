//! DIMACS graphs: `p sp` with arcs and perhaps a `.co` file, or `p edge` and PACE's `p tw` with
//! edges.

use super::listing::Listing;
use super::names::counted;
use super::records::{as_announced, each_record, first_record, place, vertex};
use crate::exact::limit_exponents;
use crate::io::{Flag, Ledger, ReadOptions, Source};
use crate::{Error, Result};

const PROBLEMS: [&str; 8] = ["sp", "edge", "edges", "col", "tw", "td", "ds", "aux"];

pub(super) fn detect(source: &Source) -> bool {
    let first = first_record(source.text());
    matches!(first.split(' ').collect::<Vec<_>>()[..], ["p", it, _, ..] if PROBLEMS.contains(&it))
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    ledger.set_format("DIMACS");
    let (mut listing, mut announced, mut node_lines) = (Listing::default(), None, 0);
    each_record(source.text(), ledger, |keyword, words, _| {
        let count = listing.vertices.len();
        match keyword {
            "p" if announced.is_some() => {
                return Err(Error::input("a second graph begins; put each in a file of its own"));
            }
            "p" => {
                if words.word("the problem")?.eq_ignore_ascii_case("aux") {
                    return Err(Error::input("these are only coordinates; give the .gr file"));
                }
                listing = Listing::numbered(1, words.count()?, source, options)?;
                announced = Some(words.count()?);
            }
            "a" | "e" => {
                let ends = [words.vertex(count)?, words.vertex(count)?];
                let is_arc = keyword == "a";
                let weight =
                    if is_arc { words.number("the weight") } else { words.number_or_one() };
                listing.add(ends, weight?, Vec::new(), is_arc)?;
            }
            "n" => {
                words.vertex(count)?;
                words.rest();
                node_lines += 1;
            }
            // How a generator made the graph. These lines stay open in the ledger.
            "d" | "v" | "x" => {}
            _ if keyword.starts_with('c') => drop(words.rest()),
            _ => {
                let ends = [vertex(keyword, count)?, words.vertex(count)?];
                listing.add(ends, words.number_or_one()?, Vec::new(), false)?;
            }
        }
        Ok(())
    })?;
    as_announced("edges", announced, listing.edge_count())?;
    if node_lines > 0 {
        ledger.note(format!(
            "passed over the vertices' values on {}: only edges have weights, and --vertex-colors \
             gives colours",
            counted(node_lines, "`n` line")
        ));
    }
    let beside = source.path().map(|path| path.with_extension("co")).filter(|path| path.is_file());
    match (&options.coordinates, beside) {
        (None, None) => {}
        _ if options.ignore_coordinates => ledger.heed(Flag::IgnoreCoordinates),
        (Some(coordinates), _) => {
            ledger.heed(Flag::Coordinates);
            read_coordinates(&mut listing, coordinates, ledger)?;
        }
        (None, Some(path)) => {
            read_coordinates(&mut listing, &Source::open(&path)?, ledger)?;
            ledger.note(format!("the coordinates are those of {}", path.display()));
        }
    }
    Ok(listing)
}

fn read_coordinates(listing: &mut Listing, source: &Source, ledger: &mut Ledger) -> Result<()> {
    let (mut account, count) = (Ledger::default(), listing.vertices.len());
    limit_exponents(source.text()).map_err(|error| error.at(source.name()))?;
    let placed = each_record(source.text(), &mut account, |keyword, words, account| {
        match keyword {
            "v" => place(&mut listing.vertices, words)?,
            "p" => {
                let announced = words.rest().last().and_then(|it| it.parse::<usize>().ok());
                account.notes(announced.filter(|&it| it != count).map(|announced| {
                    format!("{announced} vertices are announced, but the graph has {count}")
                }));
            }
            _ if keyword.starts_with('c') => drop(words.rest()),
            _ if keyword.starts_with('p') => {}
            _ => return Err(Error::input("expected `v VERTEX X Y`")),
        }
        Ok(())
    });
    placed.map_err(|error| error.at(source.name()))?;
    if listing.vertices.iter().all(|vertex| vertex.position.is_none()) {
        account.note("it has no `v VERTEX X Y` lines");
    }
    ledger.attach(source.name(), account);
    Ok(())
}
