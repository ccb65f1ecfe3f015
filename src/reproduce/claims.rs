//! The paper's results: what each says, how it is tried, and what is wrong or left open.

use super::record::ExperimentRecord;
use super::{graphs, hardness, patching, schemes, structure};
use crate::Result;

pub(super) const PAPER: &str = "Gap-ETH-Tight Approximation Schemes for Red-Green-Blue Separation \
                                and Bicolored Noncrossing Euclidean Travelling Salesman Tours";

pub(super) struct Claim {
    pub name: &'static str,
    pub title: &'static str,
    pub statement: &'static str,
    pub method: &'static str,
    pub errata: &'static [&'static str],
    /// What computation cannot establish.
    pub limits: &'static str,
    /// Returns a sentence on what it measured.
    pub experiment: fn(&mut ExperimentRecord) -> Result<String>,
}

impl Claim {
    pub(super) fn number(&self) -> &'static str {
        self.name.rsplit(' ').next().unwrap_or_default()
    }

    /// The name for files and links.
    pub(super) fn slug(&self) -> String {
        self.name.to_lowercase().replace(' ', "-")
    }

    pub(super) fn run(&self) -> ExperimentRecord {
        let mut record = ExperimentRecord::new(self.name, self.slug());
        match (self.experiment)(&mut record) {
            Ok(summary) => record.finding.summary = summary,
            Err(error) => record.demand(false, format!("the experiment runs to its end: {error}")),
        }
        record
    }
}

const SCHEME_METHOD: &str = "The shifted quadtree and its dynamic program run on random points, \
    with a growing number of portals, the best of a few shifts, and no help from a search. The \
    curves are read back, restored to the true terminals and pulled taut. The table gives their \
    excess over the optimum, in the program's tables and at the end. A lower bound proves that \
    optimum.";
const SCHEME_LIMITS: &str = "The ratio 1 + ε needs a budget far beyond any that can run, so the \
    theorem does not cover these runs, and they do not confirm its ratio or its running time. That \
    no faster scheme exists rests on Gap-ETH.";
const LAYERING_METHOD: &str = "Grids with unit edges and randomly coloured vertices are solved by \
    the exact dynamic program, and by a layering scheme for several ε. That scheme takes the place \
    of the paper's recursion on separator paths. It slits every k-th ring of edges, solves exactly, \
    and closes the slits again.";
const LAYERING_LIMITS: &str = "The running time, and the ratio on every graph. Graphs this small \
    have fewer layers than a small ε asks for, and then the scheme cuts nothing and is exact.";
const LAYERING_ERRATA: &[&str] = &[
    "§7 takes the optimum to be at least n/2. That can fail if vertices are uncoloured, which §3 \
     allows.",
    "Lemma 7.1 announces properties and lists none.",
    "The leaves of the recursion have the total size (1 + O(ε))·n.",
];
const STRUCTURE_METHOD: &str = "A short solution for random points is made r-simple for several r \
    and several random shifts. The checker counts the crossings in every portal of every boundary, \
    and allows 6 in a portal where the paper allows 10.";
const STRUCTURE_LIMITS: &str = "The bound O(1/r) has no stated constant and is a mean over all \
    shifts, so no sample can confirm or refute it. It also assumes vertices near whole coordinates, \
    and these curves are not snapped.";
const STRUCTURE_ERRATA: &[&str] = &[
    "The definition leaves open the base of the logarithm, the width of a portal, and which \
     boundary owns a point that two share.",
    "The number of portals ⌊r²/(10(c + 1))⌋ for c chains can be 0 or 1, for which there is no grid. \
     It is sure to be 2 only from r = 41, and is raised to 2 here.",
];

pub(super) static CLAIMS: [Claim; 10] = [
    Claim {
        name: "Theorem 1.1",
        title: "an approximation scheme for red-blue-green separation",
        statement: "The shortest two noncrossing curves that separate n points of three colours can \
            be approximated within 1 + ε by a randomised algorithm, in time 2^O(1/ε) · n · polylog n.",
        method: SCHEME_METHOD,
        errata: &[
            "§6.1 scales by the smaller of two extents. Only the larger makes the grid cover the \
             instance.",
            "§6.1 treats one arrangement with the curves side by side as general. There are nine, and \
             its three classes of region cannot express the six nested ones.",
            "Its states do not record that a curve has closed, and its case of a leaf is left open.",
        ],
        limits: SCHEME_LIMITS,
        experiment: schemes::separation,
    },
    Claim {
        name: "Theorem 1.2",
        title: "an approximation scheme for two noncrossing tours",
        statement: "The shortest two noncrossing tours through n red and blue points can be \
            approximated within 1 + ε by a randomised algorithm, in time 2^O(1/ε) · n · polylog n.",
        method: SCHEME_METHOD,
        errata: &[
            "§5.2 bounds the optimum above by the grid's size L. The analysis needs it bounded below.",
            "Snapping has to keep different colours apart; the text says the same colour.",
            "Cells with no terminal need tables too.",
            "The algorithm returns a number. The way back from snapped terminals to curves through \
             the true ones is missing.",
        ],
        limits: SCHEME_LIMITS,
        experiment: schemes::tours,
    },
    Claim {
        name: "Theorem 1.3",
        title: "an approximation scheme for two tours in a plane graph",
        statement: "In an unweighted plane graph, the shortest two noncrossing tours can be \
            approximated within 1 + ε in time f(ε) · n^O(1/ε).",
        method: LAYERING_METHOD,
        errata: LAYERING_ERRATA,
        limits: LAYERING_LIMITS,
        experiment: graphs::tours,
    },
    Claim {
        name: "Theorem 1.4",
        title: "two noncrossing spanning trees are NP-hard",
        statement: "Finding the shortest two noncrossing spanning trees of a two-coloured plane graph \
            is NP-hard, by a reduction from the Steiner tree problem in planar graphs.",
        method: "For small planar graphs, the least weight k of a Steiner tree is found by trying \
            every set of edges. The reduction turns that tree into two trees within its threshold for \
            k. For the converse, the exact solver finds the optimum of the built graph, which has to \
            miss the threshold for k − 1.",
        errata: &[
            "§8 defines the rings on the faces of the input, and uses them on those of its \
             subdivision.",
            "Its size of a graph counts vertices and its size of a tree edges, and the converse \
             misnames two sets.",
            "A single vertex with k = 0 gets the threshold −1.",
            "Two trees alone are no witness for membership in NP, since they do not fix the drawing.",
        ],
        limits: "That the equivalence holds for every graph, and that the Steiner tree problem is \
            NP-hard in planar graphs.",
        experiment: hardness::steiner,
    },
    Claim {
        name: "Theorem 1.5",
        title: "an approximation scheme for two trees in a plane graph",
        statement: "In an unweighted plane graph, the shortest two noncrossing spanning trees can be \
            approximated within 1 + ε in time f(ε) · n^O(1/ε).",
        method: LAYERING_METHOD,
        errata: LAYERING_ERRATA,
        limits: LAYERING_LIMITS,
        experiment: graphs::trees,
    },
    Claim {
        name: "Theorem 1.6",
        title: "noncrossing paths in the plane are NP-hard",
        statement: "Joining pairs of points in the plane by the shortest noncrossing paths is \
            NP-hard, by a reduction from Max-2SAT.",
        method: "A formula is turned into weighted pairs. For every assignment the paths are built \
            and checked against two thresholds: that for the number U of clauses that it leaves \
            unsatisfied, and that for U − 1. The checker rebuilds the pairs and the threshold from \
            the formula.",
        errata: &[
            "§9.1 lets the copies of a pair coincide, though paths have to be disjoint. One pair \
             with a weight takes their place.",
            "§9.2 gives no threshold, and no values for two constants; two others grow with the \
             instance.",
            "§9.3 gives a row one number of gadgets and indexes another. The widths, the distance of \
             the rows and the parity of the chains are left open.",
            "A fork's side has to follow the value of its literal, and the links have to hang down.",
            "The clause gadget's α is only shown to exist. It is irrational, and is rounded up here.",
            "A clause needs two different variables, so unit clauses have to be rewritten.",
        ],
        limits: "The converse: that paths of any other shape miss the threshold. That rests on the \
            paper's argument, as does the step from a weighted pair to many close copies of it.",
        experiment: hardness::max2sat,
    },
    Claim {
        name: "Lemma 3.2",
        title: "patching one curve",
        statement: "A simple closed curve can be changed close to a segment S so that it crosses S at \
            most twice and grows by at most 3·|S|.",
        method: "Random curves that cross a segment many times are patched. The checker counts the \
            crossings, bounds the added length, and confirms that nothing changed outside a thin \
            rectangle.",
        errata: &[],
        limits: "That the lemma holds for every curve.",
        experiment: patching::one_curve,
    },
    Claim {
        name: "Lemma 4.1",
        title: "patching two noncrossing curves",
        statement: "Two simple noncrossing closed curves can be changed close to a segment S so that \
            they stay so, cross S at most 10 times in all, and grow by at most 20·|S|.",
        method: "Random tours and fences that cross a segment many times are patched, with all \
            remaining crossings moved to a portal. The procedure is not the paper's, and has the \
            smaller bounds 6 and 12·|S|. The last two rows are a case that reaches those, and one on \
            which the paper's procedure is undefined.",
        errata: &[
            "The proof merges neighbouring interfaces, which removes both, though a later merge may \
             need one of them. The least such case has 8 crossings. The lemma itself is true.",
            "The proof's last inequality has the old and the new curves swapped.",
        ],
        limits: "That the lemma holds for every pair of curves. The argument for 6 and 12 is in \
            proofs/patching.md of the source code.",
        experiment: patching::two_curves,
    },
    Claim {
        name: "Theorem 5.2",
        title: "the structure of tours",
        statement: "For a random shift of the dissection, two noncrossing tours can be made r-simple \
            at an expected cost of O(1/r) of their length.",
        method: STRUCTURE_METHOD,
        errata: STRUCTURE_ERRATA,
        limits: STRUCTURE_LIMITS,
        experiment: structure::tours,
    },
    Claim {
        name: "Theorem 6.2",
        title: "the structure of fences",
        statement: "For a random shift of the dissection, two noncrossing polygons can be made \
            r-simple at an expected cost of O(1/r) of their length.",
        method: STRUCTURE_METHOD,
        errata: STRUCTURE_ERRATA,
        limits: STRUCTURE_LIMITS,
        experiment: structure::separation,
    },
];
