//! Where the terminals are. Lengths are in steps of 1/32.

use super::{Column, NormalForm, Numbers};
use crate::Result;
use crate::exact::{Number, Point};
use crate::model::TerminalGroup;
use crate::model::reduction::Formula;

/// The steps in a length of 1.
pub(crate) const UNIT: i64 = 32;
/// The distance between two rows, and between two columns.
pub(crate) const PITCH: i64 = 240;
/// Consecutive members of a chain overlap by this much.
const OVERLAP: i64 = 8;

/// What a pair is for. Rows, columns and places in a chain count from 0.
#[derive(Clone, Copy)]
pub(crate) enum Piece {
    Post {
        row: usize,
        place: usize,
    },
    Switch {
        row: usize,
        place: usize,
    },
    Bar {
        column: usize,
        place: usize,
    },
    Link {
        column: usize,
        place: usize,
    },
    /// `side` is 0 for the upper one and 1 for the lower one.
    Gate {
        column: usize,
        side: usize,
    },
    Fork {
        column: usize,
        side: usize,
    },
    Crossing {
        column: usize,
        row: usize,
    },
    Clause {
        column: usize,
    },
}

impl Piece {
    pub(crate) fn level(self) -> usize {
        match self {
            Self::Post { .. } => 1,
            Self::Switch { .. } | Self::Bar { .. } | Self::Gate { .. } => 2,
            Self::Link { .. } | Self::Fork { .. } | Self::Crossing { .. } => 3,
            Self::Clause { .. } => 4,
        }
    }
}

/// A piece and its two terminals. The inner end of a gate lies α beyond the one given here.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub piece: Piece,
    pub ends: [[i64; 2]; 2],
}

/// The image of a formula, whose pairs are made one by one.
pub(crate) struct Gadgets {
    pub normal: NormalForm,
    pub numbers: Numbers,
    /// One step as a decimal, which is the quickest to write and to read.
    step: Number,
    weights: [Number; 3],
}

impl Gadgets {
    pub(crate) fn of(formula: &Formula) -> Result<Self> {
        let normal = NormalForm::of(formula)?;
        let numbers = Numbers::of(&normal);
        let weights = numbers.weights.clone().map(Number::from);
        Ok(Self { normal, numbers, step: Number::decimal(3125, -5), weights })
    }

    /// All rows from the top, then all columns from the left.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = Pair> {
        let rows = (0..self.normal.rows.len()).flat_map(|row| self.row(row));
        rows.chain((0..self.normal.columns.len()).flat_map(|column| self.column(column)))
    }

    /// A post and a switch, six times for each column.
    pub(crate) fn row(&self, row: usize) -> impl Iterator<Item = Pair> {
        let widths = move |Column { literals, .. }: &Column| match literals
            .iter()
            .find(|literal| literal.row == row)
            .map(|it| it.positive)
        {
            None => [48; 6],
            Some(true) => [58, 58, 48, 38, 38, 48],
            Some(false) => [38, 38, 48, 58, 58, 48],
        };
        let (y, mut next) = (row_height(row), 0);
        self.normal.columns.iter().flat_map(widths).enumerate().flat_map(move |(place, width)| {
            let (left, middle) = (next, next + width / 2);
            next += width - OVERLAP;
            let post = [[middle, y - UNIT], [middle, y + UNIT]];
            [
                Pair { piece: Piece::Post { row, place }, ends: post },
                Pair { piece: Piece::Switch { row, place }, ends: [[left, y], [left + width, y]] },
            ]
        })
    }

    /// The chain from the upper literal's row through the clause gadget to the lower one's.
    fn column(&self, column: usize) -> Vec<Pair> {
        let [upper, lower] = self.normal.columns[column].literals.map(|literal| literal.row);
        let (x, y, bottom) = (column_line(column), row_height(upper), row_height(lower));
        let upright = |piece, from, to| Pair { piece, ends: [[x, from], [x, to]] };
        let level = |piece, left, right, y| Pair { piece, ends: [[x + left, y], [x + right, y]] };
        let link = |place, top, height: i64| {
            let bar = level(Piece::Bar { column, place }, -UNIT, UNIT, top - height / 2);
            [bar, upright(Piece::Link { column, place }, top, top - height)]
        };
        let mut pairs = vec![upright(Piece::Fork { column, side: 0 }, y, y - 64)];
        pairs.extend(link(0, y - 56, 40));
        pairs.push(level(Piece::Gate { column, side: 0 }, -UNIT, 0, y - 112));
        pairs.push(level(Piece::Gate { column, side: 1 }, 0, UNIT, y - 128));
        pairs.push(upright(Piece::Clause { column }, y - 88, y - 152));
        pairs.extend(link(1, y - 144, 40));
        for (crossed, row) in (upper + 1..lower).enumerate() {
            let y = row_height(row);
            pairs.push(upright(Piece::Crossing { column, row }, y + 64, y - 64));
            for (place, top) in (2 + 3 * crossed..).zip([y - 56, y - 96, y - 136]) {
                pairs.extend(link(place, top, 48));
            }
        }
        pairs.push(upright(Piece::Fork { column, side: 1 }, bottom, bottom + 64));
        pairs
    }

    pub(crate) fn point(&self, at: [i64; 2]) -> Point {
        at.map(|steps| &Number::from(steps) * &self.step).into()
    }

    /// The pair as a certificate lists it.
    pub(crate) fn terminals(&self, Pair { piece, ends }: Pair) -> TerminalGroup {
        let [mut from, mut to] = ends.map(|end| self.point(end));
        match piece {
            Piece::Gate { side: 0, .. } => to.x = &to.x + &self.numbers.alpha,
            Piece::Gate { .. } => from.x = &from.x - &self.numbers.alpha,
            _ => {}
        }
        let weight = match piece {
            Piece::Clause { column } => self.normal.columns[column].weight.clone().into(),
            _ => self.weights[piece.level() - 1].clone(),
        };
        TerminalGroup { color: self.name(piece), weight: Some(weight), points: vec![from, to] }
    }

    /// The colour of a piece, which names its variable `x` or its column `c`, from 1.
    pub(crate) fn name(&self, piece: Piece) -> String {
        let rows = &self.normal.rows;
        match piece {
            Piece::Post { row, place } => format!("post-x{}-{place}", rows[row]),
            Piece::Switch { row, place } => format!("switch-x{}-{place}", rows[row]),
            Piece::Bar { column, place } => format!("bar-c{}-{place}", column + 1),
            Piece::Link { column, place } => format!("link-c{}-{place}", column + 1),
            Piece::Gate { column, side } => format!("gate-c{}-{side}", column + 1),
            Piece::Fork { column, side } => format!("fork-c{}-{side}", column + 1),
            Piece::Crossing { column, row } => format!("crossing-c{}-x{}", column + 1, rows[row]),
            Piece::Clause { column } => format!("clause-c{}", column + 1),
        }
    }
}

pub(crate) fn row_height(row: usize) -> i64 {
    -PITCH * row as i64
}

pub(crate) fn column_line(column: usize) -> i64 {
    PITCH * column as i64 + 104
}
