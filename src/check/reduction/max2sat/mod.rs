//! Max-2SAT as weighted noncrossing paths: Theorem 1.6 of the paper.

pub(crate) mod decode;
pub(crate) mod gadgets;
pub(crate) mod normal;
mod numbers;

use decode::Assignment;
use gadgets::Gadgets;
use normal::{Column, NormalForm};
use numbers::Numbers;

use super::{not_the_image, same_threshold, whole};
use crate::check::figures::Measure;
use crate::check::{Checked, Faults, Proved, Violation, list_infeasibilities, same_terminals};
use crate::exact::{Number, Point, RootSum};
use crate::model::reduction::{Clause, Formula, Max2SatReduction};
use crate::model::{Content, Curve, Instance, Problem, TerminalGroup};
use serde_json::json;
use std::collections::{BTreeMap, HashMap};

/// Rebuilds the pairs and the threshold; checks the paths, and the assignment that they stand for.
pub(crate) fn verify(
    body: &Max2SatReduction,
    instance: Option<&Instance>,
    faults: &mut Faults,
) -> Checked<Proved> {
    let Max2SatReduction { formula, unsatisfied, threshold, terminals, curves } = body;
    let gadgets = Gadgets::of(formula)?;
    let built = gadgets.threshold(unsatisfied)?;
    match instance {
        Some(Instance(Content::Formula(given), _)) => {
            faults.note(same_formula(formula, given)).map(drop)?
        }
        _ => same_terminals(terminals, instance, faults)?,
    }
    same_pairs(&gadgets, terminals)?;
    faults.note(same_threshold(threshold, &built))?;

    let mut proved = Proved::default();
    let (rows, columns) = (gadgets.normal.rows.len(), gadgets.normal.columns.len());
    proved.statements.push(format!(
        "the {} weighted pairs (rows × columns: {rows} × {columns}) and the threshold {threshold} are \
         the image of the formula, for an unsatisfied weight of at most {unsatisfied}",
        terminals.len()
    ));
    let mut detail = |key: &str, value| proved.details.insert(key.into(), value);
    detail("pairs", json!(terminals.len()));
    detail("pairs_by_level", json!(gadgets.numbers.counts));
    detail("weights_by_level", json!(gadgets.numbers.weights.each_ref().map(|w| w.to_string())));
    detail("threshold", json!(threshold));
    detail("witness", json!(curves.is_some()));
    match curves {
        Some(curves) => witness(body, &gadgets, curves, &mut proved, faults)?,
        None => proved.statements.push(
            "not established: whether paths within the threshold exist; the file holds none".into(),
        ),
    }
    Ok(proved)
}

impl Gadgets {
    /// The threshold for the formula's bound. Capped at the soft weight, it lets no hard clause fail.
    pub(crate) fn threshold(&self, unsatisfied: &Number) -> crate::Result<Number> {
        let bound = whole(unsatisfied, "the unsatisfied weight")?;
        Ok(self.numbers.threshold((&bound).min(&self.normal.soft_weight)))
    }
}

fn witness(
    body: &Max2SatReduction,
    gadgets: &Gadgets,
    curves: &[Curve],
    proved: &mut Proved,
    faults: &mut Faults,
) -> Checked {
    let is_feasible = faults.holds(|faults| match (&body.terminals[..], curves) {
        ([], []) => Ok(()),
        ([], _) => faults.add(Violation::new("curve-count", "there are paths, but no pairs")),
        (pairs, _) => list_infeasibilities(Problem::Paths, pairs, curves, faults),
    })?;
    let length = weighted_length(&body.terminals, curves);
    let bounds = length.enclose(body.threshold.floor().bits() + 64);
    let [least, most] =
        bounds.each_ref().map(|it| format!("{:.4e}", (it - &body.threshold).to_f64()));
    proved.length = Some(Measure::between(bounds, None));
    if !is_feasible {
        return Ok(());
    }
    let cost = Assignment::of_paths(gadgets, curves).cost(&body.formula);
    if length.compare(&body.threshold)?.is_gt() {
        let excess = if least == most { format!("about {least}") } else { "a little".into() };
        let message = format!(
            "the paths pass the threshold {} by {excess}; their assignment leaves {cost} \
             unsatisfied, where weight {} is allowed",
            body.threshold, body.unsatisfied
        );
        return faults.add(Violation::new("length", message));
    }
    faults.note(within_bound(&cost, &body.unsatisfied))?;
    proved.details.insert("unsatisfied".into(), json!(cost.soft_weight));
    proved.statements.extend([
        "simple and disjoint paths join the pairs, with a weighted length within the threshold"
            .into(),
        format!("they decode to an assignment that leaves {cost} unsatisfied"),
        "not established: that no assignment leaves less".into(),
    ]);
    Ok(())
}

/// By the theorem this follows from the length. It is checked so that no verdict rests on that.
fn within_bound(cost: &decode::Cost, bound: &Number) -> Checked {
    if cost.hard_clauses == 0 && cost.soft_weight <= *bound {
        return Ok(());
    }
    let message = format!("the paths decode to an assignment that leaves {cost} unsatisfied");
    Err(Violation::new("decoding", message).into())
}

/// The threshold leaves room in about the 25th digit, so every segment counts exactly. A witness
/// repeats a few dozen segments millions of times, and each is rooted once.
fn weighted_length(terminals: &[TerminalGroup], curves: &[Curve]) -> RootSum {
    let reduced = |it: &TerminalGroup| Some(Number::from(it.weight.as_ref()?.floor()));
    let weights: HashMap<_, _> =
        terminals.iter().map(|it| (Some(&it.color), reduced(it))).collect();
    let mut tally = BTreeMap::new();
    for Curve { color, points } in curves {
        let weight = weights.get(&color.as_ref()).and_then(|weight| weight.as_ref());
        for (a, b) in points.iter().zip(points.iter().skip(1)) {
            let span = Point::new((&a.x - &b.x).abs(), (&a.y - &b.y).abs());
            *tally.entry((weight, span)).or_insert(0) += 1;
        }
    }
    let mut length = RootSum::default();
    for ((weight, span), count) in tally {
        let weight = weight.unwrap_or(&1.into()) * &Number::from(count);
        length.add_segment(&weight, &Point::new(0, 0), &span);
    }
    length
}

/// The count comes first, so that a small file cannot ask for a large construction.
fn same_pairs(gadgets: &Gadgets, terminals: &[TerminalGroup]) -> Checked {
    let (listed, needed) = (terminals.len(), gadgets.numbers.pairs());
    if listed as u128 != needed {
        return Err(not_the_image(format!(
            "{listed} pairs are listed; the formula gives {needed}"
        )));
    }
    for (index, (pair, listed)) in gadgets.pairs().zip(terminals).enumerate() {
        let TerminalGroup { color, weight, points } = gadgets.terminals(pair);
        if (&listed.color, &listed.weight, &listed.points) != (&color, &weight, &points) {
            let message = format!(
                "pair {index} should be {color:?}, of weight {}, from {} to {}",
                weight.unwrap_or_default(),
                points[0],
                points[1]
            );
            return Err(Violation::new("not-the-image", message).at(&points[0]).into());
        }
    }
    Ok(())
}

/// The same weighted clauses, in any order.
fn same_formula(formula: &Formula, given: &Formula) -> Checked {
    let mut surplus = BTreeMap::<_, i64>::new();
    for (clauses, sign) in [(&formula.clauses, 1), (&given.clauses, -1)] {
        let key = |clause: &Clause| (clause.distinct_literals(), clause.soft_weight());
        clauses.iter().for_each(|clause| *surplus.entry(key(clause)).or_default() += sign);
    }
    let Some(((literals, weight), count)) = surplus.into_iter().find(|(_, count)| *count != 0)
    else {
        return Ok(());
    };
    let weight = weight.map_or("hard".into(), |weight| format!("weight {weight}"));
    let holder = if count > 0 { "certificate" } else { "instance" };
    let message = format!("the {holder} has a clause {literals:?} ({weight}) that the other lacks");
    Err(Violation::new("instance-mismatch", message).into())
}

#[cfg(test)]
mod tests {
    use super::{decode::Cost, within_bound};

    #[test]
    fn a_decoded_assignment_has_to_meet_the_bound() {
        let meets = |soft: i64, hard_clauses| {
            within_bound(&Cost { soft_weight: soft.into(), hard_clauses }, &2.into()).is_ok()
        };
        assert_eq!([meets(2, 0), meets(3, 0), meets(0, 1)], [true, false, false]);
    }
}
