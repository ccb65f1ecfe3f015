//! Short noncrossing tours, fences, trees and paths for coloured points, with proofs.

mod check;
mod error;
mod exact;
mod files;
mod model;
mod parallel;

#[cfg(feature = "full")]
mod certify;
#[cfg(feature = "full")]
mod generate;
#[cfg(feature = "full")]
mod io;
#[cfg(feature = "full")]
mod patch;
#[cfg(feature = "full")]
mod reduce;
#[cfg(feature = "full")]
mod render;
#[cfg(feature = "full")]
mod reproduce;
#[cfg(feature = "full")]
mod solve;

#[doc(hidden)]
pub mod cli;

// Each module's `api` lists all that it makes public.
pub use check::api::*;
pub use error::{Error, ErrorKind, Result};
pub use model::Instance;
#[cfg(feature = "full")]
pub use {
    certify::api::*, generate::api::*, io::api::*, patch::api::*, reduce::api::*, render::api::*,
    reproduce::api::*, solve::api::*,
};
