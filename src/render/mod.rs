//! Pictures of certificates. Each kind builds a `Scene`, from which every picture format is made.

mod figure;
mod format;
mod gis;
mod graph;
pub(crate) mod markup;
mod names;
mod page;
mod patching;
mod png;
mod reduction;
mod regions;
mod ruler;
pub(crate) mod scene;
mod spread;
pub(crate) mod style;
pub(crate) mod svg;

pub(crate) mod api {
    pub use super::{Picture, PictureFormat, draw, draw_regions};
}

pub use format::PictureFormat;
pub(crate) use format::Subject;

use crate::model::{Certificate, Coordinates, Geometric, Problem};
use crate::{Error, Result, Verdict, check, plane};
use figure::Figure;
use format::{NO_CURVES, NO_ROUTES};
use gis::routes::Routes;
use scene::Scene;

/// A still picture marks every violation, and spells out so many.
const CAPTIONED_VIOLATIONS: usize = 3;

/// A drawn certificate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Picture {
    /// The content of the file.
    pub bytes: Vec<u8>,
    /// The checker's finding, which the picture states.
    pub verdict: Verdict,
    /// One sentence for each thing that the format could not hold, and one if GeoJSON or WKT is
    /// not valid once its numbers are read as 64-bit floats.
    pub notes: Vec<String>,
}

/// Checks a certificate and draws it. The picture of an invalid one marks every fault, and
/// its verdict lists them.
pub fn draw(certificate: &[u8], format: PictureFormat) -> Result<Picture> {
    draw_checked(certificate, None, format)
}

/// Checks tours or fences, and writes the region of each colour as a polygon with holes, in GeoJSON
/// or WKT. The unbounded region is cut to a box. A tour's region is its inside, less the tours in it.
/// An invalid certificate has none.
///
/// ```
/// use noncrossing::{Instance, PictureFormat, Source, Task, certify, draw_regions};
///
/// let instance = Instance::from_points([(1, 1, "oak"), (9, 9, "elm")])?;
/// let fence = certify(Task::Separate, &instance, &Source::new("", "POLYGON ((0 0, 4 0, 0 3))"))?;
/// let regions = draw_regions(&fence.certificate, PictureFormat::Wkt)?.bytes;
/// assert!(regions.starts_with(b"GEOMETRYCOLLECTION (POLYGON ((0 0,4 0,0 3,0 0)), POLYGON (("));
/// # Ok::<(), noncrossing::Error>(())
/// ```
pub fn draw_regions(certificate: &[u8], format: PictureFormat) -> Result<Picture> {
    if !matches!(format, PictureFormat::GeoJson | PictureFormat::Wkt) {
        return Err(Error::input(
            "--regions writes .geojson or .wkt; a picture shows them without it",
        ));
    }
    let (coordinates, certificate) =
        (Coordinates::of_certificate(certificate), Certificate::from_json(certificate)?);
    let Some(figure) = figure(&certificate).ok().filter(|it| it.problem != Problem::Paths) else {
        let kind = certificate.kind();
        return Err(Error::input(format!(
            "only fences and tours in the plane have regions, and this is a {kind} certificate; \
             leave out --regions"
        )));
    };
    let (verdict, mut notes) = (with_all_violations(&certificate)?, Vec::new());
    let features = gis::features(figure, true, &verdict, &coordinates, &mut notes)?;
    let bytes = written(&features, format, &verdict, &coordinates, &mut notes);
    Ok(Picture { bytes, verdict, notes })
}

fn with_all_violations(certificate: &Certificate) -> Result<Verdict> {
    check::judge_with(certificate, None, &Default::default(), true)
}

/// [`draw`] for a certificate whose verdict may be known.
pub(crate) fn draw_checked(
    bytes: &[u8],
    verdict: Option<Verdict>,
    format: PictureFormat,
) -> Result<Picture> {
    let certificate = &Certificate::from_json(bytes)?;
    let verdict = verdict.map_or_else(|| with_all_violations(certificate), Ok)?;
    let verdict = match (verdict.violation(), &verdict.listing) {
        // A fault of something else than the certificate, such as a witness, is not found again.
        (Some(first), None) => with_all_violations(certificate)
            .ok()
            .filter(|all| all.violation().is_some_and(|it| it.code == first.code))
            .unwrap_or(verdict),
        _ => verdict,
    };
    let (coordinates, mut notes) = (&Coordinates::of_certificate(bytes), Vec::new());
    let scene = || scene(certificate, &verdict, coordinates);
    let routes = || match certificate {
        Certificate::GraphTours(body) => Some(Routes::of(body, verdict.is_valid())),
        Certificate::GraphTrees(body) => Some(Routes::of(body, false)),
        _ => None,
    };
    let bytes = match format {
        PictureFormat::Svg => captioned_svg(scene()?, &verdict).into(),
        PictureFormat::Png => png::png(&captioned_svg(scene()?, &verdict))?,
        PictureFormat::Html => page::page(&scene()?, &verdict).into(),
        PictureFormat::Csv => routes().ok_or_else(|| Error::input(NO_ROUTES))??.csv().into(),
        PictureFormat::GeoJson | PictureFormat::Wkt => {
            let features = match routes() {
                Some(routes) => routes?.features()?,
                None => {
                    gis::features(figure(certificate)?, false, &verdict, coordinates, &mut notes)?
                }
            };
            written(&features, format, &verdict, coordinates, &mut notes)
        }
    };
    Ok(Picture { bytes, verdict, notes })
}

fn written(
    features: &[gis::Feature],
    format: PictureFormat,
    verdict: &Verdict,
    coordinates: &Coordinates,
    notes: &mut Vec<String>,
) -> Vec<u8> {
    match format {
        PictureFormat::Wkt => gis::wkt(features, notes).into(),
        _ => gis::geojson(features, verdict, coordinates, notes).into(),
    }
}

fn scene(certificate: &Certificate, verdict: &Verdict, coordinates: &Coordinates) -> Result<Scene> {
    let faults = verdict.violations();
    let geometric = |problem, body: &Geometric| match &body.claims.r_simple {
        Some(claim) => patching::r_simple_scene(Figure::of(problem, body), claim, faults),
        None => Ok(Figure::of(problem, body).scene(faults, coordinates)),
    };
    match certificate {
        Certificate::Tours(body) => geometric(Problem::Tours, body),
        Certificate::Separation(body) => geometric(Problem::Separation, body),
        Certificate::Paths(body) => geometric(Problem::Paths, body),
        Certificate::Patching(body) => patching::scene(body, faults),
        Certificate::GraphTours(body) => graph::scene(body, faults, "tour", coordinates),
        Certificate::GraphTrees(body) => graph::scene(body, faults, "tree", coordinates),
        Certificate::Max2SatReduction(body) => reduction::max2sat_scene(body, faults),
        Certificate::SteinerReduction(body) => reduction::steiner_scene(body, faults),
    }
}

/// A still picture states its verdict below itself.
fn captioned_svg(mut scene: Scene, verdict: &Verdict) -> String {
    let is_spread = scene.panels.iter().flat_map(|p| &p.shapes).any(|s| !s.spread.is_empty());
    let spread = if is_spread { " Close curves are drawn apart." } else { "" };
    let headline = format!("{}.{spread}", headline(verdict));
    let listed = verdict.violations().iter().take(CAPTIONED_VIOLATIONS).map(ToString::to_string);
    let unlisted = verdict.violations().len().saturating_sub(CAPTIONED_VIOLATIONS);
    let rest = (unlisted > 0).then(|| format!("And {unlisted} more."));
    let warnings = verdict.warnings().iter().map(|warning| format!("Warning: {warning}."));
    scene.caption.splice(..0, [headline].into_iter().chain(listed).chain(rest).chain(warnings));
    svg::svg(&scene)
}

/// The verdict in a few words, with its figures cut to what a reader takes in.
fn headline(verdict: &Verdict) -> String {
    let mut line =
        format!("{} {}", if verdict.is_valid() { "Valid" } else { "INVALID" }, verdict.kind());
    for (name, figure) in verdict.figures() {
        let float = figure.to_f64();
        // A figure of few known digits must not gain zeros, and no float holds a huge one.
        let text = figure.to_string();
        let is_long = float.is_normal() && markup::figure(float).len() < text.len();
        line += &format!(", {name} {}", if is_long { markup::figure(float) } else { text });
    }
    let percent = match verdict.gap() {
        Some(gap @ ..1e4) => Some(format!("{:.2}", (1e4 * gap).ceil() / 100.0)),
        _ => verdict.gap_percent(),
    };
    line.extend(percent.map(|percent| format!(", gap {percent}%")));
    line.extend(verdict.tally().map(|tally| format!(", {tally}")));
    line + &verdict.conditions()
}

/// The geometric result of a certificate.
fn figure(certificate: &Certificate) -> Result<Figure<'_>> {
    match certificate {
        Certificate::Tours(body) => Ok(Figure::of(Problem::Tours, body)),
        Certificate::Separation(body) => Ok(Figure::of(Problem::Separation, body)),
        Certificate::Paths(body) => Ok(Figure::of(Problem::Paths, body)),
        Certificate::Patching(body) => Ok(patching::figure(body)),
        Certificate::Max2SatReduction(body) => Ok(reduction::max2sat_figure(body)),
        other => Err(Error::input(format!("a {} {NO_CURVES}", other.kind()))),
    }
}
