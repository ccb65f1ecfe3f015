//! How lengths on a map compare with those on the ground, by Tissot's indicatrix.

use super::antimeridian::{Span, eastwards, wrapped};
use super::{Projector, are_degrees, is_place};
use crate::model::Coordinates;
use crate::plane::{Vector, Xy, between, distance};

/// Those of WGS 84.
pub(super) const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
pub(super) const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_141_316_5;

/// A distortion above this is worth telling of.
pub(crate) const NOTABLE: f64 = 0.1;

/// The step of a difference quotient, in metres.
const STEP: f64 = 0.1;
/// Nearer to a pole, such a step along a parallel would bend.
const HIGHEST_LATITUDE: f64 = 89.9;

/// The metres in a degree of longitude and in one of latitude.
pub(super) fn degree(latitude: f64) -> Xy {
    let (sine, cosine) = latitude.clamp(-HIGHEST_LATITUDE, HIGHEST_LATITUDE).to_radians().sin_cos();
    let squared = 1.0 - ECCENTRICITY_SQUARED * sine * sine;
    let across = EQUATORIAL_RADIUS.to_radians() / squared.sqrt();
    [across * cosine, across * (1.0 - ECCENTRICITY_SQUARED) / squared]
}

/// By how much a degree of latitude is longer than one of longitude, as a share of the latter.
pub(crate) fn distortion_of_degrees(latitude: f64) -> f64 {
    let [east, north] = degree(latitude);
    north / east - 1.0
}

impl Projector {
    /// The least and the greatest factor on lengths at a place, unless the map is mirrored there.
    fn factors(&self, [longitude, latitude]: Xy) -> Option<[f64; 2]> {
        let latitude = latitude.clamp(-HIGHEST_LATITUDE, HIGHEST_LATITUDE);
        let [east, north] = degree(latitude).map(|metres| STEP / metres);
        let here = Vector::from(self.forward([longitude, latitude])?);
        let slope = |to: Xy| Some((Vector::from(self.forward(to)?) - here) * (1.0 / STEP));
        let up = slope([longitude, latitude + north])?;
        // One of the two steps may cross the line along which the map is torn.
        let [ahead, behind] = [east, -east].map(|step| slope([longitude + step, latitude]));
        let along =
            std::cmp::min_by(ahead?, behind? * -1.0, |a, b| a.length().total_cmp(&b.length()));
        let (sum, difference) = ((up + along.left()).length(), (up - along.left()).length());
        (sum > difference).then_some([(sum - difference) / 2.0, (sum + difference) / 2.0])
    }

    /// The greatest share by which a short length at a place is too long, or the true one longer.
    pub(crate) fn distortion(&self, place: Xy) -> Option<f64> {
        self.factors(place).map(|[least, greatest]| greatest.max(1.0 / least) - 1.0)
    }

    /// The longitude at which the map is torn, if that parts places which are near on the globe.
    pub(crate) fn tear_among(&self, places: &[Xy]) -> Option<f64> {
        let (meridian, span) = (self.far_meridian()?, Span::of(places.iter().copied())?);
        let side = |by: f64| self.forward([wrapped(meridian + by), span.south]);
        let is_between =
            eastwards(span.west, meridian) > 0.0 && eastwards(meridian, span.east) > 0.0;
        (is_between && distance(side(-0.01)?, side(0.01)?) > 1e5).then_some(meridian)
    }
}

/// What a picture has to know of the ground that it shows, at its centre.
pub(crate) struct Ground {
    /// The metres in one unit of x, and in one of y.
    pub metres: Xy,
    /// Whether that about holds all over the picture.
    pub is_uniform: bool,
}

impl Ground {
    /// For the box between two corners, if the coordinates are known to be on the Earth.
    pub(crate) fn of(coordinates: &Coordinates, [low, high]: [Xy; 2]) -> Option<Self> {
        if are_degrees(coordinates) {
            let metres = |at: Xy| is_place(at).then(|| degree(at[1]));
            return metres(low).and(metres(high)).and(Self::by(metres, [low, high]));
        }
        let name = coordinates.projection.as_ref().map(|it| it.to.as_str());
        let projector = Projector::named(name.or(coordinates.crs.as_deref())?, None)?;
        let unit = if name.is_some() { 1.0 } else { projector.native_unit() };
        let metres = |at: Xy| {
            let [least, greatest] =
                projector.factors(projector.inverse(at.map(|it| it * unit))?)?;
            Some([unit / (least * greatest).sqrt(); 2])
        };
        Self::by(metres, [low, high])
    }

    fn by(metres_at: impl Fn(Xy) -> Option<Xy>, [low, high]: [Xy; 2]) -> Option<Self> {
        let metres = metres_at(between(low, high, 0.5))?;
        let is_alike =
            |at: Xy| metres_at(at).is_some_and(|it| (it[0] / metres[0] - 1.0).abs() <= NOTABLE);
        let is_uniform =
            [low, high, [low[0], high[1]], [high[0], low[1]]].into_iter().all(is_alike);
        Some(Self { metres, is_uniform })
    }
}
