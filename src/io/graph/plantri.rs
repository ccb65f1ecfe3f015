//! The output of plantri: binary `planar_code`, or one graph a line in its ASCII form.

use super::choice::chosen;
use super::listing::Listing;
use crate::io::{Ledger, ReadOptions, Source};
use crate::{Error, Result};

const HEADER: &[u8] = b">>planar_code";

/// The clockwise neighbours of each vertex.
type Neighbours = Vec<Vec<usize>>;

pub(super) fn detect(source: &Source) -> bool {
    is_binary(source) || graphs(source).next().flatten().is_some()
}

fn is_binary(source: &Source) -> bool {
    source.bytes().starts_with(HEADER) || source.extension() == "planar_code"
}

/// Each graph of the file; nothing for a broken one.
fn graphs(source: &Source) -> Box<dyn Iterator<Item = Option<Neighbours>> + '_> {
    if is_binary(source) {
        let mut code = Code::new(source.bytes());
        Box::new(std::iter::from_fn(move || (!code.rest.is_empty()).then(|| code.graph())))
    } else {
        Box::new(source.text().lines().filter(|line| !line.trim().is_empty()).map(from_letters))
    }
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    ledger.set_format(if is_binary(source) { "planar_code" } else { "plantri ASCII" });
    let mut count = 0;
    for graph in graphs(source) {
        count += 1;
        if graph.is_none() {
            let message = format!("graph {count} is cut short or names a vertex that it lacks");
            return Err(Error::input(message));
        }
    }
    let clockwise = chosen(count, |index| graphs(source).nth(index)?, options, ledger)?;
    let mut listing = Listing::numbered(1, clockwise.len(), source, options)?;
    for (from, neighbours) in clockwise.iter().enumerate() {
        if !is_binary(source) {
            listing.vertices[from].id = Some(char::from(b'a' + from as u8).into());
        }
        for &to in neighbours {
            listing.add([from, to], 1.into(), Vec::new(), true)?;
        }
    }
    listing.clockwise = Some(clockwise);
    Ok(listing)
}

/// Reads a line such as `3 bc,ca,ab`.
fn from_letters(line: &str) -> Option<Neighbours> {
    let (count, lists) = line.trim().split_once(' ')?;
    let count: usize = count.parse().ok().filter(|count| (2..=30).contains(count))?;
    let vertex = |letter: u8| Some(usize::from(letter.checked_sub(b'a')?)).filter(|&it| it < count);
    let lists = lists.split(',').map(|list| list.bytes().map(vertex).collect());
    lists.collect::<Option<Neighbours>>().filter(|lists| lists.len() == count)
}

struct Code<'a> {
    rest: &'a [u8],
    /// Whether numbers of two bytes have the high one first, if the header says.
    big_endian: Option<bool>,
}

impl<'a> Code<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        let endings = [(&b"<<"[..], None), (b" le<<", Some(false)), (b" be<<", Some(true))];
        let after_header = endings.into_iter().find_map(|(ending, big_endian)| {
            Some(Self { rest: bytes.strip_prefix(HEADER)?.strip_prefix(ending)?, big_endian })
        });
        after_header.unwrap_or(Self { rest: bytes, big_endian: None })
    }

    /// A leading zero announces numbers of two bytes. Programs differ on their order.
    fn graph(&mut self) -> Option<Neighbours> {
        let Some(wide) = self.rest.strip_prefix(&[0]) else {
            return self.lists(|[byte]| usize::from(byte));
        };
        let orders = [true, false].into_iter().filter(|&it| self.big_endian != Some(!it));
        orders.collect::<Vec<_>>().into_iter().find_map(|big_endian| {
            self.rest = wide;
            let number = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
            self.lists(|bytes| usize::from(number(bytes)))
        })
    }

    fn lists<const N: usize>(&mut self, number: impl Fn([u8; N]) -> usize) -> Option<Neighbours> {
        let mut next = || {
            let (bytes, rest) = self.rest.split_first_chunk()?;
            self.rest = rest;
            Some(number(*bytes))
        };
        let count = next()?;
        let mut lists = vec![Vec::new(); count];
        for list in &mut lists {
            while let Some(neighbour) = next().filter(|&it| it <= count)?.checked_sub(1) {
                list.push(neighbour);
            }
        }
        Some(lists)
    }
}
