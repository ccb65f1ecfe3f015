//! Builds the instances of the two hardness reductions and their witnesses, hands them to other
//! solvers, and reads their solutions back. The constructions themselves are the checker's.

mod assignment;
mod decode;
mod export;
mod paths;
mod steiner_tree;
mod trees;

#[cfg(test)]
#[path = "../../proofs/gadgets.rs"]
mod gadget_inequalities;

pub(crate) mod api {
    pub use super::decode::decode;
    pub use super::export::{ExportFormat, export};
    pub use super::{Extracted, Reduced, reduce_max2sat, reduce_steiner};
}

use crate::check::reduction::{max2sat::gadgets::Gadgets, steiner::prepared::Prepared};
use crate::check::{Stop, Verdict, judge};
use crate::exact::Number;
use crate::io::{Ledger, Source, admitted};
use crate::model::{Certificate, Content, Instance};
use crate::{Error, Result};
use num_bigint::BigInt;

/// The certificate of a reduction, and the checker's finding on it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduced {
    /// The certificate's JSON.
    pub certificate: Vec<u8>,
    /// Invalid if the witness misses the threshold, or is no witness.
    pub verdict: Verdict,
    /// One sentence for each thing that the reader of the witness assumed, left out or found wrong.
    pub notes: Vec<String>,
}

/// A file made from the certificate of a reduction.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extracted {
    /// The content of the file; none if the verdict allows none to be made.
    pub bytes: Option<Vec<u8>>,
    /// The checker's finding on what the file was made from.
    pub verdict: Verdict,
    /// One sentence for each thing that was assumed or left out in reading a solution.
    pub notes: Vec<String>,
}

/// Turns a Max-2SAT formula into weighted pairs that have noncrossing paths within a threshold
/// exactly if some assignment leaves at most the weight `unsatisfied` unsatisfied.
///
/// With a solver's `v` lines as `assignment`, the certificate holds those paths too.
///
/// ```
/// use noncrossing::{ReadOptions, Source, decode, read_instance, reduce_max2sat};
///
/// let formula = Source::new("or.cnf", "p cnf 2 1\n1 2 0\n");
/// let formula = read_instance(&formula, &ReadOptions::default())?.instance;
/// let reduced = reduce_max2sat(&formula, 0, Some(&Source::new("model", "v -1 2 0")))?;
/// assert!(reduced.verdict.is_valid());
/// assert_eq!(decode(&reduced.certificate, None)?.bytes.unwrap(), b"o 0\nv -1 2 0\n");
/// # Ok::<(), noncrossing::Error>(())
/// ```
pub fn reduce_max2sat(
    formula: &Instance,
    unsatisfied: u128,
    assignment: Option<&Source>,
) -> Result<Reduced> {
    let Content::Formula(formula) = &formula.0 else {
        return Err(Error::input("`reduce max2sat` needs a formula in DIMACS CNF or WCNF"));
    };
    let gadgets = Gadgets::of(formula)?;
    let mut ledger = Ledger::default();
    let read = |source: &Source| {
        let found = assignment::read(source, formula, &gadgets.normal, &mut ledger);
        found.map_err(|error| error.at(source.name()))
    };
    let values = assignment.map(read).transpose()?;
    let body = paths::build(formula, &gadgets, whole(unsatisfied), values.as_ref())?;
    checked(Certificate::Max2SatReduction(body), assignment, ledger)
}

/// Turns a planar Steiner instance into a two-coloured plane graph that has noncrossing spanning
/// trees within a threshold exactly if some Steiner tree weighs at most `budget`.
///
/// With a PACE solution, a list of edges or a `graph-trees` certificate as `tree`, the certificate
/// holds those two trees too.
pub fn reduce_steiner(graph: &Instance, budget: u128, tree: Option<&Source>) -> Result<Reduced> {
    let Content::Graph(graph) = &graph.0 else {
        return Err(Error::input(
            "`reduce steiner` needs a graph with terminals, such as a .stp file",
        ));
    };
    if graph.is_abstract {
        return Err(Error::input("the graph is not planar, and the reduction needs a planar one"));
    }
    let prepared = admitted(Prepared::of(graph))?;
    trees::admit(&prepared)?;
    let mut ledger = Ledger::default();
    let found = tree.map(|source| (source, steiner_tree::read(source, &prepared, &mut ledger)));
    let (edges, fault) = match found {
        None => (None, None),
        Some((_, Ok(edges))) => (Some(edges), None),
        Some((_, Err(Stop::Violated(violation)))) => (None, Some(*violation)),
        Some((source, Err(Stop::Refused(error)))) => return Err(error.at(source.name())),
    };
    let body = trees::build(&prepared, whole(budget), edges.as_deref())?;
    let mut reduced = checked(Certificate::SteinerReduction(body), tree, ledger)?;
    if let Some(violation) = fault {
        reduced.verdict.outcome = Err(violation);
    }
    Ok(reduced)
}

fn whole(value: u128) -> Number {
    BigInt::from(value).into()
}

/// The checker reads the bytes anew, once the memory of what they were made from is free.
fn checked(built: Certificate, witness: Option<&Source>, ledger: Ledger) -> Result<Reduced> {
    let certificate = built.to_json(None);
    drop(built);
    let verdict = judge(&Certificate::from_json(&certificate)?, None)?;
    let notes = witness.map(|source| ledger.into_notes(source.name())).unwrap_or_default();
    Ok(Reduced { certificate, verdict, notes })
}

fn not_a_reduction(certificate: &Certificate) -> Error {
    Error::input(format!(
        "it is a {} certificate; give one that `noncrossing reduce` wrote",
        certificate.kind()
    ))
}
