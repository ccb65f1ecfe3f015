//! What the caller of a check may ask for.

/// The settings of [`check_with`](crate::check_with).
///
/// The demands are the caller's own. Each is decided exactly, and a certificate that misses one, or
/// holds nothing to measure it on, is invalid. A limit is an exact number in text, such as `"0.05"`
/// or `"1/3"`.
#[derive(Clone, Debug, Default, clap::Args)]
#[non_exhaustive]
pub struct CheckOptions {
    /// List every violation, up to 1000
    #[arg(long)]
    pub all: bool,
    /// The most threads to work on; the verdict is the same [default: up to 3]
    #[arg(long, value_name = "N")]
    pub threads: Option<usize>,
    /// Demand this kind of certificate, such as tours, separation, paths or graph-trees
    #[arg(long, value_name = "KIND", help_heading = "Demands")]
    pub kind: Option<String>,
    /// Demand a solution no longer than this
    #[arg(long, value_name = "L", allow_hyphen_values = true, help_heading = "Demands")]
    pub length_at_most: Option<String>,
    /// Demand a proof that length <= (1 + G) * optimum; 0.05 is 5%
    #[arg(long, value_name = "G", allow_hyphen_values = true, help_heading = "Demands")]
    pub gap_at_most: Option<String>,
    /// Demand a patch that leaves at most so many common points with its segment
    #[arg(long, value_name = "N", allow_hyphen_values = true, help_heading = "Demands")]
    pub crossings_at_most: Option<String>,
    /// Demand a patch that adds at most this multiple of its segment's length
    #[arg(long, value_name = "A", allow_hyphen_values = true, help_heading = "Demands")]
    pub added_length_at_most: Option<String>,
    /// Demand curves that are r-simple for an r up to this, in a frame that fits them
    #[arg(long, value_name = "R", allow_hyphen_values = true, help_heading = "Demands")]
    pub r_at_most: Option<String>,
    /// Demand a verdict without warnings
    #[arg(long, help_heading = "Demands")]
    pub deny_warnings: bool,
}
