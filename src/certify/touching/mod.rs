//! Pulls weakly simple curves apart. `docs/ci.md` explains the method.

mod discs;
mod matching;
mod overlay;
mod regions;

use super::strands::{Crossing, NONE, Strands, ends_round};
use crate::Error;
use crate::check::{Checked, Stop, feasible};
use crate::model::{Curve, Problem, TerminalGroup};
use crate::planar::wraps::narrowings;
use discs::{Center, Discs};
use matching::Matching;
use overlay::Overlay;

/// Curves as walks in their overlay, side by side in an order that does not cross.
struct Embedding<'a> {
    overlay: Overlay<'a>,
    strands: Strands,
    /// For each edge, from right to left.
    lanes: Vec<Vec<usize>>,
    /// For each node, the curve that is this point alone.
    dots: Vec<Option<usize>>,
}

/// Disjoint curves that follow the given ones, and are a solution if any such curves are. Unless
/// they are `named`, each gets a colour whose terminals it visits. A crossing is a violation.
///
/// Nothing if the curves are better left as they are.
pub(super) fn pull_apart(
    problem: Problem,
    terminals: &[TerminalGroup],
    curves: &[Curve],
    named: bool,
) -> Checked<Option<Vec<Curve>>> {
    match feasible(problem, terminals, curves) {
        Ok(()) => return Ok(None),
        Err(Stop::Refused(error)) => return Err(error.into()),
        // A tour that misses a terminal, and touches nothing, gains nothing either.
        Err(Stop::Violated(fault))
            if fault.code != "intersection" && problem != Problem::Separation =>
        {
            return Ok(None);
        }
        Err(Stop::Violated(_)) => {}
    }
    let Some(embedding) = Embedding::of(problem, terminals, curves)? else {
        return Ok(None);
    };
    let mut curves = curves.to_vec();
    let (centers, is_solution) = match problem {
        Problem::Separation => regions::centers(&embedding, curves.len()),
        _ => embedding.pins(problem, terminals, &mut curves, named),
    };
    let discs = Discs::new(&embedding, problem, &centers);
    let widest = discs.widest_gap(terminals, &curves);
    for narrowing in narrowings() {
        let polylines = discs.polylines(&(&widest * &narrowing), &narrowing);
        curves.iter_mut().zip(polylines).for_each(|(curve, points)| curve.points = points);
        match feasible(problem, terminals, &curves) {
            Err(Stop::Violated(fault)) if is_solution || fault.code == "intersection" => {}
            _ => return Ok(Some(curves)),
        }
    }
    let limit = "the curves lie too close to be pulled apart within 6,000 digits; round them";
    Err(Error::limit(limit).into())
}

impl<'a> Embedding<'a> {
    /// Nothing if a path is one point, or if two curves are the same point: no solution has that.
    fn of(
        problem: Problem,
        terminals: &'a [TerminalGroup],
        curves: &'a [Curve],
    ) -> Checked<Option<Self>> {
        let closed = problem != Problem::Paths;
        let overlay = Overlay::of(terminals, curves, closed)?;
        let mut dots = vec![None; overlay.nodes.len()];
        for curve in (0..curves.len()).filter(|&curve| curves[curve].points.len() == 1) {
            if !closed || dots[overlay.starts[curve]].replace(curve).is_some() {
                return Ok(None);
            }
        }
        let strands = Strands::of(overlay.walks(closed));
        let rotations = overlay.nodes.iter().map(|node| &node.rotation[..]);
        let lanes = strands.lanes(overlay.edges.len(), rotations);
        let lanes = lanes.map_err(|Crossing { strands, place }| {
            let how = " or on the stretch that they share there, in any order of the strands";
            let point = overlay.point(overlay.node_at(place));
            overlay.crossing(strands.map(|strand| overlay.segment_of(strand)), point, how)
        })?;
        Ok(Some(Self { overlay, strands, lanes, dots }))
    }

    /// The ends of the strands at a node, counterclockwise.
    fn ends(&self, node: usize) -> Vec<usize> {
        ends_round(&self.overlay.nodes[node].rotation, &self.lanes)
    }

    /// Puts each terminal on a visit of the curve of its colour, and tells whether all have one.
    fn pins(
        &self,
        problem: Problem,
        terminals: &[TerminalGroup],
        curves: &mut [Curve],
        named: bool,
    ) -> (Vec<Option<Center>>, bool) {
        let offers = |color: usize, node: usize| {
            let serves =
                |&end: &usize| problem == Problem::Tours || self.strands.mates[end] == NONE;
            let visits = self.ends(node).into_iter().filter(serves);
            let visits = visits.map(|end| (self.strands.walk(end / 2), Center::On(end)));
            let mut offers: Vec<_> =
                visits.chain(self.dots[node].map(|it| (it, Center::Dot))).collect();
            let name = Some(&terminals[color].color);
            offers.retain(|&(curve, _)| !named || curves[curve].color.as_ref() == name);
            offers
        };
        let matching = Matching::of(&self.overlay.terminals, curves.len(), offers);
        let centers = matching.centers(self, offers);
        for (group, curve) in terminals.iter().zip(&matching.slots).filter(|_| !named) {
            if let Some(curve) = curve {
                curves[*curve].color = Some(group.color.clone());
            }
        }
        (centers, matching.is_perfect)
    }
}
