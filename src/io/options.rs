//! What a user can say about a file where its content does not settle it.

use super::Source;
use crate::geo::Projection;
use std::fmt;

/// The settings of [`read_instance`](super::read_instance). What is left unset is found from the
/// content; where that is ambiguous, the error names the setting.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The column (name, or number from 1) or vertex attribute of the x coordinate.
    pub x: Option<String>,
    /// The same for the y coordinate.
    pub y: Option<String>,
    /// The column, property or vertex attribute of the colour; `none` gives points one colour.
    pub color: Option<String>,
    /// The column or property of a pair's weight, or the attribute of an edge's; `none` gives
    /// all the weight 1.
    pub weight: Option<String>,
    /// What to do where points of two colours have one position.
    pub coincident: Coincident,
    /// Leave out the rows that lack a coordinate or a colour, instead of stopping at the first.
    pub skip_incomplete: bool,
    /// Take colours as they are written: keep `Red` and `red` apart, and `NaN` as a name.
    pub exact_colors: bool,
    /// The format of the file.
    pub format: Option<InputFormat>,
    /// Project longitudes and latitudes, so that lengths are in metres.
    pub project: Option<Projection>,
    /// What separates a table's cells; a space stands for any run of blanks.
    pub delimiter: Option<u8>,
    /// The decimal mark of a table's numbers.
    pub decimal: Option<DecimalMark>,
    /// The sheet of a workbook or the layer of a GeoPackage (name, or number from 1).
    pub sheet: Option<String>,
    /// Which graph of a file that holds several, from 1.
    pub graph: Option<usize>,
    /// A table of `vertex,color` rows that colours a graph's vertices.
    pub vertex_colors: Option<Source>,
    /// Use any planar embedding of a graph instead of its drawing.
    pub ignore_coordinates: bool,
    /// What to do where two edges of a graph's drawing cross. With none, that is an error.
    pub overpasses: Option<Overpasses>,
    /// Keep only the connected component of a graph that has the most vertices.
    pub largest_component: bool,
    /// The `.co` file of a DIMACS graph.
    pub coordinates: Option<Source>,
    /// Whether the first row of a table has the names of its columns.
    pub header: Option<bool>,
    /// How many of a table's last rows are no data, such as totals.
    pub footer: Option<usize>,
    /// The column of WKT or WKB that has the points.
    pub geometry: Option<String>,
    /// The column or property of a point's id, or the column of a table of colours that names the
    /// vertex; `none` numbers points in their order.
    pub id: Option<String>,
    /// The column of an edge table that has one end of each edge.
    pub source: Option<String>,
    /// The column that has the other end.
    pub target: Option<String>,
    /// Whether the clauses of a formula begin with a weight.
    pub dialect: Option<Dialect>,
    /// The job takes only a graph, so a table is one of edges.
    pub(crate) needs_graph: bool,
}

/// A setting that may have no effect on a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flag {
    X,
    Y,
    Color,
    Weight,
    Coincident,
    SkipIncomplete,
    ExactColors,
    Delimiter,
    Decimal,
    Sheet,
    Graph,
    VertexColors,
    IgnoreCoordinates,
    Overpasses,
    LargestComponent,
    Coordinates,
    Header,
    NoHeader,
    Footer,
    Geometry,
    Id,
    Source,
    Target,
    Dialect,
    Project,
}

impl fmt::Display for Flag {
    /// As on the command line: `SkipIncomplete` is `--skip-incomplete`.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("-")?;
        format!("{self:?}").chars().try_for_each(|letter| {
            let dash = if letter.is_uppercase() { "-" } else { "" };
            write!(out, "{dash}{}", letter.to_ascii_lowercase())
        })
    }
}

impl ReadOptions {
    /// The settings that were given. The pattern names every field, so a new one cannot be missed.
    pub(crate) fn flags(&self) -> Vec<Flag> {
        #[rustfmt::skip]
        let Self {
            x, y, color, weight, coincident, skip_incomplete, exact_colors, format: _, delimiter,
            decimal, sheet, graph, vertex_colors, ignore_coordinates, coordinates, header, id,
            footer, geometry, source, target, dialect, overpasses, largest_component,
            project, needs_graph: _,
        } = self;
        let given = [
            (Flag::X, x.is_some()),
            (Flag::Y, y.is_some()),
            (Flag::Color, color.is_some()),
            (Flag::Weight, weight.is_some()),
            (Flag::Coincident, *coincident != Coincident::default()),
            (Flag::SkipIncomplete, *skip_incomplete),
            (Flag::ExactColors, *exact_colors),
            (Flag::Delimiter, delimiter.is_some()),
            (Flag::Decimal, decimal.is_some()),
            (Flag::Sheet, sheet.is_some()),
            (Flag::Graph, graph.is_some()),
            (Flag::VertexColors, vertex_colors.is_some()),
            (Flag::IgnoreCoordinates, *ignore_coordinates),
            (Flag::Overpasses, overpasses.is_some()),
            (Flag::LargestComponent, *largest_component),
            (Flag::Coordinates, coordinates.is_some()),
            (Flag::Header, *header == Some(true)),
            (Flag::NoHeader, *header == Some(false)),
            (Flag::Footer, footer.is_some()),
            (Flag::Geometry, geometry.is_some()),
            (Flag::Id, id.is_some()),
            (Flag::Source, source.is_some()),
            (Flag::Target, target.is_some()),
            (Flag::Dialect, dialect.is_some()),
            (Flag::Project, project.is_some()),
        ];
        given.into_iter().filter_map(|(flag, is_given)| is_given.then_some(flag)).collect()
    }
}

/// How the clauses of a DIMACS formula are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Dialect {
    /// Literals alone.
    Cnf,
    /// A weight, or `h` for a hard clause, and then the literals.
    Wcnf,
}

/// What to do where points of two colours have one position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Coincident {
    /// Stop, because there is no feasible solution.
    #[default]
    Refuse,
    /// Leave such positions out.
    Drop,
}

/// What to do where two edges of a street network cross without meeting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Overpasses {
    /// Leave out one edge of each crossing.
    Drop,
    /// Join the two edges in a new vertex.
    Join,
}

/// The family of formats that a file belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum InputFormat {
    /// Points in delimited text, a workbook or another binary table.
    #[value(aliases = ["csv", "tsv", "xlsx"])]
    Table,
    /// Points in GeoJSON.
    #[value(name = "geojson")]
    GeoJson,
    /// Points in a TSPLIB file.
    Tsplib,
    /// A graph in any of its formats; a table is then one of edges.
    Graph,
    /// A formula in DIMACS CNF or WCNF.
    Formula,
}

/// The character between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum DecimalMark {
    /// As in 1,234.5
    #[value(alias = ".")]
    Point,
    /// As in 1.234,5
    #[value(alias = ",")]
    Comma,
}
