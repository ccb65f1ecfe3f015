//! An instance as the bounds see it: its terminals on a grid, its regions and its cases.

use super::flaw;
use super::grid::{REACH, Segment, Spot, hull, perimeter};
use crate::Error;
use crate::check::Checked;
use crate::exact::Point;
use crate::model::{Problem, TerminalGroup};
use num_traits::ToPrimitive;
use std::collections::BTreeSet;

/// The bound on fences compares every colour with every other.
const MAX_COLORS: usize = 10_000;

/// A region of the plane: the number of a colour or, for the ring of tours, the next number.
pub(crate) type Region = usize;

/// How the regions lie. Each region but the ring is a *disc*, bounded by one curve of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Case {
    pub tours: bool,
    /// Two or three.
    pub regions: usize,
    /// The region that touches every curve.
    pub ring: Region,
    /// The unbounded region.
    pub outside: Region,
}

impl Case {
    pub(crate) fn discs(self) -> impl Iterator<Item = Region> {
        (0..self.regions).filter(move |&region| region != self.ring)
    }

    /// The Euler characteristic of a region on the sphere: 2 less the curves that bound it.
    pub(crate) fn characteristic(self, region: Region) -> i32 {
        i32::from(region != self.ring || self.regions == 2)
    }

    /// The characteristic of a region within a set of terminals, if no own terminal makes a hole.
    /// `encloses` tells whether the hull of the set holds all terminals of a region.
    pub(crate) fn least_characteristic(
        self,
        own: Region,
        encloses: impl Fn(Region) -> bool,
    ) -> i32 {
        let is_enclosed = |region: Region| region != self.outside && encloses(region);
        // What lies outside the ring is the discs; what lies outside a disc is connected.
        let holes = match own == self.ring {
            true => self.discs().filter(|&disc| is_enclosed(disc)).count() as i32,
            false => (0..self.regions).all(|other| other == own || is_enclosed(other)).into(),
        };
        1 - holes
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Terminal<'a> {
    pub point: &'a Point,
    /// The lowest corner of its grid cell.
    pub spot: Spot,
    pub color: Region,
}

pub(crate) struct Color<'a> {
    pub name: &'a str,
    /// The cells that hold its terminals, sorted and distinct.
    pub spots: Vec<Spot>,
    pub hull: Vec<Spot>,
}

impl<'a> Color<'a> {
    pub(crate) fn new(name: &'a str, mut spots: Vec<Spot>) -> Self {
        spots.sort_unstable();
        spots.dedup();
        Self { name, hull: hull(&spots), spots }
    }
}

pub(crate) struct Setting<'a> {
    pub tours: bool,
    /// The colours with two positions or more. The others cost nothing, and are left out.
    pub colors: Vec<Color<'a>>,
    /// By number; `None` where the colour is left out.
    pub terminals: Vec<Option<Terminal<'a>>>,
}

impl<'a> Setting<'a> {
    pub(crate) fn new(problem: Problem, groups: &'a [TerminalGroup], unit: i16) -> Checked<Self> {
        let tours = problem == Problem::Tours;
        let mut setting = Self { tours, colors: Vec::new(), terminals: Vec::new() };
        let mut origin = None;
        let mut snap = |point: &Point| {
            let [x, y] = [&point.x, &point.y].map(|value| value.floor_scaled(-i64::from(unit)));
            let (left, bottom) = origin.get_or_insert_with(|| (x.clone(), y.clone()));
            let spot = [(x - &*left).to_i64()?, (y - &*bottom).to_i64()?];
            spot.iter().all(|value| (-REACH..=REACH).contains(value)).then_some(spot)
        };
        for TerminalGroup { color, points, .. } in groups {
            if points.iter().all(|point| *point == points[0]) {
                setting.terminals.extend(points.iter().map(|_| None));
                continue;
            }
            let spots = points.iter().map(&mut snap).collect::<Option<_>>().ok_or_else(|| {
                Error::limit("the terminals span over 2^58 units; raise `unit_exponent`")
            })?;
            setting.add_color(color, points, spots);
        }
        if setting.colors.len() > MAX_COLORS {
            let message = format!("a bound is checked for at most {MAX_COLORS} colours");
            return Err(Error::limit(message).into());
        }
        Ok(setting)
    }

    fn add_color(&mut self, name: &'a str, points: &'a [Point], spots: Vec<Spot>) {
        let color = self.colors.len();
        let terminal = |(point, &spot)| Some(Terminal { point, spot, color });
        self.terminals.extend(points.iter().zip(&spots).map(terminal));
        self.colors.push(Color::new(name, spots));
    }

    /// The instance in which each class of colours is one colour, with the name of its first, and
    /// all others are dropped. No class may be empty, and no two may share a colour.
    pub(crate) fn merged(&self, classes: &[Vec<Region>]) -> Self {
        let (mut class_of, mut colors) = (vec![None; self.colors.len()], Vec::new());
        for (index, class) in classes.iter().enumerate() {
            class.iter().for_each(|&color| class_of[color] = Some(index));
            let spots = class.iter().flat_map(|&color| &self.colors[color].spots).copied();
            colors.push(Color::new(self.colors[class[0]].name, spots.collect()));
        }
        let relabel = |at: Terminal<'a>| Some(Terminal { color: class_of[at.color]?, ..at });
        let terminals = self.terminals.iter().map(|terminal| terminal.and_then(relabel)).collect();
        Self { tours: self.tours, colors, terminals }
    }

    /// More than two. Such an instance has no cases, and is bounded in parts.
    pub(crate) fn has_many_curves(&self) -> bool {
        self.regions() > 3
    }

    /// At most the length of a closed curve round these colours.
    pub(crate) fn perimeter(&self, colors: impl IntoIterator<Item = Region>) -> i128 {
        let hulls = colors.into_iter().map(|color| &self.colors[color].hull);
        perimeter(hulls.flatten().copied().collect())
    }

    fn regions(&self) -> usize {
        self.colors.len() + usize::from(self.tours)
    }

    pub(super) fn color(&self, name: &str) -> Checked<Region> {
        let found = self.colors.iter().position(|color| color.name == name);
        found.ok_or_else(|| flaw(format!("{name:?} is no colour with two positions or more")))
    }

    pub(crate) fn terminal(&self, number: usize) -> Checked<Terminal<'a>> {
        self.terminals.get(number).copied().flatten().ok_or_else(|| {
            flaw(format!("{number} is no terminal of a colour with two positions or more"))
        })
    }

    /// The terminals of a core, which has to be fit for the triangulation program.
    pub(super) fn core(&self, numbers: &[usize]) -> Checked<Vec<Terminal<'a>>> {
        let core = numbers.iter().map(|&at| self.terminal(at)).collect::<Checked<Vec<_>>>()?;
        let too_few = |color| core.iter().filter(|at| at.color == color).count() < 2;
        let repeats = core.iter().map(|at| at.point).collect::<BTreeSet<_>>().len() < core.len();
        if core.len() < 3 || repeats || (0..self.colors.len()).any(too_few) {
            return Err(flaw("a core needs distinct terminals: two a colour, and three in all"));
        }
        Ok(core)
    }

    /// Every solution of at most two curves falls in one of these. There are none if no curve has to have a length.
    pub(crate) fn cases(&self) -> Vec<Case> {
        let (tours, regions) = (self.tours, self.regions());
        let rings = (0..regions).filter(|&ring| regions > 1 && (!tours || ring + 1 == regions));
        let with_ring =
            |ring| (0..regions).map(move |outside| Case { tours, regions, ring, outside });
        // Both sides of a single curve touch it, so the unbounded one is called the ring.
        rings.flat_map(with_ring).filter(|case| regions == 3 || case.outside == case.ring).collect()
    }

    /// The colours of the ring and of the outside.
    pub(crate) fn names(&self, case: Case) -> [Option<&'a str>; 2] {
        [case.ring, case.outside].map(|region| Some(self.colors.get(region)?.name))
    }

    /// Takes the case of these names out of those that a proof has not listed yet.
    pub(super) fn take_case(
        &self,
        open: &mut Vec<Case>,
        ring: &Option<String>,
        outside: &Option<String>,
    ) -> Checked<Case> {
        let names = [ring.as_deref(), outside.as_deref()];
        let found = open.iter().position(|&case| self.names(case) == names);
        let unknown = || flaw("a case is listed twice, or is no case of this instance");
        Ok(open.remove(found.ok_or_else(unknown)?))
    }

    /// What the curve of a colour has to meet: its terminals, or the gates of its fence.
    pub(crate) fn stops(&self, color: Region, gates: &[[usize; 2]]) -> Checked<Vec<Segment>> {
        if self.tours && gates.is_empty() {
            return Ok(self.colors[color].spots.iter().map(|&spot| [spot; 2]).collect());
        }
        let segment = |&[from, to]: &[usize; 2]| {
            let (own, other) = (self.terminal(from)?, self.terminal(to)?);
            if self.tours || own.color != color || other.color == color {
                return Err(flaw(format!("the curve need not cross the gate [{from}, {to}]")));
            }
            Ok([own.spot, other.spot])
        };
        gates.iter().map(segment).collect()
    }

    /// The sum, over the curves, of the better of a hull and the bound from the colour's tree.
    pub(crate) fn curve_by_curve(&self, case: Case, trees: &[i128]) -> i128 {
        let curve = |disc: Region| {
            let enclosed = |color: Region| match case.outside == disc {
                true => self.tours || color != disc,
                false => color == disc,
            };
            let colors = (0..self.colors.len()).filter(|&color| enclosed(color));
            let tree = |region: Region| trees.get(region).copied().unwrap_or(0);
            // A single fence is the fence of both colours.
            let shared = if case.regions == 2 { tree(case.ring) } else { 0 };
            self.perimeter(colors).max(tree(disc)).max(shared)
        };
        case.discs().map(curve).sum()
    }
}
