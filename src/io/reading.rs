//! What was read, as a line for people and as JSON for programs.

use super::ledger::{Balance, Distortion};
use super::{Ledger, Role, listed};
use crate::model::{Content, Instance};
use crate::text::{count, one_line};
use serde::Serialize;
use serde_json::{Value, json};
use std::collections::{BTreeMap, HashMap};
use std::fmt;

const SHOWN_ROWS: usize = 5;

/// How a file was read: its format, the columns that were used and those that were not, and the
/// colours with their counts.
///
/// It displays as one line. With `{:#}` the first rows and every note follow. It serializes as the
/// object `input` of the commands' JSON.
#[derive(Clone, Debug, Serialize)]
pub struct Reading {
    file: String,
    format: String,
    columns: BTreeMap<Role, String>,
    #[serde(flatten)]
    size: Size,
    colors: Vec<ColorCount>,
    crs: Option<String>,
    #[serde(flatten)]
    changes: super::graph::Changes,
    #[serde(skip_serializing_if = "Option::is_none")]
    projection: Option<Distortion>,
    unused: Vec<String>,
    notes: Vec<String>,
    #[serde(skip)]
    advice: Option<String>,
    #[serde(skip)]
    first_rows: Vec<Vec<(&'static str, Value)>>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
enum Size {
    Points { points: usize },
    Graph { vertices: usize, edges: usize },
    Formula { variables: u32, clauses: usize },
}

#[derive(Clone, Debug, Serialize)]
struct ColorCount {
    color: String,
    count: usize,
}

impl Reading {
    pub(super) fn new(file: &str, instance: &Instance, ledger: Ledger) -> Self {
        let Balance { unused, notes } = ledger.balance();
        let mut colors = Vec::new();
        let size = match &instance.0 {
            Content::Points(groups) => {
                let counts = groups.iter().map(|group| (group.color.clone(), group.points.len()));
                colors.extend(counts.map(|(color, count)| ColorCount { color, count }));
                Size::Points { points: colors.iter().map(|it| it.count).sum() }
            }
            Content::Graph(graph) => {
                let mut places = HashMap::new();
                for color in graph.vertices.iter().filter_map(|vertex| vertex.color.as_ref()) {
                    let place = *places.entry(color).or_insert_with(|| {
                        colors.push(ColorCount { color: color.clone(), count: 0 });
                        colors.len() - 1
                    });
                    colors[place].count += 1;
                }
                Size::Graph { vertices: graph.vertices.len(), edges: graph.edges.len() }
            }
            Content::Formula(it) => {
                Size::Formula { variables: it.variables, clauses: it.clauses.len() }
            }
        };
        let Ledger { format, roles: columns, crs, changes, projection, advice, .. } = ledger;
        let (file, first_rows) = (file.into(), first_rows(instance));
        Self {
            file,
            format,
            columns,
            size,
            colors,
            crs,
            changes,
            projection,
            unused,
            notes,
            advice,
            first_rows,
        }
    }

    /// Adds the note that names `--project`, if the points call for it.
    pub(crate) fn advise(&mut self) {
        self.notes.extend(self.advice.take());
    }

    pub(crate) fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The first points, vertices and edges, or clauses, as a list of objects.
    pub(crate) fn first_rows(&self) -> Value {
        self.first_rows.iter().map(|row| Value::from_iter(row.iter().cloned())).collect()
    }

    fn summary(&self) -> String {
        let mut clauses = vec![self.format.clone()];
        let role = |(role, name): (&Role, &String)| format!("{role} = {name:?}");
        clauses.push(Vec::from_iter(self.columns.iter().map(role)).join(", "));
        clauses.extend(self.crs.iter().map(|crs| format!("crs {crs:.60}")));
        clauses.extend(self.projection.iter().map(|Distortion { to, distortion }| {
            let percent = Distortion::percent(*distortion);
            format!(
                "projected to metres by {to:?}, with a distortion of up to {percent} at the points"
            )
        }));
        let colors = listed(self.colors.iter().map(|it| format!("{:?} {}", it.color, it.count)));
        let colors = format!("{}: {colors}", count(self.colors.len(), "colour"));
        clauses.push(match self.size {
            Size::Points { points } => format!("{} of {colors}", count(points, "point")),
            Size::Graph { vertices, edges } => {
                let noun = if vertices == 1 { "vertex" } else { "vertices" };
                let colors = colors.trim_end_matches([':', ' ']);
                format!("{vertices} {noun}, {}, terminals of {colors}", count(edges, "edge"))
            }
            Size::Formula { variables, clauses } => {
                format!("{}, {}", count(variables as usize, "variable"), count(clauses, "clause"))
            }
        });
        clauses.extend(self.changes.clauses());
        clauses.extend(
            (!self.unused.is_empty()).then(|| format!("not used: {}", self.unused.join(", "))),
        );
        clauses.retain(|clause| !clause.is_empty());
        one_line(&format!("read {} as {}", self.file, clauses.join("; ")))
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.summary())?;
        if !out.alternate() {
            return Ok(());
        }
        for row in &self.first_rows {
            let cell = |(name, value): &(&str, Value)| match (*name, value.as_str()) {
                ("x" | "y" | "weight", Some(number)) => format!("{name} {number}"),
                _ => format!("{name} {value}"),
            };
            write!(out, "\n  {}", one_line(&Vec::from_iter(row.iter().map(cell)).join(", ")))?;
        }
        self.notes.iter().try_for_each(|note| write!(out, "\nnote: {}", one_line(note)))
    }
}

fn first_rows(Instance(content, origin): &Instance) -> Vec<Vec<(&'static str, Value)>> {
    let mut rows = match content {
        Content::Points(groups) => {
            let terminals = groups.iter().zip(&origin.labels).flat_map(|(group, labels)| {
                group.points.iter().zip(labels).take(SHOWN_ROWS).map(move |it| (group, it.0, it.1))
            });
            let mut terminals: Vec<_> = terminals.collect();
            terminals.sort_by_key(|(.., label)| label.number);
            let rows = terminals.into_iter().take(SHOWN_ROWS).map(|(group, point, label)| {
                vec![
                    (origin.unit, json!(label.number)),
                    ("id", json!(label.id)),
                    ("x", json!(point.x.to_string())),
                    ("y", json!(point.y.to_string())),
                    ("color", json!(group.color)),
                    ("weight", json!(group.weight.as_ref().map(ToString::to_string))),
                ]
            });
            rows.collect::<Vec<_>>()
        }
        Content::Graph(graph) => {
            let vertices = graph.vertices.iter().enumerate().map(|(index, vertex)| {
                let position = vertex.position.as_ref();
                vec![
                    ("vertex", json!(graph.name(index))),
                    ("x", json!(position.map(|it| it.x.to_string()))),
                    ("y", json!(position.map(|it| it.y.to_string()))),
                    ("color", json!(vertex.color)),
                ]
            });
            let edges = graph.edges.iter().map(|edge| {
                let ends = [edge.tail, edge.head].map(|end| graph.name(end));
                vec![("edge", json!(ends)), ("weight", json!(edge.weight.to_string()))]
            });
            vertices.take(SHOWN_ROWS).chain(edges.take(SHOWN_ROWS)).collect()
        }
        Content::Formula(formula) => {
            let clauses = formula.clauses.iter().take(SHOWN_ROWS).map(|clause| {
                vec![
                    ("clause", json!(clause.literals)),
                    ("weight", json!(clause.weight.as_ref().map(ToString::to_string))),
                    ("hard", json!(clause.hard.then_some(true))),
                ]
            });
            clauses.collect()
        }
    };
    rows.iter_mut().for_each(|row| row.retain(|(_, value)| !value.is_null()));
    rows
}
