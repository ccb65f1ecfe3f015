//! Points from the features of GeoJSON.

use super::{PLANE_NOTE, Record};
use crate::io::geojson::{Geometry, Position, geometries};
use crate::io::table::{CellBudget, Columns, Row, Table};
use crate::io::{Ledger, ReadOptions, Source, json};
use crate::{Error, Result};
use std::collections::HashMap;
use std::rc::Rc;

pub(super) fn read(
    source: &Source,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Vec<Record>> {
    if options.x.is_some() || options.y.is_some() {
        return Err(Error::input(
            "GeoJSON has its positions in `coordinates`; leave out --x and --y",
        ));
    }
    let is_point = |geometry: &Geometry| matches!(&*geometry.kind, "Point" | "MultiPoint" | "null");
    let text = json::standard(source.text());
    let (points, others): (Vec<_>, Vec<_>) = geometries(&text)?.into_iter().partition(is_point);
    if let Some(first) = others.first() {
        if points.is_empty() {
            return Err(first.error("terminals have to be Point or MultiPoint features"));
        }
        ledger.note(format!("passed over the geometries that are not points: {}", others.len()));
    }
    let table = properties(&points)?;
    let columns = Columns::new(&table, options);
    let (color, weight) = (columns.color(&[], ledger)?, columns.weight()?);
    ledger.note(PLANE_NOTE);

    let mut records = Vec::new();
    for (geometry, row) in points.iter().zip(&table.rows) {
        let positions: Vec<Option<Position>> = match &*geometry.kind {
            "Point" => vec![geometry.position()?],
            "MultiPoint" => geometry.coordinates()?,
            _ => vec![None],
        };
        let [color, weight] = [color, weight].map(|column| column.map(|at| Rc::from(row.cell(at))));
        records.extend(positions.into_iter().map(|position| Record {
            number: geometry.feature,
            point: position.map(|position| position.0),
            color: color.clone(),
            weight: weight.clone(),
        }));
    }
    Ok(records)
}

/// A row for each geometry and a column for each property.
fn properties(geometries: &[Geometry]) -> Result<Table> {
    let (mut header, mut rows) = (Vec::new(), Vec::new());
    let (mut columns, mut budget) = (HashMap::new(), CellBudget::default());
    for geometry in geometries {
        let mut cells = Vec::new();
        for (name, value) in geometry.properties.entries() {
            let column = *columns.entry(name).or_insert_with(|| {
                header.push(name.to_owned());
                header.len() - 1
            });
            budget.put(&mut cells, column, value)?;
        }
        rows.push(Row::new(geometry.feature, cells));
    }
    Ok(Table { header: Some(header), rows, skipped: Vec::new() })
}
