//! Points from the features of GeoJSON.

use super::{Record, Records, tabular};
use crate::Result;
use crate::io::geojson::{Geometry, Position, enter_heights, geometries};
use crate::io::table::{CellBudget, Columns, Row, Table};
use crate::io::{Ledger, Part, ReadOptions, Role, Source, json, listed};
use std::collections::HashMap;
use std::rc::Rc;

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Records> {
    let is_point = |geometry: &Geometry| matches!(&*geometry.kind, "Point" | "MultiPoint" | "null");
    let text = json::standard(source.text());
    let all = geometries(&text, ledger)?;
    let has = |name: &Option<String>| {
        let mut names = all.iter().flat_map(|it| it.properties.entries().map(|(name, _)| name));
        name.as_ref().is_some_and(|wanted| names.any(|name| name.eq_ignore_ascii_case(wanted)))
    };
    if has(&options.x) && has(&options.y) {
        ledger.open(Part::Property, ["geometry"]);
        return tabular::records(&properties(&all, ledger)?, options, false, ledger);
    }
    let (points, others): (Vec<_>, Vec<_>) = all.into_iter().partition(is_point);
    if let Some(first) = others.first() {
        if points.is_empty() {
            return Err(first.error("terminals have to be Point or MultiPoint features"));
        }
        let (count, numbers) =
            (others.len(), listed(others.iter().map(|it| it.feature.to_string())));
        ledger.note(format!(
            "passed over the geometries that are not points: {count} (feature {numbers})"
        ));
    }
    let table = properties(&points, ledger)?;
    let columns = Columns::new(&table, options);
    let (color, weight) = (columns.color(&[], ledger)?, columns.weight()?);
    let id = columns.id(&Vec::from_iter(color.into_iter().chain(weight)), ledger)?;
    table.limit_exponents(weight.into_iter())?;
    // GeoPandas writes its row numbers as the features' own ids, so a property goes before them.
    let has_own_ids =
        id.is_none() && options.id.is_none() && points.iter().any(|it| it.id.is_some());
    if has_own_ids {
        ledger.assign(Role::Id, Part::Member, "id");
    }

    let mut all = Vec::new();
    for (geometry, row) in points.iter().zip(&table.rows) {
        let mut positions: Vec<Option<Position>> = match &*geometry.kind {
            "Point" => vec![geometry.position()?],
            "MultiPoint" => geometry.coordinates()?,
            _ => Vec::new(),
        };
        enter_heights(geometry, positions.iter().flatten(), ledger)?;
        if positions.is_empty() && geometry.kind == "null" {
            positions.push(None);
        }
        let [color, weight] = [color, weight].map(|column| column.map(|at| Rc::from(row.cell(at))));
        let id = if has_own_ids { geometry.id.as_deref() } else { id.map(|at| row.cell(at)) };
        let id = id.filter(|id| !id.is_empty() && positions.len() == 1);
        all.extend(positions.into_iter().map(|position| Record {
            number: geometry.feature,
            point: position.map(|position| position.point),
            id: id.map(Box::from),
            color: color.clone(),
            weight: weight.clone(),
        }));
    }
    let weight = weight.map(|column| table.entry(column));
    Ok(Records { unit: table.unit, all, weight, is_geographic: ledger.crs.is_none() })
}

/// A row for each geometry and a column for each property.
fn properties(geometries: &[Geometry], ledger: &mut Ledger) -> Result<Table> {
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
    Ok(Table::of_properties(header, rows, ledger))
}
