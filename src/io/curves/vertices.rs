//! A table of vertices in order, as a solver prints it.

use super::Polyline;
use crate::exact::{Number, Point};
use crate::io::container;
use crate::io::table::{Columns, Position, Row, Table, numbers};
use crate::io::{Ledger, Part, ReadOptions, Source, listed};
use crate::{Error, Result};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// What a column is called that numbers the curves, or the parts of one.
#[rustfmt::skip]
const CURVE_NAMES: &[&str] = &[
    "curve", "curveid", "fence", "fenceid", "path", "pathid", "tour", "tourid", "polygon",
    "polygonid", "ring", "part", "piece", "route", "vertexpart", "vertexpartring",
];
/// These may number the curves or the vertices.
const ID_NAMES: &[&str] = &["id", "fid", "name"];
/// What a column is called that numbers the vertices of a curve.
const ORDER_NAMES: &[&str] =
    &["order", "seq", "sequence", "step", "position", "vertexindex", "vertexorder"];

/// Whether the text may be such a table. In WKT a bracket opens each list of numbers.
pub(super) fn detect(text: &str) -> bool {
    let opens_numbers = |rest: &str| {
        rest.trim_start().starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first))
    };
    let lines = text.lines().filter(|line| !line.starts_with(['#', '%']));
    !lines.flat_map(|line| line.split('(').skip(1)).any(opens_numbers)
}

/// The rows of one colour and one curve number make a curve, in the order of the file.
pub(super) fn read(
    source: &Source,
    given: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Vec<Polyline>> {
    let (table, options) =
        table(source, given, ledger).map_err(|error| error.at("as a table of vertices"))?;
    let columns = Columns::new(&table, &options);
    if !table.rows.iter().any(Row::may_be_point) {
        return Err(Error::input(format!("it holds no curves; give {}", super::FORMATS)));
    }
    let axes = match columns.position(ledger)? {
        Position::Axes(axes) => axes,
        Position::Pair(ends) => return legs(&table, &columns, ends, given, ledger),
        Position::Geometry(_) => {
            let message = "it holds points, and no curves; give their x and y in order, or lines";
            return Err(Error::input(message));
        }
    };
    table.admit(&axes)?;
    let named = |names: &[&str]| -> Vec<usize> {
        let found = names.iter().filter_map(|name| table.column(&[name]));
        found.filter(|column| !axes.contains(column)).collect()
    };
    let (mut keys, orders) = (named(CURVE_NAMES), named(ORDER_NAMES));
    let taken = [&axes[..], &keys, &orders].concat();
    let color = match table.header {
        None if table.width() == 3 => (0..3).find(|&at| !axes.contains(&at) && repeats(&table, at)),
        // Its remarks are about an instance: further columns are no news here.
        _ => columns.color(&taken, &mut Ledger::default())?,
    };
    keys.extend(color);
    if keys.is_empty() {
        keys.extend(named(ID_NAMES).into_iter().find(|&column| numbers_curves(&table, column)));
    }
    let titles = listed(keys.iter().map(|&column| columns.title(column)));
    if !is_grouped(&table, &keys) {
        ledger.note(format!(
            "rows that agree in column {titles} make one curve, though they are apart"
        ));
    } else if !keys.is_empty() && table.width() > 3 {
        ledger.note(format!("the curves are told apart by column {titles}"));
    }
    ledger.settle(Part::Column, keys.iter().chain(orders.first()).map(|&at| table.name(at)));
    table.limit_exponents(axes.into_iter().chain(orders.first().copied()))?;

    let number = number_reader(&table, &columns, &axes, given)?;
    let breaks = if keys.is_empty() { breaks(source, &table, ledger) } else { Vec::new() };
    let (mut lines, mut known) = (Vec::new(), HashMap::new());
    for row in &table.rows {
        let fault = |column: usize, what: &str| {
            Error::input(format!("column {} {what}", columns.title(column))).at_line(row.line)
        };
        if let Some(&column) = keys.iter().find(|&&column| row.cell(column).is_empty()) {
            return Err(fault(column, "is empty; name the curve of every vertex"));
        }
        let key: Vec<&str> = keys.iter().map(|&column| row.cell(column)).collect();
        let paragraph = breaks.partition_point(|&line| line < row.line);
        let (line, last_rank) = known.entry((key, paragraph)).or_insert_with(|| {
            let label = color.map(|column| Rc::from(row.cell(column)));
            lines.push(Polyline { label, ..Polyline::line(Vec::new()) });
            (lines.len() - 1, None)
        });
        if let Some(&column) = orders.first() {
            let rank = Some(number(row, column)?);
            if std::mem::replace(last_rank, rank.clone()) > rank {
                return Err(fault(
                    column,
                    "falls; sort each curve's rows, since their order counts",
                ));
            }
        }
        lines[*line].points.push(Point::new(number(row, axes[0])?, number(row, axes[1])?));
    }
    Ok(lines)
}

/// Each row of `x1,y1,x2,y2` is a segment.
fn legs(
    table: &Table,
    columns: &Columns,
    ends: [[usize; 2]; 2],
    given: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Vec<Polyline>> {
    table.limit_exponents(ends.into_iter().flatten())?;
    let number = number_reader(table, columns, ends.as_flattened(), given)?;
    let color = columns.named_color(ledger);
    let leg = |row: &Row| {
        let points = ends.iter().map(|&[x, y]| Ok(Point::new(number(row, x)?, number(row, y)?)));
        let label = color.map(|column| Rc::from(row.cell(column)));
        Ok(Polyline { label, ..Polyline::line(points.collect::<Result<_>>()?) })
    };
    table.rows.iter().map(leg).collect()
}

/// Reads a cell with the decimal mark that these columns show.
fn number_reader<'a>(
    table: &Table,
    columns: &'a Columns<'a>,
    axes: &[usize],
    given: &ReadOptions,
) -> Result<impl Fn(&Row, usize) -> Result<Number> + use<'a>> {
    let cells = table.rows.iter().flat_map(|row| axes.iter().map(|&at| (row.line, row.cell(at))));
    let mark = numbers::find_mark(cells).or_else(|doubt| given.decimal.ok_or(doubt))?;
    Ok(move |row: &Row, column: usize| {
        numbers::parse(row.cell(column), mark).map_err(|error| error.at(columns.place(row, column)))
    })
}

/// The flags that name the instance's columns count here too, if this table has those names.
fn table(
    source: &Source,
    given: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<(Table, ReadOptions)> {
    let plain = ReadOptions { sheet: given.sheet.clone(), ..ReadOptions::default() };
    let options = ReadOptions { x: given.x.clone(), y: given.y.clone(), ..plain.clone() };
    let has = |table: &Table, name: &Option<String>| {
        let mut header = table.header.iter().flatten();
        name.as_ref().is_none_or(|name| header.any(|cell| cell.eq_ignore_ascii_case(name)))
    };
    let mut tried = ledger.clone();
    let (table, mut options) = match Table::of_points(source, &options, &mut tried) {
        Ok(table) if has(&table, &given.x) && has(&table, &given.y) => {
            *ledger = tried;
            (table, options)
        }
        _ => (Table::of_points(source, &plain, ledger)?, plain),
    };
    options.color = given.color.clone().filter(|_| has(&table, &given.color));
    Ok((table, options))
}

/// A column whose values all differ numbers the rows, and not the curves.
fn repeats(table: &Table, column: usize) -> bool {
    let values: HashSet<_> = table.rows.iter().map(|row| row.cell(column)).collect();
    values.len() < table.rows.len() || values.iter().any(|value| !numbers::is_number(value))
}

/// Whether the rows that agree in these columns follow one another.
fn is_grouped(table: &Table, columns: &[usize]) -> bool {
    let key = |row| -> Vec<&str> { columns.iter().map(|&column| Row::cell(row, column)).collect() };
    let mut seen = HashSet::new();
    let mut runs = table.rows.chunk_by(|a, b| columns.iter().all(|&at| a.cell(at) == b.cell(at)));
    runs.all(|run| seen.insert(key(&run[0])))
}

/// The numbers of terminals repeat too where a curve touches itself, but not in runs.
fn numbers_curves(table: &Table, column: usize) -> bool {
    let runs = table.rows.chunk_by(|a, b| a.cell(column) == b.cell(column));
    2 * runs.count() <= table.rows.len() && is_grouped(table, &[column])
}

/// The empty lines between rows, which part curves as in gnuplot, unless the file is double spaced.
fn breaks(source: &Source, table: &Table, ledger: &mut Ledger) -> Vec<usize> {
    if container::detect(source) {
        return Vec::new();
    }
    let is_empty: Vec<bool> = source.text().lines().map(|line| line.trim().is_empty()).collect();
    let gap = |rows: &[Row]| (rows[0].line..rows[1].line).find(|&line| is_empty[line - 1]);
    let breaks: Vec<usize> = table.rows.windows(2).filter_map(gap).collect();
    if breaks.is_empty() || (breaks.len() > 1 && breaks.len() + 1 == table.rows.len()) {
        return Vec::new();
    }
    ledger.note(format!("empty lines part it into {} curves", breaks.len() + 1));
    breaks
}
