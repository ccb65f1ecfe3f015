//! A patch before and after, whole and with its rectangle magnified.

mod dissection;
mod lens;

pub(super) use dissection::r_simple_scene;

use super::figure::Figure;
use super::scene::{Key, Panel, Scene};
use super::style::{Color, Dot, Stroke, Symbol};
use crate::model::Curve;
use crate::model::patching::Patching;
use crate::{Result, Violation};
use lens::Lens;

const SEGMENT: Stroke = Stroke { color: Color::INK, width: 1.4, dashed: true };
const PORTAL: Dot = Dot { symbol: Symbol::Ring, color: Color::INK, radius: 5.0 };

pub(super) fn scene(body: &Patching, faults: &[Violation]) -> Result<Scene> {
    let after = figure(body);
    let before = Figure { curves: &body.before, ..after };
    let portal = body.claims.portal.as_ref().map(|portal| &portal.point);
    let lens = Lens::new(body)?;
    let (old, new): (Vec<_>, Vec<_>) =
        faults.iter().cloned().partition(|fault| fault.message.starts_with("before the patch"));
    let mut scene = Scene { legend: after.legend(), ..Scene::default() };
    for (title, figure, faults) in [("Before", before, old), ("After", after, new)] {
        let mut panel =
            Panel::around(title, before.points().chain(after.points()).chain(&body.segment));
        panel.line(panel.place_all(&body.segment), SEGMENT);
        figure.draw(&mut panel, &faults);
        // It was first so that it counts for the scale, and is last so that no region hides it.
        panel.shapes.rotate_left(1);
        if let Some(portal) = portal {
            panel.marker(panel.place(portal), PORTAL, format!("portal\n{portal}"));
        }
        scene.panels.push(panel);
    }
    let palette = after.palette();
    let color = |(index, curve): (usize, &Curve)| match &curve.color {
        Some(name) => palette.color(name),
        None => [Color::INK, Color::PURPLE][index % 2],
    };
    for (side, figure) in [before, after].into_iter().enumerate() {
        let colors: Vec<_> = figure.curves.iter().enumerate().map(color).collect();
        scene.panels.push(lens.panel(side, &colors));
    }
    scene.legend.push((Key::Line(SEGMENT), "segment".into()));
    scene.legend.extend(portal.map(|_| (Key::Dot(PORTAL), "portal".into())));
    scene.caption.push(
        "The lower panels show the rectangle round the segment, stretched unevenly: the order of \
         points along it and across it is true, their distances are not."
            .into(),
    );
    Ok(scene)
}

/// The patched curves.
pub(super) fn figure(body: &Patching) -> Figure<'_> {
    Figure { problem: body.problem, terminals: &body.terminals, curves: &body.curves }
}
