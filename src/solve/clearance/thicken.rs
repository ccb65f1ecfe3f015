//! One attempt to give feasible curves a clearance: pull them taut, reroute, draw, and verify.

use super::reroute::{overloads, relieve};
use super::room::{ClosestPair, closest_pair};
use crate::author::power_of_ten_below;
use crate::check::clearance::keeps_clear;
use crate::check::{Checked, Faults, Stop, feasible, terminal_name};
use crate::exact::{Number, Point, Rounded};
use crate::model::{Curve, Problem, TerminalGroup};
use crate::planar::thick::{Drawing, Overload, Widths};
use crate::planar::{EmbeddedCurves, Polygons, Polylines, Sites};
use crate::solve::Clock;
use crate::{Error, Result};
use std::borrow::Cow;

/// Corners are rounded to so many places below the first digit of the clearance.
const DIGITS: i32 = 3;

/// The thousandths of the clearance that are kept: to allow for that rounding, and for a second
/// drawing if the checker rejects the first.
const PADDED: [i64; 2] = [1003, 1030];

/// The thousandths that the first needs where the polygons are widest.
const AMPLE: i64 = 1016;

/// Floats see a width of this share of the coordinates well.
const FINEST_WIDTH: f64 = 1e-11;

/// Why curves did not get a clearance.
pub(super) struct Jam {
    /// Names the place.
    pub words: String,
    /// The share of the clearance for which all cuts had room before any rerouting.
    pub share: f64,
}

pub(super) struct Thickener<'a> {
    pub problem: Problem,
    pub terminals: &'a [TerminalGroup],
    pub closest: Option<ClosestPair>,
    pub seed: u64,
    pub clock: &'a Clock,
}

impl Thickener<'_> {
    /// The checker's finding on curves with this clearance.
    pub(super) fn verify(&self, curves: &[Curve], clearance: &Number) -> Checked {
        feasible(self.problem, self.terminals, curves)?;
        keeps_clear(self.problem, self.terminals, curves, clearance, &mut Faults::default())
    }

    /// The same curves and clearance always give the same result.
    pub(super) fn thicken(
        &self,
        thin: &[Curve],
        clearance: &Number,
    ) -> Result<Result<Vec<Curve>, Jam>> {
        let (problem, terminals) = (self.problem, &*self.with_wide_companions(clearance));
        let lost = || Error::internal("the curves to thicken were lost");
        let (polylines, polygons);
        let mut curves = if problem == Problem::Paths {
            polylines = Polylines::of(terminals, thin).ok_or_else(lost)?;
            polylines.tightened().ok_or_else(lost)?
        } else {
            polygons = Polygons::of(problem, terminals, thin)?;
            polygons.tightened().ok_or_else(lost)?
        };
        curves.remove_free_sites().ok_or_else(lost)?;
        let mut jam = Jam { words: String::new(), share: 1.0 };
        for (width, digits) in self.widths(&curves, clearance) {
            let sites = curves.mesh.sites;
            let mut widths = Widths::new(&curves, (&width / &sites.scale).to_f64());
            let mut left = overloads(&curves, &widths);
            jam.share = left.iter().map(fullness).fold(jam.share, f64::min);
            if problem != Problem::Paths {
                left = relieve(&mut curves, &mut widths, left, self.seed);
            }
            if let Some(worst) = left.iter().min_by(|a, b| fullness(a).total_cmp(&fullness(b))) {
                jam.words = self.describe(worst, sites, &width, &widths);
                break;
            }
            let drawing = Drawing::new(&curves, terminals, &widths);
            // Where a curve is very near to itself, rounding may make it cross.
            for digits in digits.map(Some).into_iter().chain([None]) {
                let thick = drawing.curves(&width, digits);
                match self.verify(&thick, clearance) {
                    Ok(()) => return Ok(Ok(thick)),
                    Err(Stop::Refused(error)) => return Err(error),
                    Err(Stop::Violated(fault)) => jam.words = fault.message,
                }
            }
        }
        let is_clear = self.verify(thin, clearance).is_ok();
        Ok(if is_clear { Ok(thin.to_vec()) } else { Err(jam) })
    }

    /// The widths to try, each with the places to round to if there is room for rounding.
    fn widths(&self, curves: &EmbeddedCurves, clearance: &Number) -> Vec<(Number, Option<i32>)> {
        let scale = &curves.mesh.sites.scale;
        if !self.closest.as_ref().is_none_or(|pair| self.is_ample(pair, clearance)) {
            return vec![(clearance.clone(), None)];
        }
        let sizes = curves.touched().into_iter().flat_map(|at| curves.mesh[at].xy.map(f64::abs));
        let size = sizes.fold(1e-100, f64::max);
        let finest = scale * &Number::decimal(1, (FINEST_WIDTH * size).log10().ceil() as i32);
        let padded = |thousandths: i64| {
            // One colour takes any clearance, however large.
            let width = clearance.max(&finest).min(&(scale * &2.into())).clone();
            let width = &width * &Number::decimal(thousandths, -3);
            (width.ceil_to(&power_of_ten_below(&width, -DIGITS)), Some(DIGITS))
        };
        PADDED.map(padded).into()
    }

    fn is_ample(&self, pair: &ClosestPair, clearance: &Number) -> bool {
        pair.has_room(self.problem, &(clearance * &Number::decimal(AMPLE, -3)))
    }

    /// A tour of one or two points would be too slim to survive rounding. If the other colours leave
    /// room, it also passes points a third of the clearance away.
    fn with_wide_companions(&self, clearance: &Number) -> Cow<'_, [TerminalGroup]> {
        let mut terminals = Cow::Borrowed(self.terminals);
        if self.problem != Problem::Tours {
            return terminals;
        }
        let step = (clearance / &3.into()).ceil_to(&power_of_ten_below(clearance, -2));
        for (index, group) in self.terminals.iter().enumerate() {
            let first = &group.points[0];
            let mut others = group.points.iter().filter(|&point| point != first);
            let second = others.next();
            if others.any(|point| Some(point) != second) {
                continue;
            }
            let beside = Point::new(&first.x + &step, first.y.clone());
            let above = Point::new(first.x.clone(), &first.y + &step);
            terminals.to_mut()[index].points.extend(match second {
                None => vec![beside, above],
                Some(it) if (&it.x - &first.x).abs() > (&it.y - &first.y).abs() => vec![above],
                Some(_) => vec![beside],
            });
        }
        let has_room = |terminals| {
            let closest = closest_pair(terminals);
            closest.is_ok_and(|pair| pair.is_none_or(|pair| self.is_ample(&pair, clearance)))
        };
        if matches!(&terminals, Cow::Owned(wide) if !has_room(wide)) {
            return Cow::Borrowed(self.terminals);
        }
        terminals
    }

    fn describe(&self, cut: &Overload, sites: &Sites, width: &Number, widths: &Widths) -> String {
        let [one, other] = cut.ends.map(|end| {
            let (group, place) = sites.all[end].terminal;
            let points = &self.terminals[group].points;
            terminal_name(self.terminals, (group, points.get(place).unwrap_or(&points[0])))
        });
        let room = sites.distance(cut.ends[0], cut.ends[1]);
        let [room, demand] = [room, room / fullness(cut)].map(|length| {
            let length = width * &Number::decimal((1e12 * length / widths.width) as i128, -12);
            Rounded::at(&length, length.magnitude().unwrap_or(0) - 2)
        });
        format!("the curves between {one} and {other} need about {demand}, and have {room}")
    }
}

fn fullness(cut: &Overload) -> f64 {
    cut.room / cut.demand
}
