//! Well-known text: any number of geometries, with or without heights and an `SRID=...;` prefix.

use super::Stroke;
use crate::exact::{Number, Point};
use crate::{Error, Result};

/// How deep collections may lie within one another.
const MAX_DEPTH: usize = 32;

pub(super) fn read(text: &str) -> Result<Vec<Stroke>> {
    let mut parser = Parser { rest: text.trim_start(), strokes: Vec::new() };
    parser.geometries().map_err(|error| {
        let line = 1 + text[..text.len() - parser.rest.len()].matches('\n').count();
        error.at(format!("line {line}"))
    })?;
    Ok(parser.strokes)
}

/// The column of a CSV table whose heading is `WKT` or `geometry`, as GIS programs export it.
/// Each cell stays on the line of its row, for the sake of messages.
pub(super) fn column(text: &str) -> Result<Option<String>> {
    let mut table = csv::Reader::from_reader(text.as_bytes());
    let holds_wkt = |name: &str| ["wkt", "geometry", "geom"].contains(&&*name.to_lowercase());
    let Some(column) = table.headers().ok().and_then(|names| names.iter().position(holds_wkt))
    else {
        return Ok(None);
    };
    let cell = |row: csv::Result<csv::StringRecord>| Ok(format!("\n{}", &row?[column]));
    table.records().map(cell).collect::<csv::Result<_>>().map(Some).map_err(Error::input)
}

struct Parser<'a> {
    /// The text from the next token on.
    rest: &'a str,
    strokes: Vec<Stroke>,
}

impl<'a> Parser<'a> {
    /// A mark of punctuation or a word; empty at the end.
    fn peek(&self) -> &'a str {
        let end = self.rest.find(|letter: char| letter.is_whitespace() || "(),;".contains(letter));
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
            if !self.take(";") && !self.take(",") {
                self.geometry(0)?;
            }
        }
        Ok(())
    }

    fn geometry(&mut self, depth: usize) -> Result<()> {
        if depth > MAX_DEPTH {
            return Err(Error::limit(format!("collections are nested more than {MAX_DEPTH} deep")));
        }
        if self.peek().to_ascii_uppercase().starts_with("SRID=") {
            self.advance();
            self.take(";");
        }
        let name = self.peek().to_ascii_uppercase();
        let body: fn(&mut Self, usize) -> Result<()> = match name.trim_end_matches(['Z', 'M']) {
            "POINT" | "MULTIPOINT" => |parser, _| parser.list(Self::lone_point).map(drop),
            "LINESTRING" | "LINEARRING" => |parser, _| parser.line(),
            "MULTILINESTRING" => |parser, _| parser.list(Self::line).map(drop),
            "POLYGON" | "TRIANGLE" => |parser, _| parser.polygon(),
            "MULTIPOLYGON" => |parser, _| parser.list(Self::polygon).map(drop),
            "GEOMETRYCOLLECTION" => {
                |parser, depth| parser.list(|p| p.geometry(depth + 1)).map(drop)
            }
            _ => {
                return Err(self.expected(
                    "WKT of straight segments (such as POLYGON or LINESTRING), GeoJSON or a TSPLIB tour",
                ));
            }
        };
        self.advance();
        let _has_heights = self.take("Z") || self.take("M") || self.take("ZM");
        body(self, depth)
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
        self.strokes.push(Stroke::line(points));
        Ok(())
    }

    fn polygon(&mut self) -> Result<()> {
        let rings = self.list(|parser| parser.list(Self::point))?;
        self.strokes.extend(Stroke::rings(rings));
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
