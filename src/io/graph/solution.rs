//! Solutions in a graph from other programs: a walk or a list of edges for each colour.

use super::colors::VERTEX_NAMES;
use super::node_link;
use crate::exact::{Number, limit_exponents};
use crate::io::table::numbers::is_number;
use crate::io::table::{CLASS_NAMES, Row, Table};
use crate::io::{ReadOptions, Source, colors, json, listed};
use crate::model::graph::GraphInstance;
use crate::{Error, Result};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::collections::HashMap;

/// What the columns of an edge's ends are called.
const END_NAMES: [[&str; 2]; 6] = [
    ["u", "v"],
    ["source", "target"],
    ["from", "to"],
    ["tail", "head"],
    ["node1", "node2"],
    ["src", "dst"],
];

/// Vertices in order. An edge is a route of two.
pub(crate) struct Route {
    /// Its place among the colours of the graph's terminals.
    pub color: usize,
    pub vertices: Vec<usize>,
    pub is_edge: bool,
}

#[derive(Default)]
pub(crate) struct Routes {
    pub all: Vec<Route>,
    /// The weight that a PACE solution claims.
    pub value: Option<Number>,
}

pub(crate) fn read(
    source: &Source,
    graph: &GraphInstance,
    notes: &mut Vec<String>,
) -> Result<Routes> {
    let vertices = (0..graph.vertices.len()).map(|vertex| (graph.name(vertex), vertex)).collect();
    let colors = graph.terminals().into_keys().collect();
    let mut reader = Reader { vertices, colors, routes: Routes::default() };
    let remarks = reader.any_format(source).map_err(|error| error.at(source.name()))?;
    notes.extend(remarks.iter().map(|note| format!("{}: {note}", source.name())));
    Ok(reader.routes)
}

struct Reader<'a> {
    vertices: HashMap<String, usize>,
    colors: Vec<&'a str>,
    routes: Routes,
}

impl Reader<'_> {
    /// Tells what it assumed, if the file leaves that open.
    fn any_format(&mut self, source: &Source) -> Result<Vec<String>> {
        let text = source.text().trim();
        limit_exponents(text)?;
        let mut lines = (1..).zip(source.text().lines()).filter(|(_, line)| !is_remark(line));
        let Some((_, first)) = lines.clone().next() else {
            return Err(Error::input("the file is empty; give a walk or a list of edges"));
        };
        if json::opens_object(text) {
            let Entries(entries) =
                serde_json::from_str(&json::standard(text)).map_err(Error::input)?;
            for (color, list) in entries {
                self.json_list(self.color(Some(&color))?, &list)
                    .map_err(|error| error.at(color))?;
            }
        } else if let Ok(list) = serde_json::from_str::<&RawValue>(text)
            && text.starts_with('[')
        {
            self.json_list(self.color(None)?, list)?;
        } else if self.labelled(first).is_some() {
            lines.try_for_each(|(at, line)| self.labelled_walk(line).map_err(|e| e.at_line(at)))?;
        } else {
            return self.table(source);
        }
        Ok(Vec::new())
    }

    /// A table may space a tuple in another way than the graph does, or write `1` as `1.0`.
    fn find(&self, name: &str) -> Option<usize> {
        let tuple = || {
            let inside = name.strip_prefix(['(', '['])?.strip_suffix([')', ']'])?;
            let tight: String = inside.split_whitespace().collect();
            let forms = [format!("[{tight}]"), format!("({})", tight.replace(',', ", "))];
            forms.iter().find_map(|form| self.vertices.get(form))
        };
        let whole = || self.vertices.get(name.strip_suffix(".0")?);
        self.vertices.get(name).or_else(tuple).or_else(whole).copied()
    }

    fn vertex(&self, name: &str) -> Result<usize> {
        self.find(name).ok_or_else(|| {
            Error::input(format!(
                "\"{name:.40}\" is not a vertex; use the names in the graph's file"
            ))
        })
    }

    fn find_color(&self, name: &str) -> Option<usize> {
        let alike =
            || self.colors.iter().position(|it| colors::spelling(it) == colors::spelling(name));
        self.colors.binary_search(&name).ok().or_else(alike)
    }

    fn color(&self, name: Option<&str>) -> Result<usize> {
        let known = || listed(self.colors.iter().map(|color| format!("{color:?}")));
        match name {
            None if self.colors.len() == 1 => Ok(0),
            None => Err(Error::input(format!(
                "the graph has the colours {}, but this names none; give rows of `u,v,color` for \
                 edges, or of `vertex,color` for walks",
                known()
            ))),
            Some(name) => self.find_color(name).ok_or_else(|| {
                Error::input(format!("\"{name:.40}\" is none of the graph's colours {}", known()))
            }),
        }
    }

    fn add<'n>(
        &mut self,
        color: usize,
        names: impl IntoIterator<Item = &'n str>,
        is_edge: bool,
    ) -> Result<()> {
        let vertices = names.into_iter().map(|name| self.vertex(name)).collect::<Result<_>>()?;
        self.routes.all.push(Route { color, vertices, is_edge });
        Ok(())
    }

    /// A list of vertices, or of edges as NetworkX gives them, with anything after their ends.
    fn json_list(&mut self, color: usize, list: &RawValue) -> Result<()> {
        let items =
            |list| -> Option<Vec<&RawValue>> { serde_json::from_str(RawValue::get(list)).ok() };
        let expected = || Error::input("expected a list of vertices, or of edges such as [1, 2]");
        let all = items(list).ok_or_else(expected)?;
        let names: Vec<String> = all.iter().copied().map(node_link::name).collect();
        let is_vertex = |(item, name): (&&RawValue, &String)| {
            !item.get().starts_with('[') || self.find(name).is_some()
        };
        if all.iter().zip(&names).any(is_vertex) {
            return self.add(color, names.iter().map(String::as_str), false);
        }
        for edge in all {
            let parts: Vec<String> =
                items(edge).ok_or_else(expected)?.into_iter().map(node_link::name).collect();
            let is_edge = parts.len() == 2 || (parts.len() == 3 && self.find(&parts[2]).is_none());
            if !is_edge {
                return Err(expected());
            }
            self.add(color, parts[..2].iter().map(String::as_str), true)?;
        }
        Ok(())
    }

    /// The colour and the rest of a line such as `red: a b c`.
    fn labelled<'l>(&self, line: &'l str) -> Option<(usize, &'l str)> {
        let (color, rest) = line.split_once(':')?;
        Some((self.find_color(color.trim())?, rest))
    }

    fn labelled_walk(&mut self, line: &str) -> Result<()> {
        let expected = || Error::input("expected one of the graph's colours, a colon, and a walk");
        let (color, rest) = self.labelled(line).ok_or_else(expected)?;
        let names: Vec<&str> =
            match [';', '\t', ','].into_iter().find(|&it| rest.trim().contains(it)) {
                Some(delimiter) => rest.split(delimiter).map(str::trim).collect(),
                None => rest.split_whitespace().collect(),
            };
        self.add(color, names, false)
    }

    fn table(&mut self, source: &Source) -> Result<Vec<String>> {
        let is_record = |row: &Row| row.cells.iter().any(|cell| self.find(cell).is_some());
        let has_color = |row: &Row| row.has(colors::HEADINGS) || row.has(CLASS_NAMES);
        let is_header = |row: &Row| {
            let has_ends = END_NAMES.iter().any(|ends| ends.iter().all(|end| row.has(&[end])));
            let is_named = has_ends || row.has(VERTEX_NAMES);
            let is_data = row.cell(0) == "c" || row.cells.iter().any(|cell| cell.starts_with('{'));
            is_named && !is_data && (has_color(row) || !is_record(row))
        };
        let table = Table::of_records(
            source,
            &ReadOptions::default(),
            is_record,
            is_header,
            &mut Default::default(),
        )?;
        let Some(header) = &table.header else { return Ok(vec![self.bare_rows(table.rows)?]) };
        let ends = END_NAMES
            .iter()
            .find_map(|[u, v]| Some(vec![table.column(&[u])?, table.column(&[v])?]));
        let vertex = VERTEX_NAMES.iter().find_map(|name| table.column(&[name]));
        let columns = ends.unwrap_or(Vec::from_iter(vertex));
        let class = || {
            table.column(CLASS_NAMES).filter(|at| !columns.contains(at) && self.colors.len() > 1)
        };
        let color = table.column(colors::HEADINGS).or_else(class);
        self.rows(&table.rows, &columns, color)?;
        let is_unused = |&at: &usize| !columns.contains(&at) && Some(at) != color;
        let unused = (0..header.len()).filter(is_unused).map(|at| &header[at]);
        let unused = listed(unused.filter(|name| !name.is_empty()).map(|name| format!("{name:?}")));
        let row =
            if columns.len() == 2 { "one run along an edge" } else { "the next vertex of a walk" };
        let note = format!("each row is {row}; columns that are not read: {unused}");
        Ok(table.skipped_note().into_iter().chain((!unused.is_empty()).then_some(note)).collect())
    }

    /// Two columns of vertices are edges. One is a walk for each colour.
    fn rows(&mut self, rows: &[Row], columns: &[usize], color: Option<usize>) -> Result<()> {
        let mut walks = vec![Vec::new(); self.colors.len()];
        for row in rows {
            let mut read = || {
                let color = self.color(color.map(|column| row.cell(column)))?;
                match *columns {
                    [column] => walks[color].push(self.vertex(row.cell(column))?),
                    _ => self.add(color, columns.iter().map(|&column| row.cell(column)), true)?,
                }
                Ok(())
            };
            read().map_err(|error: Error| error.at_line(row.line))?;
        }
        let walk = |(color, vertices)| Route { color, vertices, is_edge: false };
        self.routes.all.extend(walks.into_iter().enumerate().map(walk));
        Ok(())
    }

    /// Rows without a header, which their cells have to explain.
    fn bare_rows(&mut self, rows: Vec<Row>) -> Result<String> {
        let rows = self.without_pace_marks(rows)?;
        let all = |holds: &dyn Fn(&Row) -> bool| rows.iter().all(holds);
        let is_vertex = |cell: &str| self.find(cell).is_some();
        let colored = |width: usize| {
            all(&|row| row.cells.len() == width && self.find_color(row.cell(width - 1)).is_some())
        };
        let is_pace = self.routes.value.is_some();
        let (columns, color, meaning): (&[usize], _, _) = match &rows[..] {
            [row]
                if !is_pace
                    && row.cells.len() > 2
                    && row.cells.iter().all(|it| is_vertex(it))
                    && !colored(3) =>
            {
                self.add(self.color(None)?, row.cells.iter().map(String::as_str), false)?;
                return Ok("it is read as one walk".into());
            }
            _ if !is_pace && all(&|row| row.cells.len() == 1) => (&[0], None, "one walk"),
            _ if !is_pace && colored(2) => {
                if all(&|row| is_vertex(row.cell(1))) {
                    let doubt = "its second column may hold vertices or colours; add the header \
                                 `u,v` or `vertex,color`";
                    return Err(Error::input(doubt));
                }
                (&[0], Some(1), "a walk for each colour")
            }
            _ if !is_pace && colored(3) => (&[0, 1], Some(2), "edges with their colours"),
            _ => {
                let is_edge = |row: &&Row| match &row.cells[..] {
                    [_, _] => true,
                    [_, _, more @ ..] => {
                        more[0].starts_with('{') || (more.len() == 1 && is_number(&more[0]))
                    }
                    _ => false,
                };
                if let Some(row) = rows.iter().find(|row| !is_edge(row)) {
                    let colors = listed(self.colors.iter().map(|color| format!("{color:?}")));
                    let expected = format!(
                        "expected the two vertices of an edge, and then one of the colours \
                         {colors} in every row or in none; a header such as `u,v,color` or \
                         `vertex,color` names the columns"
                    );
                    return Err(Error::input(expected).at_line(row.line));
                }
                (&[0, 1], None, "a list of edges")
            }
        };
        self.rows(&rows, columns, color)?;
        Ok(format!("it is read as {meaning}"))
    }

    /// Takes out the line `VALUE`, comments after `c`, and the `E` before an edge.
    fn without_pace_marks(&mut self, rows: Vec<Row>) -> Result<Vec<Row>> {
        let mut kept = Vec::new();
        for mut row in rows {
            let words: Vec<&str> = row.cells.iter().flat_map(|it| it.split_whitespace()).collect();
            match words[..] {
                [mark, value] if mark.eq_ignore_ascii_case("VALUE") => {
                    let value = value.parse().map_err(|error: Error| error.at_line(row.line))?;
                    if self.routes.value.replace(value).is_some() {
                        let message = "a second solution begins here; give a file of one";
                        return Err(Error::input(message).at_line(row.line));
                    }
                    continue;
                }
                _ if self.find(row.cell(0)).is_some() => {}
                ["c", ..] => continue,
                ["E", _, _, ..] => drop(row.cells.remove(0)),
                _ => {}
            }
            kept.push(row);
        }
        Ok(kept)
    }
}

fn is_remark(line: &str) -> bool {
    line.trim().is_empty() || line.starts_with("# ")
}

/// The entries of an object. A map would keep only the last of two with one key.
struct Entries(Vec<(String, Box<RawValue>)>);

impl<'de> Deserialize<'de> for Entries {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Entries {
    type Value = Self;

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("a walk or a list of edges for each colour")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
