//! Solutions in a graph from other programs: a walk or a list of edges for each colour.

mod edge_list;
mod lists;
mod table;

use crate::exact::{Number, limit_exponents};
use crate::io::{Ledger, Source, colors, container, foreign, listed};
use crate::model::graph::{GraphInstance, Shape};
use crate::{Error, Result};
use std::collections::HashMap;

const WHOLE_GRAPH: &str =
    "it is a graph's file; give only the edges, as NetworkX's write_edgelist writes them";

/// Vertices in order. An edge is a route of two.
pub(crate) struct Route {
    /// Its place among the colours of the graph's terminals.
    pub color: usize,
    pub vertices: Vec<usize>,
    pub is_edge: bool,
}

#[derive(Default)]
pub(crate) struct Routes {
    pub all: Vec<Route>,
    /// The first name in a list of edges that is no vertex. Such edges are left out of `all`.
    pub unknown_vertex: Option<Error>,
    /// The weight that a PACE solution claims.
    value: Option<Number>,
}

impl Routes {
    /// A note, if the file claims another weight.
    pub(crate) fn wrong_value(&self, weight: &Number) -> Option<String> {
        let value = self.value.as_ref().filter(|&value| value != weight)?;
        Some(format!("the file says VALUE {value}, but its edges weigh {weight}"))
    }
}

pub(crate) fn read(
    source: &Source,
    graph: &GraphInstance,
    shape: Shape,
    ledger: &mut Ledger,
) -> Result<Routes> {
    let vertices = (0..graph.vertices.len()).map(|vertex| (graph.name(vertex), vertex)).collect();
    let colors = graph.terminals().into_keys().collect();
    let mut reader = Reader { graph, shape, vertices, colors, routes: Routes::default(), ledger };
    reader.any_format(source)?;
    Ok(reader.routes)
}

struct Reader<'a> {
    graph: &'a GraphInstance,
    shape: Shape,
    vertices: HashMap<String, usize>,
    colors: Vec<&'a str>,
    routes: Routes,
    ledger: &'a mut Ledger,
}

impl Reader<'_> {
    fn any_format(&mut self, source: &Source) -> Result<()> {
        if container::detect(source) {
            return self.table(source);
        }
        foreign::refuse(source)?;
        let text = source.text();
        limit_exponents(text)?;
        let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !is_remark(line));
        let Some((_, first)) = lines.clone().next() else {
            // A lone terminal needs no edge.
            let mut terminals = self.graph.vertices.iter().filter(|it| it.color.is_some());
            let empty = Error::input("the file is empty; give a walk or a list of edges");
            return terminals.nth(1).map_or(Ok(()), |_| Err(empty));
        };
        if let Some(list) = self.plain_edges(text) {
            self.bare_rows(list)
        } else if let Some(outcome) = self.lists(text.trim()) {
            outcome
        } else if self.labelled(first).is_some() {
            self.ledger.set_format("walks");
            lines.try_for_each(|(at, line)| self.labelled_walk(line).map_err(|e| e.at_line(at)))
        } else if ["<?xml", "<graphml", "graph ["].iter().any(|start| first.starts_with(start)) {
            Err(Error::input(WHOLE_GRAPH))
        } else {
            self.table(source)
        }
    }

    /// A table may space a tuple in another way than the graph does, or write `1` as `1.0`.
    fn find(&self, name: &str) -> Option<usize> {
        let tuple = || {
            let inside = name.strip_prefix(['(', '['])?.strip_suffix([')', ']'])?;
            let tight: String = inside.split_whitespace().collect();
            let forms = [format!("[{tight}]"), format!("({})", tight.replace(',', ", "))];
            forms.iter().find_map(|form| self.vertices.get(form))
        };
        let whole = || self.vertices.get(name.strip_suffix(".0")?);
        self.vertices.get(name).or_else(tuple).or_else(whole).copied()
    }

    fn vertex(&self, name: &str) -> Result<usize> {
        self.find(name).ok_or_else(|| {
            Error::input(format!(
                "\"{name:.40}\" is not a vertex; use the names in the graph's file"
            ))
        })
    }

    fn find_color(&self, name: &str) -> Option<usize> {
        let alike =
            || self.colors.iter().position(|it| colors::spelling(it) == colors::spelling(name));
        self.colors.binary_search(&name).ok().or_else(alike)
    }

    fn color(&self, name: Option<&str>) -> Result<usize> {
        let known = || listed(self.colors.iter().map(|color| format!("{color:?}")));
        match name {
            None if self.colors.len() == 1 => Ok(0),
            None => Err(Error::input(format!(
                "the graph has the colours {}, but this names none; give rows of `u,v,color` for \
                 edges, or of `vertex,color` for walks",
                known()
            ))),
            Some(name) => self.find_color(name).ok_or_else(|| {
                Error::input(format!("\"{name:.40}\" is none of the graph's colours {}", known()))
            }),
        }
    }

    fn add<'n>(
        &mut self,
        color: usize,
        names: impl IntoIterator<Item = &'n str>,
        is_edge: bool,
    ) -> Result<()> {
        let vertices = names.into_iter().map(|name| self.vertex(name)).collect::<Result<_>>()?;
        self.routes.all.push(Route { color, vertices, is_edge });
        Ok(())
    }

    /// The colour and the rest of a line such as `red: a b c`.
    fn labelled<'l>(&self, line: &'l str) -> Option<(usize, &'l str)> {
        let (color, rest) = line.split_once(':')?;
        Some((self.find_color(color.trim())?, rest))
    }

    fn labelled_walk(&mut self, line: &str) -> Result<()> {
        let expected = || Error::input("expected one of the graph's colours, a colon, and a walk");
        let (color, rest) = self.labelled(line).ok_or_else(expected)?;
        let names: Vec<&str> =
            match [';', '\t', ','].into_iter().find(|&it| rest.trim().contains(it)) {
                Some(delimiter) => rest.split(delimiter).map(str::trim).collect(),
                None => rest.split_whitespace().collect(),
            };
        self.add(color, names, false)
    }
}

fn is_remark(line: &str) -> bool {
    line.trim().is_empty() || line.starts_with("# ")
}
