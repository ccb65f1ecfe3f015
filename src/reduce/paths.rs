//! The pairs of a formula, and the paths that an assignment gives them.

use crate::check::reduction::max2sat::decode::Assignment;
use crate::check::reduction::max2sat::gadgets::{Gadgets, Pair, Piece, UNIT};
use crate::exact::{Number, Point};
use crate::model::reduction::{Formula, Max2SatReduction};
use crate::model::{Curve, TerminalGroup};
use crate::{Error, Result};

/// With a witness, this many pairs take under 4 GB and their file under 1 GiB.
const MOST_PAIRS: u128 = 3_000_000;
/// The length of the heaviest weight up to which a pair counts once towards that limit.
const PLAIN_WEIGHT_BITS: u128 = 100;

pub(super) fn build(
    formula: &Formula,
    gadgets: &Gadgets,
    unsatisfied: Number,
    assignment: Option<&Assignment>,
) -> Result<Max2SatReduction> {
    let count = admit(gadgets)?;
    let threshold = gadgets.threshold(&unsatisfied)?;
    let mut terminals = Vec::with_capacity(count);
    terminals.extend(gadgets.pairs().map(|pair| gadgets.terminals(pair)));
    let curves = assignment.map(|assignment| {
        let witness = Witness::new(gadgets, assignment);
        let mut curves = Vec::with_capacity(count);
        curves.extend(gadgets.pairs().zip(&terminals).map(|(pair, ends)| witness.path(pair, ends)));
        curves
    });
    Ok(Max2SatReduction { formula: formula.clone(), unsatisfied, threshold, terminals, curves })
}

/// The number of pairs, if it is within the limit.
fn admit(gadgets: &Gadgets) -> Result<usize> {
    let (pairs, bits) = (gadgets.numbers.pairs(), u128::from(gadgets.numbers.weights[0].bits()));
    let most = MOST_PAIRS * PLAIN_WEIGHT_BITS / bits.max(PLAIN_WEIGHT_BITS);
    if pairs <= most {
        return Ok(pairs as usize);
    }
    let (rows, columns) = (gadgets.normal.rows.len(), gadgets.normal.columns.len());
    let heavy = if most < MOST_PAIRS { " for weights this large" } else { "" };
    Err(Error::limit(format!(
        "{rows} variables and {columns} clauses would need {pairs} pairs, and the limit{heavy} is \
         {most}; reduce a smaller formula"
    )))
}

pub(crate) struct Witness<'a> {
    gadgets: &'a Gadgets,
    /// For each row, +1 if its variable is true and −1 if not.
    signs: Vec<i64>,
    /// How far a path keeps from the terminal that it bends round.
    pub clearance: Number,
}

impl<'a> Witness<'a> {
    pub(crate) fn new(gadgets: &'a Gadgets, assignment: &Assignment) -> Self {
        let sign = |variable| if assignment.0.contains(variable) { 1 } else { -1 };
        let signs = gadgets.normal.rows.iter().map(sign).collect();
        let places = ((&gadgets.numbers.weights[0] * 512u16 - 1u8) / 11u8).bits();
        Self { gadgets, signs, clearance: Number::dyadic(1, -(places as i64)) }
    }

    pub(crate) fn path(&self, pair: Pair, group: &TerminalGroup) -> Curve {
        let bends = self.bends(pair);
        let mut points = Vec::with_capacity(bends.len() + 2);
        points.push(group.points[0].clone());
        points.extend(bends);
        points.push(group.points[1].clone());
        Curve { color: Some(group.color.clone()), points }
    }

    /// For the two literals of a column, +1 if it is true and −1 if not.
    fn truths(&self, column: usize) -> [i64; 2] {
        let literals = self.gadgets.normal.columns[column].literals;
        literals.map(|it| if it.positive { self.signs[it.row] } else { -self.signs[it.row] })
    }

    fn bends(&self, Pair { piece, ends: [[x, y], [end_x, end_y]] }: Pair) -> Vec<Point> {
        // So many steps from the first terminal, and so many clearances further.
        let at = |[right, up]: [i64; 2], clearances: [i64; 2]| {
            let point = self.gadgets.point([x + right, y + up]);
            let nudged = |value: Number, count: i64| match count {
                0 => value,
                _ => &value + &(&self.clearance * &count.into()),
            };
            Point::new(nudged(point.x, clearances[0]), nudged(point.y, clearances[1]))
        };
        match piece {
            Piece::Post { .. } | Piece::Bar { .. } | Piece::Gate { .. } => vec![],
            Piece::Switch { row, place } => {
                let up = if place % 2 == 0 { self.signs[row] } else { -self.signs[row] };
                vec![at([(end_x - x) / 2, up * UNIT], [0, up])]
            }
            Piece::Link { column, place } => {
                let [s, t] = self.truths(column);
                let right = match place {
                    0 => -s,
                    _ if place % 3 == 0 => -t,
                    _ => t,
                };
                vec![at([right * UNIT, (end_y - y) / 2], [right, 0])]
            }
            Piece::Fork { column, side } => {
                let up = if side == 0 { 1 } else { -1 };
                let right = up * self.truths(column)[side];
                vec![at([4 * right, 0], [right, up])]
            }
            Piece::Crossing { column, row } => {
                let (t, h) = (self.truths(column)[1], self.signs[row]);
                let (far, near) = (at([-24 * t, -64], [-t, -h]), at([-16 * t, -64], [t, h]));
                if h > 0 { vec![far, near] } else { vec![near, far] }
            }
            Piece::Clause { column } => match self.truths(column) {
                [1, 1] => {
                    let (mut upper, mut lower) = (at([0, -24], [1, 0]), at([0, -40], [-1, 0]));
                    upper.x = &upper.x + &self.gadgets.numbers.alpha;
                    lower.x = &lower.x - &self.gadgets.numbers.alpha;
                    vec![upper, lower]
                }
                [1, _] => vec![at([UNIT, -40], [1, 0])],
                [_, 1] => vec![at([-UNIT, -24], [-1, 0])],
                _ => vec![at([-UNIT, -24], [-1, 0]), at([0, -56], [1, 0])],
            },
        }
    }
}
