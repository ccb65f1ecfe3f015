//! Which spots are neighbours.

use crate::check::bound::grid::Spot;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

/// A numbered point of a Delaunay triangulation.
pub(super) struct Numbered {
    position: Point2<f64>,
    pub number: u32,
}

impl HasPosition for Numbered {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position
    }
}

/// Of spots that coincide as floats, one is kept.
pub(super) fn delaunay(spots: impl Iterator<Item = Spot>) -> DelaunayTriangulation<Numbered> {
    let numbered = |(number, [x, y]): (u32, Spot)| {
        // A shift of a few units keeps spots off one line, which is slow to triangulate.
        let shift = f64::from(number.wrapping_mul(0x9E37_79B9) >> 24) / 64.0;
        let other = f64::from(number.wrapping_mul(0x85EB_CA6B) >> 24) / 64.0;
        Numbered { position: Point2::new(x as f64 + shift, y as f64 + other), number }
    };
    DelaunayTriangulation::bulk_load((0..).zip(spots).map(numbered).collect()).unwrap_or_default()
}
