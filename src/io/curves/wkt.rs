//! Well-known text: any number of geometries, with or without heights and an `SRID=...;` prefix.

use super::Polyline;
use crate::exact::{Number, Point};
use crate::{Error, Result};

/// How deep collections may lie within one another.
const MAX_DEPTH: usize = 32;

/// Reads the part of a geometry after its name, given how deep it lies.
type Body<'a> = fn(&mut Parser<'a>, usize) -> Result<()>;

/// Reads a text that begins on this line of its file.
pub(in crate::io) fn read(text: &str, first_line: usize) -> Result<Vec<Polyline>> {
    let mut parser = Parser::new(text);
    parser.geometries().map_err(|error| {
        error.at_line(first_line + text[..text.len() - parser.rest.len()].matches('\n').count())
    })?;
    Ok(parser.lines)
}

/// Whether the text is one whole `POINT`, though perhaps with faulty numbers.
pub(in crate::io) fn is_point(text: &str) -> bool {
    let mut parser = Parser::new(text);
    let is_closed = text.find(')').is_some_and(|end| end + 1 == text.len());
    parser.take_point_name()
        && ((parser.take("(") && is_closed) || parser.rest.eq_ignore_ascii_case("EMPTY"))
}

/// The position of one `POINT`, unless it is `EMPTY`.
pub(in crate::io) fn point(text: &str) -> Result<Option<Point>> {
    let mut parser = Parser::new(text);
    if !parser.take_point_name() {
        return Err(parser.expected("a POINT"));
    }
    let mut points = parser.list(Parser::point)?;
    if points.len() > 1 || !parser.rest.is_empty() {
        return Err(Error::input("expected a POINT with one position"));
    }
    Ok(points.pop())
}

/// Whether the text begins with a geometry.
pub(super) fn detect(text: &str) -> bool {
    let mut parser = Parser::new(text);
    parser.name().is_some() && (parser.take("(") || parser.take("EMPTY"))
}

struct Parser<'a> {
    /// The text from the next token on.
    rest: &'a str,
    lines: Vec<Polyline>,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        Self { rest: text.trim_start(), lines: Vec::new() }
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
        let known = "WKT of straight segments (such as POLYGON or LINESTRING), GeoJSON or a \
                     TSPLIB tour";
        let body = self.name().ok_or_else(|| self.expected(known))?;
        body(self, depth)
    }

    /// Takes an `SRID=...;`, and gives the word that follows without its `Z` or `M`.
    fn kind(&mut self) -> String {
        if self.peek().to_ascii_uppercase().starts_with("SRID=") {
            self.advance();
            self.take(";");
        }
        self.peek().to_ascii_uppercase().trim_end_matches(['Z', 'M']).to_owned()
    }

    fn take_point_name(&mut self) -> bool {
        self.kind() == "POINT" && self.name().is_some()
    }

    /// Takes the name of a geometry, with the tags before and after it.
    fn name(&mut self) -> Option<Body<'a>> {
        let body: Body<'a> = match self.kind().as_str() {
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
        let _has_heights = self.take("Z") || self.take("M") || self.take("ZM");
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
        self.lines.push(Polyline::line(points));
        Ok(())
    }

    fn polygon(&mut self) -> Result<()> {
        let rings = self.list(|parser| parser.list(Self::point))?;
        self.lines.extend(Polyline::rings(rings));
        Ok(())
    }

    /// The members of a `MULTIPOINT` come with or without brackets.
    fn lone_point(&mut self) -> Result<()> {
        let bare = self.peek() != "(" && !self.peek().eq_ignore_ascii_case("EMPTY");
        if bare { self.point().map(drop) } else { self.list(Self::point).map(drop) }
    }

    fn point(&mut self) -> Result<Point> {
        let point = Point { x: self.number()?, y: self.number()? };
        for _height_or_measure in 0..2 {
            if !matches!(self.peek(), "," | ")" | "") && !self.take("NaN") {
                self.number()?;
            }
        }
        Ok(point)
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
