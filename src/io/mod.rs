pub(crate) mod curves;
pub(crate) mod formula;
pub(crate) mod graph;

pub(crate) mod api {}
