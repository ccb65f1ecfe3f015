//! The position of a node and the course of an edge, as the text of one attribute.

use super::literal;
use crate::exact::{Number, Point};
use crate::io::curves::wkt;
use crate::{Error, Result};

/// The attribute in which readers put the bends that a drawing program gave an edge, as
/// `x y, x y`.
pub(super) const DRAWN_BENDS: &str = "graphics.bends";

/// `[1, 2]`, `(1, 2)`, `1 2` or `POINT (1 2)`, perhaps with a height; or `{"x": 1, "y": 2}`.
pub(super) fn point(text: &str) -> Result<Point> {
    let fault = || Error::input(format!("{text:.40} is not a position such as [1.5, 2]"));
    if literal::is_dictionary(text) {
        let entries = literal::dictionary(text)?;
        let axis = |name| entries.iter().find(|it| it.0 == name).ok_or_else(fault)?.1.parse();
        return Ok(Point { x: axis("x")?, y: axis("y")? });
    }
    match words(text)[..] {
        [x, y] | [x, y, _] => Ok(Point { x: x.parse()?, y: y.parse()? }),
        _ => Err(fault()),
    }
}

/// The numbers of a list, without the names of types that WKT and NumPy print round them.
fn words(text: &str) -> Vec<&str> {
    let wkt = text.split_once('(').filter(|(kind, _)| kind.to_uppercase().contains("POINT"));
    let text = wkt.map_or(text, |(_, numbers)| numbers);
    let separates = |letter: char| letter.is_whitespace() || "[](),!".contains(letter);
    let is_value = |word: &&str| !word.is_empty() && !word.starts_with("np.") && *word != "array";
    text.split(separates).filter(is_value).collect()
}

pub(super) fn has_height(text: &str) -> bool {
    let numbers: Vec<_> = words(text).iter().map(|word| word.parse::<f64>()).collect();
    matches!(numbers[..], [Ok(_), Ok(_), Ok(height)] if height != 0.0)
}

/// One line in WKT, or a list of positions.
fn line(text: &str) -> Option<Vec<Point>> {
    if text.starts_with(['[', '(']) {
        return literal::items(text).iter().map(|item| point(item).ok()).collect();
    }
    let [line] = <[_; 1]>::try_from(wkt::shapes(text, 1).ok()?.lines).ok()?;
    Some(line.points)
}

/// The inner corners of a line, if it joins the two positions in either direction.
pub(super) fn bends(text: &str, [tail, head]: [&Point; 2]) -> Option<Vec<Point>> {
    let mut points = line(text)?;
    points.dedup();
    let apart = |a: &Point, b: &Point| {
        let ([ax, ay], [bx, by]) = (a.to_f64(), b.to_f64());
        (ax - bx).hypot(ay - by)
    };
    let (first, last) = (points.first()?, points.last()?);
    let forwards = apart(first, tail).max(apart(last, head));
    let backwards = apart(first, head).max(apart(last, tail));
    // Programs print the line's ends with fewer digits than the nodes, or snap only the nodes.
    let rounding = 1e-6 * first.to_f64().iter().map(|it| it.abs()).sum::<f64>();
    let length: f64 = points.windows(2).map(|pair| apart(&pair[0], &pair[1])).sum();
    let fits = forwards.min(backwards) <= rounding.max(length / 100.0);
    if backwards < forwards {
        points.reverse();
    }
    fits.then(|| points.get(1..points.len() - 1).unwrap_or_default().to_vec())
}

/// The points of [`DRAWN_BENDS`]. Some programs list the two ends among them.
pub(super) fn drawn_bends(text: &str, [tail, head]: [&Point; 2]) -> Option<Vec<Point>> {
    let mut points: Vec<_> = text.split(',').map(|it| point(it).ok()).collect::<Option<_>>()?;
    points.retain(|point| point != tail && point != head);
    points.dedup();
    Some(points)
}

/// The middle of a box along one axis.
pub(super) fn middle(start: &str, size: &str) -> Result<Number> {
    Ok(&start.parse::<Number>()? + &(&size.parse::<Number>()? * &Number::ratio(1, 2)))
}
