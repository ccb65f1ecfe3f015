//! How many pairs each level has, what they weigh, and the threshold.

use super::NormalForm;
use crate::exact::{Number, RootSum};
use num_bigint::BigInt;

pub(crate) struct Numbers {
    /// The number of pairs of levels 1 to 4.
    pub counts: [u128; 4],
    /// The weight of a pair of level 1, 2 and 3.
    pub weights: [BigInt; 3],
    /// How far each bar of a clause gadget reaches past the column.
    pub alpha: Number,
    /// The total weight of the columns.
    clause_weight: BigInt,
    /// The number of columns, of places where a column meets a row's line, and of crossings.
    sizes: [u128; 3],
}

impl Numbers {
    pub(crate) fn of(normal: &NormalForm) -> Self {
        let k = normal.columns.len() as u128;
        let nk = normal.rows.len() as u128 * k;
        let rows_between = normal.columns.iter().map(|it| it.literals[1].row - it.literals[0].row);
        let g: u128 = rows_between.map(|distance| distance as u128 - 1).sum();
        let counts = [6 * nk, 6 * nk + 4 * k + 3 * g, 4 * k + 4 * g, k];
        let clause_weight: BigInt = normal.columns.iter().map(|column| &column.weight).sum();
        // Each factor times the least detour of its level outweighs all that higher levels save.
        let from_level_4: BigInt = &clause_weight + 1;
        let w3: BigInt = 120 * &from_level_4;
        let from_level_3 = &w3 * counts[2] + from_level_4;
        let w2: BigInt = 28 * &from_level_3;
        let w1 = 11 * (&w2 * counts[1] + from_level_3);
        let alpha = alpha(&clause_weight);
        Self { counts, weights: [w1, w2, w3], alpha, clause_weight, sizes: [k, nk, g] }
    }

    pub(crate) fn pairs(&self) -> u128 {
        self.counts.iter().sum()
    }

    /// The length of a witness that leaves this weight unsatisfied, plus half a δ, rounded down
    /// to a multiple of 1/256.
    pub(crate) fn threshold(&self, unsatisfied: &BigInt) -> Number {
        let [k, nk, g] = self.sizes.map(BigInt::from);
        let [w1, w2, w3] = &self.weights;
        let (clauses, half_steps): (_, BigInt) = (&self.clause_weight, 2 * unsatisfied + 1);
        // Eight times the coefficient of each root.
        let terms: [(BigInt, i64); 15] = [
            (96 * w1 * &nk, 1),
            (8 * w2 * (15 * &nk - 14 * &k + 6 * &g), 1),
            (2 * w2 * &k, 1385),
            (2 * w2 * &k, 1865),
            (2 * w3 * &k, 1),
            (2 * w3 * &k, 257),
            (4 * w3 * &k, 89),
            (62 * w3 * &g, 1),
            (2 * w3 * &g, 73),
            (4 * w3 * &g, 17),
            (10 * clauses, 1),
            (2 * clauses, 41),
            (half_steps.clone(), 1),
            (4 * &half_steps, 2),
            (-half_steps, 41),
        ];
        let mut sum = RootSum::default();
        sum.add(&(&self.alpha * &Number::from(2 * w2 * k)));
        for (eighths, square) in terms {
            sum.add_root(&Number::ratio(eighths, 8), &square.into());
        }
        // The root of 2 makes the sum irrational, so the two ends agree at some precision.
        let mut bits = 64;
        loop {
            let [low, high] = sum.enclose(bits).map(|end| end.floor_scaled(8));
            if low == high {
                return Number::dyadic(low, -8);
            }
            bits *= 2;
        }
    }
}

/// √(250 − 30√41)/16, rounded up so finely that all clauses together hardly feel it.
fn alpha(clause_weight: &BigInt) -> Number {
    let places = 8 + (clause_weight.max(&BigInt::from(1)) - 1u8).bits();
    let scale = BigInt::from(1) << (2 * places - 8);
    let square_down: BigInt = 250u8 * &scale - (36_900u16 * scale.pow(2)).sqrt() - 1u8;
    Number::dyadic(square_down.sqrt() + 1, -(places as i64))
}
