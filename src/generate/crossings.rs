//! Hard cases for patching: closed curves that cross one segment many times.
//!
//! Crossing i lies at (i + 1, 0). It has the top end 2i and the bottom end 2i + 1, and the curves
//! join the ends by arcs that keep off the segment.

use crate::author::length_claim;
use crate::check::check;
use crate::exact::{Number, Point};
use crate::model::{Certificate, Claims, Curve, Geometric, Problem, TerminalGroup};
use crate::{Error, Result};
use fastrand::Rng;
use petgraph::unionfind::UnionFind;

const MOST_CROSSINGS: usize = 100_000;
const COLORS: [&str; 3] = ["red", "blue", "green"];

/// What [`generate_crossings`] is to make.
#[derive(Clone, Debug)]
pub struct Crossings {
    arcs: Arcs,
    problem: Problem,
}

#[derive(Clone, Debug)]
enum Arcs {
    Random { count: usize, curves: usize, seed: u64 },
    Given([String; 2]),
}

impl Crossings {
    /// One or two tours that cross the segment `count` times in all.
    pub fn random(count: usize, curves: usize, seed: u64) -> Self {
        Self { arcs: Arcs::Random { count, curves, seed }, problem: Problem::Tours }
    }

    /// The tours whose arcs above and below the segment are these brackets, one for each crossing
    /// from left to right. Unmatched brackets lead round the end that they open towards.
    pub fn given(above: &str, below: &str) -> Self {
        Self { arcs: Arcs::Given([above.into(), below.into()]), problem: Problem::Tours }
    }

    /// The same curves as the fences of a separation.
    #[must_use]
    pub fn as_fences(self) -> Self {
        Self { problem: Problem::Separation, ..self }
    }
}

/// A valid certificate whose curves cross the segment from (0, 0) to (m + 1, 0) exactly m times.
pub fn generate_crossings(crossings: &Crossings) -> Result<Vec<u8>> {
    let words = match &crossings.arcs {
        &Arcs::Random { count, curves, seed } => random_words(count, curves, seed)?,
        Arcs::Given(words) => given_words(words)?,
    };
    let drawing = Drawing::new(&words)?;
    let owners = curve_of_each_crossing(&drawing.partner);
    let count = owners.iter().max().map_or(0, |last| last + 1);
    if count > 2 {
        let message = format!("these brackets form {count} curves, and only two can be patched");
        return Err(Error::input(message));
    }
    let firsts = (0..count).filter_map(|curve| owners.iter().position(|&owner| owner == curve));
    let polygons: Vec<_> = firsts.map(|crossing| drawing.polygon(2 * crossing)).collect();
    let (problem, is_tour) = (crossings.problem, crossings.problem == Problem::Tours);
    let points = if is_tour { polygons.clone() } else { regions(&owners) };
    let group =
        |(points, color): (_, &str)| TerminalGroup { color: color.into(), weight: None, points };
    let terminals: Vec<_> = points.into_iter().zip(COLORS).map(group).collect();
    let curve = |(points, color): (_, &str)| Curve { color: is_tour.then(|| color.into()), points };
    let curves: Vec<_> = polygons.into_iter().zip(COLORS).map(curve).collect();
    let length_at_most = Some(length_claim(problem, &terminals, &curves));
    let claims = Claims { length_at_most, ..Claims::default() };
    let meta = serde_json::json!({ "segment": format!("0,0,{},0", owners.len() + 1) });
    let bytes = Certificate::geometric(problem, Geometric { terminals, curves, claims })
        .to_json(Some(&meta));
    match check(&bytes, None)?.violation() {
        Some(violation) => Err(Error::internal(format!("the curves are not valid: {violation}"))),
        None => Ok(bytes),
    }
}

/// For each side, whether each crossing's arc leads to the right.
type Words = [Vec<bool>; 2];

fn within_limit(count: usize, least: usize) -> Result<()> {
    if (least..=MOST_CROSSINGS).contains(&count) {
        return Ok(());
    }
    Err(Error::input(format!("give from {least} to {MOST_CROSSINGS} crossings, not {count}")))
}

fn given_words(words: &[String; 2]) -> Result<Words> {
    if let Some(letter) = words.concat().chars().find(|letter| !"()".contains(*letter)) {
        return Err(Error::input(format!("{letter:?} is no bracket; write arcs such as (())()")));
    }
    let [above, below] = words.each_ref().map(String::len);
    if above != below {
        return Err(Error::input(format!(
            "there are {above} brackets above and {below} below; give each crossing one on each side"
        )));
    }
    within_limit(above, 1)?;
    Ok(words.each_ref().map(|word| word.bytes().map(|letter| letter == b'(').collect()))
}

/// Random arcs on each side, reconnected at random places until few enough curves are left.
fn random_words(count: usize, curves: usize, seed: u64) -> Result<Words> {
    if !(1..=2).contains(&curves) {
        return Err(Error::input("--curves must be 1 or 2"));
    }
    within_limit(count, curves)?;
    let rng = &mut Rng::with_seed(seed);
    loop {
        let mut words = [(); 2].map(|()| (0..count).map(|i| i % 2 == 0).collect::<Vec<_>>());
        for word in &mut words {
            rng.shuffle(word);
            balance(word);
        }
        if count == 2 && curves == 2 {
            // Two crossings can belong to two curves only if both lead round an end.
            words = [(); 2].map(|()| vec![true; 2]);
        }
        let mut partner = Drawing::new(&words)?.partner;
        let owners = curve_of_each_crossing(&partner);
        let mut left = owners.iter().max().map_or(0, |last| last + 1);
        let mut merged = UnionFind::new(left);
        let mut ends: Vec<usize> = (0..2 * count - 2).collect();
        rng.shuffle(&mut ends);
        for end in ends {
            if left > curves && merged.union(owners[end / 2], owners[end / 2 + 1]) {
                let (a, b) = (partner[end], partner[end + 2]);
                (partner[end], partner[end + 2], partner[a], partner[b]) = (end + 2, end, b, a);
                left -= 1;
            }
        }
        if left == curves {
            let leads_right = |end: usize| partner[end] > end || partner[end] % 2 != end % 2;
            return Ok([0, 1].map(|side| (0..count).map(|i| leads_right(2 * i + side)).collect()));
        }
    }
}

/// Rotates brackets so that none closes before it is opened.
fn balance(word: &mut [bool]) {
    let depths = word.iter().scan(0i64, |depth, &opens| {
        *depth += if opens { 1 } else { -1 };
        Some(*depth)
    });
    let lowest = depths.zip(1..).min().filter(|&(depth, _)| depth < 0);
    word.rotate_left(lowest.map_or(0, |(_, length)| length));
}

/// Numbers the curves in the order of their first crossings, given the partner of each end.
pub(crate) fn curve_of_each_crossing(partner: &[usize]) -> Vec<usize> {
    let (mut owners, mut curves) = (vec![usize::MAX; partner.len() / 2], 0);
    for first in 0..owners.len() {
        let (mut end, is_new) = (2 * first, owners[first] == usize::MAX);
        while owners[end / 2] == usize::MAX {
            owners[end / 2] = curves;
            end = partner[end] ^ 1;
        }
        curves += usize::from(is_new);
    }
    owners
}

/// Arcs of axis-parallel edges, each one unit outside those that it encloses.
struct Drawing {
    partner: Vec<usize>,
    /// How far from the segment's line each end's arc runs.
    height: Vec<i64>,
    /// For an arc round an end of the segment, where it crosses that line.
    turn: Vec<Option<i64>>,
}

impl Drawing {
    fn new(words: &Words) -> Result<Self> {
        let ends = 2 * words[0].len();
        let mut drawing =
            Self { partner: vec![0; ends], height: vec![0; ends], turn: vec![None; ends] };
        let [above, below] = [0, 1].map(|side| drawing.match_side(side, &words[side]));
        let highest = drawing.height.iter().copied().max().unwrap_or(0);
        let rims = [(0, -1), (ends as i64 / 2 + 1, 1)];
        for ((tops, bottoms), (rim, outwards)) in above.into_iter().zip(below).zip(rims) {
            if tops.len() != bottoms.len() {
                return Err(Error::input(format!(
                    "{} arcs above and {} below lead round the {} end; match the brackets, or leave \
                     equally many unmatched",
                    tops.len(),
                    bottoms.len(),
                    if outwards < 0 { "left" } else { "right" },
                )));
            }
            for ((top, bottom), depth) in tops.into_iter().zip(bottoms).zip(1..) {
                drawing.join([top, bottom], highest + depth, Some(rim + outwards * depth));
            }
        }
        Ok(drawing)
    }

    /// Joins the matched brackets. Returns the ends that lead round the left and the right end of
    /// the segment, the nearest to it first.
    fn match_side(&mut self, side: usize, word: &[bool]) -> [Vec<usize>; 2] {
        let (mut leftward, mut open) = (Vec::new(), Vec::<(usize, i64)>::new());
        for (end, &opens) in (side..).step_by(2).zip(word) {
            if opens {
                open.push((end, 1));
            } else if let Some((first, height)) = open.pop() {
                self.join([first, end], height, None);
                if let Some((_, outer)) = open.last_mut() {
                    *outer = (height + 1).max(*outer);
                }
            } else {
                leftward.push(end);
            }
        }
        [leftward, open.into_iter().rev().map(|(end, _)| end).collect()]
    }

    fn join(&mut self, [a, b]: [usize; 2], height: i64, turn: Option<i64>) {
        for (end, partner) in [(a, b), (b, a)] {
            (self.partner[end], self.height[end], self.turn[end]) = (partner, height, turn);
        }
    }

    fn polygon(&self, start: usize) -> Vec<Point> {
        let next = |&end: &usize| Some(self.partner[end] ^ 1).filter(|&next| next != start);
        let y =
            |end: usize| if end.is_multiple_of(2) { self.height[end] } else { -self.height[end] };
        let mut corners = Vec::new();
        for end in std::iter::successors(Some(start), next) {
            let ends = [end, self.partner[end]];
            let [first, last] = ends.map(|end| Point::new(end as i64 / 2 + 1, y(end)));
            let turn =
                self.turn[end].into_iter().flat_map(|x| ends.map(|end| Point::new(x, y(end))));
            corners.extend([first].into_iter().chain(turn).chain([last]));
        }
        corners
    }
}

/// A point just above each gap between crossings, sorted by the region that it lies in.
fn regions(owners: &[usize]) -> Vec<Vec<Point>> {
    let labels = owners.iter().scan(0, |label, owner| {
        *label ^= 1 << owner;
        Some(*label)
    });
    let mut regions = vec![Vec::new(); 4];
    for (gap, label) in (0..).zip([0usize].into_iter().chain(labels)) {
        regions[label].push(Point { x: Number::ratio(2 * gap + 1, 2), y: Number::ratio(1, 2) });
    }
    regions.retain(|points| !points.is_empty());
    regions
}
