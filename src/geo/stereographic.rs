//! The oblique stereographic projection of WGS 84 by conformal latitudes, which is PROJ's `stere`.
//!
//! `proj4rs` has it too, but calls the platform's sine, whose last bit varies, and no rounding hides
//! that for every point. This uses only IEEE arithmetic and the crate `libm`.

use super::scale::{ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS};
use crate::plane::Xy;
use libm::{atan2, atanh, hypot, sincos, sinh};

/// Each step from a conformal latitude to the true one divides the error by about 150.
const LATITUDE_STEPS: usize = 7;

pub(super) struct Stereographic {
    centre: Xy,
    /// The scale at the centre.
    scale: f64,
    /// The sine and cosine of the centre's conformal latitude.
    tilt: (f64, f64),
    /// That of the conformal sphere, in the plane's metres.
    diameter: f64,
}

impl Stereographic {
    /// The one that distorts least on the smallest cap round these places, to a tenth of a degree.
    /// Their order does not matter.
    pub(super) fn fitted(places: &[Xy]) -> Self {
        let mut directions: Vec<_> = places.iter().copied().map(direction).collect();
        let degrees = |tenths: [i32; 2]| tenths.map(|it| f64::from(it) / 10.0);
        let (mut best, mut best_cosine) = ([0, 0], f64::MIN);
        for (step, reach) in [(100, 18), (10, 15), (1, 15)] {
            let around = |middle: i32| (-reach..=reach).map(move |it| middle + step * it);
            let [longitudes, latitudes] = best.map(around);
            for latitude in latitudes.filter(|it| it.abs() <= 900) {
                for longitude in longitudes.clone() {
                    let centre = [(longitude + 1800).rem_euclid(3600) - 1800, latitude];
                    let [x, y, z] = direction(degrees(centre));
                    let cosine = |it: &[f64; 3]| x * it[0] + y * it[1] + z * it[2];
                    // A place that rules out one centre is likely to rule out the next.
                    match directions.iter().position(|it| cosine(it) <= best_cosine) {
                        Some(far) => directions[..=far].rotate_right(1),
                        None => {
                            best_cosine = directions.iter().map(cosine).fold(1.0, f64::min);
                            best = centre;
                        }
                    }
                }
            }
        }
        // The scale at the rim is then the reciprocal of that at the centre.
        let scale = ((1.0 + best_cosine) / 2.0).sqrt();
        Self::new(degrees(best), (scale * 1e7).round() / 1e7)
    }

    fn new(centre: Xy, scale: f64) -> Self {
        let latitude = centre[1].to_radians();
        let (sine, cosine, norm) = conformal(latitude);
        let flattened =
            (1.0 - ECCENTRICITY_SQUARED * libm::sin(latitude) * libm::sin(latitude)).sqrt();
        let diameter = 2.0 * EQUATORIAL_RADIUS * scale * norm / flattened;
        Self { centre, scale, tilt: (sine, cosine), diameter }
    }

    /// As PROJ reads it.
    pub(super) fn definition(&self) -> String {
        let Self { centre: [longitude, latitude], scale, .. } = self;
        format!("+proj=stere +lat_0={latitude} +lon_0={longitude} +k={scale} +datum=WGS84 +units=m")
    }

    /// Reads only what [`definition`](Self::definition) writes.
    pub(super) fn defined_by(text: &str) -> Option<Self> {
        let value = |key: &str| text.split(' ').find_map(|it| it.strip_prefix(key)?.parse().ok());
        let found = Self::new([value("+lon_0=")?, value("+lat_0=")?], value("+k=")?);
        (found.definition() == text).then_some(found)
    }

    pub(super) fn forward(&self, [longitude, latitude]: Xy) -> Xy {
        let longitude = if longitude == -180.0 { 180.0 } else { longitude };
        let (sine, cosine, _) = conformal(latitude.to_radians());
        let (east, front) = sincos((longitude - self.centre[0]).to_radians());
        let (tilt_sine, tilt_cosine) = self.tilt;
        let factor = self.diameter / (1.0 + tilt_sine * sine + tilt_cosine * cosine * front);
        [factor * cosine * east, factor * (tilt_cosine * sine - tilt_sine * cosine * front)]
    }

    pub(super) fn inverse(&self, at: Xy) -> Xy {
        let [x, y] = at.map(|it| it / self.diameter);
        let (east, north, up) = (2.0 * x, 2.0 * y, 1.0 - (x * x + y * y));
        let (tilt_sine, tilt_cosine) = self.tilt;
        let front = tilt_cosine * up - tilt_sine * north;
        let wanted = atan2(tilt_sine * up + tilt_cosine * north, hypot(east, front));
        let latitude = (0..LATITUDE_STEPS).fold(wanted, |latitude, _| {
            let (sine, cosine, _) = conformal(latitude);
            latitude + (wanted - atan2(sine, cosine))
        });
        [self.centre[0] + atan2(east, front).to_degrees(), latitude.to_degrees()]
    }
}

/// The sine and the cosine of the conformal latitude, and the given one's cosine over that cosine.
/// This form, after Karney's for the tangent, also holds at the poles.
fn conformal(latitude: f64) -> (f64, f64, f64) {
    let (eccentricity, (sine, cosine)) = (ECCENTRICITY_SQUARED.sqrt(), sincos(latitude));
    let sigma = sinh(eccentricity * atanh(eccentricity * sine));
    let height = sine * (1.0 + sigma * sigma).sqrt() - sigma;
    let norm = (height * height + cosine * cosine).sqrt();
    (height / norm, cosine / norm, norm)
}

fn direction(place: Xy) -> [f64; 3] {
    let [(east, front), (up, level)] = place.map(|it| sincos(it.to_radians()));
    [level * front, level * east, up]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plane::distance;
    use proj4rs::{Proj, transform::transform};

    #[test]
    fn it_agrees_with_the_library_and_has_an_inverse() {
        let mut rng = fastrand::Rng::with_seed(1);
        let degrees = Proj::from_proj_string("+proj=longlat +datum=WGS84").unwrap();
        for centre in [[17.3, 59.9], [-180.0, -17.0], [30.0, 0.0], [0.0, 90.0], [40.0, -90.0]] {
            let ours = Stereographic::new(centre, 0.9987);
            let theirs = Proj::from_proj_string(&ours.definition()).unwrap();
            for _ in 0..200 {
                let at = [(); 2].map(|()| 1e7 * (rng.f64() - 0.5));
                let place = ours.inverse(at);
                assert!(distance(ours.forward(place), at) < 2e-8, "{centre:?} {at:?}");
                let mut point = (place[0].to_radians(), place[1].to_radians(), 0.0);
                transform(&degrees, &theirs, &mut point).unwrap();
                assert!(distance([point.0, point.1], at) < 1e-6, "{centre:?} {at:?}");
            }
        }
    }

    #[test]
    fn the_centre_is_that_of_the_smallest_cap_in_any_order() {
        let mut places = vec![[178.0, -10.0], [-176.0, -10.0], [179.5, -9.0], [179.6, -9.0]];
        let first = Stereographic::fitted(&places);
        assert_eq!(first.centre, [-179.0, -10.0]);
        places.reverse();
        assert_eq!(Stereographic::fitted(&places).definition(), first.definition());
        let round_the_pole = [[0.0, 80.0], [120.0, 80.0], [-120.0, 80.0]];
        assert_eq!(Stereographic::fitted(&round_the_pole).centre[1], 90.0);
    }
}
