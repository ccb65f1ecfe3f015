//! Patching and r-simple solutions.

#[path = "../common/mod.rs"]
mod common;
mod segments;
mod simple;

use serde_json::Value;

fn report(verdict: &noncrossing::Verdict) -> Value {
    serde_json::from_str(&verdict.to_json()).unwrap()
}
