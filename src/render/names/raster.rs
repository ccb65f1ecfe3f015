//! A coarse image of the regions and the terminals, filled by scan lines.

use crate::check::patching::Rectangle;
use crate::render::Figure;
use crate::render::regions::Regions;
use crate::render::scene::{Panel, Xy, pixel};
use std::collections::BTreeSet;

/// The side of a cell, in pixels.
pub(super) const CELL: f64 = 4.0;
/// Two colours within so many cells of each other are neighbours.
const NEIGHBOURHOOD: usize = 4;

#[derive(Clone, Copy, Default)]
pub(super) struct Cell {
    /// The group whose region holds the cell's centre, and that of a terminal in the cell.
    pub region: Option<usize>,
    pub terminal: Option<usize>,
}

pub(in crate::render) struct Raster {
    pub(super) cells: Vec<Cell>,
    /// The columns and the rows.
    pub(super) size: [usize; 2],
    /// The group of the unbounded region.
    pub(super) outer: Option<usize>,
    corner: Xy,
    side: f64,
}

impl Raster {
    /// For a panel that is made around the figure.
    pub(in crate::render) fn of(figure: Figure, regions: &Regions, panel: &Panel) -> Self {
        let corners = Rectangle::around(figure.points()).map(|it| [it.low, it.high]);
        let bounds = corners.map(|it| it.map(|corner| panel.place(&corner))).unwrap_or_default();
        let ([corner, far], side) = (panel.frame(bounds, pixel(bounds)), CELL * pixel(bounds));
        let size = [0, 1].map(|axis| (((far[axis] - corner[axis]) / side) as usize).max(1));
        let outer = regions.group(None);
        let cells = vec![Cell { region: outer, terminal: None }; size[0] * size[1]];
        let mut raster = Self { cells, size, outer, corner, side };
        for curve in regions.outside_in() {
            let ring =
                figure.curves[curve].points.iter().map(|it| raster.in_cells(panel.place(it)));
            raster.fill(&Vec::from_iter(ring), regions.group(Some(curve)));
        }
        for (group, terminals) in figure.terminals.iter().enumerate() {
            for point in &terminals.points {
                let at = raster.in_cells(panel.place(point));
                let [column, row] =
                    [0, 1].map(|axis| (at[axis].round() as usize).min(size[axis] - 1));
                raster.cells[row * size[0] + column].terminal = Some(group);
            }
        }
        raster
    }

    /// The centres of the cells are whole numbers.
    fn in_cells(&self, at: Xy) -> Xy {
        [0, 1].map(|axis| (at[axis] - self.corner[axis]) / self.side - 0.5)
    }

    pub(super) fn in_panel(&self, at: Xy) -> Xy {
        [0, 1].map(|axis| self.corner[axis] + (at[axis] + 0.5) * self.side)
    }

    fn fill(&mut self, ring: &[Xy], region: Option<usize>) {
        let [columns, rows] = self.size;
        let mut crossings = Vec::new();
        for (a, b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let [first, end] =
                [a[1].min(b[1]), a[1].max(b[1])].map(|y| (y.ceil() as usize).min(rows));
            crossings.extend((first..end).map(|row| {
                let x = a[0] + (row as f64 - a[1]) / (b[1] - a[1]) * (b[0] - a[0]);
                row * columns + (x.ceil() as usize).min(columns)
            }));
        }
        crossings.sort_unstable();
        for span in crossings.chunks_exact(2) {
            self.cells[span[0]..span[1]].iter_mut().for_each(|cell| cell.region = region);
        }
    }

    /// The pairs of groups that are seen side by side.
    pub(in crate::render) fn neighbours(&self) -> BTreeSet<[usize; 2]> {
        let [columns, rows] = self.size;
        let mut pairs = BTreeSet::new();
        for (index, cell) in self.cells.iter().enumerate() {
            let steps = [(columns - index % columns, 1), (rows - index / columns, columns)];
            let near = steps.into_iter().flat_map(|(room, stride)| {
                (0..room.min(NEIGHBOURHOOD + 1)).map(move |step| self.cells[index + step * stride])
            });
            for other in near.flat_map(|it| [it.region, it.terminal]).flatten() {
                let own = [cell.region, cell.terminal].into_iter().flatten();
                pairs.extend(
                    own.filter(|&own| own != other).map(|own| [own.min(other), own.max(other)]),
                );
            }
        }
        pairs
    }
}
