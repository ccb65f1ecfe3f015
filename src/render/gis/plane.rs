//! Features in the certificate's own coordinates.

use super::{Figure, Geometry, Surface, directed, floats, is_clockwise};
use crate::Result;
use crate::author::power_of_ten_below;
use crate::check::Stop;
use crate::check::patching::Rectangle;
use crate::exact::{Number, Point, coordinate};
use crate::model::{Problem, TerminalGroup};

pub(super) struct Plane<'a> {
    pub figure: Figure<'a>,
    pub in_degrees: bool,
}

impl Plane<'_> {
    /// A box with short coordinates, and a margin of at least a twentieth of the figure's size.
    fn frame(&self) -> Vec<Point> {
        let Some(Rectangle { low, high }) = Rectangle::around(self.figure.points()) else {
            return Vec::new();
        };
        let size = Some((&high.x - &low.x).max(&high.y - &low.y)).filter(|it| !it.is_zero());
        let margin = &size.unwrap_or(1.into()) / &20.into();
        let step = power_of_ten_below(&margin, -1);
        let beyond = |value: Number, limit: i64| {
            let (side, limit) = ((&value + &margin).ceil_to(&step), Number::from(limit));
            if self.in_degrees && value < limit { side.min(limit) } else { side }
        };
        let [[left, right], [bottom, top]] = [(0, 180), (1, 90)].map(|(axis, limit)| {
            [
                -&beyond(-coordinate(&low, axis), limit),
                beyond(coordinate(&high, axis).clone(), limit),
            ]
        });
        let corners = [[&left, &bottom], [&right, &bottom], [&right, &top], [&left, &top]];
        corners.map(|corner| corner.map(Number::clone).into()).to_vec()
    }
}

impl Surface for Plane<'_> {
    fn terminals(&self) -> &[TerminalGroup] {
        self.figure.terminals
    }

    fn line(&self, curve: usize) -> Geometry {
        Geometry::Line(vec![self.figure.curves[curve].points.clone()])
    }

    fn area(&self, shell: Option<usize>, holes: &[usize]) -> Geometry {
        let ring = |curve: usize, is_hole: bool| {
            let points = &self.figure.curves[curve].points;
            directed(points, is_clockwise(points) != is_hole)
        };
        let shell = shell.map_or_else(|| self.frame(), |curve| ring(curve, false));
        Geometry::Area(vec![
            [shell].into_iter().chain(holes.iter().map(|&it| ring(it, true))).collect(),
        ])
    }

    fn fault(&self) -> Option<String> {
        let Figure { problem, terminals, curves } = self.figure;
        let read = |curve| floats::curve_as_read(curve, problem != Problem::Paths);
        let curves = curves.iter().map(read).collect::<Result<Vec<_>>>().map_err(Stop::from);
        let fault = curves.and_then(|curves| floats::check(problem, terminals, &curves)).err()?;
        // That is at least some dozens of the floats' steps.
        let largest = self.figure.points().flat_map(|it| [it.x.abs(), it.y.abs()]).max()?;
        let clearance = format!("1e{}", largest.magnitude().unwrap_or(0) - 13);
        let place = |[x, y]: [f64; 2]| format!("({x:?}, {y:?})");
        let if_missed = "make that point a vertex of the curve";
        Some(floats::note(&fault, floats::Wording { place, clearance, if_missed }))
    }
}
