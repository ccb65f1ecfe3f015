//! What the columns of a table look like, and which hold the colour, the weight and the id.

use super::names::{
    AXIS_NAMES, CLASS_NAMES, ID_NAMES, OTHER_NAMES, WEIGHT_NAMES, plain_name, same_name, words,
};
use super::numbers::{is_missing, is_number};
use super::{Row, Table};
use crate::io::container::uncalculated;
use crate::io::{Flag, Ledger, ReadOptions, Role, colors, listed};
use crate::{Error, Result};
use std::collections::HashMap;

/// The most colours that a problem other than paths has.
const FEW: usize = 3;

/// The columns of a table, with what their names and values suggest.
pub(in crate::io) struct Columns<'a> {
    pub(super) table: &'a Table,
    pub(super) options: &'a ReadOptions,
    pub(super) all: Vec<Column>,
}

pub(super) struct Column {
    pub index: usize,
    name: String,
    /// The parts of a name such as `centroid_x`, in lower case.
    words: Vec<String>,
    pub numeric: bool,
    /// Its values count up from 0 or 1.
    pub counter: bool,
    /// Its values are whole numbers or words, and all differ.
    pub distinct: bool,
    /// Its values are words or whole numbers, and either few or each there twice.
    pub classes: bool,
    /// Its values are words, each there twice or more on average.
    repeats: bool,
}

impl Column {
    fn of(index: usize, name: &str, values: Vec<&str>) -> Self {
        let mut counts = HashMap::<&str, usize>::new();
        values.iter().for_each(|value| *counts.entry(value).or_default() += 1);
        let numbers = counts.iter().filter(|(value, _)| is_number(value)).map(|(_, count)| count);
        let numeric = 2 * numbers.sum::<usize>() >= values.len().max(1);
        let is_whole = |value: &&str| value.parse::<f64>().is_ok_and(|value| value.fract() == 0.0);
        let labels = !values.is_empty() && (!numeric || counts.keys().all(is_whole));
        let counts_from = |first: usize| (first..).zip(&values).all(|(n, v)| v.parse() == Ok(n));
        Self {
            index,
            name: plain_name(name),
            words: words(name).collect(),
            numeric,
            counter: values.len() > 1 && (counts_from(0) || counts_from(1)),
            distinct: labels && counts.len() == values.len(),
            classes: labels && (counts.len() <= FEW || counts.values().all(|&count| count == 2)),
            repeats: labels && !numeric && 2 * counts.len() <= values.len(),
        }
    }

    pub(super) fn is_one_of(&self, names: &[&str]) -> bool {
        names.contains(&self.name.as_str())
    }

    pub(super) fn mentions(&self, names: &[&str]) -> bool {
        self.numeric && self.words.iter().any(|word| names.contains(&word.as_str()))
    }
}

impl<'a> Columns<'a> {
    pub(in crate::io) fn new(table: &'a Table, options: &'a ReadOptions) -> Self {
        let mut values = vec![Vec::new(); table.width()];
        for row in &table.rows {
            let given = values
                .iter_mut()
                .zip(&row.cells)
                .filter(|(_, cell)| !is_missing(cell) && !uncalculated(cell));
            given.for_each(|(column, cell)| column.push(cell.as_str()));
        }
        let name = |index: usize| table.header.as_ref().map_or("column", |header| &header[index]);
        let all =
            values.into_iter().enumerate().map(|(at, values)| Column::of(at, name(at), values));
        Self { table, options, all: all.collect() }
    }

    /// Enters in the ledger what a column is used as.
    pub(in crate::io) fn assign(&self, role: Role, column: usize, ledger: &mut Ledger) {
        ledger.assign(role, self.table.part, &self.table.name(column));
    }

    /// The column of the colour, if the points have more than one.
    pub(in crate::io) fn color(
        &self,
        taken: &[usize],
        ledger: &mut Ledger,
    ) -> Result<Option<usize>> {
        ledger.heed(Flag::Color);
        Ok(self.find_color(taken, ledger)?.inspect(|&at| self.assign(Role::Color, at, ledger)))
    }

    /// The column that is called `color`. No other is taken for the colour of a curve.
    pub(in crate::io) fn named_color(&self, ledger: &mut Ledger) -> Option<usize> {
        self.table.column(colors::HEADINGS).inspect(|&at| self.assign(Role::Color, at, ledger))
    }

    fn find_color(&self, axes: &[usize], ledger: &mut Ledger) -> Result<Option<usize>> {
        if self.options.color.is_some() {
            return self.given_or_none("--color", &self.options.color);
        }
        let named = [self.weight()?, self.given_or_none("--id", &self.options.id)?];
        let is_free = |c: &&Column| !axes.contains(&c.index) && !named.contains(&Some(c.index));
        let free: Vec<&Column> = self.all.iter().filter(is_free).collect();
        let preferences: [fn(&Column) -> bool; 6] = [
            |column| column.is_one_of(colors::HEADINGS),
            |column| column.is_one_of(CLASS_NAMES) && column.classes,
            |column| column.is_one_of(CLASS_NAMES),
            |column| column.classes && !column.numeric && !column.is_one_of(OTHER_NAMES),
            |column| column.repeats,
            |column| {
                let is_axis = column.distinct
                    && AXIS_NAMES.as_flattened().iter().any(|it| column.is_one_of(it));
                column.classes && !column.counter && !column.is_one_of(OTHER_NAMES) && !is_axis
            },
        ];
        for (rank, suits) in preferences.into_iter().enumerate() {
            let suitable = free.iter().copied().filter(|column| suits(column));
            let Some(color) = self.only("--color", suitable)? else { continue };
            if rank > 0 && (free.len() > 1 || self.all[color].numeric) {
                let title = self.title(color);
                ledger.note(format!(
                    "the colour is column {title}; --color chooses another, or `none`"
                ));
            }
            return Ok(Some(color));
        }
        if !free.is_empty() {
            let others = self.list(free);
            ledger.note(format!("all points have one colour; --color can name a column: {others}"));
        }
        Ok(None)
    }

    /// The column that names each row's pair.
    pub(in crate::io) fn pair_name(&self, ledger: &mut Ledger) -> Result<Option<usize>> {
        ledger.heed(Flag::Color);
        let names = [colors::HEADINGS, &["pair", "net", "name", "label", "id"]];
        let column = match &self.options.color {
            None => names.into_iter().find_map(|names| self.table.column(names)),
            given => self.given_or_none("--color", given)?,
        };
        Ok(column.inspect(|&column| self.assign(Role::Color, column, ledger)))
    }

    /// The column that tells the points apart. Without a header, only a first one can.
    pub(in crate::io) fn id(&self, taken: &[usize], ledger: &mut Ledger) -> Result<Option<usize>> {
        ledger.heed(Flag::Id);
        let free = || self.all.iter().filter(|it| it.distinct && !taken.contains(&it.index));
        let named =
            |name: &&str| free().find(|it| it.name == *name && (it.index == 0 || !name.is_empty()));
        let column = match (&self.options.id, &self.table.header) {
            // Ids that repeat are kept too, so that a tour is not taken to count rows unnoticed.
            (None, Some(_)) => (ID_NAMES.iter().find_map(named).map(|column| column.index))
                .or_else(|| self.table.column(&["id"]).filter(|column| !taken.contains(column))),
            (None, None) => free().map(|column| column.index).find(|&index| index == 0),
            (given, _) => self.given_or_none("--id", given)?,
        };
        Ok(column.inspect(|&column| self.assign(Role::Id, column, ledger)))
    }

    pub(in crate::io) fn weight(&self) -> Result<Option<usize>> {
        match &self.options.weight {
            None => Ok(self.table.column(WEIGHT_NAMES)),
            given => self.given_or_none("--weight", given),
        }
    }

    /// What messages call a column.
    pub(in crate::io) fn title(&self, column: usize) -> String {
        match self.table.header.as_ref().map(|header| &header[column]) {
            Some(name) if !name.is_empty() => format!("{name:?}"),
            _ => (column + 1).to_string(),
        }
    }

    /// What messages call a cell.
    pub(in crate::io) fn place(&self, row: &Row, column: usize) -> String {
        format!("{} {}, column {}", self.table.unit, row.line, self.title(column))
    }

    /// The column that a flag gives by its name or its number.
    pub(super) fn given(&self, flag: &str, wanted: &Option<String>) -> Result<Option<usize>> {
        let Some(wanted) = wanted else { return Ok(None) };
        let header = self.table.header.as_deref().unwrap_or_default();
        let likenesses: [fn(&str, &str) -> bool; 2] = [|a, b| a == b, same_name];
        for alike in likenesses {
            let named = self.all.iter().zip(header).filter(|(_, name)| alike(name, wanted));
            if let Some(column) = self.only(flag, named.map(|(column, _)| column))? {
                return Ok(Some(column));
            }
        }
        match wanted.parse::<usize>() {
            Ok(number) if (1..=self.all.len()).contains(&number) => Ok(Some(number - 1)),
            _ => Err(Error::input(format!(
                "{flag} {wanted}: it is none of the columns {}",
                self.list(&self.all)
            ))),
        }
    }

    /// The same, where `none` stands for no column unless one has that name.
    fn given_or_none(&self, flag: &str, wanted: &Option<String>) -> Result<Option<usize>> {
        match self.given(flag, wanted) {
            Err(_) if wanted.as_deref() == Some("none") => Ok(None),
            given => given,
        }
    }

    pub(super) fn only(
        &self,
        flag: &str,
        found: impl Iterator<Item = &'a Column>,
    ) -> Result<Option<usize>> {
        match found.collect::<Vec<_>>()[..] {
            [] => Ok(None),
            [column] => Ok(Some(column.index)),
            ref several => Err(Error::input(format!(
                "each of the columns {} could be the {}; choose with {flag} NAME or {flag} NUMBER",
                self.list(several.iter().copied()),
                flag.trim_start_matches('-').replace("color", "colour"),
            ))),
        }
    }

    pub(super) fn list(&self, columns: impl IntoIterator<Item = &'a Column>) -> String {
        listed(columns.into_iter().map(|column| self.title(column.index)))
    }
}
