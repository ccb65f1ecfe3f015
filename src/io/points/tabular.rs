//! Points from the rows of a table: from columns of numbers, or from one of geometries.

use super::{Record, Records};
use crate::exact::Point;
use crate::io::curves::wkt;
use crate::io::table::{Columns, Position, Row, Table, numbers};
use crate::io::{DecimalMark, Flag, Ledger, ReadOptions, Source, container, graph};
use crate::{Error, Result};
use std::rc::Rc;

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Records> {
    let is_wrapped = !container::detect(source) && wkt::is_wrapped(source.text());
    let joined = is_wrapped.then(|| Source::new(source.name(), wkt::unwrapped(source.text())));
    let source = joined.as_ref().unwrap_or(source);
    let table = Table::of_points(source, options, ledger)?;
    let Some(first) = table.rows.first() else { return Err(Error::input(super::NO_POINTS)) };
    let has_values = |row: &Row| row.cells.iter().any(|cell| numbers::is_number(cell));
    let is_table =
        table.width() >= 2 && (table.header.is_some() || table.rows.iter().any(has_values));
    if !is_table && !table.rows.iter().any(Row::has_geometry) {
        let expected = "expected a row of x, y and a colour; if the file is a table, give its \
                        --delimiter, and if not, its --input-format";
        return Err(Error::input(expected).at_line(first.line));
    }
    let has = |names: [&str; 2]| names.iter().all(|name| table.column(&[name]).is_some());
    if options.format.is_none() && options.x.is_none() && options.geometry.is_none() {
        if table.header.is_none() || has(["u", "v"]) {
            ledger.notes(graph::doubt(source));
        } else if (has(["source", "target"]) || has(["from", "to"]))
            && table.width() <= 3
            && !table.names_position(options)
        {
            return Err(Error::input(
                "its columns are named like the ends of edges; give --input-format graph, or name \
                 the coordinates with --x and --y",
            ));
        }
    }
    let has_semicolons = !container::detect(source) && source.text().contains(';');
    records(&table, options, has_semicolons, ledger)
}

pub(super) fn records(
    table: &Table,
    options: &ReadOptions,
    has_semicolons: bool,
    ledger: &mut Ledger,
) -> Result<Records> {
    let columns = Columns::new(table, options);
    // Formulas without a result may be why no position is found.
    let all = Vec::from_iter(0..table.width());
    let position = columns.position(ledger).or_else(|error| table.admit(&all).and(Err(error)))?;
    let is_pair = matches!(position, Position::Pair(_));
    let axes = position.columns();
    let color = if is_pair { columns.pair_name(ledger)? } else { columns.color(axes, ledger)? };
    let weight = columns.weight()?;
    let taken: Vec<usize> = axes.iter().copied().chain(color).chain(weight).collect();
    let id = if is_pair { None } else { columns.id(&taken, ledger)? };
    table.admit(&taken)?;
    table.limit_exponents(axes.iter().copied().chain(weight))?;

    let numeric = if let Position::Geometry(_) = position { &[] } else { axes };
    let cells =
        table.rows.iter().flat_map(|row| numeric.iter().map(|&at| (row.line, row.cell(at))));
    let mark = options.decimal.map_or_else(|| numbers::find_mark(cells.clone()), Ok)?;
    if !numeric.is_empty() {
        ledger.heed(Flag::Decimal);
    }
    if options.decimal.is_none() && has_semicolons && !numeric.is_empty() {
        let weights = table.rows.iter().filter_map(|row| Some((row.line, row.cell(weight?))));
        ledger.notes(thousands_note(cells.clone().chain(weights)));
    }
    // The coordinates settle whether a weight of `2.000` is two or two thousand.
    let shown =
        numbers::shown_mark(cells.map(|(_, cell)| cell)).filter(|_| options.decimal.is_none());
    let settled = |cell: &str| {
        let mark = shown.filter(|_| numbers::is_doubtful(cell));
        let number = mark.and_then(|mark| numbers::parse(cell, mark).ok());
        number.map_or_else(|| cell.into(), |number| number.to_string().into())
    };
    let (mut all, mut points) = (Vec::with_capacity(table.rows.len()), Vec::new());
    for (count, row) in (1..).zip(&table.rows) {
        if let Position::Geometry(column) = position {
            points = geometry(row, column, ledger)?;
        }
        for axes in numeric.chunks(2) {
            points.push(point(&columns, row, [axes[0], axes[1]], mark)?);
        }
        let numbered = || is_pair.then(|| format!("pair {count}").into());
        let color: Option<Rc<str>> = color.map(|column| row.cell(column).into()).or_else(numbered);
        let id = id.map(|column| row.cell(column)).filter(|id| !id.is_empty() && points.len() == 1);
        all.extend(points.drain(..).map(|point| Record {
            number: row.line,
            point,
            id: id.map(Box::from),
            color: color.clone(),
            weight: weight.map(|column| settled(row.cell(column))),
        }));
    }
    let weight = weight.map(|column| table.entry(column));
    let is_geographic = matches!(numeric, &[x, y, ..] if columns.are_geographic([x, y]));
    Ok(Records { unit: table.unit, all, weight, is_geographic })
}

fn point(
    columns: &Columns,
    row: &Row,
    axes: [usize; 2],
    mark: DecimalMark,
) -> Result<Option<Point>> {
    let coordinate = |column: usize| match row.cell(column) {
        cell if numbers::is_missing(cell) => Ok(None),
        cell => {
            numbers::parse(cell, mark).map(Some).map_err(|it| it.at(columns.place(row, column)))
        }
    };
    Ok(coordinate(axes[0])?.zip(coordinate(axes[1])?).map(|(x, y)| Point { x, y }))
}

/// The points of a cell, or one gap if it has none.
fn geometry(row: &Row, column: usize, ledger: &mut Ledger) -> Result<Vec<Option<Point>>> {
    if numbers::is_missing(row.cell(column)) {
        return Ok(vec![None]);
    }
    let shapes = row.shapes(column)?;
    if shapes.has_lines {
        let message = "expected a POINT or a MULTIPOINT, but the geometry has lines or areas";
        return Err(Error::input(message).at_line(row.line));
    }
    shapes.enter(ledger).map_err(|error| error.at_line(row.line))?;
    Ok(if shapes.points.is_empty() {
        vec![None]
    } else {
        shapes.points.into_iter().map(Some).collect()
    })
}

/// Those who separate cells with semicolons also group thousands with points.
fn thousands_note<'a>(cells: impl Iterator<Item = (usize, &'a str)> + Clone) -> Option<String> {
    let marked = cells.filter(|(_, cell)| cell.contains(['.', ',']));
    let (line, cell) = marked.clone().next()?;
    marked.map(|(_, cell)| cell).all(numbers::is_doubtful).then(|| {
        format!(
            "line {line}: {cell} is read as a decimal; if points group thousands, give \
             --decimal comma"
        )
    })
}
