//! A reduction's instance alone, in formats that `solve` and other programs read.

use super::{Extracted, not_a_reduction};
use crate::check::judge;
use crate::model::graph::GraphInstance;
use crate::model::{Certificate, TerminalGroup};
use crate::{Error, Result};
use serde_json::json;

/// The kinds of file that [`export`] makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum ExportFormat {
    /// Pairs, as a table of x, y, color and weight.
    Csv,
    /// Pairs, as points with the properties color and weight.
    #[value(name = "geojson")]
    GeoJson,
    /// A graph, as GraphML.
    #[value(name = "graphml")]
    GraphMl,
    /// A graph, as the node-link JSON of NetworkX.
    #[value(alias = "json")]
    NodeLink,
}

/// Writes the pairs (by default as CSV) or the graph (as GraphML) of a valid reduction.
///
/// Numbers are exact decimals. A graph's embedding is the attribute `rotation`: the neighbours of
/// each vertex, counterclockwise.
pub fn export(certificate: &[u8], format: Option<ExportFormat>) -> Result<Extracted> {
    use ExportFormat::{Csv, GeoJson, GraphMl, NodeLink};
    let certificate = Certificate::from_json(certificate)?;
    let write: Box<dyn Fn() -> String> = match (&certificate, format) {
        (Certificate::Max2SatReduction(it), None | Some(Csv)) => Box::new(|| csv(&it.terminals)),
        (Certificate::Max2SatReduction(it), Some(GeoJson)) => Box::new(|| geojson(&it.terminals)),
        (Certificate::Max2SatReduction(_), _) => {
            return Err(Error::input("it holds pairs of points; export them as .csv or .geojson"));
        }
        (Certificate::SteinerReduction(it), None | Some(GraphMl)) => {
            Box::new(|| graphml(&it.graph))
        }
        (Certificate::SteinerReduction(it), Some(NodeLink)) => Box::new(|| node_link(&it.graph)),
        (Certificate::SteinerReduction(_), _) => {
            return Err(Error::input("it holds a graph; export it as .graphml or .json"));
        }
        _ => return Err(not_a_reduction(&certificate)),
    };
    // The writers rely on the construction's plain names and binary fractions.
    let verdict = judge(&certificate, None)?;
    Ok(Extracted { bytes: verdict.is_valid().then(|| write().into()), verdict, notes: Vec::new() })
}

/// Each terminal's x, y, colour and weight.
fn records(pairs: &[TerminalGroup]) -> impl Iterator<Item = [String; 4]> {
    pairs.iter().flat_map(|TerminalGroup { color, weight, points }| {
        let weight = weight.clone().unwrap_or(1.into()).to_string();
        points.iter().map(move |point| {
            let [x, y] = [&point.x, &point.y].map(|value| value.to_decimal().text);
            [x, y, color.clone(), weight.clone()]
        })
    })
}

fn csv(pairs: &[TerminalGroup]) -> String {
    let mut text = String::from("x,y,color,weight\n");
    text.extend(records(pairs).map(|cells| cells.join(",") + "\n"));
    text
}

fn geojson(pairs: &[TerminalGroup]) -> String {
    let feature = |[x, y, color, weight]: [String; 4]| {
        let geometry = format!(r#"{{"type":"Point","coordinates":[{x},{y}]}}"#);
        let properties = format!(r#"{{"color":"{color}","weight":{weight}}}"#);
        format!(r#"{{"type":"Feature","geometry":{geometry},"properties":{properties}}}"#)
    };
    format!(
        "{{\"type\":\"FeatureCollection\",\"features\":{}}}\n",
        json_list(records(pairs).map(feature))
    )
}

fn json_list(items: impl Iterator<Item = String>) -> String {
    let mut list = String::from("[");
    list.extend(
        items.enumerate().map(|(at, item)| format!("{}\n{item}", if at > 0 { "," } else { "" })),
    );
    list + "\n]"
}

/// Each vertex with its colour and its neighbours in rotation.
fn nodes(graph: &GraphInstance) -> impl Iterator<Item = (usize, &str, Vec<usize>)> {
    graph.vertices.iter().enumerate().map(|(id, vertex)| {
        let neighbours = vertex.rotation.iter().map(|end| graph.vertex_at(end.opposite()));
        (id, vertex.color.as_deref().unwrap_or_default(), neighbours.collect())
    })
}

fn graphml(graph: &GraphInstance) -> String {
    let mut text = String::from(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="c" for="node" attr.name="color" attr.type="string"/>
<key id="r" for="node" attr.name="rotation" attr.type="string"/>
<key id="w" for="edge" attr.name="weight" attr.type="int"/>
<graph edgedefault="undirected">
"#,
    );
    for (id, color, neighbours) in nodes(graph) {
        let rotation = neighbours.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
        let data = format!(r#"<data key="c">{color}</data><data key="r">{rotation}</data>"#);
        text += &format!("<node id=\"{id}\">{data}</node>\n");
    }
    for edge in &graph.edges {
        let ends = format!(r#"source="{}" target="{}""#, edge.tail, edge.head);
        text += &format!("<edge {ends}><data key=\"w\">{}</data></edge>\n", edge.weight);
    }
    text + "</graph>\n</graphml>\n"
}

fn node_link(graph: &GraphInstance) -> String {
    let node = |(id, color, rotation)| json!({"id": id, "color": color, "rotation": rotation});
    let edges = graph.edges.iter().map(|edge| {
        format!(r#"{{"source":{},"target":{},"weight":{}}}"#, edge.tail, edge.head, edge.weight)
    });
    let (nodes, edges) = (json_list(nodes(graph).map(|it| node(it).to_string())), json_list(edges));
    format!(
        r#"{{"directed":false,"multigraph":false,"graph":{{}},"nodes":{nodes},"edges":{edges}}}"#
    ) + "\n"
}
