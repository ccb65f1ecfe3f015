//! The geometries of a .shp file, as WKT.

use crate::io::container::cursor::{Cursor, ensure};
use crate::io::container::damaged;
use crate::{Error, Result};

pub(super) const SIGNATURE: &[u8] = b"\0\0\x27\x0a";
const HEADER_BYTES: usize = 100;
const BOX_BYTES: usize = 32;
/// The shells that are tried for a hole that does not follow its own.
const MAX_SHELLS_TRIED: usize = 1000;

type Position = [f64; 2];

/// What follows the header of a .shp or a .shx file. Lengths count pairs of bytes.
fn body(file: &[u8]) -> Result<Cursor<'_>> {
    ensure(file.starts_with(SIGNATURE))?;
    let length = Cursor::at(file, 24)?.big(4)?.saturating_mul(2);
    file.get(HEADER_BYTES..length).map(Cursor).ok_or_else(damaged)
}

/// The bytes of each shape. The index decides, since an edit may leave a dead shape behind.
pub(super) fn locate<'a>(shp: &'a [u8], shx: Option<&[u8]>) -> Result<Vec<&'a [u8]>> {
    let record = |rest: &mut Cursor<'a>| -> Result<_> {
        let (number, length) = (rest.big(4)?, rest.big(4)?);
        Ok((number, rest.take(length.saturating_mul(2))?))
    };
    let (mut rest, mut shapes) = (body(shp)?, Vec::new());
    if let Some(shx) = shx {
        let mut bytes = 0;
        for entry in body(shx).map_err(|error| error.at("its .shx file"))?.0.chunks(8) {
            let offset = Cursor(entry).big(4)?.saturating_mul(2);
            let (_, shape) = record(&mut Cursor::at(shp, offset)?)?;
            bytes += shape.len();
            ensure(offset >= HEADER_BYTES && bytes <= shp.len())?;
            shapes.push(shape);
        }
        return Ok(shapes);
    }
    let mut first = None;
    while !rest.0.is_empty() {
        let (number, shape) = record(&mut rest)?;
        if number.checked_sub(*first.get_or_insert(number)) != Some(shapes.len()) {
            return Err(Error::input("its shapes are out of order; put its .shx file beside it"));
        }
        shapes.push(shape);
    }
    Ok(shapes)
}

/// Heights and measures follow the positions, and are left there.
pub(super) fn to_wkt(shape: &[u8]) -> Result<String> {
    let mut shape = Cursor(shape);
    Ok(match shape.little(4)? {
        0 => String::new(),
        1 | 11 | 21 => match positions(&mut shape, 1)?[..] {
            // Below this a number stands for no data.
            [[x, y]] if x > -1e38 || y > -1e38 => format!("POINT ({x} {y})"),
            _ => "POINT EMPTY".into(),
        },
        8 | 18 | 28 => {
            shape.take(BOX_BYTES)?;
            let count = shape.little(4)?;
            format!("MULTIPOINT {}", list(positions(&mut shape, count)?.chunks(1).map(path)))
        }
        3 | 13 | 23 => one_or_many("LINESTRING", parts(shape)?.iter().map(|it| path(it)).collect()),
        5 | 15 | 25 => one_or_many("POLYGON", polygons(&parts(shape)?)),
        31 => return Err(Error::input("it is a multipatch; export the layer in two dimensions")),
        _ => return Err(damaged()),
    })
}

fn positions(shape: &mut Cursor, count: usize) -> Result<Vec<Position>> {
    (0..count).map(|_| Ok([shape.double()?, shape.double()?])).collect()
}

fn parts(mut shape: Cursor) -> Result<Vec<Vec<Position>>> {
    shape.take(BOX_BYTES)?;
    let (parts, points) = (shape.little(4)?, shape.little(4)?);
    let mut starts = (0..parts).map(|_| shape.little(4)).collect::<Result<Vec<_>>>()?;
    starts.push(points);
    ensure(starts[0] == 0 && starts.is_sorted())?;
    starts.windows(2).map(|ends| positions(&mut shape, ends[1] - ends[0])).collect()
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    if items.is_empty() { "EMPTY".into() } else { format!("({})", items.join(", ")) }
}

fn path(positions: &[Position]) -> String {
    list(positions.iter().map(|[x, y]| format!("{x} {y}")))
}

fn one_or_many(name: &str, bodies: Vec<String>) -> String {
    match &bodies[..] {
        [body] => format!("{name} {body}"),
        _ => format!("MULTI{name} {}", list(bodies)),
    }
}

/// Shells run clockwise and holes the other way. A hole that lies in no shell is a shell that a
/// script wrote the wrong way round.
fn polygons(rings: &[Vec<Position>]) -> Vec<String> {
    let boxes: Vec<_> = rings.iter().map(|ring| bounds(ring)).collect();
    let (shells, holes): (Vec<usize>, Vec<usize>) =
        (0..rings.len()).partition(|&ring| is_clockwise(&rings[ring]));
    let mut members = vec![Vec::new(); rings.len()];
    shells.iter().for_each(|&shell| members[shell].push(shell));
    for hole in holes {
        let encloses = |shell: &&usize| {
            let ([low, high], [inner_low, inner_high]) = (boxes[**shell], boxes[hole]);
            (0..2).all(|axis| low[axis] <= inner_low[axis] && inner_high[axis] <= high[axis])
        };
        let before = shells[..shells.partition_point(|&shell| shell < hole)].last();
        let shell = before.into_iter().chain(shells.iter().take(MAX_SHELLS_TRIED)).find(encloses);
        members[*shell.unwrap_or(&hole)].push(hole);
    }
    members.retain(|polygon| !polygon.is_empty());
    members.iter().map(|polygon| list(polygon.iter().map(|&ring| path(&rings[ring])))).collect()
}

fn bounds(ring: &[Position]) -> [Position; 2] {
    ring.iter().fold([[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]], |[low, high], &[x, y]| {
        [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
    })
}

/// The area is summed from the first position, so that large coordinates do not swamp it.
fn is_clockwise(ring: &[Position]) -> bool {
    let Some(&[x, y]) = ring.first() else { return true };
    let cross = |it: &[Position]| (it[0][0] - x) * (it[1][1] - y) - (it[1][0] - x) * (it[0][1] - y);
    ring.windows(2).map(cross).sum::<f64>() <= 0.0
}
