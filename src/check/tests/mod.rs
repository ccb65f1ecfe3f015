//! Tests of the checker's parts that no certificate can reach one by one.

mod bound_proofs;
mod instances;
mod many;
mod one_tree;
mod order;
mod programs;
mod sparse;
mod work;

use crate::model::Certificate;

/// A file of `certs/`, such as `valid/tours`.
fn read(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/certs/{name}.json", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn certificate(name: &str) -> Certificate {
    Certificate::from_json(&read(name)).unwrap()
}
