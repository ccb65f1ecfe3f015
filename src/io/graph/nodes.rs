//! Which attributes of nodes hold the colour and the position.

use super::attributes::{Attributed, Attributes, Field, Fields};
use super::geometry;
use super::listing::Listing;
use super::names::quoted;
use crate::Result;
use crate::exact::Point;
use crate::io::{Flag, Ledger, ReadOptions, Role, colors};
use crate::model::graph::Vertex;

const AXES: [[&str; 2]; 4] =
    [["x", "y"], ["lon", "lat"], ["lng", "lat"], ["longitude", "latitude"]];
/// Where drawing programs have put a node. The user's own coordinates come first.
const DRAWN_AXES: [[&str; 2]; 3] =
    [["graphics.x", "graphics.y"], ["viz.x", "viz.y"], ["viz.position.x", "viz.position.y"]];
const PAIRS: &[&str] = &["pos", "position"];
/// These may also mean something else, so they count only if they hold positions.
const RARER_PAIRS: [&str; 6] = ["coords", "coordinates", "coord", "xy", "geometry", "wkt"];

/// Whose coordinates the vertices have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Data,
    DrawingProgram,
}

/// The vertices with their names and colours.
pub(super) fn vertices<'a>(
    graph: &'a Attributed<'a>,
    fields: &Fields<'a>,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Listing> {
    // With a table of colours, `--color` names one of its columns.
    let color = match options.vertex_colors {
        Some(_) => None,
        None => fields.choose(Flag::Color, options.color.as_deref(), colors::HEADINGS)?,
    };
    if options.vertex_colors.is_none() && color.or(fields.first(colors::HEADINGS)).is_some() {
        ledger.heed(Flag::Color);
    }
    color.map(|field| field.assign(Role::Color, ledger)).transpose()?;
    let text = |field: Option<Field<'a>>, attributes| Some(field?.as_written(attributes)?.into());
    let vertex = |(id, attributes): &'a (String, Attributes<'a>)| Vertex {
        id: Some(id.clone()),
        color: text(color, attributes),
        ..Vertex::default()
    };
    let mut listing = Listing::of(graph.nodes.iter().map(vertex).collect());
    listing.colored = color.is_some();
    listing.color_name = color.map(|field| field.name.to_owned());
    if options.vertex_colors.is_some()
        && let Some(label) = fields.first(&["name", "label", "graphics.label"])
    {
        let labels = graph.nodes.iter().map(|(_, attributes)| text(Some(label), attributes));
        listing.labels = labels.collect::<Option<_>>().map(|all| (label.name.to_owned(), all));
    }
    let weight = fields.first(&["weight", "cost", "prize"]).map(|field| field.name);
    if let Some(name) = weight.filter(|&name| Some(name) != color.map(|field| field.name)) {
        ledger.note(format!("the nodes' `{name}` is not counted: only edges add to a length"));
    }
    Ok(listing)
}

/// Gives the vertices their positions, if the file has any and they are wanted.
pub(super) fn place<'a>(
    listing: &mut Listing,
    graph: &'a Attributed<'a>,
    fields: &Fields<'a>,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Option<Layout>> {
    let Some((position, layout)) = Position::find(graph, fields, options)? else { return Ok(None) };
    if options.ignore_coordinates {
        ledger.heed(Flag::IgnoreCoordinates);
        return Ok(None);
    }
    match position {
        Position::Axes([x, y]) => {
            x.assign(Role::X, ledger)?;
            y.assign(Role::Y, ledger)?;
            ledger.heed(Flag::X);
            ledger.heed(Flag::Y);
        }
        Position::Pair(pair) => {
            pair.assign(Role::Geometry, ledger)?;
            let mut texts = graph.nodes.iter().filter_map(|(_, it)| pair.text(it));
            if texts.any(geometry::has_height) {
                ledger.note(format!("the third number of each `{}` is left out", pair.name));
            }
        }
    }
    for (vertex, (id, attributes)) in listing.vertices.iter_mut().zip(&graph.nodes) {
        let at_node = |error: crate::Error| error.at(format!("node {}", quoted(id)));
        vertex.position = position.of(attributes).map_err(at_node)?;
    }
    Ok(Some(layout))
}

#[derive(Clone, Copy)]
enum Position<'a> {
    Axes([Field<'a>; 2]),
    Pair(Field<'a>),
}

impl<'a> Position<'a> {
    fn find(
        graph: &'a Attributed<'a>,
        fields: &Fields<'a>,
        options: &ReadOptions,
    ) -> Result<Option<(Self, Layout)>> {
        let both = |[x, y]: [&str; 2]| Some(Self::Axes([fields.find(x)?, fields.find(y)?]));
        let [x, y] = AXES.into_iter().find(|&axes| both(axes).is_some()).unwrap_or(AXES[0]);
        let x = fields.choose(Flag::X, options.x.as_deref(), &[x])?;
        let y = fields.choose(Flag::Y, options.y.as_deref(), &[y])?;
        let holds_positions = |pair: &Field<'a>| {
            let mut texts = graph.nodes.iter().map(|(_, it)| pair.text(it));
            texts.all(|text| text.is_some_and(|text| geometry::point(text).is_ok()))
        };
        let rarer = || RARER_PAIRS.iter().filter_map(|it| fields.find(it)).find(holds_positions);
        let pair = || fields.first(PAIRS).or_else(rarer).map(Self::Pair);
        let own = x.zip(y).map(|(x, y)| Self::Axes([x, y])).or_else(pair);
        Ok(own.or_else(|| DRAWN_AXES.into_iter().find_map(both)).map(|position| match position {
            Self::Axes([x, _]) if x.name == DRAWN_AXES[0][0] => (position, Layout::DrawingProgram),
            _ => (position, Layout::Data),
        }))
    }

    fn of(self, attributes: &'a Attributes<'a>) -> Result<Option<Point>> {
        match self {
            Self::Axes([x, y]) => {
                Ok(x.number(attributes)?.zip(y.number(attributes)?).map(|(x, y)| Point { x, y }))
            }
            Self::Pair(pair) => pair.text(attributes).map(geometry::point).transpose(),
        }
    }
}
