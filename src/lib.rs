//! Short noncrossing tours, fences, trees and paths for coloured points, with proofs.
//!
//! Every answer is a certificate: the bytes of a JSON file that [`check()`] verifies in exact
//! arithmetic. Without the default feature `full`, the crate is that checker alone.
//!
//! ```
//! # #[cfg(feature = "full")] {
//! use noncrossing::{ReadOptions, SolveOptions, Source, Task, check, read_instance, solve};
//!
//! let table = "x,y,color\n0,0,sheep\n4,0,sheep\n0,3,sheep\n9,9,wolf\n-9,9,wolf\n0,-9,wolf\n";
//! let instance = read_instance(&Source::new("field.csv", table), &ReadOptions::default())?.instance;
//! let fence = solve(Task::Separate, &instance, &SolveOptions::default())?;
//!
//! // Anyone can verify it, with no trust in the solver.
//! let verdict = check(fence.certificate(), Some(&instance))?;
//! assert!(verdict.is_valid());
//! assert!(verdict.length().is_some_and(|length| (length - 12.0).abs() < 1e-6));
//! assert!(verdict.gap().is_some_and(|gap| gap < 1e-4));
//! # }
//! # Ok::<(), noncrossing::Error>(())
//! ```

mod check;
mod ci;
mod error;
mod exact;
mod files;
mod model;
mod parallel;
mod text;

#[cfg(feature = "full")]
mod author;
#[cfg(feature = "full")]
mod certify;
#[cfg(feature = "full")]
mod generate;
#[cfg(feature = "full")]
mod geo;
#[cfg(feature = "full")]
mod io;
#[cfg(feature = "full")]
mod patch;
#[cfg(feature = "full")]
mod planar;
#[cfg(feature = "full")]
mod plane;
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
pub use ci::{github_annotations, junit_report};
pub use error::{Error, ErrorKind, Result};
pub use model::Instance;
#[cfg(feature = "full")]
pub use {
    author::api::*, certify::api::*, generate::api::*, geo::api::*, io::api::*, patch::api::*,
    reduce::api::*, render::api::*, reproduce::api::*, solve::api::*,
};
