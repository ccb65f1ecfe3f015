//! The names of the colours on their regions: a greedy search of every position in a raster, which
//! judges each by summed-area tables.

mod raster;

pub(super) use raster::Raster;

use super::markup::{ems, shortened};
use super::scene::{Name, Xy};
use super::style::Palette;
use crate::model::TerminalGroup;
use crate::plane::distance;
use raster::{CELL, Cell};

/// Of more colours, only those with the most terminals are named.
const MOST_NAMES: usize = 100;
const MOST_LETTERS: usize = 24;
/// The cells round a name that had better be its region's too.
const PADDING: usize = 2;

/// The first column and row of a box, and those after its last.
type Block = [[usize; 2]; 2];

/// A summed-area table.
struct Counts {
    stride: usize,
    sums: Vec<u32>,
}

impl Counts {
    fn of(raster: &Raster, counts: impl Fn(&Cell) -> bool) -> Self {
        let stride = raster.size[0] + 1;
        let mut sums = vec![0; stride];
        for row in raster.cells.chunks(raster.size[0]) {
            let mut sum = 0;
            sums.push(0);
            for cell in row {
                sum += u32::from(counts(cell));
                sums.push(sum + sums[sums.len() - stride]);
            }
        }
        Self { stride, sums }
    }

    /// The share of a box's cells that count.
    fn share(&self, [[left, low], [right, high]]: Block) -> f64 {
        let at = |column: usize, row: usize| self.sums[row * self.stride + column];
        let count = at(right, high) + at(left, low) - at(left, high) - at(right, low);
        f64::from(count) / ((right - left) * (high - low)) as f64
    }
}

/// Each group that has room for its name, with that name. No two overlap. A name lies inside its
/// region if it fits, and else on or beside it.
pub(super) fn names(
    raster: &Raster,
    terminals: &[TerminalGroup],
    palette: &Palette,
) -> Vec<(usize, Name)> {
    let mut groups: Vec<usize> = (0..terminals.len()).collect();
    groups.sort_by_key(|&group| std::cmp::Reverse(terminals[group].points.len()));
    groups.truncate(MOST_NAMES);
    let (mut names, mut taken) = (Vec::new(), Vec::new());
    for group in groups {
        let color = &terminals[group].color;
        let text = shortened(color, MOST_LETTERS);
        let size = [Name::SIZE * ems(&text) + CELL, Name::SIZE + CELL]
            .map(|it| (it / CELL).ceil() as usize);
        if let Some(block) = best_block(raster, group, size, &taken) {
            taken.push(block);
            let at = raster.in_panel(centre(block));
            names.push((group, Name { at, text, color: palette.color(color).darker() }));
        }
    }
    names
}

fn centre([first, end]: Block) -> Xy {
    [0, 1].map(|axis| (first[axis] + end[axis] - 1) as f64 / 2.0)
}

fn best_block(
    raster: &Raster,
    group: usize,
    [width, height]: [usize; 2],
    taken: &[Block],
) -> Option<Block> {
    let ([columns, rows], own) = (raster.size, Some(group));
    let is_foreign = |it: &Cell| {
        (it.region != own && it.region != raster.outer)
            || (it.terminal != own && it.terminal.is_some())
    };
    let region = Counts::of(raster, |cell| cell.region == own);
    let dots = Counts::of(raster, |cell| cell.terminal == own);
    let foreign = Counts::of(raster, is_foreign);
    let middle = middle(raster, group)?;
    // A small region would vanish under its name.
    let all_dots = dots.share([[0, 0], raster.size]) * (columns * rows) as f64;
    let hidden = |block| dots.share(block) * (width * height) as f64 / all_dots;
    let (mut best, mut least) = (None, f64::MAX);
    for [left, low] in (0..(rows + 1).checked_sub(height)?)
        .flat_map(|row| (0..(columns + 1).saturating_sub(width)).map(move |column| [column, row]))
    {
        let block = [[left, low], [left + width, low + height]];
        let padded = [
            [left, low].map(|it| it.saturating_sub(PADDING)),
            [(left + width + PADDING).min(columns), (low + height + PADDING).min(rows)],
        ];
        let around = region.share(padded);
        if around + dots.share(padded) == 0.0 {
            continue;
        }
        let (inside, away) = (region.share(block), distance(centre(block), middle));
        let cost = if inside == 1.0 {
            away / 100.0 + 6.0 * dots.share(block) + 2.0 * (1.0 - around)
        } else {
            100.0
                + away / 20.0
                + 10.0 * dots.share(block)
                + 6.0 * foreign.share(padded)
                + 4.0 * hidden(block).powi(2)
                - 2.0 * inside
        };
        let is_at_rim = padded[0].contains(&0) || (0..2).any(|at| padded[1][at] == raster.size[at]);
        let cost = cost + f64::from(is_at_rim);
        let overlaps = |other: &Block| {
            (0..2).all(|at| block[0][at] < other[1][at] && other[0][at] < block[1][at])
        };
        if cost < least && !taken.iter().any(overlaps) {
            (best, least) = (Some(block), cost);
        }
    }
    best
}

/// The median column and row of a group's terminals, unless others hide them all.
fn middle(raster: &Raster, group: usize) -> Option<Xy> {
    let own = raster.cells.iter().enumerate().filter(|(_, cell)| cell.terminal == Some(group));
    let (mut columns, rows): (Vec<_>, Vec<_>) =
        own.map(|(at, _)| (at % raster.size[0], at / raster.size[0])).unzip();
    columns.sort_unstable();
    Some([*columns.get(columns.len() / 2)? as f64, rows[rows.len() / 2] as f64])
}
