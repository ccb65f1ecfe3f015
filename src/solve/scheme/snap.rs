//! The perturbation step: the guesses, the grid that suits each, and the terminals snapped to it.

use super::program::{Guess, Site};
use crate::Result;
use crate::author::power_of_ten_below;
use crate::check::patching::Rectangle;
use crate::check::simplicity::{Dissection, MAX_GRID};
use crate::exact::{Number, Point};
use crate::model::simplicity::{RSimple, Scope};
use crate::model::{Problem, TerminalGroup};
use crate::patch::{Move, rounded_up};
use fastrand::Rng;

/// The guesses, in groups that leave the same colour outside all curves and so share a grid.
pub(super) fn guesses(problem: Problem, colors: usize) -> Vec<Vec<Guess>> {
    if problem == Problem::Tours {
        return vec![vec![Guess { fences: false, curves_of: [1, 2 * (colors as u8 - 1), 0] }]];
    }
    // Two enclosed colours lie side by side, or either lies within the other.
    let enclosed: &[[u8; 2]] = if colors == 2 { &[[1, 0]] } else { &[[1, 2], [3, 2], [2, 3]] };
    let guess = |outer: usize, labels: &[u8; 2]| {
        let mut curves_of = [0; 3];
        (1..colors).for_each(|step| curves_of[(outer + step) % colors] = labels[step - 1]);
        Guess { fences: true, curves_of }
    };
    (0..colors).map(|outer| enclosed.iter().map(|labels| guess(outer, labels)).collect()).collect()
}

/// A square of L × L units round the terminals that the curves serve.
#[derive(Clone)]
pub(super) struct Grid {
    origin: Point,
    pub scale: Number,
    pub size: i64,
}

fn extent<'a>(
    groups: impl IntoIterator<Item = &'a TerminalGroup, IntoIter: Clone>,
) -> Option<(Point, Number)> {
    let Rectangle { low, high } = Rectangle::around(groups.into_iter().flat_map(|g| &g.points))?;
    let extent = (&high.x - &low.x).max(&high.y - &low.y);
    Some((low, extent)).filter(|(_, extent)| !extent.is_zero())
}

impl Grid {
    /// The grid for curves that serve these colours, with about `units` units across the colour
    /// that one of them surely spans. Colours that are small and far apart thus get a larger L.
    pub(super) fn new(
        terminals: &[TerminalGroup],
        served: impl Fn(usize) -> bool,
        surely_served: usize,
        units: usize,
        rng: &mut Rng,
    ) -> Self {
        let groups: Vec<_> =
            (0..terminals.len()).filter(|&i| served(i)).map(|i| &terminals[i]).collect();
        let (low, width) = extent(groups.iter().copied()).unwrap_or_else(|| {
            let width = extent(terminals).map_or(1.into(), |(_, width)| width);
            (groups[0].points[0].clone(), width)
        });
        let mut widths: Vec<_> = groups.iter().map(|&g| extent([g]).unzip().1).collect();
        widths.sort();
        let detail = widths.swap_remove(surely_served - 1).unwrap_or_else(|| width.clone());
        let wanted = (&width / &detail).to_f64().floor() * units as f64;
        let size = (wanted.clamp(8.0, MAX_GRID as f64) as u64).next_power_of_two() as i64;
        // The origin moves by less than a unit, which keeps lattices off the grid's own points.
        let scale = rounded_up(&(&width / &(size - 1).into()));
        let step = power_of_ten_below(&(&scale / &2.into()), -6);
        let mut below = |least: &Number| {
            let least = least - &(&scale * &Number::decimal(rng.u32(..999_000), -6));
            least.floor_to(&step)
        };
        Self { origin: Point { x: below(&low.x), y: below(&low.y) }, scale, size }
    }
}

/// The terminals in the local coordinates of a shifted dissection.
pub(super) struct Snapped {
    /// With r = 1 until the curves are known.
    pub claim: RSimple,
    pub dissection: Dissection,
    pub sites: Vec<Site>,
    /// Each distinct terminal inside the root, with its site.
    terminals: Vec<(Point, Site)>,
    /// Those of the outer colour that lie beyond the root.
    pub beyond: Vec<(Point, usize)>,
}

pub(super) fn centre(site: Site) -> Point {
    site.cell.map(|low| Number::ratio(2 * low + 1, 2)).into()
}

impl Snapped {
    /// Colour i goes to the nearest whole point with x ≡ i modulo the number of colours, so
    /// different colours never meet.
    pub(super) fn new(groups: &[TerminalGroup], grid: &Grid, shift: [i64; 2]) -> Result<Self> {
        let claim = RSimple {
            r: 1.into(),
            grid: grid.size.into(),
            origin: grid.origin.clone(),
            scale: grid.scale.clone(),
            shift: shift.map(Number::from),
            scope: Scope::Quadtree,
            crossings_per_portal: 1.into(),
        };
        let dissection = Dissection::new(&claim)?;
        let snap = |point: &Point, axis: usize, residue: i64, modulus: i64| {
            // The whole coordinate 0 of the grid is the middle of this unit cell of the root.
            let zero = shift[axis] - 1;
            let x = point.to_f64()[axis] - zero as f64 - 0.5;
            let is_served = (0.0..=grid.size as f64).contains(&x);
            let (least, most) =
                if is_served { (0, grid.size) } else { (-zero, 2 * grid.size - 1 - zero) };
            let steps = ((x - residue as f64) / modulus as f64).round() as i64;
            let [least, most] =
                [least + modulus - 1, most].map(|x| (x - residue).div_euclid(modulus));
            zero + residue + modulus * steps.clamp(least, most)
        };
        let (mut terminals, mut beyond) = (Vec::new(), Vec::new());
        for (color, group) in groups.iter().enumerate() {
            for point in group.points.iter().map(|point| dissection.local(point)) {
                if dissection.holds(&point) {
                    let cell =
                        [snap(&point, 0, color as i64, groups.len() as i64), snap(&point, 1, 0, 1)];
                    terminals.push((point, Site { cell, color }));
                } else {
                    beyond.push((point, color));
                }
            }
        }
        terminals.sort_by(|a, b| (a.1, &a.0).cmp(&(b.1, &b.0)));
        terminals.dedup();
        let mut sites: Vec<Site> = terminals.iter().map(|&(_, site)| site).collect();
        sites.dedup();
        Ok(Self { claim, dissection, sites, terminals, beyond })
    }

    /// The snapped instance, in local coordinates.
    pub(super) fn instance(&self, groups: &[TerminalGroup]) -> Vec<TerminalGroup> {
        let group = |(color, group): (usize, &TerminalGroup)| {
            let sites = self.sites.iter().filter(|site| site.color == color).map(|&s| centre(s));
            let beyond = self.beyond.iter().filter(|(_, c)| *c == color).map(|(p, _)| p.clone());
            TerminalGroup {
                color: group.color.clone(),
                weight: None,
                points: sites.chain(beyond).collect(),
            }
        };
        groups.iter().enumerate().map(group).collect()
    }

    pub(super) fn moves(&self, guess: Guess) -> Vec<Move> {
        let restore = |(terminal, site): &(Point, Site)| Move {
            terminal: terminal.clone(),
            stand_in: centre(*site),
            tour: (!guess.fences).then(|| guess.curves_of[site.color].ilog2() as usize),
        };
        self.terminals.iter().map(restore).collect()
    }
}
