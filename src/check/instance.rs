//! Whether a certificate is about the instance that the user has in mind.

use super::{Checked, Violation};
use crate::exact::{Number, Point};
use crate::model::{Content, Instance, TerminalGroup};
use crate::parallel::both;
use std::collections::{BTreeMap, BTreeSet};

/// If an instance is given, it has these terminals as coloured sets, and these weights.
pub(crate) fn same_terminals(terminals: &[TerminalGroup], instance: Option<&Instance>) -> Checked {
    match instance {
        None => Ok(()),
        Some(Instance(Content::Points(expected))) => {
            let size = expected.iter().map(|group| group.points.len()).sum();
            let (ours, mut theirs) = both(size, || by_color(terminals), || by_color(expected));
            // A file without colours leaves the name of its one colour to the certificate.
            if let ([only], [_]) = (terminals, &expected[..])
                && let Some(group) = theirs.remove(TerminalGroup::UNCOLORED)
            {
                theirs.insert(&only.color, group);
            }
            all_in(&theirs, &ours, ["instance", "certificate"])?;
            all_in(&ours, &theirs, ["certificate", "instance"])
        }
        Some(_) => Err(mismatch("the certificate is about points, the instance is not").into()),
    }
}

type Colors<'a> = BTreeMap<&'a str, (Number, BTreeSet<&'a Point>)>;

fn by_color(groups: &[TerminalGroup]) -> Colors<'_> {
    let mut colors = Colors::new();
    for group in groups {
        let (weight, points) = colors.entry(&group.color).or_default();
        *weight = group.weight.clone().unwrap_or(1.into());
        // Collecting is the quicker, but appending would copy a repeated colour each time.
        if points.is_empty() {
            *points = group.points.iter().collect();
        } else {
            points.extend(&group.points);
        }
    }
    colors
}

fn all_in(part: &Colors, whole: &Colors, [here, there]: [&str; 2]) -> Checked {
    for (color, (weight, points)) in part {
        let Some((other_weight, others)) = whole.get(color) else {
            let message = format!("the colour {color:?} of the {here} is not in the {there}");
            return Err(mismatch(message).into());
        };
        if let Some(point) = points.difference(others).next() {
            let message =
                format!("the {color:?} terminal {point} of the {here} is not in the {there}");
            return Err(mismatch(message).at(point).into());
        }
        if weight != other_weight {
            return Err(mismatch(format!(
                "the colour {color:?} weighs {weight} in the {here}, {other_weight} in the {there}"
            ))
            .into());
        }
    }
    Ok(())
}

fn mismatch(message: impl Into<String>) -> Violation {
    Violation::new("instance-mismatch", message)
}
