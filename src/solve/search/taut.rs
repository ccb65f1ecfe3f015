//! Puts someone else's curves on a board, where only terminals hold them.

use super::board::Board;
use super::lane::Side;
use super::layout;
use super::mesh::Mesh;
use super::order::insertion_order;
use super::sites::{FRAME, Site, Sites, with_companions};
use crate::check::{Place, arrange};
use crate::exact::{Number, Point, orientation};
use crate::model::{Curve, Problem, TerminalGroup};
use crate::{Error, Result};
use fastrand::Rng;
use std::collections::BTreeMap;

/// One or two feasible polygons, with their corners among the sites.
pub(super) struct Outline {
    sites: Sites,
    /// The level that each colour needs, and that of the unbounded region.
    levels: Vec<u8>,
    outside: u8,
    /// In the order and the directions that a board demands.
    polygons: Vec<Vec<u32>>,
}

impl Outline {
    pub(super) fn of(
        problem: Problem,
        terminals: &[TerminalGroup],
        curves: &[Curve],
    ) -> Result<Self> {
        let samples = terminals.iter().map(|group| &group.points[0]);
        let found = arrange(curves, true, samples);
        let found = found.map_err(|_| Error::internal("the curves to pull taut meet"))?;
        let inner = found.parents.iter().position(Option::is_some);
        let outside = if inner.is_some() { 4 } else { 2 };
        let rank = |curve: usize| (curve ^ inner.unwrap_or(0)) as u8;
        let inside = |curve| layout::inside(rank(curve), inner.is_some());
        let level = |place: Place| match place {
            Place::On(curve) => Side::On.level(rank(curve)),
            Place::Inside(curve) => inside(curve).level(rank(curve)),
            Place::Outside => outside,
        };
        let levels = found.places.into_iter().map(level).collect();

        let mut sites = with_companions(terminals, super::least_points(problem))?;
        move_companions(&mut sites, terminals, curves);
        let points = sites.iter().map(|site| site.point.clone());
        let mut numbers: BTreeMap<Point, u32> = points.zip(FRAME..).collect();
        let mut polygons = vec![Vec::new(); curves.len()];
        for (index, curve) in curves.iter().enumerate() {
            let polygon = &mut polygons[usize::from(rank(index))];
            polygon.extend(curve.points.iter().map(|point| {
                *numbers.entry(point.clone()).or_insert_with(|| {
                    sites.push(Site::free(point.clone()));
                    FRAME + sites.len() as u32 - 1
                })
            }));
            if Side::left_if(is_counterclockwise(&curve.points)) != inside(index) {
                polygon.reverse();
            }
        }
        Ok(Self { sites: Sites::framed(sites), levels, outside, polygons })
    }

    pub(super) fn tightened(&self) -> Option<Board<'_>> {
        let (sites, rng) = (&self.sites, &mut Rng::with_seed(0));
        let mut is_corner = vec![false; sites.all.len()];
        self.polygons.iter().flatten().for_each(|&site| is_corner[site as usize] = true);
        let order = insertion_order(sites, rng).into_iter();
        let (corners, others): (Vec<_>, Vec<_>) = order.partition(|&site| is_corner[site as usize]);
        let mut mesh = Mesh::of(sites, &corners, rng);
        self.polygons.iter().try_for_each(|polygon| mesh.keep_polygon(polygon))?;
        (0..FRAME).for_each(|corner| mesh.vertex_mut(corner).level = self.outside);
        for &site in &others {
            mesh.vertex_mut(site).wanted = self.levels[sites.colour(site)];
        }
        let mut board = Board::along(mesh, &self.polygons)?;
        board.grow(&others, rng)?;
        for corner in corners.into_iter().filter(|&corner| sites.is_free(corner)) {
            board.loosen(corner);
            board.tighten()?;
            board.commit();
        }
        board.measure();
        Some(board)
    }
}

/// A companion on a corner would be pinned there, so it steps off those of other colours.
fn move_companions(sites: &mut [Site], terminals: &[TerminalGroup], curves: &[Curve]) {
    for Site { point, terminal: (group, place) } in sites {
        let (color, terminal) = (&terminals[*group].color, &terminals[*group].points[*place]);
        let foreign = curves.iter().filter(|curve| curve.color.as_ref() != Some(color));
        while point != terminal && foreign.clone().any(|curve| curve.points.contains(point)) {
            *point = terminal.towards(point, &Number::ratio(1, 2));
        }
    }
}

/// A simple polygon turns the same way at its least corner as it does in all.
fn is_counterclockwise(polygon: &[Point]) -> bool {
    let least = (0..polygon.len()).min_by_key(|&place| &polygon[place]).unwrap_or(0);
    let at = |steps: usize| &polygon[(least + steps) % polygon.len()];
    orientation(at(polygon.len() - 1), at(0), at(1)).is_gt()
}
