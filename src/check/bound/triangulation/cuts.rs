//! The inequalities of the triangulation program: cuts, and the answers to questions.

use super::order::Set;
use super::program::{Cell, Program, Sector};
use super::states::State;
use crate::check::Checked;
use crate::check::bound::setting::Region;
use crate::check::bound::{flaw, no_rule};
use crate::model::bound::{Cut, Question, Sight};

/// A sum of columns with coefficients, which is at least a number.
pub(crate) struct Row {
    pub terms: Vec<(u32, i32)>,
    pub at_least: i32,
}

impl Row {
    fn at_least(at_least: i32) -> Self {
        Self { terms: Vec::new(), at_least }
    }

    fn add(&mut self, program: &Program, cell: &Cell, coefficient: impl Fn(&State) -> i32) {
        let terms = program.states(cell).map(|(column, state)| (column as u32, coefficient(state)));
        self.terms.extend(terms.filter(|term| term.1 != 0));
    }
}

impl Program {
    pub(crate) fn cut(&self, cut: &Cut) -> Checked<Row> {
        let row = match cut {
            Cut::Euler(members) => self.anchored(members).map(|(own, set)| self.euler(own, &set)),
            Cut::Connection(members) => {
                self.anchored(members).and_then(|(own, set)| self.connection(own, &set))
            }
            Cut::Wrap(sight) => self.wrap(*sight, -1, &[false]),
            Cut::Taut(sight) if self.case.tours && sight.strand == 1 => None,
            Cut::Taut(sight) => self.wrap(*sight, 1, &[false, true]),
        };
        row.ok_or_else(|| no_rule(cut))
    }

    pub(crate) fn answer(&self, question: &Question, yes: bool) -> Checked<Row> {
        let Some(cell) = self.cells.iter().find(|cell| cell.corners() == question.at) else {
            return Err(flaw(format!("a split asks about {:?}, which is no cell", question.at)));
        };
        let (mut row, sign) = (Row::at_least(yes.into()), if yes { 1 } else { -1 });
        row.add(self, cell, |state| sign * i32::from(state.strands() >= question.strands));
        Ok(row)
    }

    /// The colour of the first member, and the set of all.
    fn anchored(&self, members: &[usize]) -> Option<(Region, Set)> {
        let color = *self.colors.get(*members.first()?)?;
        let known = members.iter().all(|&vertex| vertex <= self.infinity());
        known.then(|| (color, members.iter().copied().collect()))
    }

    pub(crate) fn of_color(&self, color: Region) -> impl Iterator<Item = usize> {
        (0..self.infinity()).filter(move |&vertex| self.colors[vertex] == color)
    }

    /// Whether a vertex may lie in a hole of the cells within a set.
    pub(crate) fn encloses(&self, set: &Set, vertex: usize) -> bool {
        set.contains(self.infinity()) || self.order.in_hull(vertex, set)
    }

    /// The characteristic of a region within a set, if no own terminal makes a hole in it.
    pub(crate) fn least_characteristic(&self, own: Region, set: &Set) -> i32 {
        if set.contains(self.infinity()) {
            return self.case.characteristic(own);
        }
        let encloses = |region| self.of_color(region).all(|at| self.encloses(set, at));
        self.case.least_characteristic(own, encloses)
    }

    fn euler(&self, own: Region, set: &Set) -> Row {
        let (at_least, whole) =
            (self.least_characteristic(own, set), self.case.characteristic(own));
        // For a large set the row is shorter with the characteristic of the whole taken off.
        let large = i32::from(2 * set.len().pow(2) > self.infinity().pow(2));
        let mut row = Row::at_least(at_least - large * whole);
        for cell in &self.cells {
            let factor = i32::from(cell.corners().iter().all(|&at| set.contains(at))) - large;
            if factor != 0 {
                row.add(self, cell, |state| factor * cell.sign() * state.pieces[own]);
            }
        }
        for vertex in self.of_color(own).filter(|&at| !set.contains(at) && self.encloses(set, at)) {
            row.add(self, &self.cells[vertex], |state| (state.strands() == 0).into());
        }
        row
    }

    fn connection(&self, own: Region, set: &Set) -> Option<Row> {
        self.of_color(own).find(|&vertex| !set.contains(vertex))?;
        let mut row = Row::at_least(1);
        let [(vertices, _), (edges, _), _] = self.dimensions();
        for cell in vertices.iter().chain(edges) {
            let inside = cell.corners().iter().filter(|&&at| set.contains(at)).count();
            if self.case.tours && inside == cell.corners().len() {
                row.add(self, cell, |state| cell.sign() * state.borders(own));
            } else if !self.case.tours && inside == 1 && cell.corners().len() == 2 {
                row.add(self, cell, |state| state.pieces[own]);
            }
        }
        Some(row)
    }

    /// `sign` times: what lies beyond the strand in each direction, less the strand itself.
    fn wrap(&self, sight: Sight, sign: i32, opposites: &[bool]) -> Option<Row> {
        let Sight { from, strand, past } = sight;
        let (sectors, layers) = (self.sectors.get(from)?, self.layers(from));
        if past >= self.infinity() || past == from || !(1..layers.regions.len()).contains(&strand) {
            return None;
        }
        let beyond =
            |state: &State, at: usize| i32::from(layers.beyond(state.walks[at][0], strand));
        let mut row = Row::at_least(0);
        row.add(self, &self.cells[from], |state| -sign * beyond(state, 0));
        for &opposite in opposites {
            for sector in sectors.iter().filter(|sector| self.fills(sector, sight, opposite)) {
                row.add(self, &self.cells[sector.cell], |state| {
                    sign * beyond(state, sector.corner)
                });
            }
        }
        Some(row)
    }

    /// Whether a sector holds the direction of a sight, or the opposite one.
    pub(crate) fn fills(&self, sector: &Sector, sight: Sight, opposite: bool) -> bool {
        let [after_start, after_end] = sector.between.map(|side| {
            (sight.past == side || self.order.left(sight.from, side).contains(sight.past))
                != opposite
        });
        let reflex = self.cells[sector.cell].corners().len() == 2;
        if reflex { after_start || !after_end } else { after_start && !after_end }
    }
}
