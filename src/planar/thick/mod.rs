//! Thick curves by rubber-band routing with spokes, after Maley, and Dai, Kong and Sato.
//!
//! Each terminal is ringed by polygons, one for each strand that it has to keep away. A strand is
//! pulled taut past the corners of its own polygons, the *pegs*. The strands keep their distances
//! if no straight *cut* between two terminals is crossed by more of them than it has room for.

mod disc;
mod drawing;
mod loads;
mod sight;
mod string;

pub(crate) use drawing::Drawing;
pub(crate) use loads::Widths;
pub(crate) use sight::Overload;
