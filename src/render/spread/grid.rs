//! Finds the points near a position. It is rebuilt for every sweep, which a tree is too slow for.

use crate::render::plane::{Extent, Vector};

const MAX_CELLS_A_SIDE: f64 = 1024.0;

pub(super) struct Grid {
    low: Vector,
    cell: f64,
    side: usize,
    /// Where each cell starts in `items`, row by row.
    starts: Vec<u32>,
    items: Vec<(Vector, u32)>,
}

impl Grid {
    pub(super) fn new(points: &[Vector], cell: f64) -> Self {
        let Extent { low, high } = Extent::of(points.iter().copied());
        let extent = (high.x - low.x).max(high.y - low.y);
        let cell = cell.max(extent / MAX_CELLS_A_SIDE);
        let side = (extent / cell) as usize + 1;
        let items = vec![(low, 0); points.len()];
        let mut grid = Self { low, cell, side, starts: vec![0; side * side + 1], items };
        let home = |&point| grid.cell_of(point);
        let homes: Vec<usize> = points.iter().map(home).map(|[x, y]| y * side + x).collect();
        homes.iter().for_each(|&home| grid.starts[home] += 1);
        (1..grid.starts.len()).for_each(|cell| grid.starts[cell] += grid.starts[cell - 1]);
        for (index, home) in homes.into_iter().enumerate() {
            grid.starts[home] -= 1;
            grid.items[grid.starts[home] as usize] = (points[index], index as u32);
        }
        grid
    }

    /// The numbers of the points within `reach`.
    pub(super) fn near(&self, at: Vector, reach: f64) -> impl Iterator<Item = usize> {
        let corner = Vector { x: reach, y: reach };
        let ([left, bottom], [right, top]) = (self.cell_of(at - corner), self.cell_of(at + corner));
        let start = |row: usize, column: usize| self.starts[row * self.side + column] as usize;
        (bottom..=top)
            .flat_map(move |row| &self.items[start(row, left)..start(row, right + 1)])
            .filter(move |(point, _)| (*point - at).dot(*point - at) <= reach * reach)
            .map(|&(_, index)| index as usize)
    }

    fn cell_of(&self, point: Vector) -> [usize; 2] {
        let Vector { x, y } = (point - self.low) * (1.0 / self.cell);
        [x, y].map(|along| (along as usize).min(self.side - 1))
    }
}
