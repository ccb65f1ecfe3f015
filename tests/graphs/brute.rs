//! The optimum straight from the definition: every number of strands, every order of them, every
//! way to join them. It shares nothing with the solver, and knows no short list of words.

use crate::graph::Graph;

/// More strands of one colour on an edge than any of the solver's words has.
const MOST_STRANDS: u64 = 5;

/// The least length, which must be at most `most`.
pub fn optimum(graph: &Graph, tours: bool, most: u64) -> Option<u64> {
    let lightest = |color| (0..=most).find(|&cap| !supports(graph, tours, color, cap).is_empty());
    let reds = supports(graph, tours, 0, most - lightest(1)?);
    let blues = supports(graph, tours, 1, most - lightest(0)?);
    let pairs = reds
        .iter()
        .flat_map(|red| blues.iter().map(move |blue| (red.0 + blue.0, [&red.1, &blue.1])));
    let mut pairs: Vec<_> = pairs.filter(|&(length, _)| length <= most).collect();
    pairs.sort_by_key(|&(length, counts)| (length, counts.into_iter().flatten().sum::<u64>()));
    let mut drawable = pairs.into_iter().filter(|(_, [reds, blues])| {
        let orders: Vec<_> = reds.iter().zip(*blues).map(|(&r, &b)| orders(r, b)).collect();
        any_choice(&orders, &mut Vec::new(), &mut |words| can_be_joined(graph, tours, words))
    });
    drawable.next().map(|(length, _)| length)
}

/// The numbers of strands that could serve one colour alone, each with its length.
fn supports(graph: &Graph, tours: bool, color: usize, most: u64) -> Vec<(u64, Vec<u64>)> {
    let terminals: Vec<usize> =
        (0..graph.points.len()).filter(|&it| graph.colors[it] == Some(color)).collect();
    if terminals.len() < 2 {
        return vec![(0, vec![0; graph.edges.len()])];
    }
    let mut all = vec![(0, Vec::new())];
    for &(_, _, weight) in &graph.edges {
        let longer = all.iter().flat_map(|(length, counts): &(u64, Vec<u64>)| {
            (0..=MOST_STRANDS)
                .map(move |count| (length + count * weight, [&counts[..], &[count]].concat()))
        });
        all = longer.filter(|&(length, _)| length <= most).collect();
    }
    all.retain(|(_, counts)| {
        let (mut degrees, mut label) =
            (vec![0; graph.points.len()], (0..graph.points.len()).collect());
        for (&(a, b, _), &count) in graph.edges.iter().zip(counts).filter(|it| *it.1 > 0) {
            degrees[a] += count;
            degrees[b] += count;
            unite(&mut label, a, b);
        }
        let mut used = (0..degrees.len()).filter(|it| degrees[*it] > 0 || terminals.contains(it));
        used.all(|it| label[it] == label[terminals[0]] && (!tours || degrees[it] % 2 == 0))
    });
    all
}

fn unite(label: &mut Vec<usize>, a: usize, b: usize) {
    let (from, to) = (label[a], label[b]);
    *label = label.iter().map(|&it| if it == from { to } else { it }).collect();
}

fn orders(reds: u64, blues: u64) -> Vec<Vec<usize>> {
    let masks = (0..1_u32 << (reds + blues)).filter(|mask| u64::from(mask.count_ones()) == blues);
    masks.map(|mask| (0..reds + blues).map(|bit| (mask >> bit & 1) as usize).collect()).collect()
}

fn any_choice<'a, T>(
    options: &'a [Vec<T>],
    chosen: &mut Vec<&'a T>,
    works: &mut dyn FnMut(&[&T]) -> bool,
) -> bool {
    let Some(next) = options.get(chosen.len()) else { return works(chosen) };
    next.iter().any(|option| {
        chosen.push(option);
        let found = any_choice(options, chosen, works);
        chosen.pop();
        found
    })
}

fn can_be_joined(graph: &Graph, tours: bool, words: &[&Vec<usize>]) -> bool {
    let colors: Vec<usize> = words.iter().copied().flatten().copied().collect();
    let mut discs = vec![Vec::new(); graph.points.len()];
    let mut first = 0;
    for (&(a, b, _), word) in graph.edges.iter().zip(words) {
        let strands: Vec<usize> = (first..first + word.len()).collect();
        first += word.len();
        for (from, to, strands) in
            [(a, b, strands.clone()), (b, a, strands.into_iter().rev().collect())]
        {
            let [dx, dy] =
                [0, 1].map(|axis| (graph.points[to][axis] - graph.points[from][axis]) as f64);
            discs[from].push((dy.atan2(dx), strands));
        }
    }
    let joinings = discs.into_iter().map(|mut disc| {
        disc.sort_by(|a, b| a.0.total_cmp(&b.0));
        let round: Vec<usize> = disc.into_iter().flat_map(|(_, strands)| strands).collect();
        links(&round, &colors, tours)
    });
    any_choice(&joinings.collect::<Vec<_>>(), &mut Vec::new(), &mut |links| {
        let mut label = (0..colors.len()).collect();
        links.iter().copied().flatten().for_each(|&(a, b)| unite(&mut label, a, b));
        (0..colors.len())
            .all(|it| label[it] == label[colors.iter().position(|&c| c == colors[it]).unwrap()])
    })
}

/// Every noncrossing way to link each strand of a row to a later one of its colour: in pairs for
/// tours, and in chains of any length for trees.
fn links(row: &[usize], colors: &[usize], tours: bool) -> Vec<Vec<(usize, usize)>> {
    let Some((&first, rest)) = row.split_first() else { return vec![Vec::new()] };
    let mut all = if tours { Vec::new() } else { links(rest, colors, tours) };
    for at in (0..rest.len()).filter(|&at| colors[rest[at]] == colors[first]) {
        let later = links(&rest[at + usize::from(tours)..], colors, tours);
        for within in links(&rest[..at], colors, tours) {
            all.extend(
                later.iter().map(|later| [&[(first, rest[at])], &within[..], later].concat()),
            );
        }
    }
    all
}
