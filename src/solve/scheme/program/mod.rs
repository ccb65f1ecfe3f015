//! The dynamic program over portals and noncrossing matchings. It works in floats, on curves that
//! may touch, and serves tours and fences alike.

mod budget;
mod full;
mod join;
mod leaf;
mod meter;
mod near;
mod rank;
mod size;
mod state;
mod tree;

pub(crate) use budget::{Budget, Rule, Share};
pub(crate) use full::optimum;
pub(crate) use leaf::Detour;
pub(crate) use meter::{Halt, Meter};
pub(crate) use near::best_near;
pub(crate) use size::lone_states;
pub(crate) use state::{Mark, State};
pub(crate) use tree::{Kind, Site, Tree};

use join::Joiner;

/// What the curves have to do for each colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Guess {
    pub fences: bool,
    /// A bit for each curve that visits the colour or, if they are fences, encloses it.
    pub curves_of: [u8; 3],
}

impl Guess {
    /// A bit for each curve.
    pub(crate) fn curves(self) -> u8 {
        self.curves_of[0] | self.curves_of[1] | self.curves_of[2]
    }

    /// The task of one curve, with the other left out.
    fn alone(self, curve: usize) -> Self {
        Self { curves_of: self.curves_of.map(|curves| curves >> curve & 1), ..self }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Program<'a> {
    pub tree: &'a Tree,
    pub budget: Budget,
    pub guess: Guess,
}

/// The best solution that the tables hold.
pub(crate) struct Answer {
    pub length: f64,
    /// Each leaf with its state.
    pub leaves: Vec<(usize, State)>,
}

/// What is known of a state's length before it is found.
#[derive(Clone, Copy)]
struct Bounds {
    /// No smaller length is possible. Only the excess over it is used, to skip pairs.
    least: f64,
    /// A greater length is of no use.
    most: f64,
}

impl Bounds {
    const NONE: Self = Self { least: 0.0, most: f64::INFINITY };
}

struct Entry {
    state: State,
    cost: f64,
    bounds: Bounds,
    /// The entries of the two parts that it is joined from.
    from: [u32; 2],
}

/// Which states the tables hold.
trait Selection {
    /// Shows `visit` the states of a leaf, each once.
    fn each_leaf_state(
        &self,
        leaf: usize,
        meter: &mut Meter,
        visit: &mut dyn FnMut(&State),
    ) -> Result<(), Halt>;

    /// None for a state that is to be left out.
    fn bounds(&self, node: usize, state: &State) -> Option<Bounds>;

    fn trim(&self, _node: usize, _table: &mut Vec<Entry>) {}
}

impl Program<'_> {
    fn allows(&self, node: usize, state: &State) -> bool {
        let count = |curve| state.marks.iter().filter(|mark| mark.curve() == curve).count();
        count(0).max(count(1)) <= self.budget.per_curve
            && self.fits_flags(node, state)
            && self.fits_portals(node, state)
    }

    /// Two disjoint curves make three regions, and a closed curve has done its whole task.
    fn fits_flags(&self, node: usize, state: &State) -> bool {
        let Guess { fences, curves_of } = self.guess;
        let seen = state.labels().fold(0u8, |seen, label| seen | 1 << label);
        let regions = curves_of.iter().fold(1, |regions, label| regions | 1 << label);
        let [here, all] = [node, self.tree.root()].map(|node| self.tree.nodes[node].sites);
        (if fences { seen & !regions == 0 } else { seen != 0b1111 })
            && state.closed & state.label == 0
            && (0..3).all(|i| state.closed & curves_of[i] == 0 || here[i] == all[i])
    }

    /// The table of every node, from the leaves up.
    fn fill(&self, selection: &impl Selection, meter: &mut Meter) -> Result<Vec<Vec<Entry>>, Halt> {
        let mut tables: Vec<Vec<Entry>> = Vec::with_capacity(self.tree.nodes.len());
        for node in 0..self.tree.nodes.len() {
            let mut table = match self.tree.nodes[node].kind {
                Kind::Leaf(..) => self.leaf_table(node, selection, meter)?,
                Kind::Join(seam) => {
                    let parts = seam.parts.map(|part| &tables[part][..]);
                    merge(
                        Joiner::new(self, node, seam),
                        parts,
                        |s| selection.bounds(node, s),
                        meter,
                    )?
                }
            };
            selection.trim(node, &mut table);
            meter.find_room(table.len())?;
            meter.states += table.len();
            let is_dead_end = table.is_empty();
            tables.push(table);
            if is_dead_end {
                tables.resize_with(self.tree.nodes.len(), Vec::new);
                break;
            }
        }
        Ok(tables)
    }

    fn leaf_table(
        &self,
        leaf: usize,
        selection: &impl Selection,
        meter: &mut Meter,
    ) -> Result<Vec<Entry>, Halt> {
        let (mut table, room) = (Vec::new(), meter.room());
        selection.each_leaf_state(leaf, meter, &mut |state| {
            // One entry past the room is enough to tell that there is none.
            if let Some(cost) = self.price(leaf, state).filter(|_| table.len() <= room)
                && let Some(bounds) = selection.bounds(leaf, state).filter(|b| cost <= b.most)
            {
                table.push(Entry { state: state.clone(), cost, bounds, from: [0; 2] });
            }
        })?;
        Ok(table)
    }

    /// The entry of the root in which every curve is closed.
    fn finished(&self, tables: &[Vec<Entry>]) -> Option<usize> {
        tables[self.tree.root()].iter().position(|entry| entry.state.closed == self.guess.curves())
    }

    fn answer(&self, tables: &[Vec<Entry>]) -> Option<Answer> {
        let (root, best) = (self.tree.root(), self.finished(tables)?);
        let (mut waiting, mut leaves) = (vec![(root, best)], Vec::new());
        while let Some((node, index)) = waiting.pop() {
            let Entry { state, from, .. } = &tables[node][index];
            match self.tree.nodes[node].kind {
                Kind::Leaf(..) => leaves.push((node, state.clone())),
                Kind::Join(seam) => {
                    waiting.extend([0, 1].map(|i| (seam.parts[i], from[i] as usize)))
                }
            }
        }
        Some(Answer { length: tables[root][best].cost, leaves })
    }
}

/// The cheapest way to each state of two joined regions.
fn merge(
    mut joiner: Joiner,
    parts: [&[Entry]; 2],
    bounds: impl Fn(&State) -> Option<Bounds>,
    meter: &mut Meter,
) -> Result<Vec<Entry>, Halt> {
    let start = |state: &State| Some((f64::MAX, [0; 2], bounds(state)?));
    let visit = |(least, from, _): &mut (f64, [u32; 2], Bounds), [a, b]: [usize; 2]| {
        let cost = parts[0][a].cost + parts[1][b].cost;
        if cost < *least {
            (*least, *from) = (cost, [a as u32, b as u32]);
        }
    };
    let best = joiner.fold(parts, meter, start, visit, |(cost, _, bounds)| *cost <= bounds.most)?;
    let entry = |(cost, from, bounds): (f64, [u32; 2], Bounds)| {
        let state = joiner.compose([0, 1].map(|i| &parts[i][from[i] as usize].state))?.clone();
        Some(Entry { state, cost, bounds, from })
    };
    Ok(best.into_iter().filter_map(entry).collect())
}

#[cfg(test)]
mod tests;
