//! The cells that each format gives, for files that the usual programs wrote.

use super::*;
use std::io::Read;

fn file(name: &str) -> Vec<u8> {
    let path = format!("{}/tests/usage/containers/{name}", env!("CARGO_MANIFEST_DIR"));
    let (bytes, mut unpacked) = (std::fs::read(path).unwrap(), Vec::new());
    let is_packed = flate2::read::GzDecoder::new(&bytes[..]).read_to_end(&mut unpacked).is_ok();
    if is_packed { unpacked } else { bytes }
}

fn read_with(bytes: &[u8], options: &ReadOptions) -> Result<(Vec<String>, Ledger)> {
    let is_record = |row: &Row| {
        let numbers = row.cells.iter().filter(|cell| cell.parse::<f64>().is_ok());
        numbers.count() > 1 || row.cells.iter().any(|cell| cell.starts_with("POINT"))
    };
    let is_header = |row: &Row| row.has(&["x", "geometry"]);
    let mut ledger = Ledger::new(options);
    let sheet = sheet(&Source::new("file", bytes), options, &is_record, &is_header, &mut ledger)?;
    Ok((sheet.rows.iter().map(|row| row.cells.join("|")).collect(), ledger))
}

/// The rows, each as its cells between bars.
fn read(name: &str, sheet: &str) -> (Vec<String>, Ledger) {
    let sheet = (!sheet.is_empty()).then(|| sheet.to_owned());
    read_with(&file(name), &ReadOptions { sheet, ..ReadOptions::default() }).unwrap()
}

fn notes(ledger: Ledger) -> String {
    ledger.into_notes("file").join("\n")
}

#[test]
fn a_layer_gives_its_attributes_geometry_and_reference_system() {
    for (name, format, header, first) in [
        ("layers.zip", "shapefile, layer \"trees\"", "kind|geometry", "oak|POINT (2.5 3.5)"),
        (
            "layers.gpkg.gz",
            "GeoPackage, layer \"trees\"",
            "fid|geometry|kind",
            "1|POINT (2.5 3.5)|oak",
        ),
        ("geopandas.parquet", "GeoParquet", "kind|geometry", "oak|POINT (2.5 3.5)"),
    ] {
        let (rows, ledger) = read(name, "");
        assert_eq!((&*rows[0], &*rows[1], rows.len()), (header, first, 7));
        assert_eq!((&*ledger.format, ledger.crs.as_deref()), (format, Some("EPSG:2056")));
        assert_eq!(notes(ledger).contains("\"fences\""), name.starts_with("layers"));
    }
}

#[test]
fn holes_stay_with_their_shells() {
    let wkt = "MULTIPOLYGON (((0 0, 0 9, 9 9, 9 0, 0 0), (1 1, 2 1, 2 2, 1 1)), \
               ((11 0, 11 9, 19 9, 11 0)))";
    assert_eq!(read("layers.zip", "fences").0[1], format!("Zürich|1234.567|{wkt}"));
    assert_eq!(read("layers.gpkg.gz", "fences").0[1], format!("1|{wkt}|Zürich|1234.567"));
}

#[test]
fn a_table_may_have_many_pages_long_rows_and_later_columns() {
    let (rows, _) = read("layers.gpkg.gz", "log");
    assert_eq!(rows[0], "id|a, \"b\"|added");
    for (id, row) in (1..).zip(&rows[1..]) {
        assert_eq!(*row, format!("{id}|{}|it's", "ab".repeat(if id == 7 { 5000 } else { 9 })));
    }
    assert_eq!(rows.len(), 501);
}

#[test]
fn parquet_values_keep_their_meaning_in_every_encoding() {
    for name in ["types.parquet", "types_v2.parquet"] {
        let (rows, ledger) = read(name, "");
        assert_eq!(rows[0], "single|whole|unsigned|decimal|day|moment|truth|word|place.x");
        let first = "0.1|-7|4000000000|-0.05|2024-02-29|1969-12-31 23:59:58.5|true|grün|1.5";
        assert_eq!(
            rows[1..],
            [first, "", "2.5|9|1|120|1900-03-01|2001-02-03 04:05:06|false|grau|2"]
        );
        assert!(notes(ledger).contains("not used: column \"list\""));
    }
    let options =
        ReadOptions { decimal: Some(crate::io::DecimalMark::Comma), ..Default::default() };
    assert!(read_with(&file("types.parquet"), &options).unwrap().0[1].starts_with("0,1|-7|"));
}

#[test]
fn only_formulas_without_a_result_are_marked() {
    for name in ["formulas_xlsxwriter.xlsx", "formulas_openpyxl.xlsx", "formulas_xlwt.xls.gz"] {
        let (rows, ledger) = read(name, "");
        let cells: Vec<&str> = rows[2].split('|').collect();
        assert!(uncalculated(cells[1]) && cells[1].starts_with("=D3/2"), "{name}: {cells:?}");
        assert!(notes(ledger).contains("totals on line 8") && rows.len() == 7, "{name}");
    }
    for name in ["calculated.xlsx", "calculated.ods", "calculated.xls.gz"] {
        let (rows, ledger) = read(name, "");
        assert_eq!((&*rows[2], rows.len()), ("6.5|3.25|oak|0|#DIV/0!", 7), "{name}");
        let notes = notes(ledger);
        for words in ["totals on line 8", "column D", "C2:C4, C5:C7", "on line 4", "\"old\""] {
            assert!(notes.contains(words), "{name}: {notes}");
        }
    }
}

#[test]
fn a_damaged_file_gives_rows_or_an_error() {
    let mut rng = fastrand::Rng::with_seed(1);
    #[rustfmt::skip]
    let names = [
        "calculated.xlsx", "calculated.ods", "calculated.xls.gz", "layers.zip", "layers.gpkg.gz",
        "tour.shp", "types.parquet", "types_v2.parquet", "polars.parquet", "geopandas.parquet",
    ];
    for name in names {
        let (whole, options) = (file(name), ReadOptions::default());
        let rows = read_with(&whole, &options).unwrap().0;
        for _ in 0..100 {
            let cut = read_with(&whole[..rng.usize(..whole.len())], &options);
            assert!(cut.is_err() || cut.is_ok_and(|cut| cut.0 == rows), "{name}");
            let mut bytes = whole.clone();
            bytes[rng.usize(..whole.len())] ^= 1 << rng.u8(..8);
            let flipped = read_with(&bytes, &options);
            if name.ends_with("xlsx") || name.ends_with("ods") {
                assert_eq!(flipped.map_or(rows.clone(), |it| it.0), rows, "{name}");
            }
        }
    }
}
