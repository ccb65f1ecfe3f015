//! The plan of a search: boards in all layouts race, and the winner gets the rest of the work.

use super::anneal::{Schedule, anneal};
use super::board::Board;
use super::layout::Layout;
use super::sites::Sites;
use super::start::insertion_order;
use super::stint::Stint;
use super::tuning::P;
use crate::solve::Clock;
use fastrand::Rng;
use rayon::prelude::*;

pub(super) fn search<'a>(sites: &'a Sites, layouts: &[Layout], effort: f64, clock: &Clock, rng: &mut Rng) -> Option<Board<'a>> {
    let order = insertion_order(sites, rng);
    let start = std::time::Instant::now();
    let layouts = if P.layout >= 0.0 { &layouts[P.layout as usize..][..1] } else { layouts };
    let jobs: Vec<_> = layouts.iter().map(|l| (l, rng.fork())).collect();
    let work = if P.work > 0.0 { P.work } else { 5e6 * effort };
    let boards: Option<Vec<Board>> = jobs.into_par_iter().map(|(layout, mut rng)| {
        let mut board = Board::sprout(sites, layout, &order, &mut rng)?;
        board.measure_units();
        if P.verbose > 0.0 { eprintln!("built {:.5} {:?}", board.length, start.elapsed()); }
        let schedule = Schedule { hot: P.hot, halvings: P.halvings.max(0.0) as u32 };
        Some(anneal(board, schedule, &Stint::new(work, clock.share(1.0)), &mut rng, |_, _| ()))
    }).collect();
    boards?.into_iter().min_by(|a, b| a.length.total_cmp(&b.length))
}
