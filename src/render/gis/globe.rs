//! Features of a projected certificate, back in longitude and latitude.

use super::{Figure, Geometry, Surface, directed, floats, is_clockwise};
use crate::Result;
use crate::check::{Place, arrange};
use crate::exact::{Number, Point};
use crate::geo::antimeridian::{Span, arcs, eastwards, settle, wrapped};
use crate::geo::border::{CORNERS, clipped, is_on_border};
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
}

impl<'a> Globe<'a> {
    pub(super) fn new(figure: Figure<'a>, projected: &'a Projected) -> Result<Self> {
        let closed = figure.problem != Problem::Paths;
        let transport = Transport::new(projected, figure.terminals, Direction::ToDegrees)?;
        let mut lines =
            transport.carry(figure.curves.iter().map(|it| &it.points[..]), closed, true)?;
        lines.iter_mut().for_each(|line| settle(line, closed));
        // A terminal on the 180th meridian or at a pole takes the longitude that its curve has there.
        let on_border = lines.iter().flatten().filter(|&&it| is_on_border(it));
        let longitudes: HashMap<_, _> = on_border.map(|&[x, y]| (y.to_bits(), x)).collect();
        let mut places = projected.places.iter().map(|&[x, y]| {
            let longitude = longitudes.get(&y.to_bits()).filter(|_| is_on_border([x, y]));
            Point::displayed([*longitude.unwrap_or(&x), y])
        });
        let group = |it: &TerminalGroup| TerminalGroup {
            color: it.color.clone(),
            weight: it.weight.clone(),
            points: places.by_ref().take(it.points.len()).collect(),
        };
        let terminals = figure.terminals.iter().map(group).collect();
        Ok(Self { figure, places: &projected.places, terminals, lines })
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
    fn unrolled(&self, curve: usize) -> Curve {
        let (line, closed) = (&self.lines[curve], self.figure.problem != Problem::Paths);
        let arcs = arcs(line, closed);
        let mut points = if arcs.is_empty() { exact(line) } else { Vec::new() };
        for (index, arc) in arcs.iter().enumerate() {
            points.extend(exact(arc));
            if let Some(Point { x, y }) =
                points.last().filter(|_| closed || index + 1 < arcs.len()).cloned()
            {
                let out = &Number::from(91) - &y;
                let far = if x.sign().is_gt() { &x + &out } else { &x - &out };
                let top = &out + &90.into();
                let detour = [[&far, &y], [&far, &top], [&-&far, &top], [&-&far, &y]]
                    .map(|it| it.map(Number::clone));
                points.extend(detour.map(Point::from));
            }
        }
        Curve { color: self.figure.curves[curve].color.clone(), points }
    }
}

/// Digits that are read as these floats.
fn displayed(line: &[Xy]) -> Vec<Point> {
    line.iter().copied().map(Point::displayed).collect()
}

fn exact(line: &[Xy]) -> Vec<Point> {
    line.iter().map(|at| at.map(|it| Number::of_float(it).unwrap_or_default()).into()).collect()
}

impl Surface for Globe<'_> {
    fn terminals(&self) -> &[TerminalGroup] {
        &self.terminals
    }

    fn line(&self, curve: usize) -> Geometry {
        let line = &self.lines[curve];
        Geometry::Line(match &arcs(line, false)[..] {
            [] => vec![displayed(line)],
            parts => parts.iter().map(|part| displayed(part)).collect(),
        })
    }

    fn area(&self, shell: Option<usize>, holes: &[usize]) -> Geometry {
        // Only the plane tells the inside of a ring, which may hold a pole or most of the globe.
        let ring = |curve: usize, is_hole: bool| {
            directed(&self.lines[curve], is_clockwise(&self.figure.curves[curve].points) != is_hole)
        };
        let shell = shell.map_or_else(|| self.frame(), |curve| Some(ring(curve, false)));
        let rings = clipped(shell.into_iter().chain(holes.iter().map(|&curve| ring(curve, true))));
        let (holes, mut shells): (Vec<_>, Vec<_>) =
            rings.into_iter().partition(|it| is_clockwise(&exact(it)));
        if shells.is_empty() {
            shells.push(CORNERS.to_vec());
        }
        let inner =
            |hole: &Vec<Xy>| hole.iter().copied().find(|&it| !is_on_border(it)).unwrap_or(hole[0]);
        let probes = exact(&Vec::from_iter(holes.iter().map(inner)));
        let mut owners = vec![0; holes.len()];
        for (part, shell) in shells.iter().enumerate().skip(1).filter(|_| !holes.is_empty()) {
            let shell = [Curve { color: None, points: exact(shell) }];
            let places =
                arrange(&shell, true, probes.iter()).map(|it| it.places).unwrap_or_default();
            let inside =
                owners.iter_mut().zip(places).filter(|(_, place)| *place != Place::Outside);
            inside.for_each(|(owner, _)| *owner = part);
        }
        let mut parts: Vec<_> = shells.iter().map(|shell| vec![displayed(shell)]).collect();
        holes.iter().zip(owners).for_each(|(hole, owner)| parts[owner].push(displayed(hole)));
        Geometry::Area(parts)
    }

    fn fault(&self) -> Option<String> {
        let curves = Vec::from_iter((0..self.lines.len()).map(|curve| self.unrolled(curve)));
        let fault = floats::check(self.figure.problem, &self.terminals, &curves).err()?;
        let place = |[x, y]: Xy| format!("longitude {}, latitude {y}", x.clamp(-180.0, 180.0));
        let (clearance, if_missed) = ("0.01 (metres)".into(), "merge places within a millimetre");
        Some(floats::note(&fault, floats::Wording { place, clearance, if_missed }))
    }
}
