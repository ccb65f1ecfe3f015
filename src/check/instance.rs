//! Whether a certificate is about the instance that the user has in mind.

use super::{Checked, Faults, Violation};
use crate::exact::{Number, Point};
use crate::model::{Content, Instance, TerminalGroup};
use crate::parallel::both;
use std::collections::{BTreeMap, BTreeSet};

/// If an instance is given, it has these terminals as coloured sets, and these weights.
pub(super) fn same_terminals(
    terminals: &[TerminalGroup],
    instance: Option<&Instance>,
    faults: &mut Faults,
) -> Checked {
    match instance {
        None => Ok(()),
        Some(Instance(Content::Points(expected), _)) => {
            let size = expected.iter().map(|group| group.points.len()).sum();
            let (ours, mut theirs) = both(size, || by_color(terminals), || by_color(expected));
            // A file without colours leaves the name of its one colour to the certificate.
            if let ([only], [_]) = (terminals, &expected[..])
                && let Some(group) = theirs.remove(TerminalGroup::UNCOLORED)
            {
                theirs.insert(&only.color, group);
            }
            all_in(&theirs, &ours, ["instance", "certificate"], faults)?;
            same_weights(&theirs, &ours, faults)?;
            all_in(&ours, &theirs, ["certificate", "instance"], faults)
        }
        Some(_) => faults.add(mismatch("the certificate is about points, the instance is not")),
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

fn all_in(part: &Colors, whole: &Colors, [here, there]: [&str; 2], faults: &mut Faults) -> Checked {
    for (color, (_, points)) in part {
        let lacks = |what: String| mismatch(format!("{what} of the {here} is not in the {there}"));
        match whole.get(color) {
            None => faults.add(lacks(format!("the colour {color:?}")))?,
            Some((_, others)) => {
                let lost = points.difference(others);
                faults
                    .extend(lost.map(|it| lacks(format!("the {color:?} terminal {it}")).at(it)))?;
            }
        }
    }
    Ok(())
}

fn same_weights(instance: &Colors, certificate: &Colors, faults: &mut Faults) -> Checked {
    faults.extend(instance.iter().filter_map(|(color, (weight, _))| {
        let (other, _) = certificate.get(color).filter(|(other, _)| other != weight)?;
        Some(mismatch(format!(
            "the colour {color:?} weighs {weight} in the instance, {other} in the certificate"
        )))
    }))
}

fn mismatch(message: impl Into<String>) -> Violation {
    Violation::new("instance-mismatch", message)
}
