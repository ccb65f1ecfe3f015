//! The sweep on every configuration of up to twelve crossings.

use super::*;
use crate::generate::crossings::curve_of_each_crossing;
use petgraph::unionfind::UnionFind;
use std::collections::HashSet;

/// The end at a place round the rectangle: along the top side, and back along the bottom.
fn end_at(place: usize, m: usize) -> usize {
    if place < m { 2 * place } else { 2 * (2 * m - 1 - place) + 1 }
}

/// Every noncrossing matching of so many places on a circle, as the partner of each.
fn matchings(places: usize) -> Vec<Vec<usize>> {
    if places == 0 {
        return vec![Vec::new()];
    }
    let mut all = Vec::new();
    for partner in (1..places).step_by(2) {
        let later = matchings(places - partner - 1);
        for inner in matchings(partner - 1) {
            all.extend(later.iter().map(|later| {
                let first = [partner].into_iter().chain(inner.iter().map(|p| p + 1)).chain([0]);
                first.chain(later.iter().map(|p| p + partner + 1)).collect()
            }));
        }
    }
    all
}

/// Every noncrossing matching of the ends of m crossings, as the partner of each end.
fn configurations(m: usize) -> impl Iterator<Item = Vec<usize>> {
    matchings(2 * m).into_iter().map(move |round| {
        let mut outside = vec![0; 2 * m];
        for (place, partner) in round.into_iter().enumerate() {
            outside[end_at(place, m)] = end_at(partner, m);
        }
        outside
    })
}

fn cycles(outside: &[usize], inside: &[usize]) -> usize {
    let mut seen = vec![false; outside.len()];
    let mut trace = |start: usize| {
        let (fresh, mut end) = (!seen[start], start);
        while !seen[end] {
            (seen[end], seen[inside[end]]) = (true, true);
            end = outside[inside[end]];
        }
        fresh
    };
    (0..outside.len()).filter(|&start| trace(start)).count()
}

/// Checks a rewiring, and returns its strands and the most pieces that run along any one gap.
fn audit(outside: &[usize], curves: &[usize], portal: Option<usize>) -> (usize, usize) {
    let m = curves.len();
    let Rewiring { caps, strands } = rewire(curves, outside.to_vec(), portal.unwrap_or(m));
    let mut inside = vec![usize::MAX; 2 * m];
    for &[a, b] in caps.iter().chain(&strands) {
        assert_eq!(curves[a / 2], curves[b / 2], "an end changed its curve");
        (inside[a], inside[b]) = (b, a);
    }
    assert!(caps.len() + strands.len() == m && !inside.contains(&usize::MAX));
    assert!(caps.iter().all(|[a, b]| a % 2 == b % 2));
    assert!(strands.iter().all(|[top, bottom]| top % 2 == 0 && bottom % 2 == 1));
    assert!(strands.is_sorted());
    let mut open = Vec::new();
    for end in (0..2 * m).map(|place| end_at(place, m)) {
        if open.pop_if(|last| *last == inside[end]).is_none() {
            open.push(end);
        }
    }
    assert!(open.is_empty(), "the new pieces cross");
    assert_eq!(cycles(outside, &inside), 1 + curves.iter().max().unwrap());

    // Crossing i is at 2i + 1, and the portal at an even place.
    let place = |end: usize| end | 1;
    let mut runs: Vec<[usize; 2]> = caps.iter().map(|cap| cap.map(place)).collect();
    for [top, bottom] in strands.iter().map(|strand| strand.map(place)) {
        let slot = portal.map_or(top, |portal| 2 * portal);
        runs.extend([[top, slot], [slot, bottom]]);
    }
    let over = |gap| runs.iter().filter(|&&[a, b]| (a.min(b)..a.max(b)).contains(&gap)).count();
    (strands.len(), (0..2 * m).map(over).max().unwrap())
}

#[test]
fn every_configuration_up_to_twelve_crossings_meets_the_bounds() {
    let one = [1, 2, 4, 10, 24, 66, 174, 504, 1406, 4210, 12198];
    let two = [1, 2, 6, 16, 48, 140, 428, 1308, 4072, 12796, 40432];
    // By the number of curves: the most strands, and the most added length with a portal and without.
    let mut worst = [[0; 3]; 2];
    for m in 2..=12 {
        let mut counts = [0; 2];
        for outside in configurations(m) {
            let curves = curve_of_each_crossing(&outside);
            let last = *curves.iter().max().unwrap();
            let Some(count) = counts.get_mut(last) else { continue };
            *count += 1;
            for portal in (0..=m).map(Some).chain([None]) {
                let (strands, added) = audit(&outside, &curves, portal);
                for (column, value) in [(0, strands), (1 + usize::from(portal.is_none()), added)] {
                    worst[last][column] = value.max(worst[last][column]);
                }
            }
        }
        assert_eq!(counts, [one[m - 2], two[m - 2]], "m = {m}");
    }
    assert_eq!(worst[0], [2, 4, 2]);
    assert_eq!(worst[1][..2], [MOST_STRANDS, 12]);
    assert!(worst[1][2] <= 12);
}

#[test]
fn six_crossings_cannot_be_lowered() {
    // ((())) above and ()()() below.
    let outside = [10, 3, 8, 1, 6, 7, 4, 5, 2, 11, 0, 9];
    let curves = curve_of_each_crossing(&outside);
    assert_eq!(curves, [0, 0, 1, 1, 0, 0]);
    let keeps_both_curves = |inside: &Vec<usize>| {
        (0..12).all(|end| curves[end / 2] == curves[inside[end] / 2])
            && cycles(&outside, inside) == 2
    };
    let strands = |inside: Vec<usize>| inside.iter().step_by(2).filter(|&end| end % 2 == 1).count();
    assert_eq!(configurations(6).filter(keeps_both_curves).map(strands).min(), Some(6));
}

#[test]
fn the_reduced_words_are_the_21_factors_of_two_words() {
    let words = (0..=8).flat_map(|length| {
        (0..1usize << length).map(move |bits| (0..length).map(|i| bits >> i & 1).collect())
    });
    let possible = |word: &Vec<usize>| word.windows(3).all(|w| w[0] != w[2] || w[0] == w[1]);
    let reduced: Vec<_> = words.filter(|word| possible(word) && is_reduced(word)).collect();
    assert_eq!(reduced.len(), 21);
    assert_eq!(reduced.iter().map(Vec::len).max(), Some(MOST_STRANDS));
}

/// Follows the proof of the paper's Lemma 4.1, with curve `red` as R, and says whether one of its
/// merges needs an interface that an earlier merge has used up.
fn papers_procedure_is_undefined(outside: &[usize], curves: &[usize], red: usize) -> bool {
    let is_quadruple = |&i: &usize| curves[i..i + 4] == [red, 1 - red, 1 - red, red];
    let cuts: Vec<usize> = (0..curves.len().saturating_sub(3)).filter(is_quadruple).collect();
    let mut inside: Vec<usize> = (0..outside.len()).map(|end| end ^ 1).collect();
    for top in cuts.iter().flat_map(|cut| [2 * cut, 2 * cut + 1]) {
        for (a, b) in [(top, top + 6), (top + 2, top + 4)] {
            (inside[a], inside[b]) = (b, a);
        }
    }
    let mut tours = UnionFind::new(outside.len());
    for end in 0..outside.len() {
        tours.union(end, outside[end]);
        tours.union(end, inside[end]);
    }
    // An interface is named by its first end. The two sides are joined last.
    let along =
        |side| cuts.windows(2).map(move |pair| [pair[0], pair[1]].map(|cut| 2 * cut + side));
    let across = cuts.first().map(|cut| [2 * cut, 2 * cut + 1]);
    let mut used = HashSet::new();
    let mut merges = along(0).chain(along(1)).chain(across).filter(|&[a, b]| tours.union(a, b));
    merges.any(|interfaces| !interfaces.into_iter().all(|interface| used.insert(interface)))
}

#[test]
fn the_papers_procedure_is_first_undefined_at_eight_crossings() {
    let fails = |outside: &Vec<usize>| {
        let curves = curve_of_each_crossing(outside);
        // The paper first removes every RRR by Arora's lemma.
        curves.iter().max() == Some(&1)
            && curves.windows(3).all(|word| zigzag_width(word).is_none())
            && (0..2).any(|red| papers_procedure_is_undefined(outside, &curves, red))
    };
    assert_eq!((1..=8).find(|&m| configurations(m).any(|outside| fails(&outside))), Some(8));
    // (((()))) above and (())(()) below.
    let witness = vec![14, 7, 12, 5, 10, 3, 8, 1, 6, 15, 4, 13, 2, 11, 0, 9];
    assert_eq!(curve_of_each_crossing(&witness), [0, 1, 1, 0, 0, 1, 1, 0]);
    assert!(fails(&witness));
    assert_eq!(audit(&witness, &curve_of_each_crossing(&witness), None).0, 4);
}
