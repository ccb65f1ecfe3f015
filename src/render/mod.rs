//! Pictures of certificates.

use crate::{Error, Result, Verdict};
use std::path::Path;

pub(crate) mod api {}

#[derive(Clone, Copy)]
pub(crate) enum PictureFormat {
    Svg,
}

impl PictureFormat {
    pub(crate) fn of_path(_: &Path) -> Result<Self> {
        Ok(Self::Svg)
    }
}

pub(crate) fn draw_checked(_: &[u8], _: &Verdict, _: PictureFormat) -> Result<Vec<u8>> {
    Err(Error::input("this release cannot draw that"))
}
