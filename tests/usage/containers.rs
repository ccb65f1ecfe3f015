//! Binary files give the instance that they hold, or a message that names them and the way out.
//!
//! A file's name tells which library wrote it; LibreOffice wrote `calculated.*`, and GDAL
//! `layers.*`. `minimal.xlsb` was put together record by record.

use crate::common::{Scratch, project_file};
use noncrossing::{Input, Instance, ReadOptions, Source, read_instance};
use std::io::{Cursor, Read, Write};
use zip::{ZipArchive, ZipWriter, write::SimpleFileOptions};

const TREES: [(f64, f64, &str); 6] = [
    (2.5, 3.5, "oak"),
    (6.5, 3.25, "oak"),
    (4.5, 7.5, "oak"),
    (12.5, 4.5, "elm"),
    (15.5, 3.5, "elm"),
    (14.5, 8.5, "elm"),
];

/// The larger files are stored with gzip.
fn file(name: &str) -> Vec<u8> {
    let bytes = std::fs::read(project_file(&format!("tests/usage/containers/{name}"))).unwrap();
    let mut unpacked = Vec::new();
    let is_packed = flate2::read::GzDecoder::new(&bytes[..]).read_to_end(&mut unpacked).is_ok();
    if is_packed { unpacked } else { bytes }
}

fn archive(members: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        writer.start_file(name.as_ref(), SimpleFileOptions::default()).unwrap();
        writer.write_all(content.as_ref()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn member(name: &str) -> Vec<u8> {
    let (mut archive, mut bytes) =
        (ZipArchive::new(Cursor::new(file("layers.zip"))).unwrap(), vec![]);
    archive.by_name(name).unwrap().read_to_end(&mut bytes).unwrap();
    bytes
}

fn read(bytes: impl Into<Vec<u8>>, sheet: Option<&str>) -> noncrossing::Result<Input> {
    let mut options = ReadOptions::default();
    options.sheet = sheet.map(str::to_owned);
    read_instance(&Source::new("file", bytes), &options)
}

/// Gives the notes.
#[track_caller]
fn assert_trees(input: noncrossing::Result<Input>) -> String {
    let input = input.unwrap();
    let trees = Instance::from_points(TREES).unwrap();
    assert_eq!(format!("{:?}", input.instance), format!("{trees:?}"));
    input.notes.join("\n")
}

#[track_caller]
fn assert_refused(bytes: impl Into<Vec<u8>>, words: &[&str]) {
    let message = read(bytes, None).unwrap_err().to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{message:?} lacks {words:?}");
    assert!(message.is_ascii() && !message.contains("\\u"), "{message:?}");
}

#[test]
fn every_format_of_tables_gives_the_same_points() {
    #[rustfmt::skip]
    let names = [
        "pandas.ods", "pandas_merged.xlsx", "calculated.xlsx", "calculated.ods", "calculated.xls.gz",
        "pandas_merged.ods", "minimal.xlsb", "polars.parquet", "duckdb.parquet", "gdal.dbf",
    ];
    for name in names {
        println!("{name}");
        assert_trees(read(file(name), None));
    }
}

#[test]
fn every_format_of_layers_gives_the_same_points() {
    for name in ["layers.zip", "layers.gpkg.gz", "geopandas.parquet"] {
        println!("{name}");
        assert_trees(read(file(name), None));
    }
}

#[test]
fn formulas_that_were_never_calculated_are_named() {
    for name in ["formulas_xlsxwriter.xlsx", "formulas_openpyxl.xlsx", "formulas_xlwt.xls.gz"] {
        assert_refused(file(name), &["line 2", "=D2/2", "never calculated"]);
    }
}

#[test]
fn an_error_cell_is_a_gap() {
    assert_refused(file("xlsxwriter_error.xlsx"), &["line 4", "--skip-incomplete"]);
}

#[test]
fn two_sheets_that_could_hold_the_points_need_a_choice() {
    assert_refused(file("openpyxl_halves.xlsx"), &["\"oak\"", "\"elm\"", "--sheet"]);
    assert_refused(file("openpyxl_summary.xlsx"), &["\"Trees\"", "\"Centres\"", "--sheet"]);
    assert!(assert_trees(read(file("openpyxl_summary.xlsx"), Some("trees"))).contains("Centres"));
}

/// A workbook of sheets, each with its name, whether it is hidden, and its rows.
fn workbook(sheets: &[(String, bool, Vec<Vec<String>>)], is_ods: bool) -> Vec<u8> {
    let rows = |rows: &[Vec<String>], row: &str, cell: &dyn Fn(&String) -> String| -> String {
        let cells = |cells: &Vec<String>| cells.iter().map(cell).collect::<String>();
        rows.iter().map(|it| format!("<{row}>{}</{row}>", cells(it))).collect()
    };
    let (mut members, mut list, mut links) = (Vec::new(), String::new(), String::new());
    for (id, (name, is_hidden, cells)) in sheets.iter().enumerate() {
        let state = if *is_hidden { "hidden" } else { "visible" };
        if is_ods {
            let rows =
                rows(cells, "table-row", &|it| format!("<table-cell><p>{it}</p></table-cell>"));
            list += &format!("<table name='{name}' style-name='{state}'>{rows}</table>");
        } else {
            let rows = rows(cells, "row", &|it| format!("<c t='str'><v>{it}</v></c>"));
            let sheet = format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
            members.push((format!("xl/worksheets/{id}.xml"), sheet));
            list += &format!("<sheet name='{name}' state='{state}' r:id='{id}'/>");
            links += &format!(
                "<Relationship Id='{id}' Type='{OFFICE}/worksheet' Target='worksheets/{id}.xml'/>"
            );
        }
    }
    if is_ods {
        let style = "<style name='hidden'><table-properties display='false'/></style>";
        let content = format!(
            "<document-content>{style}<spreadsheet>{list}</spreadsheet></document-content>"
        );
        let kind = "application/vnd.oasis.opendocument.spreadsheet";
        return archive(&[("mimetype", kind), ("content.xml", &content)]);
    }
    let root =
        format!("<Relationship Id='1' Type='{OFFICE}/officeDocument' Target='xl/workbook.xml'/>");
    for (name, links) in [("_rels/.rels", root), ("xl/_rels/workbook.xml.rels", links)] {
        members.push((name.into(), format!("<Relationships>{links}</Relationships>")));
    }
    let book = format!("<workbook xmlns:r='{OFFICE}'><sheets>{list}</sheets></workbook>");
    members.push(("xl/workbook.xml".into(), book));
    archive(&members)
}

const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

#[test]
fn a_stray_sheet_is_named() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut trees = vec![["x", "y", "color"].map(String::from).to_vec()];
    trees.extend(TREES.map(|(x, y, color)| vec![x.to_string(), y.to_string(), color.into()]));
    let words = ["x", "y", "color", "oak", "1", "2.5", "7", "a remark"];
    let mut read_count = 0;
    for round in 0..200 {
        let width = rng.usize(1..4);
        let rows = (0..rng.usize(1..6))
            .map(|_| (0..width).map(|_| words[rng.usize(..words.len())].to_owned()).collect());
        let stray = (format!("stray {round}"), round % 3 == 0, rows.collect());
        let mut sheets = [("trees".to_owned(), false, trees.clone()), stray];
        rng.shuffle(&mut sheets);
        let said = match read(workbook(&sheets, rng.bool()), None) {
            Err(error) => error.to_string(),
            input => {
                read_count += 1;
                assert_trees(input)
            }
        };
        assert!(said.contains(&format!("\"stray {round}\"")), "{sheets:?}: {said}");
    }
    assert!((100..200).contains(&read_count));
    assert_refused(workbook(&[("trees".into(), true, trees)], false), &["hidden", "--sheet"]);
}

#[test]
fn a_stray_layer_or_member_is_named() {
    let mut rng = fastrand::Rng::with_seed(2);
    for round in 0..40 {
        let mut members = ["trees.shp", "trees.dbf"].map(|it| (it.to_owned(), member(it))).to_vec();
        let copied = ["trees.shp", "fences.shp", "fences.dbf", "trees.prj"][rng.usize(..4)];
        members.push((format!("stray{round}{}", &copied[copied.len() - 4..]), member(copied)));
        rng.shuffle(&mut members);
        let said = read(archive(&members), None)
            .map_or_else(|it| it.to_string(), |it| assert_trees(Ok(it)));
        assert!(said.contains(&format!("\"stray{round}")), "{copied}: {said}");
    }
}

#[test]
fn a_shapefile_is_read_with_the_files_beside_it() {
    let folder = Scratch::new();
    folder.write("TREES.SHP", member("trees.shp"));
    folder.run("solve tours TREES.SHP").exits(0).says("no .dbf");
    folder.write("TREES.DBF", member("trees.dbf"));
    assert_trees(read_instance(
        &Source::open(folder.path("TREES.SHP")).unwrap(),
        &Default::default(),
    ));
    folder.write("TREES.DBF", member("fences.dbf"));
    folder.run("solve tours TREES.SHP").exits(2).says("6 shapes");
}

#[test]
fn a_shapefile_may_hold_a_solution() {
    let folder = Scratch::new();
    folder
        .write("tour.shp", file("tour.shp"))
        .write("oaks.csv", "x,y\n2.5,3.5\n6.5,3.25\n4.5,7.5\n");
    folder.run("certify tours oaks.csv tour.shp").exits(0);
}

#[test]
fn a_geopackage_with_changes_in_its_log_is_refused() {
    let folder = Scratch::new();
    folder
        .write("a.gpkg", file("layers.gpkg.gz"))
        .write("a.gpkg-wal", b"\x37\x7f\x06\x82".repeat(99));
    folder.run("solve tours a.gpkg").exits(2).says("-wal");
}

#[test]
fn a_panic_of_a_library_is_an_error_like_any_other() {
    let folder = Scratch::new();
    let mut bytes = file("formulas_xlwt.xls.gz");
    // The record of the code page becomes one of a name, for which it is too short.
    let record = bytes.windows(4).position(|it| it == b"\x42\0\x02\0").unwrap();
    bytes[record] = 0x18;
    let run = folder.write("a.xls", bytes).run("solve tours a.xls").exits(2).says("damaged");
    assert!(!run.stderr.contains("panicked"));
}

#[test]
fn other_formats_are_named_and_their_bytes_are_not_shown() {
    let floats: Vec<u8> =
        TREES.iter().flat_map(|it| [it.0, it.1]).flat_map(f64::to_le_bytes).collect();
    let mut rng = fastrand::Rng::with_seed(3);
    let noise: Vec<u8> = (0..500).map(|_| rng.u8(..)).collect();
    for (bytes, words) in [
        (b"\x93NUMPY\x01\0v\0{'descr'".to_vec(), "numpy.savetxt"),
        (b"\x80\x04\x95\x05\0\0\0]\x94.".to_vec(), "pickle"),
        (b"%PDF-1.7\n1 0 obj\n".to_vec(), "PDF"),
        (b"SQLite format 3\0\x10\0".to_vec(), "sqlite3"),
        ([&b"a.csv"[..], &[0; 252], b"ustar\x0000"].concat(), "tar"),
        (archive(&[("word/document.xml", "")]), "docx"),
        (archive(&[("trees.csv", "1,2")]), "\"trees.csv\""),
        (file("calculated.xlsx")[..900].to_vec(), "cut short"),
        (file("polars.parquet")[..300].to_vec(), "cut short"),
        (floats, "binary"),
        (noise, "binary"),
    ] {
        assert_refused(bytes, &[words]);
    }
    for header in ["PAR1,x,y", "BMI,x,y", "CDF,x,y", "ORC,x,y"] {
        assert!(read(format!("{header}\n7,1,2\n8,3,4\0\0\n"), None).is_ok(), "{header}");
    }
}
