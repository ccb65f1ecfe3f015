//! Which columns of a table hold the coordinates, the colour and the weight.

use super::Table;
use super::numbers::{is_missing, is_number};
use crate::io::{Ledger, ReadOptions, colors, listed};
use crate::{Error, Result};
use std::collections::HashMap;

/// The usual names of x and y, best first, as [`plain_name`] gives them.
const AXIS_NAMES: [[&[&str]; 2]; 3] = [
    [&["x"], &["y"]],
    [
        &["xcoord", "xcoordinate", "coordx", "xpos", "posx", "pointx", "px", "easting", "east"],
        &["ycoord", "ycoordinate", "coordy", "ypos", "posy", "pointy", "py", "northing", "north"],
    ],
    GEOGRAPHIC_NAMES,
];
const GEOGRAPHIC_NAMES: [&[&str]; 2] = [
    &["lon", "lng", "long", "longitude", "decimallongitude", "longitud", "längengrad"],
    &["lat", "latitude", "decimallatitude", "latitud", "breitengrad"],
];
/// The columns of a table that has a pair of points in each row.
const PAIR_NAMES: [[&str; 2]; 2] = [["x1", "y1"], ["x2", "y2"]];
#[rustfmt::skip]
pub(in crate::io) const CLASS_NAMES: &[&str] = &[
    "category", "class", "cluster", "col", "country", "group", "kind", "label", "mark", "marks",
    "net", "pair", "species", "tag", "target", "team", "type",
];
/// The column in which GIS programs export WKT.
pub(in crate::io) const GEOMETRY_NAMES: &[&str] =
    &["wkt", "geometry", "geom", "thegeom", "wktgeom"];
const WEIGHT_NAMES: &[&str] = &["weight", "weights"];
/// Columns that are taken for neither a coordinate nor a colour unless the user says so.
const OTHER_NAMES: &[&str] = &["", "id", "index", "fid", "no", "name", "z", "weight", "unnamed0"];
/// The most colours that a problem other than paths has.
const FEW: usize = 3;

/// Whether the cells name both coordinates.
pub(super) fn names_coordinates(cells: &[String], options: &ReadOptions) -> bool {
    let has = |axis: usize, given: &Option<String>| {
        let usual = |name: &str| {
            name == PAIR_NAMES[0][axis]
                || AXIS_NAMES.iter().any(|names| names[axis].contains(&name))
        };
        cells.iter().any(|cell| match given {
            Some(given) => !is_number(given) && same_name(cell, given),
            None => usual(&plain_name(cell)),
        })
    };
    has(0, &options.x) && has(1, &options.y)
}

pub(super) fn is_one_of(name: &str, names: &[&str]) -> bool {
    names.contains(&plain_name(name).as_str())
}

fn same_name(a: &str, b: &str) -> bool {
    a.to_lowercase() == b.trim().to_lowercase()
}

/// The name in lower case, without a unit in brackets and without punctuation.
fn plain_name(name: &str) -> String {
    let bare = name.split(['(', '[']).next().unwrap_or_default();
    bare.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The columns of a table, with what their names and values suggest.
pub(in crate::io) struct Columns<'a> {
    table: &'a Table,
    options: &'a ReadOptions,
    all: Vec<Column>,
}

#[derive(Default)]
struct Column {
    index: usize,
    name: String,
    /// The parts of a name such as `centroid_x`, in lower case.
    words: Vec<String>,
    numeric: bool,
    /// Its values count up from 0 or 1.
    counter: bool,
    /// Its values are words or whole numbers, and either few or each there twice.
    classes: bool,
    /// Its values are words, each there twice or more on average.
    repeats: bool,
}

impl Column {
    fn of(index: usize, name: &str, values: Vec<&str>) -> Self {
        let mut counts = HashMap::<&str, usize>::new();
        values.iter().for_each(|value| *counts.entry(value).or_default() += 1);
        let numbers = counts.iter().filter(|(value, _)| is_number(value)).map(|(_, count)| count);
        let numeric = 2 * numbers.sum::<usize>() >= values.len().max(1);
        let is_whole = |value: &&str| value.parse::<f64>().is_ok_and(|value| value.fract() == 0.0);
        let labels = !values.is_empty() && (!numeric || counts.keys().all(is_whole));
        let counts_from = |first: usize| (first..).zip(&values).all(|(n, v)| v.parse() == Ok(n));
        Self {
            index,
            name: plain_name(name),
            words: name.split(|c: char| !c.is_alphanumeric()).map(str::to_lowercase).collect(),
            numeric,
            counter: values.len() > 1 && (counts_from(0) || counts_from(1)),
            classes: labels && (counts.len() <= FEW || counts.values().all(|&count| count == 2)),
            repeats: labels && !numeric && 2 * counts.len() <= values.len(),
        }
    }

    fn is_one_of(&self, names: &[&str]) -> bool {
        names.contains(&self.name.as_str())
    }

    fn mentions(&self, names: &[&str]) -> bool {
        self.numeric && self.words.iter().any(|word| names.contains(&word.as_str()))
    }
}

impl<'a> Columns<'a> {
    pub(in crate::io) fn new(table: &'a Table, options: &'a ReadOptions) -> Self {
        let mut values = vec![Vec::new(); table.width()];
        for row in &table.rows {
            let given = values.iter_mut().zip(&row.cells).filter(|(_, cell)| !is_missing(cell));
            given.for_each(|(column, cell)| column.push(cell.as_str()));
        }
        let name = |index: usize| table.header.as_ref().map_or("column", |header| &header[index]);
        let all =
            values.into_iter().enumerate().map(|(at, values)| Column::of(at, name(at), values));
        Self { table, options, all: all.collect() }
    }

    /// The columns of x and y.
    pub(in crate::io) fn axes(&self, ledger: &mut Ledger) -> Result<[usize; 2]> {
        let given = [self.given("--x", &self.options.x)?, self.given("--y", &self.options.y)?];
        for names in AXIS_NAMES {
            let find = |axis: usize, flag| match given[axis] {
                Some(column) => Ok(Some(column)),
                None => self.only(flag, self.all.iter().filter(|c| c.is_one_of(names[axis]))),
            };
            match (find(0, "--x")?, find(1, "--y")?) {
                (Some(x), Some(y)) if x != y => return Ok([x, y]),
                _ => {}
            }
        }
        let guess =
            self.mentioned_axes().or_else(|| self.guess_axes()).filter(|_| given == [None, None]);
        let [x, y] = guess.ok_or_else(|| {
            let (line, columns) = (self.table.rows[0].line, self.list(&self.all));
            Error::input(format!(
                "it is not clear which two of the columns {columns} are the coordinates; name \
                 them with --x and --y"
            ))
            .at_line(line)
        })?;
        if self.table.header.is_some() || [x, y] != [0, 1] {
            let [x, y] = [x, y].map(|column| self.title(column));
            ledger.note(format!("x is column {x} and y is column {y}; --x and --y choose others"));
        }
        Ok([x, y])
    }

    /// The columns of both points, if each row holds a pair.
    pub(in crate::io) fn pair_axes(&self) -> Option<[[usize; 2]; 2]> {
        let has_single = AXIS_NAMES.iter().any(|[x, _]| self.all.iter().any(|c| c.is_one_of(x)));
        if has_single || self.options.x.is_some() || self.options.y.is_some() {
            return None;
        }
        let find = |name| self.table.column(&[name]);
        let [first, second] = PAIR_NAMES.map(|[x, y]| Some([find(x)?, find(y)?]));
        Some([first?, second?])
    }

    /// The only columns that have the usual names as a part of theirs.
    fn mentioned_axes(&self) -> Option<[usize; 2]> {
        let sole =
            |names: &[&str]| self.only("", self.all.iter().filter(|c| c.mentions(names))).ok()?;
        let both = |&[x, y]: &[&[&str]; 2]| Some([sole(x)?, sole(y)?]);
        AXIS_NAMES.iter().filter_map(both).find(|[x, y]| x != y)
    }

    /// The two columns of numbers, apart from row numbers before and classes after them.
    /// Beside a column of geometries, numbers are more likely to be measurements.
    fn guess_axes(&self) -> Option<[usize; 2]> {
        if self.table.column(GEOMETRY_NAMES).is_some() {
            return None;
        }
        let color = self.given("--color", &self.options.color).ok().flatten();
        let weight = self.given("--weight", &self.options.weight).ok().flatten();
        let is_taken = |column: &Column| {
            [color, weight].contains(&Some(column.index))
                || [colors::HEADINGS, CLASS_NAMES, OTHER_NAMES]
                    .iter()
                    .any(|names| column.is_one_of(names))
        };
        let numeric: Vec<_> = self.all.iter().filter(|c| c.numeric && !is_taken(c)).collect();
        let has_words = self.all.iter().any(|column| !column.numeric && column.classes);
        match numeric[..] {
            [x, y] => Some([x, y]),
            [id, x, y] if id.counter && (has_words || !y.classes) => Some([x, y]),
            [x, y, class] if class.classes && !x.counter && !has_words => Some([x, y]),
            [id, x, y, class] if id.counter && class.classes && !has_words => Some([x, y]),
            _ => None,
        }
        .map(|axes| axes.map(|column| column.index))
    }

    pub(in crate::io) fn are_geographic(&self, axes: [usize; 2]) -> bool {
        let is_named = |column: &Column| {
            GEOGRAPHIC_NAMES.iter().any(|names| column.is_one_of(names) || column.mentions(names))
        };
        axes.iter().any(|&axis| is_named(&self.all[axis]))
    }

    /// The column of the colour, if the points have more than one.
    pub(in crate::io) fn color(
        &self,
        axes: &[usize],
        ledger: &mut Ledger,
    ) -> Result<Option<usize>> {
        if self.options.color.is_some() {
            return self.given_or_none("--color", &self.options.color);
        }
        let weight = self.weight()?;
        let is_free = |c: &&Column| !axes.contains(&c.index) && Some(c.index) != weight;
        let free: Vec<&Column> = self.all.iter().filter(is_free).collect();
        let preferences: [fn(&Column) -> bool; 6] = [
            |column| column.is_one_of(colors::HEADINGS),
            |column| column.is_one_of(CLASS_NAMES) && column.classes,
            |column| column.is_one_of(CLASS_NAMES),
            |column| column.classes && !column.numeric && !column.is_one_of(OTHER_NAMES),
            |column| column.repeats,
            |column| column.classes && !column.counter && !column.is_one_of(OTHER_NAMES),
        ];
        for (rank, suits) in preferences.into_iter().enumerate() {
            let suitable = free.iter().copied().filter(|column| suits(column));
            let Some(color) = self.only("--color", suitable)? else { continue };
            if rank > 0 && (free.len() > 1 || self.all[color].numeric) {
                let title = self.title(color);
                ledger.note(format!(
                    "the colour is column {title}; --color chooses another, or `none`"
                ));
            }
            return Ok(Some(color));
        }
        if !free.is_empty() {
            let others = self.list(free);
            ledger.note(format!("all points have one colour; --color can name a column: {others}"));
        }
        Ok(None)
    }

    /// The column that names each row's pair.
    pub(in crate::io) fn pair_name(&self) -> Result<Option<usize>> {
        let names = [colors::HEADINGS, &["pair", "net", "name", "label", "id"]];
        match &self.options.color {
            None => Ok(names.into_iter().find_map(|names| self.table.column(names))),
            given => self.given_or_none("--color", given),
        }
    }

    pub(in crate::io) fn weight(&self) -> Result<Option<usize>> {
        match &self.options.weight {
            None => Ok(self.table.column(WEIGHT_NAMES)),
            given => self.given_or_none("--weight", given),
        }
    }

    /// What messages call a column.
    pub(in crate::io) fn title(&self, column: usize) -> String {
        match self.table.header.as_ref().map(|header| &header[column]) {
            Some(name) if !name.is_empty() => format!("{name:?}"),
            _ => (column + 1).to_string(),
        }
    }

    /// The column that a flag gives by its name or its number.
    fn given(&self, flag: &str, wanted: &Option<String>) -> Result<Option<usize>> {
        let Some(wanted) = wanted else { return Ok(None) };
        let header = self.table.header.as_deref().unwrap_or_default();
        let likenesses: [fn(&str, &str) -> bool; 2] = [|a, b| a == b, same_name];
        for alike in likenesses {
            let named = self.all.iter().zip(header).filter(|(_, name)| alike(name, wanted));
            if let Some(column) = self.only(flag, named.map(|(column, _)| column))? {
                return Ok(Some(column));
            }
        }
        match wanted.parse::<usize>() {
            Ok(number) if (1..=self.all.len()).contains(&number) => Ok(Some(number - 1)),
            _ => Err(Error::input(format!(
                "{flag} {wanted}: it is none of the columns {}",
                self.list(&self.all)
            ))),
        }
    }

    /// The same, where `none` stands for no column unless one has that name.
    fn given_or_none(&self, flag: &str, wanted: &Option<String>) -> Result<Option<usize>> {
        match self.given(flag, wanted) {
            Err(_) if wanted.as_deref() == Some("none") => Ok(None),
            given => given,
        }
    }

    fn only(&self, flag: &str, found: impl Iterator<Item = &'a Column>) -> Result<Option<usize>> {
        match found.collect::<Vec<_>>()[..] {
            [] => Ok(None),
            [column] => Ok(Some(column.index)),
            ref several => Err(Error::input(format!(
                "each of the columns {} could be the {}; choose with {flag} NAME or {flag} NUMBER",
                self.list(several.iter().copied()),
                flag.trim_start_matches('-').replace("color", "colour"),
            ))),
        }
    }

    fn list(&self, columns: impl IntoIterator<Item = &'a Column>) -> String {
        listed(columns.into_iter().map(|column| self.title(column.index)))
    }
}
