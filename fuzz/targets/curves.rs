//! The readers of curves, and `certify`, whose own claim must never be false.
#![no_main]

use libfuzzer_sys::fuzz_target;
use noncrossing::{CertifyOptions, ErrorKind, Instance, ReadOptions, Source, Task};
use noncrossing::{certify_with, read_instance};
use std::sync::LazyLock;

static INSTANCES: LazyLock<[(Task, Instance); 3]> = LazyLock::new(|| {
    let read = |table| read_instance(&Source::new("points", table), &ReadOptions::default());
    [
        (Task::Tours, "x,y\n0,0\n4,0\n4,3\n0,3\n"),
        (Task::Separate, "x,y,color\n1,1,a\n9,9,b\n"),
        (Task::Paths, "x,y,color\n0,0,a\n4,3,a\n"),
    ]
    .map(|(task, table)| (task, read(table).unwrap().instance))
});

fuzz_target!(|bytes: &[u8]| {
    let curves = Source::new("curves", bytes);
    let mut options = CertifyOptions::default();
    (options.touching, options.threads) = (bytes.len() % 2 == 1, Some(1));
    for (task, instance) in INSTANCES.iter() {
        match certify_with(*task, instance, &curves, &options) {
            Ok(made) => assert!(made.verdict.violation().is_none_or(|v| v.code() != "length")),
            Err(error) => assert_ne!(error.kind(), ErrorKind::Internal, "{error}"),
        }
    }
});
