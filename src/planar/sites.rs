//! The distinct terminals, in exact and in floating-point form, and the one geometric predicate
//! that the solvers trust: orientation, with the simulation of simplicity of Edelsbrunner and Mücke.

use super::companions;
use super::floats::{CERTAIN_DETERMINANT, Xy, determinant};
use super::ids::VertexId;
use crate::author::power_of_ten_below;
use crate::exact::{Number, Point, orientation};
use crate::model::{Problem, TerminalGroup};
use crate::{Error, Result};
use rayon::prelude::*;
use std::cmp::Ordering;
use typed_index_collections::TiVec;

/// The first sites are the corners of a square round all terminals, counterclockwise.
const CORNERS: [[i64; 2]; Sites::FRAME] = [[-3, -3], [3, -3], [3, 3], [-3, 3]];

/// A terminal: its group, and its place in that group.
pub(crate) type TerminalId = (usize, usize);

impl VertexId {
    /// Whether this site is a corner of the frame.
    #[inline]
    pub(crate) fn is_frame(self) -> bool {
        self.index() < Sites::FRAME
    }
}

pub(crate) struct Site {
    pub point: Point,
    /// For a companion, the terminal that it lies next to.
    pub terminal: TerminalId,
}

impl Site {
    /// A site that is no terminal.
    pub(crate) fn free(point: Point) -> Self {
        Self { point, terminal: (usize::MAX, 0) }
    }
}

pub(crate) struct Sites {
    pub all: TiVec<VertexId, Site>,
    /// The points, moved and scaled so that the terminals lie within ±1.
    pub xy: TiVec<VertexId, Xy>,
    /// The true length of one unit of `xy`.
    pub scale: Number,
}

impl Sites {
    pub(crate) const FRAME: usize = 4;

    /// One site for each position.
    pub(crate) fn of(terminals: &[TerminalGroup]) -> Result<Self> {
        Ok(Self::framed(distinct(terminals)?))
    }

    /// The same, with enough sites of each colour for a closed curve.
    pub(crate) fn for_closed_curves(problem: Problem, terminals: &[TerminalGroup]) -> Result<Self> {
        Ok(Self::framed(with_companions(problem, terminals)?))
    }

    /// The sites must be distinct, and at least two.
    pub(crate) fn framed(sites: Vec<Site>) -> Self {
        let (x, width) = median_and_spread(sites.iter().map(|site| &site.point.x).collect());
        let (y, height) = median_and_spread(sites.iter().map(|site| &site.point.y).collect());
        let scale = power_of_ten_below(&width.max(height), 1);
        let corner = |[right, up]: [i64; 2]| {
            Site::free(Point::new(&x + &(&scale * &right.into()), &y + &(&scale * &up.into())))
        };
        let all: Vec<Site> = CORNERS.into_iter().map(corner).chain(sites).collect();
        let shrink = &Number::from(1) / &scale;
        let float = |value: &Number, origin: &Number| (&(value - origin) * &shrink).to_f64();
        let place = |site: &Site| [float(&site.point.x, &x), float(&site.point.y, &y)];
        let xy: Vec<Xy> = all.par_iter().map(place).collect();
        Self { all: all.into(), xy: xy.into(), scale }
    }

    /// All sites but the frame.
    pub(crate) fn terminals(&self) -> impl ExactSizeIterator<Item = VertexId> + Clone + use<> {
        (Self::FRAME..self.all.len()).map(VertexId::new)
    }

    pub(crate) fn point(&self, site: VertexId) -> &Point {
        &self.all[site].point
    }

    pub(crate) fn color(&self, site: VertexId) -> usize {
        self.all[site].terminal.0
    }

    /// The sites of each colour. None may be free.
    pub(crate) fn by_color(&self) -> Vec<Vec<VertexId>> {
        let colors = self.terminals().map(|site| self.color(site) + 1).max().unwrap_or(0);
        let mut classes = vec![Vec::new(); colors];
        self.terminals().for_each(|site| classes[self.color(site)].push(site));
        classes
    }

    pub(crate) fn is_free(&self, site: VertexId) -> bool {
        self.color(site) == usize::MAX
    }

    /// The true orientation of three sites: `Greater` for a left turn.
    pub(crate) fn orientation(&self, [a, b, c]: [VertexId; 3]) -> Ordering {
        let xy = [a, b, c].map(|site| self.xy[site]);
        let size = |axis: usize| xy.iter().map(|p| p[axis].abs()).sum::<f64>();
        let area = determinant(xy[0], xy[1], xy[2]);
        // The error of the floats, relative to the coordinates and from underflow.
        if area.abs() > 1e-14 * size(0) * size(1) + 1e-290 {
            return area.total_cmp(&0.0);
        }
        orientation(self.point(a), self.point(b), self.point(c))
    }

    /// Whether three different sites turn left, once each is moved by an infinitesimal that is
    /// the larger the lower its number. No three are then on a line.
    #[inline]
    pub(crate) fn turns_left(&self, xy: [Xy; 3], sites: impl FnOnce() -> [VertexId; 3]) -> bool {
        let area = determinant(xy[0], xy[1], xy[2]);
        if area.abs() > CERTAIN_DETERMINANT { area > 0.0 } else { self.turns_left_exactly(sites()) }
    }

    #[cold]
    fn turns_left_exactly(&self, mut sites: [VertexId; 3]) -> bool {
        let turn = self.orientation(sites).then_with(|| {
            while sites[0] > sites[1].min(sites[2]) {
                sites.rotate_left(1);
            }
            let (b, c) = (self.point(sites[1]), self.point(sites[2]));
            b.y.cmp(&c.y).then_with(|| c.x.cmp(&b.x))
        });
        turn == Ordering::Greater
    }
}

/// One site for each position, in the order of the points.
fn distinct(terminals: &[TerminalGroup]) -> Result<Vec<Site>> {
    let mut sites: Vec<Site> = Vec::new();
    for (color, group) in terminals.iter().enumerate() {
        let points = group.points.iter().cloned().enumerate();
        sites.extend(points.map(|(place, point)| Site { point, terminal: (color, place) }));
    }
    sites.par_sort_by(|a, b| a.point.cmp(&b.point));
    sites.dedup_by(|a, b| a.terminal.0 == b.terminal.0 && a.point == b.point);
    match sites.windows(2).find(|pair| pair[0].point == pair[1].point) {
        Some([a, b]) => Err(Error::infeasible(format!(
            "{:?} and {:?} both have a point at {}, so no solution exists; \
             leave such positions out with --coincident drop",
            terminals[a.terminal.0].color, terminals[b.terminal.0].color, a.point
        ))),
        _ => Ok(sites),
    }
}

/// The distinct sites. A colour with too few gets companions right next to its first one, so that
/// no curve has to shrink to a point.
pub(super) fn with_companions(problem: Problem, terminals: &[TerminalGroup]) -> Result<Vec<Site>> {
    // The fewest points that a polygon can pass through, or that keep a fence from being a point.
    let least = if problem == Problem::Tours { 3 } else { 2 };
    let mut sites = distinct(terminals)?;
    let mut firsts = vec![Vec::new(); terminals.len()];
    for Site { point, terminal } in &sites {
        let own = &mut firsts[terminal.0];
        own.extend((own.len() < least).then(|| (point.clone(), *terminal)));
    }
    firsts.retain(|own| (1..least).contains(&own.len()));
    if firsts.is_empty() {
        return Ok(sites);
    }
    let lone: Vec<_> = firsts.iter().map(|own| &own[0].0).collect();
    let offset = &companions::offset(problem, terminals, &sites, &lone);
    for own in &firsts {
        let (first, terminal) = &own[0];
        let beside = Point::new(&first.x + offset, first.y.clone());
        let above = Point::new(first.x.clone(), &first.y + offset);
        let companions = [above, beside].into_iter().take(least - own.len());
        sites.extend(companions.map(|point| Site { point, terminal: *terminal }));
    }
    Ok(sites)
}

/// The median is the origin, so that an outlier costs the other points no precision.
fn median_and_spread(mut values: Vec<&Number>) -> (Number, Number) {
    let middle = values.len() / 2;
    let median = *values.select_nth_unstable(middle).1;
    let least = values.iter().copied().fold(median, Ord::min);
    let most = values.iter().copied().fold(median, Ord::max);
    (median.clone(), most - least)
}
