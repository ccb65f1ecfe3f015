//! Finds a vertex by its name, which two programs may spell in different ways.

use crate::exact::Number;
use crate::{Error, Result};
use std::cell::OnceCell;
use std::collections::HashMap;

pub(super) struct Index<'a> {
    exact: HashMap<&'a str, usize>,
    /// Nothing where two names have one loose form.
    loose: OnceCell<HashMap<String, Option<usize>>>,
}

impl<'a> Index<'a> {
    pub(super) fn new(names: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        let mut exact = HashMap::new();
        for (at, name) in names.into_iter().enumerate() {
            if exact.insert(name, at).is_some() {
                return Err(Error::input(format!("two nodes have the id {}", quoted(name))));
            }
        }
        Ok(Self { exact, loose: OnceCell::new() })
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.exact.get(name).copied().or_else(|| {
            let name = loose(name)?;
            self.exact.get(&*name).copied().or_else(|| *self.loose_names().get(&name)?)
        })
    }

    pub(super) fn vertex(&self, name: &str) -> Result<usize> {
        self.find(name).ok_or_else(|| Error::input(format!("there is no node {}", quoted(name))))
    }

    fn loose_names(&self) -> &HashMap<String, Option<usize>> {
        self.loose.get_or_init(|| {
            let mut names = HashMap::new();
            for (name, &at) in &self.exact {
                if let Some(name) = loose(name) {
                    names.entry(name).and_modify(|it| *it = None).or_insert(Some(at));
                }
            }
            names
        })
    }
}

/// One form for `('a', 1)` and `["a",1]`, and one for `1` and `1.0`.
fn loose(name: &str) -> Option<String> {
    if !name.starts_with(['(', '[']) {
        return whole_number(name);
    }
    let letters = name.chars().filter(|it| !it.is_whitespace() && !"'\"".contains(*it));
    Some(letters.collect::<String>().replace('(', "[").replace(')', "]").replace(",]", "]"))
}

/// The digits of a whole number, however it is written.
pub(super) fn whole_number(text: &str) -> Option<String> {
    // The float keeps a huge exponent from being worked out.
    text.parse::<f64>().ok().filter(|size| size.abs() < 1e30 && text.len() < 60)?;
    text.parse::<Number>().ok().filter(Number::is_integer).map(|number| number.to_string())
}

/// Admits a text that the file has once, and of which many edges or nodes get a copy.
pub(super) fn short(text: &str) -> Result<&str> {
    const MOST_BYTES: usize = 1000;
    let fault = || Error::limit(format!("{} is over {MOST_BYTES} bytes long", quoted(text)));
    Some(text).filter(|text| text.len() <= MOST_BYTES).ok_or_else(fault)
}

/// A name from a file, as a message shows it.
pub(super) fn quoted(name: &str) -> String {
    format!("{:?}", name.chars().take(60).collect::<String>())
}

/// A count with its noun.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
