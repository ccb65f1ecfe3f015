//! Curves in any layout as parallel strands along one tour of all terminals. Where many colours are
//! mixed this is far shorter than incremental construction, which winds them round each other.

use super::constrained::sides;
use super::curves::EmbeddedCurves;
use super::ids::{CurveId, SegmentId, VertexId};
use super::nesting::{Layout, Location, Nesting};
use super::segment::Side;
use super::triangulation::Triangulation;
use std::cmp::Ordering;

/// The strands across the tour, from its outside in. The curves of the deepest nest run once round
/// the tour. Every other runs along it and back, and so has a second, backward strand.
struct Strands {
    order: Vec<CurveId>,
    /// By curve, the places of its forward and its backward strand.
    places: Vec<(usize, Option<usize>)>,
}

impl Strands {
    fn of(nesting: &Nesting) -> Self {
        let ancestors = |curve| std::iter::successors(Some(curve), |&at| nesting.parent(at));
        let deepest = nesting.preorder().iter().max_by_key(|&&curve| ancestors(curve).count());
        let mut nest = deepest.map_or(Vec::new(), |&curve| ancestors(curve).collect());
        nest.reverse();
        // What branches off the nest comes before the next curve of the nest.
        let depth_in_nest =
            |&curve: &CurveId| nest.iter().rposition(|&at| nesting.holds(at, Location::on(curve)));
        let mut curves = nesting.preorder().to_vec();
        curves.sort_by_cached_key(depth_in_nest);
        let (mut order, mut open) = (Vec::new(), Vec::new());
        for curve in curves {
            while let Some(done) = open.pop_if(|last| Some(*last) != nesting.parent(curve)) {
                order.push(done);
            }
            order.push(curve);
            open.extend((!nest.contains(&curve)).then_some(curve));
        }
        order.extend(open.into_iter().rev());
        let mut places = vec![(usize::MAX, None); nesting.len()];
        for (place, curve) in order.iter().enumerate() {
            let (forward, backward) = &mut places[curve.index()];
            if *forward < place { *backward = Some(place) } else { *forward = place }
        }
        Self { order, places }
    }

    /// The side of the tour's direction on which a location is, seen from a strand.
    fn side(&self, strand: usize, location: Location) -> Side {
        let Some(curve) = location.curve() else { return Side::Right };
        match self.places[curve.index()].0.cmp(&strand) {
            Ordering::Less => Side::Right,
            Ordering::Equal if location.is_on_a_curve() => Side::On,
            _ => Side::Left,
        }
    }
}

impl<'a> EmbeddedCurves<'a> {
    /// Taut curves in a layout of more than two, along a tour of all vertices of the triangulation.
    pub(crate) fn along_tour(
        mut mesh: Triangulation<'a>,
        mut tour: Vec<VertexId>,
        layout: &Layout,
    ) -> Option<Self> {
        mesh.uncross_tour(&mut tour);
        if !mesh.is_counterclockwise(&tour)? {
            tour.reverse();
        }
        let edges: Vec<_> =
            sides(&tour).map(|(a, b)| mesh.edge_between(a, b)).collect::<Option<_>>()?;
        let (mut curves, strands) =
            (Self::new(mesh, layout.nesting.clone()), Strands::of(&layout.nesting));
        curves.want(layout);
        let mut cycles = vec![Vec::<SegmentId>::new(); layout.nesting.len()];
        for (strand, &curve) in strands.order.iter().enumerate() {
            let (forward, backward) = strands.places[curve.index()];
            let is_backward = strand != forward;
            let mut run = edges[..edges.len() - usize::from(backward.is_some())].to_vec();
            if is_backward {
                run.reverse();
            }
            for (step, half) in run.into_iter().enumerate() {
                let edge = half.twin_if(is_backward);
                let wanted = curves.mesh[curves.mesh.origin(edge)].wanted;
                let terminal = match strands.side(strand, wanted) {
                    // It turns back here, and goes round the terminal only if that is within it.
                    _ if step == 0 && backward.is_some() => layout.nesting.side(curve, wanted),
                    side if is_backward => side.opposite(),
                    side => side,
                };
                cycles[curve.index()].push(curves.lay(edge, half, curve, terminal));
            }
            curves.forget();
        }
        for &vertex in &tour {
            let terminal = &mut curves.mesh[vertex];
            (terminal.loose, terminal.location) = (false, terminal.wanted);
        }
        for cycle in cycles {
            sides(&cycle).for_each(|(first, second)| curves.link(first, second));
            curves.forget();
        }
        for segment in curves.segments.keys() {
            curves.doubtful.push(segment);
            curves.tighten()?;
            curves.commit();
        }
        curves.measure();
        Some(curves)
    }
}

impl Triangulation<'_> {
    /// Of a tour of all vertices, whose sides are edges.
    fn is_counterclockwise(&self, tour: &[VertexId]) -> Option<bool> {
        let is_outward = |&edge: &_| !self.origin(edge).is_frame() && self.target(edge).is_frame();
        let outward = self.edges.keys().find(is_outward)?;
        let place = tour.iter().position(|&vertex| vertex == self.origin(outward))?;
        let [before, after] = [tour.len() - 1, 1].map(|steps| tour[(place + steps) % tour.len()]);
        let spokes = std::iter::successors(Some(outward), |&spoke| Some(self.turn(spoke)));
        let first = spokes.map(|spoke| self.target(spoke)).find(|&at| at == before || at == after);
        Some(first == Some(after))
    }
}
