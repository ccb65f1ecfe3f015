//! The formats of nauty, one graph a line: graph6, digraph6 and sparse6.
//!
//! Each letter from `?` to `~` holds six bits. The number of vertices comes first. Then graph6 has
//! the upper triangle of the adjacency matrix by columns, digraph6 the whole matrix by rows, and
//! sparse6 a list of edges.

use super::choice::chosen;
use super::listing::Listing;
use crate::io::{Ledger, ReadOptions, Source};
use crate::{Error, Result};

const HEADERS: [&str; 3] = [">>graph6<<", ">>digraph6<<", ">>sparse6<<"];
/// A matrix takes one bit for an edge, so a small file could fill the memory.
const MOST_EDGES: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Dense,
    Directed,
    Sparse,
}

struct Code<'a> {
    kind: Kind,
    count: usize,
    letters: &'a [u8],
}

pub(super) fn detect(source: &Source) -> bool {
    let mut first = lines(source).take(20).peekable();
    HEADERS.iter().any(|header| source.text().trim_start().starts_with(header))
        || matches!(source.extension().as_str(), "g6" | "s6" | "d6" | "graph6" | "sparse6")
        || (first.peek().is_some() && first.all(|(_, line)| Code::new(line).is_some()))
}

/// The numbered lines that hold a graph. Files that were joined repeat their header.
fn lines(source: &Source) -> impl Iterator<Item = (usize, &str)> {
    let bare =
        source.text().lines().map(str::trim).map(|line| {
            HEADERS.iter().find_map(|header| line.strip_prefix(header)).unwrap_or(line)
        });
    (1..).zip(bare).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    if let Some((number, line)) = lines(source).find(|(_, line)| Code::new(line).is_none()) {
        let fault = match line.starts_with(';') {
            true => "incremental sparse6 is not read; convert it with nauty's `copyg -s`",
            false => "this is no whole graph in graph6, digraph6 or sparse6",
        };
        return Err(Error::input(fault).at_line(number));
    }
    let nth = |index| Code::new(lines(source).nth(index)?.1);
    let code = chosen(lines(source).count(), nth, options, ledger)?;
    ledger.set_format(HEADERS[code.kind as usize].trim_matches(['<', '>']));
    let mut listing = Listing::numbered(0, code.count, source, options)?;
    let edges = if code.kind == Kind::Sparse { code.listed_edges() } else { code.matrix_edges()? };
    for ends in edges {
        listing.add(ends, 1.into(), Vec::new(), code.kind == Kind::Directed)?;
    }
    Ok(listing)
}

impl<'a> Code<'a> {
    fn new(line: &'a str) -> Option<Self> {
        let (kind, letters) = match line.as_bytes() {
            [b':', rest @ ..] => (Kind::Sparse, rest),
            [b'&', rest @ ..] => (Kind::Directed, rest),
            all => (Kind::Dense, all),
        };
        if !letters.iter().all(|letter| (b'?'..=b'~').contains(letter)) {
            return None;
        }
        let (digits, letters) = match letters {
            [b'~', b'~', rest @ ..] => rest.split_at_checked(6)?,
            [b'~', rest @ ..] => rest.split_at_checked(3)?,
            _ => letters.split_at_checked(1)?,
        };
        let count = digits.iter().fold(0, |count, digit| count << 6 | u128::from(digit - b'?'));
        let bits = match kind {
            Kind::Dense => count * count.saturating_sub(1) / 2,
            Kind::Directed => count * count,
            Kind::Sparse => 6 * letters.len() as u128,
        };
        let count = usize::try_from(count).unwrap_or(usize::MAX);
        (bits.div_ceil(6) == letters.len() as u128).then_some(Self { kind, count, letters })
    }

    fn bits(&self) -> impl Iterator<Item = bool> {
        self.letters.iter().flat_map(|it| (0..6).rev().map(move |bit| (it - b'?') >> bit & 1 == 1))
    }

    fn matrix_edges(&self) -> Result<Vec<[usize; 2]>> {
        let (count, is_dense) = (self.count, self.kind == Kind::Dense);
        let cells = (0..count).flat_map(|outer| {
            let inner = 0..if is_dense { outer } else { count };
            inner.map(move |inner| if is_dense { [inner, outer] } else { [outer, inner] })
        });
        // By Euler's formula no planar graph has more, with two arcs for an edge and all loops.
        let most = MOST_EDGES.max(7 * count);
        let edges = cells.zip(self.bits()).filter_map(|(ends, is_set)| is_set.then_some(ends));
        let edges: Vec<_> = edges.take(most + 1).collect();
        if edges.len() > most {
            return Err(Error::limit(format!(
                "the graph has over {most} edges; give a sparser one"
            )));
        }
        Ok(edges)
    }

    /// Each item is a bit that steps to the next vertex, and a vertex. A greater one is a jump, and
    /// any other the end of an edge. The padding runs past the last vertex.
    fn listed_edges(&self) -> Vec<[usize; 2]> {
        let width = usize::BITS - self.count.saturating_sub(1).leading_zeros();
        let (mut bits, mut current, mut edges) = (self.bits(), 0, Vec::new());
        while let Some(steps) = bits.next() {
            // NetworkX gives a single vertex one bit too.
            let digit = |other: usize, _| Some(other << 1 | usize::from(bits.next()?));
            let Some(other) = (0..width.max(1)).try_fold(0, digit) else { break };
            current += usize::from(steps);
            if current.max(other) >= self.count {
                break;
            } else if other > current {
                current = other;
            } else {
                edges.push([other, current]);
            }
        }
        edges
    }
}
