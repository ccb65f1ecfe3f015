//! The readers of assignments and of solutions in a graph.
#![no_main]

use libfuzzer_sys::fuzz_target;
use noncrossing::{ErrorKind, Instance, ReadOptions, Source, Task};
use noncrossing::{certify, read_instance, reduce_max2sat, reduce_steiner};
use std::sync::LazyLock;

const FORMULA: &str = "p cnf 2 1\n1 2 0\n";
const GRAPH: &str = "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 1\nE 2 3 1\nEND\n\
                     SECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\nEOF\n";

static INSTANCES: LazyLock<[Instance; 2]> = LazyLock::new(|| {
    let read = |text| read_instance(&Source::new("input", text), &ReadOptions::default());
    [FORMULA, GRAPH].map(|text| read(text).unwrap().instance)
});

fuzz_target!(|bytes: &[u8]| {
    let ([formula, graph], witness) = (&*INSTANCES, Source::new("witness", bytes));
    let errors = [
        reduce_max2sat(formula, 0, Some(&witness)).err(),
        reduce_steiner(graph, 2, Some(&witness)).err(),
        certify(Task::Tours, graph, &witness).err(),
        certify(Task::Trees, graph, &witness).err(),
    ];
    for error in errors.into_iter().flatten() {
        assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
    }
});
