//! From the records of any format to groups of terminals: gaps, spellings, weights and clashes.

use super::{NO_POINTS, Record, Records};
use crate::exact::{Number, Point};
use crate::io::table::numbers;
use crate::io::{Coincident, DecimalMark, Flag, Ledger, ReadOptions, Role, colors, listed};
use crate::model::{Label, TerminalGroup};
use crate::{Error, Result};
use std::collections::HashMap;
use std::rc::Rc;

struct Terminal {
    number: usize,
    point: Point,
    id: Option<Box<str>>,
    group: usize,
    weight: Option<Rc<str>>,
}

/// Groups records by colour, in the order of the file.
pub(super) struct Grouping<'a> {
    /// What a record's number counts, such as `line`.
    pub unit: &'static str,
    pub options: &'a ReadOptions,
    pub ledger: &'a mut Ledger,
}

impl Grouping<'_> {
    /// The groups, and the labels of their points.
    pub(super) fn groups(
        mut self,
        records: Records,
    ) -> Result<(Vec<TerminalGroup>, Vec<Vec<Label>>)> {
        let (names, mut terminals) = self.complete(records.all)?;
        let group = |color| TerminalGroup { color, weight: None, points: Vec::new() };
        let mut groups: Vec<_> = names.into_iter().map(group).collect();
        self.merge_spellings(&groups, &mut terminals);
        // A column that merely has the name `weight` counts only in a file of pairs.
        let are_pairs = are_pairs(&groups, &terminals);
        if let Some((part, name)) =
            records.weight.filter(|_| are_pairs || self.options.weight.is_some())
        {
            self.weigh(&mut groups, &terminals)?;
            self.ledger.assign(Role::Weight, part, &name);
            self.ledger.heed(Flag::Decimal);
            self.ledger.heed(Flag::Weight);
        } else if are_pairs && self.options.weight.as_deref() == Some("none") {
            self.ledger.heed(Flag::Weight);
        }
        let clashes = self.clashes(&groups, &terminals)?;
        let mut labels = vec![Vec::new(); groups.len()];
        for (terminal, _) in terminals.into_iter().zip(clashes).filter(|(_, clashes)| !clashes) {
            groups[terminal.group].points.push(terminal.point);
            labels[terminal.group].push(Label { number: terminal.number, id: terminal.id });
        }
        groups.retain(|group| !group.points.is_empty());
        labels.retain(|labels| !labels.is_empty());
        if groups.is_empty() {
            return Err(Error::input(NO_POINTS));
        }
        Ok((groups, labels))
    }

    /// The colour names, and the records that have both a position and a colour.
    fn complete(&mut self, records: Vec<Record>) -> Result<(Vec<String>, Vec<Terminal>)> {
        let (mut names, mut places) = (Vec::new(), HashMap::new());
        let (mut terminals, mut skipped) = (Vec::new(), Vec::new());
        // Among other short codes, `NA` is Namibia or North America.
        let is_code = |name: &str| name.len() <= 3 && !name.contains(char::is_lowercase);
        let is_other_code =
            |name: &str| name != "NA" && is_code(name) && name.contains(char::is_alphabetic);
        let has_codes = records.iter().filter_map(|it| it.color.as_deref()).any(is_other_code);
        let is_null = |name: &str| numbers::is_null(name) || (name == "NA" && !has_codes);
        let uncolored: Rc<str> = TerminalGroup::UNCOLORED.into();
        for Record { number, point, id, color, weight } in records {
            let color = color.unwrap_or_else(|| uncolored.clone());
            let is_marker = !places.contains_key(&color) && is_null(&color);
            if is_marker && self.options.exact_colors {
                self.ledger.heed(Flag::ExactColors);
            }
            let is_marker = is_marker && !self.options.exact_colors;
            match point {
                Some(point) if !color.is_empty() && !is_marker => {
                    let group = *places.entry(color).or_insert_with_key(|name| {
                        names.push(name.to_string());
                        names.len() - 1
                    });
                    terminals.push(Terminal { number, point, id, group, weight });
                }
                _ if self.options.skip_incomplete => skipped.push(number.to_string()),
                _ => {
                    let advice = "--skip-incomplete leaves such points out";
                    let fault = match point {
                        None => format!("a coordinate is missing; {advice}"),
                        Some(_) if !is_marker => format!("the colour is missing; {advice}"),
                        Some(_) => format!(
                            "the colour is missing ({color:?}); {advice}, and --exact-colors takes \
                             it for a name"
                        ),
                    };
                    return Err(Error::input(fault).at(self.place(number, &id)));
                }
            }
        }
        if !skipped.is_empty() {
            let (count, unit, numbers) = (skipped.len(), self.unit, listed(skipped));
            self.ledger.note(format!("incomplete points left out: {count} ({unit} {numbers})"));
            self.ledger.heed(Flag::SkipIncomplete);
        }
        if let Some(name) = names.iter().find(|name| numbers::is_missing(name)) {
            self.ledger.note(format!(
                "{name:?} is read as a colour; to leave such points out, empty those cells and \
                 give --skip-incomplete"
            ));
        }
        Ok((names, terminals))
    }

    fn place(&self, number: usize, id: &Option<Box<str>>) -> String {
        let id = id.as_ref().map(|id| format!(", id {id:?}")).unwrap_or_default();
        format!("{} {number}{id}", self.unit)
    }

    /// Moves the terminals of `Red` and `red` to the commoner of the two.
    fn merge_spellings(&mut self, groups: &[TerminalGroup], terminals: &mut [Terminal]) {
        let mut sizes = vec![0; groups.len()];
        terminals.iter().for_each(|terminal| sizes[terminal.group] += 1);
        let mut by_size: Vec<usize> = (0..groups.len()).collect();
        by_size.sort_by_key(|&group| std::cmp::Reverse(sizes[group]));
        let names: Vec<&str> = by_size.iter().map(|&group| &*groups[group].color).collect();
        let mut targets = vec![0; groups.len()];
        for (&group, target) in
            by_size.iter().zip(colors::merge_spellings(&names, self.options, self.ledger))
        {
            targets[group] = by_size[target];
        }
        terminals.iter_mut().for_each(|terminal| terminal.group = targets[terminal.group]);
    }

    fn weigh(&self, groups: &mut [TerminalGroup], terminals: &[Terminal]) -> Result<()> {
        for terminal in terminals {
            let Some(cell) = terminal.weight.as_deref().filter(|cell| !numbers::is_missing(cell))
            else {
                continue;
            };
            let place = |error: Error| error.at(self.place(terminal.number, &terminal.id));
            let weight = whole_weight(cell, self.options.decimal).map_err(place)?;
            let TerminalGroup { color, weight: known, .. } = &mut groups[terminal.group];
            if let Some(other) = known.replace(weight.clone()).filter(|other| *other != weight) {
                let message =
                    format!("{color:?} has the weights {other} and {weight}; give it one");
                return Err(place(Error::input(message)));
            }
        }
        groups
            .iter_mut()
            .for_each(|group| drop(group.weight.take_if(|weight| *weight == 1.into())));
        Ok(())
    }

    /// For each terminal, whether another colour has its position.
    fn clashes(&mut self, groups: &[TerminalGroup], terminals: &[Terminal]) -> Result<Vec<bool>> {
        let mut order: Vec<usize> = (0..terminals.len()).collect();
        order.sort_by_key(|&index| &terminals[index].point);
        let (mut clashes, mut pairs) = (vec![false; terminals.len()], Vec::new());
        for together in order.chunk_by(|&a, &b| terminals[a].point == terminals[b].point) {
            let first = &terminals[together[0]];
            let mut all = together.iter().map(|&index| &terminals[index]);
            if let Some(other) = all.find(|other| other.group != first.group) {
                together.iter().for_each(|&index| clashes[index] = true);
                pairs.push([first, other]);
            }
        }
        if pairs.is_empty() {
            return Ok(clashes);
        }
        let count = pairs.len();
        if self.options.coincident == Coincident::Drop {
            let (points, s) =
                (clashes.iter().filter(|&&clash| clash).count(), if count == 1 { "" } else { "s" });
            self.ledger
                .note(format!("left out {count} position{s} with two colours ({points} points)"));
            self.ledger.heed(Flag::Coincident);
            return Ok(clashes);
        }
        pairs.sort_by_key(|[first, _]| first.number);
        let name =
            |t: &Terminal| format!("{} ({:?})", self.place(t.number, &t.id), groups[t.group].color);
        let clash =
            |&[a, b]: &[&Terminal; 2]| format!("{} and {} at {}", name(a), name(b), a.point);
        Err(Error::infeasible(format!(
            "two colours at one position have no feasible solution: {}; --coincident drop leaves \
             such positions out ({count} in all)",
            listed(pairs.iter().map(clash))
        )))
    }
}

/// Whether each colour has two positions, however often it lists them.
fn are_pairs(groups: &[TerminalGroup], terminals: &[Terminal]) -> bool {
    let mut ends = vec![Vec::new(); groups.len()];
    let has_no_third = terminals.iter().all(|Terminal { point, group, .. }| {
        if !ends[*group].contains(&point) {
            ends[*group].push(point);
        }
        ends[*group].len() <= 2
    });
    has_no_third && ends.iter().all(|ends| ends.len() != 1)
}

pub(super) fn whole_weight(cell: &str, mark: Option<DecimalMark>) -> Result<Number> {
    let mark = mark.map_or_else(|| numbers::find_mark([(0, cell)].into_iter()), Ok);
    let weight = mark.and_then(|mark| numbers::parse(cell, mark)).ok();
    weight.filter(|weight| weight.is_integer() && weight.sign().is_gt()).ok_or_else(|| {
        let advice = if numbers::is_doubtful(cell) { "; --decimal settles its mark" } else { "" };
        Error::input(format!("the weight {cell:.40} is not a whole number of at least 1{advice}"))
    })
}
