//! What the values of the columns violate, and what they leave undecided.

use super::sets::Weights;
use super::support::{FAINT, LEAST_VIOLATION, Support};
use crate::check::bound::triangulation::cuts::Row;
use crate::check::bound::triangulation::states::State;
use crate::model::bound::{Cut, Question, Sight};
use rustc_hash::FxHashSet;

/// The work for each step that the checker charges for a row.
pub(super) const ROW_WORK: f64 = 5.0;

impl Support<'_> {
    /// New cuts, each with its row and its violation.
    pub(super) fn violated(&self, known: &FxHashSet<&Cut>, work: &mut f64) -> Vec<(Cut, Row, f64)> {
        let (program, count) = (self.program, self.program.infinity());
        let mut families = vec![self.sights()];
        for color in 0..program.case.regions - usize::from(program.case.tours) {
            families.push(Weights::euler(self, color).cuts(Cut::Euler));
            families.push(Weights::connection(self, color).cuts(Cut::Connection));
        }
        *work += (families.len() * count) as f64
            * (5.0 * self.cells.len() as f64 + 4.0 * (count * count) as f64);
        let mut found = Vec::new();
        for (number, mut family) in families.into_iter().enumerate() {
            family.retain(|(_, cut)| !known.contains(cut));
            family.sort_by(|a, b| b.0.total_cmp(&a.0));
            // The rows of sights are short; those of sets are long, and alike.
            let most = if number == 0 { count } else { 2 + count / 10 };
            for (_, cut) in family.into_iter().take(most) {
                let Ok(row) = program.cut(&cut) else { continue };
                *work += ROW_WORK * program.row_work(&row) as f64;
                let term = |&(column, factor): &(u32, i32)| {
                    self.values[column as usize] * f64::from(factor)
                };
                let violation = f64::from(row.at_least) - row.terms.iter().map(term).sum::<f64>();
                if violation > LEAST_VIOLATION {
                    found.push((cut, row, violation));
                }
            }
        }
        found
    }

    /// For each strand, the directions that violate its two cuts most.
    fn sights(&self) -> Vec<(f64, Cut)> {
        let (program, mut found) = (self.program, Vec::new());
        for from in 0..program.infinity() {
            let layers = program.layers(from);
            let sectors = program.sectors[from].iter().filter(|sector| self.is_used[sector.cell]);
            for strand in 1 + usize::from(layers.pinned)..layers.regions.len() {
                let beyond = |cell: usize, corner: usize| {
                    let is_beyond =
                        |state: &State| layers.beyond(state.walks[corner][0], strand).into();
                    self.mean(&program.cells[cell], is_beyond)
                };
                let exists = beyond(from, 0);
                let shares =
                    sectors.clone().map(|sector| (sector, beyond(sector.cell, sector.corner)));
                let shares: Vec<_> = shares.filter(|share| share.1 > FAINT).collect();
                let (mut wrap, mut taut) = (None, None);
                let (mut most_wrap, mut most_taut) = (LEAST_VIOLATION, LEAST_VIOLATION);
                for past in (0..program.infinity()).filter(|&past| past != from) {
                    let sight = Sight { from, strand, past };
                    let [ahead, behind] = [false, true].map(|opposite| {
                        let seen =
                            shares.iter().filter(|share| program.fills(share.0, sight, opposite));
                        seen.map(|share| share.1).sum::<f64>()
                    });
                    if ahead - exists > most_wrap {
                        (most_wrap, wrap) = (ahead - exists, Some(Cut::Wrap(sight)));
                    }
                    if exists - ahead - behind > most_taut {
                        (most_taut, taut) = (exists - ahead - behind, Some(Cut::Taut(sight)));
                    }
                }
                found.extend(wrap.map(|cut| (most_wrap, cut)));
                found.extend(taut.map(|cut| (most_taut, cut)));
            }
        }
        found
    }

    /// The question whose answer is most in doubt, weighted by the length at stake.
    pub(super) fn question(&self) -> Option<Question> {
        const MOST_STRANDS: usize = 6;
        let usual = self.cost / self.program.infinity() as f64;
        let (mut best, mut question) = (0.0, None);
        for cell in self.cells.iter().filter(|cell| cell.corners().len() < 3) {
            let stake = if cell.corners().len() == 1 {
                1.5 * usual
            } else {
                (cell.length as f64 * usual).sqrt()
            };
            for strands in 1..=MOST_STRANDS {
                let yes = self.mean(cell, |state| (state.strands() >= strands).into());
                let doubt = yes * (1.0 - yes);
                if doubt > FAINT && doubt * stake > best {
                    (best, question) =
                        (doubt * stake, Some(Question { at: cell.corners().to_vec(), strands }));
                }
            }
        }
        question
    }
}
