//! Graph formats that no reader takes, and how to convert them.

use super::listing::Listing;
use super::literal::words;
use crate::io::{Ledger, ReadOptions, Source, container, json};
use crate::{Error, Result};

/// A format, and the call that reads it into the graph `G`.
type Format = (&'static str, &'static str);

const IN_GEPHI: &str = "open it in Gephi and export GraphML";
const FROM_ITS_MAKER: &str = "have the program that made it write GraphML";

pub(super) fn detect(source: &Source) -> bool {
    format(source).is_some()
}

/// Whether a file that no reader knows is JSON or XML other than GeoJSON, and so no points either.
pub(super) fn may_hold_graph(source: &Source) -> bool {
    if container::detect(source) {
        return false;
    }
    let text = source.text().trim_start();
    let is_json = json::opens_object(text) || text.starts_with('[');
    text.starts_with('<') || (is_json && !text.contains("\"type\""))
}

pub(super) fn refuse(source: &Source, _: &ReadOptions, _: &mut Ledger) -> Result<Listing> {
    let text = source.text().trim_start();
    Err(Error::input(match format(source) {
        Some((name, way)) if way.starts_with("nx.") => {
            format!("it is {name}; convert it in Python: nx.write_graphml({way}, OUT)")
        }
        Some((name, way)) => format!("it is {name}; {way}"),
        None if text.starts_with('<') && text.contains("<osm") => "it is OpenStreetMap's XML; \
            convert it with OSMnx: ox.save_graphml(ox.graph_from_xml(FILE), OUT)"
            .to_owned(),
        None if text.starts_with(['{', '[']) => "it is JSON, but no graph in node-link, \
            adjacency, Cytoscape or tree form; write nx.node_link_data(G), or a table of edges \
            with to_csv"
            .to_owned(),
        None => "it is not a graph in GraphML, GEXF, GML, JSON, STP, PACE, DIMACS, graph6 or a \
            format of plantri, nor a list or table of edges"
            .to_owned(),
    }))
}

fn format(source: &Source) -> Option<Format> {
    let bytes = source.bytes();
    let head = &bytes[..bytes.len().min(1024)];
    if bytes.starts_with(b">>edge_code") {
        return Some(("plantri's edge_code", "run plantri without -E"));
    } else if bytes.starts_with("⛾ gt".as_bytes()) {
        return Some(("a file of graph-tool", "save it with g.save(\"g.graphml\")"));
    } else if bytes.starts_with(b"\x80") && head.windows(8).any(|it| it == b"networkx") {
        return Some(("a pickled graph", "nx.Graph(pickle.load(open(FILE, \"rb\")))"));
    }
    by_first_line(source.text()).or_else(|| {
        Some(match source.extension().as_str() {
            "lgl" => LGL,
            "tgf" => TGF,
            "metis" => ("a METIS graph", "write its edges one a line, as `u v`"),
            "sif" => ("Cytoscape's SIF", "open it in Cytoscape and export GraphML"),
            _ => return None,
        })
    })
}

const LGL: Format =
    ("an LGL file", "convert it with igraph: Graph.Read_Lgl(FILE).write_graphml(OUT)");
const TGF: Format = ("in Trivial Graph Format", "open it in yEd and save it as GraphML");

fn by_first_line(text: &str) -> Option<Format> {
    let text = text.trim_start();
    let head = &text[..(0..=text.len().min(4096)).rfind(|&at| text.is_char_boundary(at))?];
    let head = head.to_ascii_lowercase();
    if head.starts_with("%%matrixmarket matrix coordinate") {
        return Some(("a Matrix Market file", "nx.from_scipy_sparse_array(scipy.io.mmread(FILE))"));
    } else if head.starts_with('<') && (head.contains("xgmml") || head.contains("<gxl")) {
        return Some(("a graph in XGMML or GXL", FROM_ITS_MAKER));
    }
    let after_comment = head.strip_prefix("/*").and_then(|rest| rest.split_once("*/"));
    let head = after_comment.map_or(&*head, |(_, rest)| rest);
    let is_comment =
        |line: &str| line.is_empty() || line.starts_with(['#', '%']) || line.starts_with("//");
    let mut lines = head.lines().map(str::trim).filter(|line| !is_comment(line));
    let line = lines.find(|line| !line.starts_with("c ") && *line != "c")?;
    let opens_block = line.contains('{') || lines.next().is_some_and(|next| next.starts_with('{'));
    let first_words: Vec<_> = line.split([' ', '\t', '{']).filter(|it| !it.is_empty()).collect();
    Some(match first_words[..] {
        ["*vertices" | "*network", ..] => ("a Pajek network", "nx.read_pajek(FILE)"),
        ["graph" | "digraph" | "strict", ..] if opens_block => {
            ("in Graphviz's DOT", "nx.nx_pydot.read_dot(FILE)")
        }
        ["leda.graph"] => ("a LEDA graph", "nx.read_leda(FILE)"),
        ["dl"] => ("in UCINET's DL", IN_GEPHI),
        ["dl", count, ..] if *count == *"n" || count.starts_with("n=") => {
            ("in UCINET's DL", IN_GEPHI)
        }
        ["(tlp", ..] => ("a Tulip graph", IN_GEPHI),
        [first, ..] if first.starts_with("nodedef>") => ("in GUESS's GDF", IN_GEPHI),
        ["p", "max" | "min" | "asn", ..] => {
            ("a DIMACS flow problem", "list its edges as `a u v weight` under `p sp`")
        }
        [first, ..] if first.starts_with(['╙', '╟']) => {
            ("a picture of a graph", FROM_ITS_MAKER)
        }
        _ if head.contains("\\begin{tikzpicture}") => ("a picture in TikZ", FROM_ITS_MAKER),
        _ => return None,
    })
}

/// Refuses the formats whose `#` lines an edge list would take for comments.
pub(super) fn refuse_lookalikes(text: &str) -> Result<()> {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let marks = || lines().filter(|line| line.starts_with('#'));
    let has_late_mark = lines().skip_while(|it| it.starts_with('#')).any(|it| it.starts_with('#'));
    let heads_block = |line: &str| line.strip_prefix("# ").is_some_and(|it| words(it).len() == 1);
    // An LGL line is a neighbour and perhaps a weight, and a TGF line a node and perhaps a label.
    let is_narrow = || lines().all(|line| line.starts_with('#') || words(line).len() <= 2);
    let numbers_nodes = || {
        let nodes = lines().take_while(|line| *line != "#").zip(1..);
        nodes.into_iter().all(|(line, at)| line.split_whitespace().next() == Some(&at.to_string()))
    };
    let begins_with_mark = text.trim_start().starts_with('#');
    let (name, way) = match has_late_mark {
        true if begins_with_mark && marks().all(heads_block) && is_narrow() => LGL,
        true if marks().eq(["#"]) && numbers_nodes() => TGF,
        _ => return Ok(()),
    };
    Err(Error::input(format!("it seems to be {name}; {way}, or remove its comments if it is not")))
}
