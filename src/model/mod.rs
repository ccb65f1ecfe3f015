//! Instances, certificates and their JSON. Trusted.

pub(crate) mod bound;
mod certificate;
mod geometric;
pub(crate) mod graph;
mod json;
mod origin;
pub(crate) mod patching;
mod point_list;
mod reader;
pub(crate) mod reduction;
pub(crate) mod simplicity;

pub(crate) use certificate::{Certificate, FORMAT, KINDS, VERSION};
#[cfg(feature = "full")]
pub(crate) use geometric::Claims;
pub(crate) use geometric::{Curve, Geometric, Problem, TerminalGroup};
pub(crate) use origin::Origin;
#[cfg(feature = "full")]
pub(crate) use origin::{Coordinates, Label, Projected};

/// The input of a problem: coloured points, a plane graph or a formula.
#[derive(Clone)]
pub struct Instance(pub(crate) Content, pub(crate) Origin);

impl std::fmt::Debug for Instance {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_tuple("Instance").field(&self.0).finish()
    }
}

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "full"), allow(dead_code, reason = "only the readers make instances"))]
pub(crate) enum Content {
    Points(Vec<TerminalGroup>),
    Graph(graph::GraphInstance),
    Formula(reduction::Formula),
}
