//! The graphics that yEd keeps in GraphML, under the names that they have in its GML.

use super::attributes::Attributes;
use super::geometry::{self, DRAWN_BENDS};
use super::xml::{self, Element, children, tag};
use crate::Result;
use crate::io::{Ledger, Part};

fn find<'a>(data: Element<'a>, name: &str) -> Option<Element<'a>> {
    data.descendants().find(|&it| tag(it) == name)
}

/// The centre, the fill and the label of a node.
pub(super) fn node(data: Element<'_>) -> Result<Attributes<'_>> {
    let mut attributes: Attributes = Vec::new();
    if let Some(frame) = find(data, "Geometry") {
        for (name, axis, size) in [("graphics.x", "x", "width"), ("graphics.y", "y", "height")] {
            let Some(start) = frame.attribute(axis) else { continue };
            let middle = geometry::middle(start, frame.attribute(size).unwrap_or("0"));
            let middle =
                middle.map_err(|error| xml::fault(frame, &format!("is faulty: {error}")))?;
            attributes.push((name.into(), middle.to_string().into()));
        }
    }
    let fill = find(data, "Fill").and_then(|fill| fill.attribute("color"));
    attributes.extend(fill.map(|color| ("graphics.fill".into(), color.into())));
    attributes.extend(label(data, "NodeLabel"));
    Ok(attributes)
}

/// The bends and the label of an edge. Curves are named as passed over: their control points
/// stand in for them.
pub(super) fn edge<'a>(data: Element<'a>, ledger: &mut Ledger) -> Attributes<'a> {
    let kinds = data.children().filter(Element::is_element).map(tag);
    ledger.open(Part::Element, kinds.filter(|it| !["PolyLineEdge", "GenericEdge"].contains(it)));
    let points = find(data, "Path").into_iter().flat_map(|path| children(path, "Point"));
    let text = |point: Element| ["x", "y"].map(|it| point.attribute(it).unwrap_or("?")).join(" ");
    let bends = points.map(text).collect::<Vec<_>>().join(",");
    let mut attributes = label(data, "EdgeLabel");
    attributes.extend((!bends.is_empty()).then(|| (DRAWN_BENDS.into(), bends.into())));
    attributes
}

fn label<'a>(data: Element<'a>, name: &str) -> Attributes<'a> {
    let text = find(data, name).map(xml::text).filter(|text| !text.is_empty());
    text.map(|text| ("graphics.label".into(), text)).into_iter().collect()
}
