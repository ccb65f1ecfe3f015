//! Features of a projected certificate, back in longitude and latitude.

use super::{Figure, Geometry, Surface, directed, floats, is_clockwise};
use crate::Result;
use crate::check::{Stop, arrange};
use crate::exact::{Number, Point};
use crate::geo::antimeridian::{
    MAP_CORNERS, Span, arcs, closed_along_border, eastwards, settle, wrapped,
};
use crate::geo::{Direction, Transport};
use crate::model::{Curve, Problem, Projected, TerminalGroup};
use crate::plane::Xy;
use std::collections::HashMap;

pub(super) struct Globe<'a> {
    figure: Figure<'a>,
    places: &'a [Xy],
    terminals: Vec<TerminalGroup>,
    /// The curves, not yet cut.
    lines: Vec<Vec<Xy>>,
    /// Why the first of the areas that were cut is no valid polygon.
    bad_cut: Option<Stop>,
}

impl<'a> Globe<'a> {
    pub(super) fn new(figure: Figure<'a>, projected: &'a Projected) -> Result<Self> {
        let closed = figure.problem != Problem::Paths;
        let transport = Transport::new(projected, figure.terminals, Direction::ToDegrees)?;
        let mut lines =
            transport.carry(figure.curves.iter().map(|it| &it.points[..]), closed, true)?;
        lines.iter_mut().for_each(|line| settle(line, closed));
        // A terminal on the 180th meridian goes to the side on which its curve has it.
        let on_meridian = lines.iter().flatten().filter(|it| it[0].abs() == 180.0);
        let sides: HashMap<_, _> = on_meridian.map(|&[x, y]| (y.to_bits(), x)).collect();
        let mut places = projected.places.iter().map(|&[x, y]| {
            let side = sides.get(&y.to_bits()).filter(|_| x.abs() == 180.0);
            Point::displayed([*side.unwrap_or(&x), y])
        });
        let group = |it: &TerminalGroup| TerminalGroup {
            color: it.color.clone(),
            weight: it.weight.clone(),
            points: places.by_ref().take(it.points.len()).collect(),
        };
        let terminals = figure.terminals.iter().map(group).collect();
        Ok(Self { figure, places: &projected.places, terminals, lines, bad_cut: None })
    }

    /// A ring with everything on its left: a box, or a parallel round a pole. For points all over
    /// the globe there is none.
    fn frame(&self) -> Option<Vec<Xy>> {
        let all = self.lines.iter().flatten().chain(self.places).copied();
        let step = |from: f64, by: f64, share: i32| wrapped(from + by * f64::from(share) / 36.0);
        let parallel = |from, by, latitude| (0..=36).map(move |it| [step(from, by, it), latitude]);
        let beyond = |latitude: f64, margin: f64| (latitude + margin).min(latitude.midpoint(90.0));
        if let Some(Span { west, east, south, north }) = Span::of(all.clone()) {
            let width = eastwards(west, east);
            let margin = width.max(north - south).max(1e-5) / 20.0;
            let bottom = parallel(west - margin, width + 2.0 * margin, -beyond(-south, margin));
            let top = bottom.clone().rev().map(|[x, _]| [x, beyond(north, margin)]);
            return Some(bottom.chain(top).collect());
        }
        [1.0, -1.0].into_iter().find_map(|pole: f64| {
            let lowest = all.clone().map(|it| pole * it[1]).fold(90.0, f64::min);
            let latitude = pole * (lowest - (90.0 - lowest).max(1e-5) / 10.0);
            (lowest > 0.0)
                .then(|| parallel(-175.0 * pole, 360.0 * pole, latitude).take(36).collect())
        })
    }

    /// A curve in floats. Where it leaves the map it goes round over the top to the other side, the
    /// farther out the lower it is, so that the plane has the curves and regions of the globe.
    fn unrolled(&self, curve: usize) -> Result<Curve> {
        let closed = self.figure.problem != Problem::Paths;
        let (parts, mut points) = (self.parts(curve), Vec::new());
        let is_cut = !arcs(&self.lines[curve], closed).is_empty();
        for (index, part) in parts.iter().enumerate() {
            points.extend(floats::as_read(part)?);
            if let Some(Point { x, y }) = points.last().cloned()
                && is_cut
                && (closed || index + 1 < parts.len())
            {
                let out = &Number::from(91) - &y;
                let (far, top) =
                    (&x + &if x.sign().is_gt() { out.clone() } else { -&out }, &out + &90.into());
                let detour = [
                    [far.clone(), y.clone()],
                    [far.clone(), top.clone()],
                    [-&far, top],
                    [-&far, y],
                ];
                points.extend(detour.map(Point::from));
            }
        }
        Ok(Curve { color: self.figure.curves[curve].color.clone(), points })
    }

    fn parts(&self, curve: usize) -> Vec<Vec<Point>> {
        let line = &self.lines[curve];
        match &arcs(line, self.figure.problem != Problem::Paths)[..] {
            [] => vec![displayed(line)],
            parts => parts.iter().map(|part| displayed(part)).collect(),
        }
    }
}

fn displayed(line: &[Xy]) -> Vec<Point> {
    line.iter().copied().map(Point::displayed).collect()
}

impl Surface for Globe<'_> {
    fn terminals(&self) -> &[TerminalGroup] {
        &self.terminals
    }

    fn line(&self, curve: usize) -> Geometry {
        Geometry::Line(self.parts(curve))
    }

    fn area(&mut self, shell: Option<usize>, holes: &[usize]) -> Geometry {
        // Only the plane tells the inside of a ring, which may hold a pole or most of the globe.
        let ring = |curve: usize, is_hole: bool| {
            directed(&self.lines[curve], is_clockwise(&self.figure.curves[curve].points) != is_hole)
        };
        let frame = || self.frame().map(|mut ring| (settle(&mut ring, true), ring).1);
        let shell = shell.map_or_else(frame, |curve| Some(ring(curve, false)));
        let (mut cut, mut rings) = (Vec::new(), Vec::new());
        for ring in shell.into_iter().chain(holes.iter().map(|&curve| ring(curve, true))) {
            let parts = arcs(&ring, true);
            rings.extend(parts.is_empty().then(|| displayed(&ring)));
            cut.extend(parts);
        }
        let is_cut = !cut.is_empty();
        let (holes, mut shells): (Vec<_>, Vec<_>) =
            rings.into_iter().partition(|it| is_clockwise(it));
        shells.extend(closed_along_border(cut).iter().map(|ring| displayed(ring)));
        if shells.is_empty() {
            shells.push(displayed(&MAP_CORNERS));
        }
        let mut parents = Vec::new();
        if is_cut {
            let read = holes.iter().chain(&shells).map(|ring| floats::curve_as_read(ring, true));
            let read = read.collect::<Result<Vec<_>>>().map_err(Stop::from);
            match read.and_then(|rings| arrange(&rings, true, std::iter::empty())) {
                Ok(arrangement) => parents = arrangement.parents,
                Err(fault) => drop(self.bad_cut.get_or_insert(fault)),
            }
        }
        let (first_shell, mut parts) =
            (holes.len(), Vec::from_iter(shells.into_iter().map(|it| vec![it])));
        for (index, hole) in holes.into_iter().enumerate() {
            let part = parents.get(index).and_then(|&parent| parent?.checked_sub(first_shell));
            parts[part.unwrap_or(0)].push(hole);
        }
        Geometry::Area(parts)
    }

    fn fault(&self) -> Option<String> {
        let curves =
            (0..self.lines.len()).map(|curve| self.unrolled(curve)).collect::<Result<Vec<_>>>();
        let checked = curves
            .map_err(Stop::from)
            .and_then(|it| floats::check(self.figure.problem, &self.terminals, &it));
        let place = |[x, y]: Xy| format!("longitude {}, latitude {y}", x.clamp(-180.0, 180.0));
        let fault = checked.as_ref().err().or(self.bad_cut.as_ref())?;
        Some(floats::note(fault, place, "0.01 (metres)"))
    }
}
