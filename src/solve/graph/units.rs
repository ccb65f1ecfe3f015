//! The unit in which the solver and the proof count lengths: the weights' greatest common divisor,
//! if that is not too fine.

use crate::check::DisjointSets;
use crate::check::graph::bound::rotation_system::HEAVIEST;
use crate::exact::Number;
use crate::model::graph::{Edge, GraphInstance, Shape};
use num_integer::Integer;

/// Multipliers are fractions of a weight, so tours want a unit up to this many digits finer.
const FINER_DIGITS: usize = 4;

/// A unit that divides every weight that matters, or else the finest power of ten that fits.
pub(super) fn choose(shape: Shape, graph: &GraphInstance) -> Number {
    let mut edges: Vec<&Edge> = graph.edges.iter().collect();
    edges.sort_by(|a, b| a.weight.cmp(&b.weight));
    let mut weights = edges.iter().map(|edge| &edge.weight).filter(|it| !it.is_zero()).peekable();
    let Some(mut unit) = weights.peek().map(|&lightest| lightest.clone()) else { return 1.into() };
    // No shortest solution puts more than six strands on each edge of a forest that serves.
    let longest = &forest_weight(graph, &edges).max(unit.clone()) * &8.into();
    let finest = &longest / &Number::from(HEAVIEST as i64);
    let tenth = Number::decimal(1, -1);
    for weight in weights.take_while(|&weight| *weight <= longest) {
        if !(weight / &unit).is_integer() {
            let ((a, b), (c, d)) = (weight.parts(), unit.parts());
            unit = Number::ratio((a * &d).gcd(&(c * &b)), b * d).to_rational().into();
        }
        if unit < finest {
            let (top, bottom) = finest.parts();
            let digits = top.to_string().len() as i32 - bottom.to_string().len() as i32;
            unit = Number::decimal(1, digits + 1);
            while &unit * &tenth >= finest {
                unit = &unit * &tenth;
            }
            return unit;
        }
    }
    for _ in 0..if shape == Shape::Tours { FINER_DIGITS } else { 0 } {
        unit = Some(&unit * &tenth).filter(|finer| *finer >= finest).unwrap_or(unit);
    }
    unit
}

/// About the weight of the lightest forest that joins the terminals of each colour.
fn forest_weight(graph: &GraphInstance, ascending: &[&Edge]) -> Number {
    let terminals = graph.terminals();
    let pairs = terminals.values().flat_map(|all| all.windows(2));
    let mut apart = pairs.peekable();
    let (mut components, mut forest) = (DisjointSets::new(graph.vertices.len()), Vec::new());
    for edge in ascending {
        while apart.next_if(|pair| components.find(pair[0]) == components.find(pair[1])).is_some() {
        }
        if apart.peek().is_some() && components.unite(edge.tail, edge.head) {
            forest.push(&edge.weight);
        }
    }
    let Some(&heaviest) = forest.last().filter(|it| !it.is_zero()) else { return 0.into() };
    let shares: f64 = forest.iter().map(|&weight| (weight / heaviest).to_f64()).sum();
    heaviest * &Number::from(shares.ceil() as i64)
}
