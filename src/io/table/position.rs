//! Which columns of a table say where a row's point is.

use super::columns::{Column, Columns};
use super::geometry::{Extent, is_geometry};
use super::names::{
    AXIS_NAMES, CLASS_NAMES, GEOGRAPHIC_NAMES, GEOMETRY_NAMES, OTHER_NAMES, PAIR_NAMES,
};
use super::row::sample;
use crate::io::{Flag, Ledger, Role, colors};
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::io) enum Position {
    /// The columns of x and y.
    Axes([usize; 2]),
    /// Those of both points, if each row holds a pair.
    Pair([[usize; 2]; 2]),
    /// A column of WKT or WKB.
    Geometry(usize),
}

impl Position {
    pub(in crate::io) fn columns(&self) -> &[usize] {
        match self {
            Self::Axes(axes) => axes,
            Self::Pair(ends) => ends.as_flattened(),
            Self::Geometry(column) => std::slice::from_ref(column),
        }
    }
}

impl Columns<'_> {
    pub(in crate::io) fn position(&self, ledger: &mut Ledger) -> Result<Position> {
        let position = self.find_position(ledger)?;
        let (roles, flags): (&[Role], &[Flag]) = match position {
            Position::Geometry(_) => (&[Role::Geometry], &[Flag::Geometry]),
            _ => (&[Role::X, Role::Y, Role::X2, Role::Y2], &[Flag::X, Flag::Y]),
        };
        if !matches!(position, Position::Geometry(_)) {
            ledger.crs = None;
        }
        flags.iter().for_each(|&flag| ledger.heed(flag));
        roles.iter().zip(position.columns()).for_each(|(&role, &at)| self.assign(role, at, ledger));
        Ok(position)
    }

    /// Names that say so come first, then a geometry, then a guess.
    fn find_position(&self, ledger: &mut Ledger) -> Result<Position> {
        if let Some(column) = self.given("--geometry", &self.options.geometry)? {
            return Ok(Position::Geometry(column));
        }
        let mut named: Vec<_> = self.named_axes()?.into_iter().map(Position::Axes).collect();
        if self.options.x.is_some() || self.options.y.is_some() {
            return named.first().copied().ok_or_else(|| self.unclear());
        }
        named.extend(self.pair_axes().map(Position::Pair));
        // A layer's own geometry is what a map shows, and what its reference system is about.
        let place = if self.table.has_schema() { 0 } else { named.len() };
        named.splice(place..place, self.point_geometries().map(Position::Geometry));
        let is_accident = |position: &Position| matches!(position, Position::Axes(axes) if self.is_accident(*axes));
        match named[..] {
            [] => {}
            [Position::Axes([x, y])]
                if self.is_row_name(&self.all[x])
                    && self.is_accident([x, y])
                    && self.all.iter().filter(|it| it.numeric).count() > 3 =>
            {
                return Err(self.unclear());
            }
            [only] => return Ok(only),
            [first, second, ..] => {
                let [best, other] =
                    if is_accident(&first) { [second, first] } else { [first, second] };
                let flags =
                    if let Position::Geometry(_) = other { "--geometry" } else { "--x and --y" };
                let [best_name, other_name] = [best, other].map(|it| self.titles(it));
                ledger.note(format!(
                    "the position is in column {best_name}, not in {other_name}; {flags} can say \
                     otherwise"
                ));
                return Ok(best);
            }
        }
        let axes = self.mentioned_axes()?.or_else(|| self.guess_axes());
        let axes = axes.ok_or_else(|| self.unclear())?;
        if self.table.header.is_some() || axes != [0, 1] {
            let [x, y] = axes.map(|column| self.title(column));
            ledger.note(format!("x is column {x} and y is column {y}; --x and --y choose others"));
        }
        Ok(Position::Axes(axes))
    }

    fn titles(&self, position: Position) -> String {
        Vec::from_iter(position.columns().iter().map(|&column| self.title(column))).join(" and ")
    }

    fn unclear(&self) -> Error {
        let columns = self.list(&self.all);
        let error = match self.geometries().first() {
            Some(&column) if self.options.x.is_none() && self.options.y.is_none() => format!(
                "the geometries in column {} are lines or areas; give points, such as their \
                 centroids, or name columns of coordinates with --x and --y",
                self.title(column)
            ),
            _ => format!(
                "it is not clear which two of the columns {columns} are the coordinates; name \
                 them with --x and --y"
            ),
        };
        let line = self.table.rows.first().map_or(1, |row| row.line);
        Error::input(error).at(format!("{} {line}", self.table.unit))
    }

    /// Each pair of columns that flags or the usual names point to, best first.
    pub(in crate::io) fn named_axes(&self) -> Result<Vec<[usize; 2]>> {
        let given = [self.given("--x", &self.options.x)?, self.given("--y", &self.options.y)?];
        let mut found = Vec::new();
        for names in AXIS_NAMES {
            let find = |axis: usize, flag| {
                let named = || self.all.iter().filter(|column| column.is_one_of(names[axis]));
                let is_alone = named().nth(1).is_none();
                let named = named().filter(|column| is_alone || !self.is_row_name(column));
                given[axis].map_or_else(|| self.only(flag, named), |column| Ok(Some(column)))
            };
            match (find(0, "--x"), find(1, "--y")) {
                (Ok(Some(x)), Ok(Some(y))) if x != y && !found.contains(&[x, y]) => {
                    found.push([x, y]);
                }
                (Err(error), _) | (_, Err(error)) if found.is_empty() => return Err(error),
                _ => {}
            }
        }
        Ok(found)
    }

    /// R calls the first column `X` when it reads its own row names back.
    fn is_row_name(&self, column: &Column) -> bool {
        column.index == 0 && column.distinct && self.table.name(0) == "X"
    }

    /// Row numbers may be called `X`, and a class to be predicted `y`.
    fn is_accident(&self, [x, y]: [usize; 2]) -> bool {
        let (first, second) = (&self.all[x], &self.all[y]);
        let is_class = second.classes && !second.distinct;
        (self.is_row_name(first) && self.table.name(y) == "y") || (first.counter && is_class)
    }

    fn pair_axes(&self) -> Option<[[usize; 2]; 2]> {
        let is_single = |column: &Column| {
            AXIS_NAMES.iter().any(|[x, _]| column.is_one_of(x)) && !self.is_row_name(column)
        };
        let find = |name| self.table.column(&[name]);
        let [first, second] = PAIR_NAMES.map(|[x, y]| Some([find(x)?, find(y)?]));
        (!self.all.iter().any(is_single)).then_some([first?, second?])
    }

    /// The columns that hold geometries, those with a usual name first.
    pub(in crate::io) fn geometries(&self) -> Vec<usize> {
        let holds = |column: &&Column| {
            let is_named = column.is_one_of(GEOMETRY_NAMES);
            let rows = if is_named { &self.table.rows } else { sample(&self.table.rows) };
            rows.iter().any(|row| is_geometry(row.cell(column.index)))
        };
        let mut found: Vec<&Column> = self.all.iter().filter(holds).collect();
        found.sort_by_key(|column| !column.is_one_of(GEOMETRY_NAMES));
        found.into_iter().map(|column| column.index).collect()
    }

    fn point_geometries(&self) -> impl Iterator<Item = usize> {
        self.geometries().into_iter().filter(|&column| {
            let rows = self.table.rows.iter().filter(|row| is_geometry(row.cell(column)));
            rows.take(200).any(|row| row.has_geometry_in(column, Extent::Points))
        })
    }

    /// The only columns that have the usual names as a part of theirs. After a merge pandas ends
    /// any names in `_x` and `_y`, so these do not overrule other names.
    fn mentioned_axes(&self) -> Result<Option<[usize; 2]>> {
        let sole =
            |names: &[&str]| self.only("", self.all.iter().filter(|c| c.mentions(names))).ok()?;
        let both = |&[x, y]: &[&[&str]; 2]| Some([sole(x)?, sole(y)?]).filter(|[x, y]| x != y);
        let mut found = AXIS_NAMES.iter().filter_map(both);
        match (found.next(), found.next()) {
            (Some(first), Some(second)) if first != second => Err(self.unclear()),
            (first, _) => Ok(first),
        }
    }

    /// The two columns of numbers, apart from row numbers before and classes after them.
    /// Beside a column of geometries, numbers are more likely to be measurements.
    fn guess_axes(&self) -> Option<[usize; 2]> {
        if self.table.column(GEOMETRY_NAMES).is_some() || !self.geometries().is_empty() {
            return None;
        }
        let color = self.given("--color", &self.options.color).ok().flatten();
        let weight = self.given("--weight", &self.options.weight).ok().flatten();
        let id = self.given("--id", &self.options.id).ok().flatten();
        let is_taken = |column: &Column| {
            [color, weight, id].contains(&Some(column.index))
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
}
