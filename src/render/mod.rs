//! Pictures of certificates. Each kind builds a `Scene`, from which every picture format is made.

mod figure;
mod gis;
mod graph;
pub(crate) mod markup;
mod page;
mod patching;
mod plane;
mod png;
mod reduction;
pub(crate) mod scene;
mod spread;
pub(crate) mod style;
pub(crate) mod svg;

pub(crate) mod api {
    pub use super::{Picture, PictureFormat, draw};
}

use crate::model::{Certificate, Geometric, Problem};
use crate::{Error, Result, Verdict, check};
use clap::ValueEnum;
use figure::Figure;
use scene::Scene;
use std::path::Path;

/// The kinds of file that [`draw`] makes.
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
            let message = "a picture's name has to end in .svg, .png, .html, .geojson or .wkt";
            Error::input(message).at(path.display())
        })
    }
}

/// A drawn certificate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Picture {
    /// The content of the file.
    pub bytes: Vec<u8>,
    /// The checker's finding, which the picture states.
    pub verdict: Verdict,
    /// One sentence for each thing that the format could not hold.
    pub notes: Vec<String>,
}

/// Checks a certificate and draws it. The picture of an invalid one marks the fault.
pub fn draw(certificate: &[u8], format: PictureFormat) -> Result<Picture> {
    let certificate = Certificate::from_json(certificate)?;
    draw_checked(&certificate, check::judge(&certificate, None)?, format)
}

/// [`draw`] for a certificate whose verdict is known.
pub(crate) fn draw_checked(
    certificate: &Certificate,
    verdict: Verdict,
    format: PictureFormat,
) -> Result<Picture> {
    let mut notes = Vec::new();
    let bytes = match format {
        PictureFormat::Svg => captioned_svg(certificate, &verdict)?.into(),
        PictureFormat::Png => png::png(&captioned_svg(certificate, &verdict)?)?,
        PictureFormat::Html => page::page(&scene(certificate, &verdict)?, &verdict).into(),
        PictureFormat::GeoJson => gis::geojson(figure(certificate)?, &verdict, &mut notes).into(),
        PictureFormat::Wkt => gis::wkt(figure(certificate)?, &mut notes).into(),
    };
    Ok(Picture { bytes, verdict, notes })
}

fn scene(certificate: &Certificate, verdict: &Verdict) -> Result<Scene> {
    let fault = verdict.violation();
    let geometric = |problem, body: &Geometric| match &body.claims.r_simple {
        Some(claim) => patching::r_simple_scene(Figure::of(problem, body), claim, fault),
        None => Ok(Figure::of(problem, body).scene(fault)),
    };
    match certificate {
        Certificate::Tours(body) => geometric(Problem::Tours, body),
        Certificate::Separation(body) => geometric(Problem::Separation, body),
        Certificate::Paths(body) => geometric(Problem::Paths, body),
        Certificate::Patching(body) => patching::scene(body, fault),
        Certificate::GraphTours(body) => graph::scene(body, fault, "tour"),
        Certificate::GraphTrees(body) => graph::scene(body, fault, "tree"),
        Certificate::Max2SatReduction(body) => reduction::max2sat_scene(body, fault),
        Certificate::SteinerReduction(body) => reduction::steiner_scene(body, fault),
    }
}

/// A still picture states its verdict below itself.
fn captioned_svg(certificate: &Certificate, verdict: &Verdict) -> Result<String> {
    let mut scene = scene(certificate, verdict)?;
    let is_spread = scene.panels.iter().flat_map(|p| &p.shapes).any(|s| !s.spread.is_empty());
    let spread = if is_spread { " Close curves are drawn apart." } else { "" };
    let headline = format!("{}.{spread}", headline(verdict));
    let fault = verdict.violation().map(ToString::to_string);
    scene.caption.splice(..0, [headline].into_iter().chain(fault));
    Ok(svg::svg(&scene))
}

/// The verdict in a few words, with its figures cut to what a reader takes in.
fn headline(verdict: &Verdict) -> String {
    let mut line =
        format!("{} {}", if verdict.is_valid() { "Valid" } else { "INVALID" }, verdict.kind());
    for (name, figure) in [("length", verdict.length()), ("lower bound", verdict.lower_bound())] {
        if let Some(figure) = figure.filter(|figure| figure.is_finite()) {
            line += &format!(", {name} {}", markup::figure(figure));
        }
    }
    line + &verdict
        .gap()
        .map_or(String::new(), |gap| format!(", gap {:.2}%", (1e4 * gap).ceil() / 100.0))
}

/// The geometric result of a certificate.
fn figure(certificate: &Certificate) -> Result<Figure<'_>> {
    match certificate {
        Certificate::Tours(body) => Ok(Figure::of(Problem::Tours, body)),
        Certificate::Separation(body) => Ok(Figure::of(Problem::Separation, body)),
        Certificate::Paths(body) => Ok(Figure::of(Problem::Paths, body)),
        Certificate::Patching(body) => Ok(patching::figure(body)),
        Certificate::Max2SatReduction(body) => Ok(reduction::max2sat_figure(body)),
        other => Err(Error::input(format!(
            "a {} certificate has no curves; draw it as .svg, .png or .html",
            other.kind()
        ))),
    }
}
