//! One graph of a file that holds several.

use crate::io::{Flag, Ledger, ReadOptions};
use crate::{Error, Result};

/// The graph that is meant in a file that holds `count`. `graph` finds one by its index.
pub(super) fn chosen<T>(
    count: usize,
    graph: impl FnOnce(usize) -> Option<T>,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<T> {
    if count == 0 {
        return Err(Error::input("it holds no graph"));
    }
    if count > 1 {
        ledger.heed(Flag::Graph);
        if options.graph.is_none() {
            ledger.note(format!("this is the first of {count} graphs; --graph N takes another"));
        }
    }
    let wanted = options.graph.unwrap_or(1);
    wanted.checked_sub(1).and_then(graph).ok_or_else(|| {
        Error::input(format!(
            "there is no graph {wanted}: the file holds {count}, and --graph counts from 1"
        ))
    })
}
