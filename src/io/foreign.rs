//! Formats that no reader takes, and how to convert them.

use super::container::{self, Archive};
use super::{Source, listed};
use crate::{Error, Result};

const UNPACK: &str = "unpack it first";
const AGAIN: &str = "copy or export it again";
const NUMPY: &str = "write it as text with numpy.savetxt";
const PANDAS: &str = "load it with pandas and write it with to_csv";
const R: &str = "load it in R and write it with write.csv";
const OGR: &str = "convert it with `ogr2ogr out.gpkg FILE`";
const SPREADSHEET: &str = "save it as xlsx or CSV";
const COPY: &str = "copy its table into a workbook or a CSV file";
const POINTS: &str = "give the coordinates of the points as a table";

/// How a file begins, what it is, and what to do with it.
#[rustfmt::skip]
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"\x1f\x8b", "compressed with gzip", "unpack it first, or pipe it in through `zcat`"),
    (b"\xfd7zXZ", "compressed with xz", UNPACK),
    (b"BZh", "compressed with bzip2", UNPACK),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK),
    (b"\x04\x22\x4d\x18", "compressed with LZ4", UNPACK),
    (b"\x1f\x9d", "packed with `compress`", UNPACK),
    (b"7z\xbc\xaf\x27\x1c", "a 7z archive", UNPACK),
    (b"Rar!\x1a\x07", "a RAR archive", UNPACK),
    (b"PK\x03\x04", "a zip archive or a workbook that is damaged or cut short", AGAIN),
    (b"PK\x05\x06", "an empty zip archive", AGAIN),
    (b"\x93NUMPY", "a NumPy array (npy)", NUMPY),
    (b"ARROW1\0", "a Feather or Arrow file", "write it as Parquet or CSV"),
    (b"FEA1", "a Feather file", "write it as Parquet or CSV"),
    (b"PAR1", "a Parquet file that is cut short", AGAIN),
    (b"PARE", "an encrypted Parquet file", "write it without encryption"),
    (b"ORC", "an ORC file", PANDAS),
    (b"Obj\x01", "an Avro file", "write it as Parquet or CSV"),
    (b"\x89HDF\r\n", "an HDF5 or netCDF file", "write its table as CSV, with pandas or xarray"),
    (b"CDF", "a netCDF file", "write its table as CSV, with xarray"),
    (b"RDX2\n", "R data (RData)", R),
    (b"RDX3\n", "R data (RData)", R),
    (b"X\n\0\0\0", "R data (RDS)", R),
    (b"MATLAB 5.0 MAT", "a MATLAB file", "write it as CSV with writematrix"),
    (b"MATLAB 7.3 MAT", "a MATLAB file", "write it as CSV with writematrix"),
    (b"<stata_dta>", "a Stata file", "write it as CSV with `export delimited`"),
    (b"$FL2", "an SPSS file", PANDAS),
    (b"$FL3", "an SPSS file", PANDAS),
    (b"SQLite format 3\0", "an SQLite database but no GeoPackage",
        "export a table with `sqlite3 -header -csv FILE 'select * from TABLE'`"),
    (b"\0\x01\0\0Standard ", "an Access database", "export a table as xlsx or CSV"),
    (b"\0\0\x27\x0a", "the index of a shapefile", "give the .shp file"),
    (b"fgb\x03", "a FlatGeobuf file", OGR),
    (b"LASF", "a LAS or LAZ point cloud", "convert it with `pdal translate FILE out.csv`"),
    (b"%PDF-", "a PDF document", COPY),
    (b"\x89PNG", "a PNG image", POINTS),
    (b"\xff\xd8\xff", "a JPEG image", POINTS),
    (b"GIF8", "a GIF image", POINTS),
    (b"II*\0", "a TIFF image", POINTS),
    (b"MM\0*", "a TIFF image", POINTS),
    (b"BM", "a BMP image", POINTS),
    (b"\xff\xfe\0\0", "text in UTF-32", "save it as UTF-8"),
    (b"\0\0\xfe\xff", "text in UTF-32", "save it as UTF-8"),
];

/// The same for marks that stand further in, with their offset.
#[rustfmt::skip]
const INNER_SIGNATURES: &[(usize, &[u8], &str, &str)] = &[
    (257, b"ustar\0", "a tar archive", UNPACK),
    (257, b"ustar  \0", "a tar archive", UNPACK),
    (4, b"\x0a\x09OSMHeader", "OpenStreetMap data (PBF)", OGR),
    (8, b"DUCK", "a DuckDB database", "export a table with `COPY table TO 'out.parquet'`"),
    (8, b"WEBP", "a WebP image", POINTS),
];

/// Binary files that only their name tells apart, since they are compressed or have no mark.
#[rustfmt::skip]
const EXTENSIONS: &[(&[&str], &str, &str)] = &[
    (&["rds"], "R data (RDS)", R),
    (&["rda", "rdata"], "R data (RData)", R),
    (&["dta"], "a Stata file", "write it as CSV with `export delimited`"),
    (&["sas7bdat", "xpt"], "a SAS file", PANDAS),
    (&["mat"], "a MATLAB file", "write it as CSV with writematrix"),
    (&["pkl", "pickle", "gpickle"], PICKLE.0, PICKLE.1),
    (&["arrow", "arrows"], "a Feather or Arrow file", "write it as Parquet or CSV"),
    (&["gdbtable"], "a part of a file geodatabase", OGR),
    (&["wkb"], "raw WKB", "write it as WKT"),
    (&["dbf"], "a dBASE table that is damaged or of a rare kind", SPREADSHEET),
];

const PICKLE: (&str, &str) =
    ("a Python pickle", "load it in Python and write it as CSV or GraphML");

/// Zip archives, by how the name of a member ends.
#[rustfmt::skip]
const MEMBERS: &[(&str, &str, &str)] = &[
    ("word/document.xml", "a Word document (docx)", COPY),
    ("ppt/presentation.xml", "a PowerPoint presentation (pptx)", COPY),
    ("encrypted-package", "an encrypted workbook or document", "save it without a password"),
    ("META-INF/manifest.xml", "an OpenDocument file but no spreadsheet", COPY),
    (".iwa", "a Numbers or Pages document", SPREADSHEET),
    (".kml", "a KMZ file", OGR),
    (".npy", "an archive of NumPy arrays (npz)", NUMPY),
    (".gdbtable", "a zipped file geodatabase", OGR),
    (".qgs", "a QGIS project", "export a layer as GeoPackage"),
];

/// Refuses a file that is in a known format that no reader takes, or is plainly not text.
pub(crate) fn refuse(source: &Source) -> Result<()> {
    let is_plantri =
        source.bytes().starts_with(b">>planar_code") || source.extension() == "planar_code";
    if container::detect(source) {
        return Ok(());
    }
    if let Some(archive) = Archive::open(source.bytes()) {
        return Err(Error::input(describe_archive(&archive)));
    }
    let is_readable = is_plantri || is_text(source);
    match identify(source, is_readable) {
        Some((what, advice)) => Err(Error::input(format!("it is {what}; {advice}"))),
        None if is_readable => Ok(()),
        None => Err(Error::input(
            "it is a binary file of no known format; export it as CSV, or give its --encoding if \
             it is text",
        )),
    }
}

fn identify(source: &Source, is_text: bool) -> Option<(&'static str, &'static str)> {
    let (bytes, extension) = (source.bytes(), source.extension());
    // A table may well begin with `BMI` or `PAR1`.
    let is_telling = |mark: &[u8]| mark.len() > 4 || !mark.iter().all(u8::is_ascii_graphic);
    let has = |at: usize, mark: &[u8]| {
        bytes.get(at..).is_some_and(|rest| rest.starts_with(mark)) && (!is_text || is_telling(mark))
    };
    if has(0, b"\xd0\xcf\x11\xe0") {
        let name: Vec<u8> = "EncryptedPackage".bytes().flat_map(|letter| [letter, 0]).collect();
        return Some(match memchr::memmem::find(bytes, &name) {
            Some(_) => ("an encrypted workbook or document", "save it without a password"),
            None => ("an Office document, or an xls workbook that is damaged", SPREADSHEET),
        });
    }
    if matches!(bytes, [0x80, 2..=5, .., b'.']) {
        return Some(PICKLE);
    }
    let marked = SIGNATURES.iter().find(|it| has(0, it.0)).map(|it| (it.1, it.2));
    let marked =
        marked.or(INNER_SIGNATURES.iter().find(|it| has(it.0, it.1)).map(|it| (it.2, it.3)));
    let named = EXTENSIONS.iter().find(|it| it.0.contains(&extension.as_str()));
    named.filter(|_| !is_text || marked.is_some()).map(|it| (it.1, it.2)).or(marked)
}

fn describe_archive(archive: &Archive) -> String {
    let has = |end: &str| archive.names().iter().any(|name| name.ends_with(end));
    match MEMBERS.iter().find(|known| has(known.0)) {
        Some((_, what, advice)) => format!("it is {what}; {advice}"),
        None => {
            let names = listed(archive.names().iter().map(|name| format!("{name:?}")));
            format!("it is a zip archive of {names:.300}, with no shapefile; {UNPACK}")
        }
    }
}

/// Text has next to no control characters, whatever its encoding.
fn is_text(source: &Source) -> bool {
    const SAMPLE_BYTES: usize = 1 << 13;
    let start = &source.bytes()[..source.bytes().len().min(SAMPLE_BYTES)];
    let mut sample = Source::new("", start);
    sample.encoding = source.encoding;
    // Zeros pad cells, and the others lay out text or part its cells.
    let letters = || sample.text().chars().filter(|&letter| letter != '\0');
    let controls = letters().filter(|it| matches!(it, '\x02'..='\x08' | '\x0e'..='\x19')).count();
    let (count, ascii) = (letters().count(), letters().filter(char::is_ascii).count());
    // Small numbers in binary have zeros where UTF-16 has, but do not decode to ASCII.
    let is_declared = source.encoding.is_some() || encoding_rs::Encoding::for_bom(start).is_some();
    let is_odd = !is_declared && start.contains(&0) && 2 * ascii <= count;
    !is_odd && (controls < 2 || 50 * controls < count)
}
