//! Patching, r-simple solutions, and the approximation scheme that rests on them.

#[path = "../common/mod.rs"]
mod common;
mod scheme;
mod segments;
mod simple;

use serde_json::Value;

fn report(verdict: &noncrossing::Verdict) -> Value {
    serde_json::from_str(&verdict.to_json()).unwrap()
}
