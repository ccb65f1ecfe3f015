//! The cells and boundaries of a shifted dissection, in coordinates that make them whole numbers.

use super::Portals;
use crate::exact::{Number, Point, coordinate, on_axis};
use crate::model::simplicity::{RSimple, Scope};
use crate::{Error, Result};
use std::ops::RangeInclusive;

/// The largest r. A boundary may need r² grids to be tried.
pub(crate) const MAX_R: i64 = 1024;
/// The largest L.
pub(crate) const MAX_GRID: i64 = 1 << 30;
/// The most crossings in a portal that the paper's definition allows.
const MAX_PER_PORTAL: i64 = 10;

/// A well-formed claim. In its local coordinates the root is [0, 2L]², and the grid lines are
/// at the whole numbers.
pub(crate) struct Dissection {
    corner: Point,
    scale: Number,
    pub scope: Scope,
    pub root: Cell,
    pub portals: Portals,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub corner: [i64; 2],
    pub side: i64,
}

/// The open segment from a cell's centre to the middle of a side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Boundary {
    /// The axis along which it runs, from `start` to `start + length`.
    pub axis: usize,
    pub start: i64,
    pub length: i64,
    /// Its coordinate on the other axis.
    pub line: i64,
}

fn whole(name: &str, value: &Number, range: RangeInclusive<i64>) -> Result<i64> {
    let floor = i64::try_from(value.floor()).ok();
    floor.filter(|whole| range.contains(whole) && &Number::from(*whole) == value).ok_or_else(|| {
        let (least, most) = range.into_inner();
        Error::input(format!("{name} is {value}; give a whole number from {least} to {most}"))
    })
}

impl Dissection {
    pub(crate) fn new(claim: &RSimple) -> Result<Self> {
        let r = whole("r", &claim.r, 1..=MAX_R)?;
        let grid = whole("grid", &claim.grid, 4..=MAX_GRID)?;
        if grid.count_ones() != 1 {
            return Err(Error::input(format!("grid is {grid}; give a power of two")));
        }
        let each = whole("crossings_per_portal", &claim.crossings_per_portal, 1..=MAX_PER_PORTAL)?;
        if claim.scale <= Number::default() {
            return Err(Error::input(format!("scale is {}; give a positive number", claim.scale)));
        }
        let corner = |axis: usize| -> Result<Number> {
            let shift = whole("shift", &claim.shift[axis], 1..=grid)?;
            Ok(coordinate(&claim.origin, axis) + &(&Number::ratio(1 - 2 * shift, 2) * &claim.scale))
        };
        Ok(Self {
            corner: Point { x: corner(0)?, y: corner(1)? },
            scale: claim.scale.clone(),
            scope: claim.scope,
            root: Cell { corner: [0, 0], side: 2 * grid },
            portals: Portals::new(r as u64, grid.ilog2(), each as usize),
        })
    }

    pub(crate) fn local(&self, point: &Point) -> Point {
        let (x, y) = (&point.x - &self.corner.x, &point.y - &self.corner.y);
        Point { x: &x / &self.scale, y: &y / &self.scale }
    }

    pub(crate) fn world(&self, point: &Point) -> Point {
        let (x, y) = (&point.x * &self.scale, &point.y * &self.scale);
        Point { x: &x + &self.corner.x, y: &y + &self.corner.y }
    }

    /// Whether a point, in local coordinates, lies strictly inside the root.
    pub(crate) fn holds(&self, point: &Point) -> bool {
        let (low, high) = (Number::default(), Number::from(self.root.side));
        [&point.x, &point.y].into_iter().all(|value| value > &low && value < &high)
    }

    /// Whether a cell that holds these terminals has boundaries.
    pub(crate) fn quarters(&self, cell: Cell, terminals: &[Point]) -> bool {
        let distinct = || terminals.iter().any(|terminal| terminal != &terminals[0]);
        cell.side > 1 && (self.scope == Scope::Dissection || distinct())
    }
}

impl Cell {
    pub(crate) fn centre(self, axis: usize) -> i64 {
        self.corner[axis] + self.side / 2
    }

    /// The quarter in this column and row, each 0 or 1.
    pub(crate) fn quarter(self, column: usize, row: usize) -> Self {
        let side = self.side / 2;
        let corner = [self.corner[0] + side * column as i64, self.corner[1] + side * row as i64];
        Self { corner, side }
    }

    /// The boundary along an axis that ends (half 0) or starts (half 1) at the centre.
    pub(crate) fn boundary(self, axis: usize, half: usize) -> Boundary {
        let length = self.side / 2;
        let start = self.corner[axis] + length * half as i64;
        Boundary { axis, start, length, line: self.centre(1 - axis) }
    }
}

impl Boundary {
    /// The point at this distance from its start, in local coordinates.
    pub(crate) fn at(self, offset: &Number) -> Point {
        on_axis(self.axis, &Number::from(self.start) + offset, self.line.into())
    }

    pub(crate) fn ends(self) -> [Point; 2] {
        [0, self.length].map(|offset| self.at(&offset.into()))
    }
}
