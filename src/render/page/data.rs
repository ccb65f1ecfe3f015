//! A panel as the JSON that `model.js` reads.
//!
//! A list of points is flat. Its strings are exact coordinates, and its numbers are positions.

use crate::exact::Point;
use crate::render::ruler::Ruler;
use crate::render::scene::{Fault, Label, Marker, Moved, Name, Panel, Shape, Xy};
use crate::render::style::Symbol;
use serde_json::{Value, json};

pub(super) fn panel(panel: &Panel) -> Value {
    let alike = |a: &Marker, b: &Marker| {
        let both_exact = a.exact.is_some() && b.exact.is_some() && a.info == b.info;
        a.dot == b.dot && (both_exact || (a.exact.is_none() && b.exact.is_none()))
    };
    json!({
        "origin": panel.origin,
        "units": panel.units,
        "bounds": panel.bounds(),
        "margin": panel.margin,
        "fineness": panel.fineness,
        "background": panel.background.map(|color| color.to_string()),
        "shapes": Value::from_iter(panel.shapes.iter().map(shape)),
        "markers": Value::from_iter(panel.markers.chunk_by(alike).map(markers)),
        "labels": Value::from_iter(panel.labels.iter().map(label)),
        "names": Value::from_iter(panel.names.iter().map(name)),
        "ruler": panel.ruler.as_ref().map(ruler),
        "faults": Value::from_iter(panel.faults.iter().map(fault)),
        "faultSize": panel.fault_size(),
    })
}

fn shape(shape: &Shape) -> Value {
    let stroke = shape.stroke.map(|s| json!([s.color.to_string(), s.width, s.dashed]));
    let rounded = |value: f64| (value * 1e6).round() / 1e6;
    let spread = |pick: fn(&Moved) -> Xy| flat(shape.spread.iter().map(|m| pick(m).map(rounded)));
    let is_exact = !shape.exact.is_empty();
    json!({
        "points": if is_exact { exact(&shape.exact) } else { flat(shape.points.iter().copied()) },
        "closed": shape.closed,
        "stroke": stroke,
        "fill": shape.fill.map(|(color, opacity)| json!([color.to_string(), opacity])),
        "spread": (!shape.spread.is_empty()).then(|| [spread(|m| m.from), spread(|m| m.to)]),
    })
}

/// Terminals of one colour share their text; other markers each have their own.
fn markers(alike: &[Marker]) -> Value {
    let Marker { dot, info, exact: first, .. } = &alike[0];
    let (points, info) = match first {
        Some(_) => (exact(alike.iter().flat_map(|marker| &marker.exact)), json!(info)),
        None => (
            flat(alike.iter().map(|marker| marker.at)),
            alike.iter().map(|marker| marker.info.as_str()).collect(),
        ),
    };
    json!({
        "points": points,
        "info": info,
        "color": dot.color.to_string(),
        "radius": dot.radius,
        "corners": dot.symbol.corners(),
        "ring": dot.symbol == Symbol::Ring,
    })
}

fn label(Label { at, text, color, align, shift }: &Label) -> Value {
    let align = ["left", "center", "right"][*align as usize];
    json!({"points": at, "text": text, "color": color.to_string(), "align": align, "shift": shift})
}

fn name(Name { at, text, color }: &Name) -> Value {
    json!({"points": at, "text": text, "color": color.to_string()})
}

fn ruler(ruler: &Ruler) -> Value {
    match ruler {
        Ruler::Axes(axes) => json!({"axes": axes}),
        Ruler::ScaleBar(metres, remark) => json!({"metres": metres, "remark": remark}),
    }
}

fn fault(fault: &Fault) -> Value {
    let (point, segments): (_, Value) = match &fault.exact {
        Some((point, segments)) => (exact(point), segments.iter().map(exact).collect()),
        None => (flat(fault.point), fault.segments.iter().copied().map(flat).collect()),
    };
    json!({"point": point, "segments": segments})
}

fn flat(positions: impl IntoIterator<Item = Xy>) -> Value {
    positions.into_iter().flatten().collect()
}

fn exact<'a>(points: impl IntoIterator<Item = &'a Point>) -> Value {
    points.into_iter().flat_map(|Point { x, y }| [x.to_string(), y.to_string()]).collect()
}
