//! The assignment that a set of paths stands for.

use super::Gadgets;
use crate::exact::{Number, Point, orientation};
use crate::model::Curve;
use crate::model::reduction::{Clause, Formula};
use std::collections::{BTreeSet, HashMap};

/// The variables that are true.
#[derive(Default)]
pub(crate) struct Assignment(pub BTreeSet<u64>);

/// What an assignment leaves unsatisfied.
pub(crate) struct Cost {
    pub soft_weight: Number,
    pub hard_clauses: usize,
}

impl Assignment {
    /// A variable is true if the first switch of its row passes above its post an odd number of
    /// times.
    pub(crate) fn of_paths(gadgets: &Gadgets, curves: &[Curve]) -> Self {
        let mut tops = HashMap::new();
        for (row, &variable) in gadgets.normal.rows.iter().enumerate() {
            let mut pairs = gadgets.row(row);
            if let (Some(post), Some(switch)) = (pairs.next(), pairs.next()) {
                tops.insert(gadgets.name(switch.piece), (variable, gadgets.point(post.ends[1])));
            }
        }
        let set_true = |curve: &Curve| {
            let (variable, top) = tops.get(curve.color.as_ref()?)?;
            let passes = curve.points.windows(2).filter(|it| passes_above(&it[0], &it[1], top));
            (passes.count() % 2 == 1).then_some(*variable)
        };
        Self(curves.iter().filter_map(set_true).collect())
    }

    pub(crate) fn cost(&self, formula: &Formula) -> Cost {
        let holds = |literal: &i64| self.0.contains(&literal.unsigned_abs()) == (*literal > 0);
        let fails = |clause: &&Clause| !clause.literals.iter().any(holds);
        let mut cost = Cost { soft_weight: 0.into(), hard_clauses: 0 };
        for clause in formula.clauses.iter().filter(fails) {
            match clause.soft_weight() {
                Some(weight) => cost.soft_weight = &cost.soft_weight + &weight,
                None => cost.hard_clauses += 1,
            }
        }
        cost
    }
}

impl std::fmt::Display for Cost {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.hard_clauses {
            0 => {}
            1 => out.write_str("a hard clause and ")?,
            count => write!(out, "{count} hard clauses and ")?,
        }
        write!(out, "weight {}", self.soft_weight)
    }
}

/// Whether the segment crosses the vertical ray that starts just right of `top`.
fn passes_above(a: &Point, b: &Point, top: &Point) -> bool {
    let (left, right) = (a.min(b), a.max(b));
    left.x <= top.x && top.x < right.x && orientation(left, right, top).is_lt()
}

#[cfg(test)]
mod tests {
    use super::{Point, passes_above};

    #[test]
    fn a_segment_passes_above_from_the_post_on_and_not_up_to_it() {
        let passes = |[from, to, y]: [i64; 3]| {
            passes_above(&Point::new(from, y), &Point::new(to, y), &Point::new(0, 0))
        };
        assert_eq!(
            [[-1, 1, 1], [1, 0, 1], [-1, 0, 1], [-1, 1, -1]].map(passes),
            [true, true, false, false]
        );
    }
}
