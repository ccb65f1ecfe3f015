//! The two hardness reductions, and the solver for paths.

#[path = "../common/mod.rs"]
mod common;

mod formulas;
mod max2sat;
mod paths;
mod steiner;

use noncrossing::{Instance, ReadOptions, Result, Source, Verdict, read_instance};
use serde_json::Value;

fn read(name: &str, text: &str) -> Result<Instance> {
    Ok(read_instance(&Source::new(name, text), &ReadOptions::default())?.instance)
}

fn report(verdict: &Verdict) -> Value {
    serde_json::from_str(&verdict.to_json()).unwrap()
}

/// The code of the violation, or `valid`.
fn code(verdict: &Verdict) -> &str {
    verdict.violation().map_or("valid", |violation| violation.code())
}

fn text(bytes: Option<Vec<u8>>) -> String {
    String::from_utf8(bytes.unwrap()).unwrap()
}
