//! The terminals as a tour names them: by their ids, or else by their order in the file.

use crate::exact::Point;
use crate::io::Ledger;
use crate::model::{Coordinates, Label, Origin, TerminalGroup};
use crate::{Error, Result};
use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashMap;

/// A word of a tour, and the number of its line.
pub(super) type Word<'a> = (usize, &'a str);

pub(crate) struct Nodes<'a> {
    groups: &'a [TerminalGroup],
    origin: &'a Origin,
    /// Most solutions are no lists of nodes, and never need it.
    index: OnceCell<Index<'a>>,
}

struct Index<'a> {
    in_order: Vec<&'a Point>,
    /// Nothing for an id that two points have.
    by_id: HashMap<Cow<'a, str>, Option<usize>>,
}

/// The value of `7`, of `7.0`, and of `7.000e+00` as NumPy writes it.
pub(super) fn whole(word: &str) -> Option<usize> {
    let value = word.starts_with(|it: char| it.is_ascii_digit()).then(|| word.parse::<f64>().ok());
    let value = value.flatten().filter(|value| value.fract() == 0.0 && *value < 1e15)?;
    Some(value as usize)
}

fn key(id: &str) -> Cow<'_, str> {
    let is_spelled = id.contains('.') || id.starts_with('0');
    whole(id).filter(|_| is_spelled).map_or(id.into(), |number| number.to_string().into())
}

impl<'a> Nodes<'a> {
    pub(crate) fn new(groups: &'a [TerminalGroup], origin: &'a Origin) -> Self {
        Self { groups, origin, index: OnceCell::new() }
    }

    pub(super) fn color_count(&self) -> usize {
        self.groups.len()
    }

    pub(super) fn len(&self) -> usize {
        self.groups.iter().map(|group| group.points.len()).sum()
    }

    pub(super) fn coordinates(&self) -> &Coordinates {
        &self.origin.coordinates
    }

    pub(super) fn has_id(&self, word: &str) -> bool {
        self.index().by_id.contains_key(&key(word))
    }

    fn index(&self) -> &Index<'a> {
        self.index.get_or_init(|| {
            let mut labels = self.origin.labels.iter().flatten();
            let points = self.groups.iter().flat_map(|group| &group.points);
            let mut all: Vec<(_, Option<&Label>)> = points.map(|it| (it, labels.next())).collect();
            // One colour is in order already, which for TSPLIB is that of the nodes' numbers.
            if self.groups.len() > 1 {
                all.sort_by_key(|(_, label)| label.map(|label| label.number));
            }
            let mut by_id = HashMap::new();
            for (at, (_, label)) in all.iter().enumerate() {
                if let Some(id) = label.and_then(|label| label.id.as_deref()) {
                    by_id.entry(key(id)).and_modify(|known| *known = None).or_insert(Some(at));
                }
            }
            Index { in_order: all.into_iter().map(|(point, _)| point).collect(), by_id }
        })
    }

    /// The points of each tour. `first` is where its format counts from, if it says.
    pub(super) fn follow(
        &self,
        tours: &[Vec<Word>],
        first: Option<usize>,
        ledger: &mut Ledger,
    ) -> Result<Vec<Vec<Point>>> {
        let (Index { in_order, by_id }, words) = (self.index(), tours.concat());
        let count = in_order.len();
        // A short word stands for a point of any size, so repeats must not go on for ever.
        if words.len() > 2 * count + tours.len() {
            let message = format!("it lists far more than the instance's {count} nodes");
            return Err(Error::input(format!("{message}; give a file of one tour")));
        }
        let has_zero = words.iter().any(|(_, word)| whole(word) == Some(0));
        let has_last = words.iter().any(|(_, word)| whole(word) == Some(count));
        let start = if has_zero == has_last { first.unwrap_or(1) } else { usize::from(has_last) };
        let counted = |word: &str| whole(word)?.checked_sub(start).filter(|&at| at < count);
        let named = |word: &str| *by_id.get(&key(word))?;
        let places = |find: &dyn Fn(&str) -> Option<usize>| {
            words.iter().map(|&(line, word)| find(word).ok_or((line, word))).collect()
        };
        let (by_name, by_count): (Result<Vec<_>, _>, Result<Vec<_>, _>) =
            (places(&named), places(&counted));
        let places = match (by_name, by_count) {
            (Ok(named), counted) => {
                if counted.is_ok_and(|counted| counted != named) {
                    ledger.note(
                        "its nodes are the instance's ids; --id none counts the points instead",
                    );
                }
                named
            }
            (Err(_), Ok(counted)) => {
                let is_plain = by_id.is_empty()
                    || (0..count).all(|at| named(&(at + 1).to_string()) == Some(at));
                if !is_plain || first != Some(start) {
                    let ids = if by_id.is_empty() {
                        "; --id names a column of ids"
                    } else {
                        ", since they are not its ids"
                    };
                    ledger.note(format!("its nodes count the instance's points from {start}{ids}"));
                }
                counted
            }
            (Err((line, word)), _) if !by_id.is_empty() => {
                let fault = if self.has_id(word) { "of several points" } else { "of no point" };
                let message =
                    format!("{word:.40} is not a node: it is the id {fault} of the instance");
                return Err(Error::input(message).at_line(line));
            }
            (_, Err((line, word))) => {
                let last = (count + start).saturating_sub(1);
                return Err(Error::input(format!(
                    "{word:.40} is not a node of the instance, which has {start} to {last}; --id \
                     names a column of ids"
                ))
                .at_line(line));
            }
        };
        let mut points = places.into_iter().map(|at| in_order[at].clone());
        Ok(tours.iter().map(|tour| points.by_ref().take(tour.len()).collect()).collect())
    }
}
