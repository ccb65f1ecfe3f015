//! What tells a reader the size of things: a scale bar on a map, and axes on any other picture.

use super::markup::figure;
use super::scene::{Align, Panel, Xy};
use crate::check::patching::Rectangle;
use crate::exact::{Number, Point};
use crate::geo::scale::Ground;
use crate::model::Coordinates;

/// The least distance between two ticks, and the greatest length of a scale bar, in pixels.
const TICK_SPACING: f64 = 70.0;
const BAR_LENGTH: f64 = 160.0;
const TICK_LENGTH: f64 = 5.0;

pub(super) enum Ruler {
    /// With the names of x and y.
    Axes([String; 2]),
    /// With the metres in a panel's unit of length, and the words after the bar's length.
    ScaleBar(f64, &'static str),
}

/// A part of a ruler, in pixels with y downwards.
pub(super) enum Mark {
    Line(Vec<Xy>),
    Text(Xy, String, Align),
    /// It is read from the bottom up.
    Upright(Xy, String),
}

impl Panel {
    /// A panel [around](Self::around) these points, with a ruler if their coordinates have a meaning,
    /// and in the proportions of the ground if they are degrees.
    pub(super) fn measured<'a>(
        title: &str,
        points: impl Iterator<Item = &'a Point> + Clone,
        coordinates: &Coordinates,
    ) -> Self {
        let Some(Rectangle { low, high }) = Rectangle::around(points) else {
            return Self::new(title);
        };
        let mut panel = Self::around(title, [&low, &high].into_iter());
        panel.ruler = coordinates.axes.clone().map(Ruler::Axes);
        if let Some(Ground { metres, is_uniform }) =
            Ground::of(coordinates, [low.to_f64(), high.to_f64()])
        {
            let stretch = Number::decimal((1e3 * metres[1] / metres[0]).round() as i64, -3);
            panel.units[0] = &panel.units[1] * &stretch;
            let remark = if is_uniform { "" } else { " at the centre" };
            panel.ruler = Some(Ruler::ScaleBar(metres[1] * panel.units[1].to_f64(), remark));
        }
        panel
    }
}

impl Ruler {
    /// The pixels that it takes on the left of a panel, and below it.
    pub(super) fn room(&self) -> Xy {
        match self {
            Self::Axes(_) => [90.0, 46.0],
            Self::ScaleBar(..) => [0.0, 24.0],
        }
    }

    /// For a panel that is drawn by `place`, at this length of a pixel.
    pub(super) fn marks(&self, panel: &Panel, pixel: f64, place: impl Fn(Xy) -> Xy) -> Vec<Mark> {
        let [low, high] = panel.frame(panel.bounds(), pixel);
        let ([left, bottom], [right, top]) = (place(low), place(high));
        match self {
            Self::ScaleBar(unit, remark) => {
                let per_pixel = unit * pixel;
                let Some(metres) =
                    round_numbers(BAR_LENGTH * per_pixel).rfind(|it| *it <= BAR_LENGTH * per_pixel)
                else {
                    return Vec::new();
                };
                let (end, y) = (left + metres / per_pixel, bottom + 17.0);
                let (length, unit) =
                    if metres < 1e3 { (metres, "m") } else { (metres / 1e3, "km") };
                let words = format!("{} {unit}{remark}", figure(length));
                let bar =
                    vec![[left, y - TICK_LENGTH], [left, y], [end, y], [end, y - TICK_LENGTH]];
                vec![Mark::Line(bar), Mark::Text([end + 8.0, y - 3.0], words, Align::Start)]
            }
            Self::Axes([x_name, y_name]) => {
                let mut marks =
                    vec![Mark::Line(vec![[left, top], [left, bottom], [right, bottom]])];
                for (at, text) in ticks(panel, 0, [low, high], pixel) {
                    let x = place([at, 0.0])[0];
                    marks.push(Mark::Line(vec![[x, bottom], [x, bottom + TICK_LENGTH]]));
                    marks.push(Mark::Text([x, bottom + 16.0], text, Align::Middle));
                }
                let mut letters = 0;
                for (at, text) in ticks(panel, 1, [low, high], pixel) {
                    let y = place([0.0, at])[1];
                    letters = letters.max(text.len());
                    marks.push(Mark::Line(vec![[left, y], [left - TICK_LENGTH, y]]));
                    marks.push(Mark::Text([left - 8.0, y], text, Align::End));
                }
                let beside = left - (22.0 + 7.8 * letters as f64).min(self.room()[0] - 4.0);
                marks.push(Mark::Text(
                    [left.midpoint(right), bottom + 36.0],
                    x_name.clone(),
                    Align::Middle,
                ));
                marks.push(Mark::Upright([beside, top.midpoint(bottom)], y_name.clone()));
                marks
            }
        }
    }
}

/// 1, 2, 5 and 10 times the power of ten below a number.
fn round_numbers(near: f64) -> impl DoubleEndedIterator<Item = f64> {
    let power = 10f64.powf(near.log10().floor());
    [1.0, 2.0, 5.0, 10.0].into_iter().map(move |it| it * power).filter(|it| it.is_normal())
}

/// The positions of round coordinates on an axis, with their text. There are none where floats
/// cannot tell them apart.
fn ticks(panel: &Panel, axis: usize, corners: [Xy; 2], pixel: f64) -> Vec<(f64, String)> {
    let (origin, unit) = (panel.origin.to_f64()[axis], panel.units[axis].to_f64());
    let [low, high] = corners.map(|corner| origin + corner[axis] * unit);
    let least = TICK_SPACING * pixel * unit;
    let step = round_numbers(least).find(|&step| step >= least);
    let Some(step) = step.filter(|step| low.abs().max(high.abs()) < 1e9 * step) else {
        return Vec::new();
    };
    let tick = |count: i64| {
        let value: f64 = format!("{:.11e}", count as f64 * step).parse().unwrap_or_default();
        let text = if (1e-5..1e9).contains(&step) || count == 0 {
            value.to_string()
        } else {
            format!("{value:e}")
        };
        ((value - origin) / unit, text)
    };
    ((low / step).ceil() as i64..=(high / step).floor() as i64).map(tick).collect()
}
