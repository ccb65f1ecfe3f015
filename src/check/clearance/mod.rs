//! The claim `clearance_at_least`: each vertex and terminal looks for near segments in a hierarchy
//! of oriented rectangles. See `proofs/clearance.md`.

mod hierarchy;

use super::drawing::{Drawing, Id, curve_name};
use super::feasible::{each_terminal, terminal_name};
use super::{Checked, Faults, Proved, Violation, work};
use crate::Error;
use crate::exact::{Number, Point, RootSum, Rounded, squared_distance};
use crate::model::{Curve, Geometric, Problem, TerminalGroup};
use hierarchy::{Node, Query, Segment};
use num_traits::ToPrimitive;

/// A distance on the grid is too long by less than so many steps.
const GRID_ERROR: i64 = 8;
/// Two points of the grid are fewer steps apart.
const FULL_REACH: i64 = 1 << 55;

/// The work of testing a rectangle, and of an exact distance as a multiple of its points' cost.
const RECTANGLE_WORK: u64 = 32;
const DISTANCE_WORK: u64 = 16;

/// Verifies and states the claim. The curves must be known to be feasible.
pub(super) fn verify(
    problem: Problem,
    body: &Geometric,
    claim: &Number,
    proved: &mut Proved,
    faults: &mut Faults,
) -> Checked {
    let Geometric { terminals, curves, claims } = body;
    if claim.sign().is_lt() {
        let message = format!("`clearance_at_least` is {claim}; give a distance from 0 up");
        return Err(Error::input(message).into());
    }
    if claim.is_zero() {
        proved.warnings.push("the clearance is 0, so it says nothing".into());
    } else if terminals.len() == 1 {
        proved.warnings.push("there is one colour, so the clearance says nothing".into());
    } else {
        keeps_clear(problem, terminals, curves, claim, faults)?;
    }
    let whose = if problem == Problem::Separation { "" } else { " of another colour" };
    proved.statements.push(format!(
        "each curve is at least {claim} from every other curve, and from every terminal{whose}"
    ));
    if claims.optimum_at_least.is_some() {
        proved.statements.push("the lower bound is on all solutions, with any clearance".into());
    }
    let figure = Rounded::down(claim);
    proved.conditions.push(format!("with clearance {figure}"));
    proved.details.insert("clearance".into(), figure.to_f64().into());
    Ok(())
}

/// Adds each vertex and terminal that is too near to a curve, with the nearest such segment. The
/// curves must be feasible, and the clearance positive.
pub(crate) fn keeps_clear(
    problem: Problem,
    terminals: &[TerminalGroup],
    curves: &[Curve],
    clearance: &Number,
    faults: &mut Faults,
) -> Checked {
    // The terminals of tours and paths are points of their own curves.
    let loose = if problem == Problem::Separation { terminals } else { &[] };
    let points = loose.iter().flat_map(|group| &group.points);
    let drawing = Drawing::new(curves, problem != Problem::Paths, points);
    let spots: Vec<_> = drawing.sites.iter().map(|site| drawing.frame.snap(site.point)).collect();
    let segment = |id: Id| {
        let ends = [id, drawing.neighbours(id)[1]?].map(|end| spots[end as usize]);
        Some(Segment { ends, id, curve: drawing.curve(id) as u32 })
    };
    let mut segments: Vec<_> = (0..drawing.vertex_count()).filter_map(segment).collect();
    if segments.is_empty() {
        return Ok(());
    }
    let steps = clearance.floor_scaled(-drawing.frame.grid_exponent()).to_i64();
    let reach = steps.map_or(FULL_REACH, |steps| steps.min(FULL_REACH)) + 1 + GRID_ERROR;
    let root = Node::over(&mut segments, reach);

    let (top, bottom) = clearance.parts();
    let square = Number::ratio(top.pow(2), bottom.pow(2));
    let claim_cost = Point::new(clearance.clone(), 0).cost();
    let allowance = work::sweep_allowance(drawing.sites.iter().map(|site| site.point));
    let mut work = 0;
    let mut spend = |more: u64| {
        work += more;
        if work <= allowance { Ok(()) } else { Err(too_much()) }
    };
    let vertices = (0..drawing.vertex_count()).map(Party::Vertex);
    let parties = vertices.chain(each_terminal(loose).map(|(group, _)| Party::Terminal(group)));
    let mut near = Vec::new();
    for ((party, site), &spot) in parties.zip(&drawing.sites).zip(&spots) {
        let curve = match party {
            Party::Vertex(id) => Some(drawing.curve(id) as u32),
            Party::Terminal(_) => None,
        };
        near.clear();
        spend(RECTANGLE_WORK * root.search(&Query { spot, curve, reach }, &mut near))?;
        near.sort_unstable();
        for &(_, segment) in &near {
            let (point, ends) = (site.point, drawing.ends(segment));
            let cost = ends.into_iter().chain([point]).map(Point::cost).fold(claim_cost, Ord::max);
            spend(DISTANCE_WORK * cost)?;
            let found = squared_distance(point, ends);
            if found < square {
                let name = party.name(&drawing, terminals, point);
                let (shortfall, other) = (shortfall(&found, clearance), place(&drawing, segment));
                let message = format!("the distance from {name} to segment {other} is {shortfall}");
                let violation = Violation::new("clearance", message).at(point);
                faults.add(violation.along([ends.map(Point::clone)]))?;
                break;
            }
        }
    }
    Ok(())
}

/// A vertex by its number, or a terminal by its group.
#[derive(Clone, Copy)]
enum Party {
    Vertex(Id),
    Terminal(usize),
}

impl Party {
    fn name(self, drawing: &Drawing, terminals: &[TerminalGroup], point: &Point) -> String {
        match self {
            Self::Vertex(id) => format!("point {} at {point}", place(drawing, id)),
            Self::Terminal(group) => terminal_name(terminals, (group, point)),
        }
    }
}

fn place(drawing: &Drawing, id: Id) -> String {
    format!("{} of {}", drawing.index_in_curve(id), curve_name(drawing.curves, drawing.curve(id)))
}

/// Says that the root of `square` is below a limit. A figure that seems not to be is left out.
pub(crate) fn shortfall(square: &Number, limit: &Number) -> String {
    let mut distance = RootSum::default();
    distance.add_root(&1.into(), square);
    let figure = Rounded::short(&distance.enclose(64)[0]);
    if figure.value() < *limit {
        format!("about {figure}, which is less than {limit}")
    } else {
        format!("a little less than {limit}")
    }
}

fn too_much() -> Error {
    Error::limit(
        "`clearance_at_least` passes the limit on work, as too many segments are about that far \
         from too many points; claim a little less, or use fewer vertices and digits",
    )
}
