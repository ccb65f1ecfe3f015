//! What a user can say about a file where its content does not settle it.

use super::Source;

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
    /// Keep colour names such as `Red` and `red` apart.
    pub exact_colors: bool,
    /// The format of the file.
    pub format: Option<InputFormat>,
    /// What separates a table's cells; a space stands for any run of blanks.
    pub delimiter: Option<u8>,
    /// The decimal mark of a table's numbers.
    pub decimal: Option<DecimalMark>,
    /// The sheet of a workbook (name, or number from 1).
    pub sheet: Option<String>,
    /// Which graph of a file that holds several, from 1.
    pub graph: Option<usize>,
    /// A table of `vertex,color` rows that colours a graph's vertices.
    pub vertex_colors: Option<Source>,
    /// Use any planar embedding of a graph instead of its drawing.
    pub ignore_coordinates: bool,
    /// The `.co` file of a DIMACS graph.
    pub coordinates: Option<Source>,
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

/// The family of formats that a file belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum InputFormat {
    /// Points in delimited text or a workbook.
    #[value(aliases = ["csv", "tsv", "xlsx"])]
    Table,
    /// Points in GeoJSON.
    #[value(name = "geojson")]
    GeoJson,
    /// Points in a TSPLIB file.
    Tsplib,
    /// A graph in GraphML, node-link JSON, STP, PACE, DIMACS or a format of plantri.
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
