//! DIMACS graphs: `p sp` with arcs and perhaps a `.co` file, or `p edge` and `p tw` with edges.

use super::listing::Listing;
use super::records::{as_announced, each_record, first_record, vertex};
use crate::io::{Ledger, ReadOptions, Source};
use crate::{Error, Result};

pub(super) fn detect(source: &Source) -> bool {
    let first = first_record(source.text());
    ["p sp ", "p edge ", "p col ", "p tw ", "p aux sp"].iter().any(|it| first.starts_with(it))
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    let (mut listing, mut announced) = (Listing::default(), None);
    each_record(source.text(), ledger, |keyword, words| {
        let count = listing.vertices.len();
        match keyword {
            "p" if announced.is_none() => {
                if words.word("the problem")?.eq_ignore_ascii_case("aux") {
                    return Err(Error::input("these are only coordinates; give the .gr file"));
                }
                listing = Listing::numbered(words.count()?)?;
                announced = Some(words.count()?);
                Ok(())
            }
            "a" | "e" => {
                let ends = [words.vertex(count)?, words.vertex(count)?];
                let is_arc = keyword == "a";
                let weight =
                    if is_arc { words.number("the weight") } else { words.number_or_one() };
                listing.add(ends, weight?, Vec::new(), is_arc)
            }
            _ if keyword.starts_with('c') => Ok(()),
            _ => {
                let ends = [vertex(keyword, count)?, words.vertex(count)?];
                listing.add(ends, words.number_or_one()?, Vec::new(), false)
            }
        }
    })?;
    as_announced("edges", announced, listing.edge_count())?;
    let beside = source.path().map(|path| path.with_extension("co")).filter(|path| path.is_file());
    match (&options.coordinates, beside) {
        _ if options.ignore_coordinates => {}
        (Some(coordinates), _) => place(&mut listing, coordinates, ledger)?,
        (None, Some(path)) => {
            place(&mut listing, &Source::open(&path)?, ledger)?;
            ledger.note(format!("the coordinates are those of {}", path.display()));
        }
        (None, None) => {}
    }
    Ok(listing)
}

fn place(listing: &mut Listing, coordinates: &Source, ledger: &mut Ledger) -> Result<()> {
    let placed = each_record(coordinates.text(), ledger, |keyword, words| match keyword {
        "v" => {
            let vertex = words.vertex(listing.vertices.len())?;
            listing.vertices[vertex].position = Some(words.point()?);
            Ok(())
        }
        _ if keyword.starts_with(['c', 'p']) => Ok(()),
        _ => Err(Error::input("expected `v VERTEX X Y`")),
    });
    placed.map_err(|error| error.at(coordinates.name()))
}
