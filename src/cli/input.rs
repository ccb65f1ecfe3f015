//! The flags of every command that reads an instance.

use super::console;
use crate::io::{
    Coincident, DecimalMark, Dialect, InputFormat, ReadOptions, Source, read_instance,
};
use crate::{Instance, Result};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct InputFlags {
    /// The column (name, or number from 1) or attribute of the x coordinate
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    x: Option<String>,
    /// The column or attribute of the y coordinate
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    y: Option<String>,
    /// The column, property or attribute of the colour; `none` gives all points one colour
    #[arg(long, alias = "colour", value_name = "NAME", help_heading = "Input")]
    color: Option<String>,
    /// The column of a pair's weight, or the attribute of an edge's; `none` gives all the weight 1
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    weight: Option<String>,
    /// The column or property of a point's id, which tours go by; `none` counts the rows
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    id: Option<String>,
    /// The column of an edge table that has one end of each edge
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    source: Option<String>,
    /// The column that has the other end
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    target: Option<String>,
    /// The first row of a table has the names of its columns
    #[arg(long, conflicts_with = "no_header", help_heading = "Input")]
    header: bool,
    /// The first row of a table is data
    #[arg(long, help_heading = "Input")]
    no_header: bool,
    /// What to do where points of two colours have one position
    #[arg(long, value_enum, default_value_t, value_name = "ACTION", help_heading = "Input")]
    coincident: Coincident,
    /// Leave out the rows that lack a coordinate or a colour
    #[arg(long, help_heading = "Input")]
    skip_incomplete: bool,
    /// Keep colour names such as `Red` and `red` apart
    #[arg(long, alias = "exact-colours", help_heading = "Input")]
    exact_colors: bool,
    /// The format [default: found from the content]
    #[arg(long, value_enum, value_name = "FORMAT", help_heading = "Input")]
    input_format: Option<InputFormat>,
    /// The text encoding, such as windows-1250 [default: found from the content]
    #[arg(long, value_name = "LABEL", help_heading = "Input")]
    encoding: Option<String>,
    /// What separates a table's cells: one character, `tab` or `space`
    #[arg(long, value_name = "CHAR", value_parser = delimiter, help_heading = "Input")]
    delimiter: Option<u8>,
    /// The decimal mark of a table's numbers
    #[arg(long, value_enum, value_name = "MARK", help_heading = "Input")]
    decimal: Option<DecimalMark>,
    /// The sheet of a workbook or the layer of a GeoPackage (name, or number from 1)
    #[arg(long, visible_alias = "layer", value_name = "NAME", help_heading = "Input")]
    sheet: Option<String>,
    /// Which graph of a file that holds several, from 1
    #[arg(long, value_name = "N", help_heading = "Input")]
    graph: Option<usize>,
    /// A table of `vertex,color` rows that colours a graph's vertices
    #[arg(long, alias = "vertex-colours", value_name = "TABLE", help_heading = "Input")]
    vertex_colors: Option<PathBuf>,
    /// The `.co` file of a DIMACS graph [default: the one beside it]
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    coordinates: Option<PathBuf>,
    /// Use any planar embedding of a graph instead of its drawing
    #[arg(long, help_heading = "Input")]
    ignore_coordinates: bool,
    /// Whether the clauses of a formula begin with a weight [default: found from the content]
    #[arg(long, value_enum, help_heading = "Input")]
    dialect: Option<Dialect>,
}

impl InputFlags {
    /// Reads the instance, and tells the user what the reader assumed or left out.
    pub(super) fn read(&self, path: &Path, needs_graph: bool) -> Result<Instance> {
        let options = ReadOptions { needs_graph, ..self.options()? };
        let input = read_instance(&self.open(path)?, &options)?;
        input.notes.iter().for_each(console::note);
        Ok(input.instance)
    }

    /// These files, and those that the flags name.
    pub(super) fn along_with<'a>(&'a self, files: &[&'a Path]) -> Vec<&'a Path> {
        let named = self.vertex_colors.iter().chain(&self.coordinates).map(PathBuf::as_path);
        files.iter().copied().chain(named).collect()
    }

    /// Opens a file in the encoding that was asked for.
    pub(super) fn open(&self, path: &Path) -> Result<Source> {
        let source = Source::open(path)?;
        match &self.encoding {
            Some(label) => source.with_encoding(label),
            None => Ok(source),
        }
    }

    /// The flags that also bear on a table of vertices.
    pub(super) fn naming(&self) -> ReadOptions {
        let (x, y, color) = (self.x.clone(), self.y.clone(), self.color.clone());
        ReadOptions { x, y, color, decimal: self.decimal, ..ReadOptions::default() }
    }

    fn options(&self) -> Result<ReadOptions> {
        let open = |path: &Option<PathBuf>| path.as_deref().map(|path| self.open(path)).transpose();
        Ok(ReadOptions {
            weight: self.weight.clone(),
            coincident: self.coincident,
            skip_incomplete: self.skip_incomplete,
            exact_colors: self.exact_colors,
            format: self.input_format,
            delimiter: self.delimiter,
            sheet: self.sheet.clone(),
            graph: self.graph,
            ignore_coordinates: self.ignore_coordinates,
            vertex_colors: open(&self.vertex_colors)?,
            coordinates: open(&self.coordinates)?,
            header: (self.header || self.no_header).then_some(self.header),
            id: self.id.clone(),
            source: self.source.clone(),
            target: self.target.clone(),
            dialect: self.dialect,
            ..self.naming()
        })
    }
}

fn delimiter(word: &str) -> Result<u8, &'static str> {
    match word.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        &[byte] => Ok(byte),
        _ => Err("give one ASCII character, `tab` or `space`"),
    }
}
