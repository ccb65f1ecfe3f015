//! What is written over a panel: the names of its regions, and its ruler.

use super::{MAX_LEGEND_LETTERS, SMALL_PRINT, Sheet, outline, rounded};
use crate::render::markup::shortened;
use crate::render::ruler::Mark;
use crate::render::scene::{Align, Name, Xy};
use crate::render::style::Stroke;

impl Sheet {
    pub(super) fn name(&mut self, Name { text, color, .. }: &Name, at: Xy) {
        self.body += &format!(
            "<g class=\"name\" font-size=\"{}\" stroke=\"#fff\" stroke-width=\"3\" \
             stroke-opacity=\"0.85\" paint-order=\"stroke\">\n",
            Name::SIZE
        );
        self.text(at, text, Align::Middle, *color);
        self.body += "</g>\n";
    }

    pub(super) fn mark(&mut self, mark: Mark) {
        match mark {
            Mark::Line(points) => {
                self.path(
                    &outline(points.into_iter(), false),
                    Some(Stroke::solid(SMALL_PRINT, 1.0)),
                    None,
                );
            }
            Mark::Text(at, text, align) => {
                self.text(at, &shortened(&text, MAX_LEGEND_LETTERS), align, SMALL_PRINT);
            }
            Mark::Upright(at, text) => {
                let [x, y] = at.map(rounded);
                self.body += &format!("<g transform=\"rotate(-90 {x} {y})\">\n");
                self.mark(Mark::Text(at, text, Align::Middle));
                self.body += "</g>\n";
            }
        }
    }
}
