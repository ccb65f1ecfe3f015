//! Tours as node numbers: TSPLIB's `.tour`, and Concorde's `.sol`.

use super::Polyline;
use crate::exact::Point;
use crate::model::TerminalGroup;
use crate::{Error, Result};

const SECTION: &str = "TOUR_SECTION";

pub(super) fn detect(text: &str) -> bool {
    words(text).any(|(_, word)| word.eq_ignore_ascii_case(SECTION)) || is_concorde(text)
}

/// Concorde writes the number of nodes, and then the nodes from 0. Even rows of two or three
/// numbers are vertices, whatever the first is.
fn is_concorde(text: &str) -> bool {
    let widths = text.lines().map(|line| line.split_whitespace().count()).filter(|&it| it > 0);
    let is_table = |width| widths.clone().all(|it| it == width) && widths.clone().nth(1).is_some();
    if is_table(2) || is_table(3) {
        return false;
    }
    let mut numbers = words(text).map(|(_, word)| word.parse::<usize>());
    let count = numbers.next().and_then(Result::ok);
    count.is_some() && count == numbers.try_fold(0, |seen, node| node.map(|_| seen + 1)).ok()
}

/// Each word with the number of its line.
fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).flat_map(|(number, line)| {
        let words = line.split(|letter: char| letter.is_whitespace() || letter == ':');
        words.filter(|word| !word.is_empty()).map(move |word| (number, word))
    })
}

pub(super) fn read(text: &str, terminals: &[TerminalGroup]) -> Result<Vec<Polyline>> {
    let [TerminalGroup { points: nodes, .. }] = terminals else {
        return Err(Error::input(
            "a list of nodes needs an instance of one colour; give the curves as WKT or GeoJSON",
        ));
    };
    let concorde = is_concorde(text);
    let header = |(_, word): &(usize, &str)| !concorde && !word.eq_ignore_ascii_case(SECTION);
    let body = words(text).skip_while(header).skip(1);
    let (mut tours, mut tour, mut visits) = (Vec::new(), Vec::new(), 0);
    for (line, word) in body.take_while(|(_, word)| !word.eq_ignore_ascii_case("EOF")) {
        if word == "-1" {
            tours.push(Polyline::line(std::mem::take(&mut tour)));
            continue;
        }
        let point = node(word, nodes, usize::from(!concorde));
        tour.push(point.map_err(|error| error.at_line(line))?.clone());
        // A short word stands for a point of any size, so repeats must not go on for ever.
        visits += 1;
        if visits > 2 * nodes.len() + 1 {
            let message = format!("it lists far more than the instance's {} nodes", nodes.len());
            return Err(Error::input(format!("{message}; give a file of one tour")));
        }
    }
    tours.push(Polyline::line(tour));
    Ok(tours)
}

fn node<'a>(word: &str, nodes: &'a [Point], first: usize) -> Result<&'a Point> {
    let index = word.parse::<usize>().ok().and_then(|number| number.checked_sub(first));
    index.and_then(|index| nodes.get(index)).ok_or_else(|| {
        let last = (nodes.len() + first).saturating_sub(1);
        Error::input(format!(
            "{word:.40} is not a node of the instance, which has {first} to {last}"
        ))
    })
}
