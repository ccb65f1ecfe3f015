//! An r-simple solution on its dissection, with the portals that it uses.

use super::PORTAL;
use crate::check::Faults;
use crate::check::patching::Rectangle;
use crate::check::simplicity::{Boundary, Dissection, Usage, survey};
use crate::exact::Point;
use crate::model::simplicity::RSimple;
use crate::render::figure::Figure;
use crate::render::scene::{Key, Panel, Scene};
use crate::render::style::{Color, Dot, Stroke};
use crate::{Result, Violation};

/// Levels of the dissection are left out, from the finest up, until so many boundaries remain.
const MOST_BOUNDARIES: usize = 6_000;

pub(in crate::render) fn r_simple_scene(
    figure: Figure,
    claim: &RSimple,
    faults: &[Violation],
) -> Result<Scene> {
    // A fault of the curves is found before the claim is read, so the claim may be malformed.
    let (Ok(dissection), Some(bounds)) =
        (Dissection::new(claim), Rectangle::around(figure.points()))
    else {
        return Ok(figure.scene(faults, &Default::default()));
    };
    let mut found: Vec<(Boundary, Usage)> = Vec::new();
    // The verdict has the faults; the picture shows the boundaries that pass.
    let (mut keep, mut failed) =
        (|boundary, usage| found.push((boundary, usage)), Faults::listing());
    let surveyed = survey(&dissection, figure.terminals, figure.curves, &mut keep, &mut failed);
    let is_whole = surveyed.is_ok() && failed.count() == 0;
    found.sort_by_key(|(boundary, _)| -boundary.length);
    let left_out = found.get(MOST_BOUNDARIES).map_or(0, |(boundary, _)| boundary.length);
    found.retain(|(boundary, _)| boundary.length > left_out);

    let mut panel = Panel::around("", figure.points());
    figure.draw(&mut panel, faults);
    let portal = Dot { radius: if found.len() > 600 { 1.8 } else { 3.0 }, ..PORTAL };
    let window = widened(bounds);
    for (boundary, usage) in &found {
        let [a, b] = boundary.ends().map(|end| dissection.world(&end));
        let depth = (dissection.root.side / boundary.length).ilog2();
        if let Some(ends) = window.clip(&a, &b) {
            let width = 2.0 * 0.7f64.powi(depth as i32 - 1) + 0.15;
            panel.line(panel.place_all(&ends), Stroke::solid(Color::GREY, width));
        }
        for &(index, count) in &usage.portals {
            let start = dissection.portals.start(boundary.length, usage.grid, index);
            let at = panel.place(&dissection.world(&boundary.at(&start)));
            panel.marker(
                at,
                portal,
                format!("portal {index} of {}\n{count} crossings", usage.grid),
            );
        }
    }
    let mut legend = figure.legend();
    legend.push((Key::Line(Stroke::solid(Color::GREY, 1.0)), "boundary".into()));
    legend.push((Key::Dot(portal), "portal in use".into()));
    let RSimple { r, grid, shift: [a, b], .. } = claim;
    let mut caption = format!("r = {r}, L = {grid}, shift ({a}, {b}).");
    caption += if is_whole {
        " Only the cells that a curve enters are divided."
    } else {
        " Only the boundaries that were found to pass are drawn."
    };
    if left_out > 0 {
        caption += &format!(" Boundaries of length {left_out} and less are left out.");
    }
    Ok(Scene { panels: vec![panel], legend, caption: vec![caption] })
}

/// The part of the root cell that is shown: it is mostly empty further out.
fn widened(Rectangle { low, high }: Rectangle) -> Rectangle {
    let room = &(&high.x - &low.x).max(&high.y - &low.y) / &25.into();
    let low = Point { x: &low.x - &room, y: &low.y - &room };
    Rectangle { low, high: Point { x: &high.x + &room, y: &high.y + &room } }
}
