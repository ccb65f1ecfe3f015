//! The formats of pictures and exports, and what each can hold.

use super::gis::routes;
use crate::model::Content;
use crate::model::graph::GraphInstance;
use crate::{Error, Instance, Result};
use clap::ValueEnum;
use std::path::Path;

pub(super) const NO_CURVES: &str = "certificate has no curves; draw it as .svg, .png or .html";
pub(super) const NO_ROUTES: &str =
    ".csv is for the tours and trees of a graph; write curves as .geojson or .wkt";

/// The kinds of file that [`draw`](super::draw) makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum PictureFormat {
    /// A vector picture for print.
    Svg,
    /// The same as an image.
    Png,
    /// One self-contained page that pans and zooms.
    #[value(alias = "htm")]
    Html,
    /// The curves and terminals with their exact digits.
    #[value(name = "geojson", alias = "json")]
    GeoJson,
    /// The curves with their exact digits, as well-known text.
    Wkt,
    /// The vertices of a route in a graph, in order and by their names.
    Csv,
}

impl PictureFormat {
    /// The format that a file's name ends in; SVG for standard output.
    pub(crate) fn of_path(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        if extension.is_empty()
            && (crate::files::is_standard_stream(path) || path.starts_with("/dev"))
        {
            return Ok(Self::Svg);
        }
        Self::from_str(&extension, true).map_err(|_| {
            let message =
                "a picture's name has to end in .svg, .png, .html, .geojson, .wkt or .csv";
            Error::input(message).at(path.display())
        })
    }

    /// Refuses what this format cannot hold.
    pub(crate) fn admit(self, subject: Subject) -> Result<()> {
        match (self, subject) {
            (Self::GeoJson | Self::Wkt, Subject::Routes(graph)) => routes::admit(graph),
            (Self::GeoJson | Self::Wkt | Self::Csv, Subject::Graphs) => {
                Err(Error::input(format!("this {NO_CURVES}")))
            }
            (Self::Csv, Subject::Curves) => Err(Error::input(NO_ROUTES)),
            _ => Ok(()),
        }
    }
}

/// What a certificate is going to hold.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    Curves,
    /// Tours or trees in this graph.
    Routes(&'a GraphInstance),
    /// A reduction between graphs.
    Graphs,
}

impl<'a> Subject<'a> {
    pub(crate) fn solution_of(instance: &'a Instance) -> Self {
        if let Content::Graph(graph) = &instance.0 { Self::Routes(graph) } else { Self::Curves }
    }
}
