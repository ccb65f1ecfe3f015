//! The claim that a solution is r-simple.

use crate::exact::{Number, Point};
use serde::{Deserialize, Serialize};

/// The curves cross a shifted dissection only in few portals.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct RSimple {
    /// The whole number r.
    pub r: Number,
    /// The power of two L. The root cell has side 2L.
    pub grid: Number,
    /// The point from which the dissection is measured.
    pub origin: Point,
    /// The side of the smallest cells.
    pub scale: Number,
    /// Whole numbers a from 1 to L. The root's lower left corner is origin + (1/2 − a)·scale.
    pub shift: [Number; 2],
    pub scope: Scope,
    /// The most crossings in one portal, from 1 to 10.
    pub crossings_per_portal: Number,
}

/// The cells whose boundaries an r-simple solution has to respect.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema, clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Scope {
    /// Every cell is quartered, down to side 1.
    #[default]
    Dissection,
    /// Only cells that hold two distinct terminals are quartered.
    Quadtree,
}
