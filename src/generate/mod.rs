pub(crate) mod api {}
