//! Well-known text: any number of geometries, with or without heights and an `SRID=...;` prefix.

use super::Polyline;
use crate::exact::{Number, Point};
use crate::io::Ledger;
use crate::{Error, Result};
use std::collections::BTreeSet;

/// How deep collections may lie within one another.
const MAX_DEPTH: usize = 32;

/// Reads the part of a geometry after its name, given how deep it lies.
type Body<'a> = fn(&mut Parser<'a>, usize) -> Result<()>;

/// All that some geometries consist of.
#[derive(Default)]
pub(in crate::io) struct Shapes {
    pub lines: Vec<Polyline>,
    pub points: Vec<Point>,
    /// Whether any is of a type other than points, even an empty one.
    pub has_lines: bool,
    has_heights: bool,
    srids: BTreeSet<u32>,
}

impl Shapes {
    /// Enters what the geometries say beside their x and y.
    pub(in crate::io) fn enter(&self, ledger: &mut Ledger) -> Result<()> {
        if self.has_heights {
            ledger.note_heights();
        }
        self.srids.iter().try_for_each(|srid| ledger.set_crs(format!("EPSG:{srid}")))
    }
}

/// Reads a text that begins on this line of its file.
pub(in crate::io) fn shapes(text: &str, first_line: usize) -> Result<Shapes> {
    let mut parser = Parser::new(text);
    parser.geometries().map_err(|error| {
        error.at_line(first_line + text[..text.len() - parser.rest.len()].matches('\n').count())
    })?;
    Ok(parser.shapes)
}

/// Whether the text begins with a geometry.
pub(in crate::io) fn detect(text: &str) -> bool {
    let mut parser = Parser::new(text);
    parser.name().is_some() && (parser.take("(") || parser.take("EMPTY"))
}

/// Whether the text begins with a geometry that runs over several lines.
pub(in crate::io) fn is_wrapped(text: &str) -> bool {
    let first = text.trim_start().lines().next().unwrap_or_default();
    detect(text) && first.matches('(').count() > first.matches(')').count()
}

/// Each geometry on the line where it begins, with empty lines for the rest of it.
pub(in crate::io) fn unwrapped(text: &str) -> String {
    let (mut joined, mut depth, mut owed) = (String::new(), 0, 0);
    for line in text.lines() {
        joined += line;
        depth = (depth + line.matches('(').count()).saturating_sub(line.matches(')').count());
        owed += 1;
        joined += &if depth > 0 { " ".into() } else { "\n".repeat(std::mem::take(&mut owed)) };
    }
    joined
}

struct Parser<'a> {
    /// The text from the next token on.
    rest: &'a str,
    shapes: Shapes,
    /// How many numbers the positions of this geometry have, once that is known.
    dimension: Option<usize>,
    /// How many its tag allows.
    most: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        Self { rest: text.trim_start(), shapes: Shapes::default(), dimension: None, most: 4 }
    }

    /// A mark of punctuation or a word; empty at the end.
    fn peek(&self) -> &'a str {
        let end =
            self.rest.find(|letter: char| letter.is_whitespace() || "(),;\"".contains(letter));
        &self.rest[..end.map_or(self.rest.len(), |end| end.max(1))]
    }

    fn advance(&mut self) {
        self.rest = self.rest[self.peek().len()..].trim_start();
    }

    fn take(&mut self, token: &str) -> bool {
        let found = self.peek().eq_ignore_ascii_case(token);
        if found {
            self.advance();
        }
        found
    }

    fn expected(&self, what: &str) -> Error {
        match self.peek() {
            "" => Error::input(format!("expected {what}, but the file ends")),
            token => Error::input(format!("expected {what}, not `{token:.40}`")),
        }
    }

    fn geometries(&mut self) -> Result<()> {
        while !self.rest.is_empty() {
            if ![";", ",", "\""].into_iter().any(|separator| self.take(separator)) {
                self.geometry(0)?;
            }
        }
        Ok(())
    }

    fn geometry(&mut self, depth: usize) -> Result<()> {
        if depth > MAX_DEPTH {
            return Err(Error::limit(format!("collections are nested more than {MAX_DEPTH} deep")));
        }
        let known = "WKT of straight segments, such as POINT, LINESTRING or POLYGON";
        let body = self.name().ok_or_else(|| self.expected(known))?;
        body(self, depth)
    }

    /// Takes the name of a geometry, with the tags before and after it.
    fn name(&mut self) -> Option<Body<'a>> {
        if let Some(srid) = self.peek().to_ascii_uppercase().strip_prefix("SRID=") {
            self.shapes.srids.extend(srid.parse().ok().filter(|&srid: &u32| srid > 0));
            self.advance();
            self.take(";");
        }
        let word = self.peek().to_ascii_uppercase();
        let kind = word.trim_end_matches(['Z', 'M']);
        let body: Body<'a> = match kind {
            "POINT" | "MULTIPOINT" => |parser, _| parser.list(Self::lone_point).map(drop),
            "LINESTRING" | "LINEARRING" => |parser, _| parser.line(),
            "MULTILINESTRING" => |parser, _| parser.list(Self::line).map(drop),
            "POLYGON" | "TRIANGLE" => |parser, _| parser.polygon(),
            "MULTIPOLYGON" => |parser, _| parser.list(Self::polygon).map(drop),
            "GEOMETRYCOLLECTION" => {
                |parser, depth| parser.list(|p| p.geometry(depth + 1)).map(drop)
            }
            _ => return None,
        };
        self.advance();
        let apart = ["Z", "M", "ZM"].into_iter().find(|tag| self.take(tag)).unwrap_or_default();
        let tags = word.len() - kind.len() + apart.len();
        (self.dimension, self.most) = (None, if tags == 1 { 3 } else { 4 });
        self.shapes.has_lines |= !kind.ends_with("POINT") && kind != "GEOMETRYCOLLECTION";
        Some(body)
    }

    /// `EMPTY`, or items between brackets and commas.
    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        if self.take("EMPTY") {
            return Ok(Vec::new());
        }
        if !self.take("(") {
            return Err(self.expected("`(`"));
        }
        let mut items = vec![item(self)?];
        while self.take(",") {
            items.push(item(self)?);
        }
        if self.take(")") { Ok(items) } else { Err(self.expected("`,` or `)`")) }
    }

    fn line(&mut self) -> Result<()> {
        let points = self.list(Self::point)?;
        self.shapes.lines.push(Polyline::line(points));
        Ok(())
    }

    fn polygon(&mut self) -> Result<()> {
        let rings = self.list(|parser| parser.list(Self::point))?;
        self.shapes.lines.extend(Polyline::rings(rings));
        Ok(())
    }

    /// The members of a `MULTIPOINT` come with or without brackets.
    fn lone_point(&mut self) -> Result<()> {
        let bare = self.peek() != "(" && !self.peek().eq_ignore_ascii_case("EMPTY");
        let point = |parser: &mut Self| {
            // GEOS writes an empty point so.
            if parser.take("NaN") {
                while parser.take("NaN") {}
                return Ok(None);
            }
            parser.point().map(Some)
        };
        let points = if bare { vec![point(self)?] } else { self.list(point)? };
        self.shapes.points.extend(points.into_iter().flatten());
        Ok(())
    }

    /// A lost comma makes two positions look like one with a height and a measure.
    fn point(&mut self) -> Result<Point> {
        let point = Point { x: self.number()?, y: self.number()? };
        let mut dimension = 2;
        while !matches!(self.peek(), "," | ")" | "") {
            if dimension == self.most {
                return Err(self.expected("`,` or `)`"));
            }
            if !self.take("NaN") {
                self.number()?;
            }
            dimension += 1;
        }
        self.shapes.has_heights |= dimension > 2;
        match *self.dimension.get_or_insert(dimension) {
            known if known == dimension => Ok(point),
            known => Err(Error::input(format!(
                "positions of mixed dimension: the one at {point} has {dimension} numbers, and the \
                 first has {known}; a comma may be missing"
            ))),
        }
    }

    fn number(&mut self) -> Result<Number> {
        if matches!(self.peek(), "" | "(" | ")" | "," | ";") {
            return Err(self.expected("a number"));
        }
        let number = self.peek().parse()?;
        self.advance();
        Ok(number)
    }
}
