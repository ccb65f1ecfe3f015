//! The expansion against a search through all orders.

use super::*;

/// A wheel with three spokes, a pendant edge and a loop.
const ROTATIONS: [&[usize]; 5] =
    [&[0, 2, 4], &[6, 1, 11, 12], &[8, 3, 7], &[10, 5, 9], &[13, 14, 15]];
const EDGES: usize = 8;

fn random_walk(rng: &mut fastrand::Rng, rotations: &[Vec<End>], steps: usize) -> Walk {
    let vertex = |end: End| rotations.iter().position(|ends| ends.contains(&end)).unwrap();
    let closed = rng.bool();
    loop {
        let start = rng.usize(..rotations.len());
        let (mut at, mut darts) = (start, Vec::<End>::new());
        for _ in 0..rng.usize(1..=steps) {
            let back = darts.last().map(|dart| dart.opposite()).filter(|_| rng.u8(..4) == 0);
            darts.push(back.unwrap_or_else(|| *rng.choice(&rotations[at]).unwrap()));
            at = vertex(darts[darts.len() - 1].opposite());
        }
        if !closed || at == start {
            return Walk { darts, closed };
        }
    }
}

fn is_noncrossing(strands: &Strands, rotations: &[Vec<End>], lanes: &[Vec<usize>]) -> bool {
    rotations.iter().all(|rotation| {
        let mut open = Vec::new();
        for end in ends_round(rotation, lanes) {
            if strands.mates[end] != NONE && open.pop_if(|top| *top == strands.mates[end]).is_none()
            {
                open.push(end);
            }
        }
        open.is_empty()
    })
}

/// Whether some way to add the strands from this one on passes the test.
fn any_order(
    strands: &Strands,
    strand: usize,
    lanes: &mut [Vec<usize>],
    passes: &impl Fn(&[Vec<usize>]) -> bool,
) -> bool {
    let Some(edge) = strands.darts.get(strand).map(|dart| dart.edge()) else {
        return passes(lanes);
    };
    (0..=lanes[edge].len()).any(|lane| {
        lanes[edge].insert(lane, strand);
        let is_found = any_order(strands, strand + 1, lanes, passes);
        lanes[edge].remove(lane);
        is_found
    })
}

#[test]
fn an_order_is_found_exactly_where_there_is_one() {
    let rotations = ROTATIONS.map(|ends| ends.iter().map(|&end| End(end)).collect::<Vec<_>>());
    let (rng, mut outcomes) = (&mut fastrand::Rng::with_seed(1), [0; 2]);
    for round in 0..20_000 {
        let count = 1 + round % 3;
        let walks = (0..count).map(|_| random_walk(rng, &rotations, 18 / count));
        let strands = Strands::of(walks.collect());
        match strands.lanes(EDGES, rotations.iter().map(Vec::as_slice)) {
            Ok(lanes) => {
                let mut listed = lanes.concat();
                listed.sort_unstable();
                assert!(listed.into_iter().eq(0..strands.darts.len()), "round {round}");
                assert!(is_noncrossing(&strands, &rotations, &lanes), "round {round}");
                outcomes[0] += 1;
            }
            Err(Crossing { strands: pair, place }) => {
                let there = rotations.iter().find(|ends| ends.contains(&place)).unwrap();
                let is_there =
                    |s: usize| there.iter().any(|end| end.edge() == strands.darts[s].edge());
                assert!(pair.into_iter().all(is_there), "round {round}");
                let weight = |edge| strands.darts.iter().filter(|dart| dart.edge() == edge).count();
                let orders: usize = (0..EDGES).flat_map(|edge| 1..=weight(edge)).product();
                if orders <= 600 {
                    let passes = |lanes: &[Vec<usize>]| is_noncrossing(&strands, &rotations, lanes);
                    let lanes = &mut vec![Vec::new(); EDGES];
                    assert!(!any_order(&strands, 0, lanes, &passes), "round {round}");
                    outcomes[1] += 1;
                }
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}
