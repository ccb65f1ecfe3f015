//! The two hardness reductions, and the solver for paths.

#[path = "../common/mod.rs"]
mod common;

mod assignments;
mod formulas;
mod max2sat;
mod paths;
mod steiner;
mod strays;
mod trees;

use common::{Run, Scratch};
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

/// Runs a command beside copies of those of its arguments that are in `files/`.
fn run_on_files(arguments: &str) -> Run {
    let scratch = Scratch::new();
    for name in arguments.split_whitespace() {
        let path = format!("tests/reductions/files/{name}");
        if std::path::Path::new(&common::project_file(&path)).is_file() {
            scratch.copy(&path, name);
        }
    }
    scratch.run(arguments)
}
