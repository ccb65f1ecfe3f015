//! Embeds polygons whose corners are all sites, such as tours that were found one by one.

use super::constrained::sides;
use super::curves::EmbeddedCurves;
use super::ids::{CurveId, HalfEdgeId, VertexId};
use super::nesting::{Layout, Location};
use super::segment::Side;
use super::triangulation::Triangulation;
use crate::model::Problem;
use fastrand::Rng;
use typed_index_collections::TiVec;

impl<'a> EmbeddedCurves<'a> {
    /// The tour of the only colour, once its crossings are undone. It may run either way round, so
    /// the locations of its regions mean nothing.
    pub(crate) fn lone_tour(mut mesh: Triangulation<'a>, mut tour: Vec<VertexId>) -> Option<Self> {
        mesh.constrain_tour(&mut tour);
        Self::along(mesh, &[tour], &Layout::new(Problem::Tours, &[0], &[None]))
    }

    /// Disjoint tours through some vertices of each colour. The others stay loose.
    ///
    /// A colour may have no tour, and no vertex yet: its curve is left to be added, in the region
    /// of the site that `anchor` gives. The tours may touch in true geometry, so only the
    /// triangulation can tell how they nest and which way they run.
    pub(crate) fn disjoint_tours(
        mut mesh: Triangulation<'a>,
        tours: Vec<Vec<VertexId>>,
        anchor: impl Fn(usize) -> VertexId,
    ) -> Option<Self> {
        tours.iter().try_for_each(|tour| mesh.constrain_polygon(tour))?;
        let (regions, mut parents) = flood(&mesh, tours.len());
        let mut insides = vec![Side::Left; tours.len()];
        for (color, tour) in tours.iter().enumerate() {
            if let [first, second, ..] = tour[..] {
                let left = regions[mesh.edge_between(first, second)?];
                insides[color] = Side::left_if(left == Some(color));
            } else {
                let face = mesh.locate(anchor(color), HalfEdgeId::new(0), &mut Rng::with_seed(0));
                parents[color] = regions[face];
            }
        }
        let colors: Vec<usize> = (0..tours.len()).collect();
        let layout = Layout::new(Problem::Tours, &colors, &parents);
        for vertex in mesh.vertices.iter_mut().filter(|vertex| !vertex.out.is_none()) {
            let around = regions[vertex.out].and_then(|color| layout.wanted[color].curve());
            vertex.location = Location::inside(around);
        }
        Self::along(mesh, &layout.arrange(&colors, tours, &insides), &layout)
    }

    /// One curve pinned to the corners of each polygon, whose sides are constrained edges.
    pub(super) fn along(
        mesh: Triangulation<'a>,
        polygons: &[Vec<VertexId>],
        layout: &Layout,
    ) -> Option<Self> {
        let mut curves = Self::new(mesh, layout.nesting.clone());
        curves.want(layout);
        for (curve, polygon) in (0..).map(CurveId::new).zip(polygons) {
            let mut cycle = Vec::with_capacity(polygon.len());
            for (from, to) in sides(polygon) {
                let edge = curves.mesh.edge_between(from, to)?;
                curves.mesh.set_constrained(edge, false);
                cycle.push(curves.lay(edge, edge, curve, Side::On));
                let (corner, location) = (&mut curves.mesh[from], Location::on(curve));
                (corner.loose, corner.location, corner.wanted) = (false, location, location);
                curves.forget();
            }
            sides(&cycle).for_each(|(first, second)| curves.link(first, second));
            curves.forget();
        }
        Some(curves)
    }
}

/// The colour of the innermost constrained tour round the face of each half-edge, and round each
/// tour, by a flood fill from the frame.
fn flood(
    mesh: &Triangulation,
    colors: usize,
) -> (TiVec<HalfEdgeId, Option<usize>>, Vec<Option<usize>>) {
    let mut regions: TiVec<HalfEdgeId, _> = vec![None; mesh.edges.len()].into();
    let (mut is_seen, mut parents) = (vec![false; mesh.edges.len()], vec![None; colors]);
    let mut open = vec![(HalfEdgeId::new(0), None)];
    while let Some((edge, region)) = open.pop() {
        if !mesh.has_face(edge) || std::mem::replace(&mut is_seen[edge.index()], true) {
            continue;
        }
        regions[edge] = region;
        let beyond = match mesh.has_segments(edge).then(|| mesh.sites.color(mesh.origin(edge))) {
            None => region,
            Some(color) if region == Some(color) => parents[color],
            Some(color) => {
                parents[color] = region;
                Some(color)
            }
        };
        open.extend([(mesh.next(edge), region), (edge.twin(), beyond)]);
    }
    (regions, parents)
}
