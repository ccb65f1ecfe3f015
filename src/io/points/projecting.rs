//! Points in longitude and latitude: their projection, or what comes of doing without one.

use super::{Record, Records};
use crate::exact::{Number, Point};
use crate::geo::antimeridian::{Span, wrapped};
use crate::geo::{Projection, Projector, is_geographic, is_place, scale};
use crate::io::ledger::Distortion;
use crate::io::table::{GEOGRAPHIC_NAMES, is_one_of};
use crate::io::{Flag, Ledger, Role};
use crate::model::{Coordinates, Projected, TerminalGroup};
use crate::plane::{Xy, distance};
use crate::{Error, Result};
use std::collections::{HashMap, VecDeque};

/// A projection has no meaning where its inverse misses by more than so many metres.
const LONGEST_MISS: f64 = 1.0;

/// The places that were projected, by the points that they became.
pub(super) struct Places {
    projector: Projector,
    by_point: HashMap<[u64; 2], VecDeque<Xy>>,
}

/// Says that degrees are taken as they are, and whether they can be degrees at all.
pub(super) fn note_degrees(records: &[Record], ledger: &mut Ledger) -> bool {
    let points = records.iter().filter_map(|record| Some(record.point.as_ref()?.to_f64()));
    if !points.clone().flatten().all(|it| it.abs() <= 360.0) {
        ledger.note("the coordinates are too large for degrees, and are treated as plane ones");
        return false;
    }
    ledger.note("longitude and latitude are treated as plane coordinates");
    let are_places = points.clone().all(is_place) && swapped_axis(ledger).is_none();
    let latitude = points.clone().map(|it| it[1].abs()).fold(0.0, f64::max);
    let distortion = scale::distortion_of_degrees(latitude);
    let fault = if Span::of(points).is_some_and(|span| span.west > span.east) {
        Some("the points lie on both sides of the meridian where longitudes start anew".to_owned())
    } else {
        (distortion > scale::NOTABLE).then(|| {
            format!(
                "degrees distort lengths by {} at latitude {latitude:.0}",
                Distortion::percent(distortion)
            )
        })
    };
    let advice =
        fault.map(|fault| format!("{fault}; --project auto measures in metres on the globe"));
    ledger.advice = advice.filter(|_| are_places);
    are_places
}

/// The name of a latitude that is read as x, or of a longitude that is read as y.
fn swapped_axis(ledger: &Ledger) -> Option<&String> {
    let named = |role, names| ledger.roles.get(&role).filter(|name| is_one_of(name, names));
    named(Role::X, GEOGRAPHIC_NAMES[1]).or(named(Role::Y, GEOGRAPHIC_NAMES[0]))
}

/// Replaces each point by its image, rounded to millimetres.
pub(super) fn project(
    projection: Projection,
    Records { unit, all, .. }: &mut Records,
    ledger: &mut Ledger,
) -> Result<Places> {
    ledger.heed(Flag::Project);
    if let Some(crs) = ledger.crs.as_deref().filter(|crs| is_geographic(crs) == Some(false)) {
        return Err(Error::input(format!(
            "its coordinates are projected already, in {crs:.40}; leave out --project"
        )));
    } else if let Some(name) = swapped_axis(ledger) {
        return Err(Error::input(format!(
            "--project takes x for the longitude and y for the latitude, and {name:?} is named \
             like the other; exchange --x and --y"
        )));
    }
    let mut points: Vec<_> =
        all.iter_mut().filter_map(|it| Some((it.number, it.point.as_mut()?))).collect();
    let unit = *unit;
    let in_row = |number: usize| move |error: Error| error.at(format_args!("{unit} {number}"));
    let places = points.iter().map(|(number, point)| place(point).map_err(in_row(*number)));
    let places = places.collect::<Result<Vec<_>>>()?;
    let projector = Projector::new(projection, ledger.crs.as_deref(), &places)
        .map_err(|error| error.at("--project"))?;
    let (name, mut greatest) = (projector.name.clone(), 0.0f64);
    let mut by_point = HashMap::<_, VecDeque<_>>::new();
    for ((number, point), &place) in points.iter_mut().zip(&places) {
        let returns = |at: &Xy| {
            let again = projector.inverse(*at).and_then(|back| projector.forward(back));
            projection == Projection::Auto
                || again.is_some_and(|it| distance(it, *at) < LONGEST_MISS)
        };
        let image = projector.forward(place).filter(returns).zip(projector.distortion(place));
        let beyond =
            || format!("{point} is beyond the map of {name}; give --project another system");
        let (at, distortion) = image.ok_or_else(|| in_row(*number)(Error::input(beyond())))?;
        greatest = greatest.max(distortion);
        **point = at.map(|metres| Number::decimal((metres * 1e3).round() as i128, -3)).into();
        by_point.entry(key(point)).or_default().push_back(place);
    }
    if projector.native_unit() != 1.0 {
        ledger.note(format!("the coordinates of {name} are converted to metres"));
    }
    if let Some(longitude) = projector.tear_among(&places) {
        ledger.note(format!(
            "{name} is torn at longitude {longitude:.0}, between the points; --project auto is not"
        ));
    }
    if greatest > scale::NOTABLE {
        let advice = match projection {
            Projection::Auto => "no plane fits so much of the globe, so solve its parts apart",
            _ => "--project auto may fit the points better",
        };
        let percent = Distortion::percent(greatest);
        ledger.note(format!("the projection distorts lengths by up to {percent}; {advice}"));
    }
    ledger.projection = Some(Distortion { to: name, distortion: greatest });
    Ok(Places { projector, by_point })
}

fn place(point: &Point) -> Result<Xy> {
    let [x, y] = point.to_f64();
    if is_place([x, y]) {
        // 190.1 becomes the float nearest to -169.9.
        let turned = (wrapped(x) != x).then(|| (&point.x - &360.into()).to_f64());
        return Ok([turned.unwrap_or(x), y]);
    }
    let advice = match is_place([y, x]) {
        true => "if it is the reverse, exchange them with --x and --y",
        false => "if the points are in a plane already, leave out --project",
    };
    Err(Error::input(format!("{point} is no longitude and latitude in degrees; {advice}")))
}

fn key(point: &Point) -> [u64; 2] {
    point.to_f64().map(f64::to_bits)
}

impl Places {
    /// What the coordinates of these terminals mean, whose places are in the system `from`.
    pub(super) fn coordinates(
        mut self,
        terminals: &[TerminalGroup],
        from: Option<String>,
    ) -> Coordinates {
        let points = terminals.iter().flat_map(|group| &group.points);
        let places = points.filter_map(|it| self.by_point.get_mut(&key(it))?.pop_front()).collect();
        let crs = Some(self.projector.crs());
        let projection = Some(Projected { to: self.projector.name, from, places });
        Coordinates { crs, projection, ..Coordinates::default() }
    }
}
