//! Lemmas 3.2 and 4.1: random curves are patched, and held against the lemmas' bounds.

use super::plot::Plot;
use super::record::{Cell, Evidence, ExperimentRecord};
use crate::{Crossings, Result, generate_crossings, patch};

const SIZES: [usize; 6] = [6, 12, 25, 50, 100, 400];

/// One patched case, as the checker measured it.
struct Trial {
    name: String,
    evidence: Evidence,
    crossings_before: f64,
    crossings: f64,
    /// In lengths of the segment.
    added: f64,
}

impl Trial {
    /// Patches along the x axis from 0 to `end`.
    fn run(
        record: &mut ExperimentRecord,
        name: String,
        curves: &Crossings,
        end: usize,
        portal: Option<usize>,
    ) -> Result<Self> {
        let (end, portal) = (end.to_string(), portal.map(|x| x.to_string()));
        let portal = portal.as_deref().map(|x| [x, "0"]);
        let patched = patch(&generate_crossings(curves)?, [["0", "0"], [&end, "0"]], portal)?;
        let evidence = record.certify(&name.replace(' ', "-"), patched.certificate, None)?;
        Ok(Self {
            crossings_before: evidence.figure("/crossings_before")?,
            crossings: evidence.figure("/crossings")?,
            added: evidence.figure("/added_length_ratio")?,
            name,
            evidence,
        })
    }
}

pub(super) fn one_curve(record: &mut ExperimentRecord) -> Result<String> {
    let run = |size| {
        let curve = Crossings::random(size, 1, size as u64);
        Trial::run(record, format!("curve {size}"), &curve, size + 1, None)
    };
    let trials = SIZES.into_iter().map(run).collect::<Result<Vec<_>>>()?;
    let summary = assess(record, &trials, &["one curve"], [2.0, 3.0]);
    record.picture(&trials[1].evidence, "One curve before and after it is patched.")?;
    Ok(summary)
}

pub(super) fn two_curves(record: &mut ExperimentRecord) -> Result<String> {
    let mut trials = Vec::new();
    for (seed, kind) in [(0, "tours"), (1, "fences")] {
        for size in SIZES {
            let curves = Crossings::random(size, 2, seed + size as u64);
            let curves = if kind == "fences" { curves.as_fences() } else { curves };
            let portal = Some(size / 3);
            trials.push(Trial::run(record, format!("{kind} {size}"), &curves, size + 1, portal)?);
        }
    }
    let tight = Crossings::given("((()))", "()()()");
    trials.push(Trial::run(record, "tight".into(), &tight, 1000, Some(1000))?);
    let undefined = Crossings::given("(((())))", "(())(())");
    trials.push(Trial::run(record, "undefined in the paper".into(), &undefined, 9, None)?);
    let summary = assess(record, &trials, &["tours", "fences"], [10.0, 20.0]);
    let is_within = |trial: &Trial| trial.crossings <= 6.0 && trial.added <= 12.0;
    record.demand(trials.iter().all(is_within), "the smaller bounds of 6 and 12·|S| are met too");
    record.picture(&trials[1].evidence, "Two tours before and after they are patched.")?;
    Ok(summary)
}

/// The trials begin with one of each size for each of the `series`.
fn assess(
    record: &mut ExperimentRecord,
    trials: &[Trial],
    series: &[&str],
    [crossings, added]: [f64; 2],
) -> String {
    let most = |figure: fn(&Trial) -> f64| trials.iter().map(figure).fold(0.0, f64::max);
    let (most_crossings, most_added) = (most(|trial| trial.crossings), most(|trial| trial.added));
    record.demand(most_crossings <= crossings, format!("at most {crossings} crossings remain"));
    record.demand(most_added <= added, format!("at most {added}·|S| is added"));
    let row = |trial: &Trial| {
        vec![
            Cell::text(&trial.name),
            Cell::text(trial.crossings_before),
            trial.evidence.link(trial.crossings),
            trial.evidence.link(format!("{:.3}", trial.added)),
        ]
    };
    let header = ["case", "crossings before", "crossings after", "added length / |S|"];
    record.table(&header, trials.iter().map(row).collect());
    let lengths = trials.chunks(SIZES.len()).map(|run| run.iter().map(|t| t.added).collect());
    record.plot(&Plot {
        x_title: "crossings before",
        y_title: "added length / |S|",
        columns: SIZES.map(|size| size.to_string()).into(),
        series: series.iter().map(|name| name.to_string()).zip(lengths).collect(),
        limit: Some(("the paper's bound", added)),
    });
    format!(
        "{} patches leave at most {most_crossings} crossings and add at most {most_added:.2}·|S| \
         (the paper: {crossings} and {added})",
        trials.len()
    )
}
