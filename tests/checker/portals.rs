//! The claim `r_simple` against its definition, read word for word from `docs/patching.md`.

use crate::grids::{code, judge, rational};
use fastrand::Rng;
use num_rational::Ratio;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

type Exact = Ratio<i64>;
/// In the frame where the root is [0, 8]², so L is 4.
type Point = [Exact; 2];

const ROOT: i64 = 8;

#[derive(Clone)]
struct Case {
    r: i64,
    per_portal: usize,
    quadtree: bool,
    terminals: Vec<Point>,
    curve: Vec<Point>,
}

impl Case {
    fn fine(&self) -> i64 {
        2 * self.r
    }

    fn width(&self) -> Exact {
        Exact::new(1, 4 * self.fine().max(self.r * self.r))
    }

    fn passes(&self, length: i64, offsets: &BTreeSet<Exact>) -> bool {
        let (width, count) = (self.width(), offsets.len());
        (2..=self.fine().max(self.r * self.r)).any(|grid| {
            let starts = (0..grid - 1).map(|portal| Exact::new(portal * length, grid - 1));
            let holds = |start: Exact| {
                offsets.iter().filter(|&&at| start < at && at < start + width).count()
            };
            let loads: Vec<_> =
                starts.chain([-width + length]).map(holds).filter(|&load| load > 0).collect();
            let allowed =
                (grid == self.fine() && loads.len() <= 2) || grid * count as i64 <= self.r * self.r;
            allowed
                && loads.iter().sum::<usize>() == count
                && loads.iter().all(|&load| load <= self.per_portal)
        })
    }

    /// The number of common points with a closed boundary, if it passes.
    fn crossings(&self, along: usize, line: i64, start: i64, length: i64) -> Option<usize> {
        let (across, mut offsets) = (1 - along, BTreeSet::new());
        for (a, b) in self.curve.iter().zip(self.curve.iter().cycle().skip(1)) {
            let [from, to] = [a, b].map(|end| end[along] - start);
            let [before, after] = [a, b].map(|end| end[across] - line);
            if before != after && before * after <= 0.into() {
                offsets.insert(from + (to - from) * before / (before - after));
            } else if before == 0.into()
                && from.max(to) >= 0.into()
                && from.min(to) <= length.into()
            {
                return None;
            }
        }
        offsets.retain(|offset| (Exact::from(0)..=length.into()).contains(offset));
        self.passes(length, &offsets).then_some(offsets.len())
    }

    /// The crossings of all boundaries in a cell, if each passes.
    fn survey(&self, corner: [i64; 2], side: i64) -> Option<usize> {
        let within = |point: &&Point| {
            (0..2).all(|k| (corner[k]..corner[k] + side).contains(&point[k].to_integer()))
        };
        let inside: BTreeSet<_> = self.terminals.iter().filter(within).collect();
        if side == 1 || (self.quadtree && inside.len() < 2) {
            return Some(0);
        }
        let (half, mut total) = (side / 2, 0);
        for [i, j] in [[0, 0], [0, 1], [1, 0], [1, 1]] {
            let along = i as usize;
            total +=
                self.crossings(along, corner[1 - along] + half, corner[along] + j * half, half)?;
            total += self.survey([corner[0] + i * half, corner[1] + j * half], half)?;
        }
        Some(total)
    }

    fn by_definition(&self) -> Option<usize> {
        let in_root = |at: &Exact| Exact::from(0) < *at && *at < ROOT.into();
        let placed = self.curve.iter().flatten().all(in_root)
            && !self.terminals.iter().flatten().any(Exact::is_integer);
        self.survey([0, 0], ROOT).filter(|_| placed)
    }

    /// The certificate with the root at some place and size.
    fn certificate(&self, rng: &mut Rng) -> Value {
        let scale = Exact::new(rng.i64(1..9), 3);
        let (origin, shift) = ([(); 2].map(|()| rng.i64(-9..9)), [(); 2].map(|()| rng.i64(1..=4)));
        let place = |point: &Point| {
            [0, 1]
                .map(|k| ((point[k] + Exact::new(1, 2) - shift[k]) * scale + origin[k]).to_string())
        };
        let red = |points: &[Point]| json!([{"color": "red", "points": points.iter().map(place).collect::<Vec<_>>()}]);
        let scope = if self.quadtree { "quadtree" } else { "dissection" };
        json!({
            "format": "noncrossing-certificate", "version": 1, "kind": "tours",
            "terminals": red(&self.terminals), "curves": red(&self.curve),
            "claims": {"r_simple": {
                "r": self.r, "grid": 4, "origin": origin, "scale": scale.to_string(), "shift": shift,
                "scope": scope, "crossings_per_portal": self.per_portal,
            }},
        })
    }

    /// A square so small and so near a grid point that its sides can pass through portals.
    fn seed(rng: &mut Rng) -> Self {
        let (r, per_portal, quadtree) = (rng.i64(1..7), rng.usize(1..5), rng.bool());
        let mut case = Self { r, per_portal, quadtree, terminals: Vec::new(), curve: Vec::new() };
        let place = [(); 2].map(|()| {
            let line = rng.choice([0, 2, 4, 4, 5, 6]).unwrap();
            if rng.bool() { line.into() } else { -case.width() + ROOT - line }
        });
        let corner = |fifths: [i64; 2]| [0, 1].map(|k| case.width() * fifths[k] / 5 + place[k]);
        case.curve = [[1, 1], [4, 1], [4, 4], [1, 4]].map(corner).to_vec();
        case.terminals = case.curve[..2].to_vec();
        case
    }

    /// Near another coordinate, and in a portal, on its rim or beside it.
    fn coordinate(&self, near: Exact, rng: &mut Rng) -> Exact {
        let steps = rng.choice([1, 1, 2, self.fine() - 1]).unwrap();
        let anchor = Exact::new(rng.i64(-steps..=2 * steps), steps) + near.floor();
        anchor + self.width() * Exact::new(rng.i64(-3..=3), 3)
    }

    /// With a vertex more, or with an edge pushed out along an axis.
    fn grown(&self, rng: &mut Rng) -> Self {
        let (mut grown, at, axis) = (self.clone(), rng.usize(1..self.curve.len()), rng.usize(..2));
        let mut added = vec![self.curve[at - 1], self.curve[at]];
        let moved = self.coordinate(added[0][axis], rng);
        added.iter_mut().for_each(|point| point[axis] = moved);
        if rng.bool() {
            added.truncate(1);
            added[0][1 - axis] = self.coordinate(added[0][1 - axis], rng);
        }
        grown.terminals.extend(added.first().filter(|_| rng.u8(..3) == 0));
        grown.curve.splice(at..at, added);
        grown
    }
}

#[test]
fn curves_are_r_simple_exactly_where_the_definition_says_so() {
    let (rng, mut seen) = (&mut Rng::with_seed(1), BTreeMap::<_, usize>::new());
    for _ in 0..150 {
        let mut case = Case::seed(rng);
        for _ in 0..60 {
            let grown = case.grown(rng);
            let certificate = grown.certificate(rng);
            let verdict = judge(&certificate);
            if code(&verdict) == "intersection" {
                continue;
            }
            let counted = json!(verdict)["r_simple"]["crossings"].as_u64().map(|it| it as usize);
            assert_eq!(counted, grown.by_definition(), "{certificate}");
            if code(&verdict) == "terminal-on-grid" {
                let terminals = certificate["terminals"][0]["points"].as_array().unwrap();
                let exact = |point: &Value| [&point[0], &point[1]].map(rational);
                let named = exact(&json!(verdict)["violation"]["point"]);
                assert!(terminals.iter().any(|it| exact(it) == named), "{certificate}");
            }
            let outcome = if counted == Some(0) { "uncrossed" } else { code(&verdict) };
            *seen.entry(outcome.to_owned()).or_default() += 1;
            if verdict.is_valid() {
                case = grown;
            }
        }
    }
    assert!(seen.len() == 7 && seen["valid"] > 200 && seen["portals"] > 200, "{seen:?}");
}

#[test]
fn a_single_touch_passes_in_a_portal_and_not_on_its_rim() {
    let (rng, mut passed) = (&mut Rng::with_seed(2), 0);
    let places = (1..9).flat_map(|steps| (0..=steps).map(move |at| Exact::new(4 * at, steps)));
    for place in places.collect::<BTreeSet<_>>() {
        for (r, halves) in (1..=3).flat_map(|r| (-2..=2).map(move |halves| (r, halves))) {
            let mut case =
                Case { r, per_portal: 1, quadtree: false, terminals: vec![], curve: vec![] };
            // A triangle stands on its tip, and is too small to meet another grid line.
            let (x, size) = (place + case.width() * halves / 2, Exact::new(1, 10_000));
            case.curve = vec![[x - size, size + 4], [x + size, size + 4], [x, 4.into()]];
            case.terminals = case.curve[..1].to_vec();
            let certificate = case.certificate(rng);
            assert_eq!(
                judge(&certificate).is_valid(),
                case.by_definition().is_some(),
                "{certificate}"
            );
            passed += case.by_definition().unwrap_or(0);
        }
    }
    assert!(passed > 25, "{passed}");
}
