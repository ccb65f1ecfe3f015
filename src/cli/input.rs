//! The flags of every command that reads an instance.

use super::console;
use crate::io::{
    Coincident, DecimalMark, Dialect, InputFormat, Overpasses, ReadOptions, Source, read_instance,
};
use crate::{Input, Instance, Projection, Result};
use serde_json::{Map, Value, json};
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
    /// The column of WKT or WKB that has the points
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    geometry: Option<String>,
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
    /// How many of a table's last rows are no data, such as totals [default: found from the content]
    #[arg(long, value_name = "N", help_heading = "Input")]
    footer: Option<usize>,
    /// What to do where points of two colours have one position
    #[arg(long, value_enum, default_value_t, value_name = "ACTION", help_heading = "Input")]
    coincident: Coincident,
    /// Leave out the rows that lack a coordinate or a colour
    #[arg(long, help_heading = "Input")]
    skip_incomplete: bool,
    /// Take colours as they are written: keep `Red` and `red` apart, and `NaN` as a name
    #[arg(long, alias = "exact-colours", help_heading = "Input")]
    exact_colors: bool,
    /// Project longitude and latitude, so that lengths are in metres
    #[arg(long, value_name = "auto|EPSG:N", help_heading = "Input")]
    project: Option<Projection>,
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
    /// Make a street network plane where two edges cross
    #[arg(long, value_enum, value_name = "ACTION", help_heading = "Input")]
    overpasses: Option<Overpasses>,
    /// Keep only the largest connected piece of a graph
    #[arg(long, help_heading = "Input")]
    largest_component: bool,
    /// Whether the clauses of a formula begin with a weight [default: found from the content]
    #[arg(long, value_enum, help_heading = "Input")]
    dialect: Option<Dialect>,
}

impl InputFlags {
    /// Reads the instance, and [`announce`]s it.
    pub(super) fn read(
        &self,
        path: &Path,
        needs_graph: bool,
        json: bool,
    ) -> Result<(Instance, Map<String, Value>)> {
        Ok(announce(self.read_quietly(path, needs_graph)?, json))
    }

    pub(super) fn read_quietly(&self, path: &Path, needs_graph: bool) -> Result<Input> {
        let mut input =
            read_instance(&self.open(path)?, &ReadOptions { needs_graph, ..self.options()? })?;
        input.reading.advise();
        Ok(input)
    }

    /// For a command that was given no instance to use these flags on.
    pub(super) fn note_idle(&self) {
        let named = [
            ("--vertex-colors", self.vertex_colors.is_some()),
            ("--coordinates", self.coordinates.is_some()),
            ("--input-format", self.input_format.is_some()),
            ("--encoding", self.encoding.is_some()),
        ];
        let named = named.into_iter().filter(|(_, is_given)| *is_given).map(|it| it.0.to_owned());
        for flag in self.settings().flags().iter().map(ToString::to_string).chain(named) {
            console::note(format!("{flag} has no effect without --instance"));
        }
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
        let (vertex_colors, coordinates) = (open(&self.vertex_colors)?, open(&self.coordinates)?);
        Ok(ReadOptions { vertex_colors, coordinates, ..self.settings() })
    }

    /// The options that name no file.
    fn settings(&self) -> ReadOptions {
        ReadOptions {
            weight: self.weight.clone(),
            coincident: self.coincident,
            skip_incomplete: self.skip_incomplete,
            exact_colors: self.exact_colors,
            format: self.input_format,
            project: self.project,
            delimiter: self.delimiter,
            sheet: self.sheet.clone(),
            graph: self.graph,
            ignore_coordinates: self.ignore_coordinates,
            overpasses: self.overpasses,
            largest_component: self.largest_component,
            header: (self.header || self.no_header).then_some(self.header),
            footer: self.footer,
            geometry: self.geometry.clone(),
            id: self.id.clone(),
            source: self.source.clone(),
            target: self.target.clone(),
            dialect: self.dialect,
            ..self.naming()
        }
    }
}

/// Says what was read, assumed and left out, and gives the same as a member of the JSON report.
/// With `json` the summary is only there, since scripts may take any other line for a warning.
pub(super) fn announce(input: Input, json: bool) -> (Instance, Map<String, Value>) {
    if !json {
        console::aside(&input.reading.to_string());
    }
    input.reading.notes().iter().for_each(console::note);
    (input.instance, Map::from_iter([("input".into(), json!(input.reading))]))
}

fn delimiter(word: &str) -> Result<u8, &'static str> {
    match word.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        &[byte] => Ok(byte),
        _ => Err("give one ASCII character, `tab` or `space`"),
    }
}
