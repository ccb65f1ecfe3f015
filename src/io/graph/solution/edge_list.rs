//! PACE solutions and the edge lists of NetworkX: two vertices a line, among marks and comments.

use super::Reader;
use crate::exact::Number;
use crate::io::table::Row;
use crate::io::table::numbers::is_number;
use crate::io::{Part, listed};
use crate::{Error, Result};
use std::collections::BTreeSet;

/// Rows without a header, apart from what the marks among them say.
#[derive(Default)]
pub(super) struct EdgeList {
    rows: Vec<Row>,
    /// Whether it has a `VALUE` line.
    pub is_pace: bool,
    /// The last such line with a number, and that number.
    value: Option<(usize, Number)>,
    /// The line of a `VALUE` that follows another, with edges on both sides.
    second_solution: Option<usize>,
    passed_over: Vec<usize>,
}

impl Reader<'_> {
    /// The list, if blanks part its words and each row is an edge. Names may then hold commas and
    /// quotes, and comments anything, which the reader of tables would take apart.
    pub(super) fn plain_edges(&self, text: &str) -> Option<EdgeList> {
        let row = |(number, line)| {
            let row = Row::new(number, self.words(line));
            let is_comment = self.find(row.cell(0)).is_none() && is_comment_mark(row.cell(0));
            (!row.cells.is_empty() && !is_comment).then_some(row)
        };
        let list = self.without_marks((1..).zip(text.lines()).filter_map(row).collect());
        let is_edge = |row: &Row| {
            has_edge_shape(row) && row.cells[..2].iter().all(|end| self.find(end).is_some())
        };
        ((list.is_pace || !list.rows.is_empty()) && list.rows.iter().all(is_edge)).then_some(list)
    }

    /// A tab parts names that hold blanks, and a tuple such as `(0, 1)` is one name.
    fn words(&self, line: &str) -> Vec<String> {
        let mut words: Vec<String> = Vec::new();
        let cells = line.split('\t').map(str::trim).filter(|cell| !cell.is_empty());
        if cells.clone().nth(1).is_some() && cells.clone().any(|cell| self.find(cell).is_some()) {
            let is_data = |cell: &&str| self.find(cell).is_some() || !is_comment_mark(cell);
            return cells.take_while(is_data).map(String::from).collect();
        }
        let mut is_open = false;
        for word in line.split_whitespace() {
            let is_name = self.find(word).is_some();
            match words.last_mut() {
                Some(tuple) if is_open => tuple.extend([" ", word]),
                Some(_) if !is_name && is_comment_mark(word) => break,
                _ => words.push(word.into()),
            }
            is_open = (is_open || (word.starts_with('(') && !is_name)) && word.ends_with(',');
        }
        words
    }

    /// Takes out the line `VALUE`, comments after `c`, and the `E` before an edge. A vertex may
    /// have the name of such a mark.
    pub(super) fn without_marks(&self, rows: Vec<Row>) -> EdgeList {
        let mut list = EdgeList::default();
        let is_vertex = |word: &str| self.find(word).is_some();
        let is_color = |word: &str| self.find_color(word).is_some();
        let is_data = |cell: &String| is_vertex(cell) || is_color(cell) || is_number(cell);
        let (is_column, is_alone) = (rows.iter().all(|it| it.cells.len() == 1), rows.len() == 1);
        let mut restart = None;
        for mut row in rows {
            let words = row.cells.iter().flat_map(|it| it.split_whitespace());
            let words: Vec<&str> = words.take(5).collect();
            let is_named = is_vertex(row.cell(0));
            match words[..] {
                [mark, ref rest @ ..]
                    if mark.eq_ignore_ascii_case("VALUE")
                        && (!is_named || matches!(rest, [value] if is_number(value))) =>
                {
                    let value = rest.first().filter(|_| rest.len() == 1);
                    match value.and_then(|value| value.parse().ok()) {
                        Some(value) => {
                            let earlier = list.value.replace((row.line, value));
                            list.passed_over.extend(earlier.map(|(line, _)| line));
                        }
                        None => list.passed_over.push(row.line),
                    }
                    restart =
                        restart.or((list.is_pace && !list.rows.is_empty()).then_some(row.line));
                    list.is_pace = true;
                    continue;
                }
                ["c", ..] if !is_named => continue,
                ["c", ..] if row.cell(0) == "c" && !is_column => {
                    let mut cells = row.cells.iter().take_while(|cell| !cell.starts_with('{'));
                    if row.cells.len() == 1 || !cells.all(is_data) {
                        list.passed_over.push(row.line);
                        continue;
                    }
                }
                ["E", _, end, ..]
                    if !is_named
                        || (!is_alone && is_vertex(end) && !is_color(end) && !is_number(end)) =>
                {
                    row.cells.remove(0);
                    if row.cells.len() == 3 && !has_edge_shape(&row) && !is_color(row.cell(2)) {
                        list.passed_over.push(row.line);
                        row.cells.pop();
                    }
                }
                _ => {}
            }
            list.second_solution = restart;
            list.rows.push(row);
        }
        list
    }

    /// Records what the marks say, and leaves the rows.
    pub(super) fn enter_marks(&mut self, list: EdgeList) -> Result<Vec<Row>> {
        if let Some(line) = list.second_solution {
            let message = "a second solution begins here; give a file of one";
            return Err(Error::input(message).at_line(line));
        }
        self.ledger.open(Part::Line, list.passed_over.iter().map(usize::to_string));
        self.ledger.set_format(if list.is_pace { "PACE solution" } else { "edge list" });
        self.routes.value = list.value.map(|(_, value)| value);
        Ok(list.rows)
    }

    /// Rows of two vertices, and perhaps a weight or NetworkX's dictionary of attributes.
    pub(super) fn edges(&mut self, rows: &[Row]) -> Result<()> {
        if let Some(row) = rows.iter().find(|row| !has_edge_shape(row)) {
            let colors = listed(self.colors.iter().map(|color| format!("{color:?}")));
            let expected = format!(
                "expected the two vertices of an edge, and then one of the colours {colors} in \
                 every row or in none; a header such as `u,v,color` or `vertex,color` names the \
                 columns"
            );
            return Err(Error::input(expected).at_line(row.line));
        }
        for row in rows {
            let color = self.color(None).map_err(|error| error.at_line(row.line))?;
            if let Err(error) = self.add(color, [row.cell(0), row.cell(1)], true) {
                self.routes.unknown_vertex.get_or_insert(error.at_line(row.line));
            }
        }
        self.compare_weights(rows);
        Ok(())
    }

    /// A number that is not the edge's weight may say how often the edge is used, if at all.
    fn compare_weights(&mut self, rows: &[Row]) {
        let key = |a: usize, b: usize, weight| (a.min(b), a.max(b), weight);
        let edges = self.graph.edges.iter();
        let known: BTreeSet<_> = edges.map(|it| key(it.tail, it.head, it.weight.clone())).collect();
        let stated = |row: &Row| {
            Some(key(self.find(row.cell(0))?, self.find(row.cell(1))?, row.cell(2).parse().ok()?))
        };
        let differs = |row: &&Row| {
            is_number(row.cell(2)) && stated(row).is_none_or(|edge| !known.contains(&edge))
        };
        let lines = listed(rows.iter().filter(differs).map(|row| row.line.to_string()));
        if !lines.is_empty() {
            self.ledger.note(format!(
                "the number after the edge on line {lines} is not its weight in the graph, and is \
                 passed over"
            ));
        }
    }
}

fn has_edge_shape(row: &Row) -> bool {
    match &row.cells[..] {
        [_, _] => true,
        [_, _, third, more @ ..] => third.starts_with('{') || (more.is_empty() && is_number(third)),
        _ => false,
    }
}

fn is_comment_mark(word: &str) -> bool {
    ["#", "%", "//", "```"].iter().any(|mark| word.starts_with(mark))
}
