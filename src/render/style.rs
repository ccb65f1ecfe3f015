//! Colours, strokes and symbols.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};
use std::fmt;

/// Red, green and blue. The named ones are Okabe and Ito's, which colour-blind readers tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Color(pub [u8; 3]);

impl Color {
    pub(crate) const RED: Self = Self([0xd5, 0x5e, 0x00]);
    pub(crate) const BLUE: Self = Self([0x00, 0x72, 0xb2]);
    pub(crate) const GREEN: Self = Self([0x00, 0x9e, 0x73]);
    pub(crate) const PURPLE: Self = Self([0xcc, 0x79, 0xa7]);
    pub(crate) const ORANGE: Self = Self([0xe6, 0x9f, 0x00]);
    pub(crate) const SKY: Self = Self([0x56, 0xb4, 0xe9]);
    pub(crate) const INK: Self = Self([0x22, 0x22, 0x22]);
    pub(crate) const GREY: Self = Self([0x77, 0x77, 0x77]);
    pub(crate) const FAINT: Self = Self([0xd8, 0xd8, 0xd8]);
    pub(crate) const WHITE: Self = Self([0xff, 0xff, 0xff]);
    /// Kept for marking what is wrong.
    pub(super) const FAULT: Self = Self([0xe0, 0x00, 0x6a]);

    /// The pale shade that fills a region.
    pub(crate) fn tint(self) -> Self {
        Self(self.0.map(|level| 255 - (255 - level) / 5))
    }

    /// Dark enough for small text.
    pub(super) fn darker(self) -> Self {
        Self(self.0.map(|level| level / 3 * 2))
    }

    /// Nearer to white, for the region that holds all the others.
    pub(super) fn paler(self) -> Self {
        Self(self.0.map(|level| 255 - (255 - level) / 5 * 2))
    }
}

impl fmt::Display for Color {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(out, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// How a line is drawn; the width is in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub color: Color,
    pub width: f64,
    pub dashed: bool,
}

impl Stroke {
    pub(crate) fn solid(color: Color, width: f64) -> Self {
        Self { color, width, dashed: false }
    }

    pub(crate) fn dashed(color: Color, width: f64) -> Self {
        Self { color, width, dashed: true }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Circle,
    Triangle,
    Square,
    Diamond,
    /// A circle that is white inside.
    Ring,
}

impl Symbol {
    /// The corners for a radius of 1, with y downwards; none for the round ones.
    pub(super) fn corners(self) -> &'static [[f64; 2]] {
        match self {
            Self::Circle | Self::Ring => &[],
            Self::Triangle => &[[0.0, -1.35], [1.17, 0.68], [-1.17, 0.68]],
            Self::Square => &[[-0.86, -0.86], [0.86, -0.86], [0.86, 0.86], [-0.86, 0.86]],
            Self::Diamond => &[[0.0, -1.22], [1.22, 0.0], [0.0, 1.22], [-1.22, 0.0]],
        }
    }
}

/// How a point is drawn; the radius is in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Dot {
    pub symbol: Symbol,
    pub color: Color,
    pub radius: f64,
}

impl Dot {
    pub(crate) fn new(symbol: Symbol, color: Color, radius: f64) -> Self {
        Self { symbol, color, radius }
    }
}

/// Gives each of the user's colour names a colour and, for print in grey, a symbol.
pub(crate) struct Palette(HashMap<String, Style>);

/// Places in `COLORS` and in `SYMBOLS`.
#[derive(Clone, Copy)]
struct Style {
    color: usize,
    symbol: usize,
}

const COLORS: [(&str, Color); 7] = [
    ("red", Color::RED),
    ("blue", Color::BLUE),
    ("green", Color::GREEN),
    ("purple", Color::PURPLE),
    ("orange", Color::ORANGE),
    ("cyan", Color::SKY),
    ("black", Color::INK),
];
/// The places of colours whose tints are close: red and orange, blue and cyan.
const ALIKE: [[usize; 2]; 2] = [[0, 4], [1, 5]];
const SYMBOLS: [Symbol; 4] = [Symbol::Circle, Symbol::Triangle, Symbol::Square, Symbol::Diamond];

impl Palette {
    /// A name such as `blue` gets that colour; the others get the remaining ones in order.
    pub(crate) fn new<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let names: Vec<&str> = names.into_iter().collect();
        let mut places = HashMap::new();
        let mut free = Vec::new();
        for (place, (word, _)) in COLORS.iter().enumerate() {
            match names.iter().find(|name| name.eq_ignore_ascii_case(word)) {
                Some(name) => drop(places.insert(name.to_string(), place)),
                None => free.push(place),
            }
        }
        let mut free = free.into_iter().chain(COLORS.len()..);
        for name in names {
            places.entry(name.to_owned()).or_insert_with(|| free.next().unwrap_or_default());
        }
        let style = |place| Style { color: place % COLORS.len(), symbol: place % SYMBOLS.len() };
        Self(places.into_iter().map(|(name, place)| (name, style(place))).collect())
    }

    /// Where there are more names than colours, a greedy colouring of the graph of neighbours, by
    /// falling degree. Those who share a colour take turns with the symbols.
    pub(super) fn of_map(
        names: &[&str],
        neighbours: impl FnOnce() -> BTreeSet<[usize; 2]>,
    ) -> Self {
        if names.len() <= COLORS.len() {
            return Self::new(names.iter().copied());
        }
        let mut around = vec![Vec::new(); names.len()];
        for [a, b] in neighbours() {
            around[a].push(b);
            around[b].push(a);
        }
        let called = |name: &str| COLORS.iter().position(|it| it.0.eq_ignore_ascii_case(name));
        let mut order: Vec<usize> = (0..names.len()).collect();
        order.sort_by_key(|&at| (called(names[at]).is_none(), Reverse(around[at].len())));
        let (mut styles, mut uses) = (vec![None::<Style>; names.len()], [0; COLORS.len()]);
        for at in order {
            let clash = |color: usize| {
                let others = around[at].iter().filter_map(|&other| Some(styles[other]?.color));
                let is_alike =
                    |other: &usize| ALIKE.contains(&[color.min(*other), color.max(*other)]);
                (
                    others.clone().filter(|&other| other == color).count(),
                    others.filter(is_alike).count(),
                )
            };
            let freest = || (0..COLORS.len()).min_by_key(|&color| (clash(color), uses[color]));
            let color = called(names[at]).or_else(freest).unwrap_or_default();
            styles[at] = Some(Style { color, symbol: (color + uses[color]) % SYMBOLS.len() });
            uses[color] += 1;
        }
        Self(names.iter().map(|name| name.to_string()).zip(styles.into_iter().flatten()).collect())
    }

    /// Grey for a name that the palette was not made with.
    pub(crate) fn color(&self, name: &str) -> Color {
        self.0.get(name).map_or(Color::GREY, |style| COLORS[style.color].1)
    }

    pub(crate) fn dot(&self, name: &str, radius: f64) -> Dot {
        let symbol = self.0.get(name).map_or(Symbol::Ring, |style| SYMBOLS[style.symbol]);
        Dot::new(symbol, self.color(name), radius)
    }
}
