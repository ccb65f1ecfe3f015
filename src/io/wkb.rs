//! Well-known binary (WKB) in the forms of OGC, ISO and PostGIS, turned into WKT of two dimensions.

use crate::{Error, Result};
use std::fmt::Write;

/// How deep collections may lie within one another.
const MAX_DEPTH: usize = 32;
/// The flags that PostGIS sets in a type's code.
const HAS_Z: u32 = 1 << 31;
const HAS_M: u32 = 1 << 30;
const HAS_SRID: u32 = 1 << 29;

#[derive(Clone, Copy)]
enum Body {
    Position,
    Positions,
    Rings,
    /// Geometries. Those of the given type go without their name.
    Members(&'static str),
}

fn kind(code: u32) -> Option<(&'static str, Body)> {
    Some(match code {
        1 => ("POINT", Body::Position),
        2 => ("LINESTRING", Body::Positions),
        3 => ("POLYGON", Body::Rings),
        4 => ("MULTIPOINT", Body::Members("POINT")),
        5 => ("MULTILINESTRING", Body::Members("LINESTRING")),
        6 => ("MULTIPOLYGON", Body::Members("POLYGON")),
        7 => ("GEOMETRYCOLLECTION", Body::Members("")),
        8 => ("CIRCULARSTRING", Body::Positions),
        9 => ("COMPOUNDCURVE", Body::Members("LINESTRING")),
        10 => ("CURVEPOLYGON", Body::Members("LINESTRING")),
        11 => ("MULTICURVE", Body::Members("LINESTRING")),
        12 => ("MULTISURFACE", Body::Members("POLYGON")),
        15 => ("POLYHEDRALSURFACE", Body::Members("POLYGON")),
        16 => ("TIN", Body::Members("TRIANGLE")),
        17 => ("TRIANGLE", Body::Rings),
        _ => return None,
    })
}

/// What begins each geometry, and each member of one.
#[derive(Clone, Copy)]
struct Header {
    is_big_endian: bool,
    name: &'static str,
    body: Body,
    /// How many heights and measures follow each x and y.
    extras: usize,
    has_srid: bool,
}

impl Header {
    fn parse(bytes: &[u8]) -> Option<Self> {
        let &[order @ (0 | 1), a, b, c, d, ..] = bytes else { return None };
        let code = u32::from_le_bytes(if order == 0 { [d, c, b, a] } else { [a, b, c, d] });
        let iso = code & !(HAS_Z | HAS_M | HAS_SRID);
        let (name, body) = kind(iso % 1000).filter(|_| iso < 4000)?;
        let has_z = code & HAS_Z != 0 || matches!(iso / 1000, 1 | 3);
        let has_m = code & HAS_M != 0 || iso >= 2000;
        let (extras, has_srid) = (usize::from(has_z) + usize::from(has_m), code & HAS_SRID != 0);
        Some(Self { is_big_endian: order == 0, name, body, extras, has_srid })
    }
}

/// Whether the bytes begin as a geometry does.
pub(super) fn detect(bytes: &[u8]) -> bool {
    Header::parse(bytes).is_some()
}

/// An SRID becomes a prefix such as `SRID=2056;`.
pub(super) fn to_wkt(bytes: &[u8]) -> Result<String> {
    let mut reader = Reader { rest: bytes, wkt: String::new() };
    reader.geometry("", 0)?;
    if reader.rest.is_empty() { Ok(reader.wkt) } else { Err(fault("goes on after its end")) }
}

/// The WKT of a cell that holds WKB in hexadecimal, or as Python prints bytes.
pub(super) fn from_cell(cell: &str) -> Option<Result<String>> {
    let (bytes, is_whole) = match cell.as_bytes() {
        [b'b', quote @ (b'\'' | b'"'), text @ ..] if text.starts_with(b"\\x0") => {
            let inside = text.strip_suffix(&[*quote]);
            let (bytes, is_whole) = unescape(inside.unwrap_or(text));
            (bytes, is_whole && inside.is_some())
        }
        [b'\\' | b'0', b'x' | b'X', digits @ ..] | digits => {
            // An empty collection is the shortest geometry.
            if digits.len() < 18 || !matches!(digits, [b'0', b'0' | b'1', ..]) {
                return None;
            }
            let bytes: Vec<u8> = digits.chunks(2).map_while(hex_byte).collect();
            let is_whole = 2 * bytes.len() == digits.len();
            (bytes, is_whole)
        }
    };
    detect(&bytes).then(|| if is_whole { to_wkt(&bytes) } else { Err(fault("is cut short")) })
}

fn hex_byte(digits: &[u8]) -> Option<u8> {
    let digit = |at: usize| char::from(*digits.get(at)?).to_digit(16);
    Some((16 * digit(0)? + digit(1)?) as u8)
}

/// The bytes of a Python literal up to its first fault, and whether it has none.
fn unescape(mut text: &[u8]) -> (Vec<u8>, bool) {
    let mut bytes = Vec::new();
    loop {
        let (byte, length) = match text {
            [b'\\', b'x', digits @ ..] => (hex_byte(digits), 4),
            [b'\\', b'n', ..] => (Some(b'\n'), 2),
            [b'\\', b'r', ..] => (Some(b'\r'), 2),
            [b'\\', b't', ..] => (Some(b'\t'), 2),
            [b'\\', letter @ (b'\\' | b'\'' | b'"'), ..] => (Some(*letter), 2),
            [] | [b'\\' | 0x80.., ..] => (None, 0),
            [letter, ..] => (Some(*letter), 1),
        };
        let Some(byte) = byte else { return (bytes, text.is_empty()) };
        bytes.push(byte);
        text = &text[length..];
    }
}

fn fault(what: &str) -> Error {
    Error::input(format!("the WKB geometry {what}; export it again, or as WKT"))
}

struct Reader<'a> {
    rest: &'a [u8],
    wkt: String,
}

impl Reader<'_> {
    /// The next bytes, in little-endian order.
    fn take<const N: usize>(&mut self, header: Header) -> Result<[u8; N]> {
        let (bytes, rest) = self.rest.split_first_chunk().ok_or_else(|| fault("is cut short"))?;
        let mut bytes: [u8; N] = *bytes;
        self.rest = rest;
        if header.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    fn geometry(&mut self, unnamed: &str, depth: usize) -> Result<()> {
        if depth > MAX_DEPTH {
            return Err(Error::limit(format!("collections are nested more than {MAX_DEPTH} deep")));
        }
        let header =
            Header::parse(self.rest).ok_or_else(|| fault("is cut short or of no known type"))?;
        self.take::<5>(header)?;
        let srid = if header.has_srid { i32::from_le_bytes(self.take(header)?) } else { 0 };
        if srid > 0 && depth == 0 {
            self.wkt = format!("SRID={srid};");
        }
        if header.name != unnamed {
            self.wkt.extend([header.name, " "]);
        }
        match header.body {
            Body::Position => {
                match self.position(header)? {
                    [x, y] if x.is_nan() && y.is_nan() => self.wkt += "EMPTY",
                    [x, y] => _ = write!(self.wkt, "({x} {y})"),
                }
                Ok(())
            }
            Body::Positions => self.positions(header),
            Body::Rings => self.list(header, &|reader| reader.positions(header)),
            Body::Members(usual) => self.list(header, &|reader| reader.geometry(usual, depth + 1)),
        }
    }

    fn position(&mut self, header: Header) -> Result<[f64; 2]> {
        let position = [self.take(header)?, self.take(header)?].map(f64::from_le_bytes);
        (0..header.extras).try_for_each(|_| self.take::<8>(header).map(drop))?;
        Ok(position)
    }

    fn positions(&mut self, header: Header) -> Result<()> {
        self.list(header, &|reader| {
            reader.position(header).map(|[x, y]| _ = write!(reader.wkt, "{x} {y}"))
        })
    }

    /// Each item uses up bytes, so a false count soon fails.
    fn list(&mut self, header: Header, item: &dyn Fn(&mut Self) -> Result<()>) -> Result<()> {
        let count = u32::from_le_bytes(self.take(header)?);
        for index in 0..count {
            self.wkt += if index == 0 { "(" } else { ", " };
            item(self)?;
        }
        self.wkt += if count == 0 { "EMPTY" } else { ")" };
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const POINT: &str = "010100000000000000000004400000000000000C40";

    #[test]
    fn every_spelling_gives_the_geometry() {
        let python =
            r"b'\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x04@\x00\x00\x00\x00\x00\x00\x0c@'";
        let big_endian = "00000000014004000000000000400c000000000000";
        let iso_zm = format!("01B90B0000{0}{0}", &POINT[10..]);
        let with_z = format!("0101000080{}0000000000002240", &POINT[10..]);
        let prefixed = [format!("\\x{POINT}"), format!("0x{POINT}")];
        for cell in [POINT, python, big_endian, &iso_zm, &with_z, &prefixed[0], &prefixed[1]] {
            assert_eq!(from_cell(cell).unwrap().unwrap(), "POINT (2.5 3.5)", "{cell}");
        }
    }

    #[test]
    fn collections_empty_geometries_and_srids() {
        let (xy, empty) = (&POINT[10..], "0101000000000000000000F87F000000000000F87F");
        let polygon = format!("01030000000100000002000000{xy}{xy}");
        for (hex, wkt) in [
            (format!("010100002008080000{xy}"), "SRID=2056;POINT (2.5 3.5)"),
            (format!("010400000002000000{POINT}{empty}"), "MULTIPOINT ((2.5 3.5), EMPTY)"),
            (format!("010600000001000000{polygon}"), "MULTIPOLYGON (((2.5 3.5, 2.5 3.5)))"),
            (
                format!("010700000002000000{empty}010200000000000000"),
                "GEOMETRYCOLLECTION (POINT EMPTY, LINESTRING EMPTY)",
            ),
        ] {
            assert_eq!(from_cell(&hex).unwrap().unwrap(), wkt);
        }
    }

    #[test]
    fn other_cells_are_none_and_broken_ones_are_errors() {
        for cell in ["", "oak", "0101", "b'oak'", "POINT (1 2)", "012345678901234567890123"] {
            assert!(from_cell(cell).is_none(), "{cell}");
        }
        let (long, nested) = (format!("{POINT}00"), "010700000001000000".repeat(10_000));
        for cell in [&POINT[..41], &POINT[..40], &long, &nested, "0102000000FFFFFFFF"] {
            assert!(from_cell(cell).unwrap().is_err(), "{cell:.60}");
        }
    }
}
