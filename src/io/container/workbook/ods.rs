//! OpenDocument spreadsheets: ODS.
//!
//! calamine's reader tells of no merged cells, and never returns from a table that is cut short.

use super::grid::{Area, Grid, Value};
use super::xml::{self, Node, Tag};
use crate::io::container::cursor::ensure;
use crate::io::container::{Archive, Contents, Entry, damaged};
use crate::io::{DecimalMark, Part};
use crate::{Error, Result};
use std::collections::HashSet;
use std::io::Read;
use std::rc::Rc;

const MEDIA_TYPE: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";
/// The most that LibreOffice has.
const ROWS: usize = 1 << 24;
const COLUMNS: usize = 1 << 14;
/// The cells that a few elements may fill by repetition. A longer table may fill more.
const MAX_REPEATS: usize = 1 << 18;
/// Words by which the programs that calculate formulas name themselves.
const CALCULATORS: [&str; 4] = ["Office", "Gnumeric", "Calligra", "Google"];

pub(super) fn detect(archive: &Archive) -> bool {
    let mut start = [0; MEDIA_TYPE.len()];
    let read =
        archive.stream("mimetype", |it| Read::read_exact(it, &mut start).map_err(|_| damaged()));
    read.is_ok() && start == MEDIA_TYPE
}

pub(in crate::io::container) fn open(
    bytes: &[u8],
    decimal: Option<DecimalMark>,
) -> Result<Contents<'_>> {
    let archive = Archive::open(bytes).ok_or_else(damaged)?;
    let content = Rc::new(archive.read("content.xml")?.ok_or_else(damaged)?);
    if !content.trim_ascii_end().ends_with(b"document-content>") {
        let manifest = archive.read("META-INF/manifest.xml")?.unwrap_or_default();
        let is_encrypted = memchr::memmem::find(&manifest, b"encryption-data").is_some();
        return Err(if is_encrypted { super::biff::encrypted() } else { damaged() });
    }
    let meta = String::from_utf8_lossy(&archive.read("meta.xml")?.unwrap_or_default()).into_owned();
    let generator = meta.split("generator>").nth(1).unwrap_or_default();
    let is_calculated = CALCULATORS.iter().any(|name| generator.contains(name));

    let (mut entries, mut hidden_styles, mut style) = (Vec::new(), HashSet::new(), String::new());
    let (mut depth, mut body_depth) = (0_usize, None);
    let text = content.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&content);
    let skipped = content.len() - text.len();
    xml::walk(&mut &*text, &mut |node, offset| {
        let Node::Open(element, tag) = node else {
            depth = depth.saturating_sub(usize::from(matches!(node, Node::Close)));
            return Ok(true);
        };
        match element {
            "style" => style = tag.get("name").unwrap_or_default().into(),
            "table-properties" if tag.flag("display") == Some(false) => {
                hidden_styles.insert(std::mem::take(&mut style));
            }
            "spreadsheet" => body_depth = Some(depth + 1),
            "table" if body_depth == Some(depth) => {
                let is_hidden =
                    tag.get("style-name").is_some_and(|it| hidden_styles.contains(&*it));
                let name = tag.get("name").map_or((entries.len() + 1).to_string(), String::from);
                let content = content.clone();
                entries.push(Entry::new(&name, is_hidden, move |limit| {
                    let mut grid = Grid::new(decimal);
                    grid.zero_is_placeholder = !is_calculated;
                    read_table(&content[skipped + offset..], limit, grid)?.finish()
                }));
            }
            _ => {}
        }
        depth += 1;
        Ok(true)
    })?;
    Ok(Contents::of_several("ODS", Part::Sheet, entries))
}

/// Reads the table with which the text begins.
fn read_table(mut text: &[u8], limit: usize, grid: Grid) -> Result<Grid> {
    let mut table = Table { grid, ..Table::default() };
    xml::walk(&mut text, &mut |node, _| {
        table.take(node)?;
        Ok(table.depth > 0 && table.grid.rows.len() <= limit)
    })?;
    ensure(table.depth == 0 || table.grid.rows.len() > limit).map(|()| table.grid)
}

#[derive(Default)]
struct Table {
    grid: Grid,
    depth: usize,
    /// The rows that the present element stands for.
    rows: std::ops::Range<usize>,
    is_hidden: bool,
    column: usize,
    cell: Option<Cell>,
    /// The elements and texts so far, and the cells that they have filled.
    nodes: usize,
    filled: usize,
}

struct Cell {
    depth: usize,
    repeats: usize,
    /// The rows that it spans.
    height: usize,
    /// Nothing where the text that is shown is the value.
    value: Option<Value>,
    is_error: bool,
    formula: Option<String>,
    paragraphs: Vec<String>,
    /// Comments and drawings have paragraphs too, but further in.
    is_in_paragraph: bool,
}

fn count(tag: &Tag, name: &str) -> Result<usize> {
    let count = tag.get(name).map_or(Ok(1), |count| count.parse::<u32>());
    count.map(|count| count as usize).map_err(|_| damaged())
}

impl Table {
    fn take(&mut self, node: Node) -> Result<()> {
        self.nodes += 1;
        match node {
            Node::Open(..) => self.depth += 1,
            Node::Close => self.depth = self.depth.saturating_sub(1),
            Node::Text(_) => {}
        }
        if let Some(cell) = self.cell.take_if(|cell| self.depth < cell.depth) {
            return self.put(cell);
        }
        match (&mut self.cell, node) {
            (Some(cell), node) => cell.take(node, self.depth)?,
            (None, Node::Open("table-row", tag)) => {
                let repeats = count(&tag, "number-rows-repeated")?;
                self.rows = self.rows.end..self.rows.end.saturating_add(repeats);
                self.is_hidden = tag.get("visibility").is_some_and(|it| it != "visible");
                self.column = 0;
            }
            (None, Node::Open("table-cell" | "covered-table-cell", tag)) => {
                self.cell = Some(Cell::new(&tag, self.depth)?);
            }
            _ => {}
        }
        Ok(())
    }

    fn put(&mut self, cell: Cell) -> Result<()> {
        let columns = self.column..self.column.saturating_add(cell.repeats);
        self.column = columns.end;
        let value = match (cell.value, cell.paragraphs.join("\n")) {
            // LibreOffice has errors of its own, such as `Err:502`.
            (_, shown) if cell.is_error && !shown.starts_with('#') => Value::Text("#VALUE!".into()),
            (Some(value), _) if !cell.is_error => value,
            _ if cell.paragraphs.is_empty() => Value::Empty,
            (_, shown) if shown.is_empty() && cell.formula.is_none() => Value::Empty,
            (_, shown) => Value::Text(shown),
        };
        if value == Value::Empty && cell.formula.is_none() {
            return Ok(());
        }
        ensure(self.rows.end <= ROWS && columns.end <= COLUMNS)?;
        self.filled = self.filled.saturating_add(self.rows.len().saturating_mul(columns.len()));
        if self.filled > MAX_REPEATS + 16 * self.nodes {
            let message = "a value is repeated too often; delete the cells beyond the table";
            return Err(Error::limit(message).at_line(self.rows.start + 1));
        }
        for row in self.rows.clone() {
            for column in columns.clone() {
                self.grid.put((row, column), value.clone(), cell.formula.as_deref())?;
                if let 2..=ROWS = cell.height {
                    self.grid.merged.push(Area((row, column), (row + cell.height - 1, column)));
                }
            }
        }
        if std::mem::take(&mut self.is_hidden) {
            self.grid.hidden_rows.extend(self.rows.clone());
        }
        Ok(())
    }
}

impl Cell {
    fn new(tag: &Tag, depth: usize) -> Result<Self> {
        let texts = ["string-value", "date-value", "time-value", "boolean-value"];
        let text = texts.iter().find_map(|name| tag.get(name)).map(|it| Value::Text(it.into()));
        let number =
            tag.get("value").filter(|_| text.is_none()).map(|it| match it.trim().parse() {
                Ok(number) => Value::Number(number),
                Err(_) => Value::Text(it.into()),
            });
        // `of:=SUM([.A2:.A7])` is `SUM(A2:A7)`.
        let plain = |formula: &str| {
            let formula = formula.split_once('=').map_or(formula, |(_, formula)| formula);
            super::formulas::shortened(
                &formula.replace("[.", "").replace(":.", ":").replace(['[', ']'], ""),
            )
        };
        Ok(Self {
            depth,
            repeats: count(tag, "number-columns-repeated")?,
            height: count(tag, "number-rows-spanned")?,
            value: text.or(number),
            is_error: tag.all("value-type").any(|kind| kind == "error"),
            formula: tag.get("formula").map(|formula| plain(&formula)),
            paragraphs: Vec::new(),
            is_in_paragraph: false,
        })
    }

    fn take(&mut self, node: Node, depth: usize) -> Result<()> {
        let text = match node {
            Node::Open("p" | "h", _) if depth == self.depth + 1 => {
                self.is_in_paragraph = true;
                self.paragraphs.push(String::new());
                return Ok(());
            }
            Node::Close if depth == self.depth => {
                self.is_in_paragraph = false;
                return Ok(());
            }
            Node::Open("s", tag) => &" ".repeat(count(&tag, "c")?.min(64)),
            Node::Open("tab", _) => "\t",
            Node::Open("line-break", _) => "\n",
            Node::Text(text) => text,
            _ => "",
        };
        if let Some(paragraph) = self.paragraphs.last_mut().filter(|_| self.is_in_paragraph) {
            paragraph.push_str(text);
        }
        Ok(())
    }
}
