//! Areas on the map of longitudes and latitudes, whose border is the 180th meridian and the poles.
//! Rings are broken where they meet it, and closed along it, as Weiler and Atherton clip polygons.

use super::antimeridian::{arcs, settle};
use crate::plane::{Xy, distance};
use std::collections::HashMap;

/// Anticlockwise, each after its side: the eastern, northern, western and southern one.
pub(crate) const CORNERS: [Xy; 4] =
    [[180.0, 90.0], [-180.0, 90.0], [-180.0, -90.0], [180.0, -90.0]];

pub(crate) fn is_on_border([longitude, latitude]: Xy) -> bool {
    longitude.abs() == 180.0 || latitude.abs() == 90.0
}

/// The simple rings on the map that bound the area on the left of these rings on the globe. They may
/// touch each other on the border. If none is anticlockwise, the area is the rest of the map.
pub(crate) fn clipped(rings: impl Iterator<Item = Vec<Xy>>) -> Vec<Vec<Xy>> {
    let (mut whole, mut inner) = (Vec::new(), Vec::new());
    for mut ring in rings {
        settle(&mut ring, true);
        let mut ring = Some(arcs(&ring, true).concat()).filter(|it| !it.is_empty()).unwrap_or(ring);
        let Some(first) = ring.iter().position(|&it| is_on_border(it)) else {
            whole.push(ring);
            continue;
        };
        ring.rotate_left(first);
        ring.push(ring[0]);
        let contacts = Vec::from_iter((0..ring.len()).filter(|&at| is_on_border(ring[at])));
        let apart = contacts.windows(2).filter(|pair| pair[1] > pair[0] + 1);
        inner.extend(apart.map(|pair| ring[pair[0]..=pair[1]].to_vec()));
    }
    whole.extend(closed(inner).into_iter().flat_map(loops));
    whole
}

/// Where an edge leaves the border: the side, how far along it, and which way the edge leans.
fn position([at, next]: [Xy; 2]) -> (usize, f64, f64) {
    let sides = [(0, 180.0), (1, 90.0), (0, -180.0), (1, -90.0)];
    let side = sides.iter().position(|&(axis, value)| at[axis] == value).unwrap_or(0);
    let along = |[x, y]: Xy| [y, -x, -y, x][side];
    (side, along(at), (along(next) - along(at)) / distance(at, next))
}

/// From the end of each arc, the ring follows the border anticlockwise to the next start.
fn closed(mut arcs: Vec<Vec<Xy>>) -> Vec<Vec<Xy>> {
    let start = |arc: &Vec<Xy>| position([arc[0], arc[1]]);
    arcs.sort_by(|a, b| start(a).partial_cmp(&start(b)).unwrap_or(std::cmp::Ordering::Equal));
    let starts: Vec<_> = arcs.iter().map(start).collect();
    let ring = |mut next: usize| {
        let mut ring = Vec::new();
        while let [.., before, last] = arcs[next][..] {
            let end = position([last, before]);
            ring.append(&mut arcs[next]);
            let after = starts.partition_point(|&start| start < end);
            next = after % starts.len();
            let sides = end.0..starts[next].0 + if after == starts.len() { 4 } else { 0 };
            ring.extend(sides.map(|side| CORNERS[side % 4]));
        }
        ring
    };
    (0..starts.len()).map(ring).collect()
}

/// Splits a ring wherever it comes back to a point of the border.
fn loops(ring: Vec<Xy>) -> Vec<Vec<Xy>> {
    let (mut loops, mut open, mut visits) = (Vec::new(), Vec::new(), HashMap::new());
    for at in ring {
        if is_on_border(at) {
            let earlier = visits.insert(at.map(f64::to_bits), open.len());
            if let Some(earlier) = earlier.filter(|&it| open.get(it) == Some(&at)) {
                loops.push(open.split_off(earlier));
                visits.insert(at.map(f64::to_bits), earlier);
            }
        }
        open.push(at);
    }
    loops.push(open);
    loops.retain(|it| it.len() > 2);
    loops
}

#[cfg(test)]
mod tests {
    use super::*;

    fn clip(rings: &[&[[i32; 2]]]) -> Vec<Vec<[i32; 2]>> {
        let rings = rings.iter().map(|ring| ring.iter().map(|at| at.map(f64::from)).collect());
        let whole = |ring: Vec<Xy>| ring.into_iter().map(|at| at.map(|it| it as i32)).collect();
        clipped(rings).into_iter().map(whole).collect()
    }

    const BOX: [[i32; 2]; 4] = [[170, 0], [-170, 10], [-170, 20], [170, 20]];

    #[test]
    fn a_ring_across_the_meridian_becomes_two() {
        let west = [[180, 20], [170, 20], [170, 0], [180, 5]];
        assert_eq!(clip(&[&BOX]), [west, [[-180, 5], [-170, 10], [-170, 20], [-180, 20]]]);
    }

    #[test]
    fn a_ring_round_a_pole_is_closed_through_the_pole_on_its_left() {
        let north = clip(&[&[[-120, 70], [0, 70], [120, 70]]]);
        assert_eq!(north[0][4..], [[180, 70], [180, 90], [-180, 90]]);
        let south = clip(&[&[[120, 70], [0, 70], [-120, 70]]]);
        assert_eq!(south[0][4..], [[-180, 70], [-180, -90], [180, -90]]);
    }

    #[test]
    fn a_ring_that_touches_the_meridian_stays_a_ring_of_its_own() {
        assert_eq!(clip(&[&[[180, 0], [-170, 0], [-170, 9]]]), [[[-180, 0], [-170, 0], [-170, 9]]]);
        let hole = [[180, 10], [175, 9], [175, 11]];
        let rings = clip(&[&BOX, &hole]);
        assert!(rings.len() == 3 && rings.contains(&hole.to_vec()), "{rings:?}");
    }
}
