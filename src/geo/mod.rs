//! Longitude and latitude: map projections, and curves on their way between a map and the plane.
//!
//! A *place* is a longitude and a latitude in degrees.

pub(crate) mod antimeridian;
pub(crate) mod border;
mod densify;
mod projection;
pub(crate) mod scale;
mod stereographic;
mod transport;

pub(crate) mod api {
    pub use super::Projection;
}

pub use projection::Projection;
pub(crate) use projection::{Projector, is_geographic};
pub(crate) use transport::{Direction, Transport};

use crate::model::Coordinates;
use crate::plane::Xy;

/// Whether the coordinates are known to be longitudes and latitudes.
pub(crate) fn are_degrees(coordinates: &Coordinates) -> bool {
    coordinates.degrees || coordinates.crs.as_deref().and_then(is_geographic) == Some(true)
}

/// Longitudes may also run from 0 to 360.
pub(crate) fn is_place([longitude, latitude]: Xy) -> bool {
    (-180.0..=360.0).contains(&longitude) && latitude.abs() <= 90.0
}
