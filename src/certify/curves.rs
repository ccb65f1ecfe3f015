//! Another program's curves as the body of a certificate, changed only as far as was asked.

use super::snap::Terminals;
use super::{CertifyOptions, Draft, colors, degrees, given_certificate, tidy, touching};
use crate::Result;
use crate::author::length_claim;
use crate::check::{Stop, Violation, feasible};
use crate::exact::{Number, Point};
use crate::geo::{Direction, Transport};
use crate::io::curves::{self, Nodes, Polyline};
use crate::io::{ReadOptions, Source};
use crate::model::{Certificate, Claims, Curve, Geometric, Origin, Problem, TerminalGroup};

/// The curves as they were read.
pub(super) struct Given {
    pub problem: Problem,
    pub terminals: Vec<TerminalGroup>,
    pub curves: Vec<Curve>,
    /// Whether the file gives them their colours.
    named: bool,
    notes: Vec<String>,
}

/// What may be done to the curves.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Repair {
    pub snap: Option<f64>,
    pub touching: bool,
}

pub(super) struct Repaired {
    pub curves: Vec<Curve>,
    pub snapped: usize,
    pub is_pulled: bool,
    /// Why they could not be pulled apart.
    pub crossing: Option<Violation>,
}

impl Given {
    pub(super) fn read(
        problem: Problem,
        terminals: &[TerminalGroup],
        origin: &Origin,
        source: &Source,
        options: &CertifyOptions,
    ) -> Result<Self> {
        let mut notes = Vec::new();
        let kind = match problem {
            Problem::Tours => "tours",
            Problem::Separation => "separation",
            Problem::Paths => "paths",
        };
        let reading =
            ReadOptions { sheet: options.solution_sheet.clone(), ..options.reading.clone() };
        let lines = match given_certificate(source, kind, &mut notes)? {
            Some(Certificate::Tours(it) | Certificate::Separation(it) | Certificate::Paths(it)) => {
                Polyline::all_of(it.curves)
            }
            _ => curves::read(source, &Nodes::new(terminals, origin), &reading, &mut notes)?,
        };
        let projected = origin.coordinates.projection.as_ref();
        let Some(projected) =
            projected.filter(|it| degrees::are_meant(&lines, &it.places, terminals))
        else {
            let lines = tidy::tidy(problem, terminals.len(), lines, &mut notes);
            return Ok(Self::new(problem, terminals, lines, notes));
        };
        let lines = tidy::tidy(problem, terminals.len(), degrees::rejoined(lines), &mut notes);
        let transport = Transport::new(projected, terminals, Direction::ToPlane)?;
        let in_plane = |densifies: bool, how: &str| {
            let points = lines.iter().map(|line| &line.points[..]);
            let carried = transport.carry(points, problem != Problem::Paths, densifies);
            let carried = carried.map_err(|error| error.at(source.name()))?;
            let line = |(line, points): (&Polyline, Vec<_>)| Polyline {
                points: points.into_iter().map(Point::displayed).collect(),
                label: line.label.clone(),
                hole: line.hole,
            };
            let note =
                format!("{}: its longitudes and latitudes are projected, {how}", source.name());
            let notes = notes.iter().cloned().chain([note]).collect();
            Ok(Self::new(problem, terminals, lines.iter().zip(carried).map(line).collect(), notes))
        };
        let repair = Repair { snap: options.snap, touching: options.touching };
        let straight: Result<Self> = in_plane(false, "and joined by straight lines in the plane");
        if straight.as_ref().is_ok_and(|it| !it.is_mended_by(repair))
            && let Ok(bent) = in_plane(true, "with further vertices along its edges")
            && bent.is_mended_by(repair)
        {
            return Ok(bent);
        }
        straight
    }

    fn new(
        problem: Problem,
        terminals: &[TerminalGroup],
        lines: Vec<Polyline>,
        notes: Vec<String>,
    ) -> Self {
        let (curves, named) = colors::labelled(problem, terminals, lines);
        let mut terminals = terminals.to_vec();
        if problem != Problem::Paths {
            terminals.iter_mut().for_each(|group| group.weight = None);
        }
        Self { problem, terminals, curves, named, notes }
    }

    /// Whether the curves are a solution after a repair.
    pub(super) fn is_mended_by(&self, repair: Repair) -> bool {
        self.repaired(repair).is_ok_and(|it| {
            it.crossing.is_none() && feasible(self.problem, &self.terminals, &it.curves).is_ok()
        })
    }

    pub(super) fn repaired(&self, Repair { snap, touching }: Repair) -> Result<Repaired> {
        let Self { problem, ref terminals, named, .. } = *self;
        let (mut curves, mut snapped) = (self.curves.clone(), 0);
        if let Some(distance) = snap {
            snapped = Terminals::new(terminals).snap(&mut curves, &Number::displayed(distance)?);
            curves.iter_mut().for_each(|curve| _ = tidy::drop_repeats(problem, &mut curve.points));
        }
        if !named {
            colors::elect(problem, terminals, &mut curves);
        }
        let mut repaired = Repaired { curves, snapped, is_pulled: false, crossing: None };
        if touching {
            match touching::pull_apart(problem, terminals, &repaired.curves, named) {
                Ok(Some(curves)) => (repaired.curves, repaired.is_pulled) = (curves, true),
                Ok(None) => {}
                Err(Stop::Violated(crossing)) => repaired.crossing = Some(*crossing),
                Err(Stop::Refused(error)) => return Err(error),
            }
        }
        Ok(repaired)
    }

    pub(super) fn draft(&self, repair: Repair) -> Result<Draft> {
        let Repaired { curves, snapped, is_pulled, crossing } = self.repaired(repair)?;
        let mut notes = self.notes.clone();
        notes.extend(repair.snap.map(|_| format!("vertices moved onto a terminal: {snapped}")));
        notes.extend(is_pulled.then(|| "the curves touch, and were pulled apart".into()));
        let length_at_most = Some(length_claim(self.problem, &self.terminals, &curves));
        let claims = Claims { length_at_most, ..Claims::default() };
        let body = Geometric { terminals: self.terminals.clone(), curves, claims };
        let draft = Draft::new(Certificate::geometric(self.problem, body), notes);
        Ok(Draft { fault: crossing, snapped, ..draft })
    }
}
