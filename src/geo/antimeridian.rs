//! Lines and rings that cross the 180th meridian, cut there as RFC 7946 asks.
//!
//! Before they are cut, each of their edges takes the short way round the globe.

use crate::plane::Xy;

/// A longitude that is at most one turn off, from −180 to 180.
pub(crate) fn wrapped(longitude: f64) -> f64 {
    if longitude.abs() > 180.0 { longitude - 360f64.copysign(longitude) } else { longitude }
}

/// The short way from one longitude to another. It is exact for two that are near the 180th.
pub(crate) fn eastwards(from: f64, to: f64) -> f64 {
    let border = 180f64.copysign(from);
    if (to - from).abs() > 180.0 { (border - from) + (to + border) } else { to - from }
}

/// A box of longitudes and latitudes. Across the 180th meridian its `west` is the greater.
pub(crate) struct Span {
    pub west: f64,
    pub east: f64,
    pub south: f64,
    pub north: f64,
}

impl Span {
    /// The least one round the places, if they lie within less than half of all longitudes.
    pub(crate) fn of(mut places: impl Iterator<Item = Xy>) -> Option<Self> {
        let [first, latitude] = places.next()?;
        let start = Self { west: first, east: first, south: latitude, north: latitude };
        let offset = |longitude| eastwards(first, longitude);
        let span = places.fold(start, |Self { west, east, south, north }, [x, y]| Self {
            west: if offset(x) < offset(west) { x } else { west },
            east: if offset(x) > offset(east) { x } else { east },
            south: south.min(y),
            north: north.max(y),
        });
        (offset(span.east) - offset(span.west) < 180.0).then_some(span)
    }
}

/// Puts each vertex on the 180th meridian on the side from which the line comes, so that a line
/// which only touches the meridian is not cut.
pub(crate) fn settle(line: &mut [Xy], closed: bool) {
    let mut off = line.iter().map(|it| it[0]).filter(|it| it.abs() < 180.0);
    let mut side = if closed { off.next_back() } else { off.next() }.unwrap_or(1.0);
    for [longitude, _] in line {
        if longitude.abs() == 180.0 {
            *longitude = 180f64.copysign(side);
        }
        side = *longitude;
    }
}

/// The parts of a [settled](settle) line between its crossings of the 180th meridian, in order.
/// There are none if it has no crossing.
pub(crate) fn arcs(line: &[Xy], closed: bool) -> Vec<Vec<Xy>> {
    let (mut arcs, mut arc) = (Vec::new(), Vec::new());
    for (index, &from) in line.iter().enumerate() {
        arc.push(from);
        let next = line.get(index + 1).or(line.first().filter(|_| closed));
        if let Some(&to) = next.filter(|to| (to[0] - from[0]).abs() > 180.0) {
            let (border, latitude) = (180f64.copysign(from[0]), crossing(from, to));
            arc.push([border, latitude]);
            arcs.push(std::mem::replace(&mut arc, vec![[-border, latitude]]));
        }
    }
    match arcs.first_mut() {
        Some(first) if closed => drop(first.splice(..0, arc)),
        Some(_) => arcs.push(arc),
        None => {}
    }
    arcs.iter_mut().for_each(Vec::dedup);
    arcs
}

/// The latitude at which an edge crosses, the same in both directions.
fn crossing(a: Xy, b: Xy) -> f64 {
    let (before, after) = if a[0] > b[0] { (a, b) } else { (b, a) };
    let share = (180.0 - before[0]) / eastwards(before[0], after[0]);
    if share < 1.0 { before[1] + share * (after[1] - before[1]) } else { after[1] }
}
