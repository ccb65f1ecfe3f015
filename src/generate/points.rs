//! Tables of coloured points.

use crate::{Error, Result};
use fastrand::Rng;
use rustc_hash::FxHashSet;
use std::f64::consts::TAU;
use std::fmt::Write;

/// How the points of [`generate`] lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pattern {
    /// Evenly at random in a square, with the colours mixed.
    Uniform,
    /// In round clusters of many sizes, each mostly of one colour.
    Clustered,
    /// On a square lattice, with the colours mixed.
    Lattice,
    /// On interlocking spiral arms, one for each colour.
    Spiral,
}

const MOST_POINTS: usize = 10_000_000;

/// The side of the square that the points fill.
const SIDE: f64 = 1e6;

/// The share of a cluster's points that have a random colour.
const STRAYS: f64 = 0.05;

/// Makes a CSV table of distinct points with whole coordinates, in which every colour occurs.
///
/// With half as many colours as points, the table is an instance of
/// [`Task::Paths`](crate::Task::Paths).
pub fn generate(pattern: Pattern, points: usize, colors: usize, seed: u64) -> Result<String> {
    if points > MOST_POINTS {
        return Err(Error::limit(format!("--points can be at most {MOST_POINTS}")));
    }
    if !(1..=points).contains(&colors) {
        return Err(Error::input("--colors must be at least 1, and at most --points"));
    }
    let rng = &mut Rng::with_seed(seed);
    let sampler = Sampler::new(pattern, points, colors, rng);
    let mut taken = FxHashSet::default();
    let mut table = String::from("x,y,color\n");
    for index in 0..points {
        let mut position = sampler.position(index, rng);
        while !taken.insert(position) {
            position[rng.usize(..2)] += 1;
        }
        let ([x, y], color) = (position, index % colors);
        // Writing to a string cannot fail.
        let _ = match ["red", "blue", "green"].get(color).filter(|_| colors <= 3) {
            Some(name) => writeln!(table, "{x},{y},{name}"),
            None => writeln!(table, "{x},{y},c{}", color + 1),
        };
    }
    Ok(table)
}

/// Places the points, whose colours take turns.
enum Sampler {
    Uniform,
    Clustered { clusters: Vec<Cluster>, colors: usize },
    Lattice { cells: Vec<usize>, width: usize },
    Spiral { turns: f64, colors: usize },
}

struct Cluster {
    centre: [f64; 2],
    radius: f64,
}

impl Sampler {
    fn new(pattern: Pattern, points: usize, colors: usize, rng: &mut Rng) -> Self {
        let root = (points as f64).sqrt();
        match pattern {
            Pattern::Uniform => Self::Uniform,
            Pattern::Clustered => {
                let count = colors * (root / (2 * colors) as f64).ceil() as usize;
                let usual = 0.12 * SIDE / (count as f64).sqrt();
                let cluster = |_| Cluster {
                    centre: [rng.f64() * SIDE, rng.f64() * SIDE],
                    radius: usual * (0.2 + 1.6 * rng.f64()),
                };
                Self::Clustered { clusters: (0..count).map(cluster).collect(), colors }
            }
            Pattern::Lattice => {
                let mut cells: Vec<usize> = (0..points).collect();
                rng.shuffle(&mut cells);
                Self::Lattice { cells, width: root.ceil() as usize }
            }
            Pattern::Spiral => {
                Self::Spiral { turns: (root / (8 * colors) as f64).max(1.0), colors }
            }
        }
    }

    fn position(&self, index: usize, rng: &mut Rng) -> [i64; 2] {
        let around = |centre: [f64; 2], radius: f64, angle: f64| {
            [centre[0] + radius * angle.cos(), centre[1] + radius * angle.sin()]
        };
        let position = match self {
            Self::Uniform => [rng.f64() * SIDE, rng.f64() * SIDE],
            Self::Clustered { clusters, colors } => {
                let host = if rng.f64() < STRAYS { rng.usize(..*colors) } else { index % colors };
                let cluster = &clusters[host + colors * rng.usize(..clusters.len() / colors)];
                let deviation = (-2.0 * (1.0 - rng.f64()).ln()).sqrt();
                around(cluster.centre, cluster.radius * deviation, TAU * rng.f64())
            }
            Self::Lattice { cells, width } => {
                [(cells[index] % width) as f64, (cells[index] / width) as f64]
            }
            Self::Spiral { turns, colors } => {
                // The root spreads the points evenly along an arm.
                let along = (0.005 + 0.995 * rng.f64()).sqrt();
                let arm = ((index % colors) as f64 + 0.3 * rng.f64()) / *colors as f64;
                around([SIDE / 2.0; 2], SIDE / 2.0 * along, TAU * (turns * along + arm))
            }
        };
        position.map(|value| value.floor() as i64)
    }
}
