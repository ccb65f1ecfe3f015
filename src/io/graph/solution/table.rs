//! Tables whose rows are edges, or the vertices of walks.

use super::edge_list::EdgeList;
use super::{Reader, Route};
use crate::io::graph::colors::VERTEX_NAMES;
use crate::io::table::{CLASS_NAMES, Row, Table};
use crate::io::{Part, ReadOptions, Source, colors, listed};
use crate::model::graph::Shape;
use crate::{Error, Result};

/// What the columns of an edge's ends are called.
const END_NAMES: [[&str; 2]; 6] = [
    ["u", "v"],
    ["source", "target"],
    ["from", "to"],
    ["tail", "head"],
    ["node1", "node2"],
    ["src", "dst"],
];

impl Reader<'_> {
    pub(super) fn table(&mut self, source: &Source) -> Result<()> {
        // The closures below borrow the reader.
        let mut ledger = std::mem::take(self.ledger);
        let is_record = |row: &Row| row.cells.iter().any(|cell| self.find(cell).is_some());
        let has_color = |row: &Row| row.has(colors::HEADINGS) || row.has(CLASS_NAMES);
        let is_header = |row: &Row| {
            let has_ends = END_NAMES.iter().any(|ends| ends.iter().all(|end| row.has(&[end])));
            let is_named = has_ends || row.has(VERTEX_NAMES);
            let is_data = row.cell(0) == "c" || row.cells.iter().any(|cell| cell.starts_with('{'));
            is_named && !is_data && (has_color(row) || !is_record(row))
        };
        let table =
            Table::of_records(source, &ReadOptions::default(), is_record, is_header, &mut ledger)?;
        *self.ledger = ledger;
        let Some(header) = &table.header else {
            self.ledger.settle(Part::Column, (0..table.width()).map(|at| table.name(at)));
            return self.bare_rows(self.without_marks(table.rows));
        };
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
        if !unused.is_empty() {
            let is_edge = columns.len() == 2;
            let row = if is_edge { "one run along an edge" } else { "the next vertex of a walk" };
            self.ledger.note(format!("each row is {row}; columns that are not read: {unused}"));
        }
        // A first column without a name is the index of pandas or R.
        let told = (0..header.len()).filter(|&at| at == 0 || !header[at].is_empty());
        self.ledger.settle(Part::Column, told.map(|at| table.name(at)));
        Ok(())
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
    pub(super) fn bare_rows(&mut self, list: EdgeList) -> Result<()> {
        let is_pace = list.is_pace;
        let rows = self.enter_marks(list)?;
        let all = |holds: &dyn Fn(&Row) -> bool| rows.iter().all(holds);
        let is_vertex = |cell: &str| self.find(cell).is_some();
        let colored = |width: usize| {
            all(&|row| row.cells.len() == width && self.find_color(row.cell(width - 1)).is_some())
        };
        let has_two_ends = all(&|row| is_vertex(row.cell(1)));
        let is_one_tree = self.shape == Shape::Trees && self.colors.len() == 1;
        let meaning = match &rows[..] {
            _ if is_pace => return self.edges(&rows),
            [row]
                if row.cells.len() > 2
                    && row.cells.iter().all(|it| is_vertex(it))
                    && !colored(3) =>
            {
                self.add(self.color(None)?, row.cells.iter().map(String::as_str), false)?;
                "one walk"
            }
            _ if all(&|row| row.cells.len() == 1) => {
                self.rows(&rows, &[0], None)?;
                "one walk"
            }
            _ if colored(2) && !(has_two_ends && is_one_tree) => {
                if has_two_ends {
                    let doubt = "its second column may hold vertices or colours; add the header \
                                 `u,v` or `vertex,color`";
                    return Err(Error::input(doubt));
                }
                self.rows(&rows, &[0], Some(1))?;
                "a walk for each colour"
            }
            _ if colored(3) => {
                self.rows(&rows, &[0, 1], Some(2))?;
                "edges with their colours"
            }
            _ => {
                self.edges(&rows)?;
                "a list of edges"
            }
        };
        self.ledger.note(format!("it is read as {meaning}"));
        Ok(())
    }
}
