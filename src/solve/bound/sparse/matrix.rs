//! Sparse matrices in the sliced ELLPACK form (SELL-C-σ of Kreutzer and others): rows of about one
//! length are summed side by side, so that no branch depends on a single row.

use rayon::prelude::*;

const LANES: usize = 8;
/// Rows are sorted by length within windows of so many, and a thread takes whole windows.
pub(super) const WINDOW: usize = 1024;
/// A longer row is spread over all lanes of a slice.
const LONG_ROW: usize = 48;

/// A column and its coefficient.
pub(super) type Entry = (u32, i8);

/// A matrix that is built row by row.
#[derive(Default)]
pub(super) struct Rows {
    ends: Vec<u32>,
    pub entries: Vec<Entry>,
}

impl Rows {
    #[inline]
    pub(super) fn put(&mut self, column: usize, factor: i8) {
        if factor != 0 {
            self.entries.push((column as u32, factor));
        }
    }

    pub(super) fn end_row(&mut self) {
        self.ends.push(self.entries.len() as u32);
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn row(&self, row: usize) -> &[Entry] {
        let start = row.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.entries[start as usize..self.ends[row] as usize]
    }

    pub(super) fn transposed(&self, columns: usize) -> Self {
        let mut ends = vec![0; columns];
        self.entries.iter().for_each(|entry| ends[entry.0 as usize] += 1);
        let mut sum = 0;
        ends.iter_mut().for_each(|end| (*end, sum) = (sum, sum + *end));
        let mut entries = vec![(0, 0); self.entries.len()];
        for row in 0..self.len() {
            for &(column, factor) in self.row(row) {
                entries[ends[column as usize] as usize] = (row as u32, factor);
                ends[column as usize] += 1;
            }
        }
        Self { ends, entries }
    }

    /// The product of the absolute values with a vector.
    pub(super) fn loads(&self, weights: &[f32]) -> Vec<f32> {
        let term = |&(at, factor): &Entry| f32::from(factor.abs()) * weights[at as usize];
        (0..self.len()).map(|row| self.row(row).iter().map(term).sum()).collect()
    }

    /// These rows, window by window.
    pub(super) fn sliced(&self, rows: std::ops::Range<usize>) -> Vec<Window> {
        let window = |first: usize| {
            Window::new((first..rows.end.min(first + WINDOW)).map(|row| self.row(row)).collect())
        };
        rows.clone().into_par_iter().step_by(WINDOW).map(window).collect()
    }
}

#[derive(Clone, Copy, Default)]
struct Layer {
    columns: [u32; LANES],
    factors: [i8; LANES],
}

pub(super) struct Window {
    /// The number of layers of each slice, and the row of each of its lanes.
    slices: Vec<(u32, [u16; LANES])>,
    layers: Vec<Layer>,
}

impl Window {
    fn new(rows: Vec<&[Entry]>) -> Self {
        let mut order: Vec<_> = (0..)
            .zip(&rows)
            .map(|(at, row): (u32, _)| (row.len() as u64) << 16 | u64::from(at))
            .collect();
        order.sort_unstable();
        let (short, long) =
            order.split_at(order.partition_point(|key| key >> 16 <= LONG_ROW as u64));
        let total: usize = rows.iter().map(|row| row.len()).sum();
        let mut window =
            Self { slices: Vec::new(), layers: Vec::with_capacity(total / LANES + 128) };
        for keys in short.chunks(LANES) {
            let mut lanes = [(0, &[][..]); LANES];
            for (lane, &key) in lanes.iter_mut().zip(keys) {
                *lane = (key as u16, rows[usize::from(key as u16)]);
            }
            window.add_slice(lanes);
        }
        for &key in long {
            let row = rows[usize::from(key as u16)];
            let mut parts = row.chunks(row.len().div_ceil(LANES));
            window
                .add_slice(std::array::from_fn(|_| (key as u16, parts.next().unwrap_or_default())));
        }
        window
    }

    fn add_slice(&mut self, lanes: [(u16, &[Entry]); LANES]) {
        let first = self.layers.len();
        let depth = lanes.iter().map(|lane| lane.1.len()).max().unwrap_or(0);
        self.layers.resize(first + depth, Layer::default());
        for (lane, (_, entries)) in lanes.iter().enumerate() {
            for (layer, &(column, factor)) in self.layers[first..].iter_mut().zip(*entries) {
                (layer.columns[lane], layer.factors[lane]) = (column, factor);
            }
        }
        self.slices.push((depth as u32, lanes.map(|lane| lane.0)));
    }

    /// The product with a vector that is not empty.
    pub(super) fn times(&self, vector: &[f32]) -> [f32; WINDOW] {
        let (mut product, mut rest) = ([0.0; WINDOW], &self.layers[..]);
        for (depth, rows) in &self.slices {
            let layers;
            (layers, rest) = rest.split_at(*depth as usize);
            let mut sums = [0.0; LANES];
            for Layer { columns, factors } in layers {
                let mut values = [0.0; LANES];
                (0..LANES).for_each(|lane| values[lane] = vector[columns[lane] as usize]);
                (0..LANES).for_each(|lane| sums[lane] += values[lane] * f32::from(factors[lane]));
            }
            (0..LANES).for_each(|lane| product[usize::from(rows[lane]) % WINDOW] += sums[lane]);
        }
        product
    }
}
