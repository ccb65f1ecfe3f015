//! Embeds someone else's curves, and pulls them taut within their homotopy class, where only
//! terminals hold them.

use super::curves::EmbeddedCurves;
use super::ids::VertexId;
use super::nesting::Layout;
use super::order::insertion_order;
use super::segment::Side;
use super::sites::{Site, Sites, with_companions};
use super::triangulation::Triangulation;
use crate::check::{Place, arrange};
use crate::exact::{Number, Point, orientation};
use crate::model::{Curve, Problem, TerminalGroup};
use crate::{Error, Result};
use fastrand::Rng;
use std::cell::LazyCell;
use std::collections::BTreeMap;

/// Feasible tours or fences, with their corners among the sites.
pub(crate) struct Polygons {
    sites: Sites,
    layout: Layout,
    /// In the order and the directions of the layout.
    polygons: Vec<Vec<VertexId>>,
}

impl Polygons {
    pub(crate) fn of(
        problem: Problem,
        terminals: &[TerminalGroup],
        curves: &[Curve],
    ) -> Result<Self> {
        let samples = terminals.iter().map(|group| &group.points[0]);
        let found = arrange(curves, true, samples);
        let found = found.map_err(|_| Error::internal("the curves to pull taut meet"))?;
        let mut colors = vec![0; curves.len()];
        for (color, place) in found.places.into_iter().enumerate() {
            if let Place::On(curve) | Place::Inside(curve) = place {
                colors[curve] = color;
            }
        }
        let layout = Layout::new(problem, &colors, &found.parents);

        let mut sites = with_companions(problem, terminals)?;
        move_companions(&mut sites, terminals, curves);
        let points = sites.iter().map(|site| site.point.clone());
        let mut numbers: BTreeMap<_, _> = points.zip((Sites::FRAME..).map(VertexId::new)).collect();
        let mut number = |point: &Point| {
            *numbers.entry(point.clone()).or_insert_with(|| {
                sites.push(Site::free(point.clone()));
                VertexId::new(Sites::FRAME + sites.len() - 1)
            })
        };
        let polygons =
            curves.iter().map(|it| it.points.iter().map(&mut number).collect()).collect();
        let insides: Vec<_> = curves.iter().map(|curve| inside(&curve.points)).collect();
        let polygons = layout.arrange(&colors, polygons, &insides);
        Ok(Self { sites: Sites::framed(sites), layout, polygons })
    }

    pub(crate) fn tightened(&self) -> Option<EmbeddedCurves<'_>> {
        let (sites, rng) = (&self.sites, &mut Rng::with_seed(0));
        let mut is_corner = vec![false; sites.all.len()];
        self.polygons.iter().flatten().for_each(|site| is_corner[site.index()] = true);
        let order = insertion_order(sites, rng).into_iter();
        let (corners, others): (Vec<_>, Vec<_>) = order.partition(|site| is_corner[site.index()]);
        let mut mesh = Triangulation::of(sites, &corners, rng);
        self.polygons.iter().try_for_each(|polygon| mesh.constrain_polygon(polygon))?;
        let mut curves = EmbeddedCurves::along(mesh, &self.polygons, &self.layout)?;
        curves.grow(&others, rng)?;
        for corner in corners.into_iter().filter(|&corner| sites.is_free(corner)) {
            curves.loosen(corner);
            curves.tighten()?;
            curves.commit();
        }
        curves.measure();
        Some(curves)
    }
}

/// A companion on a corner would be pinned there, so it steps off those of other colours.
fn move_companions(sites: &mut [Site], terminals: &[TerminalGroup], curves: &[Curve]) {
    let owners = LazyCell::new(|| {
        let corners = curves.iter().flat_map(|it| it.points.iter().map(|at| (at, &it.color)));
        corners.collect::<BTreeMap<_, _>>()
    });
    for Site { point, terminal: (group, place) } in sites {
        let (color, terminal) = (&terminals[*group].color, &terminals[*group].points[*place]);
        let is_foreign = |owner: &&Option<String>| owner.as_ref() != Some(color);
        while point != terminal && owners.get(&*point).is_some_and(is_foreign) {
            *point = terminal.towards(point, &Number::ratio(1, 2));
        }
    }
}

/// A simple polygon turns the same way at its least corner as it does in all.
fn inside(polygon: &[Point]) -> Side {
    let least = (0..polygon.len()).min_by_key(|&place| &polygon[place]).unwrap_or(0);
    let at = |steps: usize| &polygon[(least + steps) % polygon.len()];
    Side::left_if(orientation(at(polygon.len() - 1), at(0), at(1)).is_gt())
}
