//! The tables of an SQLite database. Their columns are known only from the SQL that made them.

use super::sqlite::{Database, Value};
use crate::io::container::cursor::ensure;
use crate::io::container::damaged;
use crate::{Error, Result};
use std::collections::HashMap;

/// The words that begin a constraint of a table.
const CONSTRAINTS: [&str; 5] = ["CONSTRAINT", "PRIMARY", "UNIQUE", "CHECK", "FOREIGN"];
/// Several times what the definitions of all EPSG codes take.
const MAX_METADATA_BYTES: usize = 1 << 25;

pub(super) struct Schema<'a> {
    database: Database<'a>,
    /// The first page and the SQL of each table or view, by its name in lower case.
    tables: HashMap<String, (usize, String)>,
}

pub(super) struct Table {
    root: usize,
    /// Those that are stored.
    pub columns: Vec<Column>,
    /// The names of those that a query would compute.
    pub computed: Vec<String>,
    /// The column that stands for the key of a row.
    key: Option<usize>,
}

pub(super) struct Column {
    pub name: String,
    /// The declared type, in capitals.
    pub kind: String,
    /// Its value in the rows that are older than the column.
    default: Value<'static>,
}

impl<'a> Schema<'a> {
    pub(super) fn new(database: Database<'a>) -> Result<Self> {
        let mut tables = HashMap::new();
        database.scan(1, &mut |_, values| {
            let [kind, name, _, root, sql] = &values[..] else { return Err(damaged()) };
            if ["table", "view"].contains(&kind.word().as_str()) {
                let root = root.word().parse().unwrap_or(0);
                tables.insert(name.word().to_lowercase(), (root, sql.word()));
            }
            Ok(true)
        })?;
        Ok(Self { database, tables })
    }

    /// Of the tables and views, in lower case.
    pub(super) fn names(&self) -> impl Iterator<Item = &String> {
        self.tables.keys()
    }

    pub(super) fn table(&self, name: &str) -> Result<Table> {
        let (root, sql) = self.tables.get(&name.to_lowercase()).ok_or_else(damaged)?;
        let (definitions, options) = definitions(sql);
        if *root == 0 || has(&options, "WITHOUT") {
            return Err(Error::input(
                "it is a view, or a table without row ids; copy it with `ogr2ogr out.gpkg FILE LAYER`",
            ));
        }
        let mut table = Table { root: *root, columns: Vec::new(), computed: Vec::new(), key: None };
        definitions.iter().try_for_each(|words| table.define(words))?;
        Ok(table)
    }

    /// Shows a value for each column of each row, for as long as `visit` gives true.
    pub(super) fn scan(
        &self,
        table: &Table,
        visit: &mut dyn FnMut(Vec<Value>) -> Result<bool>,
    ) -> Result<()> {
        self.database.scan(table.root, &mut |key, mut values| {
            let later = table.columns.get(values.len()..).ok_or_else(damaged)?;
            values.extend(later.iter().map(|column| column.default.clone()));
            if let Some(column) = table.key.filter(|&at| matches!(values[at], Value::Null)) {
                values[column] = Value::Integer(key);
            }
            visit(values)
        })
    }

    /// Some columns of a table of metadata; no rows if there is no such table.
    pub(super) fn select<const N: usize>(
        &self,
        name: &str,
        columns: [&str; N],
    ) -> Result<Vec<[String; N]>> {
        let mut rows = Vec::new();
        if self.tables.contains_key(name) {
            let table = self.table(name)?;
            let places: Vec<_> =
                columns.iter().map(|it| table.position(it)).collect::<Result<_>>()?;
            let mut bytes = 0;
            self.scan(&table, &mut |values| {
                let row: [String; N] = std::array::from_fn(|at| values[places[at]].word());
                bytes += values.len() + row.iter().map(String::len).sum::<usize>();
                rows.push(row);
                ensure(bytes <= MAX_METADATA_BYTES).map(|()| true)
            })?;
        }
        Ok(rows)
    }
}

impl Table {
    pub(super) fn position(&self, name: &str) -> Result<usize> {
        self.columns.iter().position(|it| it.name.eq_ignore_ascii_case(name)).ok_or_else(damaged)
    }

    /// Enters a column or a constraint.
    fn define(&mut self, words: &[&str]) -> Result<()> {
        let (name, rest) = words.split_first().ok_or_else(damaged)?;
        let after = |word: &str| rest.iter().skip_while(|it| !it.eq_ignore_ascii_case(word)).nth(1);
        let mut key = None;
        if CONSTRAINTS.iter().any(|word| name.eq_ignore_ascii_case(word)) {
            if let Some(list) = after("KEY").filter(|_| has(words, "PRIMARY"))
                && let [column] = &definitions(list).0[..]
            {
                key = column.first().and_then(|name| self.position(&unquoted(name)).ok());
            }
        } else if has(rest, "AS") && !has(rest, "STORED") {
            self.computed.push(unquoted(name));
        } else {
            let kind = rest.first().map(|kind| unquoted(kind).to_uppercase()).unwrap_or_default();
            let default = after("DEFAULT").map_or(Value::Null, |text| literal(text));
            key = has(rest, "PRIMARY").then_some(self.columns.len());
            self.columns.push(Column { name: unquoted(name), kind, default });
        }
        self.key = self.key.or(key.filter(|&at| self.columns[at].kind == "INTEGER"));
        Ok(())
    }
}

fn has(words: &[&str], keyword: &str) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(keyword))
}

fn unquoted(word: &str) -> String {
    let inside = word.get(1..word.len().saturating_sub(1)).unwrap_or_default();
    match word.chars().next() {
        Some('[') => inside.into(),
        Some(quote @ ('"' | '\'' | '`')) => inside.replace(&format!("{quote}{quote}"), &word[..1]),
        _ => word.into(),
    }
}

fn literal(text: &str) -> Value<'static> {
    let text = text.trim_start_matches('(').trim_end_matches(')').trim();
    match text.to_uppercase().as_str() {
        "NULL" => Value::Null,
        truth @ ("TRUE" | "FALSE") => Value::Integer((truth == "TRUE").into()),
        _ => (text.parse().map(Value::Integer))
            .or_else(|_| text.parse().map(Value::Real))
            .unwrap_or_else(|_| Value::Text(unquoted(text))),
    }
}

/// The words between the commas of the first list in brackets, and the words after the list.
/// Anything in further brackets is one word.
fn definitions(sql: &str) -> (Vec<Vec<&str>>, Vec<&str>) {
    let (mut list, mut after) = (Vec::<Vec<&str>>::new(), Vec::new());
    let (mut at, mut depth, mut group) = (0, 0_usize, 0);
    while at < sql.len() {
        let start = at;
        at += token_length(&sql[at..]);
        let mut word = &sql[start..at];
        if word.trim().is_empty() || word.starts_with("--") || word.starts_with("/*") {
            continue;
        }
        depth = (depth + usize::from(word == "(")).saturating_sub(usize::from(word == ")"));
        match (word, depth) {
            ("(" | ",", 1) => list.push(Vec::new()),
            ("(", 2) => group = start,
            (_, 0) if !list.is_empty() => after.push(word),
            (_, 1) => {
                if word == ")" {
                    word = &sql[group..at];
                }
                list.last_mut().into_iter().for_each(|words| words.push(word));
            }
            _ => {}
        }
    }
    (list, after)
}

/// Of the name, literal, comment or mark with which the SQL begins.
fn token_length(sql: &str) -> usize {
    let through = |from: usize, end: &str| {
        sql[from..].find(end).map_or(sql.len(), |at| from + at + end.len())
    };
    match sql.as_bytes() {
        [b'-', b'-', ..] => through(2, "\n"),
        [b'/', b'*', ..] => through(2, "*/"),
        [b'[', ..] => through(1, "]"),
        [b'"' | b'\'' | b'`', ..] => {
            // A quote within is doubled.
            let mut end = 0;
            while sql[end..].starts_with(&sql[..1]) {
                end = through(end + 1, &sql[..1]);
            }
            end
        }
        _ => {
            let ends = |it: char| it.is_ascii_whitespace() || "(),\"'`[/".contains(it);
            let length = sql.find(ends).unwrap_or(sql.len());
            sql[..length].find("--").unwrap_or(length).max(1)
        }
    }
}
