//! The proof that goes with the claim `optimum_at_least`.

use serde::{Deserialize, Serialize};

/// Why no solution is shorter than the claim.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum BoundProof {
    /// For paths: none is shorter than the distance between its ends.
    StraightLines,
}
