//! What columns are usually called, as [`plain_name`] gives it.

use super::numbers::is_number;
use crate::io::ReadOptions;

/// The names of x and y, best first.
pub(super) const AXIS_NAMES: [[&[&str]; 2]; 3] = [
    [&["x"], &["y"]],
    [
        &["xcoord", "xcoordinate", "coordx", "xpos", "posx", "pointx", "px", "easting", "east"],
        &["ycoord", "ycoordinate", "coordy", "ypos", "posy", "pointy", "py", "northing", "north"],
    ],
    GEOGRAPHIC_NAMES,
];
pub(in crate::io) const GEOGRAPHIC_NAMES: [&[&str]; 2] = [
    &["lon", "lng", "long", "longitude", "decimallongitude", "longitud", "längengrad"],
    &["lat", "latitude", "decimallatitude", "latitud", "breitengrad"],
];
/// The columns of a table that has a pair of points in each row.
pub(super) const PAIR_NAMES: [[&str; 2]; 2] = [["x1", "y1"], ["x2", "y2"]];
#[rustfmt::skip]
pub(in crate::io) const CLASS_NAMES: &[&str] = &[
    "category", "class", "cluster", "col", "country", "group", "kind", "label", "mark", "marks",
    "net", "pair", "species", "tag", "target", "team", "type",
];
/// The column in which GIS programs export a geometry.
pub(in crate::io) const GEOMETRY_NAMES: &[&str] =
    &["geometry", "wkt", "geom", "thegeom", "wktgeom", "wkb", "wkbgeometry", "stastext"];
pub(super) const WEIGHT_NAMES: &[&str] = &["weight", "weights"];
/// The names of a point's id, best first. pandas and R leave their index unnamed.
#[rustfmt::skip]
pub(super) const ID_NAMES: &[&str] = &[
    "id", "node", "nodeid", "pointid", "cityid", "vertex", "vertexid", "osmid", "no", "nr", "index",
    "idx", "fid", "objectid", "city", "name", "", "unnamed0",
];
/// Columns that are taken for neither a coordinate nor a colour unless the user says so.
pub(super) const OTHER_NAMES: &[&str] =
    &["", "id", "index", "fid", "no", "name", "z", "weight", "unnamed0"];

/// Whether the cells name both coordinates, or a geometry.
pub(super) fn names_position(cells: &[String], options: &ReadOptions) -> bool {
    let has = |given: &Option<String>, is_usual: &dyn Fn(&str) -> bool| {
        cells.iter().any(|cell| match given {
            Some(given) => !is_number(given) && same_name(cell, given),
            None => is_usual(&plain_name(cell)),
        })
    };
    let has_axis = |axis: usize, given| {
        has(given, &|name| {
            name == PAIR_NAMES[0][axis] || AXIS_NAMES.iter().any(|it| it[axis].contains(&name))
        })
    };
    (has_axis(0, &options.x) && has_axis(1, &options.y))
        || has(&options.geometry, &|name| GEOMETRY_NAMES.contains(&name))
}

pub(in crate::io) fn is_one_of(name: &str, names: &[&str]) -> bool {
    names.contains(&plain_name(name).as_str())
}

pub(super) fn same_name(a: &str, b: &str) -> bool {
    a.to_lowercase() == b.trim().to_lowercase()
}

/// The name in lower case, without a unit in brackets and without punctuation.
pub(super) fn plain_name(name: &str) -> String {
    let bare = name.split(['(', '[']).next().unwrap_or_default();
    bare.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The parts of a name such as `centroid_x`, in lower case.
pub(super) fn words(name: &str) -> impl Iterator<Item = String> {
    name.split(|letter: char| !letter.is_alphanumeric()).map(str::to_lowercase)
}
