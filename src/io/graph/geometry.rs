//! The position of a node and the course of an edge, as the text of one attribute.

use crate::exact::Point;
use crate::io::curves::wkt;
use crate::{Error, Result};

/// A list such as `[1, 2]`, `(1, 2)` or `1 2`, perhaps with a height.
pub(super) fn point(text: &str) -> Result<Point> {
    let separates = |letter: char| letter.is_whitespace() || "[](),!".contains(letter);
    match text.split(separates).filter(|word| !word.is_empty()).collect::<Vec<_>>()[..] {
        [x, y] | [x, y, _] => Ok(Point { x: x.parse()?, y: y.parse()? }),
        _ => Err(Error::input(format!("{text:.40} is not a position such as [1.5, 2]"))),
    }
}

/// The inner corners of a WKT line, if it joins the two positions in either direction.
pub(super) fn bends(line: &str, [tail, head]: [Option<&Point>; 2]) -> Option<Vec<Point>> {
    let line = Some(line).filter(|line| line.starts_with("LINESTRING"))?;
    let mut points = wkt::read(line, 1).ok()?.pop()?.points;
    points.dedup();
    // Programs print the line's ends with fewer digits than the nodes.
    let apart = |a: &Point, b: &Point| {
        let ([ax, ay], [bx, by]) = (a.to_f64(), b.to_f64());
        (ax - bx).hypot(ay - by) / (ax.abs() + ay.abs()).max(f64::MIN_POSITIVE)
    };
    let (first, last) = (points.first()?, points.last()?);
    let forwards = apart(first, tail?).max(apart(last, head?));
    let backwards = apart(first, head?).max(apart(last, tail?));
    if backwards < forwards {
        points.reverse();
    }
    points
        .get(1..points.len() - 1)
        .filter(|_| forwards.min(backwards) < 1e-6)
        .map(<[Point]>::to_vec)
}
